// Package generate makes the benchmark problems of the distributed constraint reasoning literature,
// and planning jobs between a few parties.
//
// The same kind, parameters and seed always give the same problem. docs/generators.md describes each kind.
package generate

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
)

// Limits that keep a mistyped number from exhausting memory.
const (
	maxConstraints = 5_000_000
	maxTableRows   = 10_000_000
)

// A Kind is a family of problems.
type Kind struct {
	Name       string      `json:"name"`
	Summary    string      `json:"summary"` // one line
	Parameters []Parameter `json:"parameters"`

	build func(*builder) error
}

// A Parameter is a setting of a kind. It takes one of its Choices or, if it has none, a number from Min to Max.
type Parameter struct {
	Name string `json:"name"`
	Help string `json:"help"`
	// Default is empty when it depends on other parameters, as Help then says.
	Default    string   `json:"default"`
	Choices    []string `json:"choices,omitempty"`
	Min        int      `json:"min"`
	Max        int      `json:"max"`
	Fractional bool     `json:"fractional"` // the number need not be whole

	quiet bool // a problem's name leaves out its default
}

// Kinds returns every kind of problem.
func Kinds() []Kind {
	return []Kind{queens(), coloring(), random(), meetings(), sensors(), circuits(), dcop(), weightedColoring(), calendars(), roster(), freight(), shop(), project()}
}

// Find returns the kind with the given name.
func Find(name string) (Kind, error) {
	var names []string
	for _, kind := range Kinds() {
		if kind.Name == name {
			return kind, nil
		}
		names = append(names, kind.Name)
	}
	return Kind{}, fmt.Errorf("there is no kind of problem %q; %s", name, suggest.Among(name, "kinds", names))
}

// Problem generates a valid problem of the named kind. Parameters that are not given take their defaults.
// Every error is a fault in the arguments.
func Problem(kind string, parameters map[string]string, seed uint64) (*problem.Problem, error) {
	b, err := built(kind, parameters, seed)
	if err != nil {
		return nil, err
	}
	return b.p, nil
}

// built returns the builder of a problem when it has finished.
func built(kind string, parameters map[string]string, seed uint64) (*builder, error) {
	k, err := Find(kind)
	if err != nil {
		return nil, err
	}
	b := &builder{Rand: rand.New(rand.NewPCG(seed, 0x67656e)), settings: map[string]string{}, p: &problem.Problem{}}
	var names []string
	for _, parameter := range k.Parameters {
		names = append(names, parameter.Name)
		value, given := parameters[parameter.Name]
		if !given {
			value = parameter.Default
		} else if !parameter.takes(value) {
			return nil, fmt.Errorf("%s: %s cannot be %q; use %s", kind, parameter.Name, value, parameter.Accepts())
		}
		b.settings[parameter.Name] = value
	}
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("%s has no parameter %q; %s", kind, name, suggest.Among(name, "parameters", names))
		}
	}
	if err = k.build(b); err == nil {
		err = b.p.Validate()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", kind, err)
	}
	b.p.Name = kind
	for _, parameter := range k.Parameters {
		if value := b.settings[parameter.Name]; !parameter.quiet || value != parameter.Default {
			b.p.Name += fmt.Sprintf(" %s=%s", parameter.Name, value)
		}
	}
	b.p.Name += fmt.Sprint(" seed=", seed)
	return b, nil
}

// Accepts says in words which values the parameter takes.
func (p Parameter) Accepts() string {
	switch {
	case p.Choices != nil:
		return "one of " + strings.Join(p.Choices, ", ")
	case p.Fractional:
		return fmt.Sprintf("a number from %d to %d", p.Min, p.Max)
	default:
		return fmt.Sprintf("a whole number from %d to %d", p.Min, p.Max)
	}
}

func (p Parameter) takes(value string) bool {
	switch {
	case p.Choices != nil:
		return slices.Contains(p.Choices, value)
	case p.Fractional:
		f, err := strconv.ParseFloat(value, 64)
		return err == nil && f >= float64(p.Min) && f <= float64(p.Max)
	default:
		n, err := strconv.Atoi(value)
		return err == nil && n >= p.Min && n <= p.Max
	}
}

// A builder makes one problem from settings that are known to be in range.
type builder struct {
	*rand.Rand
	settings map[string]string
	p        *problem.Problem
	plan     []int // by variable: the hidden plan that a planning job is built around
}

func (b *builder) whole(name string) int {
	n, _ := strconv.Atoi(b.settings[name])
	return n
}

func (b *builder) number(name string) float64 {
	f, _ := strconv.ParseFloat(b.settings[name], 64)
	return f
}

// orElse gives a default to a parameter that has none of its own.
func (b *builder) orElse(name, value string) {
	if b.settings[name] == "" {
		b.settings[name] = value
	}
}

func (b *builder) agent(name string) problem.AgentID {
	b.p.Agents = append(b.p.Agents, problem.Agent{Name: name})
	return problem.AgentID(len(b.p.Agents) - 1)
}

func (b *builder) variable(name string, owner problem.AgentID, domain *problem.Domain) int {
	b.p.Variables = append(b.p.Variables, problem.Variable{Name: name, Owner: owner, Domain: domain})
	return len(b.p.Variables) - 1
}

// loner adds a variable with an agent of its own, which has the same name.
func (b *builder) loner(name string, domain *problem.Domain) int {
	return b.variable(name, b.agent(name), domain)
}

func (b *builder) constrain(x, y int, relation problem.Relation) {
	b.shared([]int{x, y}, relation)
}

// upTo returns the domain 1..n. Every caller's n is within the limit on domains.
func upTo(n int) *problem.Domain {
	d, _ := problem.Range(1, int64(n))
	return d
}

func unequal() *problem.Expr { return problem.Apply(problem.OpNe, problem.Var(0), problem.Var(1)) }

func pairs(n int) int { return n * (n - 1) / 2 }

func tooMany(count, limit int, things, fix string) error {
	if count > limit {
		return fmt.Errorf("that makes more than the limit of %d %s; %s", limit, things, fix)
	}
	return nil
}

// sample returns k different numbers below n, in rising order, by Floyd's method.
func (b *builder) sample(n, k int) []int {
	chosen := make(map[int]bool, k)
	for top := n - k; top < n; top++ {
		pick := b.IntN(top + 1)
		if chosen[pick] {
			pick = top
		}
		chosen[pick] = true
	}
	return slices.Sorted(maps.Keys(chosen))
}

// An edge joins two nodes, the lower first.
type edge [2]int

func join(u, v int) edge { return edge{min(u, v), max(u, v)} }

func compareEdges(a, b edge) int { return slices.Compare(a[:], b[:]) }

// graph returns m of the edges between n nodes, every set of them being equally likely.
func (b *builder) graph(n, m int) []edge {
	edges := make([]edge, 0, m)
	u, first := 0, 0 // first is the number of the edge (u, u+1)
	for _, number := range b.sample(pairs(n), m) {
		for number >= first+n-1-u {
			first, u = first+n-1-u, u+1
		}
		edges = append(edges, edge{u, u + 1 + number - first})
	}
	return edges
}
