// Package proof checks proofs that a problem has no solution, or none within some bounds.
//
// It restates the problem as rules of five plain kinds over integer quantities. A solver, which need not
// be trusted, reads those rules and hands back steps. Each step names a bound and the one rule that would be
// broken without it, so checking takes no search and no propagation. The package shares no code with any
// solver: it rests on the definitions of constraints and of sums alone.
package proof

import (
	"errors"
	"slices"
	"sort"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Quantity is an integer that has a value in each solution: twice its number, plus one for its negation.
// The first is the constant 0.
type Quantity int32

// An Atom says that a quantity is at least so much.
type Atom struct {
	Of    Quantity
	Least int64
}

// Not returns the negation of a.
func (a Atom) Not() Atom { return Atom{a.Of ^ 1, 1 - a.Least} }

// The atoms that hold in every solution and in none.
var (
	Always = Atom{0, 0}
	Never  = Always.Not()
)

// A Problem is a set of valid constraints over variables, which are numbered by their place here.
type Problem struct {
	Domains     []*problem.Domain
	Allowed     [][]linear.Span // by variable: the [linear.Number] of each value that it may take
	Constraints []problem.Constraint
}

// A Ref names a rule, or a clause that was derived.
type Ref int32

// None names no rule.
const None Ref = -1

// A Step concludes an atom, because its negation would break a rule.
type Step struct {
	Atom Atom
	Rule Ref
	// Total, unless it is empty, takes the place of Rule. It adds up multiples of rules that are sums.
	Total []Multiple
}

// A Multiple is a rule taken so many times.
type Multiple struct {
	Rule  Ref
	Times int64
}

// ErrInvalid is the error for whatever a solver claims that does not follow.
var ErrInvalid = errors.New("a step of the proof does not follow")

// A Checker holds a problem and what has been proved about it. It is not safe for concurrent use.
type Checker struct {
	problem Problem
	judge   *problem.Judge
	values  []int32 // for the judge; all unassigned between uses

	spans   [][]linear.Span // by number of a quantity
	boolean []bool          // likewise: it is 0 or 1, and no rule but a clause or an inequality has it
	low     []int64         // by quantity
	undo    []Atom          // the bounds that assumptions have replaced
	refuted bool

	rules  []Rule
	fresh  []Ref
	causes map[Ref][]int // of the rules that no step has used yet: the constraints that they state
	used   []bool        // by constraint
	marks  []mark

	translation
}

// New returns a checker that knows the variables' values, and has turned no constraint into rules yet.
func New(p Problem) *Checker {
	c := &Checker{
		problem: p, judge: problem.NewJudge(p.Domains, p.Constraints), values: slices.Repeat([]int32{problem.Unassigned}, len(p.Domains)),
		causes: map[Ref][]int{}, used: make([]bool, len(p.Constraints)),
	}
	c.Integer(linear.Span{})
	c.declare()
	return c
}

// Integer returns a new quantity about which nothing is known but its values, which are in rising order.
func (c *Checker) Integer(spans ...linear.Span) Quantity {
	if len(spans) == 0 {
		c.refuted, spans = true, []linear.Span{{}}
	}
	c.spans, c.boolean = append(c.spans, spans), append(c.boolean, false)
	c.low = append(c.low, spans[0].Lo, -spans[len(spans)-1].Hi)
	return Quantity(len(c.low) - 2)
}

// Quantities returns how many quantities there are, negations aside.
func (c *Checker) Quantities() int { return len(c.spans) }

// Values returns the values that a quantity was made with, and whether it only stands for a truth.
func (c *Checker) Values(q Quantity) (spans []linear.Span, boolean bool) {
	return c.spans[q>>1], c.boolean[q>>1]
}

// Fresh returns the rules that were stated since it was last called.
func (c *Checker) Fresh() []Ref {
	fresh := c.fresh
	c.fresh = nil
	return fresh
}

// Rule returns a rule, which the caller must not modify.
func (c *Checker) Rule(r Ref) Rule { return c.rules[r] }

// Used reports whether anything proved so far may rest on a constraint.
func (c *Checker) Used(constraint int) bool { return c.used[constraint] }

// TakeChecks returns how often a constraint was judged since it was last called, as in writing one out value by value.
func (c *Checker) TakeChecks() int { return c.judge.TakeChecks() }

func (c *Checker) high(q Quantity) int64 { return -c.low[q^1] }

func (c *Checker) span(q Quantity) linear.Span { return linear.Span{Lo: c.low[q], Hi: c.high(q)} }

func (c *Checker) holds(a Atom) bool { return c.low[a.Of] >= a.Least }

func (c *Checker) fails(a Atom) bool { return c.high(a.Of) < a.Least }

// tightened moves an atom, which neither holds nor fails, past a gap in its quantity's values.
func (c *Checker) tightened(a Atom) Atom {
	switch spans := c.spans[a.Of>>1]; {
	case len(spans) == 1:
	case a.Of&1 == 0:
		a.Least = max(a.Least, spans[sort.Search(len(spans), func(i int) bool { return spans[i].Hi >= a.Least })].Lo)
	default:
		a.Least = max(a.Least, -spans[sort.Search(len(spans), func(i int) bool { return spans[i].Lo > -a.Least })-1].Hi)
	}
	return a
}

// assume makes an atom hold, or reports false if it cannot.
func (c *Checker) assume(a Atom) bool {
	if c.fails(a) {
		return false
	}
	if !c.holds(a) {
		c.undo = append(c.undo, Atom{a.Of, c.low[a.Of]})
		c.low[a.Of] = c.tightened(a).Least
	}
	return true
}

func (c *Checker) retract(to int) {
	for _, a := range slices.Backward(c.undo[to:]) {
		c.low[a.Of] = a.Least
	}
	c.undo = c.undo[:to]
}

func (c *Checker) known(a Atom) bool {
	return a.Of >= 0 && int(a.Of) < len(c.low) && -2*problem.MaxInt <= a.Least && a.Least <= 2*problem.MaxInt
}

// cite returns a rule that a step relies on, or nil if there is none.
func (c *Checker) cite(r Ref) Rule {
	if r < 0 || int(r) >= len(c.rules) {
		return nil
	}
	for _, constraint := range c.causes[r] {
		c.used[constraint] = true
	}
	delete(c.causes, r)
	return c.rules[r]
}

// follows reports whether a step's atom follows from the present bounds.
func (c *Checker) follows(s Step) bool {
	if !c.known(s.Atom) {
		return false
	}
	defer c.retract(len(c.undo))
	if !c.assume(s.Atom.Not()) {
		return true
	}
	if len(s.Total) > 0 {
		return c.exceeded(s.Total)
	}
	rule := c.cite(s.Rule)
	return rule != nil && rule.broken(c)
}

// Establish takes a step that rests on no assumption. Its atom holds from then on.
func (c *Checker) Establish(s Step) error {
	if !c.refuted && !c.follows(s) {
		return ErrInvalid
	}
	c.refuted = c.refuted || !c.assume(s.Atom)
	c.undo = c.undo[:0]
	return nil
}

// Derive checks that one of the atoms holds in every solution: if none does, the steps must lead to a
// contradiction. Later steps may cite that clause.
func (c *Checker) Derive(atoms []Atom, steps []Step) (Ref, error) {
	defer c.retract(0)
	consistent := !c.refuted
	for _, a := range atoms {
		if !c.known(a) {
			return 0, ErrInvalid
		}
		consistent = consistent && c.assume(a.Not())
	}
	for ; consistent; steps = steps[1:] {
		if len(steps) == 0 || !c.follows(steps[0]) {
			return 0, ErrInvalid
		}
		consistent = c.assume(steps[0].Atom)
	}
	c.refuted = c.refuted || len(atoms) == 0
	c.rules = append(c.rules, &Clause{Atoms: slices.Clone(atoms)})
	return Ref(len(c.rules) - 1), nil
}

// Forget frees a clause that no later step will cite.
func (c *Checker) Forget(r Ref) { c.rules[r] = nil }

// Excludes reports whether it has been proved that no solution has all the atoms: either there is no
// solution at all, or the given rule rules them out.
func (c *Checker) Excludes(atoms []Atom, by Ref) bool {
	defer c.retract(0)
	return c.refuted || slices.ContainsFunc(atoms, func(a Atom) bool { return !c.assume(a) }) || c.follows(Step{Atom: Never, Rule: by})
}

// Admits reports whether a value for each quantity makes a solution that has all the atoms.
func (c *Checker) Admits(values []int64, atoms []Atom) bool {
	defer c.retract(0)
	if c.refuted || len(values) != len(c.spans) {
		return false
	}
	for i, n := range values {
		if q := Quantity(2 * i); !c.assume(Atom{q, n}) || !c.assume(Atom{q ^ 1, -n}) {
			return false
		}
	}
	for constraint := range c.problem.Constraints {
		if (&Judged{constraint}).broken(c) {
			return false
		}
	}
	return !slices.ContainsFunc(atoms, c.fails) && !slices.ContainsFunc(c.rules, func(r Rule) bool { return r != nil && r.broken(c) })
}
