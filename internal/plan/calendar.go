package plan

import (
	"io"
	"slices"
	"time"

	ics "github.com/arran4/golang-ical"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
)

// Events returns the entries whose values are times, the earliest first.
func Events(entries []Entry) []Entry {
	events := slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return !e.IsTime() })
	slices.SortStableFunc(events, func(a, b Entry) int { return a.Start.Compare(b.Start) })
	return events
}

// WriteCalendar writes an iCalendar file with an event, in UTC, for each time among a problem's entries.
func WriteCalendar(w io.Writer, p *problem.Problem, entries []Entry, now time.Time) error {
	// A calendar takes an event with a known id only if its revision is later. Seconds serve for that with
	// no memory of earlier plans, and from here they fit the field until 2093.
	const firstRevision = 1735689600
	revision := int(max(0, now.Unix()-firstRevision))
	calendar := ics.NewCalendar()
	calendar.SetProductId("-//Parley//Plan//EN")
	for _, e := range Events(entries) {
		event := calendar.AddEvent(p.EventID(e.Name))
		event.SetDtStampTime(now)
		event.SetSequence(revision)
		if event.SetStartAt(e.Start); e.Lasts() {
			event.SetEndAt(e.End)
		}
		event.SetSummary(words.Visible(e.Name))
		event.SetDescription(words.Visible("Planned for " + e.Who()))
	}
	return calendar.SerializeTo(w, ics.WithNewLineWindows)
}
