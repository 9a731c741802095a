package native

import (
	"fmt"
	"slices"
	"time"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// A translation carries the constraints and costs of a problem between two forms. In a file they have
// times as strings, and functions such as weekday. In the model they have only integers and arithmetic.
type translation struct {
	variables []problem.Variable
	reader    *reader // nil when writing
	relations map[use[problem.Relation]]problem.Relation
	functions map[use[problem.Function]]problem.Function

	// Of the constraint or cost at hand:
	scope []int
	zone  *time.Location // its owner's, if it is private and that states one
	line  int
	types map[*problem.Expr]timeType
	err   error
}

// A use is a relation or a function with all that its translation depends on.
type use[T comparable] struct {
	what  T
	where string
}

func newTranslation(p *problem.Problem, r *reader) *translation {
	return &translation{variables: p.Variables, reader: r, relations: map[use[problem.Relation]]problem.Relation{}, functions: map[use[problem.Function]]problem.Function{}}
}

// restateTimes puts all that has been read in the model's form.
func (r *reader) restateTimes(*node) error {
	if !r.problem.HasTimes() {
		return nil
	}
	t := newTranslation(&r.problem, r)
	t.all(&r.problem)
	return t.err
}

// withTimes returns a valid problem in a file's form, which only a writer can use.
func withTimes(p *problem.Problem) *problem.Problem {
	if !p.HasTimes() {
		return p
	}
	spoken := *p
	spoken.Constraints, spoken.Costs = slices.Clone(p.Constraints), slices.Clone(p.Costs)
	newTranslation(p, nil).all(&spoken)
	return &spoken
}

func (t *translation) all(p *problem.Problem) {
	for i := 0; i < len(p.Constraints) && t.err == nil; i++ {
		t.constraint(&p.Constraints[i])
	}
	for i := 0; i < len(p.Costs) && t.err == nil; i++ {
		c := &p.Costs[i]
		c.Function = translated(t.functions, c.Function, t.begin(c.Scope, c.Private, c.Owner, c.Line), t.function)
	}
}

func (t *translation) constraint(c *problem.Constraint) {
	if where := t.begin(c.Scope, c.Private, c.Owner, c.Line); t.reader != nil || t.hasTimes() {
		c.Relation = translated(t.relations, c.Relation, where, t.relation)
	}
}

func translated[T comparable](known map[use[T]]T, what T, where string, translate func(T) T) T {
	key := use[T]{what, where}
	if _, done := known[key]; !done {
		known[key] = translate(what)
	}
	return known[key]
}

// begin turns to a constraint or a cost, and returns what sets it apart from others of its shape.
func (t *translation) begin(scope []int, private bool, owner problem.AgentID, line int) string {
	if t.scope, t.zone, t.line, t.types = scope, nil, line, nil; private && t.reader != nil {
		t.zone = t.reader.times.zones[owner]
	}
	where := fmt.Appendf(nil, "%p", t.zone)
	for _, x := range scope {
		where = fmt.Appendf(where, " %p %d", t.variables[x].Domain, t.variables[x].Lasts)
	}
	return string(where)
}

func (t *translation) variable(position int) *problem.Variable {
	return &t.variables[t.scope[position]]
}

func (t *translation) hasTimes() bool {
	return slices.ContainsFunc(t.scope, func(x int) bool { return t.variables[x].Domain.Zone() != nil })
}

func (t *translation) fail(fix, format string, args ...any) {
	if t.err == nil {
		t.err = report.Errorf(t.line, fix, format, args...)
	}
}

func (t *translation) relation(relation problem.Relation) problem.Relation {
	switch r := relation.(type) {
	case *problem.Expr:
		return t.term(r)
	case *problem.Table:
		if t.hasTimes() {
			return &problem.Table{Forbidden: r.Forbidden, Cells: t.cells(r.Cells)}
		}
	case *problem.AllDifferent:
		terms, of := t.terms(r.Terms)
		except := slices.Clone(r.Except)
		for i, v := range except {
			except[i] = t.literal(v, of, equalled)
		}
		return &problem.AllDifferent{Terms: terms, Except: except}
	case *problem.Automaton:
		terms, of := t.terms(r.Terms)
		steps := slices.Clone(r.Transitions)
		for i, step := range steps {
			steps[i].On = t.literal(step.On, of, equalled)
		}
		return &problem.Automaton{Terms: terms, States: r.States, Final: r.Final, Transitions: steps}
	case *problem.Circuit:
		return &problem.Circuit{Terms: t.each(r.Terms)}
	case *problem.NoOverlap:
		starts, _ := t.terms(r.Starts)
		return &problem.NoOverlap{Starts: starts, Lengths: t.each(r.Lengths)}
	case *problem.Cumulative:
		starts, _ := t.terms(r.Starts)
		return &problem.Cumulative{Starts: starts, Lengths: t.each(r.Lengths), Heights: t.each(r.Heights), Capacity: t.term(r.Capacity)}
	}
	return relation
}

func (t *translation) function(function problem.Function) problem.Function {
	switch f := function.(type) {
	case *problem.Expr:
		return t.term(f)
	case *problem.CostTable:
		if t.hasTimes() {
			return &problem.CostTable{Cells: t.cells(f.Cells), Costs: f.Costs, Default: f.Default}
		}
	}
	return function
}

func (t *translation) cells(cells []problem.Value) []problem.Value {
	cells = slices.Clone(cells)
	for i, v := range cells {
		x := t.variable(i % len(t.scope))
		if x.Domain.Zone() == nil || v == problem.Wildcard() {
			continue
		}
		place := equalled
		if _, declared := x.Domain.Find(v); declared { // as a date is, in a domain of days
			place = ordered
		}
		cells[i] = t.literal(v, timeType{unit: instantUnit, zone: x.Domain.Zone()}, place)
		t.warnIfOutside(x, "has a row with", cells[i])
	}
	return cells
}

func (t *translation) warnIfOutside(x *problem.Variable, verb string, v problem.Value) {
	if _, declared := x.Domain.Index(v); !declared && t.reader != nil && x.Domain.Zone() != nil {
		t.reader.warnings.Add(func() *problem.Error {
			return report.Errorf(t.line, nearestTime(x.Domain, v), "variable %.80q %s %s, which is not in its domain", x.Name, verb, x.Domain.Show(v))
		})
	}
}

func (t *translation) term(e *problem.Expr) *problem.Expr {
	terms, _ := t.terms([]*problem.Expr{e})
	return terms[0]
}

func (t *translation) each(terms []*problem.Expr) []*problem.Expr {
	result := make([]*problem.Expr, len(terms))
	for i, e := range terms {
		result[i] = t.term(e)
	}
	return result
}

// terms translates expressions that are compared with one another, and returns their type.
func (t *translation) terms(terms []*problem.Expr) ([]*problem.Expr, timeType) {
	terms = slices.Clone(terms)
	for i := 0; i < len(terms) && t.reader == nil; i++ {
		terms[i] = t.raise(terms[i])
	}
	of := t.common(terms)
	for i := range terms {
		if terms[i] = t.literals(terms[i], of, ordered); t.reader == nil {
			continue
		}
		terms[i] = t.lower(terms[i])
		for _, m := range pyexpr.Matches(nil, terms[i]) {
			t.warnIfOutside(t.variable(m.Position), "is compared with", m.Value)
		}
	}
	return terms, of
}

// ownLengths returns how long each task lasts, or nil unless each is a variable of times.
func (r *reader) ownLengths(starts []*problem.Expr) (lengths []*problem.Expr) {
	for _, start := range starts {
		if start.Op != problem.OpVar || r.problem.Variables[r.expressions.Scope()[start.Position]].Domain.Zone() == nil {
			return nil
		}
		lengths = append(lengths, problem.Apply(pyexpr.OpLasts, start))
	}
	return lengths
}
