// Package flat restates a problem for the formats that have only lists of costs, from 0 up, on numbered values.
package flat

import (
	"fmt"
	"math"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// Forbidden is the cost of what breaks a constraint.
const Forbidden = math.MaxInt64

// Limits on the whole problem.
const (
	maxCells = 20_000_000  // in the cases that are kept
	maxSteps = 400_000_000 // each about as long as comparing two values
)

// A Problem adds up to the total of the one that it restates, less Shift.
type Problem struct {
	Functions []Function
	Constant  int64 // what every plan pays
	Shift     int64 // 0 or negative
	Most      int64 // no total is greater
}

// A Function sorts every combination of its variables' values into just one case.
type Function struct {
	Scope []int
	Cases []Case
	Line  int
}

// A Case is all the combinations that start with some values, which are indices of the domains.
type Case struct {
	Values []int32
	Cost   int64
}

// TooLarge returns the fault of a function that has too many combinations to list.
func TooLarge(line, variables int) error {
	return report.Errorf(line, "write YAML or JSON instead", "the format lists combinations of values, and with a constraint or cost on %d variables the problem has too many", variables)
}

type lister struct {
	Problem
	source       *problem.Problem
	domains      []*problem.Domain
	values       []int32
	cells, steps int
	err          error
}

// Of restates a valid problem, leaving out any limit on its total and who knows what.
func Of(p *problem.Problem) (*Problem, error) {
	l := &lister{source: p, domains: p.Domains(), values: slices.Repeat([]int32{problem.Unassigned}, len(p.Variables))}
	for i, x := range p.Variables {
		if len(x.Exclude) > 0 {
			l.constraint(problem.Constraint{Scope: []int{i}, Relation: &problem.Table{Forbidden: true, Cells: x.Exclude}, Line: x.Line})
		}
	}
	for _, c := range p.Constraints {
		l.constraint(c)
	}
	for _, c := range p.Costs {
		if !c.Move {
			for _, addend := range c.Addends() {
				addend.Line = c.Line
				l.cost(addend)
			}
		}
	}
	if l.Constant < 0 {
		l.Constant, l.Shift = 0, l.Constant
	}
	l.Most += l.Constant
	return &l.Problem, l.err
}

// A verdict gives the cost of all combinations that start with the values so far, if it is sure that they have one.
// Of a table it is shown the rows that agree with those values.
type verdict func(rows []int, complete bool) (cost int64, sure bool)

func (l *lister) constraint(c problem.Constraint) {
	unless := func(holds bool) int64 {
		if holds {
			return 0
		}
		return Forbidden
	}
	switch r := c.Relation.(type) {
	case *problem.Table:
		l.list(c.Scope, c.Line, r.Cells, 1, func(rows []int, complete bool) (int64, bool) {
			return unless((len(rows) == 0) == r.Forbidden), complete || len(rows) == 0
		})
		return
	case *problem.AllDifferent:
		if len(r.Terms) > 2 && !slices.ContainsFunc(r.Terms, func(t *problem.Expr) bool { return t.Op != problem.OpVar }) {
			l.pairs(c, r)
			return
		}
	}
	judge, e := problem.NewJudge(l.domains, []problem.Constraint{c}), l.failure(c)
	pricer := problem.NewPricer(l.domains, []problem.Cost{{Scope: c.Scope, Function: e}})
	effort := 8 * len(c.Scope) * len(c.Scope)
	if e != nil {
		effort = 8 * size(e)
	}
	l.list(c.Scope, c.Line, nil, effort, func(_ []int, complete bool) (int64, bool) {
		if violated := judge.Violated(0, l.values); violated || complete || e == nil {
			return unless(!violated), violated || complete
		}
		_, hi := pricer.Bounds(0, l.values)
		return 0, hi == 0
	})
}

// failure returns the expression that is 1 where a constraint fails and otherwise 0, or nil.
func (l *lister) failure(c problem.Constraint) *problem.Expr {
	e, ok := c.Relation.(*problem.Expr)
	if !ok || l.err != nil {
		return nil
	}
	domains := make([]*problem.Domain, len(c.Scope))
	for i, x := range c.Scope {
		domains[i] = l.domains[x]
	}
	if e = problem.Apply(problem.OpNot, e); !ledger.Defined(e, domains) {
		return nil
	}
	return e
}

func size(e *problem.Expr) int {
	n := 1
	for _, arg := range e.Args {
		n += size(arg)
	}
	return n
}

func (l *lister) pairs(c problem.Constraint, r *problem.AllDifferent) {
	two := &problem.AllDifferent{Terms: []*problem.Expr{problem.Var(0), problem.Var(1)}, Except: r.Except}
	twice := &problem.AllDifferent{Terms: []*problem.Expr{problem.Var(0), problem.Var(0)}, Except: r.Except}
	for i := 0; i < len(r.Terms) && l.err == nil; i++ {
		for _, other := range r.Terms[:i] {
			pair := problem.Constraint{Scope: []int{c.Scope[other.Position], c.Scope[r.Terms[i].Position]}, Relation: two, Line: c.Line}
			if pair.Scope[0] == pair.Scope[1] {
				pair.Scope, pair.Relation = pair.Scope[:1], twice
			}
			l.constraint(pair)
		}
	}
}

func (l *lister) cost(c problem.Cost) {
	switch f := c.Function.(type) {
	case *problem.CostTable:
		l.list(c.Scope, c.Line, f.Cells, 1, func(rows []int, complete bool) (int64, bool) {
			if len(rows) == 0 {
				return f.Default, true
			}
			return f.Costs[rows[0]], complete
		})
	case *problem.Expr:
		pricer := problem.NewPricer(l.domains, []problem.Cost{c})
		l.list(c.Scope, c.Line, nil, 8*size(f), func(_ []int, complete bool) (int64, bool) {
			if complete {
				return pricer.Price(0, l.values), true
			}
			lo, hi := pricer.Bounds(0, l.values)
			return lo, lo == hi
		})
	}
}

// list adds a function, with its least cost moved to the constant. A verdict takes so many steps.
func (l *lister) list(scope []int, line int, cells []problem.Value, effort int, judge verdict) {
	f, arity := Function{Scope: scope, Line: line}, len(scope)
	var prefix []int32
	var walk func(rows []int)
	walk = func(rows []int) {
		if l.steps += effort; l.err == nil && (l.steps > maxSteps || l.cells > maxCells) {
			l.err = TooLarge(line, arity)
		}
		if l.err != nil {
			return
		}
		if cost, sure := judge(rows, len(prefix) == arity); sure {
			f.Cases, l.cells = append(f.Cases, Case{slices.Clone(prefix), cost}), l.cells+len(prefix)+2
			return
		}
		at, x := len(prefix), scope[len(prefix)]
		var matching []int
		for v := int32(0); int(v) < l.domains[x].Len() && l.err == nil; v++ {
			matching, l.steps = matching[:0], l.steps+len(rows)
			for _, row := range rows {
				if cell := cells[row*arity+at]; cell == l.domains[x].At(v) || cell == problem.Wildcard() {
					matching = append(matching, row)
				}
			}
			l.values[x], prefix = v, append(prefix[:at], v)
			walk(matching)
		}
		l.values[x], prefix = problem.Unassigned, prefix[:at]
	}
	rows := make([]int, len(cells)/max(arity, 1))
	for i := range rows {
		rows[i] = i
	}
	walk(rows)
	l.add(f)
}

func (l *lister) add(f Function) {
	least, most := int64(Forbidden), int64(0)
	for _, c := range f.Cases {
		least = min(least, c.Cost)
	}
	for i := range f.Cases {
		if c := &f.Cases[i]; c.Cost != Forbidden {
			c.Cost -= least
			most = max(most, c.Cost)
		}
	}
	if least != Forbidden {
		l.Constant, l.Most = l.Constant+least, l.Most+most
	}
	if slices.ContainsFunc(f.Cases, func(c Case) bool { return c.Cost > 0 }) {
		l.Functions = append(l.Functions, f)
	}
}

// Unstated says what the restated problem lacks of p, apart from the names of variables and values.
func (f *Problem) Unstated(p *problem.Problem) (lost []string) {
	if len(p.Agents) != len(p.Variables) || slices.ContainsFunc(p.Variables, func(x problem.Variable) bool { return p.Agents[x.Owner].Name != x.Name }) {
		lost = append(lost, "the format has no agents, so the file does not say who owns each variable")
	}
	if slices.ContainsFunc(p.Variables, func(x problem.Variable) bool { return len(x.Exclude) > 0 }) ||
		slices.ContainsFunc(p.Constraints, func(c problem.Constraint) bool { return c.Private }) ||
		slices.ContainsFunc(p.Costs, func(c problem.Cost) bool { return c.Private }) ||
		slices.ContainsFunc(p.Agents, func(a problem.Agent) bool { return a.Policy != problem.Policy{} }) {
		lost = append(lost, "the format has no privacy and no policies, so what an agent keeps to itself is shared in the file")
	}
	if o := p.Objective; o.Sense == problem.Maximise || o.Decimals > 0 || f.Shift != 0 {
		lost = append(lost, fmt.Sprintf("the format minimises whole costs from 0 up, so a total of T in the file stands for %s + T * %s", o.Show(f.Shift), o.Show(1)))
	}
	return lost
}
