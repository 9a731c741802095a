package buckets

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/parley-csp/parley/internal/certificate"
	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/schemas/problem"
)

// Bounds on the cells of the tables that elimination makes.
const (
	firstLimit = 1 << 6 // of one table at the first level
	growth     = 8      // from one level to the next
	mostMade   = 1 << 25
	cheap      = 1 << 8 // of a table that replaces a variable for good
)

// cellsPerEffort makes a unit of effort take about as long as one of the clause-learning solver's.
const cellsPerEffort = 4

// A Compiler prepares ever stronger bounds for a search, in levels that do not depend on that search.
// It is not safe for concurrent use.
type Compiler struct {
	network
	random *rand.Rand

	peeled  []*node // variables that were eliminated for good, in order
	core    []int   // the others, in the best order so far
	bulk    int64   // of that order
	typical int64
	first   int      // the number of a level's first table
	base    []*table // the tables of the core before any shift, for a local search; nil until there are

	mostShifted int64 // between one table and one value, so that no sum can overflow
	amounts     []int64

	limit int // on the cells of one table
	last  bool
	level *level
	began int64
}

// A level is the core after mini-bucket elimination (Dechter and Rish, 2003): where a variable's tables would
// make too large a table together, they are eliminated in several buckets, each of which picks its own value.
type level struct {
	nodes       []*node // in the order of elimination
	roots       []*table
	cells, work int64
	buckets     int
	split       bool
}

// NewCompiler returns a compiler that has done no work yet, for costs with the weights that
// [priced.Problem.Weights] gives. It returns nil if the problem is too wide for tables.
func NewCompiler(p *priced.Problem, weights []int64) *Compiler {
	c := &Compiler{random: rand.New(rand.NewPCG(1, 2)), limit: firstLimit, network: network{
		problem: p, weights: weights, judge: problem.NewJudge(p.Domains, p.Constraints), pricer: problem.NewPricer(p.Domains, p.Costs),
		values: slices.Repeat([]int32{problem.Unassigned}, len(p.Domains)),
	}}
	if !c.survey() {
		return nil
	}
	c.inTurn(c.listVariables, c.listCosts, c.measure, c.rescale, c.listConstraints, c.merge, c.peel, c.merge, c.settle, c.compile)
	return c
}

// Shares returns how to divide effort between tables and clause learning, which has little to learn from
// costs that are tables, and is all that can heed a constraint that is too wide for one.
func (c *Compiler) Shares() (tables, clauses int64) {
	const manyRows = 8
	switch p := c.problem; {
	case c.relaxed:
		return 1, 8
	case len(p.Constraints) < len(p.Costs) && p.Rows() > manyRows*len(p.Costs):
		return 12, 1
	default:
		return 2, 1
	}
}

// Effort returns the work done so far.
func (c *Compiler) Effort() int64 { return c.work / cellsPerEffort }

// Compile works for about the given effort, and reports whether a level is ready.
func (c *Compiler) Compile(effort int64) bool { return c.advance(c.work + effort*cellsPerEffort) }

// Patience returns the effort that a search deserves, with the level that is ready, before the next.
func (c *Compiler) Patience() int64 {
	if c.last {
		return math.MaxInt64 / 16
	}
	return 2 * (c.work - c.began) / cellsPerEffort
}

// Deepen drops the level that is ready, and starts on the next.
func (c *Compiler) Deepen() {
	c.limit, c.level = c.limit*growth, nil
	c.inTurn(c.compile)
}

// Certificate returns the steps that lead to the level that is ready.
func (c *Compiler) Certificate() *certificate.Certificate {
	steps := slices.Concat(c.steps, c.shifts())
	for _, n := range c.level.nodes {
		steps = append(steps, n.step())
	}
	return &certificate.Certificate{Scale: c.scale, Steps: steps}
}

func (n *node) step() certificate.Eliminate {
	step := certificate.Eliminate{Var: n.x}
	for _, b := range n.buckets {
		numbers := make([]int, len(b.tables))
		for i, t := range b.tables {
			numbers[i] = t.number
		}
		step.Buckets = append(step.Buckets, certificate.Bucket{Tables: numbers, Bias: b.bias, Scope: b.scope})
	}
	return step
}

// peel eliminates each variable whose tables make one that is no larger. That loses nothing, and rids the
// rest of copies, chains, and variables that only name a value.
func (c *Compiler) peel() {
	having, gone := c.having(), make([]bool, len(c.sizes))
	used := func(t *table) bool { return t.peeled }
	var try func(x int)
	try = func(x int) {
		if gone[x] {
			return
		}
		having[x] = slices.DeleteFunc(having[x], used)
		whole, largest := &bucket{size: 1}, cheap
		for _, t := range having[x] {
			largest = max(largest, t.size)
		}
		c.spend(4 * len(having[x]))
		for _, t := range having[x] {
			if c.extend(whole, t, x); whole.size > largest {
				return
			}
		}
		c.extend(whole, c.own[x], x)
		if len(whole.scope) > 2 && !slices.ContainsFunc(whole.tables, func(t *table) bool { return len(t.vars) > len(whole.scope) }) {
			return
		}
		n := c.newNode(x, []*bucket{whole})
		gone[x], c.peeled, c.tables, c.steps = true, append(c.peeled, n), append(c.tables, whole.least), append(c.steps, n.step())
		for _, t := range whole.tables {
			t.peeled = true
		}
		for _, y := range whole.scope {
			having[y] = append(having[y], whole.least)
		}
		c.each(len(whole.scope), func(i int) { try(whole.scope[i]) })
		c.minimise(whole)
	}
	c.inTurn(func() { c.each(len(c.sizes), try) }, func() {
		c.tables = slices.DeleteFunc(c.tables, used)
		for x := range gone {
			if !gone[x] {
				c.core = append(c.core, x)
			}
		}
	})
}

func (c *Compiler) settle() {
	c.typical, c.first, c.bulk, c.base = c.network.typical(), c.numbered, math.MaxInt64, []*table{}
	for _, x := range c.core {
		c.base = append(c.base, c.own[x])
	}
	c.base = append(c.base, c.tables...)
	for i, t := range c.base {
		c.base[i] = &table{vars: t.vars, strides: t.strides, size: t.size, cells: slices.Clone(t.cells)}
	}
}

// grown returns the size of a bucket's table if it had a further one, or something above mostMade.
func (c *Compiler) grown(b *bucket, t *table, x int) int {
	size := int64(b.size)
	for _, y := range t.vars {
		if y != x && !slices.Contains(b.scope, y) {
			size = min(size*int64(c.sizes[y]), 2*mostMade)
		}
	}
	c.spend(len(t.vars) * (1 + len(b.scope)))
	return int(size)
}

func (c *Compiler) extend(b *bucket, t *table, x int) {
	b.size = c.grown(b, t, x)
	for _, y := range t.vars {
		if y != x && !slices.Contains(b.scope, y) {
			b.scope = append(b.scope, y)
		}
	}
	b.include(t, x)
}

func (c *Compiler) newNode(x int, buckets []*bucket) *node {
	for _, b := range buckets {
		b.bias, b.least = make([]int64, c.sizes[x]), c.newTable(b.scope)
	}
	return &node{x: x, buckets: buckets, row: make([]int64, c.sizes[x])}
}

// compile makes the next level.
func (c *Compiler) compile() {
	allowance := (c.work - c.began) / 2
	if c.limit == firstLimit {
		allowance = 0
	}
	c.began = c.work
	c.inTurn(func() { c.reorder(c.work+allowance, 64) }, c.lay, func() {
		if c.last = c.last || !c.level.split; c.level.split {
			c.shift(c.level.work)
		}
	}, func() {
		c.each(len(c.level.nodes), func(i int) { c.eliminate(c.level.nodes[i]) })
	})
}

// reorder tries orders that break ties in different ways.
func (c *Compiler) reorder(until int64, tries int) {
	first := c.bulk == math.MaxInt64
	if !first && (c.work >= until || tries == 0) {
		return
	}
	var g *graph
	c.inTurn(func() {
		g = c.newGraph(c.core, func() uint32 {
			if first {
				return 0
			}
			return c.random.Uint32()
		})
	}, func() {
		if g.bulk < c.bulk {
			c.core, c.bulk = g.order, g.bulk
		}
		c.reorder(until, tries-1)
	})
}

// lay chooses a level's buckets, with a lower limit if they would not fit in memory.
func (c *Compiler) lay() {
	l, places, waiting := &level{}, make([]int, len(c.sizes)), make([][]*table, len(c.sizes))
	c.level, c.numbered = l, c.first
	for place, x := range c.core {
		places[x], waiting[x] = place, []*table{c.own[x]}
	}
	later := func(x, y int) int { return cmp.Compare(places[y], places[x]) }
	file := func(t *table) {
		if len(t.vars) == 0 {
			l.roots = append(l.roots, t)
		} else {
			x := slices.MaxFunc(t.vars, later)
			waiting[x] = append(waiting[x], t)
		}
	}
	c.inTurn(func() { c.each(len(c.tables), func(i int) { file(c.tables[i]) }) }, func() {
		c.each(len(c.core), func(i int) {
			x := c.core[i]
			buckets := c.partition(x, waiting[x])
			for _, b := range buckets {
				slices.SortFunc(b.scope, later) // so that the next to be eliminated runs fastest
			}
			l.nodes, l.split, l.buckets = append(l.nodes, c.newNode(x, buckets)), l.split || len(buckets) > 1, l.buckets+len(buckets)
			for _, b := range buckets {
				file(b.least)
				l.cells, l.work = l.cells+int64(b.size), l.work+int64(b.size)*int64(b.rowWork())
			}
		})
	}, func() {
		if l.cells > mostMade {
			if c.last = true; c.limit > 1 {
				c.limit = c.limit * 2 / 3
				c.lay()
			}
		}
		c.last = c.last || c.limit >= mostMade
	})
}

// partition puts each table, the largest first, in the bucket that it enlarges least.
func (c *Compiler) partition(x int, tables []*table) (buckets []*bucket) {
	const mostTried = 64
	slices.SortStableFunc(tables, func(a, b *table) int { return cmp.Compare(b.size, a.size) })
	for _, t := range tables {
		var best *bucket
		var factor int
		for _, b := range buckets[max(len(buckets)-mostTried, 0):] {
			if size := c.grown(b, t, x); size <= max(c.limit, b.size) && (best == nil || size/b.size < factor) {
				best, factor = b, size/b.size
			}
		}
		if best == nil {
			best = &bucket{size: 1}
			buckets = append(buckets, best)
		}
		c.extend(best, t, x)
	}
	return buckets
}

// eliminate fills a node's tables. First its buckets are biased to agree on what each value costs at best
// (moment matching: Ihler and others, 2012), so that less is lost when each picks its own.
func (c *Compiler) eliminate(n *node) {
	count := len(n.buckets)
	margins, total := make([][]int64, count), make([]int64, len(n.row))
	c.each(count, func(i int) { c.minimise(n.buckets[i]) })
	if count == 1 {
		return
	}
	c.inTurn(func() {
		c.each(count, func(i int) {
			margins[i] = slices.Repeat([]int64{dear}, len(total))
			c.rows(n.buckets[i], func(_ int, row []int64) {
				for v, cost := range row {
					margins[i][v] = min(margins[i][v], cost)
				}
			})
		})
	}, func() {
		for _, margin := range margins {
			flatten(margin, min((c.whole+1)*c.scale, (1<<58)/int64(c.level.buckets)))
			addRow(total, margin, 1)
		}
		for i, b := range n.buckets {
			for v := range total {
				b.bias[v] = (total[v]+int64(i))/int64(count) - margins[i][v] // these shares add up to the total
			}
		}
	})
}

func (c *Compiler) minimise(b *bucket) {
	b.least.cells = make([]int64, b.size)
	c.rows(b, func(place int, row []int64) { b.least.cells[place] = slices.Min(row) })
}

func (b *bucket) rowWork() int { return (len(b.tables) + 1) * (len(b.bias) + 2) }

// rows visits what a bucket comes to for each value of its variable, for each combination of the others.
func (c *Compiler) rows(b *bucket, visit func(place int, row []int64)) {
	o, row := newOdometer(b.scope, c.sizes, b.tables), make([]int64, len(b.bias))
	c.inPieces(b.size, b.rowWork(), func(from, to int) {
		for place := from; place < to; place++ {
			copy(row, b.bias)
			for i, t := range b.tables {
				addRow(row, t.cells[o.places[i]:], b.strides[i])
			}
			visit(place, row)
			o.advance()
		}
	})
}
