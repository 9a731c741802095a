package certificate

import (
	"cmp"
	"math"
	"slices"
)

// A node is a variable in a tree where each remainder depends only on its own variable and those above.
// So the subtrees of a node are independent once it has a value.
type node struct {
	x, place int // place is in the order of elimination
	sums     []sum
	children []*node // but for those that are sure to add nothing
	size     int     // of the subtree
	// context has the variables above on which the subtree depends. It is kept only if known is.
	context []int
	known   map[uint64]finding // by the context's values

	row, part []int64 // by value
}

// A finding is a number that a subtree's remainders come to at least.
type finding struct {
	least int64
	final bool // a higher limit would not raise it
}

type walk struct {
	root     []*node
	findings int
	proceed  func(effort int64) bool
	work     int // cells read since proceed was last called
	visits   int64
	stopped  bool
}

const (
	mostFindings = 1 << 22
	// cellsPerEffort makes a unit of effort take about as long as one of the clause-learning solver's.
	cellsPerEffort = 4
	cellsPerLook   = 64 // at a cost's or a constraint's own definition
)

func (w *walk) spend(cells int) {
	if w.work += cells; w.work > 1<<20 {
		w.stopped, w.work = w.stopped || !w.proceed(int64(w.work/cellsPerEffort)), 0
	}
}

// grow hangs each node below the lowest variable that its subtree depends on.
func (c *Checker) grow() bool {
	for _, n := range c.order {
		if slices.ContainsFunc(n.context, c.isVariable) {
			return false
		}
		slices.SortFunc(n.context, func(x, y int) int { return cmp.Compare(c.nodes[x].place, c.nodes[y].place) })
		n.context = slices.Compact(n.context)
		c.spend(8 * len(n.context))
		slices.SortStableFunc(n.children, bySize)
		siblings := &c.root
		if n.size++; len(n.context) > 0 {
			parent := c.nodes[n.context[0]]
			parent.context, parent.size, siblings = append(parent.context, n.context[1:]...), parent.size+n.size, &parent.children
		}
		if len(n.sums) > 1 || len(n.children) > 0 {
			*siblings = append(*siblings, n)
		}
		combinations := 1.0
		for _, x := range n.context {
			combinations *= float64(len(c.allowed[x]))
		}
		if n.known = map[uint64]finding{}; combinations > 1<<62 {
			n.context, n.known = nil, nil
		}
	}
	slices.SortStableFunc(c.root, bySize)
	return true
}

func bySize(a, b *node) int { return cmp.Compare(a.size, b.size) }

// Proves reports whether every solution's weighted costs come to the bound or more. A bound that no plan
// could reach thus says that there is no solution. If it is not so, and the work was not stopped, the tables
// allow a cheaper plan, though a constraint that they leave out may not.
func (c *Checker) Proves(bound int64) bool {
	if c.stopped {
		return false
	} else if bound <= c.offset {
		return true
	}
	// A total is a whole number of units, so to be above one is to reach the next.
	short := min((bound-c.offset-1)/c.unit, c.whole) * c.scale
	return c.descend(c.root, c.constant, short+1) > short
}

// descend adds to a total what some independent subtrees come to at least, until it reaches the limit.
func (c *Checker) descend(nodes []*node, total, limit int64) int64 {
	for _, n := range nodes {
		if total < limit {
			total = add(total, c.least(n, limit-total))
		}
	}
	return total
}

// least returns a number that a subtree's remainders come to at least, whatever values its variables take.
// The limit only says how much is worth showing.
func (c *Checker) least(n *node, limit int64) int64 {
	var key uint64
	for _, x := range n.context {
		key = key*uint64(len(c.allowed[x])) + uint64(c.at[x])
	}
	if f := n.known[key]; f.final || f.least >= limit || c.stopped {
		return f.least
	}
	clear(n.row)
	for i := range n.sums {
		floor := c.read(n, &n.sums[i])
		for v, cost := range n.part {
			n.row[v] = add(n.row[v], cost-floor)
		}
	}
	c.visits++
	least, began := int64(dear), c.visits
	for remainder := slices.Min(n.row); remainder < least; remainder = slices.Min(n.row) {
		c.at[n.x] = slices.Index(n.row, remainder)
		n.row[c.at[n.x]] = math.MaxInt64
		c.spend(len(n.row) + len(n.context))
		if least = min(least, c.descend(n.children, remainder, min(limit, least))); remainder >= limit {
			break
		}
	}
	const worthKeeping = 8 // visits
	if n.known != nil && c.visits-began >= worthKeeping {
		c.keep(n, key, finding{least, least < limit})
	}
	return least
}

func (c *Checker) keep(n *node, key uint64, f finding) {
	if c.findings++; c.findings > mostFindings {
		for _, other := range c.order {
			if other.known != nil {
				other.known = map[uint64]finding{}
			}
		}
		c.findings = 0
	}
	n.known[key] = f
}
