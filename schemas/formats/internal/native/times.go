package native

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/internal/clock"
	"github.com/parley-csp/parley/schemas/problem"
)

var timeDomainKeys = []string{"from", "to", "times", "every", "zone", "hours", "days"}

// maxTimesTried bounds the instants and days that are tried for all the domains of a file.
const maxTimesTried = 5_000_000

// times is what a reader keeps about the times in a file.
type times struct {
	domains  map[*node]*problem.Domain
	inline   map[*node]*node              // by the declaration that states one
	openings map[*problem.Domain]*opening // of the domains that have hours or days
	fitted   map[lasting]*problem.Domain
	tried    int64

	zones    map[problem.AgentID]*time.Location // of the agents that state one
	own      map[problem.AgentID]*diary
	diaries  map[*node]*diary // by the declaration of a variable
	bookings []booking
}

type lasting struct {
	domain *problem.Domain
	lasts  int64
}

func newTimes() times {
	return times{
		domains: map[*node]*problem.Domain{}, openings: map[*problem.Domain]*opening{},
		fitted: map[lasting]*problem.Domain{}, zones: map[problem.AgentID]*time.Location{},
		inline: map[*node]*node{}, own: map[problem.AgentID]*diary{}, diaries: map[*node]*diary{},
	}
}

func (t *times) try(n int64, line int) error {
	if t.tried += n; t.tried > maxTimesTried {
		return report.Errorf(line, "use a longer step or a shorter time, and name a domain once under domains", "the file's domains span more than the limit of %d times", maxTimesTried)
	}
	return nil
}

// isTimeDomain reports whether a map states a domain of times.
func isTimeDomain(n *node) bool {
	return slices.ContainsFunc([]string{"from", "to", "times", "every"}, func(key string) bool { return yamltree.Get(n, key) != nil })
}

// timeDomain reads a domain of times from a map.
func (r *reader) timeDomain(n *node) (*problem.Domain, error) {
	if d := r.times.domains[n]; d != nil {
		return d, nil
	}
	if err := checkKeys(n, "a domain of times", timeDomainKeys); err != nil {
		return nil, err
	}
	items, err := timeItems(n)
	if err != nil {
		return nil, err
	}
	zone, err := domainZone(n, items)
	if err != nil {
		return nil, err
	}
	open, err := readOpening(n, zone)
	if err != nil {
		return nil, err
	}
	var minutes []int64
	for _, item := range items {
		instants, err := r.instants(item, yamltree.Get(n, "every"), zone, open)
		if err != nil {
			return nil, err
		}
		for _, instant := range instants {
			minutes = append(minutes, instant/clock.Minute)
		}
	}
	slices.Sort(minutes)
	d, err := problem.NewTimes(zone.String(), slices.Compact(minutes)...)
	if err != nil {
		return nil, report.Errorf(n.Line, "use a longer step or a shorter time", "%v", err)
	}
	if d.Len() == 0 && len(items) > 0 {
		r.warnings.Addf(n.Line, "widen it, or its hours and days", "the domain has no times")
	}
	if open != nil {
		r.times.openings[d] = open
	} else {
		d = r.intern(d)
	}
	r.times.domains[n] = d
	return d, nil
}

// declarationKeys returns the keys that a variable's map may have. It may be a domain of times as well.
func declarationKeys(declaration *node) []string {
	if yamltree.Get(declaration, "domain") != nil || !isTimeDomain(declaration) {
		return variableKeys
	}
	return slices.Concat(variableKeys, slices.DeleteFunc(slices.Clone(timeDomainKeys), func(key string) bool { return slices.Contains(variableKeys, key) }))
}

// domainNode returns where a variable's map states its domain, or nil. A domain of times gets a map of its own keys.
func (r *reader) domainNode(declaration *node) *node {
	if n := yamltree.Get(declaration, "domain"); n != nil || !isTimeDomain(declaration) {
		return n
	}
	if r.times.inline[declaration] == nil {
		n := &node{Kind: declaration.Kind, Line: declaration.Line}
		for key, value := range yamltree.Entries(declaration) {
			if slices.Contains(timeDomainKeys, key.Value) {
				n.Content = append(n.Content, key, value)
			}
		}
		r.times.inline[declaration] = n
	}
	return r.times.inline[declaration]
}

// timeVariable reads the rest of the declaration of a variable of times, which is about to be added.
func (r *reader) timeVariable(declaration *node, x *problem.Variable) error {
	if err := r.lasts(declaration, x); err != nil || x.Domain.Zone() == nil {
		return err
	}
	return r.book(declaration, len(r.problem.Variables), x.Domain.Len(), x.Owner)
}

// A timeItem is one time or date, or a range of them.
type timeItem struct {
	from, to clock.Stamp
	isRange  bool
	line     int
}

const timeExample = "write it like 2027-01-04T08:00, 2027-01-04T08:00+01:00 or 2027-01-04"

func readStamp(n *node, text string) (clock.Stamp, error) {
	if !yamltree.IsScalar(n) || yamltree.IsNull(n) {
		return clock.Stamp{}, report.Errorf(n.Line, timeExample, "a time cannot be %s", yamltree.Describe(n))
	}
	stamp, err := clock.Parse(strings.TrimSpace(text))
	if err != nil {
		return stamp, report.Errorf(n.Line, timeExample, "%v", err)
	}
	return stamp, nil
}

func readTimeItem(n *node) (item timeItem, err error) {
	from, to, isRange := strings.Cut(n.Value, "..")
	item = timeItem{isRange: isRange, line: n.Line}
	if item.from, err = readStamp(n, from); err != nil || !isRange {
		item.to = item.from
		return item, err
	}
	if since, sameDay := clock.TimeOfDay(strings.TrimSpace(to)); sameDay && !item.from.IsDate {
		item.to = item.from
		item.to.Reading = clock.Midnight(item.from.Reading) + since
		return item, nil
	}
	item.to, err = readStamp(n, to)
	return item, err
}

// span returns the instants that an item covers. A range stops before a time, and after a date.
func (item timeItem) span(zone *time.Location) (s span, err error) {
	if item.to.IsDate {
		item.to.Reading += clock.Day
	}
	if s.Start, err = item.from.In(zone); err == nil {
		s.End, err = item.to.In(zone)
	}
	switch {
	case err != nil:
		return s, report.Errorf(item.line, "", "%v", err)
	case item.isRange && s.End <= s.Start:
		return s, report.Errorf(item.line, "put the earlier time first", "the range of times does not end after it starts")
	}
	return s, nil
}

func timeItems(n *node) ([]timeItem, error) {
	from, to, listed := yamltree.Get(n, "from"), yamltree.Get(n, "to"), yamltree.Get(n, "times")
	if (from == nil) != (to == nil) || (from == nil) == (listed == nil) {
		return nil, report.Errorf(n.Line, "write it like {from: 2027-01-04T08:00, to: 2027-01-15T18:00, every: 30m, zone: Europe/Berlin}", "a domain that is a map has times, and needs either from and to or a list under times")
	}
	if from != nil {
		first, err := readStamp(from, from.Value)
		if err != nil {
			return nil, err
		}
		last, err := readStamp(to, to.Value)
		if last.IsDate { // a domain stops before to, whatever its form
			last.Reading -= clock.Day
		}
		return []timeItem{{from: first, to: last, isRange: true, line: from.Line}}, err
	}
	list, err := yamltree.Items(listed, "times", "times: [2027-01-04T09:00, 2027-01-05T09:00..12:00]")
	items := make([]timeItem, len(list))
	for i := 0; i < len(list) && err == nil; i++ {
		items[i], err = readTimeItem(list[i])
	}
	return items, err
}

func domainZone(n *node, items []timeItem) (*time.Location, error) {
	switch given := yamltree.Get(n, "zone"); {
	case given != nil:
		return readZone(given)
	case len(items) > 0 && items[0].from.HasOffset:
		return clock.Fixed(items[0].from.Offset), nil
	default:
		return nil, report.Errorf(n.Line, "add one like zone: Europe/Berlin or zone: UTC", "the domain does not say in which zone its times are")
	}
}

const zoneExample = "use a name from the IANA database, such as Europe/Berlin, America/New_York or UTC"

func readZone(n *node) (*time.Location, error) {
	zone, known := clock.Load(n.Value)
	if !known {
		return nil, report.Errorf(n.Line, zoneExample, "the zone is %s, which is unknown", yamltree.Describe(n))
	}
	return zone, nil
}

var durationForm = regexp.MustCompile(`^(?:(\d{1,8})w)?(?:(\d{1,8})d)?(?:(\d{1,8})h)?(?:(\d{1,8})(?:m|min)?)?$`)

// readDuration returns seconds, and whether they were given as whole days.
func readDuration(n *node, key string) (seconds int64, inDays bool, err error) {
	if parts := durationForm.FindStringSubmatch(strings.ReplaceAll(n.Value, " ", "")); parts != nil {
		for i, unit := range []int64{7 * clock.Day, clock.Day, 60 * clock.Minute, clock.Minute} {
			count, _ := strconv.ParseInt(parts[i+1], 10, 64) // 0 for a part that is left out
			seconds += count * unit
		}
		inDays = parts[3]+parts[4] == ""
	}
	if seconds == 0 || seconds > problem.MaxLasts*clock.Minute {
		return 0, false, report.Errorf(n.Line, "write it like 30m, 1h30m or 2d", "%s must be from 1 to %d whole minutes, but is %s", key, problem.MaxLasts, yamltree.Describe(n))
	}
	return seconds, inDays, nil
}

// instants returns those of an item that are open. Steps of days keep the time on the clock. Shorter ones
// are time that passes, and start afresh whenever working hours begin.
func (r *reader) instants(item timeItem, every *node, zone *time.Location, open *opening) ([]int64, error) {
	whole, err := item.span(zone)
	if err != nil {
		return nil, err
	}
	step, inDays := int64(clock.Day), true
	switch {
	case !item.isRange:
		whole.End = whole.Start + 1
	case every == nil:
		return nil, report.Errorf(item.line, "add one like every: 30m", "the domain does not say how far apart its times are")
	default:
		if step, inDays, err = readDuration(every, "every"); err != nil {
			return nil, err
		}
	}
	if err := r.times.try(1+(whole.End-whole.Start)/step+open.cost(whole), item.line); err != nil {
		return nil, err
	}
	var instants []int64
	periods := []span{whole}
	switch offsets := clock.Of(zone); {
	case inDays:
		reading := item.from.Reading
		if item.from.HasOffset {
			reading = offsets.Reading(whole.Start)
		}
		for at := whole.Start; at < whole.End; at = offsets.Instant(reading) {
			instants, reading = append(instants, at), reading+step
		}
		periods = nil
	case open != nil && open.hours != nil && step < clock.Day:
		periods = open.periods(whole)
	}
	for _, period := range periods {
		for at := period.Start; at < min(period.End, whole.End); at += step {
			if at >= whole.Start {
				instants = append(instants, at)
			}
		}
	}
	if open != nil {
		spans := merged(open.periods(whole))
		instants = slices.DeleteFunc(instants, func(at int64) bool { return !contains(spans, span{Start: at, End: at + 1}) })
	}
	return instants, nil
}
