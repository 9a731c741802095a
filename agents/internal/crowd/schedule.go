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
	firstWidth   = 16
	improveWidth = 256
)

// A schedule shares work out between the methods. Each gets a share that does not go to nothing, and the
// turns of proving grow without bound.
type schedule struct {
	ordered        bool
	narrow         bool
	height, widest int

	current method
	used    [methods]int // work, divided by the share that the method had
	fruit   [methods]int // turns since it last found a better plan
	turns   [methods]int
	width   int
	tank    int // the fuel of the next whole sweep
	loose   int // variables in the next neighbourhood
}

func (s *schedule) init(g *graph) {
	*s = schedule{ordered: true, narrow: g.narrow(), height: g.height(), widest: g.widest(), width: firstWidth, loose: 8}
	if s.narrow {
		s.used[annealing], s.used[improving], s.width = 1<<28, 1<<28, 16*firstWidth
	} else {
		s.used[proving], s.used[improving] = 1<<26, 1<<26
	}
}

func (l *leader) charge(work int) {
	l.used[l.current] += work
}

func (s *schedule) rewarded() { s.fruit[s.current] = 0 }

// resize makes neighbourhoods about as large as a sweep can search exactly.
func (l *leader) resize(exact bool) {
	if exact {
		l.loose = min(l.loose+2+l.loose/4, len(l.graph.ids))
	} else {
		l.loose = max(l.loose-1-l.loose/8, 2)
	}
}

// next gives out a turn, unless the plan is proved best or there is proved to be none.
func (l *leader) next() {
	switch l.expect = nil; {
	case l.bound >= l.cost || l.bound > problem.MaxCost:
		return
	case !l.ordered:
		l.order(l.graph.arrangement(), 0)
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
	if (l.current == proving || l.current == improving) && l.root == nil {
		l.arrange(l.passes())
		return
	}
	l.turns[l.current]++
	l.fruit[l.current]++
	switch l.current {
	case annealing:
		l.anneal(l.heat())
	case proving:
		l.sweep(min(l.width, l.widest), l.tank, nil)
		if l.width < l.widest {
			l.width *= 4
		} else {
			l.tank = min(max(2*l.tank, 1<<26), endless)
		}
	case improving:
		l.sweep(min(improveWidth, l.widest), 0, l.graph.neighbourhood(l.loose, l.random))
	default:
		l.anneal(anneal{start: fromSatisfier, rounds: 1})
	}
}

// passes returns how long costs are shifted for.
func (l *leader) passes() int {
	const allowance = 1 << 29
	_, cells, amounts := l.graph.tables()
	if l.narrow {
		return 3
	}
	return min(allowance/(2*cells+4*valueWork*amounts+l.height*hopWork/4+1), mostPasses) | 1
}

// heat returns the next turn of annealing: a short one, a long one, and then some of many kinds.
func (l *leader) heat() anneal {
	const allowance, long = 1 << 29, 640
	m := anneal{start: fromBest, rounds: min(max(allowance/(l.links*messageWork+hopWork), 4*block), long), hot: 600, cold: 150, pace: 80}
	if l.cost == infinite {
		m.start = fromSatisfier
	}
	switch turn := l.turns[annealing]; turn {
	case 1:
		m.rounds /= 10
	case 2:
	default:
		m.rounds = min(m.rounds*(1+turn/4), mostRounds)
		m.hot, m.pace = 150<<l.random.IntN(4), 80>>l.random.IntN(2)
		m.cold = m.hot / (3 << l.random.IntN(3))
	}
	return m
}
