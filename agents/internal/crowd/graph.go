package crowd

import (
	"cmp"
	"container/heap"
	"maps"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// A graph is what the leader knows of its group. It numbers the variables in the order of their names.
type graph struct {
	ids      []problem.VarID
	sizes    []int
	scopes   [][]int32
	on       [][]int32 // by variable: its scopes
	original []int32   // by variable: itself, unless it is a copy
	copies   [][]int32

	// The pseudo-tree.
	order      []int32   // each variable comes before those above it
	separators [][]int32 // with the nearest variable first
	children   [][]int32 // by variable, and at the end the tops of the trees
}

func newGraph(shapes map[problem.AgentID]*shape) (*graph, error) {
	g, owners := &graph{}, slices.Sorted(maps.Keys(shapes))
	for _, owner := range owners {
		for index, size := range shapes[owner].sizes {
			if size < 1 || size > problem.MaxDomainSize {
				return nil, errNumbers
			}
			g.original = append(g.original, int32(len(g.ids)))
			g.ids, g.sizes = append(g.ids, problem.VarID{Agent: owner, Index: int32(index)}), append(g.sizes, size)
		}
	}
	g.on, g.copies = make([][]int32, len(g.ids)), make([][]int32, len(g.ids))
	for _, owner := range owners {
		for _, s := range shapes[owner].scopes {
			scope := g.number(s)
			if scope == nil {
				return nil, errNumbers
			}
			for _, x := range scope {
				g.on[x] = append(g.on[x], int32(len(g.scopes)))
			}
			g.scopes = append(g.scopes, scope)
		}
		for _, s := range shapes[owner].copies {
			pair := g.number(s)
			if len(pair) != 2 || pair[0] == pair[1] || g.isCopy(pair[0]) || g.isCopy(pair[1]) || g.copies[pair[0]] != nil {
				return nil, errNumbers
			}
			g.original[pair[0]], g.copies[pair[1]] = pair[1], append(g.copies[pair[1]], pair[0])
		}
	}
	return g, nil
}

func (g *graph) isCopy(x int32) bool { return g.original[x] != x }

// number returns nil if some variable is not the group's.
func (g *graph) number(s scope) (numbers []int32) {
	for _, id := range s.variables {
		x, known := slices.BinarySearchFunc(g.ids, id, problem.VarID.Compare)
		if !known {
			return nil
		}
		numbers = append(numbers, int32(x))
	}
	return numbers
}

func (g *graph) name(numbers []int32) []problem.VarID {
	ids := make([]problem.VarID, len(numbers))
	for i, x := range numbers {
		ids[i] = g.ids[x]
	}
	return ids
}

// tables returns the size up to which all the agents together can afford to list factors, and the cells and the
// amounts that a pass of shifting then takes.
func (g *graph) tables() (most, cells, amounts int) {
	for most = mostCells; ; most /= 2 {
		cells, amounts = 0, 0
		for _, scope := range g.scopes {
			var sizes []int
			values := 0
			for _, x := range scope {
				sizes, values = append(sizes, g.sizes[x]), values+g.sizes[x]
			}
			if size := cellsOf(sizes); size <= most {
				cells, amounts = cells+size*len(scope), amounts+(values+len(scope)*messageWork/valueWork)*(len(scope)-1)/2
			}
		}
		if cells <= limits.cells {
			return most, cells, amounts
		}
	}
}

// around returns the originals that share a scope with x or with a copy of it.
func (g *graph) around(x int32) (around []int32) {
	for _, member := range append([]int32{x}, g.copies[x]...) {
		for _, s := range g.on[member] {
			for _, y := range g.scopes[s] {
				if g.original[y] != x {
					around = append(around, g.original[y])
				}
			}
		}
	}
	slices.Sort(around)
	return slices.Compact(around)
}

// neighbourhood returns so many variables that lie together, with their copies. It adds the leaves of the
// pseudo-tree, which are in no context and so cost nothing to set free.
func (g *graph) neighbourhood(size int, random *rand.Rand) []bool {
	free := make([]bool, len(g.ids))
	var frontier []int32
	starts := random.Perm(len(g.ids))
	for size > 0 && len(starts) > 0 {
		if len(frontier) == 0 {
			frontier, starts = append(frontier, int32(starts[0])), starts[1:]
		}
		i := random.IntN(len(frontier))
		x := g.original[frontier[i]]
		if frontier[i], frontier = frontier[len(frontier)-1], frontier[:len(frontier)-1]; !free[x] {
			free[x], frontier = true, append(frontier, g.around(x)...)
			size -= min(len(g.children[x]), 1)
		}
	}
	for x, original := range g.original {
		free[x] = free[original] || len(g.children[x]) == 0
	}
	return free
}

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

// place returns the place of a variable, or for the number of variables that of the leader's own node.
func (g *graph) place(x int) (p place) {
	if x < len(g.ids) {
		p.separator = g.name(g.separators[x])
	}
	for _, c := range g.children[x] {
		p.children = append(p.children, branch{g.ids[c], g.name(g.separators[c])})
	}
	return p
}

// narrow reports whether there are so few contexts that search is sure to end soon.
func (g *graph) narrow() bool {
	total := 0
	for x, separator := range g.separators {
		contexts := g.sizes[x]
		for _, y := range separator {
			if !g.isCopy(y) {
				contexts = min(contexts*g.sizes[y], limits.narrow+1)
			}
		}
		total += contexts
	}
	return total <= limits.narrow
}

// widest returns how many contexts a message may have, so that none takes its receiver too long.
func (g *graph) widest() int {
	most := 1
	for x, size := range g.sizes {
		each := lookupWork
		for _, s := range g.on[x] {
			each += len(g.scopes[s])
		}
		for _, c := range g.children[x] {
			each += lookupWork + len(g.separators[c])
		}
		most = max(most, size*each)
	}
	return min(max(32_000_000/most, 1), limits.width)
}

// height is the number of variables on the longest path down the pseudo-tree.
func (g *graph) height() (height int) {
	depths := make([]int, len(g.ids))
	for _, x := range slices.Backward(g.order) {
		if depths[x] = 1; len(g.separators[x]) > 0 {
			depths[x] += depths[g.separators[x][0]]
		}
		height = max(height, depths[x])
	}
	return height
}
