// Package agenttest tests algorithms without a broker: a [Network] delivers messages in any order that
// a test chooses and keeps a transcript, and [Check] compares an algorithm with brute force.
package agenttest

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// A Network runs all the agents of a problem, and delivers messages only when it is told to.
type Network struct {
	// Runner gives access to the agents' states and the counts.
	Runner *agents.Runner
	// Watch, when set, sees each message as it is sent. An error from it fails the delivery.
	Watch func(m wire.Message, content *wire.Content) error
	// Transcript, when set, gets a line for each message sent and for a verdict.
	Transcript *strings.Builder

	problem   *problem.Problem
	directory *problem.Directory
	reader    *wire.Reader
	inboxes   [][]wire.Message
	resuming  []bool
	finished  []bool
	ending    *record.Step
}

// NewNetwork returns a network on which no agent has started.
func NewNetwork(algorithm *agents.Algorithm, options map[string]string, p *problem.Problem, seed uint64) (*Network, error) {
	settings, err := algorithm.Settings(options)
	if err != nil {
		return nil, err
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	algorithm.Settle(settings, p)
	directory := p.Directory()
	return &Network{
		Runner:  agents.NewRunner(agents.Config{Algorithm: algorithm, Settings: settings, Seed: seed, Names: directory.Agents}, p.Split()),
		problem: p, directory: directory, reader: wire.NewReader(algorithm.Describe(), len(p.Agents)),
		inboxes: make([][]wire.Message, len(p.Agents)), resuming: make([]bool, len(p.Agents)), finished: make([]bool, len(p.Agents)),
	}, nil
}

// Start gives every agent its first step.
func (n *Network) Start() error {
	for _, id := range n.Runner.Hosted() {
		if err := n.step(id, nil); err != nil {
			return err
		}
	}
	return nil
}

// Pending returns the messages on their way to an agent, oldest first.
func (n *Network) Pending(to problem.AgentID) []wire.Message { return n.inboxes[to] }

// Deliver steps an agent with a batch made of the oldest pending message from each sender in turn.
// A sender may be listed more than once.
func (n *Network) Deliver(to problem.AgentID, from ...problem.AgentID) error {
	var batch []wire.Message
	for _, sender := range from {
		i := slices.IndexFunc(n.inboxes[to], func(m wire.Message) bool { return m.From == sender })
		if i < 0 {
			return fmt.Errorf("no message is pending from %s to %s", n.directory.Agents[sender], n.directory.Agents[to])
		}
		batch = append(batch, n.inboxes[to][i])
		n.inboxes[to] = slices.Delete(n.inboxes[to], i, i+1)
	}
	return n.step(to, batch)
}

// Cycle is one cycle of the papers' model: each agent reads all that was sent to it before the cycle
// began, and finishes its local work.
func (n *Network) Cycle() error {
	batches := n.inboxes
	n.inboxes = make([][]wire.Message, len(batches))
	for id, batch := range batches {
		for ; n.ending == nil && (len(batch) > 0 || n.resuming[id]); batch = nil {
			if err := n.step(problem.AgentID(id), batch); err != nil {
				return err
			}
		}
	}
	return nil
}

// Finish tells an agent to agree on the best plan so far.
func (n *Network) Finish(id problem.AgentID) error {
	n.finished[id] = true
	return n.apply(n.Runner.Finish(id))
}

func (n *Network) step(id problem.AgentID, batch []wire.Message) error {
	if n.ending != nil {
		return nil
	}
	return n.apply(n.Runner.Step(id, batch))
}

func (n *Network) apply(step *record.Step, err error) error {
	if err != nil {
		return err
	}
	id := step.Agent
	for _, m := range step.Sent {
		n.inboxes[m.To] = append(n.inboxes[m.To], m)
		if err := n.observe(m); err != nil {
			return err
		}
	}
	n.resuming[id] = step.Outcome == record.Resumes
	if step.Outcome > record.Resumes {
		n.ending = step
		if n.Transcript != nil && step.Outcome == record.Refutes {
			fmt.Fprintf(n.Transcript, "%s: no solution\n", n.directory.Agents[id])
		}
	}
	return nil
}

func (n *Network) observe(m wire.Message) error {
	if n.Watch == nil && n.Transcript == nil {
		return nil
	}
	kind, content, err := n.reader.Read(m)
	if err != nil {
		return fmt.Errorf("%s sent what cannot be decoded: %w", n.directory.Agents[m.From], err)
	}
	line := func() string {
		return strings.TrimSpace(fmt.Sprintf("%s -> %s %s %s", n.directory.Agents[m.From], n.directory.Agents[m.To], kind.Name, content.Text(n.directory)))
	}
	if n.Transcript != nil {
		n.Transcript.WriteString(line() + "\n")
	}
	if n.Watch != nil {
		if err := n.Watch(m, content); err != nil {
			return fmt.Errorf("%s: %w", line(), err)
		}
	}
	return nil
}

// Done reports whether an agent has ended the run, or nothing is left to deliver or to do.
func (n *Network) Done() bool {
	return n.ending != nil || !slices.Contains(n.resuming, true) &&
		!slices.ContainsFunc(n.inboxes, func(inbox []wire.Message) bool { return len(inbox) > 0 })
}

// Result returns the verdict so far. It is an error when the agents confirm values that are no solution.
func (n *Network) Result() (record.Result, error) {
	result := record.Result{Status: record.Undecided, Agents: len(n.inboxes), Stats: record.Measure(n.Runner.Tally(), len(n.inboxes))}
	switch {
	case !n.Done():
		result.Reason = "the run has not finished"
	case n.ending != nil && n.ending.Outcome == record.Refutes:
		result.Status = record.Unsatisfiable
	case n.ending != nil:
		result.Reason = n.ending.Reason
	default:
		values, confirmation := n.Runner.Confirm()
		if result.Reason = wire.Objection(confirmation); result.Reason == "" {
			result.Status, result.Assignment = record.Solved, n.directory.Assignment(values)
			if faults := n.problem.Check(result.Assignment); len(faults) > 0 {
				return result, errors.New("the agents confirmed values that are no solution: " + faults[0])
			}
		}
	}
	result.Appraise(n.problem.Objective, n.Runner.Standing())
	return result, nil
}
