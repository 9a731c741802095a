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
	cells   int
	scale   int64
	root    *node // nil until the variables are arranged

	schedule
	expect   func(sum int64) // takes the next sum from the tree; nil when none is due
	whole    bool            // the sweep that is under way
	fuel     int
	gap      int64
	floor    int64 // scaled
	cost     int64 // of the plan; infinite with none
	bound    int64
	finished bool
}

func newLeader(a *agent, size int) *leader {
	return &leader{agent: a, size: size, shapes: map[problem.AgentID]*shape{}, cost: infinite, bound: -wire.MaxCost}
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
	round, best, least := 0, 0, l.cost
	l.expect = func(sum int64) {
		switch {
		case round < m.rounds && sum < least:
			best, least = round, sum
		case round == m.rounds:
			gaps = sum
		}
		if round++; least < l.cost && (round%block == 0 || round == m.rounds) {
			l.adopt(best, least)
		}
		if round == m.rounds+2 && !l.finished {
			if sum > 0 && l.gap == 0 {
				l.gap = max(16*within(gaps/sum, problem.MaxCost)+16*(gaps%sum)/sum, 0)
			}
			l.next()
		}
	}
}

func (l *leader) adopt(round int, cost int64) {
	l.tellAll(&adopt{round})
	l.out.Planned(l.size, cost)
	l.rewarded()
	if l.cost = cost; l.cost <= l.bound {
		l.finish()
	}
}

// order makes the pseudo-tree, in as many steps as that takes.
func (l *leader) order(pieces []func(int32) int, first int32) {
	for ; len(pieces) > 0; pieces, first = pieces[1:], 0 {
		for x := first; int(x) < len(l.graph.ids); x++ {
			if l.spent += pieces[0](x); l.spent >= limits.step {
				l.tasks = append(l.tasks, func() { l.order(pieces, x+1) })
				return
			}
		}
	}
	l.schedule.init(l.graph)
	l.next()
}

// arrange tells the agents their places, and has them shift costs. The one sum is the floor.
func (l *leader) arrange(passes int) {
	g, links := l.graph, 0
	for _, scope := range g.scopes {
		links += len(scope)
	}
	room, x := limits.cached/max(len(g.ids), 1), 0
	for _, member := range l.members {
		l.tasks = append(l.tasks, func() {
			m := &arrange{passes: passes, links: links, scale: l.scale, cached: room}
			for ; x < len(g.ids) && g.ids[x].Agent == member; x++ {
				m.places = append(m.places, g.place(x))
				l.spent += 2 * valueWork * len(g.separators[x])
			}
			l.send(member, m)
		})
	}
	l.root = l.searcher.newNode(root, g.place(len(g.ids)), room)
	l.expect = func(floor int64) {
		l.floor = floor
		l.prove(0)
		l.next()
	}
}

// prove raises the bound to the floor and so much more.
func (l *leader) prove(more int64) {
	total := plus(l.floor, more)
	if total != infinite {
		total = total/l.scale + min(max(total%l.scale, 0), 1) // costs are whole, so it is rounded up
	}
	// With no plan at all there is no bound to tell. It is for the satisfier to say so, as it has the proof.
	if l.bound = max(l.bound, min(total, l.cost)); l.bound <= problem.MaxCost {
		l.out.Bounded(l.size, l.bound)
	}
}

// sweep gives a turn to search, of the whole problem if free is nil.
func (l *leader) sweep(width, fuel int, free []bool) {
	l.whole, l.fuel = free == nil, fuel
	l.root.prepare(l.whole)
	x := 0
	for _, member := range l.members {
		m := &sweep{width: width, whole: l.whole}
		for ; x < len(free) && l.graph.ids[x].Agent == member; x++ {
			if free[x] {
				m.free = append(m.free, l.graph.ids[x])
			}
		}
		l.send(member, m)
	}
}

// budget is what the charges of a better plan add up to less than.
func (l *leader) budget() int64 {
	if l.cost == infinite {
		return wire.MaxCost
	}
	return within(l.scale*(l.cost-1)-l.floor+1, wire.MaxCost)
}

// search puts the first question of a sweep, once the leader's own variables are ready for it.
func (l *leader) search() error {
	if l.root == nil || l.root.job != nil || l.root.children != nil && l.root.children[0].known == nil {
		return errSender
	}
	return l.searcher.start(l.root, l.part.Agent, &ask{sweep: l.searcher.sweeps, budgets: []int64{l.budget()}, fuel: l.fuel})
}

// swept ends a sweep. A better plan is chosen down the pseudo-tree, and then priced like any other.
func (l *leader) swept(lower, upper int64, work int) error {
	if l.finished {
		return nil
	}
	budget := l.budget()
	l.charge(work + l.size*messageWork)
	if l.whole {
		l.prove(lower)
	} else {
		l.resize(lower >= min(budget, upper))
	}
	if upper >= budget {
		l.next()
		return nil
	}
	l.anneal(anneal{start: fromSweep, rounds: 1})
	return l.searcher.start(l.root, l.part.Agent, &ask{sweep: l.searcher.sweeps, budgets: []int64{upper + 1}, take: true})
}

func (l *leader) finish() {
	if !l.finished {
		l.finished, l.tasks = true, nil
		l.tellAll(&stop{})
	}
}
