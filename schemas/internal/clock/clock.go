// Package clock relates the readings of a wall clock to instants, and reads times as people write them.
//
// An instant is in seconds since 1970 UTC. A reading is the instant at which a clock in UTC shows the same.
package clock

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // for a machine or a container that has no zone files
)

// Seconds in a minute and in a day of readings.
const (
	Minute = 60
	Day    = 24 * 60 * Minute
)

// Load returns the zone with an IANA name, or with a fixed offset such as +01:00.
func Load(name string) (*time.Location, bool) {
	if offset, ok := parseOffset(name); ok {
		return Fixed(offset), true
	}
	// The others are files beside the zones, or would mean something else on each party's machine.
	if name == "" || name[0] < 'A' || name[0] > 'Z' || len(name) > 64 || name == "Local" {
		return nil, false
	}
	zone, err := time.LoadLocation(name)
	return zone, err == nil
}

// Fixed returns the zone that is always so many seconds ahead of UTC, under a name that Load takes.
func Fixed(offset int64) *time.Location {
	if offset == 0 {
		return time.UTC
	}
	return time.FixedZone(time.Unix(0, 0).In(time.FixedZone("", int(offset))).Format("-07:00"), int(offset))
}

// Offsets gives the seconds by which a zone is ahead of UTC at an instant.
type Offsets func(instant int64) int64

// Of returns a zone's offsets.
func Of(zone *time.Location) Offsets {
	return func(instant int64) int64 {
		_, offset := time.Unix(instant, 0).In(zone).Zone()
		return int64(offset)
	}
}

// Reading returns what the zone's clocks show at an instant.
func (o Offsets) Reading(instant int64) int64 { return instant + o(instant) }

// Instant returns when the zone's clocks show a reading. As in RFC 5545, section 3.3.5, one that they
// show twice means the first, and one that they skip has the offset from before.
func (o Offsets) Instant(reading int64) int64 {
	instant, _ := o.Resolve(reading)
	return instant
}

// Resolve is like Instant, and also says whether the clocks show the reading 0, 1 or 2 times.
func (o Offsets) Resolve(reading int64) (instant int64, shown int) {
	early, late := reading-o(reading-Day), reading-o(reading+Day)
	if early == late {
		return early, 1
	}
	switch isEarly, isLate := o.Reading(early) == reading, o.Reading(late) == reading; {
	case isEarly && isLate:
		return early, 2
	case isEarly:
		return early, 1
	case isLate:
		return late, 1
	default:
		return early, 0
	}
}

// Midnight returns the reading at the start of a reading's day.
func Midnight(reading int64) int64 { return reading - (reading%Day+Day)%Day }

// A Stamp is a date or a time as it was written.
type Stamp struct {
	Reading int64
	IsDate  bool
	// Offset is meaningful if HasOffset is set.
	Offset    int64
	HasOffset bool
}

var (
	stampForm  = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d?:\d\d)(:\d\d(?:\.\d+)?)? ?([Zz]|[-+]\d\d(?::?\d\d)?)?)?$`)
	offsetForm = regexp.MustCompile(`^([-+])([01]\d|2[0-3])(?::?([0-5]\d))?$`)
)

// IsStamp reports whether text is written like a date or a time, even one that no calendar has.
func IsStamp(text string) bool { return stampForm.MatchString(text) }

// Parse reads a date, or a time of RFC 3339 whose seconds and offset may be left out. It must be a whole minute.
func Parse(text string) (Stamp, error) {
	parts := stampForm.FindStringSubmatch(text)
	if parts == nil {
		return Stamp{}, fmt.Errorf("%.60q is not a time", text)
	}
	day, err := time.Parse(time.DateOnly, parts[1])
	if err != nil {
		return Stamp{}, fmt.Errorf("there is no date %s", parts[1])
	}
	s := Stamp{Reading: day.Unix(), IsDate: parts[2] == "", HasOffset: parts[4] != ""}
	if s.IsDate {
		return s, nil
	}
	since, ok := TimeOfDay(parts[2])
	if !ok {
		return Stamp{}, fmt.Errorf("there is no time of day %s", parts[2])
	}
	if s.Reading += since; strings.Trim(parts[3], ":.0") != "" {
		return Stamp{}, fmt.Errorf("the time %.60s is not a whole minute", text)
	}
	if len(parts[4]) > 1 {
		if s.Offset, ok = parseOffset(parts[4]); !ok {
			return Stamp{}, fmt.Errorf("there is no offset %s", parts[4])
		}
	}
	return s, nil
}

// In returns the instant that a stamp means in a zone. A date means its start. It refuses a time
// with no offset that the zone's clocks skip or repeat.
func (s Stamp) In(zone *time.Location) (int64, error) {
	if s.HasOffset {
		return s.Reading - s.Offset, nil
	}
	instant, shown := Of(zone).Resolve(s.Reading)
	if shown == 1 || s.IsDate {
		return instant, nil
	}
	verb := "skip"
	if shown == 2 {
		verb = "repeat"
	}
	return 0, fmt.Errorf("the clocks of %s %s %s, so it needs an offset", zone, verb, time.Unix(s.Reading, 0).UTC().Format("2006-01-02T15:04"))
}

// TimeOfDay reads 9:30, 09:30 or 24:00 as seconds after midnight.
func TimeOfDay(text string) (int64, bool) {
	if text == "24:00" {
		return Day, true
	}
	t, err := time.Parse("15:04", text)
	return int64(t.Hour()*60+t.Minute()) * Minute, err == nil
}

func parseOffset(text string) (int64, bool) {
	parts := offsetForm.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	hours, _ := strconv.ParseInt(parts[2], 10, 64)   // two digits
	minutes, _ := strconv.ParseInt(parts[3], 10, 64) // two digits, or none for 0
	if parts[1] == "-" {
		hours, minutes = -hours, -minutes
	}
	return (hours*60 + minutes) * Minute, true
}
