package crowd

import (
	"cmp"
	"container/heap"
	"math/bits"
	"slices"
)

// mostFilled is the number of neighbours past which a variable is ordered by that number alone. No table over so many
// could be searched, and counting would take long.
const mostFilled = 64

// An elimination orders the variables by the weighted min-fill rule, a variable at a time. A copy goes just below its
// original, which fixes its value.
type elimination struct {
	*graph
	adjacent [][]int32 // may still list variables that are gone
	degree   []int
	gone     []bool
	version  []int
	queue    ranks
	marks    []int
	mark     int
	work     int
}

type rank struct {
	fill, weight, scopes int
	x                    int32
	version              int
}

type ranks []rank

func (r ranks) Len() int      { return len(r) }
func (r ranks) Swap(i, j int) { r[i], r[j] = r[j], r[i] }
func (r *ranks) Push(x any)   { *r = append(*r, x.(rank)) }

func (r ranks) Less(i, j int) bool {
	return cmp.Or(r[i].fill-r[j].fill, r[i].weight-r[j].weight, r[i].scopes-r[j].scopes, int(r[j].x-r[i].x)) < 0
}

func (r *ranks) Pop() any {
	top := (*r)[len(*r)-1]
	*r = (*r)[:len(*r)-1]
	return top
}

// arrangement returns the pieces of work that make the pseudo-tree. Each returns how much it took.
func (g *graph) arrangement() (pieces []func(x int32) int) {
	n := len(g.ids)
	e := &elimination{graph: g, adjacent: make([][]int32, n), degree: make([]int, n), gone: make([]bool, n), version: make([]int, n), marks: make([]int, n)}
	g.separators, g.children = make([][]int32, n), make([][]int32, n+1)
	position, below := make([]int, n), make([]int, n)
	return []func(x int32) int{
		func(x int32) int {
			if !g.isCopy(x) {
				e.adjacent[x] = g.around(x)
				e.degree[x] = len(e.adjacent[x])
			}
			return checkWork * e.degree[x]
		},
		func(x int32) int {
			if e.work = 0; !g.isCopy(x) {
				e.rank(x)
			}
			return e.work
		},
		func(int32) int { return e.eliminate() },
		func(i int32) int {
			position[g.order[i]] = int(i)
			return 1
		},
		func(i int32) int { return g.attach(g.order[i], position, below) },
	}
}

func (e *elimination) neighbours(x int32) []int32 {
	e.work += len(e.adjacent[x])
	e.adjacent[x] = slices.DeleteFunc(e.adjacent[x], func(y int32) bool { return e.gone[y] })
	return e.adjacent[x]
}

// strangers visits each pair of the neighbours of x that are not neighbours themselves.
func (e *elimination) strangers(x int32, visit func(y, z int32)) {
	around := e.neighbours(x)
	for i, y := range around {
		e.mark++
		for _, z := range e.neighbours(y) {
			e.marks[z] = e.mark
		}
		for _, z := range around[:i] {
			if e.marks[z] != e.mark {
				visit(y, z)
			}
		}
	}
}

func (e *elimination) weight(x int32) int { return bits.Len(uint(e.sizes[x] - 1)) }

func (e *elimination) rank(x int32) {
	e.version[x]++
	r := rank{fill: 1 << 30, weight: e.degree[x], scopes: len(e.on[x]), x: x, version: e.version[x]}
	if e.degree[x] <= mostFilled {
		r.fill, r.weight = 0, 0
		e.strangers(x, func(y, z int32) { r.fill += e.weight(y) * e.weight(z) })
		for _, y := range e.adjacent[x] {
			r.weight += e.weight(y)
		}
	}
	e.work += lookupWork
	heap.Push(&e.queue, r)
}

// eliminate takes the next variable out, if one is left, and joins its neighbours.
func (e *elimination) eliminate() (work int) {
	for e.work = 0; len(e.queue) > 0; e.work += lookupWork {
		r := heap.Pop(&e.queue).(rank)
		if r.version != e.version[r.x] {
			continue
		}
		if e.degree[r.x] <= mostFilled {
			e.strangers(r.x, func(y, z int32) {
				e.adjacent[y], e.adjacent[z] = append(e.adjacent[y], z), append(e.adjacent[z], y)
				e.degree[y]++
				e.degree[z]++
			})
		}
		e.gone[r.x], e.order = true, append(append(e.order, e.copies[r.x]...), r.x)
		for _, y := range e.neighbours(r.x) {
			e.degree[y]--
			e.rank(y)
		}
		break
	}
	return e.work
}

// attach finds the separator of a variable from those of its children, and hangs it below the nearest one in it.
func (g *graph) attach(x int32, position, below []int) (work int) {
	var above []int32
	for _, s := range g.on[x] {
		above = append(above, g.scopes[s]...)
	}
	for _, c := range g.children[x] {
		above, below[x] = append(above, g.separators[c]...), below[x]+below[c]+1
	}
	work = lookupWork * len(above)
	above = slices.DeleteFunc(above, func(y int32) bool { return position[y] <= position[x] })
	slices.SortFunc(above, func(y, z int32) int { return position[y] - position[z] })
	g.separators[x] = slices.Clone(slices.Compact(above))
	siblings := &g.children[len(g.ids)]
	if len(above) > 0 {
		siblings = &g.children[above[0]]
	}
	*siblings = append(*siblings, x)
	if s, n := *siblings, len(*siblings); n > 1 && below[s[n-2]] > below[x] {
		s[n-2], s[n-1] = x, s[n-2]
	}
	return work
}
