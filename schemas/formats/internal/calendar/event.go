package calendar

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/internal/clock"
)

// A series is the events with one UID: those that state it, and those that each replace an occurrence.
type series struct{ masters, overrides []*component }

// group collects the events by UID. One with none stands alone, and so replaces nothing.
func group(events []*component) (all []*series) {
	byID := map[string]*series{}
	for _, c := range events {
		id := c.text("UID")
		if id == "" || byID[id] == nil {
			byID[id] = &series{}
			all = append(all, byID[id])
		}
		if s := byID[id]; c.first("RECURRENCE-ID") == nil {
			s.masters = append(s.masters, c)
		} else {
			s.overrides = append(s.overrides, c)
		}
	}
	return all
}

// latest drops the events that a later revision has replaced.
func latest(events []*component) []*component {
	revision := func(c *component) int {
		n, _ := strconv.Atoi(c.text("SEQUENCE")) // 0 if there is none
		return n
	}
	if len(events) < 2 {
		return events
	}
	last := revision(slices.MaxFunc(events, func(a, b *component) int { return cmp.Compare(revision(a), revision(b)) }))
	return slices.DeleteFunc(events, func(c *component) bool { return revision(c) < last })
}

func isBusy(c *component) bool {
	if c.first("TRANSP") == nil && c.is("X-MICROSOFT-CDO-BUSYSTATUS", "FREE") {
		return false
	}
	return !c.is("STATUS", "CANCELLED") && !c.is("TRANSP", "TRANSPARENT")
}

// An event is a component whose times have been read.
type event struct {
	*component
	start  moment
	length length
}

// event reads a component's times. One that replaces an occurrence takes from its master what it leaves out.
func (u *unrolling) event(c *component, master *event) (e *event, err error) {
	e = &event{component: c}
	start := cmp.Or(c.first("DTSTART"), c.first("RECURRENCE-ID"))
	if start == nil {
		return nil, report.Errorf(c.line, exportAgain, "the event has no DTSTART")
	}
	if e.start, err = u.moment(start, start.Value, u.floating); err != nil {
		return nil, err
	}
	end, duration := c.first("DTEND"), c.first("DURATION")
	if duration != nil {
		if e.length, err = parseLength(duration, duration.Value); err != nil {
			return nil, err
		}
	}
	if end != nil {
		m, err := u.moment(end, end.Value, e.start.zone)
		if err != nil {
			return nil, err
		}
		l := length{seconds: m.instant() - e.start.instant()}
		if e.start.isDate && m.isDate {
			l = length{days: (m.reading - e.start.reading) / clock.Day}
		}
		if duration == nil || l.nominal() > e.length.nominal() {
			e.length = l
		}
	}
	switch {
	case end == nil && duration == nil && master != nil && master.start.isDate == e.start.isDate:
		e.length = master.length
	case e.start.isDate && e.length.nominal() == 0:
		e.length = length{days: 1}
	case e.length.nominal() < 0:
		u.warnings.Addf(c.line, "", "the event ends before it starts, and the time between counts as busy")
	}
	return e, nil
}

// A mark is how an EXDATE or a RECURRENCE-ID names occurrences: by their instant, or by their day on the clock.
type mark struct {
	at    int64
	isDay bool
}

// mark reads one such name for the occurrences of e, which may be nil.
func (u *unrolling) mark(p *property, text string, e *event) (mark, error) {
	zone := u.floating
	if e != nil {
		zone = e.start.zone
	}
	m, err := u.moment(p, text, zone)
	if err != nil {
		return mark{}, err
	}
	// Outlook names a whole day by its midnight in some zone. Any other time in UTC could mean either of two days.
	if day := clock.Midnight(m.reading); m.isDate || e != nil && e.start.isDate && (day == m.reading || !m.isUTC) {
		return mark{day, true}, nil
	}
	return mark{at: m.instant()}, nil
}

// A change is an override for an occurrence and all later ones.
type change struct {
	from, shift int64 // on the master's clock
	*event
}

func (u *unrolling) series(s *series) error {
	masters := latest(s.masters)
	if len(s.overrides) == 0 {
		masters = slices.DeleteFunc(masters, func(c *component) bool { return !isBusy(c) })
	}
	if len(masters) == 0 {
		_, _, err := u.override(s.overrides, nil)
		return err
	}
	for _, c := range masters {
		master, err := u.event(c, nil)
		if err != nil {
			return err
		}
		replaced, changes, err := u.override(s.overrides, master)
		if err == nil && (isBusy(c) || len(changes) > 0) {
			err = u.occurrences(master, replaced, changes)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// override adds the events that replace occurrences of a master, which is nil if the file lacks it.
func (u *unrolling) override(overrides []*component, master *event) (replaced map[mark]bool, changes []change, err error) {
	revisions, order := map[mark][]*component{}, []mark(nil)
	for _, c := range overrides {
		id := c.first("RECURRENCE-ID")
		m, err := u.mark(id, id.Value, master)
		if err = cmp.Or(err, u.spend(4, c.line)); err != nil {
			return nil, nil, err
		}
		if revisions[m] == nil {
			order = append(order, m)
		}
		revisions[m] = append(revisions[m], c)
	}
	replaced = map[mark]bool{}
	for _, m := range order {
		replaced[m] = true
		for _, c := range latest(revisions[m]) {
			e, err := u.event(c, master)
			if err != nil {
				return nil, nil, err
			}
			if isBusy(c) {
				u.add(e.length.from(e.start))
			}
			if master != nil && c.first("RECURRENCE-ID").parameter("RANGE") == "THISANDFUTURE" {
				from := master.start.zone.Reading(m.at)
				if m.isDay {
					from = m.at + master.start.reading - clock.Midnight(master.start.reading)
				}
				changes = append(changes, change{from, master.start.zone.Reading(e.start.instant()) - from, e})
			}
		}
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.from, b.from) })
	return replaced, changes, nil
}

// occurrences adds those of a master that are neither replaced nor excepted.
func (u *unrolling) occurrences(e *event, gone map[mark]bool, changes []change) error {
	// Readings this far from the window may still reach it.
	reach := max(e.length.nominal(), -e.length.nominal())
	for _, c := range changes {
		reach = max(reach, max(c.shift, -c.shift)+max(c.length.nominal(), -c.length.nominal()))
	}
	near := Span{u.window.Start - reach - clock.Day, u.window.End + clock.Day}
	if len(changes) > 0 || e.length.nominal() < 0 {
		near.End += reach
	}
	if err := u.exceptions(e, near, gone); err != nil {
		return err
	}
	isGone := func(instant int64) bool {
		return len(gone) > 0 && (gone[mark{at: instant}] || gone[mark{clock.Midnight(e.start.zone.Reading(instant)), true}])
	}
	occur := func(start moment) {
		form := e
		if len(gone) > 0 {
			instant := start.instant()
			if isGone(instant) {
				return
			}
			reading := e.start.zone.Reading(instant)
			if i := sort.Search(len(changes), func(i int) bool { return changes[i].from > reading }); i > 0 {
				form, start = changes[i-1].event, moment{reading: reading + changes[i-1].shift, zone: e.start.zone}
			}
		}
		if span := form.length.from(start); span.End > u.window.Start && isBusy(form.component) {
			u.add(span)
		}
	}
	occur(e.start)
	for _, p := range e.properties["RRULE"] {
		if err := u.recur(p, e.start, near, func(reading int64) { occur(moment{reading: reading, zone: e.start.zone}) }); err != nil {
			return err
		}
	}
	for _, p := range e.properties["RDATE"] {
		for _, text := range p.values() {
			if strings.Contains(text, "/") {
				span, err := u.period(p, text, e.start.zone)
				if err != nil {
					return err
				}
				if !isGone(span.Start) {
					u.add(span)
				}
				continue
			}
			m, err := u.moment(p, text, e.start.zone)
			if err != nil {
				return err
			}
			if m.isDate { // at the event's usual time
				m.reading, m.zone = m.reading+e.start.reading-clock.Midnight(e.start.reading), e.start.zone
			}
			occur(m)
		}
	}
	return nil
}

func (u *unrolling) exceptions(e *event, near Span, gone map[mark]bool) error {
	for _, p := range e.properties["EXDATE"] {
		for _, text := range p.values() {
			m, err := u.mark(p, text, e)
			if err != nil {
				return err
			}
			gone[m] = true
		}
	}
	for _, p := range e.properties["EXRULE"] {
		if err := u.recur(p, e.start, near, func(reading int64) { gone[mark{at: e.start.zone.Instant(reading)}] = true }); err != nil {
			return err
		}
	}
	return nil
}
