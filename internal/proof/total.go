package proof

import (
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Total is an arithmetic expression as a sum. A solver may regroup it, which never changes its value, so
// that bounds on a few of its terms together count towards a bound on the whole.
type Total struct {
	checker *Checker
	sum     Sum
}

// Total returns the sum that has the value of an arithmetic expression.
func (c *Checker) Total(x *problem.Expr, scope []int) *Total {
	c.scope = scope
	return &Total{c, c.normal(c.value(x))}
}

// Sum returns the total as it now is, which the caller must not modify.
func (t *Total) Sum() Sum { return t.sum }

// Group returns a quantity with the value of a part, and has it stand for so many times that part.
// It reports false, and changes nothing, if the numbers are too large to work with.
func (t *Total) Group(part Sum, times int64) (Quantity, bool) {
	c := t.checker
	for _, term := range part.Terms {
		if term.Of&1 == 1 || !c.known(Atom{Of: term.Of}) {
			return 0, false
		}
	}
	if times <= 0 || times > linear.Largest || !c.small(part, linear.Largest/times) || !c.small(t.sum, 2*linear.Largest) {
		return 0, false
	}
	q := c.quantityOf(part)
	t.sum = c.normal(t.sum.plus(-times, part).plus(times, just(q)))
	return q, true
}

// small reports whether a sum's factors and every partial total are within some room.
func (c *Checker) small(s Sum, room int64) bool {
	for _, t := range append(s.Terms[:len(s.Terms):len(s.Terms)], Term{Factor: s.Constant}) {
		factor, magnitude := max(t.Factor, -t.Factor), max(c.span(t.Of).Magnitude(), 1)
		if factor < 0 || factor > room/magnitude {
			return false
		}
		room -= factor * magnitude
	}
	return true
}

// Reaches reports whether it has been proved that the total is at least so much in every solution.
func (t *Total) Reaches(bound int64) bool {
	return t.checker.refuted || t.checker.extent(t.sum).Lo >= bound
}
