package dimacs

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

type formula struct {
	header
	problem  problem.Problem
	warnings report.Warnings

	relations map[string]*problem.Expr // by the signs of a clause's literals

	leaves [][2]*problem.Expr // by position: the variable, and its negation
	scopes []int              // of all the clauses, one after another

	runOns, firstRunOn int // line ends inside a clause, and the first line that has one

	// The clause being read.
	start     int // its first line, or 0 between clauses
	scope     []int
	signs     []byte
	positions []int32 // by variable: 1 more than its position in scope, or 0
}

// The signs with which a clause has a variable. It may have both.
const (
	positive = 1 << iota
	negative
)

// ReadCNF returns the problem of satisfying every clause, with 0 for false and 1 for true.
func ReadCNF(data []byte) (*problem.Problem, []problem.Error, error) {
	count, literals := measure(data)
	switch {
	case count > MaxConstraints:
		return nil, nil, tooMany(MaxConstraints, "clauses")
	case literals > MaxLiterals:
		return nil, nil, tooMany(MaxLiterals, "literals")
	}
	f := &formula{relations: map[string]*problem.Expr{}, scopes: make([]int, 0, literals)}
	f.problem.Constraints = make([]problem.Constraint, 0, count)
	var words [][]byte
	ended := false // by SATLIB's trailer: a line with %, then one with 0
	for line, text := range lines(data) {
		var err error
		switch words = split(words, text); {
		case f.line == 0:
			err = f.begin(line, words)
		case words[0][0] == '%':
			ended = true
		case is(words[0], "p"):
			err = f.repeated(line)
		case !ended:
			err = f.literals(line, text)
		case len(words) > 1 || string(words[0]) != "0":
			err = report.Errorf(line, "remove it, or start a comment with c rather than %", "text follows the %% line that ends the formula")
		}
		if err != nil {
			return nil, nil, err
		}
	}
	if err := f.checkZeros(); err != nil {
		return nil, nil, err
	}
	if f.start != 0 { // the last clause may lack its 0
		f.endClause()
	}
	clauses := f.problem.Constraints
	if f.count >= 0 && len(clauses) == f.count+1 && len(clauses[f.count].Scope) == 0 {
		return nil, nil, report.Errorf(clauses[f.count].Line, "remove it, or count it in the p line if an empty clause is meant",
			"a lone 0 follows the %d clauses that the p line declares", f.count)
	}
	if f.count >= 0 && len(clauses) != f.count {
		fix := "check that the file is complete"
		if len(clauses) < f.count && f.runOns > 0 {
			fix = "check that it is complete, and that no 0 is missing: the clause at line " + strconv.Itoa(f.firstRunOn) + " runs on to the next"
		}
		f.warnings.Addf(f.line, fix, "the p line declares %d clauses, but the file has %d", f.count, len(clauses))
	}
	return &f.problem, f.warnings.List(), nil
}

// measure counts the clauses and the literals quickly. The counts are exact for a valid file.
func measure(data []byte) (clauses, literals int) {
	open := 0 // 1 inside a clause
	for _, text := range lines(data) {
		if text[0] == '%' {
			break
		} else if text[0]|0x20 == 'p' {
			continue
		}
		for i := 0; i < len(text); i++ {
			start, zero := i, true
			for ; i < len(text) && text[i] > ' '; i++ {
				zero = zero && text[i] <= '0'
			}
			switch {
			case i == start:
			case zero:
				clauses, open = clauses+1, 0
			default:
				literals, open = literals+1, 1
			}
		}
	}
	return clauses + open, literals
}

// checkZeros refuses a file that is meant to have a clause on each line, but leaves out their zeros.
// Read as it stands, it would join clauses, and so allow what they forbid.
func (f *formula) checkZeros() error {
	closed := len(f.problem.Constraints)
	found := closed + min(f.start, 1)
	if f.runOns == 0 || found == f.count || closed > 0 && found+f.runOns != f.count {
		return nil
	}
	return report.Errorf(f.firstRunOn, "end each clause with 0", "the closing 0 is missing here, so %d clauses would be read as %d", found+f.runOns, found)
}

func (f *formula) begin(line int, words [][]byte) (err error) {
	if f.header, err = readHeader(line, words, "p cnf VARIABLES CLAUSES", "cnf"); err != nil {
		return err
	}
	return f.declare()
}

func (f *formula) declare() error {
	truth, err := problem.Range(0, 1)
	if err != nil {
		return err
	}
	f.positions = make([]int32, f.size)
	f.problem.Variables, err = f.variables("x", truth)
	return err
}

func (f *formula) literals(line int, text []byte) error {
	if f.start != 0 && string(text) != "0" {
		if f.runOns++; f.runOns == 1 {
			f.firstRunOn = f.start
		}
	}
	for word := range bytes.FieldsSeq(text) {
		if f.start == 0 {
			f.start = line
		}
		if end, err := f.literal(line, word); err != nil {
			return err
		} else if end {
			f.endClause()
		}
	}
	return nil
}

// literal adds a word to the clause, or reports that it is the 0 at the end.
func (f *formula) literal(line int, word []byte) (end bool, err error) {
	literal, err := strconv.Atoi(string(word))
	switch {
	case err != nil:
		return false, report.Errorf(line, "a clause is integers that end with 0", "%.40q is not a literal", word)
	case literal > f.size || literal < -f.size:
		return false, report.Errorf(line, "correct the count in the p line", "the literal %d has no variable, as line %d declares %d", literal, f.line, f.size)
	case literal > 0:
		f.add(literal-1, positive)
	case literal < 0:
		f.add(-literal-1, negative)
	}
	return literal == 0, nil
}

func (f *formula) add(x int, sign byte) {
	if f.positions[x] == 0 {
		f.scope, f.signs = append(f.scope, x), append(f.signs, 0)
		f.positions[x] = int32(len(f.scope))
	}
	f.signs[f.positions[x]-1] |= sign
}

func (f *formula) endClause() {
	line := f.start
	scope, relation := f.takeClause()
	if len(scope) == 0 {
		f.warnings.Addf(line, "remove the 0 if that is not meant", "a clause is empty, so the formula is unsatisfiable")
	}
	f.problem.Constraints = append(f.problem.Constraints, problem.Constraint{Scope: scope, Relation: relation, Line: line})
}

// takeClause returns the clause that has been read, and makes ready for the next.
func (f *formula) takeClause() ([]int, *problem.Expr) {
	relation := f.relations[string(f.signs)]
	if relation == nil {
		literals := make([]*problem.Expr, 0, len(f.signs))
		for position, signs := range f.signs {
			if position == len(f.leaves) {
				x := problem.Var(position)
				f.leaves = append(f.leaves, [2]*problem.Expr{x, problem.Apply(problem.OpNot, x)})
			}
			if signs&positive != 0 {
				literals = append(literals, f.leaves[position][0])
			}
			if signs&negative != 0 {
				literals = append(literals, f.leaves[position][1])
			}
		}
		relation = problem.Apply(problem.OpOr, literals...)
		f.relations[string(f.signs)] = relation
	}
	f.scopes = append(f.scopes, f.scope...)
	scope := slices.Clip(f.scopes[len(f.scopes)-len(f.scope):])
	for _, x := range f.scope {
		f.positions[x] = 0
	}
	f.start, f.scope, f.signs = 0, f.scope[:0], f.signs[:0]
	return scope, relation
}
