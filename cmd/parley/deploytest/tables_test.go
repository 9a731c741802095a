//go:build unix

package deploytest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/audit"
)

const sharedMeeting = `domains: {days: 2027-03-01..2027-03-04}
shared:
  kickoff: {domain: days, between: [acme, globex]}
agents:
  acme:
`

const globexsOwn = `  globex:
    tables: {away: away.csv}
    shares:
      kickoff: {exclude: away.day}
`

func TestAPartyRestrictsASharedVariableFromItsOwnTable(t *testing.T) {
	inTurn(t, turns)
	whole := write(t, "whole.yaml", sharedMeeting+"    shares: {kickoff: {exclude: 2027-03-03..2027-03-04}}\n"+globexsOwn)
	away := func(dir, days string) {
		check(t, os.WriteFile(filepath.Join(dir, "away.csv"), []byte("Why;Day\n"+strings.ReplaceAll(days, "\n", "\nsecret_merger;")[1:]), 0o600))
	}
	away(filepath.Dir(whole), "\n1.3.2027")
	d := split(t, whole, 1)
	for path, text := range files(t, filepath.Dir(d.Broker)) {
		if strings.Contains(text, "secret_merger") || strings.Contains(text, "exclude") && filepath.Base(path) != "part.yaml" {
			t.Errorf("split wrote something private to %s", path)
		}
	}
	if strings.Count(read(t, d.Agents["acme"], "part.yaml"), "exclude") != 1 {
		t.Error("acme's part has exclusions besides its own")
	}

	globex := d.Agents["globex"]
	check(t, os.WriteFile(filepath.Join(globex, "part.yaml"), []byte(sharedMeeting+globexsOwn), 0o600))
	away(globex, "\n1.3.2027")
	d.node(1)
	running := d.agents(nil)
	verdict := d.agree(record.Solved, d.coordinate("auto"), running)
	if got := running["globex"].reports(record.Solved).Assignment["kickoff"].String(); got != "2027-03-02" {
		t.Errorf("globex is told %s", got)
	}
	d.verify(verdict.Run, verdict)

	away(globex, "\n1.3.2027\n2.3.2027")
	verdict = d.agree(record.Unsatisfiable, d.coordinate("auto"), d.agents(nil))
	check(t, os.Remove(filepath.Join(globex, "away.csv"))) // what it ran is in its state
	report := decode[struct{ Conflict audit.Conflict }](d.examine(0, d.parties(), "audit", verdict.Run, "--explain"))
	if !slices.ContainsFunc(report.Conflict.Causes, func(c audit.Cause) bool {
		return c.Kind == "exclusion" && slices.Equal(c.Owners, []string{"globex"}) && len(c.Values) == 2 && c.Line == 9
	}) {
		t.Errorf("the conflict is %+v", report.Conflict)
	}
	for path, text := range files(t, filepath.Dir(d.Broker)) {
		if strings.Contains(text, "secret_merger") {
			t.Errorf("%s has a column that no rule reads", path)
		}
	}
}
