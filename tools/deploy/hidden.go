package deploy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
)

// A hiding marks, by their index in a problem, the variables that its public description leaves out.
type hiding []bool

func (h hiding) touches(scope []int) bool {
	return slices.ContainsFunc(scope, func(x int) bool { return h[x] })
}

// undeclared marks the variables that a party's file gives it and its issued part does not.
func undeclared(own *problem.Problem, name string, issued *labelled) hiding {
	h := make(hiding, len(own.Variables))
	for x, variable := range own.Variables {
		_, declared := issued.index[label{owner: name, name: variable.Name}]
		h[x] = !declared && own.Agents[variable.Owner].Name == name
	}
	return h
}

// unneeded marks the variables of a whole problem that no constraint known to another party names, and no
// shared cost. It returns the problem with the constraints on them private, which only their owner knew in
// any case. A cost is never made private, as fairness would then count it against that party.
func unneeded(p *problem.Problem) (*problem.Problem, hiding) {
	public, h := p.Public(), slices.Repeat(hiding{true}, len(p.Variables))
	for _, agent := range public.Agents {
		for _, x := range agent.Uses {
			h[x] = false
		}
	}
	for _, c := range public.Constraints {
		if slices.ContainsFunc(c.Scope, func(x int) bool { return p.Variables[x].Owner != p.Variables[c.Scope[0]].Owner }) {
			for _, x := range c.Scope {
				h[x] = false
			}
		}
	}
	for _, c := range public.Costs {
		for _, x := range c.Scope {
			h[x] = false
		}
	}
	whole := *p
	whole.Constraints = slices.Clone(p.Constraints)
	for i, c := range whole.Constraints {
		if !c.Private && h.touches(c.Scope) {
			whole.Constraints[i].Private, whole.Constraints[i].Owner = true, p.Variables[c.Scope[0]].Owner
		}
	}
	return &whole, h
}

// exposed finds where a party's file would have others know of a hidden variable.
func (h hiding) exposed(own *problem.Problem) (faults []fault) {
	names := func(scope []int) string {
		var hidden []string
		for _, x := range scope {
			if h[x] {
				hidden = append(hidden, own.Variables[x].Name)
			}
		}
		return strings.Join(hidden, ", ")
	}
	for _, c := range own.Constraints {
		if !c.Private && h.touches(c.Scope) {
			faults = append(faults, fault{
				full: fmt.Sprintf("its file has a shared constraint at line %d on (%s), which the public description lacks; only constraints under its own entry may name a hidden variable", c.Line, names(c.Scope)),
				told: strayConstraint,
			})
		}
	}
	for _, c := range own.Costs {
		if !c.Private && h.touches(c.Scope) {
			faults = append(faults, fault{
				full: fmt.Sprintf("its file has a shared cost at line %d on (%s), which the public description lacks; only costs under its own entry may name a hidden variable", c.Line, names(c.Scope)),
				told: strayCost,
			})
		}
	}
	for _, agent := range own.Agents {
		if h.touches(agent.Uses) {
			faults = append(faults, fault{full: fmt.Sprintf("its file has %q use (%s), which the public description lacks", agent.Name, names(agent.Uses)), told: strayVariable})
		}
	}
	return faults
}

// strip returns p without the hidden variables and the constraints and costs on them. Each agent keeps the
// copies that those need.
func (h hiding) strip(p *problem.Problem) *problem.Problem {
	if !slices.Contains(h, true) {
		return p
	}
	shown, numbers := &problem.Problem{Name: p.Name, Agents: slices.Clone(p.Agents), Objective: p.Objective}, make([]int, len(p.Variables))
	number := func(x int) int { return numbers[x] }
	for x, variable := range p.Variables {
		if !h[x] {
			numbers[x], shown.Variables = len(shown.Variables), append(shown.Variables, variable)
		}
	}
	for a, agent := range p.Public().Agents {
		shown.Agents[a].Uses = renumbered(slices.DeleteFunc(agent.Uses, func(x int) bool { return h[x] }), number)
	}
	for _, c := range p.Constraints {
		if !h.touches(c.Scope) {
			c.Scope = renumbered(c.Scope, number)
			shown.Constraints = append(shown.Constraints, c)
		}
	}
	for _, c := range p.Costs {
		if !h.touches(c.Scope) {
			c.Scope = renumbered(c.Scope, number)
			shown.Costs = append(shown.Costs, c)
		}
	}
	return shown
}

// restore adds to a party's part what strip took out of its file. The hidden variables come after the
// copies, and the others' allowed values are settled already, so no number or answer that the other
// parties see depends on how many they are or how wide.
func (h hiding) restore(shown *labelled, own *problem.Problem, name string) *problem.Part {
	part, first := *shown.Part, shown.Own()
	var added []problem.Declaration
	var hidden []problem.Variable
	numbers := make([]int, len(own.Variables))
	for x, variable := range own.Variables {
		if h[x] {
			numbers[x] = first + len(added)
			added = append(added, problem.Declaration{ID: problem.VarID{Agent: part.Agent, Index: int32(numbers[x])}, Name: variable.Name, Domain: variable.Domain})
			hidden = append(hidden, problem.Variable{Domain: variable.Domain, Exclude: variable.Exclude})
		} else {
			numbers[x] = shown.index[label{name, variable.Name, own.Agents[variable.Owner].Name != name}]
		}
	}
	if part.Hidden = len(added); part.Hidden == 0 {
		return &part
	}

	// As a problem of one agent, numbered like the part, the hidden side is split by the usual rules.
	alone := &problem.Problem{Agents: make([]problem.Agent, 1)}
	for _, x := range part.Variables {
		alone.Variables = append(alone.Variables, problem.Variable{Domain: x.Domain})
	}
	alone.Variables = slices.Insert(alone.Variables, first, hidden...)
	for _, c := range own.Constraints {
		if h.touches(c.Scope) {
			alone.Constraints = append(alone.Constraints, problem.Constraint{Scope: renumbered(c.Scope, func(x int) int { return numbers[x] }), Relation: c.Relation})
		}
	}
	for _, c := range own.Costs {
		if h.touches(c.Scope) {
			c.Scope, c.Owner = renumbered(c.Scope, func(x int) int { return numbers[x] }), 0
			alone.Costs = append(alone.Costs, c)
		}
	}
	split := alone.Split
	if part.Wide() {
		split = alone.SplitWide
	}
	side, end := split()[0], first+part.Hidden

	part.Variables = slices.Concat(part.Variables[:first], added, part.Variables[first:])
	part.Allowed = side.Allowed[:end]
	if side.Wide() {
		part.Ranges = side.Ranges[:end]
		for x := range first {
			part.Ranges[x] = shown.AllowedRanges(x)
		}
	} else {
		copy(part.Allowed, shown.Allowed)
	}
	part.Constraints, part.Shared = slices.Concat(part.Constraints, side.Constraints), slices.Concat(part.Shared, side.Shared)
	shifted := func(x int) int {
		if x >= first {
			x += part.Hidden
		}
		return x
	}
	for i, c := range shown.Constraints {
		part.Constraints[i].Scope = renumbered(c.Scope, shifted)
	}
	part.Costs = slices.Concat(part.Costs, side.Costs)
	for i := range part.Costs {
		if c := &part.Costs[i]; i < len(shown.Costs) {
			c.Scope = renumbered(c.Scope, shifted)
		} else {
			c.Owner = part.Agent
		}
	}
	return &part
}
