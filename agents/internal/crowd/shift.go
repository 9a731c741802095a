package crowd

import (
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

const (
	mostPasses = 61
	mostScale  = 256
	// mostShifted bounds all amounts together, which keeps every sum of shifted costs within the wire's limit.
	mostShifted = 1 << 54
)

// A shifter moves costs between an agent's variables and the factors that it shares, in passes up and down the
// pseudo-tree: Kolmogorov's sequential reweighted message passing. Whatever the amounts are, every plan keeps its
// total. They are worked out on declared domains and without private costs, so they tell of nothing private.
type shifter struct {
	*agent
	passes  int
	scale   int64
	limit   int64   // of an amount, and what a broken constraint is taken to cost
	done    []int   // by variable: its last pass that is known here
	around  [][]int // by own variable: the others of its shifted factors
	waiting []int   // by own variable: how many of those come before it in its next pass, and have yet to take it
	pending int     // variables whose last pass is still to come
}

func (a *agent) onArrange(from problem.AgentID, m *arrange) error {
	switch {
	case !a.tree.leads(from) || a.shifter != nil || a.annealer.turn.rounds == 0:
		return errSender
	case m.passes < 1 || m.passes > mostPasses || m.links < 0 || m.scale < 1 || m.scale > mostScale:
		return errNumbers
	}
	if err := a.searcher.arrange(m); err != nil {
		return err
	}
	s := &shifter{
		agent: a, passes: m.passes, scale: m.scale, limit: mostShifted / int64(m.links+1),
		done: make([]int, len(a.part.Variables)), around: make([][]int, a.part.Own()), waiting: make([]int, a.part.Own()),
	}
	for _, f := range a.model.factors {
		for at := 0; f.shared && f.table != nil && at < len(f.scope); at++ {
			f.taken = append(f.taken, make([]int64, f.sizes[at]))
		}
	}
	for x := range a.part.Variables {
		if x < a.part.Own() || len(s.shifted(x)) > 0 {
			s.pending++
		}
	}
	for x := range s.around {
		for _, l := range s.shifted(x) {
			s.around[x] = append(append(s.around[x], l.scope[:l.at]...), l.scope[l.at+1:]...)
		}
		slices.Sort(s.around[x])
		s.around[x] = slices.Compact(s.around[x])
		s.await(x)
	}
	a.shifter = s
	if a.release(); s.pending == 0 {
		s.conclude()
	}
	return nil
}

func (s *shifter) shifted(x int) []link {
	return slices.DeleteFunc(slices.Clone(s.model.links[x]), func(l link) bool { return l.taken == nil })
}

// before reports whether y comes before the own variable x in a pass. The last pass goes up.
func (s *shifter) before(y, x, pass int) bool {
	return y != x && s.searcher.nodes[x].isAbove(y) == ((s.passes-pass)%2 == 1)
}

// await has x take its next pass as soon as those before it have.
func (s *shifter) await(x int) {
	pass := s.done[x] + 1
	for _, y := range s.around[x] {
		if s.before(y, x, pass) && s.done[y] < pass {
			s.waiting[x]++
		}
	}
	if s.waiting[x] == 0 {
		s.tasks = append(s.tasks, func() { s.take(x, pass) })
	}
}

// passed notes that y has taken a pass.
func (s *shifter) passed(y, pass int) {
	var near []int
	for _, l := range s.shifted(y) {
		near = append(near, l.scope...)
	}
	slices.Sort(near)
	s.done[y] = pass
	for _, x := range slices.Compact(near) {
		if x < s.part.Own() && s.done[x] == pass-1 && s.before(y, x, pass) {
			if s.waiting[x]--; s.waiting[x] == 0 {
				s.tasks = append(s.tasks, func() { s.take(x, pass) })
			}
		}
	}
	if pass == s.passes {
		if s.pending--; s.pending == 0 {
			s.conclude()
		}
	} else if y < s.part.Own() {
		s.await(y)
	}
}

// take has x draw all it can from its factors, and hand that on to those with a variable that is yet to come.
func (s *shifter) take(x, pass int) {
	links, belief := s.shifted(x), s.sharedCosts(x)
	var onward []link
	inward := 0
	for _, l := range links {
		s.draw(l)
		for v, amount := range l.taken[l.at] {
			belief[v] += amount
		}
		if slices.ContainsFunc(l.scope, func(y int) bool { return y != x && !s.before(y, x, pass) }) {
			onward = append(onward, l)
		}
		if slices.ContainsFunc(l.scope, func(y int) bool { return s.before(y, x, pass) }) && pass < s.passes {
			inward++ // a share is kept for the way back
		}
	}
	least := slices.Min(belief)
	for _, l := range onward {
		for v, amount := range l.taken[l.at] {
			l.taken[l.at][v] = within(amount-(belief[v]-least)/int64(max(len(onward), inward)), s.limit)
		}
	}
	amounts, needs := map[problem.AgentID][]int64{}, map[problem.AgentID]bool{}
	for _, l := range links {
		told := s.part.Agent
		for _, y := range l.scope {
			owner := s.id(y).Agent
			if needs[owner] = needs[owner] || pass == s.passes || !s.before(y, x, pass); owner != told && owner != s.part.Agent {
				told, amounts[owner] = owner, append(amounts[owner], l.taken[l.at]...)
			}
		}
	}
	for _, neighbour := range s.neighbours {
		if needs[neighbour] {
			s.send(neighbour, &shift{s.id(x), pass, amounts[neighbour]})
		}
	}
	s.passed(x, pass)
}

// sharedCosts returns what each declared value of x costs by itself, leaving out private costs.
func (s *shifter) sharedCosts(x int) []int64 {
	if len(s.around[x]) == 0 {
		return []int64{0} // nothing will be shifted
	}
	costs, values := make([]int64, s.model.size(x)), s.model.blank
	for _, l := range s.model.links[x] {
		for _, c := range l.costs {
			for v := 0; len(l.scope) == 1 && !s.part.Costs[c].Private && v < len(costs); v++ {
				values[x] = int32(v)
				costs[v] += s.scale * s.model.pricer.Price(c, values)
			}
		}
	}
	values[x] = problem.Unassigned
	return costs
}

// draw shifts to a variable, for each of its values, the least that a factor still costs with that value.
func (s *shifter) draw(l link) {
	drawn := slices.Repeat([]int64{infinite}, l.sizes[l.at])
	clear(l.taken[l.at])
	s.rows(l.factor, s.limit, func(tuple []int32, costs []int64) {
		if l.at < len(tuple) {
			drawn[tuple[l.at]] = min(drawn[tuple[l.at]], slices.Min(costs))
			return
		}
		for v, cost := range costs {
			drawn[v] = min(drawn[v], cost)
		}
	})
	least := slices.Min(drawn)
	for v, amount := range drawn {
		l.taken[l.at][v] = within(amount-least, s.limit)
	}
}

// rows visits what a factor with a table still costs, for each tuple of all its variables but the last. The
// visitor must not keep its arguments.
func (s *shifter) rows(f *factor, broken int64, visit func(tuple []int32, costs []int64)) {
	last := len(f.scope) - 1
	tuple, costs, taken := make([]int32, last), make([]int64, f.sizes[last]), make([]int64, f.sizes[last])
	if f.taken != nil {
		taken = f.taken[last]
	}
	for row := range slices.Chunk(f.table, len(costs)) {
		var others int64
		for at := 0; f.taken != nil && at < last; at++ {
			others += f.taken[at][tuple[at]]
		}
		for v, cost := range row {
			if cost == infinite {
				costs[v] = plus(broken, -others-taken[v])
			} else {
				costs[v] = s.scale*cost - others - taken[v]
			}
		}
		visit(tuple, costs)
		next(tuple, f.sizes)
	}
	s.spent, s.model.read = s.spent+2*len(f.table), s.model.read+len(f.table)
}

func (a *agent) onShift(from problem.AgentID, m *shift) error {
	s := a.shifter
	if s == nil {
		return a.hold(from, m)
	}
	y, known := a.part.Find(m.variable)
	if !known || y < a.part.Own() || m.variable.Agent != from || m.pass <= s.done[y] || m.pass > s.passes {
		return errSender
	}
	links, size := s.shifted(y), a.model.size(y)
	if len(links) == 0 || len(m.amounts) != len(links)*size || slices.Max(m.amounts) > s.limit || slices.Min(m.amounts) < -s.limit {
		return errNumbers
	}
	for i, l := range links {
		copy(l.taken[l.at], m.amounts[i*size:])
	}
	s.passed(y, m.pass)
	return nil
}

// conclude has each variable work out what search is to charge for its values, none of which is negative. What
// that leaves over is the agent's share of the floor: a bound that needs no search.
func (s *shifter) conclude() {
	floor := s.scale * s.model.constant
	for _, n := range s.searcher.nodes {
		s.tasks = append(s.tasks, func() { floor = plus(floor, s.chargeAlone(n)) })
		for _, l := range s.model.links[n.x] {
			if len(l.scope) > 1 {
				s.tasks = append(s.tasks, func() { floor = plus(floor, s.charge(n, l)) })
			}
		}
	}
	s.tasks = append(s.tasks, func() {
		s.searcher.ready = true
		s.tree.add(floor)
	})
}
