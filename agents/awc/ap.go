package awc

import (
	"cmp"
	"slices"

	"github.com/parley-csp/parley/agents"
)

// agentPriority is an agent of AWC+AP. It looks for a local solution that suits all higher agents by
// min-conflict backtracking: it settles one troubled variable after another, and leaves the rest alone.
type agentPriority struct {
	*node
	choices []choice
	failure []int            // the variables to blame for the last value tried
	failed  bool             // the search is backing up
	risen   bool             // the search follows a rise in priority, and also lessens conflicts with lower agents
	stalled bool             // and that dead end was the one before it over again
	lastEnd []int32          // the values at the last dead end, when the search is incomplete
	held    []agents.Message // kept back during a search, which needs a still view
}

// A choice is a settled variable.
type choice struct {
	x        int
	before   int32
	untried  []int32 // best first
	culprits []int   // the variables to blame for its other values
}

func newAgentPriority(setup agents.Setup) agents.Agent {
	a := &agentPriority{node: newNode(setup, setup.Part, false)}
	a.settled = make([]bool, a.own)
	return a
}

func (a *agentPriority) Start(out *agents.Outbox) { a.checkAgentView(out) }

func (a *agentPriority) Step(in []agents.Message, out *agents.Outbox) error {
	a.work = 0
	if a.held = append(a.held, in...); len(a.choices) == 0 && !a.failed {
		err := a.receive(a.held)
		if a.held = nil; err != nil {
			return err
		}
	}
	if a.checkAgentView(out); len(a.held) > 0 {
		out.Resume()
	}
	return nil
}

func (a *agentPriority) checkAgentView(out *agents.Outbox) {
	defer a.account(out)
	waits := false
	a.refresh()
	for limit := a.work + stepWork; !waits && (a.failed || a.suspects.Len() > 0); a.account(out) {
		switch {
		case a.work > limit:
			out.Resume()
			return
		case !a.failed:
			if x := a.suspects.take(); !a.settled[x] && (a.troubled(x) || a.risen && slices.ContainsFunc(a.On(x), a.Violated)) {
				a.settle(x)
			}
		case len(a.choices) > 0:
			a.backtrack()
		case len(a.failure) == 0:
			out.Unsatisfiable()
			return
		default:
			a.failed, waits = false, !a.learn(0, a.failure, out)
			if !waits {
				a.raise()
			}
		}
	}
	for _, c := range a.choices {
		a.settled[c.x] = false
	}
	a.choices, a.risen, a.stalled = a.choices[:0], false, false
	a.communicate(out)
}

// settle opens a choice among the values of x that suit the higher agents and the settled variables.
func (a *agentPriority) settle(x int) {
	a.examine(x)
	c := choice{x: x, before: a.Values[x]}
	for _, v := range a.part.Allowed[x] {
		if a.reasons[v].kind == noReason {
			c.untried = append(c.untried, v)
		} else {
			c.culprits = append(c.culprits, a.blame(x, v)...)
		}
	}
	a.random.Shuffle(len(c.untried), func(i, j int) { c.untried[i], c.untried[j] = c.untried[j], c.untried[i] })
	if !a.stalled {
		slices.SortStableFunc(c.untried, func(v, w int32) int { return cmp.Compare(a.conflicts[v], a.conflicts[w]) })
	}
	a.settled[x], a.choices = true, append(a.choices, c)
	a.advance()
}

// advance tries the next value of the last choice, or fails with its culprits.
func (a *agentPriority) advance() {
	c := &a.choices[len(a.choices)-1]
	if a.failed = len(c.untried) == 0; a.failed {
		a.failure = distinct(c.culprits)
		a.undo()
		return
	}
	a.assign(c.x, c.untried[0])
	c.untried = c.untried[1:]
	a.refresh()
}

// backtrack passes over the last choice unless it is to blame for the failure.
func (a *agentPriority) backtrack() {
	c := &a.choices[len(a.choices)-1]
	i, blamed := slices.BinarySearch(a.failure, c.x)
	if !blamed {
		a.undo()
		return
	}
	a.work += len(a.failure) + len(c.culprits)
	c.culprits = distinct(append(c.culprits, slices.Delete(a.failure, i, i+1)...))
	a.advance()
}

func (a *agentPriority) undo() {
	c := a.choices[len(a.choices)-1]
	a.choices, a.settled[c.x] = a.choices[:len(a.choices)-1], false
	a.assign(c.x, c.before)
	a.suspects.add(c.x)
	a.refresh()
}

// raise puts the agent above every other that it knows.
func (a *agentPriority) raise() {
	a.highest++
	// All at once, so that the order of the suspects holds.
	for x := range a.own {
		a.priority[x] = a.highest
		a.touch(x)
	}
	for x := range a.own {
		a.suspects.add(x)
	}
	a.risen = true
	a.work += a.own
	// With no nogood to forbid it, two agents can outrank each other in turn while each keeps the values
	// that have the fewest conflicts. One that has stalled so takes its values at random.
	if !a.complete {
		a.stalled = slices.Equal(a.lastEnd, a.Values)
		a.lastEnd = append(a.lastEnd[:0], a.Values...)
		a.work += len(a.Values)
	}
}
