package formats_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

// Public benchmark files are read with the sizes that their manifest states, and survive conversion.
func TestCorpus(t *testing.T) {
	const corpus = "../../../shared/corpus"
	manifest, err := os.ReadFile(filepath.Join(corpus, "manifest.tsv"))
	if err != nil {
		t.Skip("the shared folder is not beside the repository")
	}
	for i, line := range strings.Split(strings.TrimSpace(string(manifest)), "\n")[1:] {
		if testing.Short() && i%5 != 0 {
			continue
		}
		row := strings.Split(line, "\t")
		path, optimisation := filepath.Join(corpus, row[0]), row[2] == "optimisation"
		t.Run(row[0], func(t *testing.T) {
			colours, _ := strconv.Atoi(row[1])
			if optimisation {
				if p, _, err := formats.ReadFile(path, none); err != nil || len(p.Costs) == 0 {
					t.Errorf("got %v, or no costs", err)
				}
			}
			p, _, err := formats.ReadFile(path, formats.Options{Colors: colours, HardOnly: optimisation})
			if err != nil {
				t.Fatal(err)
			}
			if p.Objective.Optimises() {
				t.Error("the problem has an objective")
			}
			arity := 0
			for _, c := range p.Constraints {
				arity = max(arity, len(c.Scope))
			}
			// XCSP's global constraints may be split up, and soft ones are dropped.
			if sameArity := !optimisation && !strings.HasPrefix(row[0], "xcsp"); fmt.Sprint(len(p.Variables)) != row[3] || sameArity && fmt.Sprint(arity) != row[4] {
				t.Errorf("got %d variables and arity %d, want %s and %s", len(p.Variables), arity, row[3], row[4])
			}
			if strings.HasPrefix(row[0], "pydcop") && (solve(p) == nil) != (row[2] == "unsat") {
				t.Errorf("the verdict is not %s", row[2])
			}
			again := roundTrip(t, p, []formats.Format{formats.YAML, formats.JSON}[i%2])
			a := problem.Assignment{}
			for k, x := range p.Variables {
				a[x.Name] = x.Domain.At(int32((k*k/3 + i) % x.Domain.Len()))
			}
			if got, want := len(again.Check(a)), len(p.Check(a)); got != want {
				t.Errorf("an assignment has %d faults after conversion, and %d before", got, want)
			}
		})
	}
}
