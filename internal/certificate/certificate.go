// Package certificate checks that no plan of a problem with costs is below a bound.
//
// The checker lists each cost in a table, from the cost's own definition. A certificate, which need not be
// trusted, then rearranges the tables by steps that raise no solution's total, whatever their numbers are.
// That leaves a constant and, for each variable, a remainder that is never negative. If the constant falls
// short of the bound, the checker walks the branches whose remainders have not yet made up for it.
// The package shares no code with any solver.
package certificate

import (
	"errors"
	"slices"

	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Certificate rearranges tables, which have a cell for each combination of allowed values. They are
// numbered: an empty one for each variable, then one for each cost, then those that the steps make.
// A cost's table is weighted, less its least cell, and counts in the greatest unit that divides them all.
type Certificate struct {
	Scale int64 // multiplies the costs' tables, so that a fraction of a unit can be shifted
	Steps []Step
}

// A Step is a [Forbid], a [Merge], a [Shift] or an [Eliminate].
type Step interface{ apply(c *Checker) bool }

// Forbid makes a table in which those values of some variables that are sure to violate a constraint are dear.
type Forbid struct {
	Constraint int
	Vars       []int
}

// Merge adds a table to one that has all its variables.
type Merge struct{ From, Into int }

// Shift moves an amount for each value of a variable from a table to that variable's own.
type Shift struct {
	Table, Var int
	Amounts    []int64
}

// Eliminate replaces each bucket by a table of the least that it comes to for any value of a variable.
// What a value comes to beyond that is the variable's remainder.
type Eliminate struct {
	Var     int
	Buckets []Bucket
}

// A Bucket is the sum of some tables.
type Bucket struct {
	Tables []int
	Bias   []int64 // added for each value of the variable; the biases of one step cancel
	Scope  []int   // the tables' other variables
}

// ErrInvalid is the error for a certificate that breaks the rules.
var ErrInvalid = errors.New("a step of the certificate is not allowed")

const (
	// dear is the cost of a violation, and the most that any sum is taken for. To take less is always safe.
	dear = 1 << 61
	// mostShifted bounds all shifts and biases together, so that no sum can overflow.
	mostShifted = 1 << 60
	mostCells   = 1 << 26
)

func add(a, b int64) int64 { return min(a+b, dear) }

// A Checker holds a problem as a certificate has rearranged it. It is not safe for concurrent use.
type Checker struct {
	problem *priced.Problem
	judge   *problem.Judge
	allowed [][]int32 // by variable
	values  []int32   // by variable, for the judge and the pricer; all unassigned between uses
	at      []int     // by variable: a place in allowed

	tables         []*table // nil once a step has used one up
	cells, shifted int64
	// A solution's total is the offset plus so many units, which are at most the whole.
	offset, unit, whole int64
	scale               int64
	constant            int64 // in units, times the scale

	nodes []*node // by variable, once it is eliminated
	order []*node
	walk
}

// A table's last variable runs fastest.
type table struct {
	vars, strides []int
	cells         []int64
}

// New applies a certificate to a problem whose variables each have a value, and whose costs have the
// weights that [priced.Problem.Weights] gives. It calls proceed with the effort of each piece of its work
// from then on, and makes no more progress once that has returned false.
func New(p *priced.Problem, weights []int64, certificate *Certificate, proceed func(effort int64) bool) (*Checker, error) {
	n := len(p.Domains)
	c := &Checker{
		problem: p, judge: problem.NewJudge(p.Domains, p.Constraints), allowed: make([][]int32, n), at: make([]int, n),
		values: slices.Repeat([]int32{problem.Unassigned}, n), nodes: make([]*node, n), scale: certificate.Scale, walk: walk{proceed: proceed},
	}
	for x := range n {
		if c.newTable([]int{x}) == nil {
			return nil, ErrInvalid
		}
		c.allowed[x] = p.Allowed(x)
	}
	valid := c.price(weights)
	for _, step := range certificate.Steps {
		if c.stopped {
			return c, nil
		}
		valid = valid && step.apply(c)
	}
	for _, t := range c.tables {
		if t != nil && valid {
			c.constant = add(c.constant, slices.Min(t.cells))
		}
	}
	if !valid || !c.grow() {
		return nil, ErrInvalid
	}
	return c, nil
}

func (c *Checker) isVariable(x int) bool { return x >= 0 && x < len(c.nodes) && c.nodes[x] == nil }

// newTable adds a table of zeros. It returns nil unless the variables are distinct and not eliminated.
func (c *Checker) newTable(vars []int) *table {
	t, size := &table{vars: vars, strides: make([]int, len(vars))}, int64(1)
	for i, x := range slices.Backward(vars) {
		if !c.isVariable(x) || slices.Contains(vars[:i], x) {
			return nil
		}
		if t.strides[i], size = int(size), size*int64(c.problem.Count(x)); size == 0 || c.cells+size > mostCells {
			return nil
		}
	}
	t.cells, c.cells, c.tables = make([]int64, size), c.cells+size, append(c.tables, t)
	return t
}

// table returns a table that is still there, or nil.
func (c *Checker) table(number int) *table {
	if number < 0 || number >= len(c.tables) {
		return nil
	}
	return c.tables[number]
}

// cell returns the place in a table of the values that the variables are at.
func (c *Checker) cell(t *table) (place int) {
	for i, x := range t.vars {
		place += c.at[x] * t.strides[i]
	}
	return place
}

// each replaces every cell of a table, with the variables at that cell's values.
func (c *Checker) each(t *table, replace func(old int64) int64) {
	for _, x := range t.vars {
		c.at[x], c.values[x] = 0, c.allowed[x][0]
	}
	for place, old := range t.cells {
		t.cells[place] = replace(old)
		for _, x := range slices.Backward(t.vars) {
			if c.at[x]++; c.at[x] == len(c.allowed[x]) {
				c.at[x] = 0
			}
			if c.values[x] = c.allowed[x][c.at[x]]; c.at[x] > 0 {
				break
			}
		}
	}
	for _, x := range t.vars {
		c.values[x] = problem.Unassigned
	}
	c.spend(4 * len(t.cells))
}

// price makes the costs' tables.
func (c *Checker) price(weights []int64) bool {
	pricer := problem.NewPricer(c.problem.Domains, c.problem.Costs)
	for i, cost := range c.problem.Costs {
		if weights[i] == 0 {
			c.newTable(nil)
			continue
		}
		t := c.newTable(cost.Scope)
		if t == nil {
			return false
		}
		c.each(t, func(int64) int64 { return weights[i] * pricer.Price(i, c.values) })
		c.spend(cellsPerLook * len(t.cells))
		least := slices.Min(t.cells)
		c.offset, c.whole = c.offset+least, c.whole+slices.Max(t.cells)-least
		for place := range t.cells {
			t.cells[place] -= least
			for rest := t.cells[place]; rest != 0 && c.unit != 1; {
				c.unit, rest = rest, c.unit%rest
			}
		}
	}
	c.unit = max(c.unit, 1)
	if c.whole /= c.unit; c.scale < 1 || c.scale > 2*priced.Largest/(c.whole+1) {
		return false
	}
	for _, t := range c.tables {
		for place, cell := range t.cells {
			t.cells[place] = cell / c.unit * c.scale
		}
	}
	return true
}

func (s Forbid) apply(c *Checker) bool {
	t := c.newTable(s.Vars)
	if t == nil || s.Constraint < 0 || s.Constraint >= len(c.problem.Constraints) {
		return false
	}
	c.each(t, func(int64) int64 {
		if c.judge.Violated(s.Constraint, c.values) {
			return dear
		}
		return 0
	})
	c.spend(cellsPerLook * len(t.cells))
	return true
}

// within reports whether a table has no variable but the given ones.
func (t *table) within(vars ...int) bool {
	return t != nil && !slices.ContainsFunc(t.vars, func(x int) bool { return !slices.Contains(vars, x) })
}

func (s Merge) apply(c *Checker) bool {
	from, into := c.table(s.From), c.table(s.Into)
	if into == nil || from == into || !from.within(into.vars...) {
		return false
	}
	c.each(into, func(old int64) int64 { return add(old, from.cells[c.cell(from)]) })
	c.tables[s.From] = nil
	return true
}

// afford reports whether there is an amount for each value of a variable, and room for them.
func (c *Checker) afford(x int, amounts []int64) bool {
	if len(amounts) != len(c.allowed[x]) || slices.Min(amounts) < -mostShifted || slices.Max(amounts) > mostShifted {
		return false
	}
	c.shifted += max(-slices.Min(amounts), slices.Max(amounts))
	return c.shifted <= mostShifted
}

func (s Shift) apply(c *Checker) bool {
	from, own := c.table(s.Table), c.table(s.Var)
	if from == nil || own == nil || !slices.Contains(from.vars, s.Var) || !c.afford(s.Var, s.Amounts) {
		return false
	}
	c.each(from, func(old int64) int64 { return add(old, -s.Amounts[c.at[s.Var]]) })
	c.each(own, func(old int64) int64 { return add(old, s.Amounts[c.at[s.Var]]) })
	return true
}

// A sum is a bucket, ready to be read.
type sum struct {
	tables  []*table
	strides []int // by table: of the bucket's variable
	bias    []int64
}

func (s Eliminate) apply(c *Checker) bool {
	if !c.isVariable(s.Var) {
		return false
	}
	size := len(c.allowed[s.Var])
	n, biases := &node{x: s.Var, place: len(c.order), row: make([]int64, size), part: make([]int64, size)}, make([]int64, size)
	c.nodes[s.Var], c.order = n, append(c.order, n)
	for _, bucket := range s.Buckets {
		b, vars := sum{bias: bucket.Bias}, append(slices.Clip(bucket.Scope), s.Var)
		if !c.afford(s.Var, b.bias) {
			return false
		}
		for _, number := range bucket.Tables {
			t := c.table(number)
			if !t.within(vars...) || !slices.Contains(t.vars, s.Var) {
				return false
			}
			b.tables, b.strides, c.tables[number] = append(b.tables, t), append(b.strides, t.strides[slices.Index(t.vars, s.Var)]), nil
		}
		for v, amount := range b.bias {
			biases[v] += amount
		}
		n.sums, n.context = append(n.sums, b), append(n.context, bucket.Scope...)
	}
	for i, bucket := range s.Buckets { // only now, so that no bucket of this step can have such a table
		least := c.newTable(bucket.Scope)
		if least == nil {
			return false
		}
		c.each(least, func(int64) int64 { return c.read(n, &n.sums[i]) })
	}
	return slices.Max(biases) <= 0
}

// read puts in n.part what a bucket comes to for each value of its variable, and returns the least.
func (c *Checker) read(n *node, b *sum) int64 {
	c.at[n.x] = 0
	copy(n.part, b.bias)
	for i, t := range b.tables {
		cells, stride := t.cells[c.cell(t):], b.strides[i]
		for v, so := range n.part {
			n.part[v] = add(so, cells[v*stride])
		}
		c.work += len(n.part) + len(t.vars)
	}
	return slices.Min(n.part)
}
