// Package crowd finds the best plan between variables: it is the default algorithm for a problem with costs
// whose agents are many and small. No message carries a cost function or a constraint.
//
// A leader, which knows only the shape of the problem, gives out turns of three methods. Annealing finds
// good plans by exchanging values. Shifting moves costs between neighbours, which gives a bound and a guide.
// A sweep is branch and bound on a pseudo-tree, for many contexts at once: of the whole problem to prove a
// plan best, or of a few variables to improve it.
//
// docs/algorithms/crowd.md gives the protocol, and why it is complete.
package crowd

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/order"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Work is counted in table entries read. The rates are those of a recorded run on a broker.
const (
	checkWork   = 20
	lookupWork  = 25
	valueWork   = 20 // of sending and recording one value or number
	messageWork = 1000
	hopWork     = 100 * messageWork // of waiting for a message to arrive
)

// limits bound time and memory. Tests lower them, so that small problems reach them.
var limits = struct {
	step   int // work after which a step ends
	turn   int // work that goes into the first long turn of annealing, by which others are measured
	cells  int // in the tables of a group
	cached int // contexts that a group remembers
	width  int // contexts in a message
	narrow int // values in all contexts of a problem that is searched before it is annealed
}{step: 4_000_000, turn: 1 << 29, cells: 1 << 23, cached: 1 << 21, width: 1 << 13, narrow: 1 << 24}

var (
	errSender  = errors.New("its message is out of turn, or not its to send")
	errNumbers = errors.New("its message does not fit the receiver's variables")
)

// An agent takes the turns that its leader gives, and may be that leader.
type agent struct {
	part       *problem.Part
	neighbours []problem.AgentID
	random     *rand.Rand
	model      *model
	out        *agents.Outbox // during a step
	spent      int            // in this step

	tasks []func()         // local work, which comes before any message
	inbox []agents.Message // received, or sent to itself
	early []agents.Message // shifts of a stage that the leader has yet to tell this agent of

	// satisfier heeds the constraints alone, and runs until there is a plan. It is what proves that there is none.
	satisfier agents.Agent
	best      []int32 // the plan, by variable of the part; nil until there is one
	stopped   bool

	tree     tree
	annealer annealer
	entire   *stage  // nil until the whole problem has been arranged
	stage    *stage  // the latest to be arranged
	leader   *leader // nil unless this agent leads
}

// New returns an agent for a part that is not wide, and whose objective is not ranked. The satisfier is the same
// party's agent in a complete algorithm that ignores costs. It gets every message that is not of [Kinds].
func New(setup agents.Setup, satisfier agents.Agent) agents.Optimiser {
	a := &agent{part: setup.Part, neighbours: setup.Part.Neighbours(), random: setup.Rand, model: newModel(setup.Part), satisfier: satisfier}
	a.tree = tree{agent: a, election: order.NewTree(setup)}
	a.annealer.init(a)
	return a
}

func (a *agent) Start(out *agents.Outbox) {
	a.out = out
	a.satisfier.Start(out)
	a.tree.campaign()
	_ = a.run() // only a peer's message can be at fault, and there has been none
}

func (a *agent) Step(in []agents.Message, out *agents.Outbox) error {
	a.out = out
	var others []agents.Message
	for _, m := range in {
		if _, ours := m.Body.(message); ours {
			a.inbox = append(a.inbox, m)
		} else if !ofElection(m.Body) {
			others = append(others, m)
		} else if _, err := a.tree.election.Handle(m); err != nil {
			return fmt.Errorf("agent %d broke the protocol: %w", m.From, err)
		}
	}
	a.tree.campaign()
	if a.satisfier != nil {
		if err := a.satisfier.Step(others, out); err != nil {
			return err
		}
	}
	return a.run()
}

// Finish is left to the leader, whose word reaches each agent after the last plan that it adopted.
func (a *agent) Finish(out *agents.Outbox) {
	if a.out = out; a.leader != nil {
		a.leader.finish()
	}
	if !a.stopped {
		out.Resume()
	}
}

// run does local work until none is left or the step is long enough.
func (a *agent) run() error {
	defer func() { a.out.Checked(a.model.takeChecks()) }()
	for a.spent = 0; !a.stopped; a.spent++ {
		switch {
		case a.spent >= limits.step:
			a.out.Resume()
			return nil
		case len(a.tasks) > 0:
			task := a.tasks[0]
			a.tasks = a.tasks[1:]
			task()
		case len(a.inbox) > 0:
			m := a.inbox[0]
			a.inbox[0], a.inbox = agents.Message{}, a.inbox[1:]
			if err := m.Body.(message).deliver(a, m.From); err != nil {
				return fmt.Errorf("agent %d broke the protocol: %w", m.From, err)
			}
		case !a.annealer.advance():
			return nil
		}
	}
	a.tasks, a.inbox = nil, nil
	return nil
}

// send keeps a message to the agent itself off the wire, so the body must not be changed afterwards.
func (a *agent) send(to problem.AgentID, body message) {
	if a.spent += messageWork; to == a.part.Agent {
		a.inbox = append(a.inbox, agents.Message{From: to, Body: body})
	} else {
		a.out.Send(to, body)
	}
}

func (a *agent) onStop(from problem.AgentID) error {
	if !a.tree.leads(from) {
		return errSender
	}
	a.stopped = true
	return nil
}

func (a *agent) State() agents.State {
	if a.best == nil {
		return a.satisfier.State()
	}
	literals := make([]problem.Literal, len(a.best))
	for x, v := range a.best {
		literals[x] = problem.Literal{Var: a.id(x), Value: v}
	}
	return agents.State{Values: slices.Clip(literals[:a.part.Own()]), View: literals[a.part.Own():]}
}

func (a *agent) id(x int) problem.VarID { return a.part.Variables[x].ID }

// own returns the index of one of the agent's own variables.
func (a *agent) own(id problem.VarID) (int, bool) {
	x, known := a.part.Find(id)
	return x, known && x < a.part.Own()
}

const infinite = wire.Infinite

// plus adds costs, either of which may be infinite.
func plus(a, b int64) int64 {
	if a == infinite || b == infinite {
		return infinite
	}
	return a + b
}

// within returns the number nearest to n that is at most limit in magnitude.
func within(n, limit int64) int64 { return min(max(n, -limit), limit) }
