package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/parley-csp/parley/tools/generate"
)

// runGen runs the program with the given standard input.
func runGen(t *testing.T, stdin string, args ...string) (code int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	code = run(t.Context(), args, strings.NewReader(stdin), &out, &errs)
	return code, out.String(), errs.String()
}

func TestGenWritesEveryKindInEveryFormat(t *testing.T) {
	for _, kind := range generate.Kinds() {
		for _, format := range problemFormats {
			// These two list combinations of values, of which a planning job has too many.
			if (format == "wcsp" || format == "wcnf") && !strings.HasSuffix(kind.Name, "coloring") {
				continue
			}
			code, text, stderr := runGen(t, "", "gen", kind.Name, "--format", format)
			if code != 0 {
				t.Fatalf("gen %s as %s: exit %d: %s", kind.Name, format, code, stderr)
			}
			if code, _, stderr = runGen(t, text, "check", "-"); code != 0 {
				t.Errorf("%s as %s does not read back: %s", kind.Name, format, stderr)
			}
		}
	}
}

func TestGenPassesOnItsFlags(t *testing.T) {
	path := filepath.Join(t.TempDir(), "graph.json")
	if code, stdout, stderr := runGen(t, "", "gen", "coloring", "--n", "12", "--agents=3", "--seed", "7", "-o", path); code != 0 || stdout != "" {
		t.Fatalf("exit %d: %s%s", code, stdout, stderr)
	}
	text, err := os.ReadFile(path)
	if err != nil || !strings.Contains(string(text), `"coloring model=planted n=12 density=2 colors=3 agents=3 seed=7"`) {
		t.Fatalf("%v: %s", err, text)
	}
	if code, _, stderr := runGen(t, "", "solve", path, "--algo", "awc", "--bus", "sim", "--no-record"); code != 0 {
		t.Errorf("a planted graph was not solved: exit %d: %s", code, stderr)
	}
}

func TestGenExplainsBadUsage(t *testing.T) {
	for words, want := range map[string]string{
		"gen":                         "name a kind of problem first: queens, coloring",
		"gen quens --n 8":             `did you mean "queens"`,
		"gen queens --n many":         "use a whole number from 1 to 3000",
		"gen queens --colors 3":       "unknown flag: --colors",
		"gen queens 8":                "one too many",
		"gen queens --format cnf":     "use one of: yaml, json, xcsp",
		"gen coloring --density 0.25": "cannot connect 60 nodes",
	} {
		if code, stdout, stderr := runGen(t, "", strings.Fields(words)...); code != exitUsage || stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d, %q, want %q", words, code, stderr, want)
		}
	}
}
