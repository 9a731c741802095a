package native

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/parley-csp/parley/schemas/formats/internal/calendar"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/internal/clock"
)

type span = calendar.Span

// merged sorts spans, and joins those that overlap or touch.
func merged(spans []span) (joined []span) {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.Start, b.Start) })
	for _, s := range spans {
		if last := len(joined) - 1; last >= 0 && s.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, s.End)
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

// after returns the merged spans that end after an instant.
func after(spans []span, instant int64) []span {
	return spans[sort.Search(len(spans), func(i int) bool { return spans[i].End > instant }):]
}

func contains(spans []span, s span) bool {
	rest := after(spans, s.Start)
	return len(rest) > 0 && rest[0].Start <= s.Start && s.End <= rest[0].End
}

func overlaps(spans []span, s span) bool {
	rest := after(spans, s.Start)
	return len(rest) > 0 && rest[0].Start < s.End
}

// An opening is working hours and days in a zone.
type opening struct {
	zone  *time.Location
	hours []span // in seconds after midnight, or nil for the whole day
	days  [7]bool
}

var weekdays = []string{"mon", "tue", "wed", "thu", "fri", "sat", "sun"}

// weekdayNumber takes fri, Fri or Friday, and counts from 0 for Monday.
func weekdayNumber(text string) (int64, bool) {
	for day := range int64(len(weekdays)) {
		if strings.EqualFold(text, weekdays[day]) || strings.EqualFold(text, time.Weekday((day+1)%7).String()) {
			return day, true
		}
	}
	return 0, false
}

// ranges calls read with the ends of each item under a key, which holds one item or a list.
func ranges(n *node, key, example string, read func(from, to string) bool) error {
	const most = 48
	items := oneOrMore(n)
	if len(items) == 0 || len(items) > most {
		return report.Errorf(n.Line, "write it like "+example, "%s must have 1 to %d items", key, most)
	}
	for _, item := range items {
		from, to, isRange := strings.Cut(strings.Replace(item.Value, "-", "..", 1), "..")
		if !isRange {
			to = from
		}
		if !read(strings.TrimSpace(from), strings.TrimSpace(to)) {
			return report.Errorf(item.Line, "write it like "+example, "%s cannot be %s", key, yamltree.Describe(item))
		}
	}
	return nil
}

func oneOrMore(n *node) []*node {
	if yamltree.IsList(n) {
		return n.Content
	}
	return []*node{n}
}

// readOpening returns nil for a map with neither hours nor days.
func readOpening(n *node, zone *time.Location) (*opening, error) {
	hours, days := yamltree.Get(n, "hours"), yamltree.Get(n, "days")
	if hours == nil && days == nil {
		return nil, nil
	}
	o := &opening{zone: zone}
	var hoursErr, daysErr error
	if hours != nil {
		hoursErr = ranges(hours, "hours", "hours: 09:00..17:00, or [09:00..12:00, 13:00..17:00]", func(from, to string) bool {
			start, ok := clock.TimeOfDay(from)
			end, alsoOK := clock.TimeOfDay(to)
			if end < start { // a night, which belongs to the day on which it starts
				end += clock.Day
			}
			o.hours = append(o.hours, span{Start: start, End: end})
			return ok && alsoOK && start < end && start < clock.Day
		})
	}
	if days == nil {
		o.days = [7]bool{true, true, true, true, true, true, true}
	} else {
		daysErr = ranges(days, "days", "days: mon..fri, or [mon, wed]", func(from, to string) bool {
			first, ok := weekdayNumber(from)
			last, alsoOK := weekdayNumber(to)
			for n := range (last-first+7)%7 + 1 {
				o.days[(first+n)%7] = true
			}
			return ok && alsoOK
		})
	}
	o.hours = merged(o.hours)
	return o, cmp.Or(hoursErr, daysErr)
}

// cost bounds the periods around a span. A nil opening has none.
func (o *opening) cost(around span) int64 {
	if o == nil {
		return 0
	}
	return (3 + (around.End-around.Start)/clock.Day) * int64(max(1, len(o.hours)))
}

// periods returns each day's hours, for all days that could reach into a span.
func (o *opening) periods(around span) (periods []span) {
	offsets, hours := clock.Of(o.zone), o.hours
	if hours == nil {
		hours = []span{{End: clock.Day}}
	}
	for day, last := clock.Midnight(offsets.Reading(around.Start))-clock.Day, offsets.Reading(around.End); day <= last; day += clock.Day {
		for i := 0; i < len(hours) && o.days[(time.Unix(day, 0).UTC().Weekday()+6)%7]; i++ {
			periods = append(periods, span{Start: offsets.Instant(day + hours[i].Start), End: offsets.Instant(day + hours[i].End)})
		}
	}
	return periods
}
