package audit_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/internal/runtest"
)

func stated(t *testing.T, text string) *problem.Problem {
	t.Helper()
	p, _, err := formats.Read(strings.NewReader(text), "conflict.yaml", formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func texts(t *testing.T, p *problem.Problem) (list []string) {
	t.Helper()
	conflict, err := audit.Explain(t.Context(), p, audit.Options{})
	if err != nil || !conflict.Minimal {
		t.Fatalf("%+v, %v", conflict, err)
	}
	for _, cause := range conflict.Causes {
		list = append(list, cause.Text)
	}
	return list
}

func TestRunsOfValuesAreRanges(t *testing.T) {
	for _, c := range []struct{ domain, exclude, allowed, want string }{
		{"1..9", "[6, 1, 2, 3, 5, 9]", "[4, 7, 8]", "1..3, 5, 6 or 9"},
		{"[10, 20, 30, 40]", "[10, 20, 30]", "[40]", "10..30"},
		{"[10, 30, 40, 20]", "[10, 30, 40]", "[20]", "10, 30 or 40"}, // 10..40 would take in 20
		{"[mon, tue, wed, thu]", "[mon, tue, wed]", `["thu"]`, `"mon".."wed"`},
		{"0..2000000000", "[7, 8, 9]", "[0]", "7..9"},
	} {
		rule := "x not in " + c.allowed
		if strings.HasPrefix(c.domain, "0..") {
			rule = "7 <= x <= 9"
		}
		p := stated(t, fmt.Sprintf("agents:\n  a:\n    variables: {x: {domain: %s, exclude: %s}}\n    constraints:\n    - %s\n", c.domain, c.exclude, rule))
		if got := texts(t, p); len(got) != 2 || got[0] != "x cannot be "+c.want {
			t.Errorf("%s without %s gives %q, want %s", c.domain, c.exclude, got, c.want)
		}
	}
}

func TestTwoCalendarsAreBlamedWhereFourWouldDoToo(t *testing.T) {
	calendars := []string{"[1, 2, 3]", "[4, 5, 6]", "[7, 8, 9]", "[10, 11, 12]", "[1, 2, 3, 4, 5, 6, 9]", "[2, 7, 8, 9, 10, 11, 12]"}
	for turn := range calendars {
		text, shared := "agents:\n", "constraints:\n"
		for i := range calendars {
			name := (i + turn) % len(calendars)
			text += fmt.Sprintf("  p%[1]d: {variables: {m%[1]d: {domain: 1..12, exclude: %s}}}\n", name, calendars[name])
			for j := range i {
				shared += fmt.Sprintf("- m%d == m%d\n", j, i)
			}
		}
		got := texts(t, stated(t, text+shared))
		if slices.Sort(got); !slices.Equal(got, []string{"m4 == m5", "m4 cannot be 1..6", "m5 cannot be 7..12"}) {
			t.Errorf("with p%d first: %q", turn, got)
		}
	}
}

func TestALongCalendarIsNarrowedToTheValue(t *testing.T) {
	between := func(first, last int) (list string) {
		for v := first; v <= last; v++ {
			list += fmt.Sprint(v, ",")
		}
		return list
	}
	p := stated(t, fmt.Sprintf("agents:\n  a: {variables: {x: {domain: 1..3000, exclude: [%s]}}}\n  b: {variables: {y: {domain: 1..3000, exclude: [%s]}}}\nconstraints: [x == y]\n",
		between(1, 1600)+between(2000, 2100), between(10, 20)+between(1500, 3000)))
	if e := audit.ExplainBriefly(t.Context(), p, &record.Result{}); !e.ConflictMinimal {
		t.Errorf("a short search gives %+v", e)
	}
	if got := texts(t, p); !slices.Equal(got, []string{"x cannot be 1..1499", "y cannot be 1500..3000", "x == y"}) {
		t.Errorf("the conflict is %q", got)
	}
}

func TestABriefExplanationSaysWhatItLacks(t *testing.T) {
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	if e := audit.ExplainBriefly(t.Context(), runtest.Pigeons(4, 3), &record.Result{}); !e.ConflictMinimal || len(e.Conflict) != 6 || e.ConflictBasis != record.BasisWhole {
		t.Errorf("four pigeons give %+v", e)
	}
	e := audit.ExplainBriefly(stopped, runtest.Pigeons(4, 3), &record.Result{Recorded: true})
	if e.Conflict == nil || len(e.Conflict) > 0 || e.ConflictBasis != "" || !strings.Contains(e.ConflictNote, "stopped") || !strings.Contains(e.ConflictNote, "on this run") {
		t.Errorf("an interrupt gives %+v", e)
	}
	limited := runtest.Pigeons(3, 3)
	limited.Objective = problem.Objective{Sense: problem.Minimise, Limited: true}
	if e = audit.ExplainBriefly(t.Context(), limited, &record.Result{}); len(e.Conflict) > 0 || !strings.Contains(e.ConflictNote, "limit on cost") {
		t.Errorf("a limit that no plan keeps gives %+v", e)
	}
	if e = audit.ExplainBriefly(t.Context(), runtest.Pigeons(40, 39), &record.Result{}); e.ConflictMinimal || !strings.Contains(e.ConflictNote, "audit --explain") {
		t.Errorf("forty pigeons give %d items and %q", len(e.Conflict), e.ConflictNote)
	}
}

func TestExplainingSaysHowFarItHasCome(t *testing.T) {
	ctx, stage := waiting.Watch(t.Context())
	if _, err := audit.Explain(ctx, runtest.Pigeons(4, 3), audit.Options{}); err != nil || !strings.Contains(stage.String(), "narrowing") {
		t.Errorf("the last stage is %q: %v", stage, err)
	}
}

func TestAPartyThatCannotTellListsAllItsItems(t *testing.T) {
	p := stated(t, "agents:\n  a: {variables: {x: {domain: 1..3, exclude: [1]}}}\n  b: {variables: {y: 1..3}}\nconstraints: [x == y]\n")
	steps := func(step record.Step, err error) func(func(*record.Step) error) error {
		return func(visit func(*record.Step) error) error { return errors.Join(visit(&step), err) }
	}
	for _, c := range []struct {
		algorithm string
		steps     func(func(*record.Step) error) error
		want      string
	}{
		{"abt", steps(record.Step{}, errors.New("the broker is gone")), "could not read its steps back (the broker is gone)"},
		{"abt", steps(record.Step{Sent: []wire.Message{{To: 1, Data: []byte{0xc1}}}}, nil), "do not fit"},
		{"abt", steps(record.Step{Consumed: []record.Take{{From: 1, Count: 2}}}, nil), "do not fit"},
		{"dba", steps(record.Step{}, nil), "do not say what they rule out"},
	} {
		algorithm, err := registry.Find(c.algorithm)
		if err != nil {
			t.Fatal(err)
		}
		view := audit.View{File: p, Part: p.Split()[0], Names: []string{"a", "b"}, Kinds: algorithm.Describe(), Steps: c.steps}
		if e := view.Explain(t.Context(), audit.Options{}); e.ConflictBasis != record.BasisPart || len(e.Conflict) != 2 || !strings.Contains(e.ConflictNote, c.want) {
			t.Errorf("%+v, want a note with %q", e, c.want)
		}
	}
}
