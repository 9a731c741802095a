package crowd

import (
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
)

const (
	mostPasses = 61
	mostScale  = 256
	// mostShifted bounds all amounts together, which keeps every sum of shifted costs within the wire's limit.
	mostShifted = 1 << 54
)

// shifting moves costs between an agent's variables and the factors that it shares, in passes up and down the
// pseudo-tree, as in sequential reweighted message passing. Whatever the amounts are, every plan keeps its
// total. They are worked out on declared domains, and without private costs or private constraints.
type shifting struct {
	passes  int
	scale   int64
	limit   int64    // of an amount, and what a broken constraint is taken to cost
	shifted [][]link // by variable
	around  [][]int  // by variable: the others of those factors
	done    []int    // by variable: its last pass that is known here
	waiting []int    // by own variable: how many come before it in its next pass, and have yet to take it
	pending int      // variables whose last pass is still to come
}

// shift starts the passes.
func (s *stage) shift(m *arrange) {
	n := len(s.part.Variables)
	s.shifting = shifting{
		passes: m.passes, scale: m.scale, limit: mostShifted / int64(m.links+1),
		shifted: make([][]link, n), around: make([][]int, n), done: make([]int, n), waiting: make([]int, len(s.nodes)),
	}
	for _, f := range s.model.factors {
		f.taken = nil
		for at := 0; f.shared && f.table != nil && at < len(f.scope); at++ {
			x := f.scope[at]
			f.taken, s.shifted[x] = append(f.taken, make([]int64, f.sizes[at])), append(s.shifted[x], link{f, at})
		}
	}
	for x, links := range s.shifted {
		if s.around[x] = around(links); len(links) > 0 {
			if s.pending++; x < len(s.nodes) {
				s.await(x)
			}
		}
	}
	if s.inbox, s.early = append(s.early, s.inbox...), nil; s.pending == 0 {
		s.conclude()
	}
}

// before reports whether y comes before the own variable x in a pass. The last pass goes up.
func (s *stage) before(y, x, pass int) bool {
	return y != x && s.nodes[x].isAbove(y) == ((s.passes-pass)%2 == 1)
}

// await has x take its next pass as soon as those before it have.
func (s *stage) await(x int) {
	pass := s.done[x] + 1
	for _, y := range s.around[x] {
		if s.before(y, x, pass) && s.done[y] < pass {
			s.waiting[x]++
		}
	}
	if s.waiting[x] == 0 {
		s.tasks = append(s.tasks, func() { s.pass(x, pass) })
	}
}

// passed notes that y has taken a pass.
func (s *stage) passed(y, pass int) {
	s.done[y] = pass
	for _, x := range s.around[y] {
		if x < s.part.Own() && s.done[x] == pass-1 && s.before(y, x, pass) {
			if s.waiting[x]--; s.waiting[x] == 0 {
				s.tasks = append(s.tasks, func() { s.pass(x, pass) })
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

// pass has x draw all it can from its factors, and hand that on to those with a variable that is yet to come.
func (s *stage) pass(x, pass int) {
	links, belief := s.shifted[x], s.sharedCosts(x)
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
	for _, y := range s.around[x] {
		if neighbour := s.id(y).Agent; needs[neighbour] && neighbour != s.part.Agent {
			needs[neighbour] = false
			s.send(neighbour, &shift{s.id(x), pass, amounts[neighbour]})
		}
	}
	s.passed(x, pass)
}

// sharedCosts returns what each declared value of x costs by itself, leaving out private costs.
func (s *stage) sharedCosts(x int) []int64 {
	costs, values := make([]int64, s.model.size(x)), s.model.blank
	for _, l := range s.model.links[x] {
		for v := 0; len(l.scope) == 1 && v < len(costs); v++ {
			values[x] = int32(v)
			costs[v] += s.sharedCost(l.factor, values)
		}
	}
	values[x] = problem.Unassigned
	return costs
}

func (s *stage) sharedCost(f *factor, values []int32) (cost int64) {
	if s.spent += f.work(); f.open {
		if cost = s.model.price(f, values); cost == infinite {
			return s.limit
		}
		return s.scale * cost
	}
	for _, c := range f.costs {
		if !s.part.Costs[c].Private {
			cost += s.scale * s.model.pricer.Price(c, values)
		}
	}
	return cost
}

// draw shifts to a variable, for each of its values, the least that a factor still costs with that value.
func (s *stage) draw(l link) {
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
func (s *stage) rows(f *factor, broken int64, visit func(tuple []int32, costs []int64)) {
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
	s := a.stage
	if s == nil || s.pending == 0 {
		a.early = append(a.early, agents.Message{From: from, Body: m})
		return nil
	}
	y, known := a.part.Find(m.variable)
	if !known || y < a.part.Own() || m.variable.Agent != from || m.pass <= s.done[y] || m.pass > s.passes {
		return errSender
	}
	links, size := s.shifted[y], a.model.size(y)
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
func (s *stage) conclude() {
	floor := s.scale * s.model.constant
	for _, n := range s.nodes {
		if n == nil {
			continue
		}
		s.tasks = append(s.tasks, func() { floor = plus(floor, s.chargeAlone(n)) })
		for _, l := range s.model.links[n.x] {
			if len(l.scope) > 1 {
				s.tasks = append(s.tasks, func() { floor = plus(floor, s.charge(n, l)) })
			}
		}
	}
	s.tasks = append(s.tasks, func() {
		s.ready = true
		s.tree.add(floor)
	})
}
