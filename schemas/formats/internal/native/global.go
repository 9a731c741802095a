package native

import (
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// terms reads a list in which each item is a variable's name or else an expression, or one expression that is
// a list. It also returns the start of a key for sharing the relation.
func (r *reader) terms(list *node, kind string) ([]*problem.Expr, []byte, error) {
	notList := func() error {
		return report.Errorf(list.Line, "write it like "+kind+": [x, y, z], or x[i] for i in 1..3", "%s must be a list, but is %s", kind, yamltree.Describe(list))
	}
	if yamltree.IsMap(list) || yamltree.IsNull(list) {
		return nil, nil, notList()
	}
	terms, several, err := r.column(list)
	if err == nil && !several {
		err = notList()
	}
	return terms, fmt.Appendf(nil, "%s %q ", kind, r.expressions.Shape()), err
}

// column reads terms, at each turn if the constraint has an each. It reports whether they are a list.
func (r *reader) column(n *node) (terms []*problem.Expr, several bool, err error) {
	terms = []*problem.Expr{}
	read := func() (err error) {
		for _, item := range oneOrMore(n) {
			if terms, several, err = r.appendTerms(terms, item); err != nil {
				return err
			}
		}
		return nil
	}
	if r.loops.each != nil {
		err = r.loop(r.loops.each, read)
	} else {
		err = read()
	}
	return terms, several || yamltree.IsList(n) || r.loops.each != nil, err
}

// appendTerms adds the term in an item, or all of them if it reports that the item is a list.
func (r *reader) appendTerms(terms []*problem.Expr, item *node) (_ []*problem.Expr, several bool, err error) {
	if x, named := r.variables[item.Value]; named && yamltree.IsScalar(item) && !r.namesIndex(item) {
		if r.expressions.Looping() {
			err = r.spend(stepsPerItem, item)
		}
		return append(terms, problem.Var(r.expressions.Variable(x))), false, err
	}
	var e *problem.Expr
	plain, err := r.plainly(item, func() (err error) {
		if err = r.scan(item); err == nil {
			e, err = r.compile(item, false)
		}
		return err
	})
	if !plain {
		return r.unrolledTerms(terms, item)
	}
	return append(terms, e), false, err
}

func (r *reader) term(item *node) (*problem.Expr, error) {
	terms, several, err := r.appendTerms(nil, item)
	if err != nil {
		return nil, err
	}
	if several {
		return nil, report.Errorf(item.Line, "give one number or variable", "%s is a list where one term is needed", yamltree.Describe(item))
	}
	return terms[0], nil
}

func (r *reader) allDifferent(entry, body *node) (*shape, error) {
	terms, key, err := r.terms(body, "all_different")
	if err != nil {
		return nil, err
	}
	items, err := yamltree.Items(yamltree.Get(entry, "except"), "except", "except: [0]")
	if err != nil {
		return nil, err
	}
	except, err := values(items)
	if err != nil {
		return nil, err
	}
	return r.share(appendKey(key, except...), &problem.AllDifferent{Terms: terms, Except: except}), nil
}

func (r *reader) circuit(_, body *node) (*shape, error) {
	terms, key, err := r.terms(body, "circuit")
	if err != nil {
		return nil, err
	}
	return r.share(key, &problem.Circuit{Terms: terms}), nil
}

func (r *reader) automaton(entry, body *node) (*shape, error) {
	const example = "start: a, final: [b], transitions: [[a, 1, b]]"
	terms, key, err := r.terms(body, "automaton")
	if err != nil {
		return nil, err
	}
	start, final, transitions := yamltree.Get(entry, "start"), yamltree.Get(entry, "final"), yamltree.Get(entry, "transitions")
	if !yamltree.IsScalar(start) || !yamltree.IsList(final) || !yamltree.IsList(transitions) {
		return nil, report.Errorf(entry.Line, "write them like "+example, "an automaton needs a start state, a list of final states and a list of transitions")
	}
	states, names := map[string]int{start.Value: 0}, []string{start.Value}
	state := func(n *node) int {
		if _, known := states[n.Value]; !known {
			states[n.Value], names = len(names), append(names, n.Value)
		}
		return states[n.Value]
	}
	a := &problem.Automaton{Terms: terms}
	for _, row := range transitions.Content {
		if !yamltree.IsList(row) || len(row.Content) != 3 || slices.ContainsFunc(row.Content, func(n *node) bool { return !yamltree.IsScalar(n) }) {
			return nil, report.Errorf(row.Line, "write it like [a, 1, b]", "a transition must list a state, a value and the next state")
		}
		on, err := value(row.Content[1])
		if err != nil {
			return nil, err
		}
		step := problem.Transition{From: state(row.Content[0]), On: on, To: state(row.Content[2])}
		a.Transitions = append(a.Transitions, step)
		key = appendKey(key, problem.Int(int64(step.From)), on, problem.Int(int64(step.To)))
	}
	for _, n := range final.Content {
		if _, known := states[n.Value]; !known || !yamltree.IsScalar(n) {
			return nil, report.Errorf(n.Line, report.DidYouMean(n.Value, names, ""), "the final state is %s, which no transition names", yamltree.Describe(n))
		}
		a.Final = append(a.Final, states[n.Value])
	}
	a.States = len(names)
	return r.share(fmt.Append(key, a.Final), a), nil
}
