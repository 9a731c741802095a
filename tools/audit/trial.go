package audit

import (
	"context"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/proof"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// An argument is cuts in order. Each is either given, or must follow from the items and the cuts before it.
type argument struct {
	links []link
	terms map[wire.Term]meaning
	order []wire.Term // the keys of terms
}

type link struct {
	cut     wire.Cut
	claimed bool
	source  *item // if not nil, the cut is given only while this is kept
}

// contradiction is the claim that there is no solution.
var contradiction = link{claimed: true}

// A meaning is what a term stands for: a variable, an expression, or else any number in a span.
type meaning struct {
	scope []int // just the variable, if there is no expression
	expr  *problem.Expr
	span  linear.Span
}

// A trial puts an argument to some items, on just the variables that they name.
type trial struct {
	*inquiry
	budget
	items []*item

	numbers     map[int]int // by variable of the inquiry
	domains     []*problem.Domain
	barred      []claims.Set
	constraints []problem.Constraint
	argued      int // the first so many variables are named by the argument

	engine engine
}

// An engine is a search with a trial's premises, which spends the trial's effort.
type engine interface {
	// decide goes on with the argument from where it last stopped.
	decide(ctx context.Context) answer
	// used reports whether anything proved so far may rest on a constraint.
	used(constraint int) bool
	// value returns the index that a variable has in the last counterexample.
	value(x int) int32
	bar(x int, values problem.Interval)
}

// What it costs to set a trial up, in the units of the searches.
const (
	effortPerMention = 100 // a constraint, or a variable in one
	effortPerValue   = 10  // a value that is listed, or a cell of a table
	effortPerCheck   = 2   // a pair of values that the checker tries
)

func newTrial(q *inquiry, items []*item, effort int64) *trial {
	t := &trial{inquiry: q, budget: budget{effort: effort}, items: slices.Concat(q.fixed, items), numbers: map[int]int{}}
	for _, term := range q.order {
		for _, x := range q.terms[term].variables() {
			t.variable(x)
		}
	}
	t.argued = len(t.domains)
	for _, it := range t.items {
		for _, c := range it.constraints {
			scope := make([]int, len(c.Scope))
			for i, x := range c.Scope {
				scope[i] = t.variable(x)
			}
			t.constraints = append(t.constraints, problem.Constraint{Scope: scope, Relation: c.Relation})
			t.effort -= weight(&c)
		}
		for _, b := range it.bars {
			x := t.variable(b.variable)
			for _, run := range b.values {
				t.barred[x].Add(run)
			}
			t.effort -= effortPerValue * int64(len(b.values))
		}
	}
	return t
}

func weight(c *problem.Constraint) int64 {
	cells := 0
	if table, isTable := c.Relation.(*problem.Table); isTable {
		cells = len(table.Cells)
	}
	return int64(effortPerMention*(1+len(c.Scope)) + effortPerValue*cells)
}

func (m meaning) variables() (variables []int) {
	if m.expr == nil {
		return m.scope
	}
	linear.EachVariable(m.expr, func(position int) { variables = append(variables, m.scope[position]) })
	return variables
}

func (t *trial) variable(x int) int {
	number, known := t.numbers[x]
	if !known {
		number = len(t.domains)
		t.numbers[x], t.domains, t.barred = number, append(t.domains, t.declared[x]), append(t.barred, nil)
	}
	return number
}

func (t *trial) allowed(x int) claims.Set {
	if t.domains[x].Len() == 0 {
		return nil
	}
	return t.barred[x].Missing(claims.Whole(t.domains[x])[0])
}

// decide is disproved when the argument fails. It sets no search up that the effort does not cover.
func (t *trial) decide(ctx context.Context) answer {
	if t.engine == nil {
		for _, d := range t.domains {
			if t.byValues || !d.IsRange() {
				t.effort -= effortPerValue * int64(d.Len())
			}
		}
	}
	switch {
	case t.effort <= 0 || ctx.Err() != nil:
		return unknown
	case t.engine == nil && t.byValues:
		t.engine = newValueEngine(t)
	case t.engine == nil:
		t.engine = newBoundEngine(t)
	}
	return t.engine.decide(ctx)
}

// used returns the items, other than the fixed ones, on which the proof may rest.
func (t *trial) used() (used []*item) {
	touched := make([]bool, len(t.domains))
	for x := range touched {
		touched[x] = x < t.argued || len(t.allowed(x)) == 0
	}
	for c, constraint := range t.constraints {
		for _, x := range constraint.Scope {
			touched[x] = touched[x] || t.engine.used(c)
		}
	}
	next := 0
	for i, it := range t.items {
		needed := it.kind == hearsayItem || len(it.cuts) > 0 || slices.ContainsFunc(it.bars, func(b bar) bool { return touched[t.numbers[b.variable]] })
		for range it.constraints {
			needed, next = needed || t.engine.used(next), next+1
		}
		if needed && i >= len(t.fixed) {
			used = append(used, it)
		}
	}
	return used
}

// A valueEngine knows no argument but that there is no solution.
type valueEngine struct {
	search *prover
	trial  *trial
}

func newValueEngine(t *trial) engine {
	search := newProver(new(int64))
	for x, d := range t.domains {
		allowed := []int32{}
		for _, run := range t.allowed(x) {
			for v := run.First; v <= run.Last; v++ {
				allowed = append(allowed, v)
			}
		}
		search.addVariable(d.Len(), allowed)
	}
	search.constrain(t.domains, t.constraints)
	return valueEngine{search, t}
}

func (e valueEngine) decide(ctx context.Context) answer {
	t := e.trial
	*e.search.effort = t.effort / t.valuePrice
	defer func() { t.effort = *e.search.effort * t.valuePrice }()
	return e.search.refute(ctx, nil)
}

// valuePrice is what a unit of the search by values costs on a problem. That search counts a constraint by its
// variables, however long its expression, unless they are two and it remembers the answers.
func valuePrice(p *problem.Problem) int64 {
	var size func(x *problem.Expr) int
	size = func(x *problem.Expr) (n int) {
		for _, arg := range x.Args {
			n += size(arg)
		}
		return n + 1
	}
	price := 1
	for _, c := range p.Constraints {
		if x, isExpr := c.Relation.(*problem.Expr); isExpr && len(c.Scope) > 2 {
			price = max(price, 2*size(x)/len(c.Scope))
		}
	}
	return int64(price)
}

func (e valueEngine) used(constraint int) bool { return e.search.used[constraint] }
func (e valueEngine) value(x int) int32        { return e.search.variables[x].last }

func (e valueEngine) bar(x int, values problem.Interval) {
	for v := values.First; v <= values.Last; v++ {
		e.search.addNogood(reason{{int32(x), v}})
	}
}

type boundEngine struct {
	search
	trial      *trial
	kept       map[*item]bool
	quantities map[wire.Term]proof.Quantity
	next       int     // link
	solution   []int64 // by quantity
	size       int64   // of the premises, which each solution is held to
	partial    bool    // a premise was left out, so a solution disproves nothing
}

func newBoundEngine(t *trial) engine {
	given := proof.Problem{Domains: t.domains, Constraints: t.constraints}
	for x, d := range t.domains {
		given.Allowed = append(given.Allowed, linear.Spans(d, t.allowed(x)))
	}
	e := &boundEngine{search: newSearch(given), trial: t, kept: map[*item]bool{}, quantities: map[wire.Term]proof.Quantity{}}
	for _, it := range t.items {
		e.kept[it] = true
		for _, cut := range it.cuts {
			e.forbid(e.conditions(cut))
		}
	}
	return e
}

func (e *boundEngine) quantity(term wire.Term) proof.Quantity {
	q, known := e.quantities[term]
	if known {
		return q
	}
	switch m := e.trial.terms[term]; {
	case m.expr != nil:
		scope := make([]int, len(m.scope))
		for i, x := range m.scope {
			scope[i] = e.trial.numbers[x]
		}
		q = e.checker.Define(m.expr, scope)
	case m.scope != nil:
		q = e.checker.Variable(e.trial.numbers[m.scope[0]])
	default:
		q = e.checker.Integer(m.span)
	}
	e.quantities[term] = q
	return q
}

func (e *boundEngine) conditions(cut wire.Cut) []proof.Condition {
	e.trial.effort -= effortPerMention * int64(1+len(cut))
	return conditionsOf(cut, e.quantity)
}

func (e *boundEngine) forbid(conditions []proof.Condition) {
	e.partial, e.size = !e.checker.Forbid(conditions) || e.partial, e.size+int64(len(conditions))
}

func (e *boundEngine) decide(ctx context.Context) answer {
	for t := e.trial; e.next < len(t.links); e.next++ {
		l := t.links[e.next]
		if t.effort <= 0 || ctx.Err() != nil {
			return unknown
		} else if l.source != nil && !e.kept[l.source] {
			continue
		}
		conditions := e.conditions(l.cut)
		if l.claimed {
			if result := e.implies(ctx, conditions); result != proved {
				return result
			}
		}
		if len(conditions) > 0 || !l.claimed {
			e.forbid(conditions)
		}
	}
	return proved
}

func (e *boundEngine) implies(ctx context.Context, conditions []proof.Condition) (result answer) {
	atoms, ok := e.checker.Atoms(conditions)
	if !ok {
		return unknown
	}
	result, e.solution = e.counter(ctx, atoms, &e.trial.budget)
	if e.trial.effort -= effortPerCheck * int64(e.checker.TakeChecks()); result != disproved {
		return result
	}
	if e.trial.effort -= 4 * (e.size + int64(len(e.solution))); e.partial {
		return unknown
	}
	return disproved
}

func (e *boundEngine) used(constraint int) bool { return e.checker.Used(constraint) }

func (e *boundEngine) value(x int) int32 {
	v, _ := linear.Index(e.trial.domains[x], e.solution[e.checker.Variable(x)>>1])
	return v
}

func (e *boundEngine) bar(x int, values problem.Interval) {
	for _, span := range linear.Spans(e.trial.domains[x], []problem.Interval{values}) {
		e.forbid([]proof.Condition{{Terms: []proof.Term{{Factor: 1, Of: e.checker.Variable(x)}}, Span: span}})
	}
}
