package crowd

import (
	"math"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

const (
	mostRounds = 1 << 12 // in a turn, all of which an agent remembers
	mostTried  = 512     // values of one variable in a round
	calm       = 8       // with more neighbours than this a variable is drawn less often, or too many would move at once
	block      = 16      // rounds whose costs go up the tree together

	// The weight of breaking a factor is in gaps. It grows in each round in which that happens, and fades in others.
	firstWeight, mostWeight = 2, 1 << 60
	growth, fading          = 1.3, 0.98
)

// An annealer is an agent's side of simulated annealing in rounds. In each, agents tell their neighbours their
// values, price them, and draw new ones.
type annealer struct {
	*agent
	known    [][]int  // by neighbour: the own variables that it shares a factor with
	tries    [][]*try // by neighbour: those of rounds to come
	crowding []int    // by own variable: the others' variables that it shares a factor with
	missing  int      // neighbours with none

	turn           anneal
	running, begun bool
	base           []int32 // the plan that turns start from; nil until there is one
	values         []int32
	history        [][]int32 // the values of each round of this turn
	figures        []int64   // not yet sent up

	cost          int64 // of this round, so far
	gaps, gapped  int64 // the sum of the gaps of the variables that had one in this turn's last round, and their number
	soft          []int64
	weights, odds []float64
}

func (n *annealer) init(a *agent) {
	n.agent, n.missing, n.values = a, len(a.neighbours), make([]int32, len(a.part.Variables))
	n.known, n.tries = make([][]int, len(a.neighbours)), make([][]*try, len(a.neighbours))
	for x, allowed := range a.part.Allowed {
		others := slices.DeleteFunc(around(a.model.links[x]), func(y int) bool { return y < a.part.Own() })
		for _, y := range others {
			if i, _ := slices.BinarySearch(a.neighbours, a.id(y).Agent); n.known[i] == nil || n.known[i][len(n.known[i])-1] != x {
				n.known[i] = append(n.known[i], x)
			}
		}
		n.values[x], n.crowding = allowed[0], append(n.crowding, min(len(others), 4*calm))
	}
}

func (n *annealer) onAnneal(from problem.AgentID, m *anneal) error {
	switch {
	case !n.tree.leads(from) || n.running || m.start == fromBase && n.base == nil || m.start == fromSatisfier && n.satisfier == nil,
		m.start >= fromWhole && n.staged(m.start == fromWhole) == nil:
		return errSender
	case m.start < 0 || m.start > fromNeighbourhood || m.rounds < 1 || m.rounds > mostRounds || m.cold < 1 || m.hot < m.cold || m.cells > mostCells:
		return errNumbers
	}
	for _, f := range n.model.factors {
		if f.weight = firstWeight; n.turn.rounds == 0 && cellsOf(f.sizes) <= m.cells {
			n.tasks = append(n.tasks, func() { n.spent += n.model.tabulate(f, f) })
		}
	}
	n.turn, n.running, n.begun, n.history, n.gaps, n.gapped = *m, true, false, nil, 0, 0
	if copy(n.values, n.base); m.start == fromSatisfier {
		for _, l := range n.satisfier.State().Values {
			n.values[l.Var.Index] = l.Value
		}
	}
	n.begin()
	return nil
}

// begin sends the first round, unless some value is still to come from a sweep.
func (n *annealer) begin() {
	if !n.running || n.begun {
		return
	}
	if n.turn.start >= fromWhole {
		if s := n.staged(n.turn.start == fromWhole); s == nil || !s.collect(n.values) {
			return
		}
	}
	n.begun = true
	n.tell(nil)
}

// tell sends each neighbour the values that it needs, if they differ from the earlier ones.
func (n *annealer) tell(earlier []int32) {
	var m try
	for i, neighbour := range n.neighbours {
		m.values = m.values[:0]
		for _, x := range n.known[i] {
			if earlier == nil || earlier[x] != n.values[x] {
				m.values = append(m.values, problem.Literal{Var: n.id(x), Value: n.values[x]})
			}
		}
		n.send(neighbour, &m)
	}
}

func (n *annealer) onTry(from problem.AgentID, m *try) error {
	i, neighbour := slices.BinarySearch(n.neighbours, from)
	if !neighbour {
		return errSender
	}
	for _, l := range m.values {
		if _, known := n.part.Find(l.Var); !known {
			return errNumbers
		}
	}
	if n.tries[i] = append(n.tries[i], m); len(n.tries[i]) == 1 {
		n.missing--
	}
	return nil
}

// advance plays a round if every neighbour has sent its values for it, and reports whether it did.
func (n *annealer) advance() bool {
	if !n.running || !n.begun || n.missing > 0 {
		return false
	}
	for i, tries := range n.tries {
		for _, l := range tries[0].values {
			x, _ := n.part.Find(l.Var)
			n.values[x] = l.Value
		}
		if n.tries[i] = slices.Delete(tries, 0, 1); len(tries) == 1 {
			n.missing++
		}
	}
	n.history = append(n.history, slices.Clone(n.values))
	n.price()
	n.move(0)
	return true
}

// price finds the agent's share of this round's total, and weighs the factors that are broken.
func (n *annealer) price() {
	n.cost = n.model.constant
	// Weights stop fading towards the end, so that the last rounds break nothing.
	fades := 4*len(n.history) < 3*n.turn.rounds
	for _, f := range n.model.factors {
		if !f.counted && len(f.constraints) == 0 {
			continue
		}
		cost := n.model.price(f, n.values)
		if n.spent += f.work(); f.counted {
			n.cost = plus(n.cost, cost)
		}
		if cost == infinite {
			f.weight = min(f.weight*growth, mostWeight)
		} else if fades {
			f.weight = max(f.weight*fading, firstWeight/2)
		}
	}
}

// move draws new values for the own variables from first on, and ends the round.
func (n *annealer) move(first int) {
	last := len(n.history) == n.turn.rounds
	for x := first; x < n.part.Own() && n.turn.rounds > 1; x++ {
		switch {
		case n.spent >= limits.step && x > first:
			n.tasks = append(n.tasks, func() { n.move(x) })
			return
		case last:
			n.measure(x)
		case n.random.IntN(100*max(n.crowding[x], calm)) < calm*n.turn.pace:
			n.draw(x)
		}
	}
	if n.figures = append(n.figures, n.cost); last {
		n.figures, n.running = append(n.figures, n.gaps, n.gapped), false
	} else {
		n.tell(n.history[len(n.history)-1])
	}
	if last || len(n.figures) == block {
		n.tree.add(n.figures...)
		n.figures = n.figures[:0]
	}
}

// survey returns some allowed values of x, its present one among them. It leaves in soft what each would cost,
// and in weights what it would break.
func (n *annealer) survey(x int) []int32 {
	tried, held := n.part.Allowed[x], n.values[x]
	if all := tried; len(all) > mostTried {
		tried = append(make([]int32, 0, mostTried), held)
		for len(tried) < mostTried {
			tried = append(tried, all[n.random.IntN(len(all))])
		}
	}
	soft, weights := slices.Grow(n.soft[:0], len(tried))[:len(tried)], slices.Grow(n.weights[:0], len(tried))[:len(tried)]
	clear(soft)
	clear(weights)
	for _, l := range n.model.links[x] {
		if l.table == nil {
			n.spent += len(tried) * l.work()
			for i, v := range tried {
				n.values[x] = v
				if cost := n.model.price(l.factor, n.values); cost == infinite {
					weights[i] += l.weight
				} else {
					soft[i] += cost
				}
			}
			n.values[x] = held
			continue
		}
		stride := l.strides[l.at]
		row := l.table[l.index(n.values)-int(held)*stride:]
		for i, v := range tried {
			if cost := row[int(v)*stride]; cost == infinite {
				weights[i] += l.weight
			} else {
				soft[i] += cost
			}
		}
		n.spent, n.model.read = n.spent+len(tried), n.model.read+len(tried)
	}
	n.soft, n.weights = soft, weights
	return tried
}

// draw gives x a value from the Boltzmann distribution. Until the gap is known it takes a best one.
func (n *annealer) draw(x int) {
	tried := n.survey(x)
	gap := float64(n.turn.gap) / 16
	unit, temperature := gap, gap*n.heat()/1000
	if gap <= 0 {
		unit, temperature = float64(slices.Max(n.soft)-slices.Min(n.soft)+1), 0.01
	}
	odds, cheapest := n.odds[:0], slices.Min(n.soft)
	for i := range tried {
		odds = append(odds, float64(n.soft[i]-cheapest)+float64(unit*n.weights[i]))
	}
	lowest, sum := slices.Min(odds), 0.0
	for i, energy := range odds {
		sum += decay((energy - lowest) / temperature)
		odds[i] = sum
	}
	chosen, _ := slices.BinarySearch(odds, float64(1-n.random.Float64())*sum)
	n.values[x], n.odds = tried[min(chosen, len(tried)-1)], odds
	n.spent += checkWork * len(tried)
}

// heat is the temperature of this round, in thousandths of the gap. Its inverse rises evenly, and the last
// few rounds are frozen, so that the turn ends at the bottom of its valley.
func (n *annealer) heat() float64 {
	hot, cold, cooling := float64(n.turn.hot), float64(n.turn.cold), n.turn.rounds-min(n.turn.rounds/8, block)
	if len(n.history) >= cooling {
		return cold / 16
	}
	done := float64(len(n.history)) / float64(cooling)
	return 1 / ((1-done)/hot + done/cold)
}

// measure adds the gap of x: how much dearer than its cheapest value the next cheapest is.
func (n *annealer) measure(x int) {
	n.survey(x)
	slices.Sort(n.soft)
	if costs := slices.Compact(n.soft); len(costs) > 1 {
		n.gaps, n.gapped = min(n.gaps+costs[1]-costs[0], wire.MaxCost), n.gapped+1
	}
}

// decay is e to the power of -x, to within one part in 200, and alike on every processor.
func decay(x float64) float64 {
	if !(x < 40) {
		return 0
	}
	halvings := float64(x * math.Log2E)
	whole := int(halvings)
	rest := halvings - float64(whole)
	return math.Ldexp(1-float64(rest*(0.67-float64(0.17*rest))), -whole)
}

func (n *annealer) onAdopt(from problem.AgentID, m *adopt) error {
	if !n.tree.leads(from) || m.round < 0 || m.round >= len(n.history) {
		return errSender
	}
	if n.base = n.history[m.round]; m.best {
		n.best, n.satisfier = n.base, nil
	}
	return nil
}
