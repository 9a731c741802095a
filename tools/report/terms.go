package report

import (
	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// interfaceClaims gathers a message's bounds, cuts and shared constraints.
type interfaceClaims struct {
	bounds        map[wire.Role][]wire.Bound
	refused       []wire.Cut
	costs         []wire.Bound // the sender's own
	rules, shared int
}

func (c *interfaceClaims) add(d *wire.Datum, from problem.AgentID) {
	for _, b := range d.Bounds {
		switch {
		case claims.TellsCost(b, from):
			c.costs = append(c.costs, b)
		case d.Role == wire.Priced:
			c.bounds[wire.Asked] = append(c.bounds[wire.Asked], b)
		default:
			c.bounds[d.Role] = append(c.bounds[d.Role], b)
		}
	}
	if c.shared += len(d.Shared.Constraints); d.Role == wire.Public {
		c.rules += len(d.Cuts)
	} else {
		c.refused = append(c.refused, d.Cuts...)
	}
}

// clauses says them without a subject, refusals first. Each is long, so few of a kind are spelled out.
func (c *interfaceClaims) clauses(w claims.Words) (clauses []string) {
	const mostCuts, mostBounds = 2, 4
	for _, cut := range c.refused[:min(len(c.refused), mostCuts)] {
		clauses = append(clauses, "cannot have "+claims.Together(w.Conditions(cut)))
	}
	if more := len(c.refused) - mostCuts; more > 0 {
		clauses = append(clauses, "refuses "+words.Counted(more, "more combination"))
	}
	condition := func(b wire.Bound) string { return w.Condition(b.Condition()) }
	for _, clause := range []struct {
		role wire.Role
		verb string
		say  func(wire.Bound) string
	}{
		{wire.Excluded, "excludes ", condition}, {wire.Own, "offers ", condition},
		{wire.Asked, "asks for ", condition}, {wire.Rest, "says that the others add ", w.Rest},
	} {
		if bounds := c.bounds[clause.role]; len(bounds) > 0 {
			clauses = append(clauses, clause.verb+listedUpTo(mostBounds, bounds, clause.say))
		}
	}
	if len(c.costs) > 0 {
		clauses = append(clauses, "puts "+listedUpTo(mostBounds, c.costs, condition))
	}
	if n := c.rules + c.shared; n > 0 {
		clauses = append(clauses, "states "+words.Counted(n, "rule")+" from its shared constraints")
	}
	if n := len(c.bounds[wire.Public]); n > 0 {
		clauses = append(clauses, "declares "+words.Counted(n, "range")+" at its interface")
	}
	return clauses
}
