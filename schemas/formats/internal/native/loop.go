package native

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// What a turn of a loop is charged beside its expressions, so that the budget bounds time and memory alike.
const (
	stepsPerTurn = 10
	stepsPerCell = 40
	stepsPerRule = 60
	stepsPerItem = 8 // of a list that is read again at each turn
)

// loops is what a reader keeps so that a turn of a loop reads nothing twice.
type loops struct {
	templates map[templateKey]*pyexpr.Template
	mentions  map[*node]bool // whether it names an index of the loops around it
	domains   map[*node]*problem.Domain
	each      *node // the loop over the terms of the constraint at hand, or nil
}

type templateKey struct {
	text string
	loop bool
}

func newLoops() loops {
	return loops{templates: map[templateKey]*pyexpr.Template{}, mentions: map[*node]bool{}, domains: map[*node]*problem.Domain{}}
}

// without returns a map less some keys.
func without(n *node, keys ...string) *node {
	rest := &node{Kind: n.Kind, Line: n.Line}
	for key, value := range yamltree.Entries(n) {
		if !slices.Contains(keys, key.Value) {
			rest.Content = append(rest.Content, key, value)
		}
	}
	return rest
}

func (r *reader) spend(steps int, n *node) error {
	err := r.expressions.Spend(steps)
	if fault, ok := errors.AsType[*problem.Error](err); ok {
		fault.Line = n.Line
	}
	return err
}

func (r *reader) template(n *node, loop bool) (t *pyexpr.Template, err error) {
	if !yamltree.IsScalar(n) || yamltree.IsNull(n) {
		return nil, report.Errorf(n.Line, "write one like x != y, in quotes if it starts with a bracket", "an expression cannot be %s", yamltree.Describe(n))
	}
	key := templateKey{n.Value, loop}
	if t = r.loops.templates[key]; t != nil {
		return t, r.spend(len(n.Value)/64, n)
	}
	if loop {
		t, err = r.expressions.Loop(n.Value)
	} else {
		t, err = r.expressions.Template(n.Value)
	}
	if err != nil {
		return nil, r.locate(err, n)
	}
	r.loops.templates[key] = t
	return t, nil
}

// loop calls visit for each turn of the clauses in n.
func (r *reader) loop(n *node, visit func() error) error {
	if yamltree.IsList(n) && len(n.Content) > 0 && !slices.ContainsFunc(n.Content, func(clause *node) bool { return !yamltree.IsScalar(clause) }) {
		var clauses []string
		for _, clause := range n.Content {
			clauses = append(clauses, clause.Value)
		}
		n = yamltree.Scalar(n.Line, strings.Join(clauses, ", "), false)
	}
	if !yamltree.IsScalar(n) || yamltree.IsNull(n) {
		return report.Errorf(n.Line, "write it like n in nurses, d in days", "a loop cannot be %s", yamltree.Describe(n))
	}
	t, err := r.template(n, true)
	if err != nil {
		return err
	}
	own, err := r.expressions.Each(t, visit)
	if own != nil {
		return r.locate(own, n)
	}
	return err
}

// repeat calls read with an entry: once, or if it has a for, at each turn that passes its if and without those keys.
func (r *reader) repeat(entry *node, read func(*node) error) error {
	loop, condition := yamltree.Get(entry, "for"), yamltree.Get(entry, "if")
	switch {
	case loop == nil && condition != nil:
		return report.Errorf(condition.Line, "add for, or for a condition on variables write: b if a else True", "an if needs a for, whose turns it chooses among")
	case loop == nil:
		return read(entry)
	}
	body := without(entry, "for", "if")
	for key, value := range yamltree.Entries(body) {
		if yamltree.IsNull(value) && strings.Contains(key.Value, " in ") {
			return report.Errorf(key.Line, "put the loop in quotes, or write for in place of the comma", "inside { }, a comma ends the loop before %.60q", key.Value)
		}
	}
	var test *pyexpr.Template
	if condition != nil {
		var err error
		if test, err = r.template(condition, false); err != nil {
			return err
		}
	}
	steps := stepsPerTurn + stepsPerItem*itemsIn(without(body, "allowed", "forbidden", "table", "domain", "constraints", "costs"))
	return r.loop(loop, func() error {
		if test != nil {
			if holds, err := r.expressions.Holds(test); err != nil || !holds {
				return r.locate(err, condition)
			}
		}
		if err := r.spend(steps, loop); err != nil {
			return err
		}
		return read(body)
	})
}

// itemsIn counts the items of the lists in n.
func itemsIn(n *node) (items int) {
	for _, child := range n.Content {
		if items += itemsIn(child); yamltree.IsList(n) {
			items++
		}
	}
	return items
}

// rules calls read with each of the entries under key, unrolling their loops. A loop may hold a list under that key again.
func (r *reader) rules(entries []*node, key string, read func(*node) error) error {
	for _, entry := range entries {
		if err := r.repeat(entry, func(body *node) error {
			group := yamltree.Get(body, key)
			if group == nil || body == entry {
				if r.expressions.Looping() {
					if err := r.spend(stepsPerRule, entry); err != nil {
						return err
					}
				}
				return read(body)
			}
			inner, err := yamltree.Items(group, key, key+": [x != y]")
			if err == nil {
				err = checkKeys(body, "a loop with "+key, []string{"for", "if", key})
			}
			for i := 0; i < len(inner) && err == nil; i++ {
				if err = r.spend(stepsPerTurn+stepsPerItem*itemsIn(without(inner[i], "allowed", "forbidden", "table", key)), inner[i]); err == nil {
					err = r.rules(inner[i:i+1], key, read)
				}
			}
			return err
		}); err != nil {
			return err
		}
	}
	return nil
}

// ruleName returns an entry's name with the indices of the loops around it.
func (r *reader) ruleName(entry *node) (string, error) {
	name, err := label(entry, "name")
	if name == "" || !r.expressions.Looping() {
		return name, err
	}
	name += r.expressions.Subscripts()
	return name, r.spend(len(name)/16, entry)
}

// atIndices adds to an error the indices at which it was met.
func (r *reader) atIndices(err error) error {
	if fault, ok := errors.AsType[*problem.Error](err); ok && fault.File == "" {
		if where := r.expressions.Where(); where != "" {
			fault.Cause += ", where " + where
		}
	}
	return err
}

// plainly tries read on the expression in n, and reports false if that is a template instead. Only one that fails
// as a plain expression can be, so no file changes its meaning by naming a domain like a local name.
func (r *reader) plainly(n *node, read func() error) (plain bool, err error) {
	if r.expressions.Looping() {
		return false, nil
	}
	if err = read(); err != nil && yamltree.IsScalar(n) && !yamltree.IsNull(n) && r.expressions.NeedsTemplate() {
		return false, nil
	}
	return true, err
}

// unroll returns the value of the template in n.
func (r *reader) unroll(n *node) (*pyexpr.Term, error) {
	t, err := r.template(n, false)
	if err != nil {
		return nil, err
	}
	term, err := r.expressions.Unroll(t)
	return term, r.locate(err, n)
}

// unrollAll returns the items of the template in n, and whether it is a list.
func (r *reader) unrollAll(n *node) ([]*pyexpr.Term, bool, error) {
	t, err := r.template(n, false)
	if err != nil {
		return nil, false, err
	}
	terms, several, err := r.expressions.UnrollAll(t)
	return terms, several, r.locate(err, n)
}

// unrolledRule reads a constraint from a template. It returns nil for one that always holds.
func (r *reader) unrolledRule(n *node) (*shape, error) {
	term, err := r.unroll(n)
	if err != nil {
		return nil, err
	}
	if v, fixed := term.Constant(); fixed && v.IsText() {
		return nil, report.Errorf(n.Line, "compare it with something", "the constraint is just the string %.60s, which tests nothing", v.Quoted())
	}
	var e *problem.Expr
	if term, err = pyexpr.Decidable(term); err == nil {
		e, err = r.expressions.CompileUnrolled(term, true)
	}
	if err != nil {
		return nil, r.locate(err, n)
	}
	if e.Op == problem.OpConst && e.Value != problem.Int(0) {
		return nil, nil
	}
	if len(r.expressions.Scope()) == 0 && e.Op == problem.OpConst {
		r.warnings.Add(func() *problem.Error {
			fault := report.Errorf(n.Line, "", "the constraint fails whatever the variables are")
			_ = r.atIndices(fault) // it changes the fault in place
			return fault
		})
	}
	s := r.shapes[string(r.expressions.Shape())]
	if s == nil {
		s = &shape{relation: e, matches: pyexpr.Matches(nil, e)}
		r.shapes[string(r.expressions.Shape())] = s
	}
	return s, nil
}

// unrolledTerms appends the terms that a template stands for, and reports whether it is a list.
func (r *reader) unrolledTerms(terms []*problem.Expr, n *node) ([]*problem.Expr, bool, error) {
	items, several, err := r.unrollAll(n)
	for i := 0; i < len(items) && err == nil; i++ {
		var e *problem.Expr
		e, err = r.expressions.CompileUnrolled(items[i], false)
		terms, err = append(terms, e), r.locate(err, n)
	}
	return terms, several, err
}

// variablesIn returns the variables that a node names: one, or the cells of a template.
func (r *reader) variablesIn(n *node) ([]int, error) {
	if _, declared := r.variables[n.Value]; !yamltree.IsScalar(n) || !r.namesIndex(n) && (declared || !r.expressions.Mentions(n.Value, false)) {
		x, err := r.named(n)
		return []int{x}, err
	}
	terms, _, err := r.unrollAll(n)
	variables := make([]int, len(terms))
	for i, term := range terms {
		var isCell bool
		if variables[i], isCell = term.Cell(); !isCell {
			return nil, report.Errorf(n.Line, "name variables, or cells such as x[i] for i in 1..3", "%s is not a variable", yamltree.Describe(n))
		}
	}
	return variables, err
}

// eachVariable visits the variables that a list, or one template, names.
func (r *reader) eachVariable(list *node, key string, visit func(x int, n *node) error) error {
	names := []*node{list}
	if !yamltree.IsScalar(list) || yamltree.IsNull(list) || !r.expressions.Mentions(list.Value, false) {
		var err error
		if names, err = yamltree.Items(list, key, key+": [x, y]"); err != nil {
			return err
		}
	}
	for _, name := range names {
		variables, err := r.variablesIn(name)
		for i := 0; i < len(variables) && err == nil; i++ {
			err = visit(variables[i], name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) namesIndex(n *node) bool {
	if !r.expressions.Looping() || !yamltree.IsScalar(n) {
		return false
	}
	// An alias can put one node under two loops, so only a yes is kept: a template reads any other text too.
	// With the budget spent, it is the template that says so.
	if !r.loops.mentions[n] && (r.expressions.Spend(len(n.Value)/2) != nil || r.expressions.Mentions(strings.ReplaceAll(n.Value, "..", " + "), true)) {
		r.loops.mentions[n] = true
	}
	return r.loops.mentions[n]
}

// templateHint returns the fix for an unknown name in a template, or "".
func (r *reader) templateHint(name string) string {
	for _, d := range r.interned {
		if _, isValue := d.Index(problem.Text(name)); isValue {
			return fmt.Sprintf("to mean the value, put it in quotes: %.80q", name)
		}
	}
	if r.arrays[name] != 0 {
		return "an array can be used only in constraints, costs and shares"
	}
	if r.expressions.Looping() && utf8.RuneCountInString(name) <= 2 {
		return "if it is an index, add it to the for"
	}
	return report.DidYouMean(name, slices.Concat(r.domainNames, r.tableNames(), r.expressions.Arrays()), "")
}
