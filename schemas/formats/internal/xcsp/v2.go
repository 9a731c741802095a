package xcsp

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
)

// A reader2 reads XCSP 2.x.
type reader2 struct {
	*builder
	agents      map[string]problem.AgentID
	listsAgents bool
	names       map[string]int      // of variables
	definitions map[string]*element // relations, predicates and functions
	read        map[tableKey]relation
	costs
}

func readVersion2(b *builder, root *element) {
	r := &reader2{
		builder: b, agents: map[string]problem.AgentID{}, names: map[string]int{},
		definitions: map[string]*element{}, read: map[tableKey]relation{},
	}
	root.holdsOnly("presentation", "guipresentation", "agents", "domains", "variables", "relations", "predicates", "functions", "probabilities", "constraints")
	if laws := root.child("probabilities"); laws != nil && len(laws.children) > 0 {
		laws.unsupportedIn(root)
	}
	if presentation := root.child("presentation"); presentation != nil {
		if name := presentation.get("name"); name != "?" {
			r.problem.Name = name
		}
		r.maximise = presentation.flag("maximize", false)
	}
	r.readAgents(root)
	r.readVariables(root)
	for _, kind := range []string{"relation", "predicate", "function"} {
		for _, e := range r.section(root, kind) {
			r.define(r.definitions, e)
		}
	}
	r.readBound(root.child("constraints"))
	for _, e := range r.section(root, "constraint") {
		r.constraint(e)
	}
	r.settleCosts(root.child("constraints"))
	r.settleOwners()
}

// attributes2 lists the attributes that each element is known to have, beside "name" and counts.
var attributes2 = map[string][]string{
	"agents":      {"self"},
	"constraints": {"maximalcost", "initialcost"},
	"variable":    {"domain", "agent", "owner", "type", "scope"},
	"relation":    {"arity", "semantics", "defaultcost"},
	"function":    {"return"},
	"constraint":  {"arity", "scope", "reference", "agent", "owner", "model"},
}

// section returns the elements of one kind, which the root holds under the kind's plural.
func (r *reader2) section(root *element, kind string) []*element {
	section := root.child(kind + "s")
	if section == nil {
		if kind == "variable" {
			root.needChild("variables")
		}
		return nil
	}
	section.holdsOnly(kind)
	r.checkCount(section, "nb"+kind+"s", len(section.children))
	r.checkAttributes(section)
	for _, e := range section.children {
		r.checkAttributes(e)
	}
	return section.children
}

// checkAttributes only warns, because each tool that writes XCSP 2 adds labels of its own.
func (r *reader2) checkAttributes(e *element) {
	for _, a := range e.attributes {
		if a.tag != "name" && a.tag != "id" && a.tag != "description" && !strings.HasPrefix(a.tag, "nb") && !slices.Contains(attributes2[e.tag], a.tag) {
			r.warn(e.line, "check that it has no bearing on the solutions", "the attribute %.40q of %s is unknown and is ignored", a.spelled, e)
		}
	}
}

func (r *reader2) checkCount(e *element, name string, found int) {
	if stated, err := strconv.Atoi(e.get(name)); err == nil && stated != found {
		r.warn(e.line, "check that the file is complete", "%s announces %d %s but has %d, which are all read", e, stated, name[len("nb"):], found)
	}
}

func (r *reader2) define(known map[string]*element, e *element) {
	name := e.need("name")
	if first := known[name]; first != nil {
		fail(e.line, "rename one", "%.80q is already defined at line %d", name, first.line)
	}
	known[name] = e
}

func (r *reader2) readAgents(root *element) {
	for _, e := range r.section(root, "agent") {
		e.holdsOnly()
		r.agent(e.need("name"))
	}
	r.listsAgents = len(r.agents) > 0
	if section := root.child("agents"); section != nil && section.get("self") != "" {
		r.warn(section.line, "", "the file holds only what agent %.80q knows, so its verdict may not be that of the whole problem", section.get("self"))
	}
}

func (r *reader2) agent(name string) problem.AgentID {
	id, known := r.agents[name]
	if !known {
		id = problem.AgentID(len(r.problem.Agents))
		r.agents[name] = id
		r.problem.Agents = append(r.problem.Agents, problem.Agent{Name: name})
	}
	return id
}

const unowned problem.AgentID = -1

// owner returns the agent that an element names. Early versions of FRODO call the attribute "owner".
func (r *reader2) owner(e *element) problem.AgentID {
	name := e.get("agent")
	if name == "" {
		name = e.get("owner")
	}
	_, known := r.agents[name]
	if name == "" || e.tag == "constraint" && (name == "PUBLIC" || !known && strings.EqualFold(name, "PUBLIC")) {
		return unowned
	}
	if !known && r.listsAgents {
		r.warn(e.line, "check its spelling", "agent %.80q is not listed in <agents>, and is added", name)
	}
	return r.agent(name)
}

func (r *reader2) readVariables(root *element) {
	declared, domains := map[string]*element{}, map[string]*problem.Domain{}
	for _, e := range r.section(root, "domain") {
		r.define(declared, e)
		e.holdsOnly()
		r.current.Line = e.line
		domains[e.get("name")] = r.domain(e.text, false)
	}
	for _, e := range r.section(root, "variable") {
		r.current.Line = e.line
		e.holdsOnly()
		e.holdsNoText()
		name, domain := e.need("name"), domains[e.need("domain")]
		switch _, repeated := r.names[name]; {
		case repeated:
			r.fail("rename one", "variable %.80q is declared twice", name)
		case domain == nil:
			r.fail(didYouMean(e.get("domain"), slices.Sorted(maps.Keys(domains))), "there is no domain %.80q", e.get("domain"))
		case e.keyword("type") != "" && e.keyword("type") != "decision":
			r.fail("use decision variables only", "variables of type %.40q are not supported", e.get("type"))
		}
		r.names[name] = r.declare(problem.Variable{Name: name, Owner: r.owner(e), Domain: domain, Line: e.line})
	}
}

// settleOwners drops the agents if nothing has an owner, and otherwise gives every variable one.
func (r *reader2) settleOwners() {
	p := r.problem
	owned := len(p.Variables) == 0 ||
		slices.ContainsFunc(p.Variables, func(x problem.Variable) bool { return x.Owner != unowned }) ||
		slices.ContainsFunc(p.Constraints, func(c problem.Constraint) bool { return c.Private }) ||
		slices.ContainsFunc(p.Costs, func(c problem.Cost) bool { return c.Private })
	if !owned {
		p.Agents = nil
	}
	for i := range p.Variables {
		switch x := &p.Variables[i]; {
		case !owned:
			x.Owner = 0
		case x.Owner == unowned:
			name := x.Name
			for _, taken := r.agents[name]; taken; _, taken = r.agents[name] {
				name += "'"
				r.spend(len(name), 1)
			}
			x.Owner = r.agent(name)
			r.warn(x.Line, "add agent=\"NAME\" to choose its owner", "variable %.80q has no owner, so it gets an agent of its own", x.Name)
		}
	}
}

func (r *reader2) constraint(e *element) {
	r.current = problem.Constraint{Name: e.get("name"), Line: e.line}
	if owner := r.owner(e); owner != unowned {
		r.current.Private, r.current.Owner = true, owner
	}
	e.holdsOnly("parameters")
	scope, reference := r.atoms(e.get("scope")), e.need("reference")
	parameters, definition := e.child("parameters"), r.definitions[reference]
	kind, global := strings.CutPrefix(strings.ToLower(reference), "global:")
	switch {
	case global && definition == nil:
		r.global(strings.TrimSpace(kind), e)
	case definition == nil:
		r.fail(didYouMean(reference, slices.Sorted(maps.Keys(r.definitions))), "there is no relation, predicate or function %.80q", reference)
	case definition.tag == "relation":
		if parameters != nil && parameters.text != "" && !slices.Equal(r.atoms(parameters.text), scope) {
			r.fail("remove them, as a relation applies to the scope", "the parameters differ from the scope")
		}
		r.relation(definition, scope)
	default:
		if parameters != nil {
			scope = r.atoms(parameters.text)
		}
		if definition.tag == "function" {
			r.function(definition, r.instantiate(definition, scope))
			return
		}
		r.fill(definition, scope, func() bool {
			r.predicate(r.instantiate(definition, scope), fmt.Sprintf("predicate %.80q", reference), "a <function>")
			return true
		})
	}
}

// atoms reads variables and integers parted by blanks. A name may hold any other character.
func (r *reader2) atoms(text string) []term {
	r.spend(len(text)/bytesPerUnit, 1)
	return mapped(strings.Fields(text), func(_ int, word string) term { return r.atom(word) })
}

func (r *reader2) atom(word string) term {
	r.spend(1, itemCost)
	if x, declared := r.names[word]; declared {
		return r.variable(x)
	}
	if t, ok := r.literal(word); ok {
		return t
	}
	t, ok := keywordTerm(word)
	if !ok {
		r.fail(didYouMean(word, r.variableNames()), "there is no variable %.80q", word)
	}
	return t
}

func keywordTerm(word string) (term, bool) {
	switch strings.ToLower(word) {
	case "true", "<true/>":
		return number(1), true
	case "false", "<false/>":
		return number(0), true
	case "infinity", "+infinity":
		return &problem.Expr{Op: opInfinity, Value: problem.Int(1)}, true
	case "-infinity":
		return &problem.Expr{Op: opInfinity, Value: problem.Int(-1)}, true
	default:
		return nil, false
	}
}

// instantiate returns the body of a predicate or a function, with actual parameters for its formal ones.
func (r *reader2) instantiate(definition *element, actual []term) term {
	definition.holdsOnly("parameters", "expression")
	declaration := definition.needChild("parameters")
	r.spend(len(declaration.text), 1)
	bound := map[string]term{}
	words := strings.Fields(declaration.text)
	for pair := range slices.Chunk(words, 2) {
		if len(pair) < 2 || !strings.EqualFold(pair[0], "int") && !strings.EqualFold(pair[0], "bool") || bound[pair[1]] != nil {
			fail(declaration.line, `write "int X0 int X1"`, "the formal parameters %.60q are malformed or repeat a name", declaration.text)
		}
		r.sameLength("parameters", len(actual), (len(words)+1)/2)
		bound[pair[1]] = actual[len(bound)]
	}
	r.sameLength("parameters", len(actual), len(bound))

	// An expression may be given in several equivalent notations.
	expression := definition.needChild("expression")
	r.spend(len(expression.children), 1)
	expression.holdsOnly("functional", "infix", "postfix", "math")
	body := expression.child("functional")
	if body == nil {
		fail(expression.line, "add <functional>", "only the functional notation is supported")
	}
	body.holdsOnly()
	line := r.current.Line
	defer func() { r.current.Line = line }()
	r.current.Line = body.line
	return r.scan(body.text, func(dst []term, word string) []term {
		t, ok := bound[word]
		if !ok {
			if t, ok = keywordTerm(word); !ok {
				r.fail(didYouMean(word, slices.Sorted(maps.Keys(bound))), "%.80q is not a parameter", word)
			}
		}
		return append(dst, t)
	}).single()
}
