// Package dsa is the distributed stochastic algorithm (Zhang, Wang, Xing and Wittenburg, 2005).
// In each round every variable finds its best other value, given its neighbours' values, and takes it
// with probability p if that is no worse. docs/algorithms/local.md lists the messages.
package dsa

import (
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/anytime"
	"github.com/parley-csp/parley/agents/internal/factor"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Algorithm is DSA.
var Algorithm = &agents.Algorithm{
	Name: "dsa", Summary: "distributed stochastic algorithm: each variable takes its best value, with some probability",
	Revision: 1, Optimises: true, Kinds: anytime.Kinds(),
	Options: []agents.Option{
		{Name: "variant", Default: "B", Choices: []string{"A", "B", "C"}, Help: "when to move to an equally good value: A never, B while in a conflict, C always"},
		{Name: "p", Default: "70", Min: 1, Max: 100, Help: "the probability of making a move, in percent"},
		anytime.Rounds,
	},
	Incomplete: func(agents.Settings) string {
		return "local search may miss the best plan, or every plan, and proves nothing"
	},
	New: func(setup agents.Setup) agents.Agent {
		return anytime.New(setup, func(b *anytime.Board) anytime.Search {
			s := &search{Board: b, variant: setup.Settings["variant"], floors: make([]int64, b.Len())}
			s.p, _ = setup.Settings.Int("p")
			blank := slices.Repeat([]int32{problem.Unassigned}, len(b.Values))
			for f := len(b.Part.Constraints); f < b.Len(); f++ {
				s.floors[f] = b.Floor(f, blank)
			}
			return s
		})
	},
}

type search struct {
	*anytime.Board
	variant string
	p       int
	floors  []int64 // by function
	next    int     // the own variable to move
}

// Handle is never called, as values are all that DSA sends.
func (*search) Handle(int, wire.Body) error { return nil }

// Move takes the agent's variables one after another, so that two of them never undo each other's gain.
func (s *search) Move(*agents.Outbox) bool {
	for ; s.next < s.Part.Own(); s.next++ {
		if s.Tired() {
			return false
		}
		x := s.next
		best, delta := s.Alternatives(x, s.Values)
		if len(best) > 0 && s.wants(x, delta) && s.Rand.IntN(100) < s.p {
			s.Values[x] = best[s.Rand.IntN(len(best))]
		}
	}
	s.next = 0
	return true
}

// wants is the paper's table of variants.
func (s *search) wants(x int, delta factor.Score) bool {
	if sign := delta.Compare(factor.Score{}); sign != 0 {
		return sign > 0
	}
	return s.variant == "C" || s.variant == "B" && s.inConflict(x)
}

// inConflict reports whether a constraint on x is violated, or a cost on it might be lower.
func (s *search) inConflict(x int) bool {
	return slices.ContainsFunc(s.On[x], func(f int) bool { return s.Cost(f, s.Values) > s.floors[f] })
}
