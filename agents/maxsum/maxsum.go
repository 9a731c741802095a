// Package maxsum is Max-Sum (Farinelli, Rogers, Petcu and Jennings, "Decentralised Coordination of Low-Power
// Embedded Devices Using the Max-Sum Algorithm", 2008) with damping (Cohen, Galiki and Zivan, 2020). It minimises.
//
// On the factor graph, a variable tells each of its functions what its values cost elsewhere (Q), and a function
// tells each of its variables the least that each value can cost with it (R). Every owner of a function's
// variables knows the function, and works out its own R. So only Q is sent.
// docs/algorithms/local.md lists the messages.
package maxsum

import (
	"cmp"
	"errors"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/anytime"
	"github.com/parley-csp/parley/agents/internal/factor"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Algorithm is damped Max-Sum.
var Algorithm = &agents.Algorithm{
	Name: "maxsum", Summary: "damped Max-Sum: variables and functions tell each other what each value would cost",
	Revision: 1, Optimises: true,
	Options: []agents.Option{
		{Name: "damping", Default: "90", Min: 0, Max: 99, Help: "how much of a message is the old one, in percent"},
		anytime.Rounds,
	},
	Kinds: anytime.Kinds(agents.Kind{
		Name: "q", New: func() wire.Body { return &q{} },
		Reveals: "which values of its shared variables the sender allows, what each costs elsewhere, and which no plan has",
	}),
	Incomplete: func(agents.Settings) string { return "on a graph with cycles it may miss the best plan, or every plan" },
	New: func(setup agents.Setup) agents.Agent {
		damping, _ := setup.Settings.Int("damping")
		return anytime.New(setup, func(b *anytime.Board) anytime.Search { return newSearch(b, int64(damping)) })
	},
}

// Messages are whole numbers, so that every processor gets the same.
const (
	unit     = 10_000  // a cost of 1
	noise    = 100     // a value's random preference, which breaks ties, is below this
	mostCost = 1 << 40 // larger costs count as this, so that no message passes the ceiling
	ceiling  = 1 << 54
	// mostCombinations is the size of the largest function that is minimised over.
	mostCombinations = 1 << 16
)

// q has a table for each of the sender's variables in each function that it shares with the receiver.
// The infinite costs of the first show what the sender excludes, so it also says that outright.
type q struct {
	vectors  []vector
	allowed  []problem.Literal
	excluded []wire.Bound
}

func (m *q) Fields(f *wire.Fields) {
	wire.List(f, "vectors", &m.vectors)
	f.Values("allowed", wire.Possible, &m.allowed)
	f.Bounds("excluded", wire.Excluded, &m.excluded)
}

type vector struct{ wire.Table }

func (m *vector) Fields(f *wire.Fields) { f.Table("costs", &m.Table) }

// An edge joins a function to one of its variables.
type edge struct {
	f, x int
	q, r []int64 // by declared value; r only for an own variable
}

type search struct {
	*anytime.Board
	damping int64
	penalty int64 // of a violation in a function that is too large

	edges    [][]*edge // by function, in the order of its scope
	own      []*edge
	on       [][]*edge // by own variable
	to, from [][]*edge // by peer, in the order of the messages
	bias     [][]int64 // by own variable and value: noise, or infinite if it is excluded

	heard   anytime.Inbox[*q]
	started bool
	due     []*edge // whose R is still to be worked out in this round
	trial   []int32
}

func newSearch(b *anytime.Board, damping int64) *search {
	s := &search{
		Board: b, damping: damping, penalty: 1, heard: anytime.NewInbox[*q](b), trial: make([]int32, len(b.Values)),
		edges: make([][]*edge, b.Len()), on: make([][]*edge, b.Part.Own()), to: make([][]*edge, len(b.Peers)), from: make([][]*edge, len(b.Peers)),
	}
	functions := make([]int, b.Len())
	for f := range functions {
		functions[f] = f
	}
	// Both ends of a link must list their functions alike.
	slices.SortStableFunc(functions[:len(b.Part.Constraints)], func(f, g int) int { return cmp.Compare(b.Part.Shared[f], b.Part.Shared[g]) })
	for _, f := range functions {
		s.connect(f)
	}
	for x, allowed := range b.Part.Allowed {
		s.bias = append(s.bias, slices.Repeat([]int64{wire.Infinite}, b.Size(x)))
		for _, v := range allowed {
			s.bias[x][v] = b.Rand.Int64N(noise)
		}
	}
	pricer, blank := b.Part.Pricer(), slices.Repeat([]int32{problem.Unassigned}, len(b.Values))
	for c := range b.Part.Costs {
		lo, hi := pricer.Bounds(c, blank)
		s.penalty += hi - lo
	}
	return s
}

func (s *search) connect(f int) {
	first := len(s.own)
	var peers []int
	for _, x := range s.Scope(f) {
		e := &edge{f: f, x: x}
		if s.edges[f] = append(s.edges[f], e); x < s.Part.Own() {
			e.q, e.r = make([]int64, s.Size(x)), make([]int64, s.Size(x))
			s.own, s.on[x] = append(s.own, e), append(s.on[x], e)
		} else {
			peer, _ := slices.BinarySearch(s.Peers, s.Owner(x))
			s.from[peer], peers = append(s.from[peer], e), append(peers, peer)
		}
	}
	slices.Sort(peers)
	for _, peer := range slices.Compact(peers) {
		s.to[peer] = append(s.to[peer], s.own[first:]...)
	}
}

func (s *search) axes(x int) []wire.Axis {
	return []wire.Axis{{Var: s.Part.Variables[x].ID, Count: int32(s.Size(x))}}
}

func (s *search) Handle(peer int, body wire.Body) error {
	m := body.(*q)
	if !slices.EqualFunc(m.vectors, s.from[peer], func(v vector, e *edge) bool { return len(v.Costs) > 0 && slices.Equal(v.Axes, s.axes(e.x)) }) {
		return errors.New("it did not send one vector for each of its variables in each shared function")
	}
	return s.heard.Put(peer, m)
}

func (s *search) Move(out *agents.Outbox) bool {
	if s.started && len(s.due) == 0 {
		if !s.heard.Full() {
			return false
		}
		for peer, m := range s.heard.Take() {
			for i, e := range s.from[peer] {
				e.q = m.vectors[i].Costs
			}
		}
		s.due = s.own
	}
	for ; len(s.due) > 0; s.due = s.due[1:] {
		if s.Tired() {
			return false
		}
		s.functionToVariable(s.due[0])
	}
	for x := range s.Part.Own() {
		if !s.variableToFunctions(x) {
			out.Unsatisfiable()
			return false
		}
	}
	s.sendQ(out)
	return true
}

// functionToVariable works out R.
func (s *search) functionToVariable(e *edge) {
	if len(s.edges[e.f]) > 1 && s.Combinations(e.f, mostCombinations) > mostCombinations {
		s.estimate(e)
		return
	}
	for v := range e.r {
		e.r[v] = wire.Infinite
	}
	var minimise func(rest []*edge, others int64)
	minimise = func(rest []*edge, others int64) {
		switch {
		case others == wire.Infinite:
		case len(rest) == 0:
			for _, v := range s.Part.Allowed[e.x] {
				s.trial[e.x] = v
				e.r[v] = min(e.r[v], factor.Add(others, scaled(s.Cost(e.f, s.trial))))
			}
		case rest[0] == e:
			minimise(rest[1:], others)
		default:
			for v, cost := range rest[0].q {
				s.trial[rest[0].x] = int32(v)
				minimise(rest[1:], factor.Add(others, cost))
			}
		}
	}
	minimise(s.edges[e.f], 0)
	normalise(e.r)
}

// estimate stands in for R with the other variables at their present values. That proves no value
// impossible, so a violation has a finite cost.
func (s *search) estimate(e *edge) {
	held := s.Values[e.x]
	for v := range e.r {
		s.Values[e.x] = int32(v)
		cost := s.Cost(e.f, s.Values)
		if cost == wire.Infinite {
			cost = s.penalty
		}
		e.r[v] = scaled(cost)
	}
	s.Values[e.x] = held
	normalise(e.r)
}

// variableToFunctions gives x the value with the least belief Z, and works out its Q. It reports false if
// no value is left.
func (s *search) variableToFunctions(x int) bool {
	z := slices.Clone(s.bias[x])
	for _, e := range s.on[x] {
		for v := range z {
			z[v] = factor.Add(z[v], e.r[v])
		}
	}
	least := slices.Min(z)
	s.Values[x] = int32(slices.Index(z, least))
	fresh := make([]int64, len(z))
	for _, e := range s.on[x] {
		for v := range z {
			if fresh[v] = z[v]; z[v] != wire.Infinite {
				fresh[v] -= e.r[v]
			}
		}
		normalise(fresh)
		for v, cost := range fresh {
			if cost != wire.Infinite && e.q[v] != wire.Infinite {
				e.q[v] = (s.damping*e.q[v] + (100-s.damping)*cost) / 100
			} else {
				e.q[v] = wire.Infinite
			}
		}
	}
	return least != wire.Infinite
}

func scaled(cost int64) int64 {
	if cost == wire.Infinite {
		return cost
	}
	return unit * max(-mostCost, min(cost, mostCost))
}

// normalise takes the least cost from each finite one, so that messages do not grow around a cycle.
func normalise(costs []int64) {
	least := slices.Min(costs)
	for v, cost := range costs {
		if cost != wire.Infinite {
			costs[v] = min(cost-least, ceiling)
		}
	}
}

func (s *search) sendQ(out *agents.Outbox) {
	for peer, id := range s.Peers {
		var m q
		for _, e := range s.to[peer] {
			m.vectors = append(m.vectors, vector{wire.Table{Axes: s.axes(e.x), Costs: e.q}})
		}
		if !s.started {
			s.declare(&m, s.Shared[peer])
		}
		out.Send(id, &m)
	}
	s.started = true
}

func (s *search) declare(m *q, variables []int) {
	for _, x := range variables {
		declared := s.Part.Variables[x]
		for v := range int32(s.Size(x)) {
			if n := linear.Number(declared.Domain, v); s.bias[x][v] == wire.Infinite {
				m.excluded = append(m.excluded, wire.Bound{Term: wire.TermOf(declared.ID), Lo: n, Hi: n})
			} else {
				m.allowed = append(m.allowed, problem.Literal{Var: declared.ID, Value: v})
			}
		}
	}
}
