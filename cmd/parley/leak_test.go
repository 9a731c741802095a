package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const leakProblem = `
domains: {days: [0, 1, -2, 3]}
agents:
  "=acme\e[2J": {variables: {x: days}}
  globex: {variables: {y: {domain: days, exclude: [0, 1]}}}
constraints: [x == y]
`

// runLeak runs the program with the problem on standard input, and returns all that it printed.
func runLeak(t *testing.T, code int, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	if got := run(t.Context(), args, strings.NewReader(leakProblem), &out, &out); got != code || strings.Contains(out.String(), "\x1b") {
		t.Fatalf("%q: exit code %d, want %d and no escape character:\n%q", args, got, code, out.String())
	}
	return out.String()
}

func TestLeak(t *testing.T) {
	t.Setenv("PARLEY_STORE", t.TempDir())
	runLeak(t, 0, "solve", "-", "--algo", "abt", "--opt", "order=file", "--bus", "sim")

	var got struct {
		TotalBits int `json:"total_bits"`
		Pairs     []struct {
			Observer, Subject string
			Bits              int
		}
		Facts []struct {
			Observer, Subject, Kind, Variable string
			Value                             *int
			Evidence                          []int
		}
	}
	if err := json.Unmarshal([]byte(runLeak(t, 0, "leak", "latest", "--json", "--facts")), &got); err != nil {
		t.Fatal(err)
	}
	if got.TotalBits != 5 || len(got.Pairs) != 2 || got.Pairs[1].Observer != "globex" || got.Pairs[1].Bits != 3 || len(got.Facts) != 8 {
		t.Fatalf("got %+v", got)
	}
	if f := got.Facts[0]; f.Subject != "globex" || f.Kind != "lacks-value" || f.Variable != "y" || f.Value == nil || *f.Value != 0 || !slices.Equal(f.Evidence, []int{2}) {
		t.Errorf("the first fact is %+v", f)
	}

	for line, want := range map[string]string{
		"latest":                          "globex cannot take y = 1 (message 4)",
		"latest --worst-case":             "3.00 exact",
		"latest --coalition=globex":       "x (accepts 0, 1, -2)",
		"latest --json":                   "y (refuses 0, 1)",
		"latest --broker":                 "ENTROPY is",
		"latest --broker --facts":         "the broker's operator learned that globex cannot take y = 0",
		"latest --coalition globex":       "at least 3 bits leaked",
		"--compare - --algo abt,apo":      "Handing everything to one leader leaks 4 bits",
		"--compare - --json --worst-case": `"method": "exact"`,
	} {
		if out := runLeak(t, 0, strings.Fields("leak "+line)...); !strings.Contains(out, want) {
			t.Errorf("%s: no %q in\n%s", line, want, out)
		}
	}

	for line, want := range map[string]int{"latest": 2, "latest --facts": 8, "latest --worst-case": 2, "--compare - --algo abt,awc,apo": 3} {
		rows, err := csv.NewReader(strings.NewReader(runLeak(t, 0, strings.Fields("leak --csv "+line)...))).ReadAll()
		if err != nil || len(rows) != 1+want {
			t.Errorf("%s: got %q, %v", line, rows, err)
		}
		if slices.ContainsFunc(slices.Concat(rows...), func(cell string) bool { return strings.HasPrefix(cell, "=") || cell == "'-2" }) {
			t.Errorf("%s: a cell is a formula, or a number became text: %q", line, rows)
		}
	}

	for line, want := range map[string]string{
		"latest --coalition globx":          `did you mean "globex"`,
		"latest --coalition=":               "at least one agent",
		"latest --seeds 3":                  "is for --compare",
		"latest --json --csv":               "csv",
		"latest --csv --facts --worst-case": "one table",
		"--compare - --broker":              "is for a recorded run",
		"--compare - --seeds 0":             "at least one seed",
		"--compare - --algo abd":            "did you mean",
	} {
		if out := runLeak(t, exitUsage, strings.Fields("leak "+line)...); !strings.Contains(out, want) {
			t.Errorf("%s: no %q in\n%s", line, want, out)
		}
	}
}

func TestLeakGivesNoFigureForWhatItCannotConfirm(t *testing.T) {
	const folder = "deploytest/testdata/format1/"
	const one, others = " --part " + folder + "agents/initech", " --part " + folder + "agents/acme --part " + folder + "agents/globex"
	for flags, wants := range map[string][]string{
		"--broker":                         {"3 latest values that may be final", "--part supplies"},
		"":                                 {"5 latest values that may be final", "the plan itself may have shown", "15  ?"},
		one:                                {"would have shown 2 or more", "15  2", "15  ?"},
		one + others:                       {"would have shown 5.", ", 5 final values and"},
		"--json":                           {"\n  \"solution_bits\": null", "\n    \"final_values\": null", "\n      \"solution_bits\": null", "\n      \"final_values\": null", `"unconfirmed_values": 5`},
		"--json --facts --broker":          {`"solution_bits": 0`, `"final_values": null`, `"unconfirmed_values": 3`},
		"--json --coalition acme" + others: {`"final_values": null`},
		"--json" + one + others:            {`"solution_bits": 5`, `"final_values": 5`},
		"--csv":                            {"acme,globex,10,,15,", ",3,,0,3,"},
	} {
		out := runLeak(t, 0, strings.Fields("leak "+folder+"run.parley "+flags)...)
		for _, want := range wants {
			if !strings.Contains(out, want) || strings.Contains(out, "0 final values") {
				t.Errorf("%s: want %q, and no count of 0 final values, in\n%s", flags, want, out)
			}
		}
	}
}

func TestLeakAndReplayShowSubtotalsAndCuts(t *testing.T) {
	t.Setenv("PARLEY_STORE", t.TempDir())
	const job = `
agents:
  a: {variables: {a1: 0..4, a2: 0..4}, constraints: [a1 + a2 <= 4]}
  b: {variables: {b1: 0..4, b2: 0..4}, constraints: [b1 + b2 <= 2]}
constraints: [{name: load, expression: a1 + a2 + b1 + b2 >= NEED}]
`
	fits, short := filepath.Join(t.TempDir(), "fits.yaml"), filepath.Join(t.TempDir(), "short.yaml")
	for path, need := range map[string]string{fits: "6", short: "7"} {
		if err := os.WriteFile(path, []byte(strings.Replace(job, "NEED", need, 1)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	says := func(code int, want string, args ...string) {
		t.Helper()
		if out := runLeak(t, code, args...); !strings.Contains(out, want) {
			t.Errorf("%q: no %q in\n%s", args, want, out)
		}
	}
	var result struct {
		Stats struct{ Messages json.Number }
	}
	if err := json.NewDecoder(strings.NewReader(runLeak(t, 0, "solve", fits, "--opt", "between=parties", "--bus", "sim", "--json"))).Decode(&result); err != nil {
		t.Fatal(err)
	}
	says(0, `a learned that b could have its subtotal in "load" at 2`, "leak", "latest", "--facts")
	says(0, "CUTS  SUBTOTALS", "leak", "latest")
	says(0, ",ruled_out_bits,cuts,subtotals,requests,shared_constraints,costs,cost_totals,infinite_costs,cost_cuts,cost_functions\n", "leak", "latest", "--csv")
	says(0, `others add  2 in "load"`, "replay", "latest", "--until", result.Stats.Messages.String())
	says(0, "SUBTOTALS  WORST CASE", "leak", "--compare", short, "--algo", "auto,central", "--opt", "between=parties", "--worst-case", "--seeds", "1")
	says(2, "option of any compared algorithm", "leak", "--compare", short, "--algo", "central", "--opt", "between=parties")
	says(2, "is for --compare", "leak", "latest", "--opt", "between=parties")
}
