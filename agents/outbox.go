package agents

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// An Outbox takes all that an agent does in one step. It is valid during that step only.
type Outbox struct {
	step    record.Step
	encoder *wire.Encoder
	types   []reflect.Type // of each kind's body
	agents  int
	err     error

	standing wire.Standing // of the agent that is being stepped
}

// Send sends a message. The body is encoded at once, so the caller may reuse it. An agent may write
// to itself, its neighbours, anyone who has written to it, and anyone that a message to it has named.
func (o *Outbox) Send(to problem.AgentID, body wire.Body) { o.post(to, o.encode(body)) }

// SendAll sends the same message to each of several agents.
func (o *Outbox) SendAll(to []problem.AgentID, body wire.Body) {
	if len(to) > 0 {
		data := o.encode(body)
		for _, agent := range to {
			o.post(agent, data)
		}
	}
}

func (o *Outbox) encode(body wire.Body) []byte {
	kind := slices.Index(o.types, reflect.TypeOf(body))
	if kind < 0 {
		o.err = fmt.Errorf("it sent a %T, which is not among its algorithm's kinds", body)
		return nil
	}
	return o.encoder.Encode(kind, body)
}

func (o *Outbox) post(to problem.AgentID, data []byte) {
	if to < 0 || int(to) >= o.agents {
		o.err = fmt.Errorf("it wrote to agent %d, which does not exist", to)
	}
	o.step.Sent = append(o.step.Sent, wire.Message{From: o.step.Agent, To: to, Data: data})
}

// Checked adds to the count of constraint checks. A check is one constraint or one stored nogood
// judged on one assignment.
func (o *Outbox) Checked(n int) { o.step.Checks += int64(n) }

// Resume asks for another step even if no message comes. The simulator gives it in the same cycle.
func (o *Outbox) Resume() { o.step.Outcome = max(o.step.Outcome, record.Resumes) }

// Unsatisfiable ends the run with the verdict that there is no solution. That must follow from the
// agent's own part together with the parts and nogoods that it has received, as audits check.
func (o *Outbox) Unsatisfiable() { o.step.Outcome, o.step.Reason = record.Refutes, "" }

// Planned reports that the agent's group of so many agents has a plan with this total cost, on which they
// can agree whenever they are told to finish.
func (o *Outbox) Planned(agents int, cost int64) {
	o.standing.Planned, o.standing.Cost = int64(agents), cost
}

// Bounded reports a proof that no plan of the agent's group of so many agents costs less. A bound that
// meets the cost makes the plan optimal, and audits check it.
func (o *Outbox) Bounded(agents int, bound int64) {
	o.standing.Bounded, o.standing.Bound = int64(agents), bound
}

// GiveUp ends the run undecided. The reason completes a sentence that starts "agent NAME gave up: ".
func (o *Outbox) GiveUp(reason string) {
	if o.step.Outcome != record.Refutes {
		o.step.Outcome, o.step.Reason = record.GivesUp, reason
	}
}
