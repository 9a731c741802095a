package generate

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/parley-csp/parley/schemas/problem"
)

func sensors() Kind {
	return Kind{
		Name: "sensors", Summary: "targets that each need sensors of their own from a grid, an agent for each target",
		Parameters: []Parameter{
			{Name: "targets", Help: "targets, placed at random", Default: "22", Min: 1, Max: 10_000},
			{Name: "need", Help: "sensors that a target takes, or all in range if those are fewer", Default: "3", Min: 1, Max: 100},
			{Name: "range", Help: "how far a sensor sees, in feet", Default: "22", Max: 1_000_000, Fractional: true},
			{Name: "field", Help: "side of the square field, in feet", Default: "200", Min: 1, Max: 1_000_000, Fractional: true},
			{Name: "columns", Help: "columns of sensors", Default: "14", Min: 1, Max: 200},
			{Name: "rows", Help: "rows of sensors", Default: "16", Min: 1, Max: 200},
			{Name: "values", Help: "sensors gives a target a variable for each that it takes, and sets gives it one variable", Default: "sensors", Choices: []string{"sensors", "sets"}},
		},
		build: buildSensors,
	}
}

type point struct{ x, y float64 }

// squaredDistance rounds each product, so that a machine that would fuse them gives the same problems.
func (p point) squaredDistance(q point) float64 {
	dx, dy := p.x-q.x, p.y-q.y
	return float64(dx*dx) + float64(dy*dy)
}

func buildSensors(b *builder) error {
	columns, rows, field, reach := b.whole("columns"), b.whole("rows"), b.number("field"), b.number("range")
	grid := make([]point, columns*rows) // a sensor in the middle of each cell, row by row
	for s := range grid {
		grid[s] = point{(float64(s%columns) + 0.5) * field / float64(columns), (float64(s/columns) + 0.5) * field / float64(rows)}
	}
	sighting := func() (inRange []problem.Value) {
		target := point{float64(b.Float64() * field), float64(b.Float64() * field)}
		for s, sensor := range grid {
			if sensor.squaredDistance(target) <= reach*reach {
				inRange = append(inRange, problem.Int(int64(s+1)))
			}
		}
		return inRange
	}
	if b.settings["values"] == "sets" {
		return b.sensorSets(len(grid), sighting)
	}
	differ := unequal()
	seenBy := make([][]int, len(grid)) // by sensor: the variables that could take it
	var rivalOf []problem.AgentID      // by variable: the last target to list it
	values := 0
	for t := range b.whole("targets") {
		owner, inRange := b.agent(fmt.Sprint("t", t+1)), sighting()
		domain, err := problem.NewDomain(inRange...)
		if err != nil {
			return err
		}
		var rivals []int
		for _, s := range inRange {
			for _, y := range seenBy[s.Int()-1] {
				if rivalOf[y] != owner {
					rivalOf[y], rivals = owner, append(rivals, y)
				}
			}
		}
		slices.Sort(rivals)
		for i := range min(b.whole("need"), len(inRange)) {
			x := b.variable(fmt.Sprintf("t%d_%d", t+1, i+1), owner, domain)
			for _, y := range rivals {
				b.constrain(y, x, differ)
			}
			rivalOf = append(rivalOf, owner)
			rivals, values = append(rivals, x), values+len(inRange)
			for _, s := range inRange {
				seenBy[s.Int()-1] = append(seenBy[s.Int()-1], x)
			}
		}
		if err := tooMany(max(len(b.p.Constraints), values), maxConstraints/5, "constraints or values", "lower targets, need or range"); err != nil {
			return err
		}
	}
	return nil
}

// sensorSets is the paper's own model: a target has one variable, whose values are sets of sensors.
func (b *builder) sensorSets(sensors int, sighting func() []problem.Value) error {
	const fix = "lower targets, need or range"
	seenBy := make([][]int, sensors) // by sensor: the variables that could take it
	var sets [][][]problem.Value     // by variable and value
	rows := 0                        // values so far, and pairs of them in constraints
	for t := range b.whole("targets") {
		name, inRange := fmt.Sprint("t", t+1), sighting()
		if len(inRange) == 0 {
			b.agent(name)
			continue
		}
		need := min(b.whole("need"), len(inRange))
		count := min(combin.GeneralizedBinomial(float64(len(inRange)), float64(need)), maxTableRows)
		if err := tooMany(rows+int(count)*need, maxTableRows/2, "sets and pairs of sets", fix); err != nil {
			return err
		}
		var own [][]problem.Value
		var values []problem.Value
		for _, picks := range combin.Combinations(len(inRange), need) {
			set, words := make([]problem.Value, need), make([]string, need)
			for i, pick := range picks {
				set[i], words[i] = inRange[pick], "s"+inRange[pick].String()
			}
			own, values = append(own, set), append(values, problem.Text(strings.Join(words, "_")))
		}
		domain, err := problem.NewDomain(values...)
		if err != nil {
			return err
		}
		x := b.loner(name, domain)
		sets, rows = append(sets, own), rows+len(own)*need
		var rivals []int
		for _, s := range inRange {
			rivals, seenBy[s.Int()-1] = append(rivals, seenBy[s.Int()-1]...), append(seenBy[s.Int()-1], x)
		}
		slices.Sort(rivals)
		for _, y := range slices.Compact(rivals) {
			rows += len(sets[y]) * len(own)
			if err := tooMany(rows, maxTableRows/2, "sets and pairs of sets", fix); err != nil {
				return err
			}
			b.constrain(y, x, disjoint(b.p.Variables[y].Domain, domain, sets[y], own))
		}
	}
	return nil
}

// disjoint forbids the pairs of sets that share a sensor.
func disjoint(left, right *problem.Domain, leftSets, rightSets [][]problem.Value) *problem.Table {
	table := &problem.Table{Forbidden: true}
	for i, one := range leftSets {
		for j, other := range rightSets {
			if slices.ContainsFunc(one, func(s problem.Value) bool { return slices.Contains(other, s) }) {
				table.Cells = append(table.Cells, left.At(int32(i)), right.At(int32(j)))
			}
		}
	}
	return table
}
