package buckets

import (
	"cmp"
	"slices"

	"github.com/parley-csp/parley/internal/certificate"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/schemas/problem"
)

// Bounds on the cells of the problem's own tables.
const (
	largestTable = 1 << 21
	mostListed   = 1 << 24
	// largestWhole is the most for a constraint that can be taken apart instead.
	largestWhole = 1 << 12
)

// A network is a problem as tables.
type network struct {
	agenda
	problem *priced.Problem
	weights []int64
	judge   *problem.Judge
	pricer  *problem.Pricer
	values  []int32 // for those two; all unassigned between tables

	sizes   []int     // by variable
	allowed [][]int32 // likewise
	views   []certificate.Forbid
	relaxed bool // the tables allow something that a constraint may not

	own      []*table // by variable
	tables   []*table // the others, each of two variables or more
	constant int64
	numbered int
	steps    []certificate.Step

	// A plan's weighted total is the offset plus at most so many whole units, each of which the tables count
	// as the scale.
	offset, unit, whole, scale int64
}

// survey chooses the tables for the constraints, and reports whether the problem suits tables at all.
func (n *network) survey() bool {
	p, cells := n.problem, 0
	for x := range p.Domains {
		n.sizes = append(n.sizes, p.Count(x))
		if cells += n.sizes[x]; n.sizes[x] == 0 || cells > mostListed {
			return false
		}
	}
	for c, cost := range p.Costs {
		size := p.Combinations(cost.Scope, largestTable)
		if n.weights[c] == 0 {
			continue
		} else if cells += size; size > largestTable || cells > mostListed {
			return false
		}
	}
	for c := range p.Constraints {
		for _, vars := range n.pieces(&p.Constraints[c]) {
			if cells += p.Combinations(vars, largestTable); cells > mostListed {
				return false
			}
			n.views = append(n.views, certificate.Forbid{Constraint: c, Vars: vars})
		}
	}
	return true
}

// pieces returns the sets of variables on which a constraint gets a table.
func (n *network) pieces(c *problem.Constraint) (pieces [][]int) {
	size := n.problem.Combinations(c.Scope, largestTable)
	if size <= largestWhole {
		return [][]int{c.Scope}
	}
	variables := func(terms ...*problem.Expr) (vars []int) {
		for _, term := range terms {
			linear.EachVariable(term, func(position int) { vars = append(vars, c.Scope[position]) })
		}
		slices.Sort(vars)
		return slices.Compact(vars)
	}
	const mostPaired = 64
	switch r := c.Relation.(type) {
	case *problem.Expr:
		for _, conjunct := range linear.Conjuncts(r) {
			pieces = append(pieces, variables(conjunct))
		}
	case *problem.AllDifferent:
		for i := 0; i < len(r.Terms) && len(r.Terms) <= mostPaired; i++ {
			for _, other := range r.Terms[:i] {
				pieces = append(pieces, variables(other, r.Terms[i]))
			}
		}
	case *problem.NoOverlap:
		for i := 0; i < len(r.Starts) && len(r.Starts) <= mostPaired; i++ {
			for k := range i {
				pieces = append(pieces, variables(r.Starts[k], r.Lengths[k], r.Starts[i], r.Lengths[i]))
			}
		}
	}
	if len(pieces) == 0 {
		pieces = [][]int{c.Scope}
	}
	return slices.DeleteFunc(pieces, func(vars []int) bool {
		large := n.problem.Combinations(vars, largestTable) > largestTable
		n.relaxed = n.relaxed || large
		return large
	})
}

func (n *network) newTable(vars []int) *table {
	t := &table{number: n.numbered, vars: vars, strides: make([]int, len(vars)), size: 1}
	for i, x := range slices.Backward(vars) {
		t.strides[i], t.size = t.size, t.size*n.sizes[x]
	}
	n.numbered++
	return t
}

// list adds a table of a function of n.values, which reads so many variables.
func (n *network) list(vars []int, reads int, cell func() int64) {
	t, o := n.newTable(vars), newOdometer(vars, n.sizes, nil)
	t.cells, n.tables = make([]int64, t.size), append(n.tables, t)
	n.inPieces(t.size, 24*(1+reads), func(from, to int) {
		for place := from; place < to; place++ {
			for i, x := range vars {
				n.values[x] = n.allowed[x][o.at[i]]
			}
			t.cells[place] = cell()
			o.advance()
		}
		for _, x := range vars {
			n.values[x] = problem.Unassigned
		}
	})
}

func (n *network) listVariables() {
	n.each(len(n.sizes), func(x int) {
		n.allowed, n.own = append(n.allowed, n.problem.Allowed(x)), append(n.own, n.newTable([]int{x}))
		n.own[x].cells = make([]int64, n.sizes[x])
		n.spend(n.sizes[x])
	})
}

func (n *network) listCosts() {
	n.each(len(n.weights), func(c int) {
		if scope := n.problem.Costs[c].Scope; n.weights[c] == 0 {
			n.numbered++
		} else {
			n.list(scope, len(scope), func() int64 { return n.weights[c] * n.pricer.Price(c, n.values) })
		}
	})
}

// measure finds the offset and the unit of the costs.
func (n *network) measure() {
	n.each(len(n.tables), func(i int) {
		cells := n.tables[i].cells
		least := slices.Min(cells)
		n.offset, n.whole = n.offset+least, n.whole+slices.Max(cells)-least
		for place := range cells {
			cells[place] -= least
			for rest := cells[place]; rest > 0 && n.unit != 1; {
				rest, n.unit = n.unit%rest, rest
			}
		}
		n.spend(8 * len(cells))
	})
}

func (n *network) rescale() {
	const finest, roomy = 1 << 12, 1 << 48
	n.unit = max(n.unit, 1)
	n.whole /= n.unit
	n.scale = max(1, min(finest, roomy/(n.whole+1)))
	n.each(len(n.tables), func(i int) {
		cells := n.tables[i].cells
		for place := range cells {
			cells[place] = cells[place] / n.unit * n.scale
		}
		n.spend(8 * len(cells))
	})
}

func (n *network) listConstraints() {
	n.each(len(n.views), func(i int) {
		view := n.views[i]
		n.steps = append(n.steps, view)
		n.list(view.Vars, len(n.problem.Constraints[view.Constraint].Scope), func() int64 {
			if n.judge.Violated(view.Constraint, n.values) {
				return dear
			}
			return 0
		})
	})
}

// merge adds each table to one that has all its variables, if there is one, and drops those that say nothing.
func (n *network) merge() {
	tables, having := n.tables, make([][]*table, len(n.sizes))
	slices.SortStableFunc(tables, func(a, b *table) int { return cmp.Compare(len(b.vars), len(a.vars)) })
	n.tables = nil
	n.each(len(tables), func(i int) {
		t := tables[i]
		if n.spend(t.size); slices.Min(t.cells) == slices.Max(t.cells) {
			n.constant = add(n.constant, t.cells[0])
			return
		}
		candidates := having[slices.MinFunc(t.vars, func(x, y int) int { return cmp.Compare(len(having[x]), len(having[y])) })]
		if len(t.vars) == 1 {
			candidates = n.own[t.vars[0]:][:1]
		}
		for _, into := range candidates {
			if n.spend(len(into.vars)); !slices.ContainsFunc(t.vars, func(x int) bool { return !slices.Contains(into.vars, x) }) {
				n.mergeInto(t, into)
				return
			}
		}
		n.tables = append(n.tables, t)
		for _, x := range t.vars {
			having[x] = append(having[x], t)
		}
	})
}

func (n *network) mergeInto(t, into *table) {
	n.steps = append(n.steps, certificate.Merge{From: t.number, Into: into.number})
	o := newOdometer(into.vars, n.sizes, []*table{t})
	n.inPieces(into.size, 4, func(from, to int) {
		for place := from; place < to; place++ {
			into.cells[place] = add(into.cells[place], t.cells[o.places[0]])
			o.advance()
		}
	})
}

// typical returns the middle one of the tables' spreads, but for those that have none.
func (n *network) typical() int64 {
	spreads := []int64{n.scale}
	for _, t := range slices.Concat(n.own, n.tables) {
		if n.spend(t.size); t.spread() > 0 {
			spreads = append(spreads, t.spread())
		}
	}
	slices.Sort(spreads)
	return spreads[len(spreads)/2]
}
