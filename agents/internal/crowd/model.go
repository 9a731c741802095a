package crowd

import (
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// A factor is all the costs and constraints on one set of variables. If these have several owners, each knows
// the whole factor.
type factor struct {
	scope              []int // in the order of the variables' names, on which all who know it agree
	sizes              []int
	costs, constraints []int
	counted            bool // by this agent, which is the first to know it
	shared             bool // with another agent
	open               bool // another agent knows it, or knew it before some variables were fixed

	table   []int64 // by values, of which the last changes fastest; nil for a factor that is too large
	strides []int

	weight float64   // in annealing, of breaking it
	taken  [][]int64 // by position and value: what that variable has shifted out; nil unless the factor is shifted
}

// A link is the place of a variable in a factor.
type link struct {
	*factor
	at int
}

// around returns the other variables of some links of one variable, in rising order.
func around(links []link) (others []int) {
	for _, l := range links {
		others = append(append(others, l.scope[:l.at]...), l.scope[l.at+1:]...)
	}
	slices.Sort(others)
	return slices.Compact(others)
}

// A model is a part as factors.
type model struct {
	*meter
	part     *problem.Part
	factors  []*factor // by scope
	links    [][]link  // by variable
	constant int64
	blank    []int32 // an assignment with no values but those that are fixed, to be left so
}

// A meter evaluates, and counts the checks.
type meter struct {
	judge  *problem.Judge
	pricer *problem.Pricer
	read   int // table entries
}

func newModel(part *problem.Part) *model {
	m := &model{
		meter: &meter{judge: part.Judge(), pricer: part.Pricer()}, part: part, links: make([][]link, len(part.Variables)),
		blank: slices.Repeat([]int32{problem.Unassigned}, len(part.Variables)),
	}
	byName := func(x, y int) int { return part.Variables[x].ID.Compare(part.Variables[y].ID) }
	var all []*factor
	for c, constraint := range part.Constraints {
		all = append(all, &factor{scope: slices.SortedFunc(slices.Values(constraint.Scope), byName), constraints: []int{c}})
	}
	for c, cost := range part.Costs {
		if len(cost.Scope) == 0 {
			m.constant += m.pricer.Price(c, nil)
		} else {
			all = append(all, &factor{scope: slices.SortedFunc(slices.Values(cost.Scope), byName), costs: []int{c}})
		}
	}
	slices.SortStableFunc(all, func(f, g *factor) int { return slices.CompareFunc(f.scope, g.scope, byName) })
	for _, f := range all {
		if n := len(m.factors); n > 0 && slices.Equal(f.scope, m.factors[n-1].scope) {
			same := m.factors[n-1]
			same.costs, same.constraints = append(same.costs, f.costs...), append(same.constraints, f.constraints...)
			continue
		}
		m.add(f)
		f.open = f.shared
	}
	return m
}

func (m *model) add(f *factor) {
	f.counted, f.shared = f.scope[0] < m.part.Own(), slices.Max(f.scope) >= m.part.Own()
	for at, x := range f.scope {
		f.sizes, m.links[x] = append(f.sizes, m.size(x)), append(m.links[x], link{f, at})
	}
	m.factors = append(m.factors, f)
}

// restricted returns the factors of the own variables that are free, with the values of the base for those that are
// not. Its constant is such that, over the whole group, the base costs nothing.
func (m *model) restricted(free []bool, base []int32, cells int, work *int) *model {
	const fewCells = 1 << 8 // in a table that is made for one sweep, and not copied from another
	r := &model{meter: m.meter, part: m.part, links: make([][]link, len(m.links)), blank: slices.Clone(base)}
	for x := range r.blank {
		if free[x] {
			r.blank[x] = problem.Unassigned
		}
	}
	for _, whole := range m.factors {
		if !slices.ContainsFunc(whole.scope, func(x int) bool { return x < m.part.Own() && free[x] }) {
			continue
		}
		f := &factor{scope: slices.DeleteFunc(slices.Clone(whole.scope), func(x int) bool { return !free[x] }), costs: whole.costs, constraints: whole.constraints, open: whole.open}
		if r.add(f); f.counted {
			r.constant -= m.price(whole, base)
		}
		if len(f.scope) == len(whole.scope) {
			f.table, f.strides = whole.table, whole.strides
		} else if whole.table != nil || cellsOf(f.sizes) <= min(cells, fewCells) {
			*work += r.tabulate(f, whole)
		}
	}
	return r
}

func (m *model) size(x int) int { return m.part.Variables[x].Domain.Len() }

func (m *meter) takeChecks() int {
	checks := m.read + m.judge.TakeChecks() + m.pricer.TakeChecks()
	m.read = 0
	return checks
}

// modest is a magnitude that nearly every agent's costs stay below, so saying so tells next to nothing.
const modest = 1 << 32

func (m *model) shape() *shape {
	s := &shape{neighbours: len(m.part.Neighbours()), magnitude: modest}
	var magnitude int64
	for c := range m.part.Costs {
		lo, hi := m.pricer.Bounds(c, m.blank)
		if magnitude += max(hi, -lo); magnitude > modest {
			s.magnitude = problem.MaxCost
		}
	}
	for x, own := range m.part.Variables[:m.part.Own()] {
		s.sizes = append(s.sizes, m.size(x))
		for _, l := range m.links[x] {
			if other := m.part.Variables[l.scope[len(l.scope)-1-l.at]]; own.Copy && !other.Copy && other.Name == own.Name {
				s.copies = append(s.copies, scope{[]problem.VarID{own.ID, other.ID}})
			}
		}
	}
	for _, f := range m.factors {
		if f.counted && len(f.scope) > 1 {
			var ids []problem.VarID
			for _, x := range f.scope {
				ids = append(ids, m.part.Variables[x].ID)
			}
			s.scopes = append(s.scopes, scope{ids})
		}
	}
	return s
}

// mostCells is the size of the largest table.
const mostCells = 1 << 16

// cellsOf returns the product of some sizes, or a number past mostCells if it is that large.
func cellsOf(sizes []int) int {
	cells := 1
	for _, size := range sizes {
		cells = min(cells*min(size, mostCells+1), mostCells+1)
	}
	return cells
}

// next steps through all tuples in the order of a table, and back to the first.
func next(tuple []int32, sizes []int) {
	for at := len(tuple) - 1; at >= 0; at-- {
		if tuple[at]++; int(tuple[at]) < sizes[at] {
			return
		}
		tuple[at] = 0
	}
}

// work is that of evaluating a factor once.
func (f *factor) work() int {
	if f.table != nil {
		return 2 * len(f.scope)
	}
	return (len(f.costs) + len(f.constraints)) * (checkWork + 4*len(f.scope))
}

// tabulate lists a factor's costs, which are those of whole, and returns the work that it took.
func (m *model) tabulate(f, whole *factor) int {
	each := whole.work()
	table, tuple := make([]int64, cellsOf(f.sizes)), make([]int32, len(f.scope))
	for i := range table {
		for at, x := range f.scope {
			m.blank[x] = tuple[at]
		}
		table[i] = m.price(whole, m.blank)
		next(tuple, f.sizes)
	}
	for at, x := range f.scope {
		m.blank[x], f.strides = problem.Unassigned, append(f.strides, cellsOf(f.sizes[at+1:]))
	}
	f.table = table
	return len(table) * each
}

func (f *factor) index(values []int32) (index int) {
	for at, x := range f.scope {
		index += int(values[x]) * f.strides[at]
	}
	return index
}

// price returns what a factor costs when its whole scope has values. It is infinite if they break a constraint.
func (m *model) price(f *factor, values []int32) (cost int64) {
	if f.table != nil {
		m.read++
		return f.table[f.index(values)]
	}
	if m.broken(f, values) {
		return infinite
	}
	for _, c := range f.costs {
		cost += m.pricer.Price(c, values)
	}
	return cost
}

// least returns a cost that a factor cannot be below, whatever the variables with no value take.
func (m *model) least(f *factor, values []int32) (cost int64) {
	if m.broken(f, values) {
		return infinite
	}
	for _, c := range f.costs {
		lo, _ := m.pricer.Bounds(c, values)
		cost += lo
	}
	return cost
}

func (m *model) broken(f *factor, values []int32) bool {
	return slices.ContainsFunc(f.constraints, func(c int) bool { return m.judge.Violated(c, values) })
}
