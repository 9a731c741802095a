package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/internal/starter"
)

func TestHelpNamesNoFileOfTheRepository(t *testing.T) {
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		help := cmd.Long + "\n" + cmd.UsageString()
		if path := regexp.MustCompile(`\b(examples|docs)/\S*`).FindString(help); path != "" {
			t.Errorf("the help of %s names %s, which an installed program lacks", cmd.CommandPath(), path)
		}
		for _, e := range starter.All() {
			before, _, used := strings.Cut(cmd.Example, " "+e.Files[0])
			if used && !strings.HasSuffix(before, " -o") && !strings.Contains(before, "parley init "+e.Name+"\n") {
				t.Errorf("the help of %s uses %s before parley init %s", cmd.CommandPath(), e.Files[0], e.Name)
			}
		}
		for _, child := range cmd.Commands() {
			visit(child)
		}
	}
	visit(newRoot())
}

func TestInitListsWritesAndRefuses(t *testing.T) {
	t.Chdir(t.TempDir())
	says := func(code int, line, want string) {
		t.Helper()
		var out bytes.Buffer
		if got := run(t.Context(), strings.Fields(line), nil, &out, &out); got != code || !strings.Contains(out.String(), want) {
			t.Errorf("parley %s exits with %d, want %d and %q:\n%s", line, got, code, want, &out)
		}
	}
	says(0, "init", "Two hospitals staff one emergency unit for a fortnight\n")
	says(0, "init --json", `"roster/demand.csv"`)
	says(exitUsage, "init rooster", `did you mean "roster"?`)
	says(exitUsage, "init ../roster", "there is no example")
	says(exitUsage, "init roster -o -", "the name of a folder")
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("%v were written", left)
	}

	if err := os.WriteFile("roster.yaml", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	says(exitUsage, "init roster", "roster.yaml: file already exists; move it away")
	says(exitUsage, "init roster -o roster.yaml", "cannot write the example")
	says(0, "init roster -o trial", filepath.Join("trial", "roster", "demand.csv"))
	says(0, "check trial/roster.yaml", "2 agents")
	says(0, "schema", `"$schema"`)
}
