package native

import (
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
)

// A shared variable is owned by the first party that it is between. Each of the others uses it, and so holds a
// copy, which carries that party's restrictions.

var restrictionKeys = append([]string{"exclude"}, diaryKeys...)

// shares is what a reader keeps about shared variables.
type shares struct {
	parties map[string]problem.AgentID
	has     map[excluder]bool // for all but the owner
}

func (r *reader) sharedVariables(root *node) error {
	shared := yamltree.Get(root, "shared")
	if err := yamltree.WantMap(shared, "shared", "shared: {kickoff: {domain: days, between: [acme, globex]}}"); err != nil {
		return err
	}
	r.enter(nobody)
	r.sharing = shares{parties: map[string]problem.AgentID{}, has: map[excluder]bool{}}
	for a := 0; a < len(r.problem.Agents) && shared != nil; a++ {
		r.sharing.parties[r.problem.Agents[a].Name] = problem.AgentID(a)
	}
	for name, declaration := range yamltree.Entries(shared) {
		if err := r.declare(name, declaration, r.sharedVariable); err != nil {
			return err
		}
	}
	r.expressions.Declared(r.problem.Variables)
	return r.checkArrays()
}

func (r *reader) sharedVariable(name, declaration *node) error {
	for _, key := range restrictionKeys {
		if n := yamltree.Get(declaration, key); n != nil && (key == "exclude" || key == "busy" || !isTimeDomain(declaration)) {
			return report.Errorf(n.Line, fmt.Sprintf("move it under that party, like shares: {%.80s: {%s: ...}}, or narrow the domain", name.Value, key),
				"shared variable %.80q has %s, which is one party's private business", name.Value, key)
		}
	}
	parties, err := r.between(name, yamltree.Get(declaration, "between"))
	if err != nil {
		return err
	}
	if err := r.variable(name, without(declaration, "between"), parties[0]); err != nil {
		return err
	}
	x := len(r.problem.Variables) - 1
	r.problem.Variables[x].Sharers = parties[1:]
	for _, party := range parties[1:] {
		r.sharing.has[excluder{x, party}] = true
		r.problem.Agents[party].Uses = append(r.problem.Agents[party].Uses, x)
		if r.problem.Variables[x].Domain.Zone() == nil {
			continue
		}
		if err := r.book(name, x, r.problem.Variables[x].Domain.Len(), party); err != nil { // the name has no keys, so only the party's own diary counts
			return err
		}
	}
	return nil
}

// between reads a list of parties, or a cell that lists them.
func (r *reader) between(name, list *node) (parties []problem.AgentID, err error) {
	for _, item := range oneOrMore(list) {
		if yamltree.IsNull(item) {
			continue
		}
		names := []problem.Value{problem.Text(item.Value)}
		if _, known := r.sharing.parties[item.Value]; !known {
			if names = pyexpr.Split(item.Value); !yamltree.IsScalar(item) {
				return nil, report.Errorf(item.Line, "write it like between: [acme, globex]", "a party cannot be %s", yamltree.Describe(item))
			}
		}
		for _, spelled := range names {
			party, known := r.sharing.parties[spelled.String()]
			if !known {
				var all []string
				for _, agent := range r.problem.Agents {
					all = append(all, agent.Name)
				}
				return nil, report.Errorf(item.Line, suggest.Among(spelled.String(), "agents", all), "variable %.80q is shared with %.80q, which is no agent", name.Value, spelled.String())
			}
			if err := r.spend(stepsPerItem+len(parties)/16, item); err != nil {
				return nil, err
			}
			if !slices.Contains(parties, party) {
				parties = append(parties, party)
			}
		}
	}
	if parties == nil {
		return nil, report.Errorf(name.Line, "list them, like between: [acme, globex]", "shared variable %.80q is between no parties", name.Value)
	}
	return parties, nil
}

// takesPart reports whether a party owns or shares variable x.
func (r *reader) takesPart(party problem.AgentID, x int) bool {
	return r.problem.Variables[x].Owner == party || r.sharing.has[excluder{x, party}]
}

// restrictions reads what each agent says under shares.
func (r *reader) restrictions(root *node) error {
	party := problem.AgentID(0)
	for _, entry := range yamltree.Entries(yamltree.Get(root, "agents")) {
		r.enter(party)
		shares := yamltree.Get(entry, "shares")
		if err := yamltree.WantMap(shares, "shares", "shares: {kickoff: {exclude: [mon]}}"); err != nil {
			return err
		}
		for name, restriction := range yamltree.Entries(shares) {
			if err := r.repeat(restriction, func(body *node) error { return r.restriction(name, body, party) }); err != nil {
				return err
			}
		}
		party++
	}
	return nil
}

func (r *reader) restriction(name, body *node, party problem.AgentID) error {
	where := fmt.Sprintf("the share of %.80q", name.Value)
	if err := yamltree.WantMap(body, where, "{exclude: [mon]}"); err != nil {
		return err
	}
	if err := checkKeys(body, where, restrictionKeys); err != nil {
		return err
	}
	variables, err := r.variablesIn(name)
	if err != nil {
		return err
	}
	if body, err = r.evaluate(body); err != nil {
		return err
	}
	for _, x := range variables {
		variable := r.problem.Variables[x]
		switch err = r.spend(stepsPerTurn+itemsIn(body), name); {
		case err != nil:
		case !r.takesPart(party, x):
			err = report.Errorf(name.Line, "add it to the variable's between, or write a constraint", "agent %.80q does not share variable %.80q", r.problem.Agents[party].Name, variable.Name)
		case variable.Domain.Zone() != nil:
			err = r.book(body, x, variable.Domain.Len(), party)
		default:
			if err = r.lasts(body, &variable); err == nil { // it refuses the keys that are about times
				err = r.exclusions(yamltree.Get(body, "exclude"), x, party)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// sharedItem writes a shared variable's declaration, and what its owner excludes.
func (w *writer) sharedItem(x problem.Variable) (declaration, restriction item) {
	declaration, restriction = object(), object()
	if whole := w.variable(&x); whole.form != objectForm || !slices.Contains(whole.keys, "domain") {
		declaration.set("domain", whole)
	} else {
		for i, key := range whole.keys {
			if key == "exclude" {
				restriction.set(key, whole.items[i])
			} else {
				declaration.set(key, whole.items[i])
			}
		}
	}
	between := list(text(w.problem.Agents[x.Owner].Name))
	for _, party := range x.Sharers {
		between.add(text(w.problem.Agents[party].Name))
	}
	declaration.set("between", between)
	return declaration, restriction
}

// shareItem writes constraint c as a sharer's exclusions, if that is all that it is.
func (w *writer) shareItem(c *problem.Constraint) (item, bool) {
	table, isTable := c.Relation.(*problem.Table)
	if !isTable || !table.Forbidden || !c.Private || c.Name != "" || len(c.Scope) != 1 || len(table.Cells) == 0 {
		return item{}, false
	}
	x, restriction := &w.problem.Variables[c.Scope[0]], object()
	restriction.set("exclude", valueList(table.Cells))
	undeclared := func(v problem.Value) bool { _, ok := x.Domain.Find(v); return !ok }
	return restriction, slices.Contains(x.Sharers, c.Owner) && !slices.ContainsFunc(table.Cells, undeclared)
}
