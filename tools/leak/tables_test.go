package leak

import (
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

const tied = `
agents:
  a: {variables: {x: {domain: 1..4, exclude: [2]}}}
  b: {variables: {y: {domain: 1..4, exclude: [2]}}}
constraints: [x == y]
`

// One table on an equal variable gives away all that its sender allows and excludes.
func TestATableShowsItsSendersWholeCalendar(t *testing.T) {
	for _, algorithm := range []string{"dpop", "maxsum"} {
		report := playRandom(t, read(t, tied), algorithm, 1).analyse(t, Options{})
		most := 0
		for _, pair := range report.Pairs {
			if pair.Forbidden > 0 {
				most = max(most, pair.Bits)
			}
		}
		if most != 4 {
			t.Errorf("%s: got\n%s", algorithm, sentences(report))
		}
	}
}

func TestATableCountsInFullAgainstACap(t *testing.T) {
	for _, algorithm := range []string{"dpop", "maxsum"} {
		for limit, want := range map[int]record.Status{3: record.Undecided, 4: record.Solved} {
			p := read(t, tied)
			for id := range p.Agents {
				p.Agents[id].Policy = problem.Policy{Capped: true, MaxValues: limit}
			}
			if got := playRandom(t, p, algorithm, 1).result; got.Status != want || strings.Contains(got.Reason, "max_values") != (limit == 3) {
				t.Errorf("%s with a cap of %d: got %+v", algorithm, limit, got)
			}
		}
	}
}
