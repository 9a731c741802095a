//go:build unix

package deploytest

import (
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/record"
)

// Globex and Initech have no day in common. Acme's constraint and the rooms have no part in that.
const clashingCalendars = `
domains: {days: 1..9}
agents:
  acme:
    variables: {acme_day: days, acme_room: 1..3, acme_spare: 1..3}
    constraints:
      - {name: secret_of_acme, expression: acme_room != acme_spare}
  globex:
    variables: {globex_day: {domain: days, exclude: [1, 2, 3, 4, 5]}, globex_room: 1..3}
  initech:
    variables: {initech_day: days, initech_host: 1..2}
    constraints:
      - {name: secret_of_initech, expression: initech_day + initech_host <= 6}
constraints:
  - acme_day == globex_day
  - acme_day == initech_day
  - acme_room != globex_room
`

func TestEachPartyLearnsWhichOfItsOwnLinesWereUsed(t *testing.T) {
	inTurn(t, turns)
	d := split(t, write(t, "clash.yaml", clashingCalendars), 1, "--hide")
	broker := d.node(1)
	running, coordinator := d.agents(nil), d.coordinate("auto", "--opt", "between=parties")
	verdict := d.agree(record.Unsatisfiable, coordinator, running)
	for name, want := range map[string][]string{
		"acme":    {"acme_day == globex_day", "acme_day == initech_day"},
		"globex":  {"globex_day cannot be 1..5"},
		"initech": {"initech_day + initech_host <= 6"},
	} {
		result, lines := decode[record.Result](running[name]), strings.Split(read(t, d.Agents[name], "part.yaml"), "\n")
		if len(result.Conflict) != len(want) || (result.ConflictBasis == record.BasisVerdict) != (name == "acme") {
			t.Fatalf("%s is told %+v", name, result.Explanation)
		}
		for i, item := range result.Conflict {
			variable, _, _ := strings.Cut(want[i], " ")
			if !strings.HasSuffix(item.Text, want[i]) || !slices.Contains(item.Owners, name) || item.Private != (item.Owner == name) || !strings.Contains(lines[item.Line-1], variable) {
				t.Errorf("%s is told %+v, want %q with its line", name, item, want[i])
			}
		}
		if log := running[name].stderr.String(); strings.Contains(log, "cannot be") || strings.Contains(log, "secret_of") {
			t.Errorf("%s logs %s", name, log)
		}
	}
	replayed := d.examine(0, d.parties(), "replay", verdict.Run)
	broker.kill()
	for where, text := range map[string]string{"the coordinator": coordinator.stdout.String(), "the recording": replayed.stdout.String()} {
		if strings.Contains(text, "conflict") {
			t.Errorf("%s has %s", where, text)
		}
	}
	for _, folder := range []string{d.Broker, d.Coordinator} {
		for path, text := range files(t, folder) {
			if strings.Contains(text, "secret_of") || strings.Contains(text, "globex_day cannot") || strings.Contains(text, "conflict_note") {
				t.Errorf("%s has some of an explanation", path)
			}
		}
	}
}
