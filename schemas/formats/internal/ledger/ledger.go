// Package ledger turns the costs that a file states into those of a [problem.Problem]: whole numbers on one
// scale, to be kept low, with what is infinite set apart as constraints.
package ledger

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Ledger gathers the costs of one problem. Every amount that it is given is a loss, so a reader negates
// the gains of a file that maximises.
type Ledger struct {
	problem *problem.Problem
	entries []entry

	domains   map[*problem.Domain]int // numbered, for keys
	tables    map[[sha256.Size]byte]*Function
	relations map[[sha256.Size]byte]*problem.Table
	cells     int // in the tables so far
}

type entry struct {
	cost     problem.Cost
	function *Function
}

// New returns a ledger for p, which must have a variable by the time that a cost names it.
func New(p *problem.Problem) *Ledger {
	return &Ledger{
		problem: p, domains: map[*problem.Domain]int{},
		tables: map[[sha256.Size]byte]*Function{}, relations: map[[sha256.Size]byte]*problem.Table{},
	}
}

// A Function is a [problem.Function] whose scale is not yet known. Costs may share one.
type Function struct {
	decimals int
	constant bool
	scaled   problem.Function

	weight Amount // for a table, its default
	expr   *problem.Expr
	places int // that expr is shifted by

	cells  []problem.Value
	losses []Amount
}

// Expression returns the function weight * e / 10^places. The weight must be finite.
func Expression(e *problem.Expr, places int, weight Amount) *Function {
	return &Function{decimals: places + weight.Decimals(), weight: weight, expr: e, places: places}
}

// Constant returns the function that is always a finite loss. That of 0 is nil.
func Constant(loss Amount) *Function {
	if loss == (Amount{}) {
		return nil
	}
	f := Expression(problem.Const(problem.Int(1)), 0, loss)
	f.constant = true
	return f
}

// Add records cost c with function f, unless that is nil. It keeps c's scope.
func (l *Ledger) Add(c problem.Cost, f *Function) {
	if f == nil {
		return
	}
	if f.constant {
		c.Scope = nil
	}
	l.entries = append(l.entries, entry{c, f})
}

// Len returns the number of costs so far.
func (l *Ledger) Len() int { return len(l.entries) }

// Decimals returns the places that the costs need, and the line of the first that needs so many.
func (l *Ledger) Decimals() (places, line int) {
	for _, e := range l.entries {
		if e.function.decimals > places {
			places, line = e.function.decimals, e.cost.Line
		}
	}
	return places, line
}

// Settle gives the problem its costs and its objective, with no fewer decimals than those given. It leaves
// a cost that overflows for [problem.Problem.Validate] to refuse.
func (l *Ledger) Settle(sense problem.Sense, decimals int) error {
	needed, line := l.Decimals()
	if needed > problem.MaxDecimals {
		return report.Errorf(line, "round its numbers", "the cost needs %d decimals, more than the limit of %d", needed, problem.MaxDecimals)
	}
	p := l.problem
	p.Objective = problem.Objective{Sense: sense, Decimals: max(needed, decimals)}
	p.Costs = slices.Grow(p.Costs, len(l.entries))
	for _, e := range l.entries {
		if e.function.scaled == nil {
			e.function.scaled = e.function.scale(p.Objective.Decimals)
		}
		e.cost.Function = e.function.scaled
		p.Costs = append(p.Costs, e.cost)
	}
	return nil
}

func (f *Function) scale(decimals int) problem.Function {
	if f.expr == nil {
		table := &problem.CostTable{Cells: f.cells, Costs: make([]int64, len(f.losses)), Default: f.weight.units(decimals)}
		for i, loss := range f.losses {
			table.Costs[i] = loss.units(decimals)
		}
		f.losses = nil
		return table
	}
	isNumber := func(e *problem.Expr) bool { return e.Op == problem.OpConst && !e.Value.IsText() }
	factor, e := f.weight.units(decimals-f.places), f.expr
	for e.Op == problem.OpMul && len(e.Args) == 2 && isNumber(e.Args[0]) {
		factor, e = times(factor, e.Args[0].Value.Int()), e.Args[1]
	}
	number := func(n int64) *problem.Expr { return problem.Const(problem.Int(max(-tooMuch, min(n, tooMuch)))) }
	switch {
	case isNumber(e):
		return number(times(factor, e.Value.Int()))
	case factor == 1:
		return e
	default:
		return problem.Apply(problem.OpMul, number(factor), e)
	}
}

// Limit forbids a settled problem's total to reach a loss.
func (l *Ledger) Limit(loss Amount) {
	o := &l.problem.Objective
	if limit := loss.units(o.Decimals); limit < tooMuch {
		o.Limit, o.Limited = max(limit, -problem.MaxCost), true
	}
}

// LimitIfReached is [Ledger.Limit], unless the costs' bounds show that no total reaches the loss.
func (l *Ledger) LimitIfReached(loss Amount) {
	p := l.problem
	limit := loss.units(p.Objective.Decimals)
	if limit == tooMuch {
		return
	}
	pricer, none := problem.NewPricer(p.Domains(), p.Costs), slices.Repeat([]int32{problem.Unassigned}, len(p.Variables))
	var most int64
	for c := range p.Costs {
		_, hi := pricer.Bounds(c, none)
		most = max(-tooMuch, min(most+hi, tooMuch))
	}
	if most >= limit {
		l.Limit(loss)
	}
}

// Defined reports whether e can be a cost on variables with the given domains.
func Defined(e *problem.Expr, domains []*problem.Domain) bool {
	p := problem.Problem{Agents: []problem.Agent{{Name: "a"}}, Objective: problem.Objective{Sense: problem.Minimise}, Costs: []problem.Cost{{Function: e}}}
	for i, d := range domains {
		p.Variables = append(p.Variables, problem.Variable{Name: fmt.Sprint(i), Domain: d})
		p.Costs[0].Scope = append(p.Costs[0].Scope, i)
	}
	return p.Validate() == nil
}
