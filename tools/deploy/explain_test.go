package deploy

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
)

// refute steps the agents in a random order until none has work, so that several may give the verdict. It
// returns each party's view.
func refute(t *testing.T, p *problem.Problem, choice string, seed uint64) []audit.View {
	t.Helper()
	name, option, _ := strings.Cut(choice, " ")
	given := map[string]string{}
	for _, setting := range strings.Fields(option) {
		key, value, _ := strings.Cut(setting, "=")
		given[key] = value
	}
	algorithm, err := registry.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	settings, err := algorithm.Settings(given)
	if err != nil {
		t.Fatal(err)
	}
	algorithm.Settle(settings, p)
	names, parts := p.Directory().Agents, p.Split()
	runner := agents.NewRunner(agents.Config{Algorithm: algorithm, Settings: settings, Seed: seed, Names: names}, parts)
	inboxes, steps, random := make([][]wire.Message, len(parts)), make([][]record.Step, len(parts)), rand.New(rand.NewPCG(seed, 1))
	for refuted, after := false, 0; after < 3; {
		var ready []int
		for a, own := range steps {
			if len(own) == 0 || own[len(own)-1].Outcome == record.Resumes || own[len(own)-1].Outcome == record.Waits && len(inboxes[a]) > 0 {
				ready = append(ready, a)
			}
		}
		if len(ready) == 0 && refuted {
			break
		} else if len(ready) == 0 {
			t.Fatalf("%s on seed %d ends with no refutation", choice, seed)
		}
		a := ready[random.IntN(len(ready))]
		var batch []wire.Message
		if len(steps[a]) > 0 {
			batch, inboxes[a] = inboxes[a], nil
		}
		taken, err := runner.Step(problem.AgentID(a), batch)
		if err != nil {
			t.Fatal(err)
		}
		step := record.Step{Outcome: taken.Outcome}
		for _, m := range batch {
			step.Consumed, step.Received = append(step.Consumed, record.Take{From: m.From, Count: 1}), append(step.Received, m.Data)
		}
		for _, m := range taken.Sent {
			m.Data = slices.Clone(m.Data)
			step.Sent, inboxes[m.To] = append(step.Sent, m), append(inboxes[m.To], m)
		}
		if steps[a], refuted = append(steps[a], step), refuted || step.Outcome == record.Refutes; refuted {
			after++
		}
	}
	var all []audit.View
	for a, file := range views(p) {
		all = append(all, audit.View{File: file, Part: parts[a], Names: names, Kinds: algorithm.Describe(), Steps: func(visit func(*record.Step) error) error {
			for i := range steps[a] {
				if err := visit(&steps[a][i]); err != nil {
					return err
				}
			}
			return nil
		}})
	}
	return all
}

// firstVariableLine comes after those of all constraints.
const firstVariableLine = 1000

func numbered(p *problem.Problem) *problem.Problem {
	for c := range p.Constraints {
		p.Constraints[c].Line = c + 1
	}
	for x := range p.Variables {
		p.Variables[x].Line = firstVariableLine + x
	}
	return p
}

// listed returns a numbered problem with only what the items say, as a person would read them.
func listed(t *testing.T, p *problem.Problem, items []record.Item) *problem.Problem {
	t.Helper()
	q := &problem.Problem{Agents: p.Agents, Variables: p.Public().Variables}
	for _, item := range items {
		if item.Line < firstVariableLine {
			q.Constraints = append(q.Constraints, p.Constraints[item.Line-1])
			continue
		}
		x := &q.Variables[item.Line-firstVariableLine]
		_, runs, _ := strings.Cut(item.Text, " cannot be ")
		values := x.Domain.Values()
		index := func(text string) int {
			return slices.IndexFunc(values, func(v problem.Value) bool { return v.Quoted() == text })
		}
		for _, run := range strings.Fields(strings.NewReplacer(",", "", " or ", " ").Replace(runs)) {
			first, last, isRange := strings.Cut(run, "..")
			if !isRange {
				last = first
			}
			x.Exclude = append(x.Exclude, values[index(first):index(last)+1]...)
		}
		for _, v := range x.Exclude {
			if !slices.Contains(p.Variables[item.Line-firstVariableLine].Exclude, v) {
				t.Fatalf("%q has %v, which the file does not exclude", item.Text, v)
			}
		}
	}
	return q
}

func solvable(p *problem.Problem) bool { return agenttest.NewOracle(p).Solutions() > 0 }

// depots returns a few parties that share sums and keep limits and calendars to themselves.
func depots(t *testing.T, seed uint64) *problem.Problem {
	t.Helper()
	random, text := rand.New(rand.NewPCG(seed, 2)), "agents:\n"
	for _, a := range []string{"a", "b", "c"} {
		text += fmt.Sprintf("  %[1]s:\n    variables: {%[1]sx: {domain: 0..3, exclude: [%d, %d]}, %[1]sy: 0..2}\n", a, random.IntN(4), random.IntN(4))
		text += fmt.Sprintf("    constraints:\n    - %[1]sx + %[1]sy <= %d\n    - %[1]sx != %[1]sy + %d\n", a, 2+random.IntN(3), random.IntN(3))
	}
	text += "constraints:\n"
	for _, shared := range []string{"ax + ay + bx + by >= %d", "bx + 2 * by + cx + cy >= %d + 1", "ax + ay + cx + cy >= %d", "bx + cy != %d - 1", "ay + by + cy <= %d"} {
		if random.IntN(4) > 0 {
			text += "- " + fmt.Sprintf(shared, 3+random.IntN(4)) + "\n"
		}
	}
	p, _, err := formats.Read(strings.NewReader(text), "depots.yaml", formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// checkOwn holds a party's list to what it claims by itself.
func checkOwn(t *testing.T, p *problem.Problem, party string, e record.Explanation, where string) {
	t.Helper()
	for i, item := range e.Conflict {
		if len(item.Owners) > 0 && !slices.Contains(item.Owners, party) && !strings.HasSuffix(item.Text, "empty domain") {
			t.Fatalf("%s lists another's %+v", where, item)
		}
		rest := slices.Delete(slices.Clone(e.Conflict), i, i+1)
		if e.ConflictMinimal && item.Line < firstVariableLine && !solvable(listed(t, p, rest)) && solvable(listed(t, p, nil)) {
			t.Fatalf("%s: %+v is not needed", where, item)
		}
	}
	if e.ConflictBasis == record.BasisWhole && solvable(listed(t, p, e.Conflict)) {
		t.Fatalf("%s: %+v have a solution", where, e.Conflict)
	}
}

func TestTheItemsThatAllPartiesListHaveNoSolution(t *testing.T) {
	seeds, largest := uint64(120), 8
	if testing.Short() {
		seeds = 60
	} else if os.Getenv("PARLEY_TEST_THOROUGH") != "" {
		seeds, largest = 400, 11
	}
	choices := []string{"auto between=parties", "auto between=parties offers=0", "auto between=variables patience=0", "abt", "awc", "apo", "sbt", "central"}
	bases, narrowed := map[record.Basis]int{}, 0
	for seed := range seeds {
		p, able := agenttest.RandomProblem(seed), choices
		if seed%3 == 0 {
			p = depots(t, seed)
		} else if seed%9 == 1 { // costs change what is said, and are never listed
			p, able = agenttest.RandomCosts(seed, seed%2 == 0), choices[:2]
		}
		if len(p.Variables) > largest || solvable(numbered(p)) {
			continue
		}
		for _, choice := range able {
			var all []record.Item
			for a, view := range refute(t, p, choice, seed) {
				e, where := view.Explain(t.Context(), audit.Options{}), fmt.Sprintf("%s on seed %d, party %d", choice, seed, a)
				all, bases[e.ConflictBasis] = append(all, e.Conflict...), bases[e.ConflictBasis]+1
				if e.Conflict == nil || e.ConflictBasis == record.BasisPart && !strings.Contains(e.ConflictNote, "sent its whole part") {
					t.Fatalf("%s: %+v", where, e)
				}
				if len(e.Conflict) < len(view.File.Constraints) {
					narrowed++
				}
				checkOwn(t, p, view.Names[a], e, where)
			}
			if solvable(listed(t, p, all)) {
				t.Fatalf("%s on seed %d: %+v have a solution", choice, seed, all)
			}
		}
	}
	if t.Log(bases, narrowed); len(bases) < 4 || narrowed < 50 {
		t.Errorf("the cases are one-sided: %v, and %d lists are shorter than their files", bases, narrowed)
	}
}
