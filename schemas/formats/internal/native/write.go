package native

import (
	"io"
	"slices"
	"strconv"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/problem"
)

// WriteYAML writes a valid problem as YAML.
func WriteYAML(w io.Writer, p *problem.Problem) error {
	e := &emitter{}
	e.yamlBlock(document(p), "")
	return e.finish(w)
}

// WriteJSON writes a valid problem as JSON.
func WriteJSON(w io.Writer, p *problem.Problem) error {
	e := &emitter{json: true}
	e.flow(document(p), "")
	e.WriteByte('\n')
	return e.finish(w)
}

// Spell returns constraint c of a valid problem on one line, without its name.
func Spell(p *problem.Problem, c int) string {
	w, unnamed := &writer{problem: p, tables: newSharing[*problem.Table]("table")}, p.Constraints[c]
	unnamed.Name = ""
	newTranslation(p, nil).constraint(&unnamed)
	spelled := w.constraint(&unnamed)
	if spelled.form == textForm {
		return spelled.text
	}
	e := &emitter{}
	e.flow(&spelled, "")
	return e.String()
}

func (e *emitter) finish(w io.Writer) error {
	if e.err != nil {
		return e.err
	}
	_, err := e.WriteTo(w)
	return err
}

type writer struct {
	problem *problem.Problem
	names   map[string]bool // of variables

	domains sharing[*problem.Domain]
	tables  sharing[*problem.Table]
}

// A sharing gives a name to each thing that is used more than once, so that it is written once.
type sharing[T comparable] struct {
	prefix string
	uses   map[T]int
	names  map[T]string
	named  item
}

func newSharing[T comparable](prefix string) sharing[T] {
	return sharing[T]{prefix: prefix, uses: map[T]int{}, names: map[T]string{}, named: block(objectForm)}
}

func (s *sharing[T]) refer(thing T, spell func() item) item {
	if s.uses[thing] < 2 {
		return spell()
	}
	if s.names[thing] == "" {
		s.names[thing] = s.prefix + strconv.Itoa(len(s.names)+1)
		s.named.set(s.names[thing], spell())
	}
	return text(s.names[thing])
}

func document(p *problem.Problem) *item {
	p = withTimes(p)
	w := &writer{problem: p, names: map[string]bool{}, domains: newSharing[*problem.Domain]("domain"), tables: newSharing[*problem.Table]("table")}
	for _, x := range p.Variables {
		w.names[x.Name] = true
		if w.domains.uses[x.Domain]++; x.Domain.Zone() != nil {
			w.domains.uses[x.Domain]++ // it takes several lines
		}
	}
	for _, c := range p.Constraints {
		if table, ok := c.Relation.(*problem.Table); ok {
			w.tables.uses[table]++
		}
	}
	variables := slices.Repeat([]item{block(objectForm)}, len(p.Agents))
	common, shares := block(objectForm), slices.Repeat([]item{block(objectForm)}, len(p.Agents))
	restricted := map[excluder]bool{}
	for i := range p.Variables {
		x := &p.Variables[i]
		if len(x.Sharers) == 0 {
			variables[x.Owner].set(x.Name, w.variable(x))
			continue
		}
		declaration, restriction := w.sharedItem(*x)
		common.set(x.Name, declaration)
		shares[x.Owner].setUnlessEmpty(x.Name, restriction)
	}
	private, shared := slices.Repeat([]item{block(listForm)}, len(p.Agents)), block(listForm)
	for i := range p.Constraints {
		c := &p.Constraints[i]
		if restriction, ok := w.shareItem(c); ok && !restricted[excluder{c.Scope[0], c.Owner}] {
			restricted[excluder{c.Scope[0], c.Owner}] = true
			shares[c.Owner].set(p.Variables[c.Scope[0]].Name, restriction)
		} else if c.Private {
			private[c.Owner].add(w.constraint(c))
		} else {
			shared.add(w.constraint(c))
		}
	}
	ownCosts, sharedCosts := w.costs()
	agents := block(objectForm)
	for i, agent := range p.Agents {
		entry := block(objectForm)
		entry.setUnlessEmpty("variables", variables[i])
		entry.setUnlessEmpty("shares", shares[i])
		uses := list()
		for _, x := range agent.Uses {
			if !slices.Contains(p.Variables[x].Sharers, problem.AgentID(i)) {
				uses.add(text(p.Variables[x].Name))
			}
		}
		entry.setUnlessEmpty("uses", uses)
		entry.setUnlessEmpty("constraints", private[i])
		entry.setUnlessEmpty("costs", ownCosts[i])
		entry.setUnlessEmpty("policy", policyItem(agent.Policy))
		agents.set(agent.Name, entry)
	}
	root := block(objectForm)
	root.set("parley", number(version))
	root.setUnlessEmpty("name", text(p.Name))
	setObjective(&root, p.Objective)
	root.setUnlessEmpty("domains", w.domains.named)
	root.setUnlessEmpty("tables", w.tables.named)
	root.setUnlessEmpty("shared", common)
	root.set("agents", agents)
	root.setUnlessEmpty("constraints", shared)
	root.setUnlessEmpty("costs", sharedCosts)
	return &root
}

func valueItem(v problem.Value) item {
	switch {
	case v == problem.Wildcard():
		return item{form: literalForm, text: "null"}
	case v.IsText():
		return text(v.String())
	default:
		return item{form: literalForm, text: v.String()}
	}
}

// isOutOfRange reports an integer that a file cannot state. No term has such a value either.
func isOutOfRange(v problem.Value) bool { return v.Int() > problem.MaxInt || v.Int() < -problem.MaxInt }

func valueList(values []problem.Value) item {
	items := list()
	for _, v := range values {
		items.add(valueItem(v))
	}
	return items
}

func (w *writer) variable(x *problem.Variable) item {
	if x.Domain.Zone() != nil {
		return timeVariableItem(x, w.domains.refer(x.Domain, func() item { return timeDomainItem(x.Domain) }))
	}
	var domain item
	if x.Domain.IsRange() {
		domain = text(domainKey(x.Domain))
	} else {
		domain = w.domains.refer(x.Domain, func() item { return valueList(x.Domain.Values()) })
	}
	if len(x.Exclude) == 0 {
		return domain
	}
	entry := object()
	entry.set("domain", domain)
	entry.set("exclude", valueList(x.Exclude))
	return entry
}

func (w *writer) constraint(c *problem.Constraint) item {
	return w.scoped(c.Name, c.Scope, func(name func(position int) string) item { return w.relation(c, name) })
}

// scoped writes a constraint or a cost, given how to spell what it says of its variables.
func (w *writer) scoped(label string, variables []int, spell func(name func(position int) string) item) item {
	used := make([]bool, len(variables))
	name := func(position int) string {
		used[position] = true
		return w.problem.Variables[variables[position]].Name
	}
	body := spell(name)
	entry := object()
	entry.setUnlessEmpty("name", text(label))
	// The scope says who knows a shared constraint, so a variable that the text omits must be listed.
	if slices.Contains(used, false) {
		scope := list()
		for position := range variables {
			scope.add(text(name(position)))
		}
		entry.set("scope", scope)
	}
	if len(entry.keys) == 0 && len(body.keys) == 1 && body.keys[0] == "expression" {
		return body.items[0]
	}
	for i, key := range body.keys {
		entry.set(key, body.items[i])
	}
	return entry
}

func (w *writer) relation(c *problem.Constraint, name func(position int) string) item {
	entry := object()
	switch relation := c.Relation.(type) {
	case *problem.Expr:
		if relation.Op == problem.OpConst && relation.Value.IsText() { // the reader takes a bare string for a slip
			relation = problem.Apply(problem.OpAnd, relation)
		}
		entry.set("expression", text(pyexpr.Print(relation, true, name)))
	case *problem.Table:
		key := "allowed"
		if relation.Forbidden {
			key = "forbidden"
		}
		entry.set(key, w.tables.refer(relation, func() item { return rowList(relation, len(c.Scope)) }))
	case *problem.AllDifferent:
		entry.set("all_different", w.terms(relation.Terms, name))
		entry.setUnlessEmpty("except", valueList(slices.DeleteFunc(slices.Clone(relation.Except), isOutOfRange)))
	case *problem.Circuit:
		entry.set("circuit", w.terms(relation.Terms, name))
	case *problem.Automaton:
		entry.set("automaton", w.terms(relation.Terms, name))
		setStates(&entry, relation)
	case *problem.NoOverlap:
		entry.set("no_overlap", w.terms(relation.Starts, name))
		entry.set("lengths", w.terms(relation.Lengths, name))
	case *problem.Cumulative:
		entry.set("cumulative", w.terms(relation.Starts, name))
		entry.set("lengths", w.terms(relation.Lengths, name))
		entry.set("heights", w.terms(relation.Heights, name))
		entry.set("capacity", w.terms([]*problem.Expr{relation.Capacity}, name).items[0])
	}
	return entry
}

func rowList(table *problem.Table, arity int) item {
	rows := list()
	for row := range slices.Chunk(table.Cells, arity) {
		if !slices.ContainsFunc(row, isOutOfRange) {
			rows.add(valueList(row))
		}
	}
	return rows
}

func setStates(entry *item, a *problem.Automaton) {
	named := map[int]bool{0: true}
	transitions, final := list(), list()
	for _, step := range a.Transitions {
		if !isOutOfRange(step.On) {
			named[step.From], named[step.To] = true, true
			transitions.add(list(number(step.From), valueItem(step.On), number(step.To)))
		}
	}
	for _, state := range a.Final {
		if named[state] { // any other cannot be reached
			final.add(number(state))
		}
	}
	entry.set("start", number(0))
	entry.set("final", final)
	entry.set("transitions", transitions)
}

func (w *writer) terms(terms []*problem.Expr, name func(position int) string) item {
	items := list()
	for _, term := range terms {
		if term.Op == problem.OpVar {
			items.add(text(name(term.Position)))
			continue
		}
		spelled := pyexpr.Print(term, false, name)
		if term.Op == problem.OpConst && spelled == term.Value.String() && !w.names[spelled] {
			items.add(valueItem(term.Value))
			continue
		}
		for w.names[spelled] { // or it would be read as that variable
			spelled = "(" + spelled + ")"
		}
		items.add(text(spelled))
	}
	return items
}
