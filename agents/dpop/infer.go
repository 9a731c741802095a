package dpop

import (
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/factor"
	"github.com/parley-csp/parley/schemas/wire"
)

// mostHeld bounds the costs in all the tables that one agent makes, at a gigabyte.
const mostHeld = 1 << 27

// A table has a cost for each combination of its variables' declared values, the last changing fastest.
type table struct {
	variables, sizes []int
	costs            []int64 // nil until it is filled
}

func (a *agent) newTable(variables []int) *table {
	t := &table{variables: variables}
	for _, x := range variables {
		t.sizes = append(t.sizes, a.variables[x].size)
	}
	return t
}

func (t *table) at(values []int32) *int64 {
	i := 0
	for k, x := range t.variables {
		i = i*t.sizes[k] + int(values[x])
	}
	return &t.costs[i]
}

// A bucket is the functions and tables that are joined to project out one own variable.
type bucket struct {
	x         int // or none
	functions []int
	tables    []*table
	free      []int // their other variables that are not cut
	out       *table
}

const none = -1

// An inference finds the least cost of the agent's subtree for each combination of the separator's variables
// that are not given. In the VALUE phase all are given, and what matters is the own values that reach it.
type inference struct {
	loop    []int     // the cut variables whose contexts this agent goes through
	buckets []*bucket // the last has no variable, and fills the result
	result  *table
	best    []int32
	size    int64 // of all its tables

	asked   bool // the children, for the present context
	next    int  // the bucket that is being filled
	filling bool
}

func (a *agent) newInference(given []int) *inference {
	l, in := a.labeller, &inference{}
	fixed, place := make([]bool, len(a.variables)), slices.Repeat([]int{len(l.order)}, len(a.variables))
	for _, x := range given {
		fixed[x] = true
	}
	in.result = a.newTable(slices.DeleteFunc(slices.Clone(l.separator.all), func(x int) bool { return fixed[x] }))
	loop := func(x int) {
		if a.variables[x].cut && !fixed[x] {
			in.loop, fixed[x] = append(in.loop, x), true
		}
	}
	for _, c := range a.children { // these change least often, so that the children are asked least
		for _, x := range c.cuts {
			loop(x)
		}
	}
	for x := range a.variables {
		loop(x)
	}
	for _, x := range l.order {
		place[x], in.buckets = len(in.buckets), append(in.buckets, &bucket{x: x})
	}
	in.buckets = append(in.buckets, &bucket{x: none, out: in.result})
	bucketOf := func(scope []int) *bucket {
		first := len(l.order)
		for _, x := range scope {
			first = min(first, place[x])
		}
		b := in.buckets[first]
		for _, x := range scope {
			if x != b.x && !fixed[x] && !slices.Contains(b.free, x) {
				b.free = append(b.free, x)
			}
		}
		return b
	}
	for _, f := range l.functions {
		b := bucketOf(a.Scope(f))
		b.functions = append(b.functions, f)
	}
	for _, c := range a.children {
		b := bucketOf(c.util.variables)
		b.tables = append(b.tables, c.util)
	}
	for _, b := range in.buckets {
		if b.x != none {
			b.out = a.newTable(b.free)
			later := bucketOf(b.free)
			later.tables = append(later.tables, b.out)
		}
		in.size += int64(a.combinations(b.out.variables))
	}
	return in
}

// start begins the inference, once the given variables have their values.
func (a *agent) start() {
	a.busy, a.inference.result.costs = true, nil
	a.rewind(a.inference.loop)
}

func (a *agent) rewind(variables []int) {
	for _, x := range variables {
		a.values[x] = 0
	}
}

// advance moves some variables to their next combination, or reports false after the last.
func (a *agent) advance(variables []int) bool {
	for _, x := range slices.Backward(variables) {
		if a.values[x]++; int(a.values[x]) < a.variables[x].size {
			return true
		}
		a.values[x] = 0
	}
	return false
}

// infer goes through the contexts. It reports false if it has paused, or waits for a child.
//
// A context may have values that the agent excludes. To skip them would tell the children which.
func (a *agent) infer(out *agents.Outbox) bool {
	in := a.inference
	if in.result.costs == nil {
		in.result.costs = slices.Repeat([]int64{wire.Infinite}, a.combinations(in.result.variables))
	}
	excluded := func(x int) bool { return x < a.Part.Own() && !a.Part.Allows(x, a.values[x]) }
	for !a.Tired() {
		if !in.asked {
			a.sendContexts(out)
		}
		if in.asked = true; slices.ContainsFunc(a.children, func(c *child) bool { return c.awaited }) {
			return false
		}
		if a.Work(1 + len(in.loop)); !slices.ContainsFunc(in.loop, excluded) && !a.fill() {
			return false
		}
		satisfied := in.best != nil && !a.Part.Objective.Optimises()
		if in.asked = false; satisfied || !a.advance(in.loop) {
			return true
		}
	}
	return false
}

func (a *agent) sendContexts(out *agents.Outbox) {
	for _, c := range a.children {
		if axes := a.axes(c.separator); !slices.Equal(axes, c.asked) {
			c.asked, c.awaited = axes, true
			out.Send(c.id, &context{wire.Table{Axes: axes}})
		}
	}
}

// fill joins and projects for the present context. It reports false if it has paused.
func (a *agent) fill() bool {
	in := a.inference
	for ; in.next < len(in.buckets); in.next++ {
		b := in.buckets[in.next]
		if b.out.costs == nil {
			b.out.costs = make([]int64, a.combinations(b.free))
		}
		if !in.filling {
			a.rewind(b.free)
		}
		for in.filling = true; in.filling; in.filling = a.advance(b.free) {
			if a.Tired() {
				return false
			}
			if cell := b.out.at(a.values); b.x != none {
				*cell = a.project(b)
			} else if cost := a.join(b); cost < *cell {
				if *cell = cost; a.phase == valuePhase {
					a.choose()
				}
			}
		}
	}
	in.next = 0
	return true
}

func (a *agent) join(b *bucket) (cost int64) {
	for _, t := range b.tables {
		cost = factor.Add(cost, *t.at(a.values))
	}
	a.Work(1 + 4*len(b.tables))
	for i := 0; i < len(b.functions) && cost != wire.Infinite; i++ {
		cost = factor.Add(cost, a.Cost(b.functions[i], a.values))
	}
	return cost
}

// project returns the least that a bucket comes to, and leaves its variable at a value that reaches it.
func (a *agent) project(b *bucket) int64 {
	least, best := int64(wire.Infinite), a.Part.Allowed[b.x][0]
	for _, v := range a.Part.Allowed[b.x] {
		a.values[b.x] = v
		if cost := a.join(b); cost < least {
			least, best = cost, v
		}
	}
	a.values[b.x] = best
	return least
}

// choose notes the own values that are best in the present context.
func (a *agent) choose() {
	in := a.inference
	for _, b := range slices.Backward(in.buckets[:len(in.buckets)-1]) {
		a.project(b)
	}
	in.best = append([]int32{}, a.values[:a.Part.Own()]...)
}
