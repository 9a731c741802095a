//go:build unix

package deploytest

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/record"
)

func TestAPartyReadsItsOwnCalendarAndGetsItsEvents(t *testing.T) {
	inTurn(t, turns)
	d := split(t, root+"/examples/calendars.yaml", 1)

	// Initech swaps the exclusions that it was given for a calendar in its own folder.
	home := d.Agents["initech"]
	part := read(t, home, "part.yaml")
	own := regexp.MustCompile(`(?m)^    shares:\n(      .*\n)+`).ReplaceAllString(part, "    busy: own.ics\n    zone: America/New_York\n    hours: 08:00..17:00\n")
	if own == part || strings.Contains(own, "exclude") {
		t.Fatalf("the part keeps its exclusions:\n%s", own)
	}
	calendar := read(t, root, "examples/calendars/initech.ics")
	check(t, os.WriteFile(filepath.Join(home, "part.yaml"), []byte(own), 0o600))
	d.agent("initech").exits(2).says("own.ics")
	check(t, os.WriteFile(filepath.Join(home, "own.ics"), []byte(calendar), 0o600))
	d.agent("initech", "--plan", filepath.Join(home, "own.ics")).exits(2).says("would replace")

	d.node(1)
	out, running := t.TempDir(), map[string]*process{}
	for _, name := range []string{"acme", "initech"} {
		running[name] = d.agent(name, "--plan", filepath.Join(out, name+".ics"))
	}
	verdict := d.agree(record.Solved, d.coordinate("auto"), d.agents(running))
	d.verify(verdict.Run, verdict)

	events := func(name string) map[string]bool {
		found := map[string]bool{}
		for _, m := range regexp.MustCompile(`(?s)(UID:\S+).*?(DTSTART:.*?SUMMARY:\S+)`).FindAllStringSubmatch(read(t, out, name+".ics"), -1) {
			found[m[1]+m[2]] = true
		}
		return found
	}
	acme, initech, common := events("acme"), events("initech"), 0
	for event := range initech {
		if acme[event] {
			common++
		}
	}
	if len(acme) != 9 || len(initech) != 7 || common != 5 {
		t.Errorf("acme has %d events and initech %d, with %d in common; want 9, 7 and 5", len(acme), len(initech), common)
	}
	for path, text := range files(t, filepath.Dir(d.Broker)) {
		if filepath.Base(path) != "own.ics" && (strings.Contains(text, "Restructuring") || strings.Contains(text, "Takeover") || strings.Contains(text, "personnel@")) {
			t.Errorf("%s has a title or an attendee", path)
		}
	}
}
