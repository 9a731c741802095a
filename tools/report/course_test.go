package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
	"github.com/parley-csp/parley/tools/solve"
)

// The best day is 3, at 1.5 for acme and 7.25 for globex.
const preferences = `
agents:
  acme: {variables: {a: 1..4}, costs: [{scope: [a], table: [[3, 1.5]], default: 9}]}
  globex: {variables: {g: 1..4}, costs: [{scope: [g], table: [[3, 7.25]], default: 5}]}
constraints: [a == g]
`

func TestThePageShowsTheTotalAndItsCourse(t *testing.T) {
	r := solved(t, parsed(t, preferences), solve.Options{Settings: map[string]string{"between": "parties"}, Bus: solve.Sim})
	whole := read(t, r, "", fullSize)
	whole.says(t, "The best plan was found", "Its total is 8.75.", "Its own costs come to 1.5.", "Its own costs come to 7.25.", "exactly what that party's own costs come to")
	if last := whole.Costs[len(whole.Costs)-1]; last.Cost != "8.75" || last.Bound != "8.75" || last.Time == 0 {
		t.Errorf("the chart has %+v", whole.Costs)
	}
	if !slices.ContainsFunc(whole.Texts, func(text string) bool { return strings.Contains(text, "its costs (in units of 0.01) at ") }) {
		t.Errorf("no message tells of costs in %q", whole.Texts)
	}
	own := read(t, r, "acme", fullSize)
	if own.says(t, "Its total is 8.75.", "Its own costs come to 1.5."); strings.Contains(own.top, "7.25") {
		t.Error("a party's page has another's private total as its plan's")
	}

	kept := parsed(t, preferences).Keeping(problem.Assignment{"a": problem.Int(9), "g": problem.Int(2)})
	r = solved(t, kept, solve.Options{Algorithm: "central", Bus: solve.Sim})
	read(t, r, "", fullSize).says(t, "Moved from the earlier plan: a.")
	read(t, r, "globex", fullSize).says(t, "Nothing here moved")
}

func TestALongCourseIsThinnedAndKeepsItsEnds(t *testing.T) {
	var c course
	const steps = 10_000
	for n := range int64(steps) {
		step := &record.Step{Agent: problem.AgentID(n % 2), Standing: wire.Standing{Planned: 1, Cost: steps - n}}
		c.note(&recorder.Event{Step: step}, moment{round: n})
	}
	first, middle, last := c.changes[0], c.changes[len(c.changes)/2], c.changes[len(c.changes)-1]
	if len(c.changes) > 600 || first.Cost != steps || last.Standing != (wire.Standing{Planned: 2, Cost: 3}) || middle.time.round < steps/3 || middle.time.round > 2*steps/3 {
		t.Errorf("%d changes, from %+v by %+v to %+v", len(c.changes), first, middle, last)
	}
}
