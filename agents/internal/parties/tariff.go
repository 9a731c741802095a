package parties

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A tariff is the costs that a party counts, as numbers of its own problem.
type tariff struct {
	mirrors map[wire.Term]int // others' variables in the shared costs that it counts, as variables of its own
	totals  []*account        // in the order that plans rank by them
	links   []strong.Cut      // which make each total the sum of its shares
	// functions has the shares that are terms and no restriction, so that what it shows rests on costs alone.
	functions strong.Problem
}

// An account is a party's total of one kind.
type account struct {
	kind   int32
	x      int   // its number in the local problem
	least  int64 // by the declared domains
	shares []*share
	inner  bool // it has costs that are in no share
}

// A share is the costs of one kind on the same terms. It is a term itself, so that the leader can add up
// what it learns about separate decisions. The costs on other variables are only in the total.
type share struct {
	x, alone int   // its number in the local problem, and in the tariff's functions
	scope    []int // of local variables
	least    int64
	told     []strong.Cut
	tangents []strong.Condition
}

var errFunction = errors.New("it has a cost that is no sum, product, comparison, minimum or maximum, on too many values to list; use smaller domains, or a table")

// joint reports whether a cost has another party's variable.
func joint(part *problem.Part, c problem.Cost) bool {
	return len(c.Scope) > 0 && slices.Max(c.Scope) >= part.Own()
}

// counts reports whether a party counts cost c in its own totals. A joint one that the leader knows is the
// leader's to count, on the offers.
func counts(part *problem.Part, c int, leader problem.AgentID) bool {
	cost := part.Costs[c]
	return !joint(part, cost) || part.Charged(c) && !slices.ContainsFunc(cost.Scope, func(x int) bool { return part.Variables[x].ID.Agent == leader })
}

// addMirrors makes terms of the party's variables in joint costs, and local variables of the others' in
// those that it counts. It returns each such variable's local number.
func (b *border) addMirrors(leader problem.AgentID) map[int]int {
	part, local := b.part, map[int]int{}
	b.mirrors = map[wire.Term]int{}
	for c, cost := range part.Costs {
		for _, x := range cost.Scope {
			_, known := local[x]
			switch variable := part.Variables[x]; {
			case x < part.Own() && joint(part, cost):
				b.declare(x)
			case x >= part.Own() && !known && counts(part, c, leader):
				local[x], b.mirrors[wire.TermOf(variable.ID)] = len(b.local.Domains), len(b.local.Domains)
				b.names[local[x]] = wire.TermOf(variable.ID)
				b.local.Domains, b.local.Exposed = append(slices.Clip(b.local.Domains), variable.Domain), append(b.local.Exposed, local[x])
				b.statement.mirrors = append(b.statement.mirrors, variable.ID)
			}
		}
	}
	b.functions = strong.Problem{Domains: b.local.Domains}
	for _, d := range b.local.Domains {
		b.functions.Ranges = append(b.functions.Ranges, []problem.Interval{{Last: int32(d.Len() - 1)}})
	}
	if len(local) > 0 {
		b.local.Allowed, b.local.Ranges = nil, slices.Clone(b.functions.Ranges)
		for x := range part.Own() {
			b.local.Ranges[x] = part.AllowedRanges(x)
		}
	}
	return local
}

// kindOf returns the kind of total that a cost belongs to.
func kindOf(o problem.Objective, c problem.Cost) int32 {
	switch {
	case c.Move:
		return wire.MovesSum
	case c.Private && o.Fair:
		return wire.OwnCostsSum
	default:
		return wire.CostsSum
	}
}

// addCosts gives the local problem a quantity for each total and share. The terms must all be known.
func (b *border) addCosts(leader problem.AgentID, mirrored map[int]int) error {
	part, o := b.part, b.part.Objective
	for kind := wire.MovesSum; kind <= wire.CostsSum; kind++ {
		var bundles []*bundle
		byScope := map[string]*bundle{}
		for c, cost := range part.Costs {
			if kindOf(o, cost) != kind || !counts(part, c, leader) {
				continue
			}
			cost.Scope = slices.Clone(cost.Scope)
			for i, x := range cost.Scope {
				if x >= part.Own() {
					cost.Scope[i] = mirrored[x]
				}
			}
			key := ""
			if len(cost.Scope) > 0 && !slices.ContainsFunc(cost.Scope, func(x int) bool { _, isTerm := b.names[x]; return !isTerm }) {
				key = fmt.Sprint(slices.Sorted(slices.Values(cost.Scope)))
			}
			if byScope[key] == nil {
				byScope[key] = &bundle{open: key != "", positions: map[int]int{}, Quantity: strong.Quantity{Expr: problem.Apply(problem.OpAdd)}}
				bundles = append(bundles, byScope[key])
			}
			if !byScope[key].add(cost, b.local.Domains) {
				return errFunction
			}
		}
		if len(bundles) > 0 || kind == wire.CostsSum || kind == wire.MovesSum && o.Keep {
			b.addAccount(kind, bundles)
		}
	}
	if len(b.functions.Quantities) == 0 {
		b.functions = strong.Problem{}
	}
	return nil
}

// A bundle is some costs as one quantity.
type bundle struct {
	strong.Quantity
	open      bool        // all its variables are terms
	positions map[int]int // in the scope
}

func (u *bundle) add(cost problem.Cost, domains []*problem.Domain) bool {
	declared, places := make([]*problem.Domain, len(cost.Scope)), make([]int, len(cost.Scope))
	for i, x := range cost.Scope {
		if _, known := u.positions[x]; !known {
			u.positions[x], u.Scope = len(u.Scope), append(u.Scope, x)
		}
		declared[i], places[i] = domains[x], u.positions[x]
	}
	x, span, ok := (&linear.Ranger{Domains: domains}).Function(cost.Function, cost.Scope, declared)
	if ok {
		u.Expr.Args, u.Lo, u.Hi = append(u.Expr.Args, linear.Placed(x, places)), u.Lo+span.Lo, u.Hi+span.Hi
	}
	return ok
}

func (b *border) addAccount(kind int32, bundles []*bundle) {
	a := &account{kind: kind}
	var whole linear.Span
	var sum []strong.Addend
	if n := len(b.totals); kind == wire.CostsSum && n > 0 && b.totals[n-1].kind == wire.OwnCostsSum {
		own := b.totals[n-1].x
		a.inner = b.totals[n-1].inner
		whole, sum = b.local.Quantities[own-len(b.local.Domains)].Span, append(sum, strong.Addend{Factor: 1, X: own})
	}
	for _, u := range bundles {
		x := b.quantity(u.Quantity)
		a.inner = a.inner || !u.open && u.Lo < u.Hi
		whole, sum = linear.Span{Lo: whole.Lo + u.Lo, Hi: whole.Hi + u.Hi}, append(sum, strong.Addend{Factor: 1, X: x})
		if f := &b.functions; u.open && u.Lo < u.Hi {
			a.shares = append(a.shares, &share{x: x, alone: len(f.Domains) + len(f.Quantities), scope: u.Scope, least: u.Lo})
			f.Quantities, f.Exposed = append(f.Quantities, u.Quantity), append(f.Exposed, u.Scope...)
			b.announce(x, kind, len(a.shares), u.Span)
		}
	}
	a.x, a.least = b.quantity(strong.Quantity{Span: whole}), whole.Lo
	b.announce(a.x, kind, 0, whole)
	b.local.Linked = b.local.Linked || a.inner
	sum = append(sum, strong.Addend{Factor: -1, X: a.x})
	b.totals, b.links = append(b.totals, a), append(b.links, above(sum, 0), strong.Cut{{Sum: sum, Span: linear.Span{Lo: -wire.Open, Hi: -1}}})
}

// above returns the cut that keeps a sum from being above a number.
func above(sum []strong.Addend, n int64) strong.Cut {
	return strong.Cut{{Sum: sum, Span: linear.Span{Lo: n + 1, Hi: wire.Open}}}
}

// announce makes a cost term of a quantity. Its range is rounded up, as it would otherwise show a weight.
func (b *border) announce(x int, kind int32, index int, span linear.Span) {
	t := wire.Term{Agent: b.part.Agent, Index: int32(index), Sum: kind}
	b.names[x] = t
	b.statement.costs = append(b.statement.costs, wire.Bound{Term: t, Lo: span.Lo, Hi: span.Lo + 1<<bits.Len64(uint64(span.Hi-span.Lo)) - 1})
}
