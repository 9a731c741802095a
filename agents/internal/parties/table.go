package parties

import (
	"errors"
	"maps"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A table is the leader's picture of the interface: what there is to settle, and the rules for that.
type table struct {
	members []*member // by agent, in rising order
	seats   map[wire.Term]*seat
	items   []*item // numbered as in the master problem
	master  strong.Problem

	stated []statedConstraint
	rows   []row
	rules  []strong.Cut // the rows and identities
	limits []limit      // the rules and cuts that are a single inequality

	levels []limit // which only steer

	*ledger // nil unless there are costs
}

// A member is a party as the leader sees it.
type member struct {
	id      problem.AgentID
	seats   []*seat
	awaited *propose
	solved  bool
	guesswork
	strain int             // rises with each proposal that it cannot meet
	seen   map[int64]tally // how it answered for each number, over all its terms

	totals map[int32]*seat // by kind
	effort int             // that it is to spend on lowering them
	keep   bool            // its last solution is part of the best plan, which it has not been told
}

// A seat is one term.
type seat struct {
	term   wire.Term
	domain *problem.Domain // nil for a subtotal
	extent linear.Span     // as declared
	stride int64           // from a number to those next to it
	member *member
	item   *item
	// trusted is set for the leader's own, whose restrictions are in the item's spans.
	trusted bool
	// original is set for a mirror, which takes any value that it is given.
	original *seat

	wish    linear.Span
	offer   int64
	offered bool           // the member's last solution has the offer
	misses  int            // how pressing the term is: it rises with each wish that is not met
	allows  map[int64]bool // as far as the member has said
}

// An item is one decision: a subtotal, or variables that must be equal.
type item struct {
	number int
	seats  []*seat
	spans  []linear.Span // what declared domains and the leader's own restrictions leave
	left   []linear.Span // the spans, without the ranges that others have excluded
	limits []int
	pinned bool // the rules leave it no room that can be handed out
	cost   bool // it is the ledger's, and no decision

	target        int64
	dissent       *seat // one whose last offer missed its wish
	refusals      int
	candidates    []int64
	before, after []*item // which it seems to have to precede, and to follow
}

func (it *item) extent() linear.Span {
	return linear.Span{Lo: it.spans[0].Lo, Hi: it.spans[len(it.spans)-1].Hi}
}

// A statedConstraint is a shared constraint that is no sum.
type statedConstraint struct {
	seats    []*seat
	relation problem.Relation
}

// A limit keeps a sum of items at or below a constant.
type limit struct {
	sum  []strong.Addend
	most int64
}

var errStatement = errors.New("the parties' statements of the shared constraints do not fit together")

// newTable returns nil if equal variables have no value in common.
func newTable(joined map[problem.AgentID]*join, own *problem.Part) (*table, error) {
	t := &table{seats: map[wire.Term]*seat{}}
	for _, id := range slices.Sorted(maps.Keys(joined)) {
		if err := t.seatMember(id, joined[id], own); err != nil {
			return nil, err
		}
	}
	for _, m := range t.members {
		if err := t.state(&joined[m.id].shared); err != nil {
			return nil, err
		}
	}
	if !t.number() {
		return nil, nil
	}
	t.addOwn(own)
	for _, m := range t.members {
		cuts := slices.Clone(joined[m.id].identities)
		for _, r := range joined[m.id].rows {
			if len(r.cuts) == 0 || len(r.cuts[0]) != 1 || r.sum < 1 || r.sum > 1<<30 || r.constraint < 1 || r.constraint > 1<<30 {
				return nil, errStatement
			}
			t.rows, cuts = append(t.rows, r), append(cuts, r.cuts...)
		}
		for _, cut := range cuts {
			rule, err := t.inward(cut)
			if err != nil {
				return nil, err
			}
			if t.rules = append(t.rules, rule); !t.addLimit(rule) {
				t.pin(rule)
			}
		}
	}
	if own.Objective.Optimises() {
		return t, t.openLedger(joined, own)
	}
	return t, nil
}

func (t *table) seatMember(id problem.AgentID, m *join, own *problem.Part) error {
	who := &member{id: id, seen: map[int64]tally{}, effort: firstConflicts}
	t.members = append(t.members, who)
	add := func(term wire.Term, domain *problem.Domain, spans []linear.Span) bool {
		s := &seat{term: term, domain: domain, stride: stride(domain), member: who, allows: map[int64]bool{}, trusted: id == own.Agent}
		if domain != nil {
			s.extent = new(linear.Ranger).Extent(domain)
		} else {
			s.extent = spans[0]
		}
		s.item = &item{seats: []*seat{s}, spans: spans}
		_, repeated := t.seats[term]
		t.seats[term], who.seats = s, append(who.seats, s)
		return !repeated && len(spans) > 0
	}
	for _, x := range m.shared.Variables {
		if x.ID.Agent != id {
			continue
		}
		allowed := []problem.Interval{{Last: int32(x.Domain.Len() - 1)}}
		if id == own.Agent {
			allowed = own.AllowedRanges(int(x.ID.Index))
		}
		if !add(wire.TermOf(x.ID), x.Domain, linear.Spans(x.Domain, allowed)) {
			return errStatement
		}
	}
	for _, b := range m.subtotals {
		if span := (linear.Span{Lo: b.Lo, Hi: b.Hi}); b.Term.Agent != id || b.Term.Sum == 0 || span.Magnitude() > linear.Largest || !add(b.Term, nil, []linear.Span{span}) {
			return errStatement
		}
	}
	return nil
}

// state takes in a member's constraints, and makes one item of variables that must be equal.
func (t *table) state(shared *wire.Shared) error {
	for _, c := range shared.Constraints {
		stated := statedConstraint{relation: c.Relation}
		for _, x := range c.Scope {
			s := t.seats[wire.TermOf(shared.Variables[x].ID)]
			if s == nil || !s.domain.Equal(shared.Variables[x].Domain) {
				return errStatement
			}
			stated.seats = append(stated.seats, s)
		}
		t.stated = append(t.stated, stated)
		if !stated.merges() {
			continue
		}
		if kept, gone := stated.seats[0].item, stated.seats[1].item; kept != gone {
			kept.seats, kept.spans = append(kept.seats, gone.seats...), linear.Intersect(kept.spans, gone.spans)
			for _, s := range gone.seats {
				s.item = kept
			}
		}
	}
	return nil
}

// merges reports whether the constraint says that two variables have the same number.
func (c statedConstraint) merges() bool {
	if !joins(&problem.Constraint{Scope: make([]int, len(c.seats)), Relation: c.relation}) || c.relation.(*problem.Expr).Op != problem.OpEq {
		return false
	}
	a, b := c.seats[0].domain, c.seats[1].domain
	return !a.HasText() && !b.HasText() || a.Equal(b)
}

// number makes the master problem, and reports false if an item has no value.
func (t *table) number() bool {
	p := &t.master
	var subtotals []*item
	for _, m := range t.members {
		for _, s := range m.seats {
			switch it := s.item; {
			case it.seats[0] != s:
			case len(it.spans) == 0:
				return false
			case s.domain == nil:
				subtotals, p.Quantities = append(subtotals, it), append(p.Quantities, strong.Quantity{Span: it.spans[0]})
			default:
				it.pinned = len(it.seats) > 1
				p.Exposed = append(p.Exposed, len(t.items))
				t.items, p.Domains, p.Ranges = append(t.items, it), append(p.Domains, s.domain), append(p.Ranges, linear.Intervals(s.domain, it.spans))
			}
		}
	}
	t.items = append(t.items, subtotals...)
	for i, it := range t.items {
		it.number, it.left = i, it.spans
	}
	for _, c := range t.stated {
		if !c.merges() {
			t.constrain(c)
		}
	}
	return true
}

// addOwn gives the master problem those of the leader's private constraints that are on terms alone.
// That costs no privacy, and saves learning them cut by cut.
func (t *table) addOwn(part *problem.Part) {
	for c, constraint := range part.Constraints {
		own := statedConstraint{relation: constraint.Relation}
		for _, x := range constraint.Scope {
			own.seats = append(own.seats, t.seats[wire.TermOf(part.Variables[x].ID)])
		}
		if part.Shared[c] == problem.Local && !slices.Contains(own.seats, nil) {
			t.constrain(own)
		}
	}
}

// constrain adds a stated constraint to the master problem.
func (t *table) constrain(c statedConstraint) {
	p := &t.master
	var scope []int
	for _, s := range c.seats {
		x := s.item.number
		s.item.pinned = true
		if slices.Contains(scope, x) {
			x = t.twin(s.item)
		}
		scope = append(scope, x)
	}
	p.Constraints = append(p.Constraints, problem.Constraint{Scope: scope, Relation: c.relation})
}

// twin adds a variable that equals an item's, since a scope cannot have one twice.
func (t *table) twin(it *item) int {
	p := &t.master
	x := len(p.Domains)
	twin := &item{spans: it.spans, pinned: true}
	t.items = slices.Insert(t.items, x, twin)
	for i, other := range t.items[x:] {
		other.number = x + i
	}
	p.Domains, p.Ranges, p.Exposed = append(p.Domains, p.Domains[it.number]), append(p.Ranges, p.Ranges[it.number]), append(p.Exposed, x)
	p.Constraints = append(p.Constraints, problem.Constraint{Scope: []int{it.number, x}, Relation: problem.Apply(problem.OpEq, problem.Var(0), problem.Var(1))})
	return x
}

// inward states a cut in terms of items. It returns an error if a sum could overflow.
func (t *table) inward(cut wire.Cut) (strong.Cut, error) {
	conditions := make(strong.Cut, len(cut))
	for i, c := range cut {
		conditions[i].Span = linear.Span{Lo: c.Lo, Hi: c.Hi}
		var magnitude int64
		for _, summand := range c.Sum {
			s := t.seats[summand.Term]
			if s == nil {
				return nil, errTerm
			}
			size, ok := linear.Times(summand.Factor, max(s.item.extent().Magnitude(), 1))
			if magnitude += max(size, -size); len(c.Sum) > 1 && (!ok || magnitude > 4*linear.Largest) || len(c.Sum) == 1 && summand.Factor != 1 && !ok {
				return nil, errTerm
			}
			conditions[i].Sum = append(conditions[i].Sum, strong.Addend{Factor: summand.Factor, X: s.item.number})
		}
	}
	return conditions, nil
}

// addLimit notes a cut that is a single inequality, and reports whether it is one.
func (t *table) addLimit(cut strong.Cut) bool {
	if len(cut) != 1 || cut[0].Lo > -wire.Open && cut[0].Hi < wire.Open {
		return false
	}
	sign, l := int64(1), limit{most: cut[0].Lo - 1}
	if cut[0].Hi < wire.Open {
		sign, l.most = -1, -cut[0].Hi-1
	}
	for _, a := range cut[0].Sum {
		if at := slices.IndexFunc(l.sum, func(b strong.Addend) bool { return b.X == a.X }); at >= 0 {
			l.sum[at].Factor += sign * a.Factor
		} else {
			l.sum = append(l.sum, strong.Addend{Factor: sign * a.Factor, X: a.X})
		}
	}
	l.sum = slices.DeleteFunc(l.sum, func(a strong.Addend) bool { return a.Factor == 0 })
	for _, a := range l.sum {
		t.items[a.X].limits = append(t.items[a.X].limits, len(t.limits))
	}
	t.limits = append(t.limits, l)
	return true
}

func (t *table) pin(cut strong.Cut) {
	for _, c := range cut {
		for _, a := range c.Sum {
			t.items[a.X].pinned = true
		}
	}
}
