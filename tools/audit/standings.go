package audit

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// What the proof of a bound is granted for the run's own work, beyond what unfinished searches earn.
const (
	effortPerMessage = strong.Slice / 500
	effortPerByte    = 16
	effortPerTry     = 16
)

// standings follows what the agents of a run that optimises report.
type standings struct {
	objective   problem.Objective
	cost, bound *Check
	public      []*problem.Part
	scale       float64 // of the effort

	latest   []wire.Standing // by agent
	sum      wire.Standing
	finished []bool // by agent
	earned   float64
	effort   budget
}

func newStandings(o problem.Objective, public []*problem.Part, effort int64) *standings {
	return &standings{
		objective: o, cost: &Check{Name: "cost"}, bound: &Check{Name: "bound"}, public: public, scale: float64(effort) / unitEffort,
		latest: make([]wire.Standing, len(public)), finished: make([]bool, len(public)), earned: unitEffort,
	}
}

// checkStanding takes in a step, before its agent's last step is forgotten.
func (a *auditor) checkStanding(e *recorder.Event, at Place) {
	s := a.standings
	switch {
	case !s.objective.Optimises() && (e.Finishes || e.Standing != wire.Standing{}):
		a.order.fail(at, "reports on costs, or is told to finish, in a problem that has no best plan")
	case !e.Finishes:
	case a.last[e.Agent] == nil || len(e.In) > 0 || s.finished[e.Agent]:
		a.order.fail(at, "is told to finish before it has started, in a step with messages, or twice")
	case !s.sum.HasPlan(len(s.latest)) && a.recording.Header.Deployment == nil: // parties' pages have no common order
		a.order.fail(at, "is told to finish before every group has reported a plan")
	}
	s.finished[e.Agent] = s.finished[e.Agent] || e.Finishes
	if was := s.latest[e.Agent]; e.Standing != (wire.Standing{}) {
		s.sum = s.sum.Plus(e.Standing).Plus(wire.Standing{Planned: -was.Planned, Cost: -was.Cost, Bounded: -was.Bounded, Bound: -was.Bound})
		s.latest[e.Agent] = e.Standing
	}
	searched := float64(e.Checks) * effortPerTry
	if e.Outcome == record.Resumes {
		searched = max(searched, effortPerSlice)
	}
	s.earned += searched
	for _, m := range e.Sent {
		s.earned += float64(effortPerMessage + effortPerByte*len(m.Data))
	}
}

// A group is agents that constraints and costs connect, and the sum of their last standings.
type group struct {
	agents   []problem.AgentID
	standing wire.Standing
	name     string
	*whole   // nil unless all their parts are at hand
}

func (a *auditor) groups() (groups []*group) {
	s, grouped := a.standings, make([]bool, len(a.parts))
	for first := range a.parts {
		if grouped[first] {
			continue
		}
		g := &group{agents: []problem.AgentID{problem.AgentID(first)}, name: fmt.Sprintf("the group of %q", a.recording.Directory.Agents[first])}
		grouped[first] = true
		for i := 0; i < len(g.agents); i++ {
			g.standing = g.standing.Plus(s.latest[g.agents[i]])
			for _, other := range s.public[g.agents[i]].Neighbours() {
				if !grouped[other] {
					grouped[other], g.agents = true, append(g.agents, other)
				}
			}
		}
		if slices.Sort(g.agents); !slices.ContainsFunc(g.agents, func(id problem.AgentID) bool { return a.parts[id] == nil }) {
			g.whole = join(a.parts, g.agents)
		}
		groups = append(groups, g)
	}
	return groups
}

// judgeOptimisation checks what the closing of a run that optimises says of costs.
func (a *auditor) judgeOptimisation(ctx context.Context, ending *recorder.Ending) {
	s := a.standings
	if ending.Closing == nil {
		s.cost.settle(NotPossible, "the recording has no verdict")
		s.bound.settle(NotPossible, "the recording has no verdict")
		return
	}
	s.effort.effort = int64(min(s.scale*s.earned, 1<<60))
	result, groups := ending.Result(a.recording), a.groups()
	a.judgeClosing(result, len(ending.Closing.Absent) > 0)
	optimal := result.Optimal != nil && *result.Optimal
	claimed := s.sum.HasBound(len(a.parts)) && (optimal || result.Bound != "" && result.Bound != record.Unknown)
	if a.refutation != nil && result.Status != record.Solved {
		a.judgeInfeasible(ctx, groups, result.Status)
	}
	for _, g := range groups {
		rank := a.judgeCost(g, result)
		// Where there is no solution, any bound holds.
		if claimed && s.bound.Outcome != Failed && (a.refutation == nil || a.refutation.answer != proved) {
			a.judgeBound(ctx, g, rank)
		}
	}
	if result.Status != record.Solved {
		s.cost.settle(Passed, "the run claims no plan")
	}
	s.cost.settle(Passed, "the plan comes to %s, as its agents reported", s.objective.Show(s.sum.Cost))
	switch {
	case !claimed:
		s.bound.settle(Passed, "the run claims no bound")
	case optimal:
		s.bound.settle(Passed, "no plan is better, so this one is optimal")
	default:
		s.bound.settle(Passed, "no plan is better than %s", s.objective.Show(s.sum.Bound))
	}
	if result.Status == record.Unsatisfiable && a.refutation == nil && s.sum.Refutes(s.objective, len(a.parts)) {
		a.judgeLimit()
	}
}

// judgeClosing compares the closing with the agents' last standings. A run that ended in mid-search may have
// closed on an earlier bound.
func (a *auditor) judgeClosing(result record.Result, absent bool) {
	s, o := a.standings, a.standings.objective
	again := record.Result{Status: result.Status, Agents: len(a.parts)}
	again.Appraise(o, s.sum)
	cutShort := result.Status == record.Undecided || a.refutation != nil
	switch optimal := result.Optimal != nil && *result.Optimal; {
	case result.Status == record.Solved && !s.sum.HasPlan(len(a.parts)):
		s.cost.fail(Place{}, "the closing says solved, but not every group has reported a plan")
	case result.Status == record.Solved && o.Limited && s.sum.Cost >= o.Limit:
		s.cost.fail(Place{}, "the plan comes to %s, and the problem allows only better than %s", o.Show(s.sum.Cost), o.Show(o.Limit))
	case result.Cost != again.Cost:
		s.cost.fail(Place{}, "the closing has the cost %.40q, and the agents' last reports add up to %q", result.Cost, again.Cost)
	case optimal != *again.Optimal:
		s.bound.fail(Place{}, "the closing says optimal: %t, and the agents' last reports say %t", optimal, *again.Optimal)
	case result.Bound == again.Bound || cutShort && weaker(o, result.Bound, again.Bound):
	case cutShort && absent:
		s.bound.settle(NotPossible, "a party was out of reach at the end, so the step that gave the closing's bound may be missing")
	default:
		s.bound.fail(Place{}, "the closing has the bound %.40q, and the agents' last reports add up to %q", result.Bound, again.Bound)
	}
}

// weaker reports whether one bound follows from another.
func weaker(o problem.Objective, bound, than record.Amount) bool {
	const longest = 40 // and with no exponent, as a number could otherwise take long to read
	if bound == record.Unknown || len(bound) > longest || slices.ContainsFunc([]byte(bound), func(b byte) bool { return b > '9' }) {
		return bound == record.Unknown
	}
	x, isNumber := new(big.Rat).SetString(string(bound))
	y, isKnown := new(big.Rat).SetString(string(than))
	return isNumber && isKnown && (x.Cmp(y) < 0) != (o.Sense == problem.Maximise)
}

// judgeCost prices a group's plan, and returns its rank if it is at hand.
func (a *auditor) judgeCost(g *group, result record.Result) *priced.Rank {
	s := a.standings
	if result.Status != record.Solved {
		return nil
	}
	var plan []int32
	if g.whole != nil {
		plan = g.plan(result.Assignment)
	}
	if plan == nil {
		s.cost.settle(NotPossible, "pricing the plan of %s needs the part and the answer of each of its parties", g.name)
		return nil
	}
	switch rank, ok := g.Referee().Rank(plan); {
	case !ok:
		s.cost.fail(Place{}, "the plan of %s is no solution", g.name)
	case rank[priced.Total] != g.standing.Cost || !g.standing.HasPlan(len(g.agents)):
		s.cost.fail(Place{}, "the plan of %s comes to %s, and its agents reported %s", g.name, s.objective.Show(rank[priced.Total]), s.objective.Show(g.standing.Cost))
		return &rank
	default:
		return &rank
	}
	return nil
}

// judgeBound proves that the group's plan is the best by each criterion before the total, and then its bound.
func (a *auditor) judgeBound(ctx context.Context, g *group, rank *priced.Rank) {
	s := a.standings
	if !g.standing.HasBound(len(g.agents)) {
		s.bound.fail(Place{}, "%s has %d agents, and reported a bound for %d", g.name, len(g.agents), g.standing.Bounded)
		return
	} else if g.whole == nil || rank == nil && len(g.Criteria()) > 1 {
		s.bound.settle(NotPossible, "confirming the bound of %s needs the part of each of its parties, and with --keep or --fair their plan", g.name)
		return
	}
	var better priced.Rank
	if rank != nil {
		better = *rank
	}
	claim := better
	claim[priced.Total] = g.standing.Bound
	result := disproved // by the plan itself, unless it keeps to the bound
	if rank == nil || !better.Betters(claim) {
		result, better = g.confirm(ctx, claim, &s.effort)
	}
	switch show := s.objective.Show; {
	case result == unknown:
		s.bound.settle(NotPossible, "confirming the bound %s of %s needs %s", show(g.standing.Bound), g.name, s.effort.remedy())
	case result == proved:
	case better[priced.Moves] < claim[priced.Moves]:
		s.bound.fail(Place{}, "the plan of %s moves %d variables, and another moves only %d", g.name, claim[priced.Moves], better[priced.Moves])
	case better[priced.Worst] < claim[priced.Worst]:
		s.bound.fail(Place{}, "the plan of %s leaves a party with %s, and another leaves none worse off than %s", g.name, show(claim[priced.Worst]), show(better[priced.Worst]))
	default:
		s.bound.fail(Place{}, "%s reported the bound %s, but has a plan that comes to %s", g.name, show(g.standing.Bound), show(better[priced.Total]))
	}
}

// judgeLimit settles a verdict of unsatisfiable that rests on the bound.
func (a *auditor) judgeLimit() {
	s := a.standings
	switch limit := s.objective.Show(s.objective.Limit); s.bound.Outcome {
	case Passed:
		a.verdict.settle(Passed, "there is no solution: the problem allows only plans better than %s, and none is", limit)
	case Failed:
		a.verdict.fail(Place{}, "that no plan is better than %s rests on a bound that failed its check", limit)
	case NotPossible, Incomplete:
		a.verdict.settle(NotPossible, "that no plan is better than %s rests on a bound that could not be checked", limit)
	}
}

// judgeInfeasible proves from a group's parts that it has no solution, if that does not follow from the
// nogoods and cuts that the claiming agent was sent. It may have learnt as much from infinite costs.
func (a *auditor) judgeInfeasible(ctx context.Context, groups []*group, status record.Status) {
	r := a.refutation
	if r.held && r.answer == proved {
		return
	}
	id := problem.AgentID(slices.Index(a.recording.Directory.Agents, r.at.Agent))
	g := groups[slices.IndexFunc(groups, func(g *group) bool { return slices.Contains(g.agents, id) })]
	if r.answer = unknown; status != record.Unsatisfiable {
		return
	} else if g.whole == nil {
		a.verdict.settle(NotPossible, "%q says in step %d that there is no solution; confirming that needs the parts of %s", r.at.Agent, r.at.Step, a.missing())
	} else if r.answer = g.refute(ctx, &a.standings.effort); r.answer == proved {
		a.verdict.settle(Passed, "there is no solution: that follows from the constraints of %s", g.name)
	}
}
