package main

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/parley-csp/parley/tools/bench"
)

func runBench(t *testing.T, want int, args ...string) string {
	t.Helper()
	var out strings.Builder
	if code := run(t.Context(), append([]string{"bench"}, args...), strings.NewReader(""), &out, &out); code != want {
		t.Fatalf("bench %q: exit %d, want %d: %s", args, code, want, &out)
	}
	return out.String()
}

func TestBenchNeedsOnlyAFolder(t *testing.T) {
	out := t.TempDir()
	args := []string{"../../examples/no-solution.yaml", "../../examples/meetings.yaml", "--algo", "abt,awc", "--opt", "order=file", "-o", out}
	text := runBench(t, 0, args...)
	for _, want := range []string{"abt order=file  unsatisfiable", "awc             solved", "Every answer was checked.", "4 of 4 runs."} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from:\n%s", want, text)
		}
	}
	var s bench.Summary
	if err := json.Unmarshal([]byte(runBench(t, 0, append(args, "--json", "--trials", "2")...)), &s); err != nil || s.Resumed != 4 || s.Runs != 8 {
		t.Errorf("%+v, %v", s, err)
	}
	if text = runBench(t, 0, "../../examples", "--algo", "abt", "--max-cycles", "1", "-o", out); !strings.Contains(text, "undecided") || !strings.Contains(text, "≥1 ") ||
		!strings.Contains(text, "left out ../../examples/preferences.yaml: abt cannot optimise") {
		t.Errorf("limits, or a file that is left out, do not show in:\n%s", text)
	}
}

func TestBenchRunsAPapersFileAsTheUsersOwn(t *testing.T) {
	out := t.TempDir()
	path := filepath.Join(out, "mine.yaml")
	file := strings.Replace(runBench(t, 0, "papers", "--show", "abt-sparse"), "at-most: 1.5", "at-most: 0.0001", 1)
	if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	text := runBench(t, exitFailure, path, "--trials", "1", "--only-algos", "abt selection=first", "-o", out)
	if !strings.Contains(text, "7,675 (×") || !strings.Contains(text, "DOES NOT HOLD: messages") || !strings.Contains(text, "2 of 2 runs") {
		t.Error(text)
	}
}

func TestBenchPapersEndsWithAnOverview(t *testing.T) {
	text := runBench(t, 0, "papers", "sbt-queens", "abt-meetings", "--quick", "--plots", "none", "-o", t.TempDir())
	if want := "KNOWN NOT TO DO NOT sbt-queens 80 0 1 0 0 abt-meetings 1,200 0 1 1 0"; !strings.HasSuffix(strings.Join(strings.Fields(text), " "), want) {
		t.Error(text)
	}
}

func TestBenchExplainsBadUsage(t *testing.T) {
	for args, want := range map[string]string{
		"":                          "name problem files",
		"nowhere":                   "cannot read nowhere",
		"--gen queens --algo atb":   `did you mean "abt"`,
		"--gen queens --trials 0":   "--trials must be above 0",
		"--gen queens --plots gif":  "use svg, png, pdf or none",
		"--gen queens --measure x":  "the measures are",
		"papers abt-spars":          `did you mean "abt-sparse"`,
		"papers --only-algos xyzzy": "selects nothing",
		"broker --agents 3":         "from 100 to 10000",
	} {
		if text := runBench(t, exitUsage, strings.Fields(args)...); !strings.Contains(text, want) {
			t.Errorf("bench %s: %s", args, text)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if code := run(ctx, []string{"bench", "papers", "-o", t.TempDir()}, nil, io.Discard, io.Discard); code != exitUndecided {
		t.Errorf("an interrupt gives exit code %d", code)
	}
}
