// Package wcsp reads and writes toulbar2's .wcsp, a list of numbers that states tables of costs.
// The format names no owners, so the problems have no agents.
package wcsp

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// MaxFunctions limits the cost functions of a file.
const MaxFunctions = 2_000_000

// Detect reports whether data starts with a name and four numbers, on a line that is not DIMACS or YAML.
func Detect(data []byte) bool {
	first, rest, _ := bytes.Cut(bytes.TrimSpace(data[:min(len(data), 4096)]), []byte("\n"))
	words := strings.Fields(string(first))
	isCount := func(word string) bool { return strings.Trim(word, "0123456789") == "" }
	if len(words) != 5 || !isCount(strings.Join(words[1:], "")) {
		return false
	}
	name, next := words[0], bytes.TrimSpace(rest)
	isClause := words[4] == "0" && strings.Trim(name, "0123456789.-h") == ""
	return !isClause && !strings.EqualFold(name, "c") && !strings.ContainsAny(name[:1], "#{[") && !strings.HasSuffix(name, ":") &&
		(len(next) == 0 || strings.ContainsAny(string(next[:1]), "0123456789-"))
}

// A reader keeps its first error, and from then on reads zeros, so that its methods need not pass errors up.
type reader struct {
	rest []byte
	line int
	err  error

	problem problem.Problem
	ledger  *ledger.Ledger
	top     ledger.Top
	shared  []sharedTable
	lastUse []int // by variable: the number of the last function that has it
	cells   int
}

type sharedTable struct {
	table *ledger.Table
	arity int
}

// Read returns the problem of keeping the total as low as can be, and below the file's upper bound.
// If nothing costs anything short of that bound, the problem has no objective.
func Read(data []byte) (*problem.Problem, []problem.Error, error) {
	r := &reader{rest: data, line: 1}
	r.ledger = ledger.New(&r.problem)
	r.problem.Name = strings.ToValidUTF8(r.word("the name"), "?")
	variables := r.integer("the number of variables", 0, problem.MaxVariables)
	r.integer("the largest domain's size", 0, problem.MaxRangeSize)
	functions := r.integer("the number of cost functions", 0, MaxFunctions)
	var ok bool
	if r.top, ok = ledger.ParseTop(r.word("the upper bound")); !ok {
		r.fail("write NAME VARIABLES LARGEST-DOMAIN FUNCTIONS UPPER-BOUND", "the upper bound is not a number")
	}
	r.variables(variables)
	for k := 1; k <= functions && r.err == nil; k++ {
		r.function(k)
	}
	if r.skipBlanks(); len(r.rest) > 0 {
		r.fail("correct the count in the first line", "text follows the %d cost functions that the file declares", functions)
	}
	switch {
	case r.err != nil:
		return nil, nil, r.err
	case r.top.Amount == ledger.Amount{}:
		r.ledger.Require(problem.Cost{Name: "the upper bound", Line: 1}, problem.Const(problem.Int(0)))
	case r.ledger.Len() > 0:
		r.err = r.ledger.Settle(problem.Minimise, 0)
		r.ledger.LimitIfReached(r.top.Amount)
	}
	return &r.problem, nil, r.err
}

func (r *reader) fail(fix, format string, args ...any) {
	if r.err == nil {
		r.err = report.Errorf(r.line, fix, format, args...)
	}
}

func (r *reader) skipBlanks() {
	lines := 0
	for ; len(r.rest) > 0 && r.rest[0] <= ' '; r.rest = r.rest[1:] {
		if r.rest[0] == '\n' {
			lines++
		}
	}
	if len(r.rest) > 0 {
		r.line += lines
	}
}

func (r *reader) word(what string) string {
	if r.skipBlanks(); len(r.rest) == 0 {
		r.fail("check that it is complete, and the counts in it", "the file ends where %s is needed", what)
	}
	if r.err != nil {
		return "0"
	}
	end := 0
	for end < len(r.rest) && r.rest[end] > ' ' {
		end++
	}
	word := r.rest[:end]
	r.rest = r.rest[end:]
	return string(word)
}

func (r *reader) integer(what string, least, most int) int {
	word := r.word(what)
	n, err := strconv.Atoi(word)
	if err != nil || n < least || n > most {
		r.fail(fmt.Sprintf("give a whole number from %d to %d", least, most), "%s is %.40q", what, word)
		return 0
	}
	return n
}

func (r *reader) cost(word string) ledger.Amount {
	loss, ok := r.top.Weight(word)
	if !ok {
		r.fail("give a number from 0 up", "a cost is %.40q", word)
	}
	return loss
}

// spend counts values against the limit, and reports whether to go on.
func (r *reader) spend(count, each int) bool {
	if r.cells += min(count, ledger.MaxCells+1) * each; r.cells > ledger.MaxCells && r.err == nil {
		r.err = ledger.TooManyCells(r.line)
	}
	return r.err == nil
}

func (r *reader) variables(count int) {
	domains := map[int]*problem.Domain{}
	for i := 0; i < count && r.err == nil; i++ {
		size := r.integer("a domain's size", -problem.MaxRangeSize, problem.MaxRangeSize)
		if size = max(size, -size); domains[size] == nil { // a minus only tells toulbar2 to keep the bounds alone
			domains[size], _ = problem.Range(0, int64(size)-1)
		}
		r.problem.Variables = append(r.problem.Variables, problem.Variable{Name: "x" + strconv.Itoa(i), Domain: domains[size], Line: r.line})
	}
	r.lastUse = make([]int, len(r.problem.Variables))
}

func (r *reader) function(number int) {
	variables := len(r.lastUse)
	arity := r.integer("a function's arity", -variables, variables)
	c := problem.Cost{Line: r.line}
	for r.spend(max(arity, -arity), 1); len(c.Scope) < max(arity, -arity); {
		x := r.integer("a variable's index", 0, variables-1)
		if r.lastUse[x] == number {
			r.fail("name it once", "variable %d is in the scope twice", x)
		}
		r.lastUse[x], c.Scope = number, append(c.Scope, x)
	}
	otherwise := r.word("a default cost")
	if otherwise == "-1" {
		r.keyword(c)
		return
	}
	table := &ledger.Table{Default: r.cost(otherwise)}
	switch rows := r.integer("the number of tuples", -len(r.shared), math.MaxInt32); {
	case rows >= 0:
		r.rows(table, c.Scope, rows)
	case r.shared[-rows-1].arity != len(c.Scope):
		r.fail("correct the scope or the number", "shared table %d has %d variables, and this function has %d", -rows, r.shared[-rows-1].arity, len(c.Scope))
	default:
		table = r.shared[-rows-1].table
	}
	if arity < 0 {
		r.shared = append(r.shared, sharedTable{table, len(c.Scope)})
	}
	if r.err == nil {
		r.err = r.ledger.Post(c, table)
	}
}

func (r *reader) rows(table *ledger.Table, scope []int, count int) {
	if !r.spend(count, len(scope)+1) {
		return
	}
	room := min(count, len(r.rest)/(len(scope)+1))
	table.Cells, table.Losses = slices.Grow(table.Cells, room*len(scope)), slices.Grow(table.Losses, room)
	for i := 0; i < count && r.err == nil; i++ {
		for _, x := range scope {
			table.Cells = append(table.Cells, r.value(x))
		}
		table.Losses = append(table.Losses, r.cost(r.word("a tuple's cost")))
	}
}

func (r *reader) value(x int) problem.Value {
	return problem.Int(int64(r.integer("a value in a tuple", 0, r.problem.Variables[x].Domain.Len()-1)))
}
