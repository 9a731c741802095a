// Package pydcop reads pyDcop's YAML. A cost at or past a threshold is a violation, and the others are
// added up. Functions are analysed or interpreted here, and nothing in a file is ever executed.
package pydcop

import (
	"fmt"
	"slices"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
)

type node = yamltree.Node

// The keys of each kind of map, with those that do not bear on the solutions.
var (
	fileKeys = []string{
		"name", "objective", "description", "domains", "variables", "external_variables", "constraints",
		"agents", "routes", "hosting_costs", "distribution_hints", "distribution",
	}
	// What pyDcop's distribute command writes beside a distribution.
	distributeKeys = []string{"inputs", "status", "cost", "communication_cost", "hosting_cost", "duration"}

	domainKeys     = []string{"values", "type", "initial_value"}
	variableKeys   = []string{"domain", "initial_value", "cost_function", "noise_level", "agent"}
	constraintKeys = []string{"type", "function", "variables", "values", "default", "source", "partial"}
)

// Detect tells pyDcop's YAML, where variables stand apart from agents, from Parley's own.
func Detect(root *node) bool {
	if isNative(root) {
		return false
	}
	for _, domain := range yamltree.Entries(yamltree.Get(root, "domains")) {
		if yamltree.Get(domain, "values") != nil {
			return true
		}
	}
	return yamltree.Get(root, "variables") != nil && yamltree.Get(root, "objective") != nil
}

// IsPart reports whether root could be one of several files that make up a problem.
func IsPart(root *node) bool {
	return !isNative(root) && slices.ContainsFunc(fileKeys, func(key string) bool { return yamltree.Get(root, key) != nil })
}

func isNative(root *node) bool {
	for _, agent := range yamltree.Entries(yamltree.Get(root, "agents")) {
		if yamltree.Get(agent, "variables") != nil {
			return true
		}
	}
	return yamltree.Get(root, "parley") != nil
}

// Options say how to take a file's costs.
type Options struct {
	HardCost  float64 // the cost from which a constraint is violated
	ByDefault bool    // nobody chose that cost
	HardOnly  bool    // the costs below that are left out
	// OwnersByCost gives a variable that nothing else places to the one agent that hosts it for nothing.
	OwnersByCost bool
}

type reader struct {
	problem  problem.Problem
	warnings report.Warnings

	Options
	sign float64 // -1 when maximising, so that a signed cost is always one to keep low

	domains     map[string]*domain
	domainNames []string
	variables   map[string]int
	domainOf    []*domain // by variable

	expressions *pyexpr.Reader
	shapes      map[string]*meaning
	cells       int // in the tables so far
	steps       int // left for trying assignments

	ledger    *ledger.Ledger
	tabulated int64 // rows in the tables of functions
	uses      []use
	firstSoft int // a line
	softCount int
	hardened  bool // a table of costs has a finite violation
	noisy     bool
}

// Read returns the problem that a document states. It has no agents if the file names no owners.
func Read(root *node, o Options) (*problem.Problem, []problem.Error, error) {
	r := &reader{
		Options: o, sign: 1, steps: fixedSteps,
		domains: map[string]*domain{}, variables: map[string]int{}, shapes: map[string]*meaning{},
	}
	for _, step := range []func(*node) error{r.header, r.readDomains, r.readVariables, r.readConstraints, r.readOwners, r.readCosts} {
		if err := step(root); err != nil {
			return nil, nil, err
		}
	}
	if r.softCount > 0 && r.HardOnly {
		r.warnings.Addf(r.firstSoft, "", "--hard-only ignores the soft costs in %d places, of which this is the first", r.softCount)
	}
	return &r.problem, r.warnings.List(), nil
}

// checkKeys warns of unknown keys, which pyDcop ignores. One that looks like a missing key is an
// error, because ignoring "Constraints" or "defualt" would solve a different problem.
func (r *reader) checkKeys(n *node, where string, known []string) error {
	if err := yamltree.WantMap(n, where, "{"+known[0]+": ...}"); err != nil {
		return err
	}
	for key := range yamltree.Entries(n) {
		if slices.Contains(known, key.Value) {
			continue
		}
		if meant, ok := suggest.Similar(key.Value, known); ok && resembles(key.Value, meant) && yamltree.Get(n, meant) == nil {
			return report.Errorf(key.Line, report.DidYouMean(key.Value, known, ""), "unknown key %.80q in %s", key.Value, where)
		}
		r.warnings.Add(func() *problem.Error {
			return report.Errorf(key.Line, suggest.Among(key.Value, "keys here", known), "the unknown key %.80q in %s is ignored", key.Value, where)
		})
	}
	return nil
}

func resembles(typed, key string) bool {
	typed = strings.ToLower(strings.TrimSpace(typed))
	return len(typed) >= len(key)-2 && len(typed) <= len(key)+2 && strings.HasPrefix(typed, key[:2])
}

func (r *reader) header(root *node) error {
	keys := fileKeys
	if yamltree.Get(root, "distribution") != nil {
		keys = slices.Concat(keys, distributeKeys)
	}
	if err := r.checkKeys(root, "a pyDcop file", keys); err != nil {
		return err
	}
	if name := yamltree.Get(root, "name"); !yamltree.IsNull(name) {
		r.problem.Name = name.Value
	}
	switch objective := yamltree.Get(root, "objective"); {
	case objective == nil:
		r.warnings.Addf(0, "add objective: min or objective: max", "the file has no objective, so costs are taken to be minimised")
	case strings.EqualFold(objective.Value, "max"):
		r.sign = -1
	case !strings.EqualFold(objective.Value, "min"):
		return report.Errorf(objective.Line, "write min or max", "the objective is %s", yamltree.Describe(objective))
	}
	return nil
}

func (r *reader) readVariables(root *node) error {
	if yamltree.Get(root, "variables") == nil {
		return report.Errorf(root.Line, "if it is meant as a Parley file, write a domain as a list or a range, without values",
			`the file has domains in pyDcop's form, but no key "variables"`)
	}
	for _, section := range []string{"variables", "external_variables"} {
		entries := yamltree.Get(root, section)
		if err := yamltree.WantMap(entries, section, "{v1: {domain: colors}}"); err != nil {
			return err
		}
		for name, entry := range yamltree.Entries(entries) {
			if err := r.variable(name, entry, section != "variables"); err != nil {
				return err
			}
		}
	}
	r.expressions = pyexpr.NewReader(r.variables)
	return nil
}

func (r *reader) variable(name, entry *node, external bool) error {
	where := fmt.Sprintf("variable %.80q", name.Value)
	if _, taken := r.variables[name.Value]; taken {
		return report.Errorf(name.Line, "rename one", "%s is declared twice", where)
	}
	if err := r.checkKeys(entry, where, variableKeys); err != nil {
		return err
	}
	reference := yamltree.Get(entry, "domain")
	if !yamltree.IsScalar(reference) {
		return report.Errorf(name.Line, "add domain: NAME", "%s does not name a domain", where)
	}
	d := r.domains[reference.Value]
	if d == nil {
		return report.Errorf(reference.Line, report.DidYouMean(reference.Value, r.domainNames, "declare it under domains"), "unknown domain %.80q", reference.Value)
	}
	if initial := yamltree.Get(entry, "initial_value"); !yamltree.IsNull(initial) {
		v, err := d.find(initial.Value, initial.Line, name.Value)
		if err == nil && external {
			d, err = d.only(v)
		}
		if err != nil {
			return err
		}
	} else if external {
		return report.Errorf(name.Line, "add initial_value", "the external %s has no value", where)
	}
	r.variables[name.Value] = len(r.domainOf)
	r.domainOf = append(r.domainOf, d)
	r.problem.Variables = append(r.problem.Variables, problem.Variable{Name: name.Value, Domain: d.declared, Line: name.Line})
	return nil
}

func (r *reader) unknownVariable(line int, name string) error {
	return report.UnknownVariable(line, name, r.problem.Variables, "declare it under variables")
}

func (r *reader) readConstraints(root *node) error {
	for name, entry := range yamltree.Entries(yamltree.Get(root, "variables")) {
		if err := r.variableCosts(name, entry); err != nil {
			return err
		}
	}
	entries := yamltree.Get(root, "constraints")
	if err := yamltree.WantMap(entries, "constraints", "{c1: {type: intention, function: ...}}"); err != nil {
		return err
	}
	for name, entry := range yamltree.Entries(entries) {
		where := fmt.Sprintf("constraint %.80q", name.Value)
		m, err := r.constraint(name, entry, where)
		if err != nil {
			return err
		}
		r.add(m, name.Value, where, name.Line)
	}
	return nil
}

func (r *reader) variableCosts(name, entry *node) error {
	if function := yamltree.Get(entry, "cost_function"); function != nil {
		where := fmt.Sprintf("the cost_function of %.80q", name.Value)
		m, err := r.intention(function, where)
		if err != nil {
			return err
		}
		r.add(m, "cost of "+name.Value, where, function.Line)
	}
	if noise := yamltree.Get(entry, "noise_level"); !yamltree.IsNull(noise) {
		level, err := cost(noise)
		if err != nil || level == 0 {
			return err
		}
		if r.HardOnly {
			r.soft(noise.Line)
		} else if !r.noisy {
			r.noisy = true
			r.warnings.Addf(noise.Line, "", "the noise_level of %.80q, and of any later variable, is ignored: pyDcop would add other random costs at each run", name.Value)
		}
	}
	return nil
}

func (r *reader) constraint(name, entry *node, where string) (*meaning, error) {
	if err := r.checkKeys(entry, where, constraintKeys); err != nil {
		return nil, err
	}
	if source := yamltree.Get(entry, "source"); source != nil {
		return nil, report.Errorf(source.Line, "write the function in the YAML file", "%s calls a Python file through source, and Parley never runs code", where)
	}
	if partial := yamltree.Get(entry, "partial"); partial != nil {
		return nil, report.Errorf(partial.Line, "write the values into the function", "%s has partial, which pyDcop documents but ignores, so its meaning is unclear", where)
	}
	kind := yamltree.Get(entry, "type")
	if kind == nil {
		return nil, report.Errorf(name.Line, "add type: intention or type: extensional", "%s has no type", where)
	}
	switch strings.ToLower(kind.Value) {
	case "intention", "intentional", "intension", "intensional":
		if function := yamltree.Get(entry, "function"); function != nil {
			return r.intention(function, where)
		}
		return nil, report.Errorf(name.Line, "add one like function: 10000 if v1 == v2 else 0", "%s has no function", where)
	case "extensional", "extension":
		return r.extensional(entry, where)
	default:
		return nil, report.Errorf(kind.Line, "write intention or extensional", "the type of %s is %s", where, yamltree.Describe(kind))
	}
}

// A meaning is what a table or a function says about the variables of its scope.
type meaning struct {
	relation problem.Relation // nil when nothing is forbidden
	allowed  interval         // covers the signed costs of what is not forbidden
	size     int              // operators and operands in the relation
	matches  []pyexpr.Match

	function *term
	table    *ledger.Table // for a function, only while it is priced
	priced   *ledger.Function
}

// add records the constraint whose scope was last read.
func (r *reader) add(m *meaning, name, where string, line int) {
	if m.allowed.lo < m.allowed.hi {
		r.soft(line)
	}
	scope := slices.Clone(r.expressions.Scope())
	if !r.HardOnly && (m.allowed.lo < 0 || m.allowed.hi > 0) {
		r.uses = append(r.uses, use{m, problem.Cost{Name: name, Scope: scope, Line: line}, where})
	}
	for _, match := range m.matches {
		r.warnings.IfOutside(line, &r.problem.Variables[scope[match.Position]], "is compared with", match.Value)
	}
	if m.relation != nil {
		r.problem.Constraints = append(r.problem.Constraints, problem.Constraint{Name: name, Scope: scope, Relation: m.relation, Line: line})
	}
}

// soft counts a place whose costs prefer some plans to others.
func (r *reader) soft(line int) {
	if r.softCount++; r.softCount == 1 {
		r.firstSoft = line
	}
}
