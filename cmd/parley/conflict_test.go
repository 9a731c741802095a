package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/record"
)

func TestALongConflictFitsAScreenAndStaysText(t *testing.T) {
	e := record.Explanation{ConflictBasis: record.BasisWhole, ConflictNote: "what \x1b[2Jglobex ruled out"}
	for line := 1; line <= 30; line++ {
		if line != 25 {
			e.Conflict = append(e.Conflict, record.Item{Owners: []string{"ac\x1bme"}, Line: line, Text: "x cannot be " + strings.Repeat("12345, ", 100)})
		}
	}
	var out strings.Builder
	printExplanation(&out, e)
	if text := out.String(); strings.Count(text, "12345, ...\n") != 20 || strings.Contains(text, "\x1b") || !strings.Contains(text, "and 9 more, at lines 21..24, 26..30; --json") {
		t.Errorf("it prints\n%s", text)
	}
}

func TestLongWorkShowsProgressAndShortWorkNone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for lasts, want := range map[time.Duration]string{time.Second: "", 5 * time.Second: "parley: after 2 s, at step 1,234\nparley: after 4 s, at step 1,234\n"} {
			var out strings.Builder
			ctx, stop := watch(t.Context(), &out)
			waiting.Doing(ctx, "at step", 1234)
			time.Sleep(lasts) // on the test's own clock
			if stop(); out.String() != want {
				t.Errorf("work of %v shows %q", lasts, out.String())
			}
		}
	})
}
