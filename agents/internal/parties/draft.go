package parties

import (
	"cmp"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/wire"
)

// draft turns the targets into a proposal for each party that has to move or to be asked something.
func (l *leader) draft() map[*member]*propose {
	proposals := map[*member]*propose{}
	proposal := func(who *member) *propose {
		if proposals[who] == nil {
			proposals[who] = &propose{patience: l.conflicts}
			if l.explaining() {
				proposals[who].cuts = cutsAsked
			}
		}
		return proposals[who]
	}
	moving := map[*member]bool{}
	for _, who := range l.members {
		moving[who] = !who.solved || l.dear(who) || slices.ContainsFunc(who.seats, func(s *seat) bool {
			return !s.item.inDoubt() && (!s.offered || s.offer != s.item.target)
		})
	}
	boxes := l.boxes(moving)
	for _, who := range l.members {
		if !moving[who] {
			continue
		}
		seats := slices.DeleteFunc(slices.Clone(who.seats), func(s *seat) bool { return s.item.inDoubt() })
		if who.solved && !l.dear(who) && !slices.ContainsFunc(seats, func(s *seat) bool { return !s.offered || !boxes[s.item.number].Has(s.offer) }) {
			continue
		}
		l.agent.random.Shuffle(len(seats), func(i, j int) { seats[i], seats[j] = seats[j], seats[i] })
		slices.SortStableFunc(seats, func(a, b *seat) int { return cmp.Compare(b.misses, a.misses) })
		m := proposal(who)
		for _, s := range seats {
			s.wish = boxes[s.item.number]
			if s.original == nil {
				m.wishes = append(m.wishes, wire.Bound{Term: s.term, Lo: s.wish.Lo, Hi: s.wish.Hi})
			} else {
				m.given = append(m.given, point(s.term, s.wish.Lo))
			}
			l.imply(m, s, s.item.target)
		}
		if l.ledger != nil {
			m.budgets, m.rank, m.effort = l.budgets(who), int(l.ranks[l.turn].kind-wire.MovesSum), who.effort
		}
	}
	for _, it := range l.items {
		if it.inDoubt() {
			l.probe(it, func(s *seat, n int64) {
				m := proposal(s.member)
				m.probes = append(m.probes, point(s.term, n))
				l.imply(m, s, n)
			})
		}
	}
	return proposals
}

// imply adds what asking a seat for a number shows anyway: that the leader's equal variables allow it, and
// so does the original of a mirror if it has said so.
func (l *leader) imply(m *propose, asked *seat, n int64) {
	for _, s := range asked.item.seats {
		if s.member == l.own && asked.member != l.own || s == asked.original && (s.allows[n] || s.offered && s.offer == n) {
			m.implied = append(m.implied, s.literal(n))
		}
	}
}

// boxes returns a span around each target, such that any choice within them keeps the rules. The slack of
// each rule goes in equal parts to the terms of the parties that have to move.
func (l *leader) boxes(moving map[*member]bool) []linear.Span {
	boxes := make([]linear.Span, len(l.items))
	open := make([]bool, len(l.items))
	for i, it := range l.items {
		boxes[i] = linear.Span{Lo: it.target, Hi: it.target}
		if open[i] = !it.pinned && moving[it.seats[0].member]; open[i] {
			boxes[i] = linear.Span{Lo: it.seats[0].extent.Lo, Hi: it.seats[0].extent.Hi}
		}
	}
	for _, limit := range l.limits[:l.shared] {
		slack, takers := limit.most-total(limit.sum, func(x int) int64 { return l.items[x].target }), int64(0)
		for _, a := range limit.sum {
			if open[a.X] {
				takers++
			}
		}
		for _, a := range limit.sum {
			if !open[a.X] {
				continue
			}
			size, target := max(a.Factor, -a.Factor), l.items[a.X].target
			room := slack / size
			// Of two terms, seldom do both move towards the other. While it only steers, each may have it all.
			if len(limit.sum) > 2 || l.explaining() {
				room /= takers
				slack, takers = slack-room*size, takers-1
			}
			if a.Factor > 0 {
				boxes[a.X].Hi = min(boxes[a.X].Hi, target+room)
			} else {
				boxes[a.X].Lo = max(boxes[a.X].Lo, target-room)
			}
		}
	}
	return boxes
}
