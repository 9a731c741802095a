package plan_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/parley-csp/parley/internal/plan"
	"github.com/parley-csp/parley/schemas/problem"
)

const springNight = 30103230 // 01:30 in Berlin on 28 March 2027, half an hour before its clocks go forward

// planOf gives the first agent a variable for each name. A value that is a duration stands for a time that lasts so long.
func planOf(agent string, pairs ...any) (*problem.Problem, []plan.Entry) {
	p, assignment := &problem.Problem{Name: "spring", Agents: []problem.Agent{{Name: agent}}}, problem.Assignment{}
	for i := 0; i < len(pairs); i += 2 {
		x := problem.Variable{Name: fmt.Sprint(pairs[i])}
		switch v := pairs[i+1].(type) {
		case int:
			x.Domain, _ = problem.NewDomain(problem.Int(int64(v)))
		case string:
			x.Domain, _ = problem.NewDomain(problem.Text(v))
		case time.Duration:
			x.Domain, _ = problem.NewTimes("Europe/Berlin", springNight)
			x.Lasts = int64(v / time.Minute)
		}
		p.Variables, assignment[x.Name] = append(p.Variables, x), x.Domain.Shown(0)
	}
	return p, plan.Entries(p, assignment)
}

func ExampleWriteCSV() {
	_, entries := planOf("=acme", "night", time.Hour, "shift[ann][mon]", -3, "@room", " +1;=2", "x[-1]", "a\r\n=b")
	_ = plan.WriteCSV(os.Stdout, entries)
	// Output:
	// agent,variable,value,end,index1,index2
	// '=acme,night,2027-03-28T01:30:00+01:00,2027-03-28T03:30:00+02:00,,
	// '=acme,shift[ann][mon],-3,,ann,mon
	// '=acme,'@room," '+1;'=2",,,
	// '=acme,x[-1],a\r\n=b,,-1,
}

func ExampleEntry_When() {
	_, entries := planOf("acme", "a", time.Duration(0), "b", 20*time.Minute, "c", time.Hour)
	for _, e := range entries {
		fmt.Println(e.When())
	}
	// Output:
	// Sun 28 Mar 01:30 CET
	// Sun 28 Mar 01:30-01:50 CET
	// Sun 28 Mar 01:30 CET to Sun 28 Mar 03:30 CEST
}

func TestGridsLoseNoEntry(t *testing.T) {
	_, entries := planOf("acme", "s[b][tue]", 1, "s[b][mon]", 2, "list[1]", 3, "s[a][mon]", 4, "odd[1][2", 5, "t[1][2][3]", 6, "t[1][2][4]", 7,
		"d[1][1]", 8, "d[2][2]", 9, "d[3][3]", 10, "d[4][4]", 11)
	grids, rest := plan.Grids(entries)
	var got []string
	for _, g := range grids {
		text := fmt.Sprintf("%s %q %q %v:", g.Array, g.Rows, g.Columns, g.Owners())
		for _, row := range g.Cells {
			for _, e := range row {
				if e == nil {
					text += " -"
				} else {
					text += " " + e.Value.String()
				}
			}
		}
		got = append(got, text)
	}
	want := []string{`s ["b" "a"] ["tue" "mon"] [acme acme]: 1 2 - 4`, `t ["1, 2"] ["3" "4"] [acme]: 6 7`}
	if !reflect.DeepEqual(got, want) || len(rest) != 6 {
		t.Errorf("got %q and %d more, want %q and 6", got, len(rest), want)
	}
}

const readBack = `
import icalendar, json, sys
calendar = icalendar.Calendar.from_ical(sys.stdin.buffer.read())
assert not any(part.errors for part in calendar.walk())
print(json.dumps([{"id": e["UID"], "title": e["SUMMARY"], "revision": e["SEQUENCE"], "start": e["DTSTART"].dt.isoformat(),
    "end": e["DTEND"].dt.isoformat() if "DTEND" in e else ""} for e in calendar.walk("VEVENT")]))`

func TestAnotherLibraryReadsTheCalendarBack(t *testing.T) {
	const python = "/usr/bin/python3" // the one that sees Debian's packages
	if exec.Command(python, "-c", "import icalendar").Run() != nil {
		t.Skip("python3-icalendar is not installed")
	}
	type event struct {
		ID, Title, Start, End string
		Revision              int
	}
	read := func(now time.Time, pairs ...any) (events []event) {
		var file strings.Builder
		p, entries := planOf("R&D; east", pairs...)
		if err := plan.WriteCalendar(&file, p, entries, now); err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(file.String()) {
			if len(line) > 75+2 || !strings.HasSuffix(line, "\r\n") {
				t.Errorf("RFC 5545 forbids the line %q", line)
			}
		}
		cmd := exec.Command(python, "-c", readBack)
		cmd.Stdin = strings.NewReader(file.String())
		out, err := cmd.CombinedOutput()
		if err != nil || json.Unmarshal(out, &events) != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return events
	}
	long, now := "review: costs, risks; "+strings.Repeat("東京 x", 30), time.Date(2027, 1, 1, 0, 0, 0, 0, time.UTC)
	first := read(now, long, time.Hour, "room", 3, "x\r\nEND:VEVENT", time.Duration(0))
	if len(first) != 2 || first[0].ID == first[1].ID {
		t.Fatalf("got %+v", first)
	}
	if e := first[0]; e.Title != long || e.Start != "2027-03-28T00:30:00+00:00" || e.End != "2027-03-28T01:30:00+00:00" {
		t.Errorf("got %+v", e)
	}
	if e := first[1]; !strings.HasSuffix(e.Title, "END:VEVENT") || e.End != "" {
		t.Errorf("got %+v", e)
	}
	if again := read(now.Add(time.Second), "new", time.Hour, long, 2*time.Hour); again[1].ID != first[0].ID || again[1].Revision <= first[0].Revision || again[0].ID == first[0].ID {
		t.Errorf("planned again as %+v, after %+v", again, first)
	}
}
