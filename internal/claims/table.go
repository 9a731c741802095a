package claims

import (
	"iter"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Declares reports whether a table has only declared variables and values.
func Declares(d *problem.Directory, t *wire.Table) bool {
	return !slices.ContainsFunc(t.Axes, func(axis wire.Axis) bool {
		x, declared := d.Lookup(axis.Var)
		return !declared || int(axis.First+axis.Count) > x.Domain.Len()
	})
}

// Nogoods yields nogoods that together say just what the infinite costs of a declared table do. A variable
// is left out where its value makes no difference, so there are often far fewer than such costs.
// Each slice is valid until the next.
func Nogoods(d *problem.Directory, t *wire.Table) iter.Seq[[]problem.Literal] {
	return func(yield func([]problem.Literal) bool) {
		if !slices.Contains(t.Costs, wire.Infinite) {
			return
		}
		const effortPerCost = 64 // after which nogoods are no longer shortened
		covered, effort := make([]bool, len(t.Costs)), effortPerCost*len(t.Costs)
		var nogood []problem.Literal
		var box []int // the places of the combinations that agree with the nogood
		for at, cost := range t.Costs {
			if cost != wire.Infinite || covered[at] {
				continue
			}
			nogood, box = nogood[:0], append(box[:0], at)
			stride := len(t.Costs)
			for _, axis := range t.Axes {
				stride /= int(axis.Count)
				offset, narrow := at/stride%int(axis.Count), len(box)
				x, _ := d.Lookup(axis.Var)
				idle := effort > 0 && int(axis.Count) == x.Domain.Len()
				for i := 0; idle && i < narrow*int(axis.Count); i++ {
					if shift := i/narrow - offset; shift != 0 {
						other := box[i%narrow] + shift*stride
						box, idle, effort = append(box, other), t.Costs[other] == wire.Infinite, effort-1
					}
				}
				if !idle {
					box, nogood = box[:narrow], append(nogood, problem.Literal{Var: axis.Var, Value: axis.First + int32(offset)})
				}
			}
			for _, other := range box {
				covered[other] = true
			}
			if !yield(nogood) {
				return
			}
		}
	}
}

// Feasible returns, for each axis of a table, the values that are in some combination with a finite cost.
func Feasible(t *wire.Table) [][]int32 {
	if len(t.Costs) == 0 {
		return nil
	}
	feasible, stride := make([][]int32, len(t.Axes)), len(t.Costs)
	for i, axis := range t.Axes {
		span := stride
		stride /= int(axis.Count)
		for v := range int(axis.Count) {
			for at := v * stride; at < len(t.Costs); at += span {
				if slices.ContainsFunc(t.Costs[at:at+stride], func(cost int64) bool { return cost != wire.Infinite }) {
					feasible[i] = append(feasible[i], axis.First+int32(v))
					break
				}
			}
		}
	}
	return feasible
}
