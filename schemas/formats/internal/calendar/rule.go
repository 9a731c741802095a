package calendar

import (
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/teambition/rrule-go"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/internal/clock"
)

// The library cannot be stopped while it looks for a next occurrence, and gives up only after the year
// 9999. So a rule is moved there by whole cycles of the calendar, and the longest search is priced first.
const (
	cycle      = 146097 * clock.Day // 400 years, after which dates fall on the same weekdays
	endOfTime  = 253402300799       // the last second of 9999
	daysInStep = 4                  // days that the library looks at for the cost of a step
)

// A rule is an RRULE or an EXRULE. The library sees only readings, and neither the end nor the count.
type rule struct {
	rrule.ROption
	count int
	until *moment
	// limits has the parts that thin out a rule that recurs within a day, on which the library may never return.
	limits rrule.ROption
}

var periods = map[rrule.Frequency]int64{rrule.WEEKLY: 7 * clock.Day, rrule.DAILY: clock.Day, rrule.HOURLY: 60 * clock.Minute, rrule.MINUTELY: clock.Minute, rrule.SECONDLY: 1}

// recur calls visit with each reading within near at which a rule recurs.
func (u *unrolling) recur(p *property, start moment, near Span, visit func(reading int64)) error {
	r, err := parseRule(p.Value)
	if err != nil {
		return report.Errorf(p.line, "correct or remove the event", "the %s cannot be used: %.80v", p.IANAToken, err)
	}
	if r.until != nil {
		near.End = min(near.End, r.until.reading+2*clock.Day)
	}
	if near.End <= max(near.Start, start.reading) {
		return nil
	}
	first := r.begin(start.reading, near.Start)
	shift := (endOfTime - near.End) / cycle * cycle
	r.Dtstart, r.Until = time.Unix(first+shift, 0).UTC(), time.Unix(endOfTime, 0).UTC()
	library, err := rrule.NewRRule(r.ROption)
	if err != nil {
		return report.Errorf(p.line, "correct or remove the event", "the %s cannot be used: %.80v", p.IANAToken, err)
	}
	weight := r.weight()
	if (endOfTime-shift-first)/clock.Day*weight/daysInStep > maxSteps {
		return tooLong(p.line)
	}
	// The library lists a whole period's occurrences at once.
	inPeriod := map[rrule.Frequency]int64{rrule.YEARLY: 366, rrule.MONTHLY: 31, rrule.WEEKLY: 7}[r.Freq]
	if err := u.spend(10+max(1, inPeriod)*r.timesOfDay()/daysInStep, p.line); err != nil {
		return err
	}
	next, counted := library.Iterator(), 0
	for last := first; r.count == 0 || counted < r.count; {
		t, found := next()
		reading := t.Unix() - shift
		if !found {
			reading = endOfTime - shift
		}
		if err := u.spend(1+(reading-last)/clock.Day*weight/daysInStep, p.line); err != nil || !found || reading >= near.End {
			return err
		}
		if last = reading; reading < start.reading || !r.passes(t) {
			continue
		}
		if counted++; reading >= near.Start && !r.isOver(start, reading) {
			visit(reading)
		}
	}
	return nil
}

func parseRule(text string) (*rule, error) {
	r := &rule{}
	var parts []string
	for part := range strings.SplitSeq(strings.ToUpper(strings.ReplaceAll(text, " ", "")), ";") {
		switch key, value, _ := strings.Cut(part, "="); {
		case value == "" || strings.HasPrefix(key, "X-") || part == "RSCALE=GREGORIAN" || part == "SKIP=OMIT":
		case key == "UNTIL":
			until, ok := parseMoment(value)
			if r.until = &until; !ok {
				return nil, errors.New("UNTIL is not a date or a time")
			}
		case key == "RSCALE" || key == "SKIP" || key == "BYEASTER":
			return nil, errors.New(key + " is not supported")
		default:
			parts = append(parts, part)
		}
	}
	option, err := rrule.StrToROption(strings.Join(parts, ";"))
	if err != nil {
		return nil, err
	}
	r.ROption, r.count = *option, max(0, option.Count)
	if r.Count, r.Interval = 0, max(1, r.Interval); r.Interval > math.MaxInt32/12 {
		return nil, errors.New("INTERVAL is too large")
	}
	for _, list := range []*[]int{&r.Bysetpos, &r.Bymonth, &r.Bymonthday, &r.Byyearday, &r.Byweekno, &r.Byhour, &r.Byminute, &r.Bysecond} {
		slices.Sort(*list)
		*list = slices.Compact(*list)
	}
	if r.timesOfDay() > 24*60 {
		return nil, errors.New("it lists more times than a day has minutes")
	}
	if err := r.numberWeekdays(); err != nil || r.Freq < rrule.HOURLY {
		return r, err
	}
	if len(r.Bysetpos)+len(r.Byweekno)+len(r.Byyearday) > 0 {
		return nil, errors.New("BYSETPOS, BYWEEKNO and BYYEARDAY need a FREQ of a day or more")
	}
	if _, err := rrule.NewRRule(rrule.ROption{Dtstart: time.Unix(0, 0), Freq: r.Freq, Bymonth: r.Bymonth, Bymonthday: r.Bymonthday, Byhour: r.Byhour, Byminute: r.Byminute, Bysecond: r.Bysecond}); err != nil {
		return nil, err
	}
	r.limits = r.ROption
	if r.Bymonth, r.Bymonthday, r.Byweekday, r.Byhour = nil, nil, nil, nil; r.Freq >= rrule.MINUTELY {
		r.Byminute = nil
	}
	if r.Freq == rrule.SECONDLY {
		r.Bysecond = nil
	}
	return r, nil
}

// numberWeekdays spells MO as 1MO to 5MO where a rule also has one such as 2TU, as the library would
// keep only days that are both. It also keeps the library from indexing past a month.
func (r *rule) numberWeekdays() error {
	most := 53
	if r.Freq == rrule.MONTHLY || len(r.Bymonth) > 0 {
		most = 5
	}
	mixed := r.Freq <= rrule.MONTHLY && slices.ContainsFunc(r.Byweekday, func(day rrule.Weekday) bool { return day.N() != 0 })
	var days []rrule.Weekday
	seen := map[rrule.Weekday]bool{}
	for _, day := range r.Byweekday {
		switch n := day.N(); {
		case n > most || n < -most:
			return errors.New("BYDAY counts more weeks than there are")
		case seen[day]:
		case n == 0 && mixed:
			for n := range most {
				days = append(days, day.Nth(n+1))
			}
		default:
			days = append(days, day)
		}
		seen[day] = true
	}
	r.Byweekday = days
	return nil
}

func (r *rule) timesOfDay() int64 {
	count := func(list []int) int64 { return int64(min(max(1, len(list)), 1<<20)) }
	return count(r.Byhour) * count(r.Byminute) * count(r.Bysecond)
}

// weight is what a day costs the library, against one of a plain rule.
func (r *rule) weight() int64 {
	return int64(1 + len(r.Bysetpos) + (len(r.Bymonthday)+len(r.Byyearday)+len(r.Byweekday)*max(1, len(r.Bymonth)))/16)
}

// begin returns where the library can start, so as to give every occurrence from a reading on.
func (r *rule) begin(start, from int64) int64 {
	if period := periods[r.Freq] * int64(r.Interval); period > 0 && r.count == 0 && from-start > 2*period {
		start += ((from-start)/period - 1) * period
	}
	if months := r.Interval * map[rrule.Frequency]int{rrule.YEARLY: 12, rrule.MONTHLY: 1}[r.Freq]; months > 0 && r.count == 0 {
		t := time.Unix(start, 0).UTC()
		for n := (time.Unix(from, 0).UTC().Year() - 1 - t.Year()) * 12 / months; n > 0; n-- {
			if later := t.AddDate(0, n*months, 0); later.Day() == t.Day() {
				return later.Unix()
			}
		}
	}
	if r.Freq == rrule.WEEKLY && len(r.Bysetpos) > 0 && len(r.Byweekday) > 0 { // it would count positions from the start
		start -= int64((weekday(time.Unix(start, 0).UTC())-r.Wkst.Day()+7)%7) * clock.Day
	}
	return start
}

// weekday counts from Monday, as the library does.
func weekday(t time.Time) int { return (int(t.Weekday()) + 6) % 7 }

func (r *rule) passes(t time.Time) bool {
	if r.Freq < rrule.HOURLY {
		return true
	}
	has := func(list []int, n int) bool { return len(list) == 0 || slices.Contains(list, n) }
	l := &r.limits
	if !has(l.Byhour, t.Hour()) || !has(l.Byminute, t.Minute()) || !has(l.Bysecond, t.Second()) || !has(l.Bymonth, int(t.Month())) {
		return false
	}
	if len(l.Byweekday) > 0 && !slices.ContainsFunc(l.Byweekday, func(day rrule.Weekday) bool { return day.Day() == weekday(t) }) {
		return false
	}
	return has(l.Bymonthday, t.Day()) || has(l.Bymonthday, t.Day()-1-time.Date(t.Year(), t.Month()+1, 0, 0, 0, 0, 0, time.UTC).Day())
}

// isOver reports that an occurrence is after UNTIL. Where the two are of different kinds, it has to be so either way.
func (r *rule) isOver(start moment, reading int64) bool {
	switch {
	case r.until == nil:
		return false
	case r.until.isDate:
		return reading >= r.until.reading+clock.Day
	case r.until.isUTC:
		return start.zone.Instant(reading) > r.until.reading && (!start.isDate || reading > r.until.reading)
	default:
		return reading > r.until.reading
	}
}
