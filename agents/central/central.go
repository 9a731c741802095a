// Package central is the baseline that gives up privacy for speed. In each connected group of agents
// one is elected, gathers every part, solves the whole, and hands out the values.
package central

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/gather"
	"github.com/parley-csp/parley/internal/optimum"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
)

// Algorithm is "central".
var Algorithm = revision(2, revision(1))

// revision returns one revision of the algorithm. The first gave every value a literal.
func revision(number int, earlier ...*agents.Algorithm) *agents.Algorithm {
	return &agents.Algorithm{
		Name:      "central",
		Summary:   "an elected leader gathers every part and solves alone: the baseline for speed, with no privacy",
		Revision:  number,
		Earlier:   earlier,
		Kinds:     kinds,
		Wide:      number > 1,
		Optimises: number > 1,
		Ranks:     number > 1,
		New: func(setup agents.Setup) agents.Agent {
			part := setup.Part
			return &agent{byValue: number == 1, part: part, neighbours: part.Neighbours(), candidate: part.Agent, parent: part.Agent}
		},
	}
}

type agent struct {
	byValue    bool
	part       *problem.Part
	neighbours []problem.AgentID

	// The election is an echo with extinction: every agent starts a wave, each joins the strongest
	// that it has seen, and only the strongest of all comes back to where it started.
	candidate problem.AgentID
	parent    problem.AgentID // from whom the candidate's wave first came
	heard     []bool          // by neighbour: that wave has come from it
	silent    int             // neighbours from whom it has not

	leader   *leader // nil unless this agent has won
	reported bool
	values   []problem.Literal // of all the part's variables
}

// A leader is the state of the agent that has won.
type leader struct {
	parts   gather.Collection
	members []problem.AgentID
	asked   map[problem.AgentID]bool
	whole   *gather.Subproblem
	// During the search it has one of these: the second if the problem has costs.
	solver    *strong.Solver
	optimiser *optimum.Solver
}

// strength orders candidates. In order of number, a chain of n agents would send n² messages.
func strength(id problem.AgentID) uint64 { return rand.NewPCG(uint64(id), 0).Uint64()<<32 | uint64(id) }

func (a *agent) Start(out *agents.Outbox) {
	a.join(out)
	if err := a.echo(out); err != nil {
		out.GiveUp(err.Error())
	}
	a.search(out)
}

func (a *agent) Step(in []agents.Message, out *agents.Outbox) error {
	for _, m := range in {
		var err error
		switch body := m.Body.(type) {
		case *elect:
			err = a.onElect(m.From, body.Candidate, out)
		case *request:
			err = a.onRequest(m.From, out)
		case *report:
			err = a.onReport(m.From, body.Part, out)
		case *solution:
			err = a.onSolution(m.From, body.Values)
		}
		if err != nil {
			return err
		}
	}
	a.search(out)
	return nil
}

// join passes the candidate's wave on.
func (a *agent) join(out *agents.Outbox) {
	a.heard, a.silent = make([]bool, len(a.neighbours)), len(a.neighbours)
	out.SendAll(slices.DeleteFunc(slices.Clone(a.neighbours), func(id problem.AgentID) bool { return id == a.parent }), &elect{a.candidate})
}

func (a *agent) onElect(from, candidate problem.AgentID, out *agents.Outbox) error {
	neighbour, adjacent := slices.BinarySearch(a.neighbours, from)
	switch {
	case !adjacent:
		return fmt.Errorf("agent %d sent elect but is not a neighbour", from)
	case strength(candidate) < strength(a.candidate):
		return nil
	case a.leader != nil || a.reported || candidate == a.candidate && a.heard[neighbour]:
		return fmt.Errorf("agent %d sent elect out of turn", from)
	case candidate != a.candidate:
		a.candidate, a.parent = candidate, from
		a.join(out)
	}
	a.heard[neighbour] = true
	a.silent--
	return a.echo(out)
}

// echo returns the wave once it has come from every neighbour.
func (a *agent) echo(out *agents.Outbox) error {
	switch {
	case a.silent > 0:
	case a.candidate != a.part.Agent:
		out.Send(a.parent, &elect{a.candidate})
	default:
		a.leader = &leader{asked: map[problem.AgentID]bool{a.part.Agent: true}}
		return a.onReport(a.part.Agent, a.part, out)
	}
	return nil
}

func (a *agent) onRequest(from problem.AgentID, out *agents.Outbox) error {
	if from != a.candidate || a.silent > 0 || a.reported || a.leader != nil {
		return fmt.Errorf("agent %d asked for the part twice, or without being elected", from)
	}
	a.reported = true
	out.Send(from, &report{a.part})
	return nil
}

// onReport asks the neighbours that a part names for theirs, and starts the search when none is missing.
func (a *agent) onReport(from problem.AgentID, part *problem.Part, out *agents.Outbox) error {
	l := a.leader
	if l == nil || !l.asked[from] {
		return fmt.Errorf("agent %d sent a part that was not asked for", from)
	}
	if err := l.parts.Add(from, part); err != nil {
		return err
	}
	l.members = append(l.members, from)
	for _, neighbour := range part.Neighbours() {
		if !l.asked[neighbour] {
			l.asked[neighbour] = true
			out.Send(neighbour, &request{})
		}
	}
	if len(l.members) < len(l.asked) {
		return nil
	}
	slices.Sort(l.members) // so that the search does not depend on the order of arrival
	l.whole = l.parts.Join(l.members)
	var err error
	if l.whole.ByValue = a.byValue; part.Objective.Optimises() {
		l.optimiser, err = optimum.New(l.parts.Price(l.members, l.whole))
	} else {
		l.solver = strong.New(&l.whole.Problem, strong.Goal{})
	}
	return err
}

func (a *agent) search(out *agents.Outbox) {
	switch l := a.leader; {
	case l == nil:
	case l.optimiser != nil:
		a.optimise(out)
	case l.solver != nil:
		if values, solved := strong.Advance(l.solver, out); solved {
			a.handOut(values, out)
		}
	}
}

// optimise gives the optimiser the slice of one step, and reports how far it has come.
func (a *agent) optimise(out *agents.Outbox) {
	o, members := a.leader.optimiser, len(a.leader.members)
	done, err := o.Run(strong.Slice)
	out.Checked(o.TakeChecks())
	plan, cost := o.Plan()
	if plan != nil {
		out.Planned(members, cost)
	}
	if bound, known := o.Bound(); known {
		out.Bounded(members, bound)
	}
	switch {
	case err != nil:
		out.GiveUp(err.Error())
	case !done:
		out.Resume()
	case o.Refuted():
		out.Unsatisfiable()
	case plan == nil:
		out.GiveUp("the problem is too large for one agent to search")
	default:
		a.handOut(plan, out)
	}
}

// Finish has the leader hand out the plan that it last reported.
func (a *agent) Finish(out *agents.Outbox) {
	if l := a.leader; l != nil && l.optimiser != nil {
		if plan, _ := l.optimiser.Plan(); plan != nil {
			a.handOut(plan, out)
		} else {
			out.Resume()
		}
	}
}

// handOut ends the search.
func (a *agent) handOut(values []int32, out *agents.Outbox) {
	l := a.leader
	l.solver, l.optimiser = nil, nil
	for _, member := range l.members {
		var told solution
		for _, x := range l.parts.Part(member).Variables {
			told.Values = append(told.Values, problem.Literal{Var: x.ID, Value: values[l.whole.Index(x.ID)]})
		}
		if member == a.part.Agent {
			a.values = told.Values
		} else {
			out.Send(member, &told)
		}
	}
}

func (a *agent) onSolution(from problem.AgentID, values []problem.Literal) error {
	if !a.reported || from != a.candidate || a.values != nil {
		return fmt.Errorf("agent %d sent a solution out of turn", from)
	}
	if !slices.EqualFunc(values, a.part.Variables, func(l problem.Literal, x problem.Declaration) bool { return l.Var == x.ID }) {
		return fmt.Errorf("agent %d sent a solution for other variables than the part's", from)
	}
	a.values = values
	return nil
}

func (a *agent) State() agents.State {
	own := min(a.part.Own(), len(a.values))
	return agents.State{Values: slices.Clone(a.values[:own]), View: slices.Clone(a.values[own:])}
}
