package pyexpr

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// Whole returns a term in integers whose value is t's times 10^places. A number such as 0.1 means just that.
// Python's floats can compare otherwise, so with asFloats it refuses a term in which a fraction decides a test.
func Whole(t *Term, asFloats bool) (whole *Term, places int, err error) {
	s := &shifter{asFloats: asFloats}
	whole, places = s.shift(t)
	return whole, places, s.err
}

type shifter struct {
	asFloats bool
	err      error
}

func (s *shifter) fail(fix, format string, args ...any) (*Term, int) {
	if s.err == nil {
		s.err = report.Errorf(0, fix, format, args...)
	}
	return integer(0), 0
}

func (s *shifter) shift(t *Term) (*Term, int) {
	switch t.Op {
	case problem.OpConst, problem.OpVar, opCell:
		return t, 0
	case OpFloat:
		return s.number(t.Float)
	case OpToFloat:
		return s.shift(apply(problem.OpAdd, t.Args...))
	case OpDivide:
		return s.quotient(t.Args[0], t.Args[1])
	}
	args, places := make([]*Term, len(t.Args)), make([]int, len(t.Args))
	total := 0
	for i, arg := range t.Args {
		args[i], places[i] = s.shift(arg)
		total += places[i]
	}
	if total == 0 {
		return apply(t.Op, args...), 0
	}
	tests := givesTruth(t.Op) || t.Op == OpBool
	if s.asFloats && (tests || t.Op == problem.OpIf && places[0] > 0) {
		return s.fail("", "a fraction decides a test")
	}
	result, exponent := 0, int64(-1)
	if t.Op == problem.OpPow && places[1] == 0 && args[1].Op == problem.OpConst {
		exponent = args[1].Value.Int()
	}
	switch {
	case t.Op == problem.OpMul:
		result = total
	case exponent >= 0:
		result = total * int(min(exponent, problem.MaxDecimals+1))
	case t.Op == problem.OpIf, t.Op == problem.OpElement && places[0] == 0:
		result = align(args[1:], places[1:])
	case slices.Contains(aligned, t.Op):
		result = align(args, places)
	case tests:
		align(args, places)
	default:
		return s.fail("round or divide whole numbers only", "a fraction stands where the result would not be exact")
	}
	if result > problem.MaxDecimals {
		return s.fail("round its numbers", "the expression needs more than the limit of %d decimals", problem.MaxDecimals)
	}
	return apply(t.Op, args...), result
}

// aligned lists the operators whose result is on the scale that their operands share.
var aligned = []problem.Op{problem.OpNeg, problem.OpAbs, problem.OpAdd, problem.OpSub, problem.OpMin, problem.OpMax, problem.OpAnd, problem.OpOr}

func align(args []*Term, places []int) (most int) {
	for _, n := range places {
		most = max(most, n)
	}
	for i, n := range places {
		if n < most {
			args[i] = apply(problem.OpMul, integer(int64(math.Pow10(most-n))), args[i])
		}
	}
	return most
}

func (s *shifter) number(f float64) (*Term, int) {
	const sure = 15 // the digits that come through a float unchanged
	before, after, _ := strings.Cut(strconv.FormatFloat(f, 'f', -1, 64), ".")
	n, err := strconv.ParseInt(before+after, 10, 64)
	if err != nil || max(n, -n) > problem.MaxInt || len(after) > problem.MaxDecimals || len(strings.Trim(before+after, "-0")) > sure {
		return s.fail("round it, and state what is forbidden as a constraint", "the number %v is too large, or has more than %d digits or %d decimals", f, sure, problem.MaxDecimals)
	}
	return integer(n), len(after)
}

// quotient divides by a constant such as 4 or 100, whose reciprocal has an end.
func (s *shifter) quotient(a, b *Term) (*Term, int) {
	a, places := s.shift(a)
	b, shifted := s.shift(b)
	if n, constant := b.integer(); constant && n != 0 {
		for more := 0; places+more <= problem.MaxDecimals; more++ {
			if unit := int64(math.Pow10(more + shifted)); unit%n == 0 {
				return apply(problem.OpMul, integer(unit/n), a), places + more
			}
		}
	}
	return s.fail("write // to divide and round down, or multiply by a number such as 0.33", "/ is exact only by a constant such as 4 or 100")
}
