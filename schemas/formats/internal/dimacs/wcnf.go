package dimacs

import (
	"bytes"
	"strconv"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// MaxWeighted limits the clauses of a weighted formula, each of which takes more memory than a plain one.
const MaxWeighted = 3_000_000

type weightedFormula struct {
	formula
	ledger    *ledger.Ledger
	top       ledger.Top
	penalties map[penalty]*ledger.Function
}

type penalty struct {
	clause *problem.Expr
	weight ledger.Amount
}

// ReadWCNF returns the problem of satisfying every hard clause, while the other clauses that fail weigh
// as little as can be. A file has a p line, or else it is in the style of 2022.
func ReadWCNF(data []byte) (*problem.Problem, []problem.Error, error) {
	f := &weightedFormula{formula: formula{relations: map[string]*problem.Expr{}}, top: ledger.NoTop, penalties: map[penalty]*ledger.Function{}}
	f.ledger = ledger.New(&f.problem)
	switch count, literals := measure(data); {
	case count > MaxWeighted:
		return nil, nil, tooMany(MaxWeighted, "weighted clauses")
	case literals > MaxLiterals:
		return nil, nil, tooMany(MaxLiterals, "literals")
	}
	var words [][]byte
	clauses := 0
	for line, text := range lines(data) {
		var err error
		switch words = split(words, text); {
		case !is(words[0], "p") && f.line == 0:
			if err = f.beginBare(line, data); err != nil {
				break
			}
			fallthrough
		case !is(words[0], "p"):
			clauses, err = clauses+1, f.weighted(line, words[0], text[len(words[0]):])
		case f.line == 0:
			err = f.beginWeighted(line, words)
		default:
			err = report.Errorf(line, "keep one problem in each file, with its p line first", "a p line comes after line %d", f.line)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	if f.count >= 0 && clauses != f.count {
		f.warnings.Addf(f.line, "check that the file is complete", "the p line declares %d clauses, but the file has %d", f.count, clauses)
	}
	if f.ledger.Len() == 0 {
		return &f.problem, f.warnings.List(), nil
	}
	return &f.problem, f.warnings.List(), f.ledger.Settle(problem.Minimise, 0)
}

func (f *weightedFormula) beginWeighted(line int, words [][]byte) (err error) {
	const example = "p wcnf VARIABLES CLAUSES TOP"
	if len(words) == 5 {
		var ok bool
		if f.top, ok = ledger.ParseTop(string(words[4])); !ok {
			return report.Errorf(line, "write it like "+example, "%.40q in the p line is not a weight", words[4])
		}
		words = words[:4]
	}
	if f.header, err = readHeader(line, words, example, "wcnf"); err != nil {
		return err
	}
	return f.declare()
}

// beginBare finds the variables of a file with no p line, which may be a plain formula that has lost it.
func (f *weightedFormula) beginBare(first int, data []byte) error {
	f.header = header{line: first, count: -1}
	marked, unweighted := false, false
	for line, text := range lines(data) {
		marked, unweighted = marked || text[0]|0x20 == 'h', unweighted || text[0] == '-' || text[0]|0x20 == 'p'
		weight := true
		for word := range bytes.FieldsSeq(text) {
			if literal, err := strconv.Atoi(string(word)); err == nil && !weight {
				if literal > problem.MaxVariables || literal < -problem.MaxVariables {
					return report.Errorf(line, "", "the literal %d is past the limit of %d variables", literal, problem.MaxVariables)
				}
				f.size = max(f.size, literal, -literal)
			}
			weight = false
		}
	}
	switch {
	case marked:
	case unweighted:
		return report.Errorf(first, "start with a line like p cnf VARIABLES CLAUSES", "DIMACS data comes before any p line")
	default:
		f.warnings.Addf(first, "if they are literals, start with p cnf VARIABLES CLAUSES", "the file has no p line, so it is read as WCNF, where each line's first number is a weight")
	}
	return f.declare()
}

// weighted reads one clause. A missing 0 would make a literal of the next weight, so each has a line.
func (f *weightedFormula) weighted(line int, first, literals []byte) error {
	weight, ok := ledger.Infinite, is(first, "h")
	if !ok {
		if weight, ok = f.top.Weight(string(first)); !ok {
			return report.Errorf(line, "start a clause with a number from 0 up, or with h if it must hold", "%.40q is not a weight", first)
		}
	}
	f.start = line
	for word := range bytes.FieldsSeq(literals) {
		if f.start == 0 {
			return report.Errorf(line, "give each clause a line of its own", "text follows the 0 that ends the clause")
		}
		end, err := f.literal(line, word)
		switch {
		case err != nil:
			return err
		case end && weight == ledger.Infinite:
			f.endClause()
		case end:
			f.endSoft(weight)
		}
	}
	if f.start != 0 {
		return report.Errorf(line, "give each clause one line that ends with 0", "the closing 0 is missing")
	}
	return nil
}

func (f *weightedFormula) endSoft(weight ledger.Amount) {
	line := f.start
	scope, clause := f.takeClause()
	key := penalty{clause, weight}
	if f.penalties[key] == nil && weight != (ledger.Amount{}) {
		f.penalties[key] = ledger.Expression(problem.Apply(problem.OpNot, clause), 0, weight)
	}
	f.ledger.Add(problem.Cost{Scope: scope, Line: line}, f.penalties[key])
}
