package garble

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/internal/searchtest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// network returns the agents of a small problem. Problem 0 needs links, wide constraints and local
// search, and the others are random.
func network(t testing.TB, r searchtest.Run, which uint8) *agenttest.Network {
	p := agenttest.RandomProblem(uint64(which))
	if which == 0 {
		p = searchtest.Colouring(9, 3, searchtest.Edges(9, 17, false, 5))
		p.Constraints = append(p.Constraints, searchtest.Clauses(9, 4, 1).Constraints...)
		p.Variables[2].Exclude = []problem.Value{problem.Int(1)}
		p = searchtest.Share(p, knottedAgents)
	}
	if r.Costs && which == 0 {
		p.Objective.Sense, p.Costs = problem.Minimise, searchtest.Weighted(9, 3, 12, 1).Costs
	} else if r.Costs {
		p = agenttest.RandomCosts(uint64(which), false)
	}
	n, err := agenttest.NewNetwork(r.Algorithm, r.Options, p, r.Seed)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

const (
	knottedAgents = 7  // in problem 0
	aftermath     = 60 // cycles that a run goes on after a forgery
)

// traffic returns the messages of an undisturbed run, which need not end.
func traffic(t testing.TB, n *agenttest.Network, cycles int) []wire.Message {
	var sent []wire.Message
	n.Watch = func(m wire.Message, _ *wire.Content) error {
		sent = append(sent, m)
		return nil
	}
	err := n.Start()
	for ; err == nil && cycles > 0 && !n.Done(); cycles-- {
		err = n.Cycle()
	}
	if err != nil {
		t.Fatal(err)
	}
	return sent
}

// disturb hands an agent a forged message after some cycles, and lets the run go on. The forgery takes
// the place of a real message if one is waiting, so that its effects spread. Any error but a panic is
// a fair answer, and is returned.
func disturb(t testing.TB, r searchtest.Run, which uint8, cycles int, forged wire.Message) error {
	n := network(t, r, which)
	count := problem.AgentID(len(n.Runner.Names()))
	forged.From, forged.To = forged.From%count, forged.To%count
	err := n.Start()
	for cycle := 0; err == nil && cycle < cycles+aftermath; cycle++ {
		if pending := n.Pending(forged.To); cycle == cycles && len(pending) > 0 {
			pending[0] = forged
		} else if cycle == cycles {
			_, err = n.Runner.Step(forged.To, []wire.Message{forged})
		}
		if err == nil {
			err = n.Cycle()
		}
	}
	if err == nil {
		_, err = n.Runner.State(forged.To)
	}
	if errors.Is(err, agents.ErrPanic) {
		t.Fatalf("%s %v, problem %d, after %d cycles, %+v: %v", r.Algorithm.Name, r.Options, which, cycles, forged, err)
	}
	return err
}

// Fuzz slips one message of arbitrary bytes into a run, and fails if an agent panics then or later.
// The corpus starts with a real message of each kind from several problems, also with a byte changed.
func Fuzz(f *testing.F, runs ...searchtest.Run) {
	random := rand.New(rand.NewPCG(1, 1))
	for i, r := range runs {
		for which := range uint8(max(2, 16/len(runs))) {
			seen := map[byte]bool{}
			for _, m := range traffic(f, network(f, r, which), 2*aftermath) {
				if kind := m.Data[1]; !seen[kind] {
					seen[kind] = true
					changed := slices.Clone(m.Data)
					changed[random.IntN(len(changed))] = byte(random.IntN(4))
					f.Add(uint8(i), which, uint8(50), uint8(m.From), uint8(m.To), m.Data)
					f.Add(uint8(i), which, uint8(3), uint8(m.From), uint8(m.To), changed)
				}
			}
		}
	}
	f.Fuzz(func(t *testing.T, run, which, cycles, from, to uint8, data []byte) {
		forged := wire.Message{From: problem.AgentID(from), To: problem.AgentID(to), Data: data}
		_ = disturb(t, runs[int(run)%len(runs)], which, int(cycles), forged)
	})
}

// SurvivesForgeries is a quick, seeded relative of [Fuzz]. It replays real messages at the wrong time,
// between the wrong agents or with a number changed, which random bytes seldom come near.
func SurvivesForgeries(t *testing.T, r searchtest.Run, cases int) {
	random, sent, refused := rand.New(rand.NewPCG(r.Seed, 5)), traffic(t, network(t, r, 0), math.MaxInt), 0
	for range cases {
		m := sent[random.IntN(len(sent))]
		m.Data = slices.Clone(m.Data)
		for range random.IntN(3) {
			m.Data[1+random.IntN(len(m.Data)-1)] = byte(random.IntN(9) - 1)
		}
		if random.IntN(3) == 0 {
			m.From, m.To = problem.AgentID(random.IntN(knottedAgents)), problem.AgentID(random.IntN(knottedAgents))
		}
		if disturb(t, r, 0, random.IntN(60), m) != nil {
			refused++
		}
	}
	if refused == 0 {
		t.Errorf("%s %v refused none of %d forgeries", r.Algorithm.Name, r.Options, cases)
	}
}
