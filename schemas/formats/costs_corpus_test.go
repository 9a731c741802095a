package formats_test

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

// evaluator prints what the reference makes of each plan: its total, or null if it breaks a constraint.
const evaluator = `
import json, sys
import cost_of
def total(model, plan):
    try:
        return cost_of.judge(model, plan)
    except cost_of.Broken:
        return None
models = ((cost_of.load(file["Path"]), file["Plans"]) for file in json.load(sys.stdin))
print(json.dumps([[total(model, plan) for plan in plans] for model, plans in models]))
`

// Public optimisation problems give random plans the totals that a separate evaluator does, also after conversion.
func TestCostsOfPublicFiles(t *testing.T) {
	shared, _ := filepath.Abs("../../../shared")
	manifest, err := os.ReadFile(filepath.Join(shared, "costs/manifest.tsv"))
	if err != nil {
		t.Skip("the shared folder is not beside the repository")
	}
	if exec.CommandContext(t.Context(), "python3", "-c", "import yaml").Run() != nil {
		t.Skip("the evaluator needs python3 with PyYAML")
	}
	type file struct {
		Path     string
		Plans    []problem.Assignment
		problems []*problem.Problem
	}
	var files []file
	random, thorough := rand.New(rand.NewPCG(1, 2)), os.Getenv("PARLEY_TEST_THOROUGH") != "" && !testing.Short()
	for _, line := range strings.Split(strings.TrimSpace(string(manifest)), "\n")[1:] {
		row := strings.Split(line, "\t")
		f := file{Path: filepath.Join(shared, "costs", row[0])}
		info, err := os.Stat(f.Path)
		if err != nil {
			t.Fatal(err)
		}
		small := info.Size() < 20_000
		if testing.Short() && !small || !thorough && info.Size() > 100_000 {
			continue
		}
		p, _, err := formats.ReadFile(f.Path, formats.Options{HardCost: math.Inf(1)})
		if err != nil || (p.Objective.Sense == problem.Maximise) != (row[1] == "max") || strconv.Itoa(len(p.Variables)) != row[4] {
			t.Fatalf("%s: got %v, or the wrong sense or size", row[0], err)
		}
		if f.problems = []*problem.Problem{p}; small || thorough && !strings.HasSuffix(f.Path, ".xz") {
			f.problems = append(f.problems, roundTrip(t, p, formats.YAML))
		}
		f.Plans = append(f.Plans, randomPlan(p, random, 0))
		for try := 0; try < 30 && len(f.Plans) < 4; try++ {
			if plan := randomPlan(p, random, 5000); len(p.Check(plan)) == 0 {
				f.Plans = append(f.Plans, plan)
			}
		}
		files = append(files, f)
	}
	plans, _ := json.Marshal(files)
	python := exec.CommandContext(t.Context(), "python3", "-B", "-c", evaluator)
	python.Dir, python.Stdin, python.Stderr = filepath.Join(shared, "bin"), bytes.NewReader(plans), os.Stderr
	var want [][]*float64
	if output, err := python.Output(); err != nil || json.Unmarshal(output, &want) != nil {
		t.Fatalf("the evaluator failed: %v", err)
	}
	for i, f := range files {
		if !slices.ContainsFunc(want[i], func(total *float64) bool { return total != nil }) {
			t.Errorf("%s: no plan is a solution, so no total is compared", f.Path)
		}
		for k, plan := range f.Plans {
			for _, p := range f.problems {
				faults := p.Check(plan)
				got, _ := strconv.ParseFloat(p.Objective.Show(p.Score(plan).Cost), 64)
				if (want[i][k] == nil) != (len(faults) > 0) || want[i][k] != nil && got != *want[i][k] {
					t.Errorf("%s: plan %d has the total %v and the faults %v, which the evaluator does not find", f.Path, k, got, faults)
				}
			}
		}
	}
}

// randomPlan draws values. Given steps, it takes those that break least, and then mends one broken constraint
// after another, which weighs more each time.
func randomPlan(p *problem.Problem, random *rand.Rand, steps int) problem.Assignment {
	judge, values := problem.NewJudge(p.Domains(), p.Constraints), slices.Repeat([]int32{problem.Unassigned}, len(p.Variables))
	on, weights := make([][]int, len(p.Variables)), make([]int, len(p.Constraints))
	for c, constraint := range p.Constraints {
		for _, x := range constraint.Scope {
			on[x] = append(on[x], c)
		}
	}
	broken := func(x int) (weight int) {
		for _, c := range on[x] {
			if judge.Violated(c, values) {
				weight += 1 + weights[c]
			}
		}
		return weight
	}
	choose := func(x int) {
		best, least := values[x], math.MaxInt
		for _, v := range random.Perm(p.Variables[x].Domain.Len()) {
			values[x] = int32(v)
			if weight := broken(x); weight < least && (steps > 0 || least == math.MaxInt) {
				best, least = values[x], weight
			}
		}
		values[x] = best
	}
	for x := range values {
		choose(x)
	}
	for c, sound := 0, 0; steps > 0 && sound < len(weights); c = (c + 1) % len(weights) {
		if sound++; !judge.Violated(c, values) {
			continue
		}
		steps, sound, weights[c] = steps-1, 0, weights[c]+1
		scope := p.Constraints[c].Scope
		choose(scope[random.IntN(len(scope))])
	}
	plan := problem.Assignment{}
	for i, x := range p.Variables {
		plan[x.Name] = x.Domain.At(values[i])
	}
	return plan
}
