package parties

import (
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// settled reports whether the offers meet every shared constraint.
func (l *leader) settled() bool {
	for _, who := range l.members {
		if !who.solved || slices.ContainsFunc(who.seats, func(s *seat) bool { return !s.offered || s.offer != s.item.seats[0].offer }) {
			return false
		}
	}
	for _, rule := range l.rules {
		if !slices.ContainsFunc(rule, func(c strong.Condition) bool {
			return !c.Has(total(c.Sum, func(x int) int64 { return l.items[x].seats[0].offer }))
		}) {
			return false
		}
	}
	for _, c := range l.stated {
		domains, values, scope := make([]*problem.Domain, len(c.seats)), make([]int32, len(c.seats)), make([]int, len(c.seats))
		for i, s := range c.seats {
			domains[i], values[i], scope[i] = s.domain, s.literal(s.offer).Value, i
		}
		if problem.NewJudge(domains, []problem.Constraint{{Scope: scope, Relation: c.relation}}).Violated(0, values) {
			return false
		}
	}
	return true
}

func total(sum []strong.Addend, number func(x int) int64) (total int64) {
	for _, a := range sum {
		total += a.Factor * number(a.X)
	}
	return total
}

// literal returns the seat's variable with the value that has a number.
func (s *seat) literal(n int64) problem.Literal {
	x, _ := s.term.Variable()
	v, _ := linear.Index(s.domain, n)
	return problem.Literal{Var: x, Value: v}
}

// agreements returns what each party needs to check its shared constraints on the offers, and no more.
func (l *leader) agreements() map[*member]*agree {
	messages := map[*member]*agree{}
	for _, who := range l.members {
		messages[who] = &agree{}
	}
	told := map[*member]map[*seat]bool{}
	tell := func(who *member, s *seat) {
		if told[who] == nil {
			told[who] = map[*seat]bool{}
		}
		if s.member != who && !told[who][s] {
			told[who][s], messages[who].values = true, append(messages[who].values, s.literal(s.offer))
		}
	}
	for _, c := range l.stated {
		for _, knower := range c.seats {
			for _, s := range c.seats {
				tell(knower.member, s)
			}
		}
	}
	knowers := map[int][]*member{}
	for _, r := range l.rows {
		for _, share := range r.cuts[0][0].Sum {
			if who := l.seats[share.Term].member; !slices.Contains(knowers[r.constraint], who) {
				knowers[r.constraint] = append(knowers[r.constraint], who)
			}
		}
	}
	for _, r := range l.rows {
		sum := r.cuts[0][0].Sum
		var whole int64
		for _, share := range sum {
			whole += share.Factor * l.seats[share.Term].offer
		}
		for _, who := range knowers[r.constraint] {
			rest, others := whole, []*seat(nil)
			for _, share := range sum {
				if s := l.seats[share.Term]; s.member == who {
					rest -= share.Factor * s.offer
				} else {
					others = append(others, s)
				}
			}
			name := wire.Term{Agent: who.id, Index: int32(r.constraint - 1), Sum: int32(r.sum)}
			messages[who].rests = append(messages[who].rests, point(name, rest))
			// A rest of one variable shows its value, so the message says that it does.
			if len(others) == 1 && others[0].domain != nil {
				tell(who, others[0])
			}
		}
	}
	return messages
}

func (l *leader) conclude(messages map[*member]*agree, out *agents.Outbox) {
	for _, who := range l.members {
		if who == l.own {
			l.agent.accept(messages[who])
		} else {
			l.agent.send(who.id, messages[who], out)
		}
	}
}
