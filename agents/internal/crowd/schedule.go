package crowd

import "github.com/parley-csp/parley/schemas/problem"

// A method is something that a turn can go to.
type method int

const (
	annealing method = iota
	proving          // sweeps of the whole problem
	improving        // sweeps of a neighbourhood
	polling          // pricing the satisfier's values
	methods
)

const (
	firstRounds  = 8
	longRounds   = 640
	firstWidth   = 16
	improveWidth = 256
	// patience is how many neighbourhoods in a row may fail to improve the base, before annealing may replace it with a worse one.
	patience = 24
	// mostDoubt is the most by which the work of a method is multiplied while it gets nowhere.
	mostDoubt = 4
)

// A schedule shares work out between the methods: the next turn goes to the one that has used least. So each has
// turns without end, and those of proving grow without bound.
type schedule struct {
	narrow bool
	widest int

	current method
	used    [methods]int
	doubt   [methods]int // by which work counts more
	turns   [methods]int

	width, fuel int    // of the next whole sweep
	reached     int64  // by the last
	loose       [2]int // variables in the next neighbourhood that lies together, and in the next that is scattered
	failures    int    // neighbourhoods since the base changed
}

func (s *schedule) prepare(g *graph) {
	*s = schedule{narrow: g.narrow(), widest: g.widest(), width: firstWidth, loose: [2]int{8, len(g.ids)/4 + 2}}
	if s.narrow {
		s.used[annealing], s.used[improving], s.width = limits.turn/2, limits.turn/2, 16*firstWidth
	} else {
		s.used[proving], s.used[improving] = limits.turn/8, limits.turn/8
	}
	for _, separator := range g.separators { // which the first turn of proving sends
		s.used[proving] += 8 * valueWork * len(separator)
	}
}

func (s *schedule) charge(work int) {
	if s.current == polling {
		work /= mostDoubt // it is light, and so leaves the machine to the satisfier
	}
	s.used[s.current] += min(work, endless/mostDoubt) * (1 + s.doubt[s.current])
}

// rebased notes that the method whose turn it is has found a new base, which may be the best plan so far.
func (s *schedule) rebased(best bool) {
	if s.failures = 0; best {
		s.doubt[s.current] = 0
	}
}

func (s *schedule) restless() bool { return s.current == annealing && s.failures >= patience }

// proved notes how far a whole sweep got towards its goal. A proof that is far off is given less work.
func (s *schedule) proved(lower, goal int64) {
	if s.doubt[proving] = 0; !s.narrow && s.width > 64*firstWidth && lower-s.reached < (goal-s.reached)/32 {
		s.doubt[proving] = mostDoubt - 1
	}
	s.reached = lower
}

// resize makes neighbourhoods a little larger than a sweep can search exactly.
func (l *leader) resize(exact bool) {
	if loose := &l.loose[l.turns[improving]%2]; exact {
		*loose = min(*loose+2+*loose/5, len(l.graph.ids))
	} else {
		*loose = max(*loose-1-*loose/16, 2)
	}
}

// next gives out a turn, unless the plan is proved best or there is proved to be none.
func (l *leader) next() {
	switch l.expect = nil; {
	case l.bound >= l.cost || l.bound > problem.MaxCost || l.finished:
		return
	case l.all == nil:
		l.all = &arena{graph: l.graph}
		l.order(l.graph, func() {
			l.prepare(l.graph)
			l.next()
		})
		return
	}
	// A plan is needed to improve on, and ends the polling.
	other := improving
	if l.cost == infinite {
		other = polling
	}
	l.current = annealing
	for _, m := range [...]method{proving, other} {
		if l.used[m] < l.used[l.current] {
			l.current = m
		}
	}
	switch l.turns[l.current]++; l.current {
	case annealing:
		l.anneal(l.heat())
		l.doubt[annealing] = min(l.doubt[annealing]+1, mostDoubt/2)
	case proving:
		l.search()
	case improving:
		l.improve()
	default:
		l.anneal(anneal{start: fromSatisfier, rounds: 1})
	}
}

// search gives a turn to the whole problem. The first is for shifting. Sweeps then get wider, and at last longer.
func (l *leader) search() {
	if l.all.root == nil {
		passes := min(limits.turn/2/l.graph.shiftWork(), mostPasses) | 1
		if l.narrow {
			passes = min(passes, 3)
		}
		l.arrange(l.all, passes, func() {
			l.prove(0)
			l.next()
		})
		return
	}
	if l.sweep(l.all, min(l.width, l.widest), l.fuel); l.width < l.widest {
		l.width *= 4
	} else {
		l.fuel = min(max(2*l.fuel, limits.turn/8), endless)
	}
}

// improve gives a turn to a neighbourhood of the base.
func (l *leader) improve() {
	const passes = 1
	kind := l.turns[improving] % 2
	a := &arena{graph: l.graph.restricted(l.graph.neighbourhood(l.loose[kind], kind == 1, l.random))}
	l.failures++
	l.doubt[improving] = min(l.failures/patience, mostDoubt-1)
	l.order(a.graph, func() {
		l.charge(passes*a.shiftWork() + 2*l.size*messageWork + 4*hopWork)
		l.arrange(a, passes, func() { l.sweep(a, min(improveWidth, a.widest()), 0) })
	})
}

// heat returns the next turn of annealing: a short one, a long one, and then some of many kinds.
func (l *leader) heat() anneal {
	m := anneal{start: fromBase, rounds: min(max(limits.turn/(l.links*messageWork+hopWork), 4*block), longRounds), hot: 600, cold: 150, pace: 80}
	if l.cost == infinite {
		m.start = fromSatisfier
	}
	switch turn := l.turns[annealing]; turn {
	case 1:
		m.rounds /= 10
	case 2:
	default:
		m.rounds = min(m.rounds*(1+turn/8), mostRounds)
		m.hot, m.pace = 300+l.random.IntN(900), 50+l.random.IntN(50)
		m.cold = 50 + l.random.IntN(150)
	}
	return m
}
