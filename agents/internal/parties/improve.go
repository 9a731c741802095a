package parties

import (
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/wire"
)

// An improvement is the leader's search for better plans. It takes the ranks in turn, and asks the master
// problem for a goal between what seems out of reach and the best plan. Rounds then go as ever, until they
// give a better plan or cuts that put the goal out of reach. A rank is proved once the master problem, with
// no guess, has nothing below the best plan.
type improvement struct {
	best    []int64            // by rank; nil until there is a plan
	awards  map[*member]*agree // for the best plan
	turn    int                // the rank that is being lowered
	floor   int64              // lower goals have been tried in vain
	stride  int64              // how far above the floor the next goal for moves is
	rounds  int                // with this goal
	barren  int                // since the best plan
	certain bool               // the goal comes before the guesses
	opening bool               // the parties are saying what they would keep

	priced   bool  // this round has brought a cut on costs
	sloped   bool  // some cut on costs is a sum, so the master problem's relaxation has a bound worth finding
	relaxing bool  // it is being found
	relaxed  int64 // that bound
	mending  bool  // the next round is only to make the offers fit

	sparing, exhausted bool // as some offer has said
}

const (
	// roundsAtGoal is how many rounds a goal gets before a nearer one is tried.
	roundsAtGoal = 16
	// roundsSparing is how many rounds may bring no better plan once a party will send no more cuts.
	roundsSparing = 20
	// mostEffort bounds a patience that doubles.
	mostEffort = 1 << 30
)

// open asks each party what it would keep of its earlier plan, which is where the master problem should start.
func (l *leader) open() error {
	l.proposals = map[*member]*propose{}
	for _, who := range l.members {
		m := &propose{patience: l.conflicts, effort: who.effort, opening: true}
		for _, s := range who.seats {
			if s.wish = s.extent; s.original == nil && s.extent.Magnitude() <= linear.Largest {
				m.wishes = append(m.wishes, wire.Bound{Term: s.term, Lo: s.extent.Lo, Hi: s.extent.Hi})
			}
		}
		l.proposals[who] = m
	}
	l.await(l.own, l.proposals[l.own])
	return l.agent.consider(l.own.awaited)
}

// pursuing reports whether the master problem has a goal. Until there is a plan, only moves have one.
func (l *leader) pursuing() bool {
	return l.ledger != nil && (l.best != nil || l.ranks[0].kind == wire.MovesSum)
}

// ceiling returns the highest goal that is worth reaching.
func (l *leader) ceiling() int64 {
	if l.best == nil {
		return l.ranks[l.turn].extent().Hi
	}
	return l.best[l.turn] - 1
}

// steer puts the goal among the master problem's wishes, and has it take each total as low as the cuts allow.
func (l *leader) steer(switches []strong.Wish) []strong.Wish {
	r, ceiling := l.ranks[l.turn], l.ceiling()
	l.floor = min(max(l.floor, r.extent().Lo), ceiling)
	if r.goal = l.floor + (ceiling-l.floor)/2; r.kind == wire.MovesSum {
		r.goal = min(r.goal, l.floor+l.stride)
	}
	switch {
	case l.mending:
		r.goal = ceiling
	case l.sloped && r.kind != wire.MovesSum: // slopes hold only nearby, and say little of how low the floor is
		r.goal = ceiling - (ceiling-l.floor)/5
	}
	goal := firm(r.number, min(r.extent().Lo, r.goal), r.goal)
	wishes := slices.Concat(switches, []strong.Wish{goal})
	if l.certain {
		wishes = slices.Insert(switches, 0, goal)
	}
	l.level(r)
	wishes = append(wishes, l.aim(goal)...)
	for _, r := range l.ranks[:l.turn+1] {
		for _, who := range l.members {
			if total := who.totals[r.kind]; total != nil && r.kind != wire.OwnCostsSum {
				least := total.item.extent().Lo
				wishes = append(wishes, strong.Wish{X: total.item.number, Span: linear.Span{Lo: least, Hi: least}})
			}
		}
	}
	return wishes
}

// level keeps the limits that steer the totals to the goal up to date. With the parties' slopes, they move
// each sum's work to where it is cheapest, and no further than the goal needs (a level bundle method).
func (l *leader) level(r *rank) {
	l.levels = nil
	for _, who := range l.members {
		total := who.totals[r.kind]
		if total == nil {
			continue
		}
		if r.kind == wire.OwnCostsSum || l.levels == nil {
			l.levels = append(l.levels, limit{most: r.goal})
		}
		last := &l.levels[len(l.levels)-1]
		last.sum = append(last.sum, strong.Addend{Factor: 1, X: total.item.number})
	}
}

// relent gives up the present goal for one nearer to the best plan.
func (l *leader) relent() {
	l.floor, l.stride, l.rounds = l.ranks[l.turn].goal+1, min(2*l.stride+1, linear.Largest), 0
}

// reaches reports whether the master problem's solution is worth proposing. If not, the leader has either
// concluded or begun to plan again.
func (l *leader) reaches(out *agents.Outbox) bool {
	r := l.ranks[l.turn]
	switch {
	case l.prove(out):
	case !l.pursuing() || r.target <= r.goal:
		l.loosen()
		return true
	case r.goal < l.ceiling():
		l.relent()
	case !l.certain:
		l.certain = true
	default:
		l.patience = min(2*l.patience, mostEffort)
	}
	if l.agent.agreed == nil {
		l.plan()
	}
	return false
}

// prove reports the master problem's bound, and whether that has ended a rank's turn.
func (l *leader) prove(out *agents.Outbox) bool {
	r, last := l.ranks[l.turn], l.turn == len(l.ranks)-1
	least := max(l.solver.Lowest(r.number), l.relaxed)
	if l.floor = max(l.floor, least); l.best == nil {
		return false
	}
	if last {
		out.Bounded(len(l.members), min(least, l.best[l.turn]))
	}
	switch {
	case least < l.best[l.turn]:
		return false
	case last:
		l.finish(out)
	default:
		r.goal = l.best[l.turn]
		l.solver.Forbid(above([]strong.Addend{{Factor: 1, X: r.number}}, r.goal))
		l.turn++
		l.floor, l.relaxed, l.rounds, l.certain = -wire.Open, -wire.Open, 0, false
	}
	return true
}

// loosen gives what the goal leaves over to a makespan, and so to the ranges of its variables.
func (l *leader) loosen() {
	r := l.ranks[len(l.ranks)-1]
	slack := r.goal
	for _, who := range l.members {
		slack -= who.totals[wire.CostsSum].item.target
	}
	for _, j := range l.joint {
		slack -= j.target
	}
	for _, j := range l.joint {
		if j.latest && slack > 0 {
			j.target, slack = min(j.target+slack, j.extent().Hi), 0
		}
	}
}

// budgets returns the most that the master problem's solution allows a member's totals.
func (l *leader) budgets(who *member) (budgets []wire.Bound) {
	for i := 0; l.best != nil && i <= l.turn; i++ {
		switch r, total := l.ranks[i], who.totals[l.ranks[i].kind]; {
		case total == nil:
		case r.kind == wire.OwnCostsSum:
			budgets = append(budgets, wire.Bound{Term: total.term, Lo: -wire.Open, Hi: r.goal})
		default:
			budgets = append(budgets, wire.Bound{Term: total.term, Lo: -wire.Open, Hi: total.item.target})
		}
	}
	return budgets
}

func (l *leader) exceeds(budgets []wire.Bound) bool {
	return slices.ContainsFunc(budgets, func(b wire.Bound) bool { return l.seats[b.Term].offer > b.Hi })
}

// dear reports whether a member has to be asked for its costs' sake.
func (l *leader) dear(who *member) bool {
	return l.ledger != nil && !slices.ContainsFunc(who.seats, func(s *seat) bool { return s.item.inDoubt() }) &&
		(!who.totals[wire.CostsSum].offered || l.exceeds(l.budgets(who)))
}

// onQuote takes in what an answer says of costs.
func (l *leader) onQuote(who *member, asked *propose, m *offer) error {
	l.exhausted = l.exhausted || m.exhausted
	l.sparing = l.sparing || m.sparing
	for _, cut := range m.priced {
		rule, err := l.inward(cut)
		if err != nil {
			return err
		}
		l.solver.Forbid(rule)
		l.sloped = l.addLimit(rule) || l.sloped
	}
	if !asked.solves() {
		return nil
	}
	for _, s := range who.seats {
		if s.original != nil && slices.ContainsFunc(asked.given, func(b wire.Bound) bool { return b.Term == s.term }) {
			s.offer, s.offered = s.wish.Lo, true
		}
		if l.opening && s.offered {
			s.item.target = s.offer
		}
	}
	for _, total := range who.totals {
		i := slices.IndexFunc(m.totals, func(b wire.Bound) bool { return b.Term == total.term })
		if total.offered = i >= 0; !total.offered {
			continue
		}
		if total.offer = m.totals[i].Lo; !total.item.extent().Has(total.offer) {
			return errTerm
		}
	}
	// So that in the end a party either keeps to its budgets or explains.
	complied := !slices.ContainsFunc(who.seats, func(s *seat) bool { return !s.offered || !s.wish.Has(s.offer) })
	if l.priced = l.priced || len(m.priced) > 0; complied && len(m.priced) == 0 && (len(m.totals) == 0 || l.exceeds(asked.budgets)) {
		who.effort = min(who.effort+who.effort/2, mostEffort)
	}
	return nil
}

// compare ends a round in which there are costs. It keeps the offers if they are a better plan, and then
// plans again or, if a party's policy allows no more, concludes.
func (l *leader) compare(out *agents.Outbox) {
	l.rounds, l.barren, l.opening = l.rounds+1, l.barren+1, false
	var score []int64
	if l.settled() {
		score = l.score(l.agent.part)
	}
	mended := l.mending
	l.mending = score == nil && l.promising()
	if mended {
		l.rounds--
	}
	// Cuts on costs must not put off those on misses for ever.
	l.learnt, l.priced = l.learnt || l.priced && l.misses == 0, false
	l.review()
	switch {
	case score != nil && (l.best == nil || slices.Compare(score, l.best) < 0):
		awards := l.agreements()
		if l.best != nil && !l.agent.shown.allows(l.agent.shown.outlay(awards)) {
			l.finish(out)
			return
		}
		l.best, l.awards, l.rounds, l.barren, l.fewest, l.certain = score, awards, 0, 0, -1, false
		for _, who := range l.members {
			who.keep = true
		}
		if l.floor > l.ceiling() {
			l.floor = -wire.Open
		}
		if out.Planned(len(l.members), score[len(score)-1]); l.prove(out) && l.agent.agreed != nil {
			return
		}
	case l.best != nil && (l.exhausted || l.sparing && l.barren > roundsSparing):
		l.finish(out)
		return
	case l.best != nil && l.rounds >= roundsAtGoal && !mended:
		l.relent()
	}
	if l.relaxing = l.sloped && l.best != nil; l.relaxing {
		l.planning = true
		l.solver.Slope(nil, l.ranks[l.turn].number, l.ceiling())
	} else {
		l.plan()
	}
}

// promising reports whether offers that do not fit together have totals which would make a better plan.
// Slopes would move them on every round, so they first get rounds in which only their misses are mended.
func (l *leader) promising() bool {
	if !l.sloped || l.best == nil {
		return false
	}
	return !slices.ContainsFunc(l.levels, func(level limit) bool {
		var sum int64
		for _, who := range l.members {
			if total := who.totals[l.ranks[l.turn].kind]; total != nil && slices.Contains(level.sum, strong.Addend{Factor: 1, X: total.item.number}) {
				sum += total.offer
			}
		}
		return sum > l.ceiling()
	})
}

// onRelaxed plans the next round once the relaxation has given its bound.
func (l *leader) onRelaxed(out *agents.Outbox) {
	l.relaxing, l.relaxed = false, max(l.relaxed, l.solver.Beyond())
	if l.prove(out); l.agent.agreed == nil {
		l.plan()
	}
}

// outlay returns how many numbers of its own the leader may show in this round and in agreeing after it.
func (l *leader) outlay() (numbers int) {
	for _, who := range l.members {
		if l.proposals[who] != nil {
			numbers += len(l.proposals[who].implied) + len(l.proposals[who].budgets)
		}
	}
	return numbers + l.agent.shown.outlay(l.awards)
}

// finish has the parties agree on the best plan.
func (l *leader) finish(out *agents.Outbox) {
	for _, who := range l.members {
		l.awards[who].keep = who.keep
	}
	l.conclude(l.awards, out)
}
