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
	random, thorough := rand.New(rand.NewPCG(1, 2)), os.Getenv("PARLEY_TEST_THOROUGH") != ""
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
		for i := range 4 {
			f.Plans = append(f.Plans, randomPlan(p, random, i > 0))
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

// randomPlan draws values. With care it backtracks for a while, in search of a plan that breaks no constraint.
func randomPlan(p *problem.Problem, random *rand.Rand, care bool) problem.Assignment {
	judge, values := problem.NewJudge(p.Domains(), p.Constraints), slices.Repeat([]int32{problem.Unassigned}, len(p.Variables))
	on := make([][]int, len(p.Variables))
	for c, constraint := range p.Constraints {
		for _, x := range constraint.Scope {
			on[x] = append(on[x], c)
		}
	}
	viable := func(x int) []int {
		defer func() { values[x] = problem.Unassigned }()
		return slices.DeleteFunc(random.Perm(p.Variables[x].Domain.Len()), func(v int) bool {
			values[x] = int32(v)
			return care && slices.ContainsFunc(on[x], func(c int) bool { return judge.Violated(c, values) })
		})
	}
	// The variable at the last dead end goes first, which soon finds the choice that is to blame.
	steps, stuck := 20_000, 0
	var extend func() bool
	extend = func() bool {
		x := stuck
		if values[x] != problem.Unassigned {
			if x = slices.Index(values, problem.Unassigned); x < 0 {
				return true
			}
		}
		steps--
		care = care && steps > 0
		choices := viable(x)
		for _, v := range choices {
			if values[x] = int32(v); extend() {
				return true
			}
		}
		if values[x] = problem.Unassigned; len(choices) == 0 && values[stuck] != problem.Unassigned {
			stuck = x
		}
		return false
	}
	extend()
	plan := problem.Assignment{}
	for i, x := range p.Variables {
		plan[x.Name] = x.Domain.At(values[i])
	}
	return plan
}
