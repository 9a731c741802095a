package parties

import (
	"errors"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A ledger is the costs as the master problem has them. It knows the leader's own functions, and of the
// others' cost terms only what their cuts say, so it never overstates a plan's cost.
type ledger struct {
	ranks  []*rank
	joint  []jointCost
	bounds []strong.Cut // which keep each total and rank at or above what it is made of
	pricer *problem.Pricer
}

// A rank is one of the numbers by which plans are compared.
type rank struct {
	kind int32
	*item
	goal int64 // the most that is asked of it, in its turn and after
}

// A jointCost is one that the leader shares with others.
type jointCost struct {
	c     int     // in the leader's part
	seats []*seat // like its scope
	*item
	latest bool // it is the greatest of some sums, which limits keep below it
}

var errMagnitude = errors.New("the parties' costs are too large to add up; use smaller numbers or fewer decimals")

// costItem adds a quantity to the master problem, which no proposal has.
func (t *table) costItem(q strong.Quantity) *item {
	it := &item{number: len(t.items), spans: []linear.Span{q.Span}, pinned: true, cost: true}
	t.items, t.master.Quantities = append(t.items, it), append(t.master.Quantities, q)
	return it
}

// openLedger adds the mirrors and costs to a table whose other items are numbered.
func (t *table) openLedger(joined map[problem.AgentID]*join, own *problem.Part) error {
	t.ledger = &ledger{pricer: own.Pricer()}
	var magnitude int64
	for _, who := range t.members {
		for _, b := range joined[who.id].costs {
			size := linear.Span{Lo: b.Lo, Hi: b.Hi}.Magnitude()
			if magnitude += size; size > linear.Largest || magnitude > linear.Largest {
				return errMagnitude
			}
		}
		if err := t.enter(who, joined[who.id], own.Objective); err != nil {
			return err
		}
	}
	if err := t.addOwnCosts(own); err != nil {
		return err
	}
	for kind := wire.MovesSum; kind <= wire.CostsSum; kind++ {
		var parts []*item
		for _, who := range t.members {
			if total := who.totals[kind]; total != nil {
				parts = append(parts, total.item)
			}
		}
		for i := 0; i < len(t.joint) && kind == wire.CostsSum; i++ {
			parts = append(parts, t.joint[i].item)
		}
		if len(parts) > 0 {
			t.addRank(kind, parts)
		}
	}
	return nil
}

// enter seats a member's mirrors and cost terms.
func (t *table) enter(who *member, m *join, o problem.Objective) error {
	for _, x := range m.mirrors {
		original := t.seats[wire.TermOf(x)]
		if original == nil || original.member == who {
			return errStatement
		}
		s := &seat{term: original.term, domain: original.domain, extent: original.extent, member: who, item: original.item, trusted: true, original: original}
		s.item.seats, s.item.pinned, who.seats = append(s.item.seats, s), true, append(who.seats, s)
	}
	who.totals = map[int32]*seat{}
	shares := map[int32][]*item{}
	for _, b := range m.costs {
		if !b.Term.IsCost() || b.Term.Agent != who.id || t.seats[b.Term] != nil {
			return errStatement
		}
		s := &seat{term: b.Term, member: who, item: t.costItem(strong.Quantity{Span: linear.Span{Lo: b.Lo, Hi: b.Hi}})}
		if t.seats[b.Term] = s; b.Term.Index == 0 {
			who.totals[b.Term.Sum] = s
		} else {
			shares[b.Term.Sum] = append(shares[b.Term.Sum], s.item)
		}
	}
	if who.totals[wire.CostsSum] == nil || (who.totals[wire.MovesSum] != nil) != o.Keep || who.totals[wire.OwnCostsSum] != nil && !o.Fair {
		return errStatement
	}
	if own := who.totals[wire.OwnCostsSum]; own != nil {
		shares[wire.CostsSum] = append(shares[wire.CostsSum], own.item)
	}
	for kind := wire.MovesSum; kind <= wire.CostsSum; kind++ {
		if total := who.totals[kind]; total != nil {
			t.sumUp(shares[kind], total.item)
		}
	}
	return nil
}

// sumUp keeps a total as far above its least as its parts are above theirs.
func (t *table) sumUp(parts []*item, total *item) {
	sum, most := []strong.Addend{{Factor: -1, X: total.number}}, -total.extent().Lo
	for _, it := range parts {
		sum, most = append(sum, strong.Addend{Factor: 1, X: it.number}), most+it.extent().Lo
	}
	t.bounds = append(t.bounds, above(sum, most))
}

func (t *table) addRank(kind int32, parts []*item) {
	span := parts[0].extent()
	for _, it := range parts[1:] {
		if e := it.extent(); kind == wire.OwnCostsSum {
			span = linear.Span{Lo: max(span.Lo, e.Lo), Hi: max(span.Hi, e.Hi)}
		} else {
			span = linear.Span{Lo: span.Lo + e.Lo, Hi: span.Hi + e.Hi}
		}
	}
	r := &rank{kind: kind, item: t.costItem(strong.Quantity{Span: span}), goal: span.Hi}
	if t.ranks = append(t.ranks, r); kind != wire.OwnCostsSum {
		t.sumUp(parts, r.item)
		return
	}
	for _, it := range parts {
		t.bounds = append(t.bounds, above([]strong.Addend{{Factor: 1, X: it.number}, {Factor: -1, X: r.number}}, 0))
	}
}

// addOwnCosts gives the master problem the joint costs that the leader knows.
func (t *table) addOwnCosts(part *problem.Part) error {
	ranger := &linear.Ranger{Domains: t.master.Domains}
	for c, cost := range part.Costs {
		if !joint(part, cost) {
			continue
		}
		j, q := jointCost{c: c}, strong.Quantity{}
		var declared []*problem.Domain
		for _, x := range cost.Scope {
			s := t.seats[wire.TermOf(part.Variables[x].ID)]
			if s == nil || !s.domain.Equal(part.Variables[x].Domain) {
				return errStatement
			}
			j.seats, q.Scope, declared = append(j.seats, s), append(q.Scope, s.item.number), append(declared, s.domain)
		}
		var ok bool
		if q.Expr, q.Span, ok = ranger.Function(cost.Function, q.Scope, declared); !ok {
			return errFunction
		}
		j.item = t.costItem(q)
		limits := latest(q, j.number)
		for _, cut := range limits {
			t.addLimit(cut)
		}
		for _, s := range j.seats {
			s.item.pinned = s.item.pinned || limits == nil
		}
		j.latest = limits != nil
		t.joint = append(t.joint, j)
	}
	return nil
}

// latest returns, for a quantity x that is the greatest of some sums of variables as a makespan is, the cuts
// that keep each sum at or below it. They let its variables have ranges, and not single values.
func latest(q strong.Quantity, x int) (limits []strong.Cut) {
	whole, _ := linear.Flatten(q.Expr, nil)
	if len(whole.Addends) != 1 || whole.Addends[0].Factor <= 0 || whole.Addends[0].Expr.Op != problem.OpMax {
		return nil
	}
	for _, arg := range whole.Addends[0].Expr.Args {
		flat, ok := linear.Flatten(linear.Sum{Addends: []linear.Addend{{Factor: whole.Addends[0].Factor, Expr: arg}}, Constant: whole.Constant}.Expr(), nil)
		if !ok || slices.ContainsFunc(flat.Addends, func(a linear.Addend) bool { return a.Expr.Op != problem.OpVar }) {
			return nil
		}
		sum := []strong.Addend{{Factor: -1, X: x}}
		for _, a := range flat.Addends {
			sum = append(sum, strong.Addend{Factor: a.Factor, X: q.Scope[a.Expr.Position]})
		}
		limits = append(limits, above(sum, -flat.Constant))
	}
	return limits
}

// score returns the number of each rank on offers that fit together, or nil if a total is not quoted.
func (t *table) score(own *problem.Part) []int64 {
	score := make([]int64, len(t.ranks))
	for i, r := range t.ranks {
		if r.kind == wire.OwnCostsSum {
			score[i] = r.extent().Lo
		}
		for _, who := range t.members {
			switch total := who.totals[r.kind]; {
			case total == nil:
			case !total.offered:
				return nil
			case r.kind == wire.OwnCostsSum:
				score[i] = max(score[i], total.offer)
			default:
				score[i] += total.offer
			}
		}
	}
	values := make([]int32, len(own.Variables))
	for _, j := range t.joint {
		for i, s := range j.seats {
			values[own.Costs[j.c].Scope[i]] = s.literal(s.offer).Value
		}
		score[len(score)-1] += t.pricer.Price(j.c, values)
	}
	return score
}
