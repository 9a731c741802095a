package crowd

import (
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// A charge is a variable's share of a factor in search: by how much its value raises the least that the factor can
// cost, given the values above. Down the pseudo-tree the charges add up to the factor's cost, less its floor.
type charge struct {
	*factor
	above   []int   // the factor's variables that are above
	strides []int   // of those in rises
	rises   []int64 // by their values and the variable's own; nil for a factor with no table
}

// chargeAlone finds what the allowed values of a variable cost by themselves, and returns the least.
func (s *stage) chargeAlone(n *node) int64 {
	costs, values := slices.Repeat([]int64{infinite}, s.model.size(n.x)), s.model.blank
	for _, v := range s.part.Allowed[n.x] {
		values[n.x], costs[v] = v, 0
		for _, l := range s.model.links[n.x] {
			if len(l.scope) == 1 {
				costs[v] = plus(costs[v], s.leastScaled(l.factor, true))
			} else if l.taken != nil {
				costs[v] = plus(costs[v], l.taken[l.at][v])
			}
		}
	}
	values[n.x], n.alone = problem.Unassigned, costs
	s.spent += len(costs) * (checkWork + len(s.model.links[n.x]))
	return lower(costs)
}

// charge gives a variable its share of a factor, and returns the factor's floor if no variable of it is above.
func (s *stage) charge(n *node, l link) (floor int64) {
	c, strides, cells := charge{factor: l.factor}, make([]int, len(l.scope)), l.sizes[l.at]
	strides[l.at] = 1
	for at, y := range l.scope {
		if !n.isAbove(y) {
			continue
		}
		if c.above = append(c.above, y); l.table != nil {
			c.strides, strides[at], cells = append(c.strides, cells), cells, cells*l.sizes[at]
		}
	}
	if l.table == nil {
		floor = s.leastScaled(l.factor, false)
	} else {
		c.rises = slices.Repeat([]int64{infinite}, cells)
		s.rows(l.factor, infinite, func(tuple []int32, costs []int64) {
			index := 0
			for at, v := range tuple {
				index += int(v) * strides[at]
			}
			for _, cost := range costs {
				c.rises[index] = min(c.rises[index], cost)
				index += strides[len(tuple)]
			}
		})
		for row := range slices.Chunk(c.rises, l.sizes[l.at]) {
			floor = lower(row)
		}
	}
	if n.charges = append(n.charges, c); len(c.above) > 0 {
		return 0
	}
	return floor
}

// lower takes the least of some costs off them all, and returns it.
func lower(costs []int64) int64 {
	least := slices.Min(costs)
	for v, cost := range costs {
		if cost != infinite {
			costs[v] -= least
		}
	}
	return least
}

// leastScaled bounds a factor, or prices it, on the values that the model's blank assignment has for now.
func (s *stage) leastScaled(f *factor, complete bool) int64 {
	evaluate := s.model.least
	if s.spent += f.work(); complete {
		evaluate = s.model.price
	}
	if cost := evaluate(f, s.model.blank); cost != infinite {
		return s.scale * cost
	}
	return infinite
}

// charged sets costs to what each of some values of a variable is charged, given the values above it.
func (s *stage) charged(n *node, above, values []int32, costs []int64) {
	for i, v := range values {
		costs[i] = n.alone[v]
	}
	for k := range n.charges {
		c := &n.charges[k]
		if c.rises == nil {
			s.chargeWide(n, c, above, values, costs)
			continue
		}
		index := 0
		for at, y := range c.above {
			index += int(above[y]) * c.strides[at]
		}
		for i, v := range values {
			costs[i] = plus(costs[i], c.rises[index+int(v)])
		}
		s.spent, s.model.read = s.spent+2*len(values)+len(c.above), s.model.read+len(values)
	}
}

func (s *stage) chargeWide(n *node, c *charge, above, values []int32, costs []int64) {
	partial := s.model.blank
	for _, y := range c.above {
		partial[y] = above[y]
	}
	before := s.leastScaled(c.factor, false)
	for i, v := range values {
		if partial[n.x] = v; costs[i] == infinite || before == infinite {
			costs[i] = infinite
		} else {
			costs[i] = plus(costs[i]-before, s.leastScaled(c.factor, len(c.above)+1 == len(c.scope)))
		}
	}
	for _, y := range c.scope {
		partial[y] = problem.Unassigned
	}
}
