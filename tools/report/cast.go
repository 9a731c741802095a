package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

const none = -1

// A cast is the agents, variables and constraints on a page. It numbers them afresh as they come up,
// so that nothing out of view leaves a gap.
type cast struct {
	view *view
	most limits

	agents      []string
	variables   []variable
	constraints []constraint
	texts       texts

	agentPlaces    map[problem.AgentID]int
	variablePlaces []int   // by variable of the problem; none when it is not drawn
	originals      [][]int // by owner and index: the variable of the problem, copies left out
	judged         []problem.Constraint
	cells          int // in all scopes

	undrawn struct{ agents, variables, constraints int }
}

type variable struct {
	Name     string `json:"name"`
	Agent    int    `json:"agent"`
	Excludes string `json:"excludes,omitempty"`
}

type constraint struct {
	Text   string `json:"text"`
	Scope  []int  `json:"scope"`
	Holder int    `json:"holder"` // who alone knows it, or none
}

func newCast(v *view, most limits) *cast {
	p := v.Problem
	c := &cast{
		view: v, most: most, agents: []string{}, variables: []variable{}, constraints: []constraint{}, texts: texts{list: []string{""}, places: map[string]int{"": 0}},
		agentPlaces: map[problem.AgentID]int{}, variablePlaces: slices.Repeat([]int{none}, len(p.Variables)), originals: make([][]int, len(p.Agents)),
	}
	byName := map[string]int{}
	for x, declared := range v.Recorded().Variables {
		c.originals[declared.Owner], byName[declared.Name] = append(c.originals[declared.Owner], x), x
	}
	if v.isParty() {
		c.agent(v.party)
		for _, id := range v.public[v.party].Neighbours() {
			c.agent(id)
		}
	} else {
		for id := range problem.AgentID(min(len(p.Agents), most.agents)) {
			c.agent(id)
		}
		c.undrawn.agents = len(p.Agents) - len(c.agents)
	}
	for x, declared := range p.Variables {
		if v.owns(declared.Owner) && c.variable(x) == none {
			c.undrawn.variables++
		}
	}
	for i, stated := range p.Constraints {
		if v.knows(stated) && !c.constraint(stated, func() string { return spell(p, i) }) {
			c.undrawn.constraints++
		}
	}
	// A copy shows that its holder has a private constraint on the original, even when that is out of view.
	for id, declarations := range v.Directory.Variables {
		holder := problem.AgentID(id)
		for _, copied := range declarations[len(c.originals[id]):] {
			if x := byName[copied.Name]; (v.owns(p.Variables[x].Owner) || v.owns(holder)) && (!v.owns(holder) || v.Parts()[id] == nil) {
				c.constraint(problem.Constraint{Scope: []int{x}, Private: true, Owner: holder}, func() string { return "some constraint on " + copied.Name })
			}
		}
	}
	return c
}

func spell(p *problem.Problem, c int) string {
	text := unbraced(formats.Spell(p, c))
	if name := p.Constraints[c].Name; name != "" {
		return name + ": " + text
	}
	return text
}

// unbraced drops the braces that a file needs round a constraint that is not an expression.
func unbraced(text string) string {
	if inner, braced := strings.CutPrefix(text, "{"); braced {
		return strings.TrimSuffix(inner, "}")
	}
	return text
}

// agent returns an agent's place. The graph has those in the first most.agents places.
func (c *cast) agent(id problem.AgentID) int {
	place, known := c.agentPlaces[id]
	if !known {
		place = len(c.agents)
		c.agentPlaces[id], c.agents = place, append(c.agents, tidy(c.view.Directory.Agents[id], longestName))
	}
	return place
}

func (c *cast) drawn() int { return min(len(c.agents), c.most.agents) }

// draws reports whether an agent is in the graph, which it joins if there is room.
func (c *cast) draws(id problem.AgentID) bool {
	if place, known := c.agentPlaces[id]; known {
		return place < c.most.agents
	}
	return len(c.agents) < c.most.agents && c.agent(id) != none
}

// variable returns the place of a variable of the problem, or none when there is no room for it.
func (c *cast) variable(x int) int {
	declared := &c.view.Problem.Variables[x]
	if c.variablePlaces[x] != none || len(c.variables) >= c.most.variables || !c.draws(declared.Owner) {
		return c.variablePlaces[x]
	}
	shown := variable{Name: tidy(declared.Name, longestName), Agent: c.agent(declared.Owner)}
	if c.view.owns(declared.Owner) {
		shown.Excludes = tidy(listed(declared.Exclude, func(v problem.Value) string { return declared.Domain.Show(v).String() }), longestText)
	}
	c.variablePlaces[x], c.variables = len(c.variables), append(c.variables, shown)
	return c.variablePlaces[x]
}

// original returns the variable of the problem that a message names, or none for a copy.
func (c *cast) original(id problem.VarID) int {
	if own := c.originals[id.Agent]; int(id.Index) < len(own) {
		return own[id.Index]
	}
	return none
}

// constraint draws a constraint if there is room. One with no relation is never violated.
func (c *cast) constraint(stated problem.Constraint, text func() string) bool {
	const meanScope = 5
	if len(c.constraints) >= c.most.constraints || c.cells+len(stated.Scope) > meanScope*c.most.constraints || stated.Private && !c.draws(stated.Owner) {
		return false
	}
	shown := constraint{Scope: make([]int, len(stated.Scope)), Holder: none}
	for i, x := range stated.Scope {
		if shown.Scope[i] = c.variable(x); shown.Scope[i] == none {
			return false
		}
	}
	if shown.Text = tidy(text(), longestText); stated.Private {
		shown.Holder = c.agent(stated.Owner)
	}
	c.constraints, c.judged, c.cells = append(c.constraints, shown), append(c.judged, stated), c.cells+len(stated.Scope)
	return true
}

func (c *cast) note() string {
	u := c.undrawn
	if u.agents+u.variables+u.constraints == 0 {
		return ""
	}
	return fmt.Sprintf("The problem is too large to draw whole. The plan, the graph and the count of broken constraints leave out %s, %s and %s.",
		words.Counted(u.agents, "party"), words.Counted(u.variables, "variable"), words.Counted(u.constraints, "constraint"))
}

// texts holds each distinct text once. The empty one has place 0.
type texts struct {
	list   []string
	places map[string]int
	bytes  int
}

func (t *texts) place(text string) int {
	place, known := t.places[text]
	if !known {
		place = len(t.list)
		t.places[text], t.list, t.bytes = place, append(t.list, text), t.bytes+len(text)
	}
	return place
}
