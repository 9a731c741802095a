package crowd

import (
	"maps"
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
			g.add(scope)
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

// neighbourhood picks so many variables, which lie together unless they are to be scattered. It adds their copies, and
// the leaves of the pseudo-tree next to them: those are often just functions of them, and are in no context.
func (g *graph) neighbourhood(size int, scattered bool, random *rand.Rand) []bool {
	free := make([]bool, len(g.ids))
	var frontier []int32
	starts := random.Perm(len(g.ids))
	for size > 0 && len(starts)+len(frontier) > 0 {
		if len(frontier) == 0 {
			frontier, starts = append(frontier, int32(starts[0])), starts[1:]
		}
		i := random.IntN(len(frontier))
		x := g.original[frontier[i]]
		if frontier[i], frontier = frontier[len(frontier)-1], frontier[:len(frontier)-1]; free[x] {
			continue
		}
		free[x], size = true, size-1
		for _, y := range g.around(x) {
			if len(g.children[y]) == 0 && len(g.children[x]) > 0 {
				free[y] = true
			} else if !scattered {
				frontier = append(frontier, y)
			}
		}
	}
	for x, original := range g.original {
		free[x] = free[original]
	}
	return free
}

// restricted returns the graph of the free variables, among which are the copies and the originals of each.
func (g *graph) restricted(free []bool) *graph {
	r, numbers := &graph{}, make([]int32, len(g.ids))
	for x := range g.ids {
		if numbers[x] = int32(len(r.ids)); free[x] {
			r.ids, r.sizes = append(r.ids, g.ids[x]), append(r.sizes, g.sizes[x])
		}
	}
	renumber := func(variables []int32) (kept []int32) {
		for _, x := range variables {
			if free[x] {
				kept = append(kept, numbers[x])
			}
		}
		return kept
	}
	for x := range g.ids {
		if free[x] {
			r.original, r.copies = append(r.original, numbers[g.original[x]]), append(r.copies, renumber(g.copies[x]))
		}
	}
	r.on = make([][]int32, len(r.ids))
	for _, scope := range g.scopes {
		r.add(renumber(scope))
	}
	return r
}

func (g *graph) add(scope []int32) {
	if len(scope) > 1 {
		for _, x := range scope {
			g.on[x] = append(g.on[x], int32(len(g.scopes)))
		}
		g.scopes = append(g.scopes, scope)
	}
}

// near returns the variables from first to before end, and those that share a scope with them.
func (g *graph) near(first, end int) (near []int32) {
	for x := first; x < end; x++ {
		near = append(near, int32(x))
		for _, s := range g.on[x] {
			near = append(near, g.scopes[s]...)
		}
	}
	slices.Sort(near)
	return slices.Compact(near)
}

// shiftWork returns about how much work a pass of shifting is.
func (g *graph) shiftWork() int {
	_, cells, amounts := g.tables()
	return 2*cells + valueWork*amounts + g.height()*hopWork/2 + 1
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

// widest returns how many contexts a message may have, so that none takes its receiver too long, and those of
// a whole sweep fit in memory.
func (g *graph) widest() int {
	const mostWork, mostBytes, candidateBytes = 16_000_000, 1 << 28, 32
	longest, bytes := 1, 1
	for x, size := range g.sizes {
		each := lookupWork
		for _, s := range g.on[x] {
			if each += 2; len(g.scopes[s]) > 2 || size > 1<<8 { // it may have no table
				each += checkWork + 4*len(g.scopes[s])
			}
		}
		for _, c := range g.children[x] {
			each += lookupWork + len(g.separators[c])
		}
		longest = max(longest, size*each)
		bytes += 5*len(g.separators[x]) + candidateBytes*(2+size*min(len(g.children[x]), 1))
	}
	return max(min(mostWork/longest, mostBytes/bytes, limits.width), 1)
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
