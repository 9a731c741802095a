package e2e_test

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

func (s *shell) read(name string) string {
	text, err := os.ReadFile(filepath.Join(s.dir, name))
	if err != nil {
		s.Fatal(err)
	}
	return string(text)
}

func TestTwelveMeetingsShowTimesAndNoTitles(t *testing.T) {
	s := newShell(t)
	if lines := strings.Count(page(t, "examples/calendars.yaml"), "\n"); lines >= 60 {
		t.Errorf("the example has %d lines", lines)
	}
	var private []string
	paths, _ := filepath.Glob(filepath.Join(root, "examples/calendars/*.ics"))
	for _, path := range paths {
		text := page(t, "examples/calendars/"+filepath.Base(path))
		for _, m := range regexp.MustCompile(`(?m)^(?:SUMMARY:|LOCATION:|UID:|ATTENDEE;CN=)([^:\r]+)(?::mailto:([^\r]+))?`).FindAllStringSubmatch(text, -1) {
			private = append(private, slices.DeleteFunc(m[1:], func(text string) bool { return len(text) < 8 })...)
		}
	}
	if len(private) < 20 {
		t.Fatalf("the calendars have only %q to keep", private)
	}
	const zstdMark = "\x28\xb5\x2f\xfd"
	minutes := regexp.MustCompile(`[^\w.]30[01]\d{5}\b`)
	for _, algorithm := range []string{"auto", "central"} { // the second ships whole parts
		result, printed := s.result(0, "solve", example("calendars"), "--algo", algorithm, "--plan", "plan.json")
		if len(result.Assignment) != 12 || s.read("plan.json") != printed {
			t.Errorf("got %s, and wrote %s", printed, s.read("plan.json"))
		}
		s.run(0, "check", example("calendars"), "plan.json")
		s.says(0, "audit latest", ": passed")
		for _, line := range []string{"log latest", "log latest --json", "leak latest --facts", "leak latest --facts --json", "replay latest --json", "convert " + example("calendars")} {
			if text := s.run(0, strings.Fields(line)...); !strings.Contains(text, ":00+01:00") || minutes.MatchString(text) {
				t.Errorf("%s with %s shows no time, or one as %q", line, algorithm, minutes.FindString(text))
			} else {
				printed += text
			}
		}
		s.run(0, "export", "latest", "-o", "run.parley")
		_, packed, _ := strings.Cut(s.read("run.parley"), zstdMark)
		unpacker, err := zstd.NewReader(strings.NewReader(zstdMark + packed))
		if err != nil {
			t.Fatal(err)
		}
		stored, _ := io.ReadAll(unpacker) // it stops at the checksum that follows
		if unpacker.Close(); !bytes.Contains(stored, []byte("kickoff")) {
			t.Fatal("the recording was not read in clear")
		}
		stored = append(stored, printed...)
		for _, text := range append(private, ".ics") {
			if bytes.Contains(stored, []byte(text)) {
				t.Errorf("a run of %s has %q", algorithm, text)
			}
		}
	}
}

const oneMeeting = `name: visit
agents:
  acme:
    busy: acme.ics
    variables:
      visit: {from: 2027-01-04T09:00, to: 2027-01-04T11:00, every: 1h, zone: Europe/Berlin, lasts: 1h, exclude: [2027-01-04T10:00]}
`

func TestAPlanInACalendarIsPlannedAgain(t *testing.T) {
	s := newShell(t)
	s.write("p.yaml", oneMeeting)
	s.write("acme.ics", "BEGIN:VCALENDAR\nEND:VCALENDAR\n")
	s.says(0, "solve p.yaml --bus sim --plan plan.ICS --plan plan.csv", "2027-01-04T09:00:00+01:00  Mon 4 Jan 09:00-10:00 CET")
	if got, want := s.read("plan.csv"), "agent,variable,value,end\nacme,visit,2027-01-04T09:00:00+01:00,2027-01-04T10:00:00+01:00\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	s.says(0, "check p.yaml "+s.write("a.json", `{"visit": "2027-01-04T08:00Z"}`)+" "+s.write("b.json", `{"visit": "2027-01-04T03:00:00-05:00"}`), "is a solution")

	first := s.read("plan.ICS")
	s.write("acme.ics", first)
	s.says(3, "solve p.yaml --bus sim --plan plan.ICS", "acme.ics:4:", "planned: free", `visit cannot be "2027-01-04T09:00:00+01:00"`, "plan.ICS was not written")
	if s.read("plan.ICS") != first {
		t.Error("a run with no plan changed the file")
	}
	s.write("p.yaml", strings.Replace(oneMeeting, "exclude: [2027-01-04T10:00]", "exclude: [2027-01-04T09:00]", 1)+"    planned: free\n")
	s.run(0, "solve", "p.yaml", "--bus", "sim", "--plan", "plan.ICS")
	if id, again := regexp.MustCompile(`UID:.+`).FindString(first), s.read("plan.ICS"); id == "" || !strings.Contains(again, id) || !strings.Contains(again, "DTSTART:20270104T090000Z") {
		t.Errorf("the event with %s did not move:\n%s", id, again)
	}
	s.write("p.yaml", oneMeeting+"    planned: free\n")
	s.run(0, "solve", "p.yaml", "--bus", "sim")
	s.write("p.yaml", strings.Replace(oneMeeting, "name: visit", "name: another", 1)+"    planned: free\n")
	s.run(3, "solve", "p.yaml", "--bus", "sim")
}

func TestABadPlanFileStopsTheRunBeforeItStarts(t *testing.T) {
	s := newShell(t)
	s.write("p.yaml", oneMeeting)
	s.write("acme.ics", "BEGIN:VCALENDAR\nEND:VCALENDAR\n")
	s.write("p.json", `{"agents": {"a": {"variables": {"s[ann][mon]": [1], "s[ann][tue]": [2], "s[bob][mon]": [3], "x": [4]}}}}`)
	if err := os.Mkdir(filepath.Join(s.dir, "folder.csv"), fs.ModePerm); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]string{
		"solve p.yaml --plan plan.xlsx":       "ends in .csv, .ics or .json",
		"solve p.yaml --plan=":                "ends in .csv, .ics or .json",
		"solve p.yaml --plan gone/plan.csv":   "cannot write gone/plan.csv",
		"solve p.yaml --plan p.yaml/plan.csv": "cannot write",
		"solve p.yaml --plan folder.csv":      "is a folder",
		"solve p.yaml --plan ./acme.ics":      "would replace acme.ics",
		"solve p.json --plan p.json":          "would replace p.json",
		"solve p.json --plan plan.ics":        "no domain of times",
		"agent nowhere --plan plan.txt":       "ends in .csv, .ics or .json",
	} {
		s.says(2, line, want)
	}
	if _, err := os.Stat(filepath.Join(s.dir, ".parley")); err == nil {
		t.Error("a run was recorded")
	}
	if text := s.run(0, "solve", "p.json", "--bus", "sim"); !strings.Contains(text, "AGENT  s    mon  tue\na      ann  1    2\n       bob  3\n\nAGENT  VARIABLE  VALUE\na      x         4\n") {
		t.Errorf("no grid in:\n%s", text)
	}
}
