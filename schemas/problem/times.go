package problem

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/parley-csp/parley/schemas/internal/clock"
)

// Limits on times, in minutes.
const (
	minTime  = -2208988800 / 60 // the start of 1900
	maxTime  = 32503680000 / 60 // the start of 3000
	MaxLasts = 10_000_000       // of [Variable.Lasts]
)

// NewTimes returns a domain of times. Its values are the given integers, which count minutes since
// 1970 UTC and must rise. Constraints, exclusions and agents see only those. An [Assignment] and all
// that people read have the times instead: see [Domain.Show] and [Domain.Find].
//
// The zone has an IANA name such as Europe/Berlin, or an offset such as +01:00 for a name.
func NewTimes(zone string, minutes ...int64) (*Domain, error) {
	location, known := clock.Load(zone)
	if !known {
		return nil, fmt.Errorf("the zone %.60q is unknown", zone)
	}
	values := make([]Value, len(minutes))
	for i, n := range minutes {
		switch values[i] = Int(n); {
		case n < minTime || n >= maxTime:
			return nil, errors.New("a time is outside the years 1900 to 2999")
		case i > 0 && n <= minutes[i-1]:
			return nil, errors.New("the times are out of order")
		}
	}
	d, err := NewDomain(values...)
	if err == nil {
		d.zone = location
	}
	return d, err
}

// Zone returns the zone of a domain of times, and nil for any other.
func (d *Domain) Zone() *time.Location { return d.zone }

// Time returns the time for which v stands, even one between or beyond the domain's own. It reports
// false unless the domain has times, and v is a count of minutes that could be one.
func (d *Domain) Time(v Value) (time.Time, bool) {
	if d.zone == nil || v.IsText() || v.n < minTime || v.n >= maxTime {
		return time.Time{}, false
	}
	t := time.Unix(v.n*clock.Minute, 0).In(d.zone)
	if _, offset := t.Zone(); offset%clock.Minute != 0 { // RFC 3339 cannot say such an offset
		t = t.UTC()
	}
	return t, true
}

// Show returns v as people and results have it: a time as a string in RFC 3339, and all else unchanged.
func (d *Domain) Show(v Value) Value {
	if t, isTime := d.Time(v); isTime {
		return Text(t.Format(time.RFC3339))
	}
	return v
}

// Shown is like At, with the value as [Domain.Show] gives it.
func (d *Domain) Shown(i int32) Value { return d.Show(d.At(i)) }

// Find is like Index for a value from a person or a result. A time may have any offset, or none for the domain's zone.
func (d *Domain) Find(v Value) (int32, bool) {
	if d.zone != nil && v.IsText() {
		stamp, err := clock.Parse(v.String())
		if err != nil {
			return 0, false
		}
		instant, err := stamp.In(d.zone)
		if v = Int(instant / clock.Minute); err != nil || instant%clock.Minute != 0 {
			return 0, false
		}
	}
	return d.Index(v)
}

// EventID returns the UID that a calendar has for a variable. It depends only on the problem's name and the
// variable's, so it is the same for every party and every plan.
func (p *Problem) EventID(variable string) string {
	digest := sha256.Sum256(fmt.Appendf(nil, "%d %s%s", len(p.Name), p.Name, variable))
	return fmt.Sprintf("parley-%x", digest[:16])
}

// HasTimes reports whether any variable's domain has times.
func (p *Problem) HasTimes() bool {
	return slices.ContainsFunc(p.Variables, func(x Variable) bool { return x.Domain.zone != nil })
}
