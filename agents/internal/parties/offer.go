package parties

import (
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// onOffer takes in a party's answer: its numbers as where to aim, and its refusals as rules for good.
func (l *leader) onOffer(from problem.AgentID, m *offer) error {
	if l.table == nil {
		return errTurn
	}
	who := l.member(from)
	if who == nil || who.awaited == nil {
		return errTurn
	}
	asked := who.awaited
	if who.awaited, who.solved = nil, true; asked.solves() {
		for _, s := range who.seats {
			s.offered = false
		}
	}
	l.awaited--
	if err := l.takeNumbers(who, m); err != nil {
		return err
	}
	l.doubt(who)
	for _, b := range m.excluded {
		s := l.seats[b.Term]
		if s == nil {
			return errTerm
		}
		excluded := linear.Span{Lo: b.Lo, Hi: b.Hi}
		if l.hear(s, b.Lo, false); b.Lo < b.Hi {
			s.item.left, l.learnt = linear.Without(s.item.left, []linear.Span{excluded}), true
		}
		l.solver.Forbid(strong.Cut{{Sum: []strong.Addend{{Factor: 1, X: s.item.number}}, Span: excluded}})
	}
	for _, cut := range m.cuts {
		rule, err := l.inward(cut)
		if err != nil {
			return err
		}
		l.solver.Forbid(rule)
		l.addLimit(rule)
		l.generalise(who, rule)
		l.learnt = l.learnt || l.explaining()
	}
	if !l.opening {
		l.noteMisses(who, asked.wishes)
	}
	if l.ledger != nil {
		return l.onQuote(who, asked, m)
	}
	return nil
}

// noteMisses makes the terms that missed their bounds more pressing, and their party slower to get more.
func (l *leader) noteMisses(who *member, wishes []wire.Bound) {
	before := l.misses
	for _, b := range wishes {
		if s := l.seats[b.Term]; !s.offered || !s.wish.Has(s.offer) {
			l.misses++
			if s.misses += missWeight; s.offered {
				s.item.dissent = s
			}
		}
	}
	if l.misses > before && (who != l.own || l.retries == 0) {
		who.strain++
	}
}

// takeNumbers notes the values and subtotals of an offer.
func (l *leader) takeNumbers(who *member, m *offer) error {
	for i, v := range slices.Concat(m.values, m.allowed) {
		s := l.seats[wire.TermOf(v.Var)]
		if s == nil || s.member != who || int(v.Value) >= s.domain.Len() {
			return errTerm
		}
		n := linear.Number(s.domain, v.Value)
		if i < len(m.values) {
			s.offer, s.offered = n, true
		}
		if i >= len(m.values) || s.wish.Lo == s.wish.Hi {
			l.hear(s, n, true)
		}
		l.learnt = l.learnt || i >= len(m.values)
	}
	for _, b := range m.subtotals {
		s := l.seats[b.Term]
		if s == nil || s.domain != nil || b.Lo != b.Hi || !s.item.extent().Has(b.Lo) {
			return errTerm
		}
		s.offer, s.offered = b.Lo, true
	}
	return nil
}
