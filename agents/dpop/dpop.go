// Package dpop is dynamic programming on a pseudo-tree (Petcu and Faltings, "A Scalable Method for Multiagent
// Constraint Optimization", 2005), with the bound on memory of their MB-DPOP (2007).
//
// Each agent joins its children's UTIL tables with its own functions, projects out its variables and sends
// the rest to its parent. The root then chooses, and VALUE messages go down. Where a table would be too large,
// some variables are cut, and the table is made for one context of their values at a time.
// docs/algorithms/dpop.md lists the messages.
package dpop

import (
	"errors"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/factor"
	"github.com/parley-csp/parley/agents/internal/order"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Algorithm is DPOP.
var Algorithm = &agents.Algorithm{
	Name: "dpop", Summary: "dynamic programming on a pseudo-tree: few messages, with tables of costs up to a bound on memory",
	Revision: 1, Optimises: true, Kinds: kinds(),
	Options: []agents.Option{{
		Name: "memory", Default: "1000000", Min: 1, Max: 4_000_000, // so that any table fits in a message
		Help: "the most costs in one table; past that, variables are cut as in MB-DPOP",
	}},
	New: func(setup agents.Setup) agents.Agent {
		a := &agent{Graph: factor.New(setup.Part), tree: order.NewPseudoTree(setup), numbers: map[problem.VarID]int{}}
		a.memory, _ = setup.Settings.Int("memory")
		for x, declared := range setup.Part.Variables {
			a.add(variable{id: declared.ID, size: a.Size(x)})
		}
		return a
	},
}

// A phase is how far an agent has come.
type phase uint8

const (
	labelling phase = iota
	utilPhase
	valuePhase
	decided
	finished // and so is its subtree
)

type agent struct {
	*factor.Graph
	tree   *order.PseudoTree
	memory int
	phase  phase

	variables []variable // the part's, and then those that only its children's separators have
	numbers   map[problem.VarID]int
	values    []int32
	children  []*child

	labeller  *labeller
	inference *inference
	busy      bool // the inference is running
}

// A separator is the variables of an agent's ancestors that matter to its subtree.
type separator struct {
	all  []int
	cuts []int // those that the agent is given a context for
}

type child struct {
	id problem.AgentID
	separator
	util    *table
	asked   []wire.Axis // of the last table
	awaited bool
	done    bool
}

func (a *agent) add(v variable) int {
	a.numbers[v.id] = len(a.variables)
	a.variables, a.values = append(a.variables, v), append(a.values, 0)
	return len(a.variables) - 1
}

func (a *agent) Start(out *agents.Outbox) { a.act(out) }

func (a *agent) Step(in []agents.Message, out *agents.Outbox) error {
	for _, m := range in {
		if err := a.handle(m, out); err != nil {
			return fmt.Errorf("agent %d broke the protocol: %w", m.From, err)
		}
	}
	a.act(out)
	return nil
}

var errTurn = errors.New("its message is out of turn")

func (a *agent) handle(m agents.Message, out *agents.Outbox) error {
	if taken, err := a.tree.Handle(m, out); taken {
		return err
	}
	parent, hasParent := a.tree.Parent()
	idle := hasParent && m.From == parent && a.phase == utilPhase && !a.busy
	from := slices.IndexFunc(a.children, func(c *child) bool { return c.id == m.From })
	switch body := m.Body.(type) {
	case *label:
		return a.onLabel(m.From, body)
	case *util:
		if from >= 0 && a.children[from].awaited {
			return a.onUtil(a.children[from], body)
		}
	case *context:
		if idle {
			return a.onContext(body)
		}
	case *value:
		if idle {
			return a.onValue(body)
		}
	case *done:
		if from >= 0 && a.phase == decided {
			a.children[from].done = true
			return nil
		}
	}
	return errTurn
}

func (a *agent) onLabel(from problem.AgentID, m *label) error {
	if err := a.tree.Return(from); err != nil {
		return err
	}
	c := &child{id: from}
	var free []int
	for _, v := range m.separator {
		x, known := a.numbers[v.id]
		if !known {
			x = a.add(v)
		}
		if v.size != a.variables[x].size || v.size < 1 || v.size > problem.MaxDomainSize || slices.Contains(c.all, x) {
			return errors.New("its separator has a variable twice, or with the wrong size")
		}
		if c.all = append(c.all, x); v.cut {
			c.cuts, a.variables[x].cut = append(c.cuts, x), true
		} else {
			free = append(free, x)
		}
	}
	if a.combinations(free) > a.memory {
		return errors.New("its table would pass the bound on memory")
	}
	if c.util, c.awaited = a.newTable(free), len(c.cuts) == 0; c.awaited {
		c.asked = a.axes(c.separator)
	}
	a.children = append(a.children, c)
	return nil
}

// axes describes the table on a separator for the present values of its cut variables.
func (a *agent) axes(s separator) []wire.Axis {
	axes := make([]wire.Axis, len(s.all))
	for i, x := range s.all {
		if axes[i] = (wire.Axis{Var: a.variables[x].id, Count: int32(a.variables[x].size)}); slices.Contains(s.cuts, x) {
			axes[i].First, axes[i].Count = a.values[x], 1
		}
	}
	return axes
}

func (a *agent) onUtil(c *child, m *util) error {
	if !slices.Equal(m.table.Axes, c.asked) || len(m.table.Costs) == 0 {
		return errors.New("it sent another table than the one that was due")
	}
	c.util.costs, c.awaited = m.table.Costs, false
	return nil
}

func (a *agent) onContext(m *context) error {
	s := a.labeller.separator
	for i, axis := range m.table.Axes[:min(len(s.all), len(m.table.Axes))] {
		a.values[s.all[i]] = axis.First % int32(a.variables[s.all[i]].size)
	}
	if !slices.Equal(m.table.Axes, a.axes(s)) {
		return errors.New("its context is not on the cut variables")
	}
	a.start()
	return nil
}

func (a *agent) onValue(m *value) error {
	missing := slices.Clone(a.labeller.separator.all)
	for _, l := range slices.Concat(m.above, m.own) {
		i := slices.IndexFunc(missing, func(x int) bool { return a.variables[x].id == l.Var && int(l.Value) < a.variables[x].size })
		if i < 0 {
			return errors.New("it gave a value outside the separator")
		}
		a.values[missing[i]] = l.Value
		missing = slices.Delete(missing, i, i+1)
	}
	if len(missing) > 0 {
		return errors.New("it left a variable of the separator without a value")
	}
	a.phase, a.inference = valuePhase, a.newInference(a.labeller.separator.all)
	a.start()
	return nil
}

// act does what the agent can in each phase.
func (a *agent) act(out *agents.Outbox) {
	defer a.EndStep(out)
	if a.tree.Flush(out); a.phase == labelling && a.tree.Complete() && a.label() {
		a.sendLabel(out)
	}
	if a.busy && a.inference.size > mostHeld {
		out.GiveUp(fmt.Sprintf("its tables would hold more than %d costs together; lower the option memory", mostHeld))
		return
	}
	if a.busy && a.infer(out) {
		if a.busy = false; a.phase == valuePhase {
			a.sendValues(out)
		} else {
			parent, _ := a.tree.Parent()
			out.Send(parent, &util{wire.Table{Axes: a.axes(a.labeller.separator), Costs: a.inference.result.costs}})
		}
	}
	if a.phase == decided && !slices.ContainsFunc(a.children, func(c *child) bool { return !c.done }) {
		a.sendDone(out)
	}
	if a.Tired() {
		out.Resume()
	}
}

func (a *agent) sendLabel(out *agents.Outbox) {
	s := a.labeller.separator
	a.inference = a.newInference(s.cuts)
	parent, hasParent := a.tree.Parent()
	if a.phase = valuePhase; hasParent {
		var m label
		for _, x := range s.all {
			v := a.variables[x]
			v.cut = slices.Contains(s.cuts, x)
			m.separator = append(m.separator, v)
		}
		a.phase = utilPhase
		out.Send(parent, &m)
	}
	if len(s.cuts) == 0 {
		a.start()
	}
}

func (a *agent) sendValues(out *agents.Outbox) {
	if a.inference.result.costs[0] == wire.Infinite {
		if _, hasParent := a.tree.Parent(); hasParent {
			out.GiveUp("its parent chose values that it had forbidden")
		} else {
			out.Unsatisfiable()
		}
		return
	}
	a.phase = decided
	copy(a.values, a.inference.best)
	for _, c := range a.children {
		var m value
		for _, x := range c.all {
			if l := (problem.Literal{Var: a.variables[x].id, Value: a.values[x]}); x < a.Part.Own() {
				m.own = append(m.own, l)
			} else {
				m.above = append(m.above, l)
			}
		}
		out.Send(c.id, &m)
	}
}

// sendDone ends the run. The root reports the plan only now, as cut variables can make the VALUE phase long.
func (a *agent) sendDone(out *agents.Outbox) {
	a.phase = finished
	if parent, hasParent := a.tree.Parent(); hasParent {
		out.Send(parent, &done{})
	} else if cost := a.inference.result.costs[0]; a.Part.Objective.Optimises() {
		out.Planned(a.tree.Size(), cost)
		out.Bounded(a.tree.Size(), cost)
	}
}

// Finish has nothing to do, as the only plan is reported when all agents hold it.
func (*agent) Finish(*agents.Outbox) {}

func (a *agent) State() agents.State {
	if a.phase < decided {
		return agents.State{}
	}
	values := slices.Repeat([]int32{problem.Unassigned}, len(a.values))
	copy(values, a.values[:a.Part.Own()])
	for _, x := range a.labeller.separator.all {
		values[x] = a.values[x]
	}
	return a.Graph.State(values)
}
