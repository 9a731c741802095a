package buckets

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// An annealer redraws each variable of the core in turn, with a liking for cheap values that grows as it
// cools. Each cooling is slower than the last.
type annealer struct {
	tables  []*table
	vars    []int
	around  []bucket // like vars
	at      []int
	row     []int64
	random  *rand.PCG
	penalty int64 // for a violation; it doubles whenever a cooling ends on one

	warm, heat    int64
	coolings      int
	next          int // in vars
	sweep, sweeps int // at this heat
	work          int64
}

func newAnnealer(c *Compiler) *annealer {
	a := &annealer{tables: c.base, vars: slices.Clone(c.core), at: make([]int, len(c.sizes)), random: rand.NewPCG(3, 4), sweeps: 1}
	a.warm = min(c.typical/3+1, 1<<48)
	a.heat, a.around = a.warm, make([]bucket, len(a.vars))
	places := make([]int, len(c.sizes))
	for place, x := range a.vars {
		places[x] = place
	}
	for _, t := range a.tables {
		for _, x := range t.vars {
			a.around[places[x]].include(t, x)
		}
		a.penalty = max(a.penalty, 2*t.spread(), c.scale)
		a.work += int64(t.size)
	}
	return a
}

// step redraws a variable, and reports whether that ends a sweep.
func (a *annealer) step() bool {
	x, b := a.vars[a.next], &a.around[a.next]
	a.at[x] = 0
	size := b.tables[0].size // its own table comes first
	a.row = slices.Grow(a.row[:0], size)[:size]
	clear(a.row)
	for i, t := range b.tables {
		cells, stride := t.cells[t.place(a.at):], b.strides[i]
		for v := range a.row {
			cell := cells[v*stride]
			if cell >= dear/2 {
				cell = a.penalty
			}
			a.row[v] = add(a.row[v], cell)
		}
		a.work += int64(2*size + 4)
	}
	for v := range a.row {
		a.row[v] -= a.noise()
	}
	a.at[x] = slices.Index(a.row, slices.Min(a.row))
	a.work += int64(6 * size)
	if a.next++; a.next < len(a.vars) {
		return false
	}
	if a.next, a.sweep = 0, a.sweep+1; a.sweep >= a.sweeps || a.heat == 0 && a.sweep > 2 {
		a.cool()
	}
	return true
}

// noise is about exponentially distributed, with the heat as its median.
func (a *annealer) noise() int64 {
	draw := a.random.Uint64() | 1<<32
	zeros := bits.LeadingZeros64(draw)
	return a.heat * int64(zeros<<4|int(draw&15)) >> 4
}

func (a *annealer) cool() {
	const coldest, slowest = 16, 1 << 12
	switch a.sweep = 0; {
	case a.heat == 0:
		if a.total() >= dear/2 {
			a.penalty = min(2*a.penalty, dear/8)
		}
		// How hot is hot enough depends on more than one table can tell.
		a.coolings++
		a.heat, a.sweeps = a.warm<<(a.coolings%3*2), min(a.sweeps+a.sweeps/3+1, slowest)
	case a.heat <= a.warm/coldest:
		a.heat = 0
	default:
		a.heat -= a.heat/8 + 1
	}
}

func (a *annealer) total() (total int64) {
	for _, t := range a.tables {
		total = add(total, t.cells[t.place(a.at)])
	}
	a.work += int64(4 * len(a.tables))
	return total
}
