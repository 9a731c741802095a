package calendar

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/internal/clock"
)

// A moment is a date or a time, with the zone whose clocks show it.
type moment struct {
	reading int64
	zone    clock.Offsets
	isDate  bool
	isUTC   bool
}

func (m moment) instant() int64 { return m.zone.Instant(m.reading) }

func utc(int64) int64 { return 0 }

// parseMoment reads a date or a time, and gives it a zone only if it is in UTC.
func parseMoment(text string) (moment, bool) {
	var m moment
	layout := "20060102T150405"
	if text, m.isUTC = strings.CutSuffix(strings.ToUpper(text), "Z"); len(text) == len("20060102") {
		layout, m.isDate, m.isUTC = "20060102", true, false
	}
	t, err := time.Parse(layout, text)
	if m.reading = t.Unix(); m.isUTC {
		m.zone = utc
	}
	return m, err == nil
}

// moment reads one value of a property. A time with no zone of its own is in the one given.
func (u *unrolling) moment(p *property, text string, otherwise clock.Offsets) (m moment, err error) {
	m, ok := parseMoment(text)
	switch name := p.parameter("TZID"); {
	case !ok:
		err = report.Errorf(p.line, "write it like 20270104T090000Z or 20270104", "%s has something that is not a date or a time", p.IANAToken)
	case m.isUTC:
	case m.isDate:
		m.zone = u.floating
	case name == "":
		m.zone = otherwise
	default:
		m.zone, err = u.zone(name, p.line)
	}
	return m, err
}

// A length is so many days on the clock, which may have 23 or 25 hours, and then so many seconds.
type length struct{ days, seconds int64 }

func (l length) nominal() int64 { return l.days*clock.Day + l.seconds }

func (l length) from(start moment) Span {
	span := Span{Start: start.instant()}
	if span.End = span.Start + l.seconds; l.days != 0 {
		span.End = start.zone.Instant(start.reading+l.days*clock.Day) + l.seconds
	}
	return Span{min(span.Start, span.End), max(span.Start, span.End)}
}

var durationForm = regexp.MustCompile(`^([-+]?)P(?:(\d{1,6})W)?(?:(\d{1,7})D)?(?:T(?:(\d{1,8})H)?(?:(\d{1,9})M)?(?:(\d{1,11})S)?)?$`)

func parseLength(p *property, text string) (length, error) {
	parts := durationForm.FindStringSubmatch(strings.ToUpper(text))
	if parts == nil || !strings.ContainsAny(text, "0123456789") {
		return length{}, report.Errorf(p.line, "write it like PT1H30M", "%s has something that is not a duration", p.IANAToken)
	}
	number := func(i int) int64 {
		n, _ := strconv.ParseInt(parts[1]+parts[i], 10, 64) // 0 for a part that is left out
		return n
	}
	return length{7*number(2) + number(3), (number(4)*60+number(5))*clock.Minute + number(6)}, nil
}

// period reads START/END or START/DURATION.
func (u *unrolling) period(p *property, text string, otherwise clock.Offsets) (Span, error) {
	from, to, _ := strings.Cut(text, "/")
	start, err := u.moment(p, from, otherwise)
	if err != nil {
		return Span{}, err
	}
	if strings.ContainsAny(to, "Pp") {
		l, err := parseLength(p, to)
		return l.from(start), err
	}
	end, err := u.moment(p, to, start.zone)
	if err != nil {
		return Span{}, err
	}
	return length{seconds: end.instant() - start.instant()}.from(start), nil
}
