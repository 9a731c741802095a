package xcsp

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
)

// Write states a valid problem in FRODO's XCSP 2.1, keeping its solutions, their totals, its owners and who knows
// each constraint and cost. Strings are numbered, and <presentation> lists the numbers. If the format cannot
// say something, Write returns a [*problem.Error] and writes nothing.
func Write(w io.Writer, p *problem.Problem) error {
	text, err := render(p)
	if err != nil {
		return err
	}
	// A formula can outgrow a limit as it is restated, and a file that cannot be read is no use.
	again, _, err := Read(text, false)
	if err == nil {
		err = again.Validate()
	}
	if err != nil {
		return &problem.Error{Cause: "as XCSP 2.1 the problem would pass a limit (" + err.Error() + ")", Fix: otherFormat}
	}
	if _, err := w.Write(text); err != nil {
		return fmt.Errorf("writing XCSP: %w", err)
	}
	return nil
}

const otherFormat = "write YAML or JSON instead"

// A section gathers the elements under one heading, naming each distinct one once.
type section struct {
	kind  string
	text  bytes.Buffer
	count int
	names map[string]string // by the element's text after its name
}

func (s *section) add(name, rest string) {
	s.count++
	fmt.Fprintf(&s.text, "    <%s name=\"%s\"%s\n", s.kind, escape(name), rest)
}

func (s *section) share(rest string) string {
	name, known := s.names[rest]
	if !known {
		name = fmt.Sprint(strings.ToUpper(s.kind[:1]), s.count)
		s.names[rest] = name
		s.add(name, rest)
	}
	return name
}

type writer struct {
	*problem.Problem
	numbering
	agents, domains, variables, relations, predicates, functions, constraints section

	domainNames map[*problem.Domain]string
	references  map[referenceKey]reference
	labels      map[string]bool // constraints' names so far, which FRODO needs to differ
	widest      int
	negative    bool // some cost may be
}

// A referenceKey is a relation, and the names of the domains that it is applied to.
type referenceKey struct {
	relation problem.Relation
	domains  string
}

type reference struct {
	name      string
	predicate bool
}

func render(p *problem.Problem) (text []byte, err error) {
	defer catch(&err)
	w := &writer{
		Problem: p, numbering: numberStrings(p),
		domainNames: map[*problem.Domain]string{}, references: map[referenceKey]reference{}, labels: map[string]bool{},
	}
	sections := []*section{&w.agents, &w.domains, &w.variables, &w.relations, &w.predicates, &w.functions, &w.constraints}
	for i, kind := range []string{"agent", "domain", "variable", "relation", "predicate", "function", "constraint"} {
		sections[i].kind, sections[i].names = kind, map[string]string{}
	}
	for _, agent := range p.Agents {
		if !writable(agent.Name) {
			fail(0, "rename it", "XCSP cannot name agent %.80q, which has a control character or a blank at one end", agent.Name)
		}
		if agent.Policy != (problem.Policy{}) {
			fail(0, "remove the policy, or "+otherFormat, "XCSP cannot state the disclosure policy of agent %.80q", agent.Name)
		}
		w.agents.add(agent.Name, "/>")
	}
	for _, x := range p.Variables {
		w.variable(x)
	}
	for i, x := range p.Variables {
		if len(x.Exclude) > 0 {
			refused := &problem.Table{Forbidden: true, Cells: x.Exclude}
			w.constraint(problem.Constraint{Name: x.Name + "_excluded", Scope: []int{i}, Relation: refused, Private: true, Owner: x.Owner, Line: x.Line})
		}
	}
	for _, c := range p.Constraints {
		w.constraint(c)
	}
	for _, c := range p.Costs {
		if !c.Move {
			w.cost(c)
		}
	}
	return w.document(sections), nil
}

func (w *writer) document(sections []*section) []byte {
	name := w.Name
	if name == "" || !writable(name) {
		name = "?"
	}
	text := fmt.Appendf([]byte(xml.Header), "<instance>\n  <presentation name=\"%s\" maxConstraintArity=\"%d\" maximize=\"%t\" format=\"XCSP 2.1_FRODO\">\n",
		escape(name), w.widest, w.Objective.Sense == problem.Maximise)
	for i, s := range w.strings {
		text = fmt.Appendf(text, "    <stats name=\"value %d\">%s</stats>\n", w.first+int64(i), quote(s))
	}
	text = append(text, "  </presentation>\n"...)
	for _, s := range sections {
		limit := ""
		if s == &w.constraints {
			limit = w.maximalCost()
		}
		if s.count > 0 || s != &w.predicates && s != &w.functions { // FRODO's default schema has neither
			text = fmt.Appendf(text, "  <%ss nb%s%ss=\"%d\"%s>\n%s  </%[1]ss>\n", s.kind, strings.ToUpper(s.kind[:1]), s.kind[1:], s.count, limit, s.text.Bytes())
		}
	}
	return append(text, "</instance>\n"...)
}

func escape(s string) string {
	var text strings.Builder
	_ = xml.EscapeText(&text, []byte(s)) // a Builder does not fail
	return text.String()
}

// quote gives any string as a quoted one that XML can hold.
func quote(s string) string { return strings.ReplaceAll(escape(strconv.Quote(s)), "&#34;", `"`) }

// writable reports whether a name comes back the same from an attribute.
func writable(name string) bool {
	return name == strings.TrimSpace(name) && !strings.ContainsFunc(name, func(c rune) bool {
		return c < ' ' && c != '\t' && c != '\n' || c == 0xfffe || c == 0xffff
	})
}

func (w *writer) variable(x problem.Variable) {
	if _, err := strconv.ParseInt(x.Name, 10, 64); err == nil || !writable(x.Name) || len(strings.Fields(x.Name)) != 1 {
		fail(x.Line, "rename it", "XCSP cannot name variable %.80q, which is a number or has a blank or a control character", x.Name)
	}
	if w.domainNames[x.Domain] == "" {
		w.domainNames[x.Domain] = w.domains.share(fmt.Sprintf(" nbValues=\"%d\">%s</domain>", x.Domain.Len(), w.runs(x.Domain)))
	}
	w.variables.add(x.Name, fmt.Sprintf(" domain=\"%s\" agent=\"%s\"/>", w.domainNames[x.Domain], escape(w.Agents[x.Owner].Name)))
}

// runs lists a domain's values in their order, with a range for each run.
func (w *writer) runs(d *problem.Domain) string {
	if d.IsRange() && d.Len() > 1 {
		return fmt.Sprintf("%s..%s", d.At(0), d.At(int32(d.Len()-1)))
	}
	var runs []string
	for i, size := int32(0), int32(d.Len()); i < size; i++ {
		first := w.code(d.At(i))
		last := first
		for ; i+1 < size && w.code(d.At(i+1)) == last+1; i++ {
			last++
		}
		if run := strconv.FormatInt(first, 10); first == last {
			runs = append(runs, run)
		} else {
			runs = append(runs, run+".."+strconv.FormatInt(last, 10))
		}
	}
	return strings.Join(runs, " ")
}

// anchored gives a variable to a constraint that has none, as FRODO hands out constraints by their variables.
func (w *writer) anchored(c problem.Constraint) []int {
	if len(c.Scope) > 0 || len(w.Variables) == 0 {
		return c.Scope
	}
	return []int{max(0, slices.IndexFunc(w.Variables, func(x problem.Variable) bool { return !c.Private || x.Owner == c.Owner }))}
}

func (w *writer) names(scope []int) string {
	return escape(strings.Join(mapped(scope, func(_ int, x int) string { return w.Variables[x].Name }), " "))
}

func (w *writer) constraint(c problem.Constraint) {
	c.Scope = w.anchored(c)
	var parameters string
	target := reference{name: "global:allDifferent"}
	if w.isGlobal(c) {
		parameters = "[ " + w.names(c.Scope) + " ]"
	} else if parameters = w.tasks(c); parameters != "" {
		target.name = "global:cumulative"
	} else if target = w.reference(c); target.predicate {
		parameters = w.names(c.Scope)
	}
	w.apply(c, target.name, parameters)
}

// apply writes the element that applies a definition to c's scope.
func (w *writer) apply(c problem.Constraint, reference, parameters string) {
	w.widest = max(w.widest, len(c.Scope))
	rest := fmt.Sprintf(" arity=\"%d\" scope=\"%s\" reference=\"%s\"", len(c.Scope), w.names(c.Scope), reference)
	if c.Private {
		if w.Agents[c.Owner].Name == "PUBLIC" {
			fail(c.Line, "rename the agent", "XCSP would show the private constraints of an agent named PUBLIC to everyone")
		}
		rest += fmt.Sprintf(" agent=\"%s\"", escape(w.Agents[c.Owner].Name))
	}
	if parameters == "" {
		rest += "/>"
	} else {
		rest += "><parameters>" + parameters + "</parameters></constraint>"
	}
	w.constraints.add(w.label(c.Name), rest)
}

func (w *writer) label(name string) string {
	if !writable(name) {
		name = ""
	}
	label := name
	if name == "" {
		label = fmt.Sprint("C", w.constraints.count)
	}
	for w.labels[label] {
		label += fmt.Sprint("_", w.constraints.count)
	}
	w.labels[label] = true
	return label
}

// widestPredicate is the most variables for which a predicate is preferred to a global that other readers may misread.
const widestPredicate = 100

// tasks returns the parameters of global:cumulative for a constraint that is best written so, or else "".
func (w *writer) tasks(c problem.Constraint) string {
	r, ok := asCumulative(c.Relation).(*problem.Cumulative)
	if !ok || len(r.Starts) < 2 {
		return ""
	}
	named := make([]bool, len(c.Scope))
	spell := func(t term) string {
		if n, constant := intOf(t); constant {
			return strconv.FormatInt(n, 10)
		}
		if t.Op != problem.OpVar {
			ok = false
			return ""
		}
		x := w.Variables[c.Scope[t.Position]]
		named[t.Position] = true
		ok = ok && !x.Domain.HasText() && (!strings.ContainsAny(x.Name, "[]{}") || len(c.Scope) > widestPredicate)
		return escape(x.Name)
	}
	tasks := mapped(r.Starts, func(i int, start term) string {
		return "{ " + spell(start) + " " + spell(r.Lengths[i]) + " " + spell(r.Heights[i]) + " }"
	})
	if capacity := spell(r.Capacity); ok && !slices.Contains(named, false) {
		return "[ " + strings.Join(tasks, " ") + " ] <le/> " + capacity
	}
	return ""
}

// isGlobal reports that a constraint is best written as global:allDifferent on its scope.
func (w *writer) isGlobal(c problem.Constraint) bool {
	a, ok := c.Relation.(*problem.AllDifferent)
	if !ok || len(a.Except) > 0 || len(a.Terms) != len(c.Scope) || len(c.Scope) < 3 {
		return false
	}
	named := make([]bool, len(c.Scope))
	for _, t := range a.Terms {
		if t.Op != problem.OpVar || named[t.Position] {
			return false
		}
		named[t.Position] = true
		x := w.Variables[c.Scope[t.Position]]
		// A string's number may equal an integer of another domain, and other readers part names at brackets.
		if x.Domain.HasText() != w.Variables[c.Scope[0]].Domain.HasText() || strings.ContainsAny(x.Name, "[]{}") && len(c.Scope) <= widestPredicate {
			return false
		}
	}
	return true
}

func (w *writer) reference(c problem.Constraint) reference {
	domains := mapped(c.Scope, func(_ int, x int) *problem.Domain { return w.Variables[x].Domain })
	key := referenceKey{c.Relation, strings.Join(mapped(domains, func(_ int, d *problem.Domain) string {
		return w.domainNames[d] + strconv.FormatBool(d.HasText()) // strings and integers may be written alike
	}), "")}
	target, known := w.references[key]
	if known {
		return target
	}
	if table, ok := c.Relation.(*problem.Table); ok && !slices.Contains(table.Cells, problem.Wildcard()) {
		target.name = w.relation(table, domains)
	} else if narrow(domains) {
		target.name = w.relation(tabulate(c.Relation, domains), domains)
	} else {
		target = reference{w.predicates.share(">" + definition(domains, w.functional(c, domains)) + "</predicate>"), true}
	}
	w.references[key] = target
	return target
}

// definition returns the content of a predicate or a function.
func definition(domains []*problem.Domain, body string) string {
	formal := strings.Join(mapped(domains, func(i int, _ *problem.Domain) string { return fmt.Sprint("int X", i) }), " ")
	return "<parameters>" + formal + "</parameters><expression><functional>" + body + "</functional></expression>"
}

// narrow reports that a constraint is small enough to list, which lets FRODO read it without JaCoP.
func narrow(domains []*problem.Domain) bool {
	const widest, mostTuples = 3, 4096
	if len(domains) == 0 || len(domains) > widest {
		return false
	}
	tuples := 1
	for _, d := range domains {
		tuples = min(tuples*d.Len(), mostTuples+1)
	}
	return tuples <= mostTuples
}

// tabulate lists the allowed tuples or the forbidden ones, whichever are fewer.
func tabulate(relation problem.Relation, domains []*problem.Domain) *problem.Table {
	scope := mapped(domains, func(i int, _ *problem.Domain) int { return i })
	judge := problem.NewJudge(domains, []problem.Constraint{{Scope: scope, Relation: relation}})
	allowed, forbidden := &problem.Table{}, &problem.Table{Forbidden: true}
	eachTuple(domains, func(values []int32, row []problem.Value) {
		if judge.Violated(0, values) {
			forbidden.Cells = append(forbidden.Cells, row...)
		} else {
			allowed.Cells = append(allowed.Cells, row...)
		}
	})
	if len(allowed.Cells) < len(forbidden.Cells) {
		return allowed
	}
	return forbidden
}

// eachTuple visits every combination, as indices and as values. It reuses the slices.
func eachTuple(domains []*problem.Domain, visit func(values []int32, row []problem.Value)) {
	values, row := make([]int32, len(domains)), make([]problem.Value, len(domains))
	var fill func(i int)
	fill = func(i int) {
		if i == len(domains) {
			visit(values, row)
			return
		}
		for v := range int32(domains[i].Len()) {
			values[i], row[i] = v, domains[i].At(v)
			fill(i + 1)
		}
	}
	fill(0)
}

// row spells the row that cells start with, unless it lies outside the domains.
func (w *writer) row(cells []problem.Value, domains []*problem.Domain) (text string, declared bool) {
	codes := make([]string, len(domains))
	for i, d := range domains {
		if _, declared := d.Index(cells[i]); !declared {
			return "", false
		}
		codes[i] = strconv.FormatInt(w.code(cells[i]), 10)
	}
	return strings.Join(codes, " "), true
}

// relation writes the rows that lie within the domains, and returns the relation's name.
func (w *writer) relation(table *problem.Table, domains []*problem.Domain) string {
	var rows []string
	for cells := range slices.Chunk(table.Cells, len(domains)) {
		if row, declared := w.row(cells, domains); declared {
			rows = append(rows, row)
		}
	}
	semantics, cost := `"soft" defaultCost="`+w.forbidden()+`"`, "0: "
	switch {
	case table.Forbidden && len(domains) > 3: // FRODO would list every other tuple of a soft relation
		semantics, cost = `"conflicts"`, ""
	case table.Forbidden:
		semantics, cost = `"soft" defaultCost="0"`, w.forbidden()+": "
	}
	if len(rows) == 0 {
		cost = ""
	}
	return w.relations.share(fmt.Sprintf(" arity=\"%d\" nbTuples=\"%d\" semantics=%s>%s%s</relation>", len(domains), len(rows), semantics, cost, strings.Join(rows, "|")))
}
