package strong

import (
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/sat"
	"github.com/parley-csp/parley/schemas/problem"
)

// A variable is held by its values, with a literal for each, by its bounds, or both ways. These sizes
// of domain decide which.
const (
	fewValues  = 64      // beyond this, order and sums are better left to bounds
	manyValues = 1 << 12 // and beyond this, everything that can be
)

// A method is how a constraint is encoded.
type method uint8

const (
	byValues method = iota
	byBounds
	asTasks  // it is part of a resource that was recognised, which replaces it
	sparsely // it is no arithmetic, and has a variable that is too large for a literal a value
)

// integral is the side of the encoding that works with bounds.
type integral struct {
	ranger  linear.Ranger
	methods []method  // by constraint
	bounded []bool    // by variable
	valued  []bool    // by variable
	ints    []sat.Int // by variable that is bounded, and then by quantity
	forms   []form    // by quantity that has an expression

	tests       map[string]sat.Lit // inequalities that have a literal
	differences map[sat.Int]*difference
	resources   []resource
	relaxation  relaxation
	summed      map[sat.Int]bool // the integers that it has
	linked      []linkedValue
}

// count returns how many values variable x is allowed.
func (p *Problem) count(x int) (n int) {
	if p.Ranges == nil {
		return len(p.Allowed[x])
	}
	for _, r := range p.Ranges[x] {
		n += int(r.Last-r.First) + 1
	}
	return n
}

// alike reports whether two variables have the same declared and allowed values.
func (p *Problem) alike(x, y int) bool {
	if p.Ranges != nil {
		return p.Domains[x] == p.Domains[y] && slices.Equal(p.Ranges[x], p.Ranges[y])
	}
	return p.Domains[x] == p.Domains[y] && slices.Equal(p.Allowed[x], p.Allowed[y])
}

// listed returns the indices that variable x is allowed.
func (p *Problem) listed(x int) []int32 {
	if p.Ranges == nil {
		return p.Allowed[x]
	}
	var allowed []int32
	for _, r := range p.Ranges[x] {
		for v := r.First; v <= r.Last; v++ {
			allowed = append(allowed, v)
		}
	}
	return allowed
}

// spans returns the numbers that variable x is allowed.
func (p *Problem) spans(x int) []linear.Span {
	if p.Ranges != nil {
		return linear.Spans(p.Domains[x], p.Ranges[x])
	}
	return linear.Spans(p.Domains[x], (&problem.Part{Allowed: p.Allowed}).AllowedRanges(x))
}

// classify chooses how to hold each variable and to encode each constraint.
func (e *encoder) classify() {
	n := len(e.Domains)
	e.methods, e.bounded, e.valued = make([]method, len(e.Constraints)), make([]bool, n), make([]bool, n)
	e.ranger.Domains, e.ints = e.Domains, make([]sat.Int, n+len(e.Quantities))
	e.forms = make([]form, len(e.Quantities))
	e.tests, e.differences = map[string]sat.Lit{}, map[sat.Int]*difference{}
	if !e.ByValue && !e.Refuted() {
		e.recognise()
	}
	mark := func(flags []bool, variables []int) {
		for _, x := range variables {
			flags[e.twins.first(x)] = true
		}
	}
	mark(e.bounded, e.Exposed)
	for _, q := range e.Quantities {
		if q.Expr != nil {
			linear.EachVariable(q.Expr, func(position int) { mark(e.bounded, q.Scope[position:position+1]) })
		}
	}
	shapes := make([]shape, len(e.Constraints))
	for c := range e.Constraints {
		if e.methods[c] == byValues {
			shapes[c] = e.shapeOf(&e.Constraints[c])
			e.methods[c] = shapes[c].method()
		}
		if e.methods[c] != byValues {
			mark(e.bounded, e.Constraints[c].Scope)
		}
	}
	for c, constraint := range e.Constraints {
		if e.methods[c] != byValues {
			continue
		}
		// Bounds lose nothing on these, so they are not worth a second encoding of their variables.
		if shapes[c].arithmetic && !shapes[c].equates && !slices.ContainsFunc(constraint.Scope, func(x int) bool { return !e.bounded[e.twins.first(x)] }) {
			e.methods[c] = byBounds
		} else {
			mark(e.valued, constraint.Scope)
		}
	}
	for x := range n {
		first := e.twins.first(x)
		e.valued[first] = e.valued[first] || e.goal.Costs != nil
		e.bounded[x] = e.bounded[first] || !e.ByValue && !e.valued[first] && e.count(x) > manyValues
		if e.valued[x] = e.valued[first] || !e.bounded[x]; e.valued[x] {
			e.size += e.count(x)
		}
	}
	if e.Ranges != nil {
		e.Allowed = make([][]int32, n)
		for x := range n {
			if e.valued[x] && e.size <= mostValues {
				e.Allowed[x] = e.listed(x)
			}
		}
	}
}

// A shape is what matters about a constraint in choosing its encoding.
type shape struct {
	arithmetic bool // bounds can express it
	schedules  bool
	equates    bool // it has == or != between variables, where values see holes that bounds do not
	differs    bool // it has != between variables
	longest    int  // the most addends in one comparison
	largest    int  // the most values of one variable
}

func (e *encoder) shapeOf(c *problem.Constraint) shape {
	var s shape
	arithmetic := func(terms ...*problem.Expr) bool {
		return !slices.ContainsFunc(terms, func(x *problem.Expr) bool {
			span, ok := e.ranger.Span(x, c.Scope)
			return !ok || span.Magnitude() > linear.Largest>>2
		})
	}
	switch r := c.Relation.(type) {
	case *problem.NoOverlap:
		s.schedules = arithmetic(r.Starts...) && arithmetic(r.Lengths...)
	case *problem.Cumulative:
		s.schedules = arithmetic(r.Starts...) && arithmetic(r.Lengths...) && arithmetic(r.Heights...) && arithmetic(r.Capacity, problem.Apply(problem.OpAdd, r.Heights...))
	}
	if e.ByValue || len(c.Scope) == 0 {
		return s
	}
	for _, x := range c.Scope {
		s.largest = max(s.largest, e.count(x))
	}
	if x, isExpr := c.Relation.(*problem.Expr); isExpr && (!compares(c, problem.OpNe) || s.largest > manyValues) && arithmetic(x) {
		s.arithmetic = true
		s.examine(x)
	}
	return s
}

func (s *shape) examine(x *problem.Expr) {
	if linear.IsTest(x) {
		return
	}
	if linear.IsComparison(x.Op) {
		sum, _ := linear.Flatten(x.Args[0], x.Args[1])
		s.longest = max(s.longest, len(sum.Addends))
	}
	s.equates = s.equates || x.Op == problem.OpEq || x.Op == problem.OpNe || x.Op == problem.OpIn
	s.differs = s.differs || x.Op == problem.OpNe
	for _, arg := range x.Args {
		s.examine(arg)
	}
}

func (s *shape) method() method {
	const longSum = 4
	switch {
	case s.schedules:
		return byBounds
	case !s.arithmetic && s.largest > largestAtOnce:
		return sparsely
	case !s.arithmetic:
		return byValues
	case s.largest > manyValues, s.longest >= longSum, s.largest > fewValues && !s.differs:
		return byBounds
	default:
		return byValues
	}
}

// number makes the integer of a bounded variable and, if it is valued too, its term out of that.
func (e *encoder) number(x int) {
	e.ints[x] = e.NewInt(e.spans(x)...)
	e.Spend(len(e.Allowed[x]) / 4)
	if !e.valued[x] {
		return
	}
	d, allowed := e.Domains[x], e.Allowed[x]
	t := &term{}
	for _, v := range allowed {
		e.lits[x], t.values = append(e.lits[x], e.Equals(e.ints[x], linear.Number(d, v))), append(t.values, d.At(v))
	}
	slices.SortFunc(t.values, compare)
	for _, value := range t.values {
		v, _ := d.Index(value)
		t.is = append(t.is, e.takes(x, v))
		if !d.HasText() {
			t.atLeast = append(t.atLeast, e.AtLeast(e.ints[x], value.Int()))
		}
	}
	if e.terms[x] = t; !d.HasText() {
		t.atLeast = append(t.atLeast, sat.False)
	}
}

// quantity makes the integer of the quantity with the given place.
func (e *encoder) quantity(i int) {
	q := &e.Quantities[i]
	x := e.NewInt(q.Span)
	if e.ints[len(e.Domains)+i] = x; q.Expr != nil {
		e.scope = q.Scope
		e.forms[i] = e.formOf(q.Expr, nil)
		e.equate(sat.True, e.forms[i].plus(-1, x))
	}
}

// is returns the literal for variable x having a value, however x is held.
func (e *encoder) is(x int, value problem.Value) sat.Lit {
	switch v, declared := e.Domains[x].Index(value); {
	case !declared:
		return sat.False
	case e.bounded[x]:
		return e.Equals(e.ints[x], linear.Number(e.Domains[x], v))
	default:
		return e.takes(x, v)
	}
}

// fixed returns the index of the value of a bounded variable, or false while it has none.
func (e *encoder) fixed(x int) (int32, bool) {
	v, _ := linear.Index(e.Domains[x], e.Low(e.ints[x]))
	return v, e.Low(e.ints[x]) == e.High(e.ints[x])
}
