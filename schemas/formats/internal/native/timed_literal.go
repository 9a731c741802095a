package native

import (
	"cmp"
	"fmt"
	"time"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/internal/clock"
	"github.com/parley-csp/parley/schemas/problem"
)

// A unit is what an expression counts, and so how a string beside it is read. A later one prevails.
type unit uint8

const (
	noUnit      unit = iota
	hourUnit         // of the day
	weekdayUnit      // from 0 for Monday
	clockUnit        // minutes after midnight
	dateUnit         // days since 1970
	instantUnit      // minutes since 1970 UTC
	textUnit         // a variable's strings, which are left alone
)

var functionUnits = map[problem.Op]unit{pyexpr.OpHour: hourUnit, pyexpr.OpWeekday: weekdayUnit, pyexpr.OpTime: clockUnit, pyexpr.OpDate: dateUnit}

type timeType struct {
	unit unit
	zone *time.Location // of an instant; nil if its variables have several
}

func (a timeType) with(b timeType) timeType {
	switch {
	case a.unit < b.unit:
		return b
	case a.unit == instantUnit && b.unit == instantUnit && (a.zone == nil || b.zone == nil || a.zone.String() != b.zone.String()):
		a.zone = nil
	}
	return a
}

func (t *translation) common(terms []*problem.Expr) (of timeType) {
	for _, e := range terms {
		of = of.with(t.typeOf(e))
	}
	return of
}

// typeOf goes by variables and functions alone, so that it is the same however a constant is written.
func (t *translation) typeOf(e *problem.Expr) timeType {
	of, known := t.types[e]
	if known {
		return of
	}
	switch e.Op {
	case problem.OpVar:
		if d := t.variable(e.Position).Domain; d.Zone() != nil {
			return timeType{instantUnit, d.Zone()}
		} else if d.HasText() {
			return timeType{unit: textUnit}
		}
		return of
	case problem.OpIf, problem.OpElement:
		of = t.common(e.Args[1:])
	case problem.OpMin, problem.OpMax, problem.OpNeg, pyexpr.OpEnd:
		of = t.common(e.Args)
	case problem.OpAdd, problem.OpSub:
		of = t.common(e.Args)
		net := 0
		for i, arg := range e.Args {
			switch {
			case t.typeOf(arg).unit != of.unit:
			case (arg.Op == problem.OpNeg) != (e.Op == problem.OpSub && i == 1):
				net--
			default:
				net++
			}
		}
		if net == 0 { // a difference
			of = timeType{}
		}
	default:
		return timeType{unit: functionUnits[e.Op]}
	}
	if t.types == nil {
		t.types = map[*problem.Expr]timeType{}
	}
	t.types[e] = of
	return of
}

// A place is what is done with a constant.
type place uint8

const (
	added place = iota
	ordered
	equalled
)

// literals translates the constants in an expression that stands beside others of some type.
func (t *translation) literals(e *problem.Expr, beside timeType, at place) *problem.Expr {
	first := 0 // of the operands that stand beside one another
	switch e.Op {
	case problem.OpConst:
		return problem.Const(t.literal(e.Value, beside, at))
	case problem.OpVar:
		return e
	case problem.OpEq, problem.OpNe, problem.OpIn:
		beside, at = t.common(e.Args), equalled
	case problem.OpLt, problem.OpLe, problem.OpGt, problem.OpGe:
		beside, at = t.common(e.Args), ordered
	case problem.OpIf, problem.OpElement:
		first = 1
	case problem.OpMin, problem.OpMax:
		beside, at = beside.with(t.common(e.Args)), ordered
	case problem.OpAdd, problem.OpSub, problem.OpNeg:
		beside, at = cmp.Or(t.common(e.Args), beside), added
	default:
		first = len(e.Args)
	}
	args := make([]*problem.Expr, len(e.Args))
	for i, arg := range e.Args {
		if i < first {
			args[i] = t.literals(arg, t.typeOf(arg), ordered)
		} else {
			args[i] = t.literals(arg, beside, at)
		}
	}
	return problem.Apply(e.Op, args...)
}

func (t *translation) literal(v problem.Value, of timeType, at place) problem.Value {
	switch {
	case of.unit == noUnit || of.unit == textUnit || v.IsText() == (t.reader == nil):
		if of.unit == clockUnit && at != added && t.reader != nil && 0 < v.Int() && v.Int() <= 24 {
			t.reader.warnings.Addf(t.line, fmt.Sprintf(`write "%02d:00" for the hour, or "00:%02[1]d"`, v.Int()), "a time of day is compared with %d, which counts minutes", v.Int())
		}
		return v
	case t.reader == nil:
		return t.spell(v, of, at)
	default:
		return problem.Int(t.read(v.String(), of, at))
	}
}

func (t *translation) read(text string, of timeType, at place) int64 {
	switch of.unit {
	case hourUnit:
		t.fail(`compare it with a number, or write time(x) < "12:00"`, "an hour is compared with the string %.60q", text)
		return 0
	case weekdayUnit:
		day, ok := weekdayNumber(text)
		if !ok {
			t.fail("write mon, tue, wed, thu, fri, sat or sun", "%.60q is not a day of the week", text)
		}
		return day
	case clockUnit:
		since, ok := clock.TimeOfDay(text)
		if !ok {
			t.fail(`write it like "09:30"`, "%.60q is not a time of day", text)
		}
		return since / clock.Minute
	}
	stamp, err := clock.Parse(text)
	switch zone := cmp.Or(t.zone, of.zone); {
	case of.unit == dateUnit && (err != nil || !stamp.IsDate):
		t.fail(`write it like "2027-01-05"`, "%.60q is not a date", text)
	case of.unit == dateUnit:
		return stamp.Reading / clock.Day
	case err != nil:
		t.fail(`write it like "2027-01-05T09:30", or test a part of the time, as in weekday(x) != "fri" or time(x) < "12:00"`, "%v", err)
	case stamp.IsDate && at == equalled:
		t.fail(fmt.Sprintf(`write date(x) for the whole day, or "%sT00:00" for its start`, text), "a time is matched with the date %s", text)
	case zone == nil && !stamp.HasOffset:
		t.fail("add Z or an offset such as +01:00", "the time %s stands beside variables of different zones", text)
	default:
		instant, err := stamp.In(zone)
		if err != nil {
			t.fail("", "%v", err)
		}
		return instant / clock.Minute
	}
	return 0
}

// spell writes a number as a string that is read back as the same, unless it is more likely an amount.
func (t *translation) spell(v problem.Value, of timeType, at place) problem.Value {
	const leastDay, mostDay = 1000, 300_000 // since 1970
	n := v.Int()
	switch {
	case of.unit == weekdayUnit && at != added && 0 <= n && n < int64(len(weekdays)):
		return problem.Text(weekdays[n])
	case of.unit == clockUnit && at != added && 0 <= n && n <= minutesInDay:
		return problem.Text(fmt.Sprintf("%02d:%02d", n/60, n%60))
	case of.unit == dateUnit && leastDay < n && n < mostDay:
		return problem.Text(time.Unix(n*clock.Day, 0).UTC().Format(time.DateOnly))
	case of.unit == instantUnit && n > leastDay*minutesInDay:
		for position := range t.scope {
			if d := t.variable(position).Domain; d.Zone() != nil && (of.zone == nil || d.Zone() == of.zone) {
				return d.Show(v)
			}
		}
	}
	return v
}
