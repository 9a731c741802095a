package report

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/parley-csp/parley/internal/plan"
)

// A calendar has a row for each week in which something starts.
type calendar struct {
	Zone    string
	Partial bool // an event may have more parties than it names
	Weeks   [][]day
}

type day struct {
	Date   string
	Events []event
}

type event struct{ Name, Hours, Parties string }

// newCalendar takes events from the earliest on, and shows all of them in the zone of the first.
func newCalendar(events []plan.Entry, partial bool) *calendar {
	const week, workingWeek = 7, 5
	if len(events) == 0 {
		return nil
	}
	zone := events[0].Start.Location()
	c := &calendar{Zone: zone.String(), Partial: partial}
	var mondays []time.Time
	days := workingWeek
	for _, e := range events {
		start := e.Start.In(zone)
		weekday := (int(start.Weekday()) + week - 1) % week
		// Dates are counted in UTC, where every day has a midnight.
		monday := time.Date(start.Year(), start.Month(), start.Day()-weekday, 0, 0, 0, 0, time.UTC)
		row, known := slices.BinarySearchFunc(mondays, monday, time.Time.Compare)
		if !known {
			mondays, c.Weeks = slices.Insert(mondays, row, monday), slices.Insert(c.Weeks, row, make([]day, week))
			for i := range week {
				c.Weeks[row][i].Date = monday.AddDate(0, 0, i).Format("Mon 2 Jan 2006")
			}
		}
		if weekday >= workingWeek {
			days = week
		}
		on := &c.Weeks[row][weekday]
		on.Events = append(on.Events, event{tidy(e.Name, longestName), hours(start, e.End.In(zone)), tidy(listed(e.Parties, strings.Clone), longestText)})
	}
	for i := range c.Weeks {
		c.Weeks[i] = c.Weeks[i][:days]
	}
	return c
}

// hours gives the end's date if that is another, and the zone near a change of the clocks, when an hour may come twice.
func hours(start, end time.Time) string {
	clock := func(t time.Time) string {
		const near = 3 * time.Hour
		_, before := t.Add(-near).Zone()
		if _, after := t.Add(near).Zone(); before != after {
			return t.Format("15:04 MST")
		}
		return t.Format("15:04")
	}
	switch {
	case !end.After(start):
		return clock(start)
	case start.Format(time.DateOnly) != end.Format(time.DateOnly):
		return clock(start) + " to " + end.Format("Mon 2 Jan ") + clock(end)
	default:
		return clock(start) + "–" + clock(end)
	}
}

const shortTime = "Mon 2 Jan 15:04"

// spelledTime matches a value in RFC 3339, with the bracket before it if it is part of a variable's name.
var spelledTime = regexp.MustCompile(`[\["]?\b\d{4}-\d\d-\d\dT\d\d:\d\d:00(?:Z|[-+]\d\d:\d\d)"?`)

// withShortTimes makes a sentence that names many times readable. The message's fields still have them in full.
func withShortTimes(sentence string) string {
	if !strings.Contains(sentence, ":00") {
		return sentence
	}
	return spelledTime.ReplaceAllStringFunc(sentence, func(text string) string {
		t, err := time.Parse(time.RFC3339, strings.Trim(text, `"`))
		if err != nil || strings.Count(text, `"`) == 1 {
			return text
		}
		return t.Format(shortTime)
	})
}
