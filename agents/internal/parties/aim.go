package parties

import (
	"cmp"
	"math"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
)

// This file chooses where the master problem's solution should lie. It only steers: the master's solver
// makes sure of the rules. Products are converted before they are added, so that no processor fuses the
// two and every replay rounds alike.

// sweeps is how often the iterations here go over all limits.
const sweeps = 40

// stiffer is how much less an item moves for each proposal that its party has missed, and again if it is
// the one that was missed.
const stiffer = 8

// centre gives each item a first target that leaves equal slack on all sides, and so equal shares of a sum.
func (t *table) centre() {
	at, stiffness := make([]float64, len(t.items)), make([]float64, len(t.items))
	for i, it := range t.items {
		extent := it.extent()
		at[i], stiffness[i] = float64(extent.Lo/2+extent.Hi/2), 1/float64(extent.Hi-extent.Lo+1)
	}
	t.project(at, stiffness)
	up, down := make([]float64, len(at)), make([]float64, len(at))
	for range sweeps {
		for i, it := range t.items {
			up[i], down[i] = float64(it.extent().Hi)-at[i], at[i]-float64(it.extent().Lo)
		}
		for _, l := range t.limits {
			slack := max(-l.excess(at), 0)
			for _, a := range l.sum {
				if a.Factor > 0 {
					up[a.X] = min(up[a.X], slack/float64(a.Factor))
				} else {
					down[a.X] = min(down[a.X], slack/float64(-a.Factor))
				}
			}
		}
		for i := range at {
			at[i] += float64((up[i] - down[i]) / 4)
		}
	}
	for i, it := range t.items {
		it.target = round(at[i], it.extent())
	}
}

func round(v float64, within linear.Span) int64 {
	if !(v > float64(within.Lo)) {
		return within.Lo
	}
	return within.Clamp(int64(math.Round(min(v, float64(within.Hi)))))
}

func (l limit) excess(at []float64) float64 {
	excess := -float64(l.most)
	for _, a := range l.sum {
		excess += float64(float64(a.Factor) * at[a.X])
	}
	return excess
}

// project moves a point to about the nearest that keeps every limit, by Hildreth's method. A stiffer item
// moves less.
func (t *table) project(at, stiffness []float64) {
	limits := slices.Concat(t.limits, t.levels)
	free, prices := slices.Clone(at), make([]float64, len(limits))
	for range 4 * sweeps {
		moved := false
		for r, l := range limits {
			norm := 0.0
			for _, a := range l.sum {
				norm += float64(a.Factor) * float64(a.Factor) / stiffness[a.X]
			}
			excess := l.excess(at)
			change := max(excess/norm, -prices[r])
			if norm == 0 || change == 0 {
				continue
			}
			prices[r] += change
			moved = moved || math.Abs(excess) > 0.05
			for _, a := range l.sum {
				extent := t.items[a.X].extent()
				free[a.X] -= change * float64(a.Factor) / stiffness[a.X]
				at[a.X] = max(float64(extent.Lo), min(free[a.X], float64(extent.Hi)))
			}
		}
		if !moved {
			return
		}
	}
}

// pliancy returns the stiffness of a total, which moves by many units for each that a term does.
func (l *leader) pliancy(total *seat) float64 {
	extent := total.item.extent()
	unit := max(1, float64(extent.Hi-extent.Lo)/float64(8*len(total.member.seats)+1))
	return 0.25 / float64(unit*unit)
}

// aim returns the wishes for the master problem: to keep the offers, above all those that answered a
// proposal with another, and to spread what must change over the rest. A goal rules out some of the candidates.
func (l *leader) aim(goal ...strong.Wish) []strong.Wish {
	at, stiffness := make([]float64, len(l.items)), make([]float64, len(l.items))
	for i, it := range l.items {
		at[i], stiffness[i] = float64(it.target), 1
		if it.cost {
			at[i] = float64(it.extent().Hi)
		} else if len(it.seats) == 1 {
			if stiffness[i] += float64(stiffer * it.seats[0].member.strain); it.seats[0].offered {
				at[i] = float64(it.seats[0].offer)
			}
		}
		for _, s := range it.seats {
			s.misses = max(s.misses-1, 0)
		}
	}
	for _, who := range l.members {
		for _, total := range who.totals {
			if at[total.item.number], stiffness[total.item.number] = float64(total.offer), l.pliancy(total); !total.offered {
				at[total.item.number] = float64(total.item.target)
			}
		}
	}
	stiffest := slices.Max(append(stiffness, 1))
	for i, it := range l.items {
		if s := it.dissent; s != nil && s.offered {
			at[i], stiffness[i] = float64(s.offer), stiffest*stiffer
		}
		it.dissent = nil
	}
	l.project(at, stiffness)
	order := slices.DeleteFunc(slices.Clone(l.items), func(it *item) bool { return it.cost })
	l.agent.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	slices.SortStableFunc(order, func(a, b *item) int {
		return cmp.Or(cmp.Compare(b.refusals, a.refusals), cmp.Compare(stiffness[b.number], stiffness[a.number]))
	})
	var wishes, guesses []strong.Wish
	for _, it := range order {
		wish := func(n int64) strong.Wish { return strong.Wish{X: it.number, Span: linear.Span{Lo: n, Hi: n}} }
		near := round(at[it.number], it.extent())
		if !it.sifted() {
			wishes = append(wishes, wish(near))
			continue
		}
		for _, n := range l.candidates(it, near, goal) {
			if it.confirmed(n) {
				wishes = append(wishes, wish(n))
			} else {
				guesses = append(guesses, wish(n))
			}
		}
	}
	return append(wishes, guesses...)
}
