package buckets

import (
	"cmp"
	"math"
	"slices"
)

// A node is an eliminated variable. A plan costs a constant plus each node's remainder: what its buckets
// come to for its value, beyond the least that each could.
type node struct {
	x       int
	buckets []*bucket
	row     []int64 // by value: its remainder, unless the search has tried it

	parent   *node
	children []*node // but for those whose remainders can always be 0
	size     int     // of the subtree
	width    int     // of the context
	context  []int   // the variables above on which the subtree depends; nil if there is no cache
	cache    map[uint64]outcome

	visit
}

// A visit is the search for the least that a subtree's remainders come to, if that is below a limit.
type visit struct {
	outcome
	limit int64
	key   uint64
	began int64

	sum   int64     // for the value that is being tried
	found []*choice // by child that is done
	next  int       // the child to visit, or -1 between values
}

// An outcome is a number that a subtree comes to at least, and the values that reach it if they are known.
type outcome struct {
	least int64
	best  *choice
}

type choice struct {
	x, value int
	below    []*choice
}

// A tree is an AND/OR branch and bound on one level (Marinescu and Dechter, 2009). It solves independent
// subtrees apart, and remembers each by the values that it depends on.
type tree struct {
	nodes    []*node
	root     *node
	current  *node // nil between searches
	constant int64
	sizes    []int
	at       []int // by variable: the place of its value
	scratch  []int64

	cached       int
	work, visits int64
}

const mostCached = 1 << 21

func newTree(c *Compiler) *tree {
	t := &tree{nodes: c.level.nodes, root: &node{x: len(c.sizes), row: []int64{0}}, constant: c.constant, sizes: c.sizes, at: make([]int, len(c.sizes)+1)}
	for _, root := range c.level.roots {
		t.constant = add(t.constant, root.cells[0])
	}
	places := make([]int, len(c.sizes))
	for place, n := range t.nodes {
		places[n.x] = place
	}
	c.inTurn(func() {
		c.each(len(t.nodes), func(i int) { c.spend(t.hang(t.nodes[i], places)) })
	}, func() { t.adopt(t.root) })
	return t
}

// hang puts a node, whose subtree is complete, below the lowest variable that this depends on.
func (t *tree) hang(n *node, places []int) (work int) {
	for _, b := range n.buckets {
		n.context = append(n.context, b.scope...)
	}
	slices.SortFunc(n.context, func(x, y int) int { return cmp.Compare(places[x], places[y]) })
	n.context = slices.Compact(n.context)
	if n.parent, n.width = t.root, len(n.context); n.width > 0 {
		n.parent = t.nodes[places[n.context[0]]]
		n.parent.context = append(n.parent.context, n.context[1:]...)
	}
	t.adopt(n)
	if n.parent.size += n.size + 1; len(n.buckets) > 1 || len(n.children) > 0 {
		n.parent.children = append(n.parent.children, n)
	}
	combinations := 1.0
	for _, x := range n.context {
		combinations *= float64(t.sizes[x])
	}
	if n.cache = map[uint64]outcome{}; combinations > 1<<62 {
		n.context, n.cache = nil, nil
	}
	return 32 * n.width
}

// adopt puts small subtrees first, as what they come to lowers the limit for the large ones.
func (t *tree) adopt(n *node) {
	slices.SortStableFunc(n.children, func(a, b *node) int { return cmp.Compare(a.size, b.size) })
	n.found = make([]*choice, len(n.children))
	for _, child := range n.children {
		if child.width > n.width && n.cache != nil { // the same values would have been a hit here
			child.context, child.cache = nil, nil
		}
	}
}

// remainders fills a node's row, for the values that the variables above are at.
func (n *node) remainders(at []int, scratch *[]int64) (work int) {
	part := slices.Grow((*scratch)[:0], len(n.row))[:len(n.row)]
	*scratch, at[n.x] = part, 0
	clear(n.row)
	for _, b := range n.buckets {
		work += b.read(part, at) + 2*len(part)
		least := slices.Min(part)
		for v, cost := range part {
			n.row[v] = add(n.row[v], cost-least)
		}
	}
	return work
}

// start begins a search for the best plan that comes to less than the limit.
func (t *tree) start(limit int64) { t.enter(t.root, limit-t.constant) }

func (t *tree) enter(n *node, limit int64) {
	if n.cache != nil {
		n.key = 0
		for _, x := range n.context {
			n.key = n.key*uint64(t.sizes[x]) + uint64(t.at[x])
		}
		t.work += int64(16 + len(n.context))
		if known := n.cache[n.key]; known.best != nil || known.least >= limit {
			n.parent.receive(known)
			return
		}
	}
	t.visits++
	t.work += int64(16 + n.remainders(t.at, &t.scratch))
	n.outcome, n.limit, n.began, n.next, t.current = outcome{least: dear}, limit, t.visits, -1, n
}

func (n *node) receive(o outcome) {
	n.sum, n.found[n.next] = add(n.sum, o.least), o.best
	n.next++
}

// search works until there has been so much work in all, and reports whether the root has its outcome.
func (t *tree) search(until int64) bool {
	for t.current != nil && t.work < until {
		switch n := t.current; {
		case n.next < 0:
			t.try(n)
		case n.sum >= n.limit:
			n.least, n.next = min(n.least, n.sum), -1
		case n.next < len(n.children):
			t.enter(n.children[n.next], n.limit-n.sum)
		default:
			n.outcome, n.limit, n.next = outcome{n.sum, &choice{n.x, t.at[n.x], slices.Clone(n.found)}}, n.sum, -1
			t.work += 64
		}
	}
	return t.current == nil
}

// try takes the most promising value that is left, or ends the visit.
func (t *tree) try(n *node) {
	t.work += int64(4 + len(n.row))
	remainder := slices.Min(n.row)
	if remainder < n.limit {
		value := slices.Index(n.row, remainder)
		n.row[value], t.at[n.x], n.sum, n.next = math.MaxInt64, value, remainder, 0
		return
	}
	n.least = min(n.least, remainder)
	if t.current = n.parent; n.parent != nil {
		n.parent.receive(n.outcome)
	}
	const worthKeeping = 8 // visits
	if n.cache == nil || t.visits-n.began < worthKeeping {
		return
	}
	if t.cached++; t.cached > mostCached {
		for _, other := range t.nodes {
			if other.cache != nil {
				other.cache = map[uint64]outcome{}
			}
		}
		t.cached = 0
	}
	n.cache[n.key] = n.outcome
	t.work += 64
}

// unfold writes the values of a choice and of those below it.
func (c *choice) unfold(at []int) {
	at[c.x] = c.value
	for _, below := range c.below {
		below.unfold(at)
	}
}
