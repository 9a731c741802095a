package calendar

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"time"

	ics "github.com/arran4/golang-ical"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/internal/clock"
)

// zone returns the zone that a TZID names. For a name such as Europe/Berlin the zone database comes
// first, as exports often define only some years. For any other, the file's own definition does.
func (u *unrolling) zone(name string, line int) (clock.Offsets, error) {
	if zone, known := u.zones[name]; known {
		return zone, nil
	}
	const lookUp = 500 // steps, as it reads files
	if err := u.spend(lookUp, line); err != nil {
		return nil, err
	}
	definition, listed := u.defined[name], listedZone(name)
	switch {
	case definition != nil && len(definition.children) > 0 && (listed == nil || !strings.Contains(name, "/")):
		zone, err := u.define(definition)
		if err != nil {
			return nil, err
		}
		u.zones[name] = zone
	case listed != nil:
		u.zones[name] = clock.Of(listed)
	default:
		return nil, report.Errorf(line, "export the calendar with its zones, or use a name such as Europe/Berlin", "the zone %.60q is unknown, and the file does not define it", name)
	}
	return u.zones[name], nil
}

// listedZone finds a Windows or IANA name, even after a prefix such as /mozilla.org/20050126_1/.
func listedZone(name string) *time.Location {
	if zone := ics.WindowsTimezoneToIANA(name); zone != nil {
		return zone
	}
	const mostParts = 3 // as in America/Argentina/Salta
	parts := strings.Split(name, "/")
	for first := max(0, len(parts)-mostParts); first < len(parts); first++ {
		if zone, ok := clock.Load(strings.Join(parts[first:], "/")); ok {
			return zone
		}
	}
	return nil
}

// An onset is an instant at which a zone's offset changes.
type onset struct{ instant, from, to int64 }

func (u *unrolling) define(definition *component) (clock.Offsets, error) {
	const year = 366 * clock.Day // of which some go around the window, for the series that reach into it
	var onsets []onset
	for _, c := range definition.children {
		from, hasFrom := parseOffset(c.text("TZOFFSETFROM"))
		to, hasTo := parseOffset(c.text("TZOFFSETTO"))
		start, hasStart := parseMoment(c.text("DTSTART"))
		if !hasFrom || !hasTo || !hasStart {
			return nil, report.Errorf(c.line, exportAgain, "this part of a zone needs a valid DTSTART, TZOFFSETFROM and TZOFFSETTO")
		}
		start.zone, start.isDate = func(int64) int64 { return from }, false
		add := func(reading int64) { onsets = append(onsets, onset{reading - from, from, to}) }
		add(start.reading)
		for _, p := range c.properties["RRULE"] {
			if err := u.recur(p, start, Span{u.window.Start - 50*year, u.window.End + year}, add); err != nil {
				return nil, err
			}
		}
		for _, p := range c.properties["RDATE"] {
			for _, text := range p.values() {
				m, ok := parseMoment(text)
				if !ok {
					return nil, report.Errorf(p.line, exportAgain, "RDATE has something that is not a time")
				}
				if m.isUTC {
					m.reading += from
				}
				add(m.reading)
			}
		}
	}
	slices.SortStableFunc(onsets, func(a, b onset) int { return cmp.Compare(a.instant, b.instant) })
	return func(instant int64) int64 {
		next := sort.Search(len(onsets), func(i int) bool { return onsets[i].instant > instant })
		if next == 0 {
			return onsets[0].from
		}
		return onsets[next-1].to
	}, nil
}

func parseOffset(text string) (int64, bool) {
	for _, layout := range []string{"-0700", "-070000", "-07:00"} {
		if t, err := time.Parse(layout, text); err == nil {
			_, offset := t.Zone()
			return int64(offset), -clock.Day < offset && offset < clock.Day
		}
	}
	return 0, false
}
