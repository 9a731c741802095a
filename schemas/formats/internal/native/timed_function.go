package native

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"time"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/internal/clock"
	"github.com/parley-csp/parley/schemas/problem"
)

const minutesInDay = clock.Day / clock.Minute

func constant(n int64) *problem.Expr { return problem.Const(problem.Int(n)) }

// lower restates the functions of times as arithmetic.
func (t *translation) lower(e *problem.Expr) *problem.Expr {
	if len(e.Args) == 0 || t.err != nil {
		return e
	}
	args := make([]*problem.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = t.lower(arg)
	}
	if t.err != nil {
		return e
	}
	if e.Op == pyexpr.OpEnd || e.Op == pyexpr.OpLasts {
		return t.length(e.Op, args[0])
	}
	if functionUnits[e.Op] == noUnit {
		return problem.Apply(e.Op, args...)
	}
	name, of := pyexpr.FunctionName(e.Op), t.typeOf(e.Args[0])
	zone, known := cmp.Or(t.zone, of.zone), true
	if len(args) == 2 {
		zone, known = clock.Load(args[1].Value.String())
	}
	switch {
	case of.unit != instantUnit:
		t.fail("give it a variable of times, as in "+name+"(x) or "+name+"(x + 30)", "%s is given something that is not a time", name)
	case !known:
		t.fail(zoneExample+", in quotes", "the zone given to %s is unknown", name)
	case zone == nil:
		t.fail(`name one, as in `+name+`(x, "Europe/Berlin")`, "%s is given variables of different zones", name)
	default:
		lowered := t.reading(e.Op, args[0], zone)
		if lowered == nil {
			t.fail("plan a shorter time, or give it a simpler expression", "%s is given a time that spans too many changes of the clocks, or is too long", name)
		} else if fault, ok := errors.AsType[*problem.Error](t.reader.expressions.Spend(pyexpr.Size(lowered))); ok {
			t.fail(fault.Fix, "%s", fault.Cause)
		}
		return cmp.Or(lowered, e)
	}
	return e
}

func (t *translation) length(op problem.Op, start *problem.Expr) *problem.Expr {
	if start.Op != problem.OpVar {
		t.fail("give it a variable that has lasts", "%s is given something that is not a variable", pyexpr.FunctionName(op))
		return start
	}
	x := t.variable(start.Position)
	if x.Lasts == 0 {
		t.fail("declare it with something like lasts: 30m", "variable %.80q does not say how long it lasts", x.Name)
	}
	if op == pyexpr.OpLasts {
		return constant(x.Lasts)
	}
	return problem.Apply(problem.OpAdd, start, constant(x.Lasts))
}

// reading returns the arithmetic for what a zone's clocks show at an instant, or nil if that is too long.
func (t *translation) reading(op problem.Op, instant *problem.Expr, zone *time.Location) *problem.Expr {
	offset := t.offset(instant, zone)
	if offset == nil {
		return nil
	}
	local := problem.Apply(problem.OpAdd, instant, offset)
	day, since := problem.Apply(problem.OpFloorDiv, local, constant(minutesInDay)), problem.Apply(problem.OpFloorMod, local, constant(minutesInDay))
	switch op {
	case pyexpr.OpDate:
		return day
	case pyexpr.OpWeekday:
		const thursday = 3 // on which 1970 began
		return problem.Apply(problem.OpFloorMod, problem.Apply(problem.OpAdd, day, constant(thursday)), constant(7))
	case pyexpr.OpHour:
		return problem.Apply(problem.OpFloorDiv, since, constant(60))
	default:
		return since
	}
}

// offset chooses among the offsets that a zone has while an instant ranges over its values.
func (t *translation) offset(instant *problem.Expr, zone *time.Location) *problem.Expr {
	const mostNodes, mostChanges, mostMinutes = 200, 40, 1 << 30
	if pyexpr.Size(instant) > mostNodes {
		return nil
	}
	domains, positions := make([]*problem.Domain, len(t.scope)), make([]int, len(t.scope))
	for position := range t.scope {
		domains[position], positions[position] = t.variable(position).Domain, position
	}
	lo, hi := problem.NewPricer(domains, []problem.Cost{{Scope: positions, Function: instant}}).Bounds(0, slices.Repeat([]int32{problem.Unassigned}, len(domains)))
	if lo > hi { // an empty domain
		lo, hi = 0, 0
	} else if lo < -mostMinutes || hi > mostMinutes {
		return nil
	}
	ahead := func(at time.Time) *problem.Expr { return constant(clock.Of(zone)(at.Unix()) / clock.Minute) }
	at := time.Unix(hi*clock.Minute, 0).In(zone)
	offset, later := ahead(at), ahead(at)
	for range 2 * mostChanges { // the zone data may also divide time where nothing changes
		change, _ := at.ZoneBounds()
		if change.IsZero() || change.Unix() <= lo*clock.Minute {
			return offset
		}
		if at = change.Add(-time.Second); ahead(at).Value != later.Value {
			later = ahead(at)
			offset = problem.Apply(problem.OpIf, problem.Apply(problem.OpLt, instant, constant(change.Unix()/clock.Minute)), later, offset)
		}
	}
	return nil
}

// raise undoes lower wherever that would give the same again.
func (t *translation) raise(e *problem.Expr) *problem.Expr {
	if len(e.Args) == 0 {
		return e
	}
	if e.Op == problem.OpFloorDiv || e.Op == problem.OpFloorMod {
		for _, f := range []struct {
			op    problem.Op
			depth int // at which the time is added to its offset
		}{{pyexpr.OpWeekday, 3}, {pyexpr.OpHour, 2}, {pyexpr.OpTime, 1}, {pyexpr.OpDate, 1}} {
			local := e
			for i := 0; i < f.depth && len(local.Args) > 0; i++ {
				local = local.Args[0]
			}
			if len(local.Args) != 2 || t.typeOf(local.Args[0]).unit != instantUnit {
				continue
			}
			instant, offset := local.Args[0], local.Args[1].Value.Int()
			if zone := t.typeOf(instant).zone; zone != nil && reflect.DeepEqual(e, t.reading(f.op, instant, zone)) {
				return problem.Apply(f.op, t.raise(instant))
			}
			if zone := clock.Fixed(offset % minutesInDay * clock.Minute); reflect.DeepEqual(e, t.reading(f.op, instant, zone)) {
				return problem.Apply(f.op, t.raise(instant), problem.Const(problem.Text(zone.String())))
			}
		}
	}
	args := make([]*problem.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = t.raise(arg)
	}
	return problem.Apply(e.Op, args...)
}
