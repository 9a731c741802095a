package problem

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
)

// A VarID names a variable among agents: its owner, and its index among the owner's variables.
type VarID struct {
	Agent AgentID
	Index int32
}

// Compare orders variables by owner and then by index, which is the order of the file.
func (x VarID) Compare(y VarID) int {
	if x.Agent != y.Agent {
		return cmp.Compare(x.Agent, y.Agent)
	}
	return cmp.Compare(x.Index, y.Index)
}

// A Literal gives a variable the value at an index of its declared domain.
type Literal struct {
	Var   VarID
	Value int32
}

// A Declaration is what is public about a variable.
type Declaration struct {
	ID     VarID
	Name   string
	Domain *Domain
	// Copy marks a stand-in for another agent's variable of the same name. See [Problem.Split].
	Copy bool
}

// Local is the entry in [Part.Shared] of a constraint that no other agent knows.
const Local = -1

// A Part is all that one agent knows at the start. Every constraint in it is known to each owner of
// a variable in its scope, has two or more variables, and has one of the agent's own. A wide part may
// also have constraints on a single variable: those that could not be turned into a few ranges.
type Part struct {
	Agent AgentID
	// Variables lists the agent's own variables by index, then its neighbours' in VarID order.
	Variables []Declaration
	// Allowed has an entry for each own variable: the indices, in rising order, of the values that
	// pass its exclusions and unary constraints. It is private. In a wide part every entry is empty.
	Allowed [][]int32
	// Ranges is nil unless the part is wide, and then takes the place of Allowed. [Part.AllowedRanges]
	// and [Part.Allows] read whichever the part has.
	Ranges [][]Interval
	// Constraints have scopes that index Variables.
	Constraints []Constraint
	// Shared has an entry for each constraint: the number by which all who know it name it, or Local.
	Shared []int32
	// Objective is the problem's. Costs have scopes that index Variables, and a sum is split into its addends.
	// One that is not private is known to each owner of a variable in it, and [Part.Charged] says who counts
	// it. A private one has only the agent's own variables. Either may have one variable, or none.
	Objective Objective
	Costs     []Cost
	// Contradicted is set when the agent knows a constraint with no variables that is false.
	Contradicted bool
	// Policy is the agent's own. A part that travels in a message leaves it behind.
	Policy Policy
	// Hidden counts the last of the agent's own variables, which a deployment's public description leaves
	// out. They are in no shared constraint and no message. Like the policy, the count is not encoded.
	Hidden int

	halt *atomic.Bool
}

// Halting returns a copy of the part whose judges panic once halt is set. That is how a runner ends a
// long step that it has given up on.
func (p *Part) Halting(halt *atomic.Bool) *Part {
	halting := *p
	halting.halt = halt
	return &halting
}

// Own returns the number of the agent's own variables, which come first in Variables.
func (p *Part) Own() int { return len(p.Allowed) }

// Find returns the index in Variables of the variable named id.
func (p *Part) Find(id VarID) (int, bool) {
	own := p.Own()
	if id.Agent == p.Agent {
		return int(id.Index), id.Index >= 0 && int(id.Index) < own
	}
	// By hand and with no branch to mispredict, as this runs for every literal of every message.
	at, key := own, id.key()
	for n := len(p.Variables) - own; n > 1; n -= n / 2 {
		at += n / 2 &^ int((key-p.Variables[at+n/2].ID.key())>>63)
	}
	return at, at < len(p.Variables) && p.Variables[at].ID == id
}

// key orders variables that are not negative as Compare does.
func (x VarID) key() int64 { return int64(x.Agent)<<32 | int64(uint32(x.Index)) }

// Neighbours returns, in rising order, the other agents that own a variable of the part.
func (p *Part) Neighbours() []AgentID {
	var neighbours []AgentID
	for _, x := range p.Variables[p.Own():] {
		neighbours = append(neighbours, x.ID.Agent)
	}
	return slices.Compact(neighbours)
}

// Domains returns each variable's declared domain.
func (p *Part) Domains() []*Domain {
	domains := make([]*Domain, len(p.Variables))
	for i := range p.Variables {
		domains[i] = p.Variables[i].Domain
	}
	return domains
}

// Judge returns a new judge of the part's constraints.
func (p *Part) Judge() *Judge {
	judge := NewJudge(p.Domains(), p.Constraints)
	judge.halt = p.halt
	return judge
}

// Pricer returns a new pricer of the part's costs.
func (p *Part) Pricer() *Pricer { return NewPricer(p.Domains(), p.Costs) }

// Charged reports whether the agent is the first of those who know cost c. Each cost is charged to one agent.
func (p *Part) Charged(c int) bool {
	return !slices.ContainsFunc(p.Costs[c].Scope, func(x int) bool { return p.Variables[x].ID.Agent < p.Agent })
}

// Hopeless reports that the part alone shows, without any search, that there is no solution.
func (p *Part) Hopeless() bool {
	if p.Wide() {
		return p.Contradicted || slices.ContainsFunc(p.Ranges, func(ranges []Interval) bool { return len(ranges) == 0 })
	}
	return p.Contradicted || slices.ContainsFunc(p.Allowed, func(values []int32) bool { return len(values) == 0 })
}

// Validate returns an error unless the part has the form that Split gives. A part that arrives in
// a message or from a file must pass before it is used.
func (p *Part) Validate() error {
	if err := p.validateVariables(); err != nil {
		return err
	}
	if len(p.Shared) != len(p.Constraints) {
		return errors.New("the part does not number each of its constraints")
	}
	v := newValidator(p.Domains())
	for i := range p.Constraints {
		c := &p.Constraints[i]
		if err := v.constraint(c); err != nil {
			return fmt.Errorf("constraint %d of the part %w", i+1, err)
		}
		if len(c.Scope) == 0 || len(c.Scope) == 1 && !p.Wide() || slices.Min(c.Scope) >= p.Own() || (slices.Max(c.Scope) < p.Own()) != (p.Shared[i] == Local) {
			return fmt.Errorf("constraint %d does not belong in the part", i+1)
		}
	}
	if err := v.costs(p.Objective, p.Costs, int(p.Agent)+1); err != nil {
		return err
	}
	for i, c := range p.Costs {
		if c.Private && c.Owner != p.Agent || len(c.Scope) > 0 && (slices.Min(c.Scope) >= p.Own() || c.Private && slices.Max(c.Scope) >= p.Own()) {
			return fmt.Errorf("cost %d does not belong in the part", i+1)
		}
	}
	return nil
}

func (p *Part) validateVariables() error {
	if p.Own() > len(p.Variables) {
		return errors.New("the part has allowed values for variables that it does not declare")
	}
	total := 0
	for i, x := range p.Variables {
		if found, ok := p.Find(x.ID); !ok || found != i || x.Domain == nil || x.ID.Agent < 0 || x.ID.Index < 0 {
			return fmt.Errorf("variable %d of the part is misplaced or has no domain", i+1)
		}
		size := x.Domain.Len()
		if p.Wide() {
			size = x.Domain.listed()
		}
		if size > MaxDomainSize {
			return fmt.Errorf("variable %d of the part has more than the limit of %d values for a part that is not wide", i+1, MaxDomainSize)
		}
		if total += size; total > MaxValues {
			return fmt.Errorf("the part's domains hold more than the limit of %d values", MaxValues)
		}
	}
	if p.Wide() {
		return p.validateRanges()
	}
	for i, values := range p.Allowed {
		last := Unassigned
		for _, v := range values {
			if v <= last || int(v) >= p.Variables[i].Domain.Len() {
				return fmt.Errorf("the allowed values of variable %d of the part are out of order or out of range", i+1)
			}
			last = v
		}
	}
	return nil
}
