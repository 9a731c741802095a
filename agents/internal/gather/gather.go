// Package gather joins the parts of several agents into one problem.
package gather

import (
	"fmt"
	"slices"

	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Collection holds parts that agree with each other. The zero value is empty.
type Collection struct {
	members map[problem.AgentID]*problem.Part
	domains map[problem.VarID]*problem.Domain
	shared  map[int32]*statement
	named   map[problem.AgentID]*mentions
	pool    pool
	wide    bool
	goal    problem.Objective
}

// A statement is a shared constraint as the first part to hold it has it.
type statement struct {
	scope    []problem.VarID
	relation problem.Relation
}

// mentions is what others' parts say about an agent whose own has not arrived.
type mentions struct {
	variables int32 // it has at least so many
	shared    int   // it knows this many of the statements
}

// Part returns an agent's part, or nil.
func (c *Collection) Part(agent problem.AgentID) *problem.Part { return c.members[agent] }

// Add takes in a valid part that an agent gave as its own. It returns an error when the part
// contradicts an earlier one, and the collection must not be used after that.
func (c *Collection) Add(from problem.AgentID, part *problem.Part) error {
	switch {
	case part.Agent != from:
		return fmt.Errorf("agent %d gave the part of agent %d as its own", from, part.Agent)
	case c.members[from] != nil:
		return fmt.Errorf("agent %d gave its part twice", from)
	case part.Hopeless():
		return fmt.Errorf("agent %d gave a part that it should have refuted itself", from)
	case c.members != nil && c.wide != part.Wide():
		return fmt.Errorf("agent %d gave its allowed values in another form than the others", from)
	case c.members != nil && c.goal != part.Objective:
		return fmt.Errorf("agent %d gave another objective than the others", from)
	case c.members == nil:
		c.wide, c.goal = part.Wide(), part.Objective
		c.members, c.domains = map[problem.AgentID]*problem.Part{}, map[problem.VarID]*problem.Domain{}
		c.shared, c.named = map[int32]*statement{}, map[problem.AgentID]*mentions{}
	}
	part = c.pool.part(part)
	err := c.declare(part)
	if err == nil {
		err = c.state(part)
	}
	if err != nil {
		return fmt.Errorf("the part of agent %d disagrees with another: %w", from, err)
	}
	c.members[from] = part
	delete(c.named, from)
	return nil
}

func (c *Collection) mentionsOf(agent problem.AgentID) *mentions {
	if c.named[agent] == nil {
		c.named[agent] = &mentions{}
	}
	return c.named[agent]
}

func (c *Collection) declare(part *problem.Part) error {
	if int(c.mentionsOf(part.Agent).variables) > part.Own() {
		return fmt.Errorf("it has only %d variables", part.Own())
	}
	for _, x := range part.Variables {
		known := c.domains[x.ID]
		switch {
		case known == x.Domain:
		case known != nil:
			return fmt.Errorf("%.80q has another domain", x.Name)
		case c.members[x.ID.Agent] != nil || x.ID.Index >= problem.MaxValues:
			return fmt.Errorf("agent %d has no variable %.80q", x.ID.Agent, x.Name)
		default:
			c.domains[x.ID] = x.Domain
			named := c.mentionsOf(x.ID.Agent)
			named.variables = max(named.variables, x.ID.Index+1)
		}
	}
	return nil
}

// state checks that the part has exactly the shared constraints that earlier parts say it has.
func (c *Collection) state(part *problem.Part) error {
	missing := c.mentionsOf(part.Agent).shared
	seen := make(map[int32]bool, len(part.Shared))
	for i, number := range part.Shared {
		if number == problem.Local {
			continue
		}
		own := &statement{relation: part.Constraints[i].Relation}
		var owners []problem.AgentID
		for _, x := range part.Constraints[i].Scope {
			own.scope, owners = append(own.scope, part.Variables[x].ID), append(owners, part.Variables[x].ID.Agent)
		}
		if earlier := c.shared[number]; earlier != nil {
			if seen[number] || earlier.relation != own.relation || !slices.Equal(earlier.scope, own.scope) {
				return fmt.Errorf("shared constraint %d is different", number+1)
			}
			missing--
		} else {
			slices.Sort(owners)
			for _, owner := range slices.Compact(owners) {
				if c.members[owner] != nil {
					return fmt.Errorf("agent %d does not have shared constraint %d", owner, number+1)
				}
				c.mentionsOf(owner).shared++
			}
			c.shared[number] = own
		}
		seen[number] = true
	}
	if missing > 0 {
		return fmt.Errorf("it lacks %d shared constraints", missing)
	}
	return nil
}

// A Subproblem is the variables of some agents, and the constraints that name no other variable.
// If it has no solution, neither has the whole problem.
type Subproblem struct {
	strong.Problem
	first map[problem.AgentID]int
}

// Index returns the number of a variable of one of the subproblem's agents.
func (s *Subproblem) Index(id problem.VarID) int { return s.first[id.Agent] + int(id.Index) }

// Join returns the subproblem of distinct agents whose parts have been added. It numbers the
// variables in the order of the agents.
func (c *Collection) Join(agents []problem.AgentID) *Subproblem {
	s := &Subproblem{first: make(map[problem.AgentID]int, len(agents))}
	for _, agent := range agents {
		part := c.members[agent]
		s.first[agent] = len(s.Domains)
		s.Allowed, s.Ranges = append(s.Allowed, part.Allowed...), append(s.Ranges, part.Ranges...)
		for _, x := range part.Variables[:part.Own()] {
			s.Domains = append(s.Domains, x.Domain)
		}
	}
	for _, agent := range agents {
		part := c.members[agent]
		for _, constraint := range part.Constraints {
			// Every owner has the constraint, so the one with the lowest number supplies it.
			if slices.ContainsFunc(constraint.Scope, func(x int) bool {
				owner := part.Variables[x].ID.Agent
				if owner <= agent {
					return owner < agent
				}
				_, joined := s.first[owner]
				return !joined
			}) {
				continue
			}
			scope := make([]int, len(constraint.Scope))
			for position, x := range constraint.Scope {
				scope[position] = s.Index(part.Variables[x].ID)
			}
			s.Constraints = append(s.Constraints, problem.Constraint{Scope: scope, Relation: constraint.Relation})
		}
	}
	return s
}
