package claims

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// randomTable returns a table on up to n variables, and the combination of each cost.
func randomTable(seed uint64, n int, size int32) (*wire.Table, [][]problem.Literal) {
	random := rand.New(rand.NewPCG(seed, 0))
	table, rows := &wire.Table{}, [][]problem.Literal{nil}
	for x := range int32(random.IntN(n + 1)) {
		axis := wire.Axis{Var: problem.VarID{Index: x}, Count: size}
		if random.IntN(3) == 0 {
			axis.First, axis.Count = 1, 1+random.Int32N(2)
		}
		var longer [][]problem.Literal
		for _, row := range rows {
			for v := range axis.Count {
				longer = append(longer, append(slices.Clone(row), problem.Literal{Var: axis.Var, Value: axis.First + v}))
			}
		}
		table.Axes, rows = append(table.Axes, axis), longer
	}
	for range rows {
		table.Costs = append(table.Costs, []int64{wire.Infinite, 7}[random.IntN(2+int(seed%5))/(1+int(seed%5))])
	}
	return table, rows
}

func TestATablesNogoodsForbidJustItsInfiniteCosts(t *testing.T) {
	const n, size = 4, 3
	domain, _ := problem.Range(1, size)
	p := &problem.Problem{Agents: []problem.Agent{{Name: "a"}}}
	for _, name := range []string{"w", "x", "y", "z"} {
		p.Variables = append(p.Variables, problem.Variable{Name: name, Domain: domain})
	}
	shortened := 0
	for seed := range uint64(300) {
		table, rows := randomTable(seed, n, size)
		forbidden := make([]bool, len(rows))
		for nogood := range Nogoods(p.Directory(), table) {
			combinations := 1
			for range len(table.Axes) - len(nogood) {
				combinations *= size
				shortened++
			}
			for i, row := range rows {
				if !slices.ContainsFunc(nogood, func(l problem.Literal) bool { return !slices.Contains(row, l) }) {
					forbidden[i] = true
					combinations--
				}
			}
			if combinations != 0 {
				t.Fatalf("seed %d: %v reaches outside %v", seed, nogood, table)
			}
		}
		feasible := make([][]int32, len(table.Axes))
		for i, row := range rows {
			if forbidden[i] != (table.Costs[i] == wire.Infinite) {
				t.Fatalf("seed %d: the nogoods are wrong on %v of %v", seed, row, table)
			}
			for x, l := range row {
				if !forbidden[i] && !slices.Contains(feasible[x], l.Value) {
					feasible[x] = append(feasible[x], l.Value)
					slices.Sort(feasible[x])
				}
			}
		}
		if got := Feasible(table); !slices.EqualFunc(got, feasible, slices.Equal) {
			t.Fatalf("seed %d: %v are feasible in %v, not %v", seed, feasible, table, got)
		}
	}
	if shortened == 0 {
		t.Error("no nogood left a variable out")
	}
}
