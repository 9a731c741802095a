package bench

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/tools/generate"
)

// figure2 is multi-AWC with no nogoods on a 3-colouring, as plainly as Yokoo and Hirayama print it.
// It shares no code with the agents or the simulator.
type figure2 struct {
	neighbours [][]int
	random     *rand.Rand
}

type standing struct{ value, priority int }

func outranks(view []standing, y, x int) bool {
	return view[y].priority > view[x].priority || view[y].priority == view[x].priority && y < x
}

// troubled returns the highest of the variables that has a higher neighbour's value, or -1.
func (f figure2) troubled(view []standing, variables []int) int {
	worst := -1
	for _, x := range variables {
		clashes := func(y int) bool { return view[y].value == view[x].value && outranks(view, y, x) }
		if slices.ContainsFunc(f.neighbours[x], clashes) && (worst < 0 || outranks(view, x, worst)) {
			worst = x
		}
	}
	return worst
}

func (f figure2) repair(view []standing, x int) {
	var conflicts [3]int
	values, highest := f.random.Perm(3), 0
	for _, y := range f.neighbours[x] {
		conflicts[view[y].value]++
		if highest = max(highest, view[y].priority); outranks(view, y, x) {
			values = slices.DeleteFunc(values, func(v int) bool { return v == view[y].value })
		}
	}
	if len(values) == 0 {
		values, view[x].priority = f.random.Perm(3), highest+1
	}
	view[x].value = slices.MinFunc(values, func(v, w int) int { return conflicts[v] - conflicts[w] })
}

func figure2Cycles(p *problem.Problem, seed uint64, limit int) (cycles int) {
	f := figure2{make([][]int, len(p.Variables)), rand.New(rand.NewPCG(seed, 0))}
	for _, c := range p.Constraints {
		x, y := c.Scope[0], c.Scope[1]
		f.neighbours[x], f.neighbours[y] = append(f.neighbours[x], y), append(f.neighbours[y], x)
	}
	owned, announced := make([][]int, len(p.Agents)), make([]standing, len(p.Variables))
	for x, v := range p.Variables {
		owned[v.Owner], announced[x].value = append(owned[v.Owner], x), f.random.IntN(3)
	}
	for changed := true; changed && cycles < limit; cycles++ {
		next := slices.Clone(announced)
		for _, own := range owned {
			view := slices.Clone(announced)
			for x := f.troubled(view, own); x >= 0; x = f.troubled(view, own) {
				f.repair(view, x)
				next[x] = view[x]
			}
		}
		changed, announced = !slices.Equal(next, announced), next
	}
	return cycles
}

// With no nogoods, awc takes more cycles than were published. This shows that the printed algorithm does too.
func TestMultiAWCTakesTheCyclesOfThePrintedAlgorithm(t *testing.T) {
	e := experiment("problems: [coloring model=clustered n=100]\nalgorithms: [awc learning=none]\ntrials: 300\nmax-cycles: 10000\ntimeout: 0s")
	if testing.Short() {
		e.Trials = 30
	}
	var ours, printed, logRatios []float64
	for _, row := range rowsOf(must(Run(t.Context(), e, Options{Out: t.TempDir(), Plots: "none"}))) {
		p := must(generate.Problem("coloring", map[string]string{"model": "clustered", "n": "100"}, row.ProblemSeed))
		a, b := float64(row.Cycles), float64(figure2Cycles(p, row.Seed, e.MaxCycles))
		ours, printed, logRatios = append(ours, a), append(printed, b), append(logRatios, math.Log(a/b))
	}
	t.Logf("awc takes %.1f cycles, and figure 2 takes %.1f", stat.Mean(ours, nil), stat.Mean(printed, nil))
	// Cycles have a heavy tail, and their logarithms do not.
	mean, deviation := stat.MeanStdDev(logRatios, nil)
	if margin := 3 * stat.StdErr(deviation, float64(len(logRatios))); !(math.Abs(mean) <= margin) {
		t.Errorf("awc takes %.2f times the cycles, where chance allows a factor of %.2f", math.Exp(mean), math.Exp(margin))
	}
}
