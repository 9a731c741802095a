package generate

import (
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

const largestCost = 1_000_000_000

// networkParameters are those of a random graph with random costs on its edges.
func networkParameters(agents, values, density string) []Parameter {
	return []Parameter{
		{Name: "agents", Help: "agents, each with one variable", Default: agents, Min: 1, Max: 1_000_000},
		{Name: "values", Help: "values of each variable", Default: values, Min: 1, Max: 10_000},
		{Name: "density", Help: "share of the pairs of variables that have costs", Default: density, Max: 1, Fractional: true},
		{Name: "low", Help: "the least cost", Default: "1", Max: largestCost},
		{Name: "high", Help: "the greatest cost", Default: "100", Max: largestCost},
		{Name: "costs", Help: "both of a pair know its costs, or each has private ones of its own", Default: "shared", Choices: []string{"shared", "asymmetric"}},
	}
}

func dcop() Kind {
	return Kind{
		Name: "dcop", Summary: "random optimisation problems, with a cost for each pair of neighbours' values",
		Parameters: networkParameters("70", "10", "0.1"),
		build: func(b *builder) error {
			d := b.whole("values")
			var cells []problem.Value
			return b.network(d*d, func() problem.Function {
				for pair := len(cells) / 2; pair < d*d; pair++ {
					cells = append(cells, problem.Int(int64(1+pair/d)), problem.Int(int64(1+pair%d)))
				}
				table := &problem.CostTable{Cells: cells, Costs: make([]int64, d*d)}
				for row := range table.Costs {
					table.Costs[row] = int64(b.randomCost())
				}
				return table
			})
		},
	}
}

func weightedColoring() Kind {
	return Kind{
		Name: "weighted-coloring", Summary: "graph colouring in which each edge has a cost if its ends are alike",
		Parameters: networkParameters("120", "3", "0.05"),
		build: func(b *builder) error {
			differ := unequal()
			return b.network(1, func() problem.Function { return preference(differ, b.randomCost()) })
		},
	}
}

func (b *builder) randomCost() int { return b.whole("low") + b.IntN(b.whole("high")-b.whole("low")+1) }

// network puts functions of so many rows on the edges of a random graph.
func (b *builder) network(rows int, function func() problem.Function) error {
	n, sides := b.whole("agents"), 1
	if b.settings["costs"] == "asymmetric" {
		sides = 2
	}
	edges := share(b.number("density"), pairs(n))
	if b.whole("low") > b.whole("high") {
		return fmt.Errorf("no cost is from %d to %d; lower low, or raise high", b.whole("low"), b.whole("high"))
	}
	if err := tooMany(edges*sides, maxConstraints/5, "cost functions", "lower agents or density"); err != nil {
		return err
	}
	if err := tooMany(edges*sides*rows, maxTableRows/2, "costs", "lower agents, values or density"); err != nil {
		return err
	}
	values := upTo(b.whole("values"))
	for x := range n {
		b.loner(fmt.Sprint("x", x+1), values)
	}
	b.p.Objective.Sense = problem.Minimise
	for _, e := range b.graph(n, edges) {
		if sides == 1 {
			b.p.Costs = append(b.p.Costs, problem.Cost{Scope: slices.Clone(e[:]), Function: function()})
			continue
		}
		for _, x := range e {
			b.ownCost(problem.AgentID(x), slices.Clone(e[:]), function())
		}
	}
	return nil
}
