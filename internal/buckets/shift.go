package buckets

import (
	"math/bits"
	"slices"

	"github.com/parley-csp/parley/internal/certificate"
)

// coolings is how many times the softness halves in a round of shifting.
const coolings = 10

// sweepWork returns the work of shifting once at every variable.
func (n *network) sweepWork() (work int64) {
	for _, t := range n.tables {
		work += int64(len(t.vars) * (4*t.size + 32))
	}
	return work + 1
}

// shift moves costs between the tables of each variable in turn until they agree on what its values cost,
// which raises the sum of their least cells towards the bound of the linear relaxation. With a plain minimum
// that gets stuck, so it starts with a soft one and hardens it.
func (n *network) shift(vars []int, typical int64, sweeps int) {
	having, pairs := n.having(), 1
	for _, t := range n.tables {
		if pairs += len(t.vars); t.shifted == nil {
			for _, x := range t.vars {
				t.shifted = append(t.shifted, make([]int64, n.sizes[x]))
			}
		}
	}
	most, softest := int64(1<<58)/int64(pairs), bits.Len64(uint64(typical))
	n.each(sweeps, func(sweep int) {
		softness := max(softest-(sweep+1)*coolings/sweeps, 0)
		n.each(len(vars), func(i int) {
			if sweep%2 == 1 {
				i = len(vars) - 1 - i
			}
			n.balance(vars[i], having[vars[i]], softness, most)
		})
	})
}

// balance gives the tables of x, and its own, equal shares of what each of its values costs in them all.
func (n *network) balance(x int, tables []*table, softness int, most int64) {
	own, size := n.own[x].cells, n.sizes[x]
	total, margins := slices.Clone(own), make([]int64, size*len(tables))
	ceiling := min((n.whole+1)*n.scale, most)
	flatten(total, ceiling)
	for i, t := range tables {
		margin := margins[i*size:][:size]
		t.margin(x, margin, softness)
		flatten(margin, ceiling)
		for v, cost := range margin {
			total[v] += cost
		}
		n.spend(4*t.size + 32)
	}
	for i, t := range tables {
		amounts, shifted := margins[i*size:][:size], t.shifted[slices.Index(t.vars, x)]
		for v := range amounts {
			now := max(-most, min(most, shifted[v]+amounts[v]-total[v]/int64(len(tables)+1)))
			amounts[v], shifted[v] = now-shifted[v], now
			own[v] += amounts[v]
		}
		for cells, stride := t.cells, t.stride(x); len(cells) > 0; {
			for _, amount := range amounts {
				for place := range cells[:stride] {
					cells[place] -= amount
				}
				cells = cells[stride:]
			}
		}
	}
}

// flatten makes the least of some costs 0, and none more than the ceiling.
func flatten(costs []int64, ceiling int64) {
	least := slices.Min(costs)
	for v := range costs {
		costs[v] = min(costs[v]-least, ceiling)
	}
}

// margin finds the least cell for each value of x. Cells within 2 to the power of softness of each other
// count as a little less than either.
func (t *table) margin(x int, margin []int64, softness int) {
	for v := range margin {
		margin[v] = 2 * dear
	}
	reach, half, rest := int64(1)<<softness, uint(softness/2)&63, uint(softness-softness/2)&63
	for cells, stride := t.cells, t.stride(x); len(cells) > 0; {
		for v, least := range margin {
			for _, cell := range cells[:stride] {
				near := max(reach-max(cell-least, least-cell), 0)
				least = min(least, cell) - (near>>half)*(near>>rest)>>2
			}
			margin[v], cells = least, cells[stride:]
		}
	}
}

// shifts returns all that has been shifted, as steps of a certificate.
func (n *network) shifts() (steps []certificate.Step) {
	for _, t := range n.tables {
		for position, amounts := range t.shifted {
			steps = append(steps, certificate.Shift{Table: t.number, Var: t.vars[position], Amounts: slices.Clone(amounts)})
		}
	}
	return steps
}
