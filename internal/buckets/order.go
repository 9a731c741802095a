package buckets

import (
	"cmp"
	"container/heap"
	"math/bits"
	"slices"
)

// Beyond these numbers of neighbours, the edges that eliminating a variable adds are not counted, or not added.
const (
	mostCounted = 96
	mostJoined  = 256
)

// A graph finds an order of elimination by weighted min-fill: next comes the variable that adds the
// fewest edges between its neighbours, where an edge between large domains counts for more.
type graph struct {
	*agenda
	neighbours [][]int32 // by variable
	weights    []int64   // likewise: about the logarithm of its size
	ties       []uint32  // likewise
	marks      []int64   // likewise
	mark       int64
	latest     []candidate // likewise; its variable is -1 once it is eliminated
	queue      candidates

	order []int
	// bulk adds up the cubes of the neighbourhoods' weights. An order with less is likely to be better.
	bulk int64
}

type candidate struct {
	fill, degree int64
	tie          uint32
	x            int
}

type candidates []candidate

func (c *candidates) Len() int      { return len(*c) }
func (c *candidates) Swap(i, j int) { (*c)[i], (*c)[j] = (*c)[j], (*c)[i] }
func (c *candidates) Push(x any)    { *c = append(*c, x.(candidate)) }

func (c *candidates) Less(i, j int) bool {
	a, b := &(*c)[i], &(*c)[j]
	return cmp.Or(cmp.Compare(a.fill, b.fill), cmp.Compare(a.tie, b.tie), cmp.Compare(a.degree, b.degree), cmp.Compare(a.x, b.x)) < 0
}

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}

// newGraph puts on the agenda the search for an order of some variables, which are all that the tables have.
func (n *network) newGraph(vars []int, tie func() uint32) *graph {
	count := len(n.sizes)
	g := &graph{
		agenda: &n.agenda, neighbours: make([][]int32, count), weights: make([]int64, count), ties: make([]uint32, count),
		marks: make([]int64, count), latest: make([]candidate, count),
	}
	having := n.having()
	n.inTurn(func() {
		n.each(len(vars), func(i int) {
			x, size := vars[i], uint64(n.sizes[vars[i]])
			g.weights[x], g.ties[x] = int64(bits.Len64(size*size)-1), tie()
			g.mark++
			g.marks[x] = g.mark
			for _, t := range having[x] {
				for _, y := range t.vars {
					g.link(x, int32(y))
				}
				n.spend(2 * len(t.vars))
			}
		})
	}, func() {
		n.each(len(vars), func(i int) { g.assess(vars[i]) })
	}, func() {
		n.each(len(vars), func(int) { g.eliminate() })
	})
	return g
}

// having lists by variable the tables that have it, but for its own.
func (n *network) having() [][]*table {
	having := make([][]*table, len(n.sizes))
	for _, t := range n.tables {
		for _, x := range t.vars {
			having[x] = append(having[x], t)
		}
		n.spend(8 * len(t.vars))
	}
	return having
}

// link gives x a neighbour, unless that is marked.
func (g *graph) link(x int, y int32) {
	if g.marks[y] != g.mark {
		g.marks[y], g.neighbours[x] = g.mark, append(g.neighbours[x], y)
	}
}

// markAround marks a variable's neighbours, and returns their weight.
func (g *graph) markAround(x int) (weight int64) {
	g.mark++
	for _, y := range g.neighbours[x] {
		g.marks[y] = g.mark
		weight += g.weights[y]
	}
	g.spend(len(g.neighbours[x]))
	return weight
}

func (g *graph) assess(x int) {
	c := candidate{degree: g.markAround(x), tie: g.ties[x], x: x}
	for _, y := range g.neighbours[x] {
		missing := c.degree - g.weights[y]
		if len(g.neighbours[x]) <= mostCounted && len(g.neighbours[y]) <= 4*mostJoined {
			for _, z := range g.neighbours[y] {
				if g.marks[z] == g.mark {
					missing -= g.weights[z]
				}
			}
			g.spend(len(g.neighbours[y]))
		}
		c.fill += missing * g.weights[y]
	}
	g.latest[x] = c
	heap.Push(&g.queue, c)
	g.spend(128)
}

func (g *graph) eliminate() {
	c := heap.Pop(&g.queue).(candidate)
	for c != g.latest[c.x] {
		c = heap.Pop(&g.queue).(candidate)
	}
	around, width := g.neighbours[c.x], min(c.degree, 1<<12)
	g.latest[c.x].x, g.order, g.bulk = -1, append(g.order, c.x), g.bulk+width*width*width
	for _, y := range around {
		g.neighbours[y] = slices.DeleteFunc(g.neighbours[y], func(z int32) bool { return int(z) == c.x })
		if g.markAround(int(y)); len(around) <= mostJoined {
			g.marks[y] = g.mark
			for _, z := range around {
				g.link(int(y), z)
			}
		}
	}
	// A variable with two of those neighbours may now have fewer edges to add.
	affected := slices.Clone(around)
	if c.fill > 0 && len(around) <= mostCounted {
		g.markAround(c.x)
		once := g.mark + 1
		for _, y := range around {
			for _, z := range g.neighbours[y] {
				if g.marks[z] == once {
					g.marks[z], affected = g.mark, append(affected, z)
				} else if g.marks[z] != g.mark {
					g.marks[z] = once
				}
			}
			g.spend(2 * len(g.neighbours[y]))
		}
		g.mark = once
	}
	g.neighbours[c.x] = nil
	g.each(len(affected), func(i int) { g.assess(int(affected[i])) })
}
