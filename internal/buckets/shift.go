package buckets

import (
	"math/bits"
	"slices"

	"github.com/parley-csp/parley/internal/certificate"
)

// coolings is how many times the softness halves in a round of shifting.
const coolings = 10

func (t *table) balanceWork() int { return len(t.vars) * (10*t.size + 128) }

// shift balances every table in each of several sweeps, for about the given work. That raises the sum of
// the tables' least cells towards the bound of the linear relaxation. With a plain minimum it would get
// stuck, so it starts with a soft one and hardens it.
func (c *Compiler) shift(work int64) {
	const fewest, most = 12, 200
	pairs, sweepWork := int64(1), int64(1)
	for _, t := range c.tables {
		for _, x := range t.vars[len(t.shifted):] {
			t.shifted = append(t.shifted, make([]int64, c.sizes[x]))
		}
		pairs, sweepWork = pairs+int64(len(t.vars)), sweepWork+int64(t.balanceWork())
	}
	c.mostShifted = (1 << 58) / pairs
	sweeps, softest := int(max(fewest, min(most, work/sweepWork))), bits.Len64(uint64(c.typical))
	c.each(sweeps, func(sweep int) {
		softness, order := max(softest-(sweep+1)*coolings/sweeps, 0), c.random.Perm(len(c.tables))
		c.each(len(order), func(i int) { c.balance(c.tables[order[i]], softness) })
	})
}

// balance moves all that a table's variables cost into the table, and then gives them equal shares of what
// their values cost there at least, and whatever is left after that.
func (c *Compiler) balance(t *table, softness int) {
	arity, ceiling := len(t.vars), min((c.whole+1)*c.scale, c.mostShifted)
	for position, x := range t.vars {
		c.amounts = append(c.amounts[:0], c.own[x].cells...)
		flatten(c.amounts, ceiling)
		c.move(t, position, -1)
	}
	for turn := range 2*arity - 1 {
		position := turn % arity
		c.amounts = append(c.amounts[:0], t.shifted[position]...)
		t.margin(position, c.amounts, softness)
		flatten(c.amounts, ceiling)
		c.move(t, position, int64(max(arity-turn, 1)))
	}
	c.spend(t.balanceWork())
}

// move takes the amounts, divided by a number, from a table to the own table of the variable at a position.
func (c *Compiler) move(t *table, position int, divisor int64) {
	shifted, own := t.shifted[position], c.own[t.vars[position]].cells
	for v, amount := range c.amounts {
		now := max(-c.mostShifted, min(c.mostShifted, shifted[v]+amount/divisor))
		c.amounts[v], shifted[v] = now-shifted[v], now
		own[v] += c.amounts[v]
	}
	for cells, stride := t.cells, t.strides[position]; len(cells) > 0; {
		for _, amount := range c.amounts {
			for place := range cells[:stride] {
				cells[place] -= amount
			}
			cells = cells[stride:]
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

// margin finds the least cell for each value at a position. Cells within 2 to the power of softness of each
// other count as a little less than either.
func (t *table) margin(position int, margin []int64, softness int) {
	for v := range margin {
		margin[v] = 2 * dear
	}
	reach, half, rest := int64(1)<<softness, uint(softness/2)&63, uint(softness-softness/2)&63
	for cells, stride := t.cells, t.strides[position]; len(cells) > 0; {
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
