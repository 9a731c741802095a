package proof

import (
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Condition puts the total of some terms in a span, whose ends may be as far out as [problem.MaxInt].
type Condition struct {
	Terms []Term
	linear.Span
}

// Define returns a quantity with the value of an arithmetic expression. Only the positions of the scope
// that the expression has are read.
func (c *Checker) Define(x *problem.Expr, scope []int) Quantity {
	c.scope = scope
	return c.quantityOf(c.value(x))
}

// Forbid takes it as given that some conditions cannot all hold. It reports false, and does nothing, if
// a total is too large to work with.
func (c *Checker) Forbid(conditions []Condition) bool {
	sides, ok := c.sides(conditions)
	for i, s := range sides {
		sides[i] = s.negated().shifted(1)
	}
	switch {
	case !ok:
	case len(sides) == 1:
		c.limit(Always, sides[0])
	case len(sides) == 2:
		c.either(sides[0], sides[1])
	default:
		escapes := make([]Atom, len(sides))
		for i, s := range sides {
			escapes[i] = c.test(s)
		}
		c.clause(escapes...)
	}
	return ok
}

// Atoms returns atoms that some solution has just when some solution meets all the conditions. It reports
// false if a total is too large to work with.
func (c *Checker) Atoms(conditions []Condition) ([]Atom, bool) {
	sides, ok := c.sides(conditions)
	atoms := make([]Atom, len(sides))
	for i, s := range sides {
		if s = c.reduced(s); len(s.Terms) <= 1 || c.extent(s).Lo > 0 {
			atoms[i] = c.test(s)
			continue
		}
		// The total's own quantity, which is bounded from one side only, so that it burdens no later search.
		total := Sum{Terms: s.Terms}.negated()
		atoms[i] = Atom{c.define("floor", func() Quantity {
			q := c.Integer(c.extent(total))
			c.limit(Always, just(q).plus(-1, total))
			return q
		}, total), s.Constant}
	}
	return atoms, ok
}

// sides returns sums that are all at most 0 just when the conditions hold.
func (c *Checker) sides(conditions []Condition) (sides []Sum, ok bool) {
	for _, k := range conditions {
		if !c.fits(k.Terms) {
			return nil, false
		}
		total := c.normal(Sum{Terms: k.Terms})
		if len(total.Terms) > 1 {
			total = c.cancelled(total)
		}
		extent := c.extent(total)
		if k.Lo > extent.Hi || k.Hi < extent.Lo {
			return []Sum{{Constant: 1}}, true
		}
		if k.Lo > extent.Lo {
			sides = append(sides, total.negated().shifted(k.Lo))
		}
		if k.Hi < extent.Hi {
			sides = append(sides, total.shifted(-k.Hi))
		}
	}
	return sides, true
}

// fits reports whether every partial total of the terms is within the limit on integers.
func (c *Checker) fits(terms []Term) bool { return c.small(Sum{Terms: terms}, problem.MaxInt) }

// cancelled returns the constant that a sum is by the definitions of its quantities, or else the sum.
func (c *Checker) cancelled(s Sum) Sum {
	spelt := Sum{Constant: s.Constant}
	for _, t := range s.Terms {
		definition, defined := c.sums[t.Of]
		if !defined || max(t.Factor, -t.Factor) > 1 {
			definition = just(t.Of)
		}
		if spelt.include(t.Factor, definition); max(spelt.Constant, -spelt.Constant) > problem.MaxInt {
			return s
		}
	}
	if !c.fits(spelt.Terms) {
		return s
	}
	if spelt = c.normal(spelt); len(spelt.Terms) > 0 {
		return s
	}
	return spelt
}
