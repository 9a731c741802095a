package parties

import (
	"cmp"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A leader works in rounds. It solves the master problem, which is the shared constraints and every cut
// so far, near to the last offers. It proposes bounds around that solution, and waits for new offers.
type leader struct {
	*table // nil if the interface alone has no solution
	agent  *agent
	solver *strong.Solver
	own    *member
	shared int // how many of the limits are rules

	planning  bool
	proposals map[*member]*propose // for the others, while the leader answers its own
	awaited   int
	retries   int // of this round, after its own party said no

	fewest    int   // the fewest misses in any round
	stalled   int   // rounds since that fell
	misses    int   // in this round
	learnt    bool  // this round has ruled something in or out for good
	conflicts int   // the patience of the parties' searches
	patience  int64 // that of its own, for the master problem

	improvement
}

const (
	// Conflicts that a search spends on its wishes before it asks for less.
	firstConflicts = 100
	masterPatience = 20
	// How often a round starts again because the leader's own party missed its bounds, and how often if it
	// explained why.
	ownRetries, explainedRetries = 3, 30
	cutsAsked                    = 32
	// missWeight is how many rounds a term that missed its bounds stays ahead of the others.
	missWeight = 4
)

func newLeader(a *agent) (*leader, error) {
	a.leads = true
	t, err := newTable(a.joined, a.part)
	l := &leader{table: t, agent: a, conflicts: firstConflicts, fewest: -1, patience: masterPatience}
	if t == nil || err != nil {
		return l, err
	}
	l.own, l.shared, l.solver = l.member(a.part.Agent), len(t.limits), strong.New(&t.master, strong.Goal{})
	for _, rule := range t.rules {
		l.solver.Forbid(rule)
	}
	if l.centre(); l.ledger != nil {
		l.floor, l.relaxed = -wire.Open, -wire.Open
		for _, bound := range l.bounds {
			l.solver.Forbid(bound)
		}
	}
	l.plan()
	l.opening = a.part.Objective.Keep
	return l, nil
}

func (l *leader) member(id problem.AgentID) *member {
	at, found := slices.BinarySearchFunc(l.members, id, func(m *member, id problem.AgentID) int { return cmp.Compare(m.id, id) })
	if !found {
		return nil
	}
	return l.members[at]
}

func (l *leader) busy() bool { return l.table == nil || l.awaited == 0 && l.agent.agreed == nil }

// explaining reports whether offers alone have had their chance.
func (l *leader) explaining() bool { return l.stalled >= l.agent.offers }

func (l *leader) plan() {
	if l.pursuing() {
		l.solver.Wish(l.steer(l.switches()), l.patience)
	} else {
		l.solver.Wish(append(l.switches(), l.aim()...), l.patience)
	}
	l.planning = true
}

// advance ends the round that is over, or works on the next.
func (l *leader) advance(effort *int64, out *agents.Outbox) error {
	switch {
	case l.table == nil:
		*effort = 0
		out.Unsatisfiable()
	case !l.planning && l.ledger != nil:
		l.compare(out)
	case !l.planning && l.settled():
		l.conclude(l.agreements(), out)
	case !l.planning:
		l.review()
		l.plan()
	case !search(l.solver, effort, out):
	case l.relaxing:
		l.onRelaxed(out)
	default:
		l.planning = false
		for _, it := range l.items {
			it.target = l.solver.Number(it.number)
		}
		*effort -= int64(20 * len(l.seats))
		if l.opening {
			return l.open()
		} else if l.ledger != nil && !l.reaches(out) {
			return nil
		}
		l.reconsider()
		return l.propose(out)
	}
	return nil
}

// review takes stock of a round that did not settle.
func (l *leader) review() {
	switch {
	case l.explaining() && !l.learnt:
		l.conflicts = min(l.conflicts+firstConflicts/4, 1<<30) // so that in the end a party either complies or explains
	case l.explaining():
	case l.misses > 0 && (l.fewest < 0 || l.misses < l.fewest):
		l.fewest, l.stalled = l.misses, 0
	case !l.learnt:
		l.stalled++
	}
	l.misses, l.learnt, l.retries = 0, false, 0
}

// propose starts a round with the leader's own party, which costs no trip and shows nobody anything.
func (l *leader) propose(out *agents.Outbox) error {
	l.proposals = l.draft()
	if l.best != nil && !l.agent.shown.allows(l.outlay()) {
		l.finish(out)
		return nil
	}
	m := l.proposals[l.own]
	if m == nil {
		l.ask(out)
		return nil
	}
	l.await(l.own, m)
	return l.agent.consider(m)
}

func (l *leader) onOwnOffer(m *offer, out *agents.Outbox) error {
	if len(m.cuts) > 0 && l.ledger != nil {
		if l.agent.shown.showOffer(&offer{cuts: m.cuts}); l.best != nil && !l.agent.shown.allows(l.outlay()) {
			l.finish(out)
			return nil
		}
	}
	if len(m.cuts) > 0 {
		out.Send(l.own.id, &note{m.cuts})
	}
	before := l.misses
	if err := l.onOffer(l.own.id, m); err != nil {
		return err
	}
	if l.misses > before && (l.retries < ownRetries || len(m.cuts) > 0 && l.retries < explainedRetries) || len(m.priced) > 0 && !l.opening && (l.retries < ownRetries || !l.sloped && l.retries < explainedRetries) {
		l.retries, l.misses = l.retries+1, before
		l.plan()
		return nil
	}
	l.ask(out)
	return nil
}

func (l *leader) ask(out *agents.Outbox) {
	for _, who := range l.members {
		if m := l.proposals[who]; m != nil && who != l.own {
			l.await(who, m)
			l.agent.send(who.id, m, out)
		}
	}
}

func (l *leader) await(who *member, m *propose) {
	who.awaited, m.keep, who.keep = m, who.keep, false
	l.awaited++
}
