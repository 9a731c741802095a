package ledger

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
)

// An Amount is a number as a file states it, exact to [problem.MaxDecimals] places, or an infinity.
type Amount struct {
	whole int64 // ±huge stands for any finite number from there on, which no total may reach
	nanos int32 // with the same sign
}

const huge = 1 << 62

// Infinite is the cost of what is forbidden.
var Infinite = Amount{whole: math.MaxInt64}

// Int returns the amount n.
func Int(n int64) Amount { return Amount{whole: max(-huge, min(n, huge))} }

// Parse reads a decimal number, with or without an exponent, or inf or infinity. It is not exact if
// it had to be rounded.
func Parse(text string) (a Amount, exact, ok bool) {
	const longest = 400
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Int(n), true, true
	}
	f, err := strconv.ParseFloat(text, 64)
	switch {
	case len(text) > longest || strings.ContainsAny(text, "xX_") || math.IsNaN(f) || err != nil && !errors.Is(err, strconv.ErrRange):
		return Amount{}, false, false
	case err != nil:
		return Int(int64(math.Copysign(huge, f))), true, true
	case math.Abs(f) >= huge:
		return Float(f), true, true
	case math.Abs(f) < 1e-10: // its exponent may be of any size
		digits, _, _ := strings.Cut(strings.ToLower(text), "e")
		return Amount{}, !strings.ContainsAny(digits, "123456789"), true
	}
	stated, ok := new(big.Rat).SetString(text)
	if !ok {
		return Amount{}, false, false
	}
	places, _ := stated.FloatPrec()
	return fixed(stated.FloatString(problem.MaxDecimals)), places <= problem.MaxDecimals, true
}

// Float returns the amount that a calculation in floats came to, which must not be NaN. A fraction is
// rounded to 15 digits, as any further ones are the calculation's own error.
func Float(f float64) Amount {
	switch size := math.Abs(f); {
	case math.IsInf(f, 0):
		return Amount{whole: Infinite.whole * int64(math.Copysign(1, f))}
	case size >= huge:
		return Int(int64(math.Copysign(huge, f)))
	case f == math.Trunc(f):
		return Int(int64(f))
	default:
		places := max(0, min(problem.MaxDecimals, 15-len(strconv.FormatInt(int64(size), 10))))
		return fixed(strconv.FormatFloat(f, 'f', places, 64))
	}
}

// fixed reads digits that this package has formatted.
func fixed(text string) Amount {
	before, after, _ := strings.Cut(text, ".")
	whole, _ := strconv.ParseInt(before, 10, 64)
	nanos, _ := strconv.ParseInt((after + "000000000")[:problem.MaxDecimals], 10, 32)
	if text[0] == '-' {
		nanos = -nanos
	}
	return Amount{whole, int32(nanos)}
}

// Neg returns the amount with the other sign.
func (a Amount) Neg() Amount { return Amount{-a.whole, -a.nanos} }

// Compare orders amounts.
func (a Amount) Compare(b Amount) int {
	return cmp.Or(cmp.Compare(a.whole, b.whole), cmp.Compare(a.nanos, b.nanos))
}

// IsInfinite reports an infinity of either sign.
func (a Amount) IsInfinite() bool { return a == Infinite || a == Infinite.Neg() }

// Decimals returns the number of places that the amount needs.
func (a Amount) Decimals() (places int) {
	for rest := a.nanos; rest != 0; rest = rest % 1e8 * 10 {
		places++
	}
	return places
}

// units returns the amount times 10^places, rounded up. It stops just past [problem.MaxCost].
func (a Amount) units(places int) int64 {
	unit := int32(power(problem.MaxDecimals - places))
	fraction := int64(a.nanos / unit)
	if a.nanos%unit > 0 {
		fraction++
	}
	return max(-tooMuch, min(times(a.whole, power(places))+fraction, tooMuch))
}

const tooMuch = problem.MaxCost + 1

// times multiplies, and stops just past [problem.MaxInt].
func times(a, b int64) int64 {
	product, _ := problem.OpMul.Combine(problem.Int(a), problem.Int(b))
	return product.Int()
}

func power(places int) int64 {
	n := int64(1)
	for range places {
		n *= 10
	}
	return n
}
