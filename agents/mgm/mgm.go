// Package mgm is the maximum gain message algorithm (Maheswaran, Pearce and Tambe, "Distributed Algorithms
// for DCOP: A Graphical-Game-Based Approach", 2004). In each round neighbours exchange values, and then what
// each variable could gain by moving alone. One moves if it gains more than all its neighbours, so no round
// is worse than the one before. docs/algorithms/local.md lists the messages.
package mgm

import (
	"cmp"
	"errors"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/anytime"
	"github.com/parley-csp/parley/agents/internal/factor"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Algorithm is MGM.
var Algorithm = &agents.Algorithm{
	Name: "mgm", Summary: "maximum gain message: of neighbouring variables, the one that gains most moves",
	Revision: 1, Optimises: true, Options: []agents.Option{anytime.Rounds},
	Kinds: anytime.Kinds(agents.Kind{
		Name: "gain", New: func() wire.Body { return &gain{} },
		Reveals: "how many violations and how much cost each of the sender's variables could save by moving",
	}),
	Incomplete: func(agents.Settings) string { return "it stops where no single move helps, and proves nothing" },
	New: func(setup agents.Setup) agents.Agent {
		return anytime.New(setup, func(b *anytime.Board) anytime.Search {
			return &search{Board: b, gains: make([]factor.Score, len(b.Values)), newValues: make([]int32, b.Part.Own()), heard: anytime.NewInbox[*gain](b)}
		})
	},
}

// A gain lists the variables that could gain by moving.
type gain struct {
	variables         []problem.VarID
	violations, costs []int64
}

func (m *gain) Fields(f *wire.Fields) {
	f.Vars("variables", &m.variables)
	f.Costs("violations", wire.Own, &m.violations)
	f.Costs("costs", wire.Own, &m.costs)
}

type search struct {
	*anytime.Board
	gains     []factor.Score // by variable
	newValues []int32        // by own variable with a gain
	weighed   int            // own variables
	sent      bool
	heard     anytime.Inbox[*gain]
}

func (s *search) Handle(peer int, body wire.Body) error {
	m := body.(*gain)
	if len(m.violations) != len(m.variables) || len(m.costs) != len(m.variables) {
		return errors.New("it did not give one gain for each variable")
	}
	for _, id := range m.variables {
		if _, err := s.Find(peer, id); err != nil {
			return err
		}
	}
	return s.heard.Put(peer, m)
}

func (s *search) Move(out *agents.Outbox) bool {
	for ; s.weighed < s.Part.Own(); s.weighed++ {
		if s.Tired() {
			return false
		}
		if best, gain := s.Alternatives(s.weighed, s.Values); gain.Compare(factor.Score{}) > 0 {
			s.gains[s.weighed], s.newValues[s.weighed] = gain, best[s.Rand.IntN(len(best))]
		}
	}
	if !s.sent {
		s.sendGains(out)
	}
	if s.sent = !s.heard.Full(); s.sent {
		return false
	}
	s.onGains(s.heard.Take())
	clear(s.gains)
	s.weighed = 0
	return true
}

func (s *search) sendGains(out *agents.Outbox) {
	for peer, id := range s.Peers {
		var m gain
		for _, x := range s.Shared[peer] {
			if g := s.gains[x]; g != (factor.Score{}) {
				m.variables = append(m.variables, s.Part.Variables[x].ID)
				m.violations, m.costs = append(m.violations, g.Violations), append(m.costs, g.Cost)
			}
		}
		out.Send(id, &m)
	}
}

// onGains moves each variable that wins in all of its functions. Equal gains go to the first in the file.
func (s *search) onGains(round []*gain) {
	for _, m := range round {
		for i, id := range m.variables {
			x, _ := s.Part.Find(id)
			s.gains[x] = factor.Score{Violations: m.violations[i], Cost: m.costs[i]}
		}
	}
	beaten := make([]bool, len(s.gains))
	for f := range s.Len() {
		if len(s.Scope(f)) < 2 {
			continue
		}
		winner := slices.MaxFunc(s.Scope(f), func(x, y int) int {
			return cmp.Or(s.gains[x].Compare(s.gains[y]), s.Part.Variables[y].ID.Compare(s.Part.Variables[x].ID))
		})
		for _, x := range s.Scope(f) {
			beaten[x] = beaten[x] || x != winner
		}
	}
	for x, value := range s.newValues {
		if !beaten[x] && s.gains[x] != (factor.Score{}) {
			s.Values[x] = value
		}
	}
}
