// Package calendar reads when an iCalendar file (RFC 5545) is busy.
//
// It keeps only the lines that say when something happens, so a title, a place or an attendee cannot
// reach a result or an error. What it cannot understand is an error or counts as busy, and is never free.
package calendar

import (
	"cmp"
	"slices"
	"time"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/internal/clock"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Span is the instants from Start, before End, in seconds since 1970.
type Span struct{ Start, End int64 }

// Limits on unrolling. A step is about the work of one occurrence.
const (
	maxSteps      = 1_500_000     // for one file
	maxTotalSteps = 20 * maxSteps // for all that share a budget
)

// A Budget bounds the work on all the calendars of one problem. The zero Budget is unspent.
type Budget struct{ spent int64 }

// A Query says what to read from a file.
type Query struct {
	Window Span
	Zone   *time.Location // of floating times and dates
	Budget *Budget
	// Own has the UIDs of events that an earlier plan wrote. They are free if OwnFree is set, and otherwise
	// give a warning.
	Own     map[string]bool
	OwnFree bool
}

// An unrolling is one call of Busy.
type unrolling struct {
	window   Span
	floating clock.Offsets
	defined  map[string]*component // the file's own zones
	zones    map[string]clock.Offsets
	steps    int64
	budget   *Budget
	busy     []Span
	warnings report.Warnings
}

// Busy returns the distinct busy spans of a file that overlap the window, in order, and warnings.
// An error is a [*problem.Error] with no File.
func Busy(data []byte, q Query) ([]Span, []problem.Error, error) {
	components, err := parse(data)
	if err != nil {
		return nil, nil, err
	}
	u := &unrolling{window: q.Window, budget: q.Budget, floating: clock.Of(q.Zone), defined: map[string]*component{}, zones: map[string]clock.Offsets{}}
	var events, lists []*component
	var own *component
	for _, c := range components {
		switch c.name {
		case "VTIMEZONE":
			u.defined[c.text("TZID")] = c
		case "VEVENT":
			if q.Own[c.text("UID")] {
				if own = cmp.Or(own, c); q.OwnFree {
					continue
				}
			}
			events = append(events, c)
		case "VFREEBUSY":
			lists = append(lists, c)
		case "VAVAILABILITY":
			return nil, nil, report.Errorf(c.line, "export events or free/busy, and state working hours with the key hours", "VAVAILABILITY is not supported")
		}
	}
	if own != nil && !q.OwnFree {
		u.warnings.Addf(own.line, "to plan it again, add planned: free beside busy", "this event is from an earlier plan of the same problem, and counts as busy")
	}
	for _, s := range group(events) {
		if err := u.series(s); err != nil {
			return nil, nil, err
		}
	}
	for _, c := range lists {
		if err := u.freeBusy(c); err != nil {
			return nil, nil, err
		}
	}
	slices.SortFunc(u.busy, func(a, b Span) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	return slices.Compact(u.busy), u.warnings.List(), nil
}

func (u *unrolling) add(s Span) {
	if s.Start < s.End && s.Start < u.window.End && s.End > u.window.Start {
		u.busy = append(u.busy, s)
	}
}

func (u *unrolling) spend(steps int64, line int) error {
	if u.steps += steps; u.steps > maxSteps {
		return tooLong(line)
	}
	if u.budget.spent += steps; u.budget.spent > maxTotalSteps {
		return report.Errorf(line, "export only the time that is planned", "the calendars together take more than the limit of %d steps to unroll", maxTotalSteps)
	}
	return nil
}

func tooLong(line int) error {
	return report.Errorf(line, "correct or remove the event, or plan a shorter time", "the calendar's recurrences take more than the limit of %d steps to unroll", maxSteps)
}

func (u *unrolling) freeBusy(c *component) error {
	for _, p := range c.properties["FREEBUSY"] {
		if p.parameter("FBTYPE") == "FREE" {
			continue
		}
		for _, text := range p.values() {
			span, err := u.period(p, text, u.floating)
			if err != nil {
				return err
			}
			u.add(span)
		}
	}
	from, to := c.first("DTSTART"), c.first("DTEND")
	if from == nil || to == nil {
		return nil
	}
	covered, err := u.period(from, from.Value+"/"+to.Value, u.floating)
	if err == nil && (covered.Start > u.window.Start || covered.End < u.window.End) {
		u.warnings.Addf(from.line, "export a longer time", "the free/busy list does not cover all of the time that is planned, and the rest counts as free")
	}
	return err
}
