// Package native reads and writes Parley's own problem file, which docs/problem-file.md describes.
package native

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/parley-csp/parley/schemas/formats/internal/datafile"
	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
)

const version = 1

type node = yamltree.Node

// The keys of each kind of map.
var (
	fileKeys     = []string{"parley", "name", "description", "domains", "tables", "shared", "agents", "constraints", "costs", "objective", "decimals", "better_than"}
	agentKeys    = []string{"variables", "constraints", "costs", "policy", "uses", "tables", "shares", "zone", "busy", "planned", "hours", "days"}
	variableKeys = []string{"domain", "exclude", "lasts", "busy", "planned", "hours", "days"}
)

type reader struct {
	problem  problem.Problem
	warnings report.Warnings
	folder   *datafile.Folder
	times    times
	data     data
	loops    loops
	sharing  shares

	domains     map[string]*problem.Domain // by name
	domainNames []string
	interned    map[string]*problem.Domain // by content
	variables   map[string]int
	arrays      map[string]int // the line that declares each
	excluded    []exclusion
	excluders   map[excluder]int // indices of excluded

	expressions *pyexpr.Reader
	tables      map[string]*node  // by name
	rows        map[*node]*rowSet // lists of rows that have been read
	shapes      map[string]*shape
}

// Read returns the problem that a document states, and warnings about it.
func Read(root *node, folder *datafile.Folder) (*problem.Problem, []problem.Error, error) {
	r := &reader{
		folder: folder, times: newTimes(), data: newData(), loops: newLoops(), arrays: map[string]int{}, excluders: map[excluder]int{},
		domains: map[string]*problem.Domain{}, interned: map[string]*problem.Domain{}, variables: map[string]int{},
		tables: map[string]*node{}, rows: map[*node]*rowSet{}, shapes: map[string]*shape{},
	}
	r.expressions = pyexpr.NewReader(r.variables)
	r.expressions.Context = r
	for _, step := range []func(*node) error{
		r.header, r.namedTables, r.namedDomains, r.agents, r.sharedVariables, r.restrictions, r.keepDiaries, r.settleExclusions,
		r.allConstraints, r.allCosts, r.restateTimes,
	} {
		if err := step(root); err != nil {
			return nil, nil, r.atIndices(err)
		}
	}
	return &r.problem, r.warnings.List(), nil
}

// checkKeys refuses any key of a map that is not listed.
func checkKeys(n *node, where string, known []string) error {
	for key := range yamltree.Entries(n) {
		if !slices.Contains(known, key.Value) {
			return report.Errorf(key.Line, suggest.Among(key.Value, "keys here", known), "unknown key %.80q in %s", key.Value, where)
		}
	}
	return nil
}

func (r *reader) header(root *node) error {
	// The version comes first, because a later one may have keys that this one lacks.
	if n := yamltree.Get(root, "parley"); n != nil {
		switch stated, err := strconv.ParseFloat(n.Value, 64); {
		case err == nil && stated > version && !math.IsInf(stated, 1):
			return report.Errorf(n.Line, "use a newer Parley", "the file is in version %.20s of the format, and this Parley reads version %d", n.Value, version)
		case stated != version:
			return report.Errorf(n.Line, fmt.Sprintf("write parley: %d", version), "the format's version is %s", yamltree.Describe(n))
		}
	}
	if n := yamltree.Get(root, "variables"); n != nil {
		return report.Errorf(n.Line, "move each under its owner: agents: {NAME: {variables: ...}}", `the key "variables" is at the top of the file, but variables belong to agents`)
	}
	if err := checkKeys(root, "the file", fileKeys); err != nil {
		return err
	}
	if _, err := label(root, "description"); err != nil {
		return err
	}
	var err error
	r.problem.Name, err = label(root, "name")
	return err
}

// label returns the text under an optional key.
func label(parent *node, key string) (string, error) {
	n := yamltree.Get(parent, key)
	switch {
	case yamltree.IsNull(n):
		return "", nil
	case !yamltree.IsScalar(n):
		return "", report.Errorf(n.Line, "put it in quotes", "%s must be text, but is %s", key, yamltree.Describe(n))
	default:
		return n.Value, nil
	}
}

func (r *reader) agents(root *node) error {
	const example = "agents: {alice: {variables: {x: 1..3}}}"
	agents := yamltree.Get(root, "agents")
	if err := yamltree.WantMap(agents, "agents", example); err != nil {
		return err
	}
	for name, entry := range yamltree.Entries(agents) {
		if err := r.agent(name, entry); err != nil {
			return err
		}
	}
	if len(r.problem.Agents) == 0 {
		return report.Errorf(root.Line, "declare at least one, like "+example, "the file has no agents")
	}
	return nil
}

func (r *reader) agent(name, entry *node) error {
	if name.Value == "" || len(name.Value) > problem.MaxNameBytes {
		return report.Errorf(name.Line, "rename the agent", "an agent's name must have 1 to %d bytes, and this one has %d", problem.MaxNameBytes, len(name.Value))
	}
	where := fmt.Sprintf("agent %.80q", name.Value)
	if err := yamltree.WantMap(entry, where, "{variables: {x: 1..3}}"); err != nil {
		return err
	}
	if err := checkKeys(entry, where, agentKeys); err != nil {
		return err
	}
	policy, err := readPolicy(yamltree.Get(entry, "policy"), where)
	if err != nil {
		return err
	}
	owner := problem.AgentID(len(r.problem.Agents))
	r.problem.Agents = append(r.problem.Agents, problem.Agent{Name: name.Value, Policy: policy})
	if err := r.agentTimes(entry, owner); err != nil {
		return err
	}
	r.enter(owner)
	if err := r.privateTables(entry, owner); err != nil {
		return err
	}
	variables := yamltree.Get(entry, "variables")
	if err := yamltree.WantMap(variables, "variables", "variables: {x: 1..3, y: [red, green]}"); err != nil {
		return err
	}
	for key, declaration := range yamltree.Entries(variables) {
		if err := r.declare(key, declaration, func(name, declaration *node) error { return r.variable(name, declaration, owner) }); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) variable(name, declaration *node, owner problem.AgentID) error {
	if earlier, taken := r.variables[name.Value]; taken {
		return report.Errorf(name.Line, "names are shared by all agents, so rename one",
			"variable %.80q is declared twice, first at line %d", name.Value, r.problem.Variables[earlier].Line)
	}
	domain := declaration
	if yamltree.IsMap(declaration) {
		if err := checkKeys(declaration, fmt.Sprintf("variable %.80q", name.Value), declarationKeys(declaration)); err != nil {
			return err
		}
		domain = r.domainNode(declaration)
	}
	if yamltree.IsNull(domain) {
		return report.Errorf(name.Line, "give a range such as 1..3, a list, or a name from domains", "variable %.80q has no domain", name.Value)
	}
	x := problem.Variable{Name: name.Value, Owner: owner, Line: name.Line}
	var err error
	if x.Domain, err = r.domain(domain); err != nil {
		return err
	}
	if err := r.timeVariable(declaration, &x); err != nil {
		return err
	}
	r.variables[x.Name] = len(r.problem.Variables)
	r.problem.Variables = append(r.problem.Variables, x)
	return r.exclusions(yamltree.Get(declaration, "exclude"), r.variables[x.Name], owner)
}
