package strong

import (
	"math"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/sat"
	"github.com/parley-csp/parley/schemas/problem"
)

// Bounds on encoding, in literals. What does not fit is enforced through the judge instead.
const (
	largestPiece    = 1 << 21 // one constraint or conjunct, which is encoded without a pause
	largestEncoding = 1 << 25 // all of them
	unlimited       = math.MaxInt / 2
)

// largestAtOnce is the most values of a variable that get their literals without a pause.
const largestAtOnce = 1 << 14

// An encoder translates a problem into a formula, a small job at a time.
type encoder struct {
	*Problem
	*sat.Solver
	judge *problem.Judge
	goal  *Goal
	size  int // allowed values of the variables that have a literal for each
	jobs  []job

	twins partition   // variables that have to be equal, such as copies, share their literals
	terms []*term     // by variable
	lits  [][]sat.Lit // by variable and place in Allowed

	allowance int  // literals left for the current piece; negative once it has proved too large
	encoded   int  // literals in all pieces
	crowded   bool // there are too many binary constraints to write any out
	scope     []int

	matrices   map[matrixKey]*matrix
	equalities map[[2]*term]sat.Lit
	graph      graph
	lazy       lazy
	totalling  *totalling // nil unless there is a proof to give
	integral
}

// A job calls do with each number from next up to count.
type job struct {
	next, count int
	do          func(i int)
}

func (e *encoder) later(count int, do func(i int)) {
	if count > 0 {
		e.jobs = append(e.jobs, job{count: count, do: do})
	}
}

func (e *encoder) work() {
	j := e.jobs[0]
	if e.jobs[0].next++; j.next+1 == j.count {
		e.jobs = e.jobs[1:]
	}
	e.Spend(8)
	j.do(j.next)
}

func (e *encoder) plan() {
	n, pairs := len(e.Domains), 0
	for x := range n {
		if e.count(x) == 0 {
			e.Add()
		}
	}
	e.twins = newPartition(n)
	for i := range e.Constraints {
		if c := &e.Constraints[i]; len(c.Scope) == 2 {
			x, y := c.Scope[0], c.Scope[1]
			if compares(c, problem.OpEq) && e.alike(x, y) {
				e.twins.merge(x, y)
			}
		}
	}
	e.classify()
	for i, c := range e.Constraints {
		if len(c.Scope) == 2 && e.methods[i] == byValues {
			pairs += e.count(c.Scope[0]) + e.count(c.Scope[1])
		}
	}
	e.crowded = pairs > largestEncoding
	e.terms, e.lits = make([]*term, n), make([][]sat.Lit, n)
	e.matrices, e.equalities = map[matrixKey]*matrix{}, map[[2]*term]sat.Lit{}
	e.later(n, e.variable)
	e.later(n, e.prefer)
	e.later(len(e.Quantities), e.quantity)
	e.later(len(e.Constraints), e.constraint)
	e.later(len(e.resources), e.resource)
	e.later(1, func(int) { e.planGraph() })
	if e.Linked {
		e.later(1, func(int) { e.later(1, e.planLinks) }) // after the conjuncts, which constraints put off
	}
}

func (e *encoder) variable(x int) {
	if twin := e.twins.first(x); twin != x {
		e.terms[x], e.lits[x], e.ints[x] = e.terms[twin], e.lits[twin], e.ints[twin]
		return
	}
	if e.bounded[x] {
		e.number(x)
		return
	}
	allowed := e.Allowed[x]
	places := make([]int, len(allowed))
	for i := range places {
		places[i] = i
	}
	value := func(place int) problem.Value { return e.Domains[x].At(allowed[place]) }
	if !e.Domains[x].IsRange() {
		slices.SortFunc(places, func(a, b int) int { return compare(value(a), value(b)) })
	}
	t := &term{values: make([]problem.Value, len(places)), is: make([]sat.Lit, len(places))}
	e.terms[x] = t
	if len(allowed) <= largestAtOnce {
		e.lits[x] = e.oneOf(len(allowed))
		for i, place := range places {
			t.values[i], t.is[i] = value(place), e.lits[x][place]
		}
		return
	}
	// A large domain is built a value at a time, before anything else. Its ladder makes exactly one hold.
	e.lits[x], t.atLeast = make([]sat.Lit, len(allowed)), append(make([]sat.Lit, 0, len(allowed)+1), sat.True)
	e.jobs = slices.Insert(e.jobs, 0, job{count: len(places), do: func(i int) {
		t.values[i], t.is[i] = value(places[i]), e.NewLit()
		e.lits[x][places[i]] = t.is[i]
		if t.atLeast = append(t.atLeast, sat.False); i+1 < len(places) {
			t.atLeast[i+1] = e.NewLit()
		}
		e.rung(t.is[i], t.atLeast[i], t.atLeast[i+1])
	}})
}

// takes returns the literal for variable x having the value at index v of its domain.
func (e *encoder) takes(x int, v int32) sat.Lit {
	if len(e.Allowed[x]) == e.Domains[x].Len() {
		return e.lits[x][v]
	}
	if place, allowed := slices.BinarySearch(e.Allowed[x], v); allowed {
		return e.lits[x][place]
	}
	return sat.False
}

func (e *encoder) preferred(x int) int32 {
	if e.goal.Preferred == nil {
		return e.Allowed[x][0]
	}
	return e.goal.Preferred[x]
}

func (e *encoder) prefer(x int) {
	switch {
	case !e.bounded[x]:
		e.Prefer(e.takes(x, e.preferred(x)))
	case e.goal.Preferred != nil:
		e.Want(e.ints[x], linear.Number(e.Domains[x], e.goal.Preferred[x]))
	}
}

func (e *encoder) allow(literals int) { e.allowance = literals }

// afford reports whether the current piece may grow by so many literals. After it has said no, the
// encoder's functions return placeholders, and nothing may be required of their results.
func (e *encoder) afford(literals int) bool {
	if e.allowance -= literals; e.allowance < 0 {
		return false
	}
	e.encoded += literals
	e.Spend(literals)
	return true
}

func (e *encoder) fits() bool { return e.allowance >= 0 }

// piece encodes some or all of constraint c, and leaves c to the judge if that is too large.
func (e *encoder) piece(c int, encode func()) {
	e.scope = e.Constraints[c].Scope
	e.allow(min(largestPiece, largestEncoding-e.encoded))
	if encode(); !e.fits() {
		e.leaveToJudge(c)
	}
}

func (e *encoder) constraint(c int) {
	constraint := &e.Constraints[c]
	e.scope = constraint.Scope
	switch scope := constraint.Scope; {
	case e.methods[c] == asTasks:
	case e.methods[c] == sparsely:
		e.sparse(c)
	case e.methods[c] == byBounds:
		e.bound(constraint.Relation)
	case len(scope) == 0:
		if e.judge.Violated(c, nil) {
			e.Add()
		}
	case compares(constraint, problem.OpNe): // see planGraph
	case len(scope) == 2 && e.crowded:
		e.leaveToJudge(c)
	case len(scope) == 2 && !compares(constraint, problem.OpEq) && e.Domains[scope[0]].Len()*e.Domains[scope[1]].Len() <= largestMatrix:
		e.piece(c, func() { e.binary(c) })
	default:
		e.piece(c, func() { e.relation(c) })
	}
}

func (e *encoder) bound(relation problem.Relation) {
	switch r := relation.(type) {
	case *problem.Expr:
		e.enforce(r)
	case *problem.NoOverlap:
		e.noOverlap(r)
	case *problem.Cumulative:
		e.cumulative(r)
	}
}

func (e *encoder) relation(c int) {
	switch r := e.Constraints[c].Relation.(type) {
	case *problem.Expr:
		e.require(c, r)
	case *problem.Table:
		e.table(r)
	case *problem.AllDifferent:
		if terms := e.definedTerms(r.Terms); e.fits() {
			e.allDifferent(terms, r.Except, true)
		}
	case *problem.Automaton:
		if terms := e.definedTerms(r.Terms); e.fits() {
			e.automaton(r, terms)
		}
	case *problem.Circuit:
		if terms := e.definedTerms(r.Terms); e.fits() {
			e.circuit(terms)
		}
	default:
		e.leaveToJudge(c)
	}
}

// definedTerms encodes expressions and requires each to be defined.
func (e *encoder) definedTerms(exprs []*problem.Expr) []*term {
	terms := make([]*term, len(exprs))
	for i, o := range e.operands(exprs) {
		if terms[i] = o.term; e.fits() {
			e.Add(o.defined)
		}
	}
	return terms
}

// compares reports whether c is just the given comparison of two variables.
func compares(c *problem.Constraint, op problem.Op) bool {
	x, ok := c.Relation.(*problem.Expr)
	return ok && len(c.Scope) == 2 && x.Op == op &&
		x.Args[0].Op == problem.OpVar && x.Args[1].Op == problem.OpVar && x.Args[0].Position != x.Args[1].Position
}
