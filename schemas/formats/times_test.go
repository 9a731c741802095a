package formats_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// free lists the times that the first variable may take, as day and time in its zone.
func free(p *problem.Problem) string {
	var times []string
	x := p.Variables[0]
	for _, v := range p.Split()[x.Owner].Allowed[0] {
		at, _ := x.Domain.Time(x.Domain.At(v))
		times = append(times, at.Format("2T15:04"))
	}
	return strings.Join(times, " ")
}

// sameWhenWritten checks that a file that Parley writes gives each agent the very same part, as a deployment needs.
func sameWhenWritten(t *testing.T, p *problem.Problem) (written string) {
	t.Helper()
	for _, format := range []formats.Format{formats.JSON, formats.YAML} {
		var text strings.Builder
		if err := formats.Write(&text, p, format); err != nil {
			t.Fatal(err)
		}
		again, _ := read(t, text.String(), none)
		same := func(a, b *problem.Part) bool { return bytes.Equal(wire.EncodePart(a), wire.EncodePart(b)) }
		if !slices.EqualFunc(p.Split(), again.Split(), same) || !slices.EqualFunc(p.Variables, again.Variables, func(x, y problem.Variable) bool { return x.Lasts == y.Lasts }) {
			t.Errorf("the problem changed when written as:\n%s", &text)
		}
		written = text.String()
	}
	return written
}

func oneTime(declaration, more string) string {
	return "agents:\n  a:\n    variables:\n      m: " + declaration + "\n    " + more + "\n"
}

// Berlin's clocks go forward on Sunday 28 March 2027, and back on 31 October. New York's go forward on 14 March.
func TestDomainsOfTimes(t *testing.T) {
	const berlin = ", zone: Europe/Berlin}"
	for declaration, want := range map[string]string{
		"{from: 2027-01-04T08:00, to: 2027-01-04T09:30, every: 30m" + berlin:                                      "4T08:00 4T08:30 4T09:00",
		"{domain: {from: 2027-01-04T07:00Z, to: '2027-01-04 04:00:00-05:00', every: 1h" + berlin + ", lasts: 9h}": "4T08:00 4T09:00",
		"{from: 2027-01-04T08:00+05:30, to: 2027-01-04T10:00, every: 1h15m}":                                      "4T08:00 4T09:15",
		"{from: 2027-03-28T01:00, to: 2027-03-28T04:30, every: 1h" + berlin:                                       "28T01:00 28T03:00 28T04:00",
		"{from: 2027-10-31T01:00, to: 2027-10-31T03:00, every: 1h" + berlin:                                       "31T01:00 31T02:00 31T02:00",
		"{from: 2027-03-27T09:00, to: 2027-03-30, every: 1d" + berlin:                                             "27T09:00 28T09:00 29T09:00",
		"{from: 2027-03-27T09:00, to: 2027-03-29, every: 24h" + berlin:                                            "27T09:00 28T10:00",
		"{from: 2027-03-26, to: 2027-03-30, every: 1d, days: mon..fri" + berlin:                                   "26T00:00 29T00:00",
		"{from: 2027-03-26, to: 2027-03-30, every: 2h, days: Mon-Friday, hours: 9:00-12:00" + berlin:              "26T09:00 26T11:00 29T09:00 29T11:00",
		"{from: 2027-03-26T09:10, to: 2027-03-27, every: 45m, hours: [09:00..11:00, 13:00..14:00]" + berlin:       "26T09:45 26T10:30 26T13:00 26T13:45",
		"{from: 2027-03-26, to: 2027-03-27, every: 1h, hours: 09:00..12:00, lasts: 90m" + berlin:                  "26T09:00 26T10:00",
		"{from: 2027-03-27, to: 2027-03-29, every: 4h, hours: 22:00..06:00, days: [fri]" + berlin:                 "27T02:00",
		"{times: [2027-01-06, 2027-01-05T09:00..10:00, 2027-01-04T12:00Z], every: 30m" + berlin:                   "4T13:00 5T09:00 5T09:30 6T00:00",
		"{from: 2027-01-04T08:00, to: 2027-01-04T08:03, every: 1m, exclude: [2027-01-04T07:01Z]" + berlin:         "4T08:00 4T08:02",
	} {
		p, warnings := read(t, oneTime(declaration, ""), none)
		if got := free(p); got != want || len(warnings) > 0 {
			t.Errorf("%s: got %s, %v; want %s", declaration, got, warnings, want)
		}
		sameWhenWritten(t, p)
	}
}

const (
	slots     = "domains: {slots: {from: 2027-03-12, to: 2027-03-16, every: 2h, hours: 10:00..18:00, days: mon..fri, zone: Europe/Berlin}}\n"
	friday    = "12T10:00 12T12:00 12T14:00 12T16:00"
	monday    = "15T10:00 15T12:00 15T14:00 15T16:00"
	calendarA = "BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Caf\xe9\nDTSTART:20270312T130000\nDTEND:20270312T140000\nEND:VEVENT\nEND:VCALENDAR\n"
)

func TestRestrictionsOnTimes(t *testing.T) {
	dir := t.TempDir()
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune("BEGIN:VCALENDAR\r\nBEGIN:VEVENT\r\nDTSTART;VALUE=DATE:20270315\r\nEND:VEVENT\r\nEND:VCALENDAR")) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, data := range map[string]string{"a.ics": calendarA, "b.ics": string(wide), "cut.ics": calendarA[:60]} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct{ keys, agent, want string }{
		{"busy: a.ics", "", friday + " " + monday},
		{"busy: a.ics, lasts: 1h", "", friday + " " + monday},
		{"busy: [a.ics, b.ics], lasts: 61m", "", "12T10:00 12T14:00 12T16:00"},
		{"busy: a.ics, lasts: 2h", "busy: b.ics", "12T10:00 12T14:00 12T16:00"},
		{"busy: a.ics, lasts: 1h", "zone: Europe/London", "12T10:00 12T12:00 12T16:00 " + monday},
		{"hours: 09:00..17:00, lasts: 1h", "zone: America/New_York", "12T16:00 15T14:00 15T16:00"},
		{"lasts: 1h", "days: sat..mon", monday},
		{"exclude: [2027-03-15]", "", friday},
		{"exclude: [2027-03-01..2027-03-12]", "", monday},
		{"exclude: [2027-03-12T10:30..16:00, 2027-03-15T12:00..2027-03-15]", "", "12T10:00 12T16:00 15T10:00"},
		{"lasts: 1h, exclude: [2027-03-12T10:30..16:00, 2027-03-15T12:00..2027-03-15]", "", "12T16:00 15T10:00"},
		{"", `constraints: ['weekday(m) != "Friday"']`, monday},
		{"", `constraints: ['weekday(m) <= "wed" and hour(m) < 12']`, "15T10:00"},
		{"", `constraints: ['date(m) in ["2027-03-12"]']`, friday},
		{"lasts: 90m", `constraints: ['time(end(m)) <= "13:00"']`, "12T10:00 15T10:00"},
		{"", `constraints: ['hour(m, "America/New_York") == 9']`, "15T14:00"},
		{"", "zone: America/New_York\n    constraints: ['hour(m) == 10 or m == \"2027-03-15T09:00\"']", "12T16:00 15T14:00"},
		{"", `constraints: ['"2027-03-12T13:00Z" <= m < "2027-03-13"']`, "12T14:00 12T16:00"},
		{"", `constraints: ['abs(m - "2027-03-15T13:00") <= 60']`, "15T12:00 15T14:00"},
		{"", `constraints: ['m == "2027-03-15T11:00" + 60']`, "15T12:00"},
		{"", `constraints: [{scope: [m], allowed: [2027-03-15T12:00, '2027-03-12T09:00:00Z']}]`, "12T10:00 15T12:00"},
		{"", `constraints: [{no_overlap: [m, '"2027-03-12T09:00"'], lengths: [60, 2000]}]`, monday},
	} {
		p, warnings := read(t, slots+oneTime("{domain: slots, "+c.keys+"}", c.agent), formats.Options{Folder: dir})
		if got := free(p); got != c.want || len(warnings) > 0 {
			t.Errorf("%s, %s: got %s, %v; want %s", c.keys, c.agent, got, warnings, c.want)
		}
		sameWhenWritten(t, p)
	}
	refused(t, slots+oneTime("slots", "busy: cut.ics"), formats.Options{Folder: dir}, filepath.Join(dir, "cut.ics")+":2:", "cut short")
	refused(t, slots+oneTime("slots", "busy: ../a.ics"), formats.Options{Folder: dir}, "f:6:", "outside the problem's folder")
}

func TestTheCalendarsInTheDocsAndExamples(t *testing.T) {
	page, err := os.ReadFile("../../docs/calendars.md")
	example, err2 := os.ReadFile("../../examples/calendars.yaml")
	if err != nil || err2 != nil {
		t.Fatal(err, err2)
	}
	_, shown, _ := strings.Cut(string(page), "```yaml\n")
	shown, _, _ = strings.Cut(shown, "```")
	const array = `domains: {slots: {from: 2027-03-15, to: 2027-03-17, every: 1h, hours: 10:00..14:00, zone: Europe/Berlin}}
tables: {visits: [{host: acme, minutes: 90}, {host: globex, minutes: 60}]}
agents:
  auditor:
    variables:
      visit[v.host]: {for: v in visits, domain: slots, lasts: v.minutes, busy: calendars/acme.ics}
    constraints: [no_overlap: visit]
    costs: ['visit["acme"] - "2027-03-15"', {prefer: 'hour(visit["globex"]) < 12', weight: 2.5}, {scope: ['visit[acme]'], table: [[2027-03-16T10:00, 7]]}]`
	for text, want := range map[string]string{shown: "4T10:00 4T10:30", string(example): "8T10:00 8T10:30", array: "16T10:00 16T11:00 16T12:00"} {
		p, warnings := read(t, text, formats.Options{Folder: "../../examples"})
		if got := free(p); !strings.HasPrefix(got, want) || len(warnings) > 0 {
			t.Errorf("got %.60s, %v; want %s for:\n%s", got, warnings, want, text)
		}
		sameWhenWritten(t, p)
	}
}

const twoTimes = slots + `agents:
  a:
    variables:
      m: {domain: slots, lasts: 150m}
      n: {domain: slots, lasts: 30m}
      tokyo: {times: [2027-03-12T18:00], zone: Asia/Tokyo}
      label: ["2027-03-12"]
constraints:
  - `

func TestConstraintsOnTimesAreSpelledAsTimes(t *testing.T) {
	for stated, want := range map[string]string{
		`weekday(m) != "fri" or time(n + 30) < "12:30"`:                    "",
		`date(m) + 1 <= date(n) or date(m) == "2027-03-15"`:                "",
		`label == "2027-03-12" and m - n <= 90`:                            "",
		`hour(m, "Asia/Tokyo") < 20`:                                       `hour(m, "+09:00") < 20`,
		`end(m) <= n`:                                                      "m + 150 <= n",
		`m >= "2027-03-12T12:00" or tokyo < "2027-03-12T9:00"`:             `m >= "2027-03-12T12:00:00+01:00" or tokyo < "2027-03-12T09:00:00+09:00"`,
		`no_overlap: [m, n]`:                                               "{no_overlap: [m, n], lengths: [150, 30]}",
		`{scope: [m, label], forbidden: [[2027-03-12T10:00, 2027-03-12]]}`: "{scope: [m, label], forbidden: [['2027-03-12T10:00:00+01:00', '2027-03-12']]}",
	} {
		p, _ := read(t, twoTimes+stated, none)
		if want == "" {
			want = stated
		}
		if got := formats.Spell(p, 0); got != want {
			t.Errorf("%s: got %s, want %s", stated, got, want)
		}
		sameWhenWritten(t, p)
	}
}

func TestFunctionsOfTimesAgreeWithTheClock(t *testing.T) {
	g := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"Europe/Berlin", "America/Santiago", "Australia/Lord_Howe", "Asia/Kathmandu", "Africa/Casablanca", "Pacific/Kiritimati"} {
		zone, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		p, _ := read(t, `agents: {a: {variables: {m: {from: 2036-06-01, to: 2039-01-01, every: 7h30m, zone: `+name+`}, w: 0..6, h: 0..23, c: 0..1439, d: 0..30000}}}
constraints: ['(weekday(m), hour(m), time(m), date(m)) == (w, h, c, d)']`, none)
		d := p.Variables[0].Domain
		for range 200 {
			v := d.At(g.Int32N(int32(d.Len())))
			at := time.Unix(v.Int()*60, 0).In(zone)
			day := time.Date(at.Year(), at.Month(), at.Day(), 0, 0, 0, 0, time.UTC).Unix() / 86400
			number := func(n int) problem.Value { return problem.Int(int64(n)) }
			plan := problem.Assignment{"m": v, "w": number(int(at.Weekday()+6) % 7), "h": number(at.Hour()), "c": number(60*at.Hour() + at.Minute()), "d": problem.Int(day)}
			if faults := p.Check(plan); faults != nil {
				t.Fatalf("%v: %v", at, faults)
			}
		}
		if written := sameWhenWritten(t, p); !strings.Contains(written, "weekday(m) == w") {
			t.Errorf("%s lost its functions:\n%s", name, written)
		}
	}
}

func TestMistakesAboutTimes(t *testing.T) {
	const week = "from: 2027-01-04, to: 2027-01-09, every: 1h"
	for declaration, want := range map[string]string{
		"{" + week + "}":                                               "in which zone",
		"{" + week + ", zone: Berlin}":                                 "unknown",
		"{" + week + ", zone: UTC, hours: 9..17}":                      "hours cannot be",
		"{" + week + ", zone: UTC, days: []}":                          "days must have",
		"{" + week + ", zone: UTC, days: weekdays}":                    "days cannot be",
		"{" + week + ", zone: UTC, lasts: 1.5h}":                       "like 30m",
		"{" + week + ", zone: UTC, last: 1h}":                          `did you mean "lasts"`,
		"{" + week + ", zone: UTC, exclude: [2027-01-04T08:20]}":       "such as 2027-01-04T08:00:00Z",
		"{" + week + ", zone: UTC, exclude: [2027-01-05..2027-01-04]}": "earlier time first",
		"{" + week + ", zone: UTC, exclude: [04.01.2027]}":             "is not a time",
		"{from: 2027-01-04, every: 1h, zone: UTC}":                     "from and to",
		"{from: 2027-01-04, to: 2027-01-09, zone: UTC}":                "how far apart",
		"{from: 2027-01-04, to: 2027-01-04, every: 1h, zone: UTC}":     "earlier time first",
		"{from: 2027-02-30, to: 2027-03-09, every: 1h, zone: UTC}":     "no date 2027-02-30",
		"{from: 2027-01-04, to: 2027-01-09, every: 0m, zone: UTC}":     "every must be",
		"{from: 2027-01-04, to: 2999-01-01, every: 1m, zone: UTC}":     "limit of",
		"{times: [0001-01-01], zone: UTC}":                             "outside the years",
		"{times: [2027-03-28T02:30], zone: Europe/Berlin}":             "skip 2027-03-28T02:30",
		"{times: [2027-10-31T02:30], zone: Europe/Berlin}":             "repeat 2027-10-31T02:30",
		"{times: [2027-01-04T08:00:30], zone: UTC}":                    "whole minute",
		"{domain: 1..3, busy: a.ics}":                                  "are not times",
	} {
		refused(t, oneTime(declaration, ""), none, "f:4:", want)
	}
	refused(t, oneTime("1..3", "days: mon"), none, "f:3:", "no variable of times")
	for stated, want := range map[string]string{
		`m != "fri"`:                       "weekday(x)",
		`m != "2027-03-12"`:                "date(x) for the whole day",
		`weekday(m) != "fry"`:              "not a day of the week",
		`hour(m) == "12:00"`:               "with a number",
		`time(m) < "noon"`:                 "not a time of day",
		`date(m) < "2027-03-12T10:00"`:     "not a date",
		`hour(m - n) < 3`:                  "not a time",
		`hour(m, "Mars") < 3`:              "unknown",
		`hour(max(m, tokyo)) < 3`:          "different zones",
		`max(m, tokyo) < "2027-03-13"`:     "different zones",
		`end(tokyo) < m`:                   "how long it lasts",
		`no_overlap: [m, tokyo]`:           "how long it lasts",
		`hour(m + 99999999 * hour(n)) < 3`: "too many changes",
	} {
		refused(t, twoTimes+stated, none, "f:10:", want)
	}
	for stated, want := range map[string]string{`m != "2027-03-12T10:20"`: "such as 2027-03-12T10:00:00+01:00", "time(m) < 12": `"12:00"`} {
		_, warnings := read(t, twoTimes+stated, none)
		warned(t, warnings, "f:10:", want)
	}
}

func FuzzTimes(f *testing.F) {
	f.Add("{from: 2027-03-26T09:10, to: 2027-03-29, every: 45m, hours: [09:00..11:00], days: fri..mon, zone: Europe/Berlin, lasts: 1h, exclude: [2027-03-27]}", `time(end(m)) < "10:00"`)
	f.Add("{times: [2027-01-06, 2027-01-05T09:00..10:00+01:00], every: 30m, zone: '+02:00'}", `weekday(m - 5, "UTC") in ["mon"] or date(m) > "2027-01-05" or m - "2027-01-05" > hour(m)`)
	f.Fuzz(func(t *testing.T, declaration, expression string) {
		text := oneTime(declaration, fmt.Sprintf("constraints: [%q]", expression))
		if p, _, err := formats.Read(strings.NewReader(text), "f", none); err == nil && p.HasTimes() && p.Variables[0].Domain.Len() < 1000 {
			sameWhenWritten(t, p)
		}
	})
}
