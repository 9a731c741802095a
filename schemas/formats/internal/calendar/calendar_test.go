package calendar

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/teambition/rrule-go"

	"github.com/parley-csp/parley/schemas/internal/clock"
	"github.com/parley-csp/parley/schemas/problem"
)

const minuteLayout = "2006-01-02T15:04Z"

var berlin, _ = clock.Load("Europe/Berlin")

func inBerlin(window Span) Query { return Query{Window: window, Zone: berlin, Budget: &Budget{}} }

func window(t testing.TB, from, to string) Span {
	start, err := time.Parse(minuteLayout, from)
	end, err2 := time.Parse(minuteLayout, to)
	if err != nil || err2 != nil {
		t.Fatal(err, err2)
	}
	return Span{start.Unix(), end.Unix()}
}

func spell(spans []Span, layout string) string {
	var words []string
	for _, s := range spans {
		words = append(words, time.Unix(s.Start, 0).UTC().Format(layout)+"/"+time.Unix(s.End, 0).UTC().Format(layout))
	}
	return strings.Join(words, " ")
}

// file has a line for each word, where _ stands for a space.
func file(words string) []byte {
	text := strings.Join(strings.Fields("BEGIN:VCALENDAR "+words+" END:VCALENDAR"), "\r\n")
	return []byte(strings.NewReplacer("New_York", "New_York", "_", " ", "{", "BEGIN:VEVENT", "}", "END:VEVENT").Replace(text))
}

func TestPublicCalendars(t *testing.T) {
	const folder = "../../../../../shared/calendars"
	table, err := os.Open(filepath.Join(folder, "busy.tsv"))
	if err != nil {
		t.Skip("the shared folder is not beside the repository")
	}
	defer table.Close()
	reader := csv.NewReader(table)
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatal(len(rows), err)
	}
	for _, row := range rows[1:] {
		data, err := os.ReadFile(filepath.Join(folder, row[0]))
		if err != nil {
			t.Fatal(err)
		}
		within := window(t, row[1], row[2])
		spans, _, err := Busy(data, inBerlin(within))
		// The table leaves out a day that starts in the window's last hour, and ends after it.
		spans = slices.DeleteFunc(spans, func(s Span) bool { return s.End > within.End })
		if got := spell(spans, minuteLayout); err != nil || got != row[3] {
			t.Errorf("%s: got %s, %v\nwant %s", row[0], got, err, row[3])
		}
	}
}

const (
	outlookZone = `BEGIN:STANDARD DTSTART:16010101T020000 TZOFFSETFROM:-0400 TZOFFSETTO:-0500 RRULE:FREQ=YEARLY;BYDAY=1SU;BYMONTH=11 END:STANDARD
		BEGIN:DAYLIGHT DTSTART:16010101T020000 TZOFFSETFROM:-0500 TZOFFSETTO:-0400 RRULE:FREQ=YEARLY;BYDAY=2SU;BYMONTH=3 END:DAYLIGHT END:VTIMEZONE `
	daily = "{ UID:a DTSTART:20270301T090000Z DURATION:PT1H RRULE:FREQ=DAILY;COUNT=3 "
)

// The window is March 2027. New York's clocks go forward on the 14th, and Berlin's on the 28th.
var cases = []struct{ name, file, want string }{
	{"floating", "{ DTSTART:20270301T090000 DTEND:20270301T100000 }", "01 08:00/01 09:00"},
	{"all day on a short day", "{ DTSTART;VALUE=DATE:20270328 }", "27 23:00/28 22:00"},
	{"all day that ends as it starts", "{ DTSTART;VALUE=DATE:20270302 DTEND;VALUE=DATE:20270302 }", "01 23:00/02 23:00"},
	{"a day on the clock", "{ DTSTART:20270327T120000 DURATION:P1D }", "27 11:00/28 10:00"},
	{"24 hours", "{ DTSTART:20270327T120000 DURATION:PT24H }", "27 11:00/28 11:00"},
	{"a skipped time", "{ DTSTART;TZID=Europe/Berlin:20270328T023000 DURATION:PT1H }", "28 01:30/28 02:30"},
	{"no length", "{ DTSTART:20270301T090000Z }", ""},
	{"reversed", "{ DTSTART:20270301T100000Z DTEND:20270301T090000Z }", "01 09:00/01 10:00"},
	{"a flight", "{ DTSTART;TZID=Europe/Berlin:20270301T100000 DTEND;TZID=America/New_York:20270301T130000 }", "01 09:00/01 18:00"},
	{"begun long before", "{ DTSTART:20260110T000000Z DURATION:P60D RRULE:FREQ=YEARLY }", "10 00:00/11 00:00"},
	{"an alarm's duration", "{ DTSTART:20270301T090000Z DURATION:PT1H BEGIN:VALARM DURATION:PT9H END:VALARM }", "01 09:00/01 10:00"},
	{"small letters", "begin:vevent dtstart;tzid=Europe/London:20270301t090000 duration:pt1h end:vevent", "01 09:00/01 10:00"},
	{"not busy", daily + "TRANSP:TRANSPARENT } { DTSTART:20270305 STATUS:CANCELLED } { DTSTART:20270306 X-MICROSOFT-CDO-BUSYSTATUS:FREE } BEGIN:VTODO DTSTART:20270307 END:VTODO", ""},
	{"tentative", "{ DTSTART:20270301T090000Z DURATION:PT1H STATUS:TENTATIVE }", "01 09:00/01 10:00"},
	{"a Windows name", "{ DTSTART;TZID=Eastern_Standard_Time:20270308T090000 DURATION:PT1H RRULE:FREQ=WEEKLY;COUNT=2 }", "08 14:00/08 15:00 15 13:00/15 14:00"},
	{"a zone of the file's own", `{ DTSTART;TZID="Customized_Time_Zone":20270308T090000 DURATION:PT1H RRULE:FREQ=WEEKLY;COUNT=2 } BEGIN:VTIMEZONE TZID:Customized_Time_Zone ` + outlookZone, "08 14:00/08 15:00 15 13:00/15 14:00"},
	{"a zone without its quotes", `BEGIN:VTIMEZONE TZID:(UTC-05:00)_Bogota\,_Lima ` + outlookZone + "{ DTSTART;TZID=(UTC-05:00)_Bogota,_Lima:20270308T090000 DURATION:PT1H }", "08 14:00/08 15:00"},
	{"a zone with a prefix", "{ DTSTART;TZID=/mozilla.org/20050126/America/New_York:20270308T090000 DURATION:PT1H }", "08 14:00/08 15:00"},
	{"until a date", "{ DTSTART:20270301T220000Z DURATION:PT1H RRULE:FREQ=DAILY;UNTIL=20270302; }", "01 22:00/01 23:00 02 22:00/02 23:00"},
	{"until an instant", "{ DTSTART;TZID=America/New_York:20270301T090000 DURATION:PT1H RRULE:FREQ=DAILY;UNTIL=20270302T135959Z }", "01 14:00/01 15:00"},
	{"a start off the rule", "{ DTSTART:20270301T090000Z DURATION:PT1H RRULE:FREQ=MONTHLY;BYDAY=-1FR }", "01 09:00/01 10:00 26 09:00/26 10:00"},
	{"last working day", "{ DTSTART:19990129T090000Z DURATION:PT1H RRULE:FREQ=MONTHLY;BYDAY=MO,_TU,WE,TH,FR;BYSETPOS=-1 }", "31 09:00/31 10:00"},
	{"plain and numbered weekdays", "{ DTSTART:20270323T090000Z DURATION:PT1H RRULE:FREQ=MONTHLY;BYDAY=TU,-1FR }", "23 09:00/23 10:00 26 09:00/26 10:00 30 09:00/30 10:00"},
	{"a position in the first week", "{ DTSTART:20270302T090000Z DURATION:PT1H RRULE:FREQ=WEEKLY;BYDAY=MO,WE,FR;BYSETPOS=2;COUNT=1 }", "02 09:00/02 10:00 03 09:00/03 10:00"},
	{"since 1604", "{ DTSTART;VALUE=DATE:16040310 RRULE:FREQ=YEARLY }", "09 23:00/10 23:00"},
	{"never", "{ DTSTART:20200101T090000Z DURATION:PT1H RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30 }", ""},
	{"never within a day", "{ DTSTART:20200101T090000Z DURATION:PT1H RRULE:FREQ=HOURLY;INTERVAL=2;BYHOUR=4 }", ""},
	{"excepted dates", daily + "EXDATE;VALUE=DATE:20270301 EXDATE;TZID=Europe/Berlin:20270303T100000 }", "02 09:00/02 10:00"},
	{"an exception at another time", daily + "EXDATE:20270301T090000Z,20270302T090000Z,20270303T100000Z }", "03 09:00/03 10:00"},
	{"an excepting rule", daily + "EXRULE:FREQ=DAILY;INTERVAL=2 }", "02 09:00/02 10:00"},
	{"a day named by its midnight", "{ DTSTART;VALUE=DATE:20270301 RRULE:FREQ=DAILY;COUNT=3 EXDATE;TZID=Tokyo_Standard_Time:20270301T000000 EXDATE:20270302T230000Z }", "01 23:00/02 23:00"},
	{"added dates", "{ DTSTART:20270301T090000Z DURATION:PT1H RDATE;VALUE=DATE:20270305 RDATE;VALUE=PERIOD:20270306T120000Z/PT2H }", "01 09:00/01 10:00 05 09:00/05 10:00 06 12:00/06 14:00"},
	{"moved out, and cancelled", daily + "} { UID:a RECURRENCE-ID:20270301T090000Z DTSTART:20270501T090000Z } { UID:a RECURRENCE-ID:20270302T090000Z STATUS:CANCELLED }", "03 09:00/03 10:00"},
	{"moved in", "{ UID:a RECURRENCE-ID:20270601T090000Z DTSTART:20270309T090000Z } { UID:a DTSTART:20270601T090000Z DURATION:PT2H RRULE:FREQ=DAILY }", "09 09:00/09 11:00"},
	{"moved twice", "{ UID:a SEQUENCE:2 RECURRENCE-ID:20270601T090000Z DTSTART:20270309T090000Z DURATION:PT1H } { UID:a SEQUENCE:1 RECURRENCE-ID:20270601T090000Z DTSTART:20270308T090000Z DURATION:PT1H }", "09 09:00/09 10:00"},
	{"one busy day in a free series", daily + "TRANSP:TRANSPARENT } { UID:a RECURRENCE-ID:20270302T090000Z DTSTART:20270302T090000Z }", "02 09:00/02 10:00"},
	{"another event's exception", "{ UID:a DTSTART:20270301T090000Z DURATION:PT1H } { UID:b RECURRENCE-ID:20270301T090000Z STATUS:CANCELLED }", "01 09:00/01 10:00"},
	{"this and future", daily + "} { UID:a RECURRENCE-ID;RANGE=THISANDFUTURE:20270302T090000Z DTSTART:20270302T140000Z DURATION:PT2H }", "01 09:00/01 10:00 02 14:00/02 16:00 03 14:00/03 16:00"},
	{"free/busy", "BEGIN:VFREEBUSY FREEBUSY:20270301T090000Z/PT1H,20270302T090000Z/20270302T110000Z FREEBUSY;FBTYPE=FREE:20270303T090000Z/PT1H FREEBUSY;FBTYPE=BUSY-TENTATIVE:20270304T090000Z/PT1H END:VFREEBUSY", "01 09:00/01 10:00 02 09:00/02 11:00 04 09:00/04 10:00"},
	{"two calendars", "{ DTSTART:20270301T090000Z DURATION:PT1H } END:VCALENDAR BEGIN:VCALENDAR { DTSTART:20270302T090000Z DURATION:PT1H }", "01 09:00/01 10:00 02 09:00/02 10:00"},
}

func march(t testing.TB) Span { return window(t, "2027-03-01T00:00Z", "2027-04-01T00:00Z") }

func TestBusy(t *testing.T) {
	for _, c := range cases {
		for _, ending := range []string{"\r\n", "\n", "\r", "\r\r\n"} {
			spans, _, err := Busy([]byte(strings.ReplaceAll(string(file(c.file)), "\r\n", ending)), inBerlin(march(t)))
			if got := spell(spans, "02 15:04"); err != nil || got != c.want {
				t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
				break
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	const event = "{ SUMMARY:merger DTSTART:20270301T090000Z DURATION:PT1H "
	for _, c := range []struct {
		file string
		line int
		want string
	}{
		{event + "RRULE:FREQ=SECONDLY }", 6, "limit of"},
		{event + "RRULE:FREQ=SECONDLY;BYMONTH=2;BYMONTHDAY=30 }", 6, "limit of"},
		{"{ DTSTART:00010101T000000Z DURATION:PT1S RRULE:FREQ=MINUTELY;COUNT=2000000000 }", 5, "limit of"},
		{event + strings.Repeat("RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30 ", 500) + "}", 0, "limit of"},
		{event + "RRULE:FREQ=SECONDLY;BYSETPOS=2 }", 6, "need a FREQ"},
		{event + "RRULE:FREQ=HOURLY;BYHOUR=25 }", 6, "byhour"},
		{event + "RRULE:FREQ=MONTHLY;BYDAY=53MO }", 6, "more weeks"},
		{event + "RRULE:FREQ=YEARLY;RSCALE=CHINESE }", 6, "RSCALE"},
		{event + "RRULE:FREQ=SOMETIMES }", 6, "cannot be used"},
		{event + "EXDATE:merger }", 6, "not a date"},
		{event + "DTSTART:20270302T090000Z }", 6, "another DTSTART"},
		{event + event + "} }", 6, "before that of line 2"},
		{event, 6, "does not match"},
		{"{ SUMMARY:merger }", 2, "no DTSTART"},
		{"{ DTSTART:20270230T090000Z }", 3, "not a date"},
		{"{ DTSTART;merger }", 3, "malformed"},
		{"{ DTSTART:20270301 DURATION:PT }", 4, "not a duration"},
		{"{ DTSTART;TZID=Mars/Olympus:20270301T090000 }", 3, "is unknown"},
		{"{ DTSTART;TZID=Local:20270301T090000 }", 3, "is unknown"},
		{"BEGIN:VAVAILABILITY END:VAVAILABILITY", 2, "not supported"},
		{"END:VCALENDAR BEGIN:VCALENDAR BEGIN:VCALENDAR", 4, "before that of line 3"},
	} {
		_, _, err := Busy(file(c.file), inBerlin(march(t)))
		fault, ok := errors.AsType[*problem.Error](err)
		if !ok || c.line != 0 && fault.Line != c.line || !strings.Contains(fault.Cause, c.want) || strings.Contains(err.Error(), "merger") {
			t.Errorf("%.90s: got %v; want %q at line %d", c.file, err, c.want, c.line)
		}
	}
}

func TestAFileThatIsCutShortIsNeverFree(t *testing.T) {
	whole := file(daily + "}")
	for n := range whole {
		if spans, _, err := Busy(whole[:n], inBerlin(march(t))); err == nil {
			t.Errorf("%d bytes gave %v", n, spans)
		}
	}
}

func TestFreeBusyThatEndsEarlyWarns(t *testing.T) {
	for end, want := range map[string]int{"20270315": 1, "20270401": 0} {
		_, warnings, err := Busy(file("BEGIN:VFREEBUSY DTSTART:20270101T000000Z DTEND:"+end+"T000000Z END:VFREEBUSY"), inBerlin(march(t)))
		if err != nil || len(warnings) != want {
			t.Errorf("until %s: %v, %v", end, warnings, err)
		}
	}
}

func TestYearsOfOrdinarySeriesFitTheLimit(t *testing.T) {
	var events strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&events, "{ DTSTART;TZID=Europe/Berlin:%d0131T090000 DURATION:PT1H RRULE:FREQ=%s } ", 1950+i%70, []string{"YEARLY", "MONTHLY", "WEEKLY", "DAILY"}[i%4])
	}
	if spans, _, err := Busy(file(events.String()), inBerlin(march(t))); err != nil || len(spans) != 31 {
		t.Errorf("%d spans, %v", len(spans), err)
	}
}

// The library, left to run from the start, is the oracle for skipping ahead and for thinning out.
func TestShortcutsKeepEveryOccurrence(t *testing.T) {
	g, within := rand.New(rand.NewPCG(1, 2)), march(t)
	pick := func(choices ...string) string { return choices[g.IntN(len(choices))] }
	for range 300 {
		frequency, years := pick("YEARLY", "MONTHLY", "WEEKLY", "DAILY", "HOURLY", "MINUTELY"), 9
		rule := "FREQ=" + frequency + pick("", ";INTERVAL=7", ";INTERVAL=11") + pick("", ";BYDAY=MO,SU", ";BYMONTHDAY=-1,3", ";BYMONTH=3,4") + pick("", ";BYHOUR=3,9") + pick("", ";WKST=SU") + pick("", "", ";COUNT=400")
		if frequency == "HOURLY" || frequency == "MINUTELY" {
			years = 0
		}
		start := time.Unix(within.Start-g.Int64N(int64(10+365*years)*clock.Day), 0).UTC().Truncate(time.Minute)
		oracle, err := rrule.StrToRRule(rule + ";DTSTART=" + start.Format(rrule.DateTimeFormat))
		if err != nil {
			t.Fatal(err)
		}
		var want []Span
		for _, at := range oracle.Between(time.Unix(within.Start, 0), time.Unix(within.End-1, 0), true) {
			want = append(want, Span{at.Unix(), at.Unix() + 1})
		}
		got, _, err := Busy(file("{ DURATION:PT1S DTSTART:"+start.Format(rrule.DateTimeFormat)+" RRULE:"+rule+" }"), inBerlin(within))
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("%s from %v: got %d spans, %v; want %d", rule, start, len(got), err, len(want))
		}
	}
}

func FuzzBusy(f *testing.F) {
	for _, c := range cases {
		f.Add(file(c.file))
	}
	within := march(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		spans, _, err := Busy(data, inBerlin(within))
		if _, isFault := errors.AsType[*problem.Error](err); err != nil && !isFault {
			t.Fatal(err)
		}
		for _, s := range spans {
			if s.Start >= s.End || s.Start >= within.End || s.End <= within.Start {
				t.Fatal(s)
			}
		}
	})
}
