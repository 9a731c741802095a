package native

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// maxConstraints leaves room for them beside the tree that they are read from.
const maxConstraints = yamltree.MaxNodes / 2

// A kind of constraint is marked by a key, and may take further keys beside name and scope.
type kind struct {
	key     string
	options []string
	read    func(r *reader, entry, body *node) (*shape, error)
}

var kinds = []kind{
	{"expression", nil, func(r *reader, _, body *node) (*shape, error) { return r.expression(body) }},
	{"all_different", []string{"except", "each"}, (*reader).allDifferent},
	{"allowed", nil, func(r *reader, entry, body *node) (*shape, error) { return r.table(entry, body, false) }},
	{"forbidden", nil, func(r *reader, entry, body *node) (*shape, error) { return r.table(entry, body, true) }},
	{"automaton", []string{"start", "final", "transitions", "each"}, (*reader).automaton},
	{"circuit", []string{"each"}, (*reader).circuit},
	{"no_overlap", []string{"lengths", "each"}, (*reader).noOverlap},
	{"cumulative", []string{"lengths", "heights", "capacity", "each"}, (*reader).cumulative},
}

// constraintKeys returns the keys that constraints of the given kinds can have.
func constraintKeys(kinds ...kind) []string {
	keys := []string{"name", "scope", "for", "if"}
	for _, k := range kinds {
		keys = append(append(keys, k.key), k.options...)
	}
	return keys
}

// A shape is what constraints share when they differ only in their variables.
type shape struct {
	relation problem.Relation
	size     int // operators and operands
	matches  []pyexpr.Match
}

// allConstraints reads private and shared constraints in the file's order, once every variable is known.
func (r *reader) allConstraints(root *node) error {
	r.expressions.Times = r.problem.HasTimes()
	for key, section := range yamltree.Entries(root) {
		switch key.Value {
		case "constraints":
			r.enter(nobody)
			if err := r.constraints(section, problem.Constraint{}); err != nil {
				return err
			}
		case "agents":
			private := problem.Constraint{Private: true}
			for _, entry := range yamltree.Entries(section) {
				r.enter(private.Owner)
				if err := r.constraints(yamltree.Get(entry, "constraints"), private); err != nil {
					return err
				}
				if err := r.uses(yamltree.Get(entry, "uses"), private.Owner); err != nil {
					return err
				}
				private.Owner++
			}
		}
	}
	return nil
}

// constraints reads a list of constraints that are known to whoever knows the template.
func (r *reader) constraints(list *node, template problem.Constraint) error {
	entries, err := yamltree.Items(list, "constraints", "constraints: [x != y]")
	if err != nil {
		return err
	}
	if len(r.problem.Constraints)+len(entries) > maxConstraints {
		return report.Errorf(list.Line, "use all_different or tables", "the file has more than the limit of %d constraints", maxConstraints)
	}
	r.problem.Constraints = slices.Grow(r.problem.Constraints, len(entries))
	return r.rules(entries, "constraints", func(entry *node) (err error) {
		r.expressions.Begin()
		c := template
		if c.Name, err = r.ruleName(entry); err != nil {
			return err
		}
		s, err := r.constraint(entry)
		if s == nil || err != nil {
			return err
		}
		c.Line, c.Relation, c.Scope = entry.Line, s.relation, slices.Clone(r.expressions.Scope())
		for _, m := range s.matches {
			r.warnings.IfOutside(c.Line, &r.problem.Variables[c.Scope[m.Position]], "is compared with", m.Value)
		}
		r.problem.Constraints = append(r.problem.Constraints, c)
		return nil
	})
}

// constraint returns nil for a rule that always holds.
func (r *reader) constraint(entry *node) (*shape, error) {
	if !yamltree.IsMap(entry) {
		return r.expression(entry)
	}
	marked := slices.IndexFunc(kinds, func(k kind) bool { return yamltree.Get(entry, k.key) != nil })
	if marked < 0 {
		if err := checkKeys(entry, "a constraint", constraintKeys(kinds...)); err != nil {
			return nil, err
		}
		return nil, report.Errorf(entry.Line, "add expression, all_different, allowed, forbidden, automaton, circuit, no_overlap or cumulative", "the constraint does not say what must hold")
	}
	k := kinds[marked]
	if err := checkKeys(entry, "a constraint with "+k.key, constraintKeys(k)); err != nil {
		return nil, err
	}
	if err := r.scope(yamltree.Get(entry, "scope")); err != nil {
		return nil, err
	}
	r.loops.each = yamltree.Get(entry, "each")
	return k.read(r, entry, yamltree.Get(entry, k.key))
}

// named returns the variable that a node names.
func (r *reader) named(name *node) (int, error) {
	x, declared := r.variables[name.Value]
	switch {
	case !yamltree.IsScalar(name):
		return 0, report.Errorf(name.Line, "put it in quotes", "a variable's name cannot be %s", yamltree.Describe(name))
	case !declared:
		return 0, r.unknownVariable(name.Line, name.Value)
	}
	return x, nil
}

func (r *reader) uses(list *node, user problem.AgentID) error {
	r.enter(nobody) // here an array means others' cells
	return r.eachVariable(list, "uses", func(x int, name *node) error {
		switch own := r.problem.Variables[x].Owner == user; {
		case own && name.Value == r.problem.Variables[x].Name:
			return report.Errorf(name.Line, "list only other agents' variables", "variable %.80q is the agent's own", name.Value)
		case !r.takesPart(user, x):
			r.problem.Agents[user].Uses = append(r.problem.Agents[user].Uses, x)
		}
		return nil
	})
}

func (r *reader) scope(list *node) error {
	return r.eachVariable(list, "scope", func(x int, name *node) error {
		if next := len(r.expressions.Scope()); r.expressions.Position(x) != next {
			return report.Errorf(name.Line, "name it once", "variable %.80q is in the scope twice", r.problem.Variables[x].Name)
		}
		return nil
	})
}

func (r *reader) unknownVariable(line int, name string) error {
	return report.UnknownVariable(line, name, r.problem.Variables, "declare it under an agent's variables")
}

// locate puts an error from the text of an expression at its line.
func (r *reader) locate(err error, n *node) error {
	var unknown *pyexpr.UnknownNameError
	var fault *problem.Error
	switch {
	case errors.As(err, &fault) && (fault.File != "" || fault.Line != 0): // it is in a table
		return err
	case fault != nil:
		return report.Errorf(n.Line, fault.Fix, "%s, in %s", fault.Cause, yamltree.Describe(n))
	case !errors.As(err, &unknown):
		return err
	}
	fail := func(fix string) error { return report.Errorf(n.Line, fix, "unknown variable %.80q", unknown.Name) }
	if fix := report.QuoteHint(unknown.Name, r.problem.Variables, r.expressions.Scope()); fix != "" {
		return fail(fix)
	}
	if r.expressions.Looping() || r.expressions.Mentions(n.Value, false) {
		if fix := r.templateHint(unknown.Name); fix != "" {
			return fail(fix)
		}
	}
	if unknown.Name == "true" || unknown.Name == "false" {
		return fail("write True or False, with a capital")
	}
	for _, x := range r.problem.Variables {
		if !pyexpr.IsBare(x.Name) && strings.Contains(x.Name, unknown.Name) && strings.Contains(n.Value, x.Name) {
			return fail(fmt.Sprintf("to mean the variable, write var(%.80q)", x.Name))
		}
	}
	names := slices.Concat(slices.Sorted(maps.Keys(r.arrays)), r.domainNames, r.tableNames())
	if fix := report.DidYouMean(unknown.Name, names, ""); fix != "" && (len(r.arrays) > 0 || len(r.problem.Variables) == 0) {
		return fail(fix)
	}
	return r.unknownVariable(n.Line, unknown.Name)
}

func (r *reader) scan(n *node) error {
	if !yamltree.IsScalar(n) || yamltree.IsNull(n) {
		return report.Errorf(n.Line, "write one like x != y, in quotes if it starts with a bracket", "an expression cannot be %s", yamltree.Describe(n))
	}
	if err := r.expressions.Scan(n.Value); err != nil {
		return r.locate(err, n)
	}
	return nil
}

// compile finishes the expression that scan has read from n.
func (r *reader) compile(n *node, condition bool) (*problem.Expr, error) {
	term, err := r.expressions.Expression()
	if err != nil {
		return nil, r.locate(err, n)
	}
	e, err := r.expressions.Compile(term, condition)
	if err != nil {
		return nil, r.locate(err, n)
	}
	return e, nil
}

func (r *reader) expression(n *node) (s *shape, err error) {
	plain, err := r.plainly(n, func() (err error) {
		s, err = r.plainExpression(n)
		return err
	})
	if !plain {
		return r.unrolledRule(n)
	}
	return s, err
}

func (r *reader) plainExpression(n *node) (*shape, error) {
	if err := r.scan(n); err != nil {
		return nil, err
	}
	if s := r.shapes[string(r.expressions.Shape())]; s != nil {
		if err := r.expressions.Spend(s.size); err != nil {
			return nil, r.locate(err, n)
		}
		return s, nil
	}
	e, err := r.compile(n, true)
	if err != nil {
		return nil, err
	}
	if r.expressions.IsString() {
		return nil, report.Errorf(n.Line, "remove the inner quotes", "the constraint is just a string, which tests nothing")
	}
	s := &shape{relation: e, size: pyexpr.Size(e), matches: pyexpr.Matches(nil, e)}
	r.shapes[string(r.expressions.Shape())] = s
	return s, nil
}

// share returns the shape that was first given for a key. Keys start with the kind's name, which
// no expression's does.
func (r *reader) share(key []byte, relation problem.Relation) *shape {
	if r.shapes[string(key)] == nil {
		r.shapes[string(key)] = &shape{relation: relation}
	}
	return r.shapes[string(key)]
}
