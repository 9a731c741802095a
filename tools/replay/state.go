package replay

import (
	"fmt"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
)

// A State is what one agent believed, with variables and values by name. A copy of another agent's
// variable is named variable@holder.
type State struct {
	Agent      string               `json:"agent"`
	Values     problem.Assignment   `json:"values"`
	View       problem.Assignment   `json:"view"`
	Nogoods    []problem.Assignment `json:"nogoods"`
	Priorities map[string]int       `json:"priorities"`
	// Rests says in words what the others add to each shared sum, where the agent was told that.
	Rests []string `json:"rests,omitempty"`
}

func (p *player) states() ([]State, error) {
	directory := p.recording.Directory
	name := func(x *problem.Declaration) string {
		if x.Copy {
			return x.Name + "@" + directory.Agents[x.ID.Agent]
		}
		return x.Name
	}
	named := func(literals []problem.Literal) problem.Assignment {
		assignment := problem.Assignment{}
		for _, l := range literals {
			if x, ok := directory.Lookup(l.Var); ok && l.Value >= 0 && int(l.Value) < x.Domain.Len() {
				assignment[name(x)] = x.Domain.Shown(l.Value)
			}
		}
		return assignment
	}
	words := claims.Words{Directory: directory, Labels: claims.Labels(p.recording.Problem), Knows: func(int32) bool { return true }}
	var states []State
	for _, id := range p.runner.Hosted() {
		believed, err := p.runner.State(id)
		if err != nil {
			return nil, fmt.Errorf("agent %q: %w", directory.Agents[id], err)
		}
		state := State{Agent: directory.Agents[id], Values: named(believed.Values), View: named(believed.View), Nogoods: []problem.Assignment{}, Priorities: map[string]int{}}
		for _, nogood := range believed.Nogoods {
			state.Nogoods = append(state.Nogoods, named(nogood))
		}
		for _, priority := range believed.Priorities {
			if x, ok := directory.Lookup(priority.Var); ok {
				state.Priorities[name(x)] = priority.Value
			}
		}
		for _, rest := range believed.Rests {
			state.Rests = append(state.Rests, words.Rest(rest))
		}
		states = append(states, state)
	}
	return states, nil
}
