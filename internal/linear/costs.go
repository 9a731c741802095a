package linear

import (
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// mostTabulated bounds the combinations of a function that are listed one by one.
const mostTabulated = 1 << 16

// Function returns a cost function as an expression that is arithmetic on the given scope, and a span that
// holds its values on the declared domains, which are by position. It reports false if the function is
// not arithmetic and has too many combinations to list.
func (r *Ranger) Function(f problem.Function, scope []int, declared []*problem.Domain) (*problem.Expr, Span, bool) {
	positions, combinations := make([]int, len(scope)), 1
	for i, d := range declared {
		positions[i], combinations = i, min(combinations*d.Len(), mostTabulated+1)
	}
	pricer := problem.NewPricer(declared, []problem.Cost{{Scope: positions, Function: f}})
	var span Span
	span.Lo, span.Hi = pricer.Bounds(0, slices.Repeat([]int32{problem.Unassigned}, len(scope)))
	table, isTable := f.(*problem.CostTable)
	if x, isExpr := f.(*problem.Expr); isExpr {
		if reach, ok := r.Span(x, scope); ok && reach.Magnitude() <= Largest>>2 {
			return x, span, true
		}
	}
	if combinations > 0 && combinations <= mostTabulated {
		table = tabulate(pricer, declared)
		span = Span{table.Default, slices.Max(append(slices.Clip(table.Costs), table.Default))}
	} else if !isTable {
		return nil, span, false
	}
	// At most one row matches, so rows that cost the same share an addend.
	sum, addends := Sum{Constant: table.Default}, map[int64]*problem.Expr{}
	for row, cost := range table.Costs {
		matches := problem.Apply(problem.OpAnd)
		for position, v := range table.Cells[row*len(scope):][:len(scope)] {
			matches.Args = append(matches.Args, problem.Apply(problem.OpEq, problem.Var(position), problem.Const(v)))
		}
		if addends[cost] == nil {
			addends[cost] = problem.Apply(problem.OpOr)
			sum.Addends = append(sum.Addends, Addend{cost - table.Default, addends[cost]})
		}
		addends[cost].Args = append(addends[cost].Args, matches)
	}
	_, ok := r.Sum(sum, scope)
	return sum.Expr(), span, ok
}

// Placed returns an expression with the variable at each position moved to the place that is listed for it.
func Placed(x *problem.Expr, places []int) *problem.Expr {
	switch x.Op {
	case problem.OpConst:
		return x
	case problem.OpVar:
		return problem.Var(places[x.Position])
	default:
		args := make([]*problem.Expr, len(x.Args))
		for i, arg := range x.Args {
			args[i] = Placed(arg, places)
		}
		return problem.Apply(x.Op, args...)
	}
}

// tabulate lists each combination that costs more than the least, which becomes the default.
func tabulate(pricer *problem.Pricer, domains []*problem.Domain) *problem.CostTable {
	each := func(visit func(values []int32, cost int64)) {
		for values, position := make([]int32, len(domains)), 0; position >= 0; {
			visit(values, pricer.Price(0, values))
			for position = len(values) - 1; position >= 0; position-- {
				if values[position] = (values[position] + 1) % int32(domains[position].Len()); values[position] > 0 {
					break
				}
			}
		}
	}
	table := &problem.CostTable{Default: problem.MaxCost}
	each(func(_ []int32, cost int64) { table.Default = min(table.Default, cost) })
	each(func(values []int32, cost int64) {
		if cost > table.Default {
			for position, v := range values {
				table.Cells = append(table.Cells, domains[position].At(v))
			}
			table.Costs = append(table.Costs, cost)
		}
	})
	return table
}
