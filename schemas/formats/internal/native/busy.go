package native

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/parley-csp/parley/schemas/formats/internal/calendar"
	"github.com/parley-csp/parley/schemas/formats/internal/datafile"
	"github.com/parley-csp/parley/schemas/formats/internal/input"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/internal/clock"
	"github.com/parley-csp/parley/schemas/problem"
)

// diaryKeys say when a party is not free. Under an agent they hold for all of its times.
var diaryKeys = []string{"busy", "planned", "hours", "days"}

// A diary is what one map says of when a party is not free. It is private.
type diary struct {
	line    int
	files   []*datafile.File
	ownFree bool     // the events that an earlier plan put in the files
	open    *opening // its zone is not set
	blocked []timeItem
}

// A booking is a variable that must keep to some diaries.
type booking struct {
	variable int
	party    problem.AgentID
	diaries  []*diary
}

// agentTimes reads what an agent's entry says about times.
func (r *reader) agentTimes(entry *node, agent problem.AgentID) (err error) {
	if n := yamltree.Get(entry, "zone"); n != nil {
		if r.times.zones[agent], err = readZone(n); err != nil {
			return err
		}
	}
	r.times.own[agent], err = r.diary(entry, true)
	return err
}

// diary reads the keys of a map, and returns nil if it has none.
func (r *reader) diary(n *node, withHours bool) (d *diary, err error) {
	d = &diary{line: n.Line}
	if withHours {
		if d.open, err = readOpening(n, nil); err != nil {
			return nil, err
		}
	}
	if busy := yamltree.Get(n, "busy"); busy != nil {
		for _, name := range oneOrMore(busy) {
			if !yamltree.IsScalar(name) || yamltree.IsNull(name) {
				return nil, report.Errorf(name.Line, "write it like busy: team.ics, and list times under exclude", "a calendar's name cannot be %s", yamltree.Describe(name))
			}
			file, err := r.folder.Open(name.Line, name.Value, ".ics", ".ical", ".ifb", ".vfb")
			if err != nil {
				return nil, err
			}
			d.files = append(d.files, file)
		}
	}
	if planned := yamltree.Get(n, "planned"); planned != nil {
		if d.ownFree = planned.Value == "free"; d.files == nil || !d.ownFree && planned.Value != "busy" {
			return nil, report.Errorf(planned.Line, "write planned: free beside busy", "planned must be free or busy, and is about the calendars that the same entry names")
		}
	}
	if d.open == nil && d.files == nil {
		return nil, nil
	}
	return d, nil
}

// lasts reads how long a variable lasts. It takes from the domain the starts that would run past its hours or days.
func (r *reader) lasts(declaration *node, x *problem.Variable) error {
	if x.Domain.Zone() == nil {
		for _, key := range append([]string{"lasts"}, diaryKeys...) {
			if n := yamltree.Get(declaration, key); n != nil {
				return report.Errorf(n.Line, "give it a domain with from, to, every and zone", "variable %.80q has %s, but its values are not times", x.Name, key)
			}
		}
	}
	n := yamltree.Get(declaration, "lasts")
	if n == nil {
		return nil
	}
	seconds, _, err := readDuration(n, "lasts")
	open := r.times.openings[x.Domain]
	if x.Lasts = seconds / clock.Minute; err != nil || open == nil || x.Domain.Len() == 0 {
		return err
	}
	key := lasting{x.Domain, x.Lasts}
	if r.times.fitted[key] == nil {
		if err := r.times.try(int64(x.Domain.Len())+open.cost(reach(x)), n.Line); err != nil {
			return err
		}
		var minutes []int64
		spans := merged(open.periods(reach(x)))
		for v := range int32(x.Domain.Len()) {
			if contains(spans, occupied(x, v)) {
				minutes = append(minutes, x.Domain.At(v).Int())
			}
		}
		if minutes == nil {
			r.warnings.Addf(n.Line, "shorten it, or widen the domain", "variable %.80q lasts too long for its domain's hours and days", x.Name)
		}
		d, err := problem.NewTimes(x.Domain.Zone().String(), minutes...)
		if err != nil {
			return err
		}
		r.times.fitted[key] = r.intern(d)
	}
	x.Domain = r.times.fitted[key]
	return nil
}

// occupied returns the time that a variable takes up with a value. One that does not last takes up its instant.
func occupied(x *problem.Variable, v int32) span {
	start := x.Domain.At(v).Int() * clock.Minute
	return span{Start: start, End: start + max(1, x.Lasts*clock.Minute)}
}

// reach covers all that a variable with some values could occupy.
func reach(x *problem.Variable) span {
	return span{Start: occupied(x, 0).Start, End: occupied(x, int32(x.Domain.Len()-1)).End}
}

// book notes what a party's entry, and its declaration of a variable of times, rule out of so many times. That is worked
// out by keepDiaries, so that a calendar is unrolled once for all the variables that use it.
func (r *reader) book(declaration *node, variable, times int, party problem.AgentID) error {
	b := booking{variable: variable, party: party}
	if own := r.times.own[party]; own != nil {
		b.diaries = append(b.diaries, own)
	}
	d, known := r.times.diaries[declaration]
	if !known {
		var err error
		if d, err = r.diary(declaration, !isTimeDomain(declaration)); err != nil {
			return err
		}
		items, err := yamltree.Items(yamltree.Get(declaration, "exclude"), "exclude", "exclude: [2027-01-05, 2027-01-06T12:00..14:00]")
		if err != nil {
			return err
		}
		for _, n := range items {
			item, err := readTimeItem(n)
			if err != nil {
				return err
			}
			d = cmp.Or(d, &diary{line: declaration.Line})
			d.blocked = append(d.blocked, item)
		}
		r.times.diaries[declaration] = d
	}
	if d != nil {
		b.diaries = append(b.diaries, d)
	}
	if b.diaries == nil {
		return nil
	}
	if r.times.bookings = append(r.times.bookings, b); r.expressions.Looping() {
		return r.spend(times, declaration)
	}
	return nil
}

// A reading is a calendar with the zone of its floating times.
type reading struct {
	file    *datafile.File
	zone    string
	ownFree bool
}

// calendars unrolls each file once, over all the time that is asked of it.
type calendars struct {
	windows map[reading]span
	busy    map[reading][]span
	budget  calendar.Budget
	own     map[string]bool // the ids that a plan gives its events
}

func (r *reader) zoneOf(b booking) *time.Location {
	return cmp.Or(r.times.zones[b.party], r.problem.Variables[b.variable].Domain.Zone())
}

// keepDiaries turns the bookings into exclusions.
func (r *reader) keepDiaries(*node) error {
	c := &calendars{windows: map[reading]span{}, busy: map[reading][]span{}, own: map[string]bool{}}
	booked, work := map[*diary]bool{}, int64(0)
	for _, b := range r.times.bookings {
		x := &r.problem.Variables[b.variable]
		for _, d := range b.diaries {
			if booked[d] = true; x.Domain.Len() == 0 {
				continue
			}
			work += int64(x.Domain.Len()*(1+len(d.files))+len(d.blocked)) + d.open.cost(reach(x))
			for _, file := range d.files {
				c.own[r.problem.EventID(x.Name)] = true
				key := reading{file, r.zoneOf(b).String(), d.ownFree}
				window := cmp.Or(c.windows[key], span{Start: math.MaxInt64, End: math.MinInt64})
				c.windows[key] = span{Start: min(window.Start, reach(x).Start), End: max(window.End, reach(x).End)}
			}
		}
		if work > problem.MaxValues {
			return report.Errorf(x.Line, "use a longer step or a shorter time", "variable %.80q takes the times to compare with calendars and hours past the limit of %d", x.Name, problem.MaxValues)
		}
	}
	for a, agent := range r.problem.Agents {
		if d := r.times.own[problem.AgentID(a)]; d != nil && !booked[d] {
			return report.Errorf(d.line, "give it one, or remove them", "agent %.80q has busy, hours or days, but no variable of times for them to restrict", agent.Name)
		}
	}
	for _, b := range r.times.bookings {
		x := &r.problem.Variables[b.variable]
		taken := make([]bool, x.Domain.Len())
		for _, d := range b.diaries {
			if err := r.keep(d, x, r.zoneOf(b), c, taken); err != nil {
				return err
			}
		}
		var excluded []problem.Value
		for v, isTaken := range taken {
			if isTaken {
				excluded = append(excluded, x.Domain.At(int32(v)))
			}
		}
		r.exclude(b.variable, b.party, b.diaries[len(b.diaries)-1].line, excluded)
	}
	return nil
}

// keep marks the values of a variable that a diary rules out.
func (r *reader) keep(d *diary, x *problem.Variable, zone *time.Location, c *calendars, taken []bool) error {
	var blocked []span
	for _, item := range d.blocked {
		s, err := item.span(zone)
		if err != nil {
			return err
		}
		if item.isRange || item.from.IsDate {
			blocked = append(blocked, s)
			continue
		}
		start := problem.Int(s.Start / clock.Minute)
		v, declared := x.Domain.Index(start)
		if !declared {
			return report.Errorf(item.line, nearestTime(x.Domain, start)+", or exclude a range such as 2027-01-05T12:00..14:00",
				"variable %.80q excludes %s, which is not in its domain", x.Name, x.Domain.Show(start))
		}
		taken[v] = true
	}
	if len(taken) == 0 {
		return nil
	}
	lists := [][]span{merged(blocked)}
	for _, file := range d.files {
		busy, err := r.busy(c, reading{file, zone.String(), d.ownFree}, zone)
		if err != nil {
			return err
		}
		lists = append(lists, busy)
	}
	for _, busy := range lists {
		for v := range taken {
			taken[v] = taken[v] || overlaps(busy, occupied(x, int32(v)))
		}
	}
	if d.open != nil {
		open := *d.open
		open.zone = zone
		spans := merged(open.periods(reach(x)))
		for v := range taken {
			taken[v] = taken[v] || !contains(spans, occupied(x, int32(v)))
		}
	}
	return nil
}

func (r *reader) busy(c *calendars, key reading, zone *time.Location) ([]span, error) {
	if spans, known := c.busy[key]; known {
		return spans, nil
	}
	var spans []span
	var warnings []problem.Error
	text, _, err := input.Decode(key.file.Data)
	if err == nil {
		spans, warnings, err = calendar.Busy(text, calendar.Query{Window: c.windows[key], Zone: zone, Budget: &c.budget, Own: c.own, OwnFree: key.ownFree})
	}
	if fault, ok := errors.AsType[*problem.Error](err); ok {
		fault.File = key.file.Path
	}
	for _, warning := range warnings {
		warning.File = key.file.Path
		r.warnings.Add(func() *problem.Error { return &warning })
	}
	c.busy[key] = merged(spans)
	return c.busy[key], err
}

// nearestTime offers the time of a domain that is closest to a count of minutes.
func nearestTime(d *problem.Domain, v problem.Value) string {
	if d.Len() == 0 {
		return "give the domain some times"
	}
	distance := func(i int32) int64 { return max(d.At(i).Int()-v.Int(), v.Int()-d.At(i).Int()) }
	nearest := int32(0)
	for int(nearest)+1 < d.Len() && distance(nearest+1) < distance(nearest) {
		nearest++
	}
	return fmt.Sprintf("name one of its times, such as %s", d.Shown(nearest))
}
