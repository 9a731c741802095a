package crowd

import (
	"maps"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A leader gives out turns, one at a time, and keeps the standing. In that office it is told the shape of the
// problem and totals, but no value.
type leader struct {
	*agent
	size    int // of the group
	shapes  map[problem.AgentID]*shape
	members []problem.AgentID
	graph   *graph
	links   int // between agents, counted from both ends
	places  int // that variables have in scopes
	cells   int
	scale   int64

	schedule
	all            *arena          // the whole problem
	swept          *arena          // that, or a neighbourhood
	expect         func(sum int64) // takes the next sum from the tree; nil when none is due
	gap            int64
	cost, baseCost int64 // of the plan and of the base; infinite with none
	bound          int64
	finished       bool
}

// An arena is the leader's side of a stage.
type arena struct {
	*graph
	root  *node // nil until the variables have been told their places
	floor int64 // scaled
	width int   // of the sweep that is under way
}

func newLeader(a *agent, size int) *leader {
	return &leader{agent: a, size: size, shapes: map[problem.AgentID]*shape{}, cost: infinite, baseCost: infinite, bound: -wire.MaxCost}
}

func (l *leader) onShape(from problem.AgentID, m *shape) (err error) {
	if l == nil || l.graph != nil || l.shapes[from] != nil {
		return errSender
	}
	if l.shapes[from] = m; len(l.shapes) < l.size {
		return nil
	}
	if l.graph, err = newGraph(l.shapes); err != nil {
		return err
	}
	var magnitude int64
	l.members = slices.Sorted(maps.Keys(l.shapes))
	for _, member := range l.members {
		s := l.shapes[member]
		l.links += min(max(s.neighbours, 0), l.size)
		magnitude = min(magnitude+min(max(s.magnitude, 1), problem.MaxCost), problem.MaxCost)
	}
	l.scale, l.shapes = min(problem.MaxCost/magnitude, mostScale), nil
	l.cells, _, _ = l.graph.tables()
	for _, scope := range l.graph.scopes {
		l.places += len(scope)
	}
	l.anneal(anneal{start: fromSatisfier, rounds: firstRounds, pace: 60})
	return nil
}

func (l *leader) tellAll(m message) {
	others := slices.DeleteFunc(slices.Clone(l.members), func(id problem.AgentID) bool { return id == l.part.Agent })
	l.out.SendAll(others, m)
	l.send(l.part.Agent, m)
}

func (l *leader) onSums(sums []int64) error {
	for _, sum := range sums {
		if l.finished {
			return nil
		}
		if l.expect == nil {
			return errSender
		}
		l.expect(sum)
	}
	return nil
}

// anneal gives a turn to annealing. Its sums are the cost of each round, then the gaps, and how many there are.
func (l *leader) anneal(m anneal) {
	m.gap, m.cells, m.cold = l.gap, l.cells, max(m.cold, 1)
	m.hot = max(m.hot, m.cold)
	l.tellAll(&m)
	l.charge((m.rounds*l.links+3*l.size)*messageWork + (m.rounds+4)*hopWork)
	var gaps int64
	// The best late round is kept apart, as the early ones are much like the base.
	round, best, late := 0, priced{cost: infinite}, priced{cost: infinite}
	l.expect = func(sum int64) {
		if round < m.rounds && sum < best.cost {
			best = priced{round, sum}
		}
		if round < m.rounds && 2*round >= m.rounds && sum < late.cost {
			late = priced{round, sum}
		}
		switch round++; {
		case round == m.rounds+1:
			gaps = sum
		case round == m.rounds+2:
			if sum > 0 && l.gap == 0 {
				l.gap = max(16*within(gaps/sum, problem.MaxCost)+16*(gaps%sum)/sum, 0)
			}
			l.next()
		case round == m.rounds && best.cost < l.baseCost, round%block == 0 && best.cost < l.cost:
			l.adopt(best)
		case round == m.rounds && late.cost != infinite && l.restless():
			l.adopt(late)
		}
	}
}

// priced is a round with its total.
type priced struct {
	round int
	cost  int64
}

// adopt makes a round the base, and the plan too if it is the best so far.
func (l *leader) adopt(p priced) {
	best := p.cost < l.cost
	l.tellAll(&adopt{p.round, best})
	l.rebased(best)
	if l.baseCost = p.cost; best {
		l.out.Planned(l.size, p.cost)
		if l.cost = p.cost; l.cost <= l.bound {
			l.finish()
		}
	}
}

// order makes the pseudo-tree of a graph, in as many steps as that takes.
func (l *leader) order(g *graph, then func()) {
	pieces, x := g.arrangement(), int32(0)
	var work func()
	work = func() {
		for ; len(pieces) > 0; pieces, x = pieces[1:], 0 {
			for ; int(x) < len(g.ids); x++ {
				if l.spent >= limits.step {
					l.tasks = append(l.tasks, work)
					return
				}
				l.spent += pieces[0](x)
			}
		}
		then()
	}
	work()
}

// arrange tells the agents their places in an arena, and has them shift costs. The one sum is the floor.
func (l *leader) arrange(a *arena, passes int, then func()) {
	room, x := limits.cached/max(len(a.ids), 1), 0
	for _, member := range l.members {
		l.tasks = append(l.tasks, func() {
			m := &arrange{whole: a == l.all, passes: passes, links: l.places, scale: l.scale, cached: room}
			first := x
			for ; x < len(a.ids) && a.ids[x].Agent == member; x++ {
				m.places = append(m.places, a.place(x))
				l.spent += 2 * valueWork * len(a.separators[x])
			}
			if !m.whole {
				m.free = a.name(a.near(first, x))
			}
			l.send(member, m)
		})
	}
	l.expect = func(floor int64) {
		if l.expect, a.floor = nil, floor; l.staged(a == l.all) != nil {
			a.root = l.staged(a == l.all).newNode(root, a.place(len(a.ids)), room)
			then()
		}
	}
}

// prove raises the bound to the floor and so much more.
func (l *leader) prove(more int64) {
	total := plus(l.all.floor, more)
	if total != infinite {
		total = total/l.scale + min(max(total%l.scale, 0), 1) // costs are whole, so it is rounded up
	}
	// With no plan at all there is no bound to tell. It is for the satisfier to say so, as it has the proof.
	if l.bound = max(l.bound, min(total, l.cost)); l.bound <= problem.MaxCost {
		l.out.Bounded(l.size, l.bound)
	}
}

// budget is what the charges of a better plan add up to less than. In a neighbourhood the base costs nothing.
func (l *leader) budget() int64 {
	var cost int64
	if l.swept == l.all {
		cost = l.cost
	}
	if cost == infinite {
		return wire.MaxCost
	}
	return within(l.scale*(cost-1)-l.swept.floor+1, wire.MaxCost)
}

// sweep gives a turn to search.
func (l *leader) sweep(a *arena, width, fuel int) {
	l.swept, a.width = a, width
	l.send(l.part.Agent, &question{ask{whole: a == l.all, budgets: []int64{l.budget()}, width: width, fuel: fuel}})
}

// A question is the leader's to its own node. It never goes on the wire.
type question struct{ ask }

func (m *question) deliver(a *agent, from problem.AgentID) error {
	s := a.staged(m.whole)
	if s == nil {
		return errSender
	}
	return s.start(a.leader.swept.root, from, &m.ask)
}

// onSwept ends a sweep. A better plan is chosen down the pseudo-tree, and then priced like any other.
func (l *leader) onSwept(lower, upper int64, work int) {
	if l.finished {
		return
	}
	budget, whole, start := l.budget(), l.swept == l.all, fromNeighbourhood
	if l.charge(work); whole {
		start = fromWhole
		l.proved(lower, min(budget, upper))
		l.prove(lower)
	} else {
		l.resize(lower >= min(budget, upper))
	}
	if upper >= budget {
		l.next()
		return
	}
	l.anneal(anneal{start: start, rounds: 1})
	l.send(l.part.Agent, &question{ask{whole: whole, budgets: []int64{upper + 1}, width: l.swept.width, take: true}})
}

func (l *leader) finish() {
	if !l.finished {
		l.finished, l.tasks = true, nil
		l.tellAll(&stop{})
	}
}
