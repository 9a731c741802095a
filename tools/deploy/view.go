package deploy

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// views yields, for each agent of a valid problem, the problem as that agent may know it: its own
// entry, the shared constraints and costs that it takes part in, and the declarations that those need.
func views(p *problem.Problem) iter.Seq2[int, *problem.Problem] {
	public := p.Public()
	constraints, costs := make([][]int, len(p.Agents)), make([][]int, len(p.Agents)) // by agent
	for i, c := range p.Constraints {
		for a := range knowers(p, c.Scope, c.Private, c.Owner) {
			constraints[a] = append(constraints[a], i)
		}
	}
	for i, c := range p.Costs {
		for a := range knowers(p, c.Scope, c.Private, c.Owner) {
			costs[a] = append(costs[a], i)
		}
	}
	return func(yield func(int, *problem.Problem) bool) {
		for a := range p.Agents {
			if !yield(a, view(p, public, problem.AgentID(a), constraints[a], costs[a])) {
				return
			}
		}
	}
}

// knowers returns the agents that know a constraint or a cost.
func knowers(p *problem.Problem, scope []int, private bool, owner problem.AgentID) map[problem.AgentID]bool {
	switch {
	case private:
		return map[problem.AgentID]bool{owner: true}
	case len(scope) == 0:
		return map[problem.AgentID]bool{0: true}
	}
	owners := map[problem.AgentID]bool{}
	for _, x := range scope {
		owners[p.Variables[x].Owner] = true
	}
	return owners
}

func view(p, public *problem.Problem, me problem.AgentID, constraints, costs []int) *problem.Problem {
	variables, agents := map[int]int{}, map[problem.AgentID]problem.AgentID{me: 0}
	for x, variable := range p.Variables {
		if variable.Owner == me {
			variables[x] = 0
		}
	}
	for _, x := range public.Agents[me].Uses {
		variables[x] = 0
	}
	for _, c := range constraints {
		for _, x := range p.Constraints[c].Scope {
			variables[x] = 0
		}
	}
	for _, c := range costs {
		for _, x := range p.Costs[c].Scope {
			variables[x] = 0
		}
	}
	for x := range variables {
		agents[p.Variables[x].Owner] = 0
	}
	mine := func(x int) bool { return p.Variables[x].Owner == me }
	for a, agent := range public.Agents {
		if slices.ContainsFunc(agent.Uses, mine) {
			agents[problem.AgentID(a)] = 0
		}
	}
	v := &problem.Problem{Name: p.Name, Objective: p.Objective}
	for _, a := range slices.Sorted(maps.Keys(agents)) {
		agents[a] = problem.AgentID(len(v.Agents))
		v.Agents = append(v.Agents, problem.Agent{Name: p.Agents[a].Name})
	}
	for _, x := range slices.Sorted(maps.Keys(variables)) {
		variable := public.Variables[x]
		if mine(x) {
			variable = p.Variables[x]
		}
		variable.Sharers = nil
		for _, sharer := range p.Variables[x].Sharers {
			if sharer == me || mine(x) { // a party deals with the owner alone
				variable.Sharers = append(variable.Sharers, agents[sharer])
			}
		}
		variables[x], variable.Owner = len(v.Variables), agents[variable.Owner]
		v.Variables = append(v.Variables, variable)
	}
	for a, number := range agents {
		for _, x := range public.Agents[a].Uses {
			if a == me || mine(x) {
				v.Agents[number].Uses = append(v.Agents[number].Uses, variables[x])
			}
		}
	}
	v.Agents[agents[me]].Policy = p.Agents[me].Policy
	for _, c := range constraints {
		constraint := p.Constraints[c]
		constraint.Scope, constraint.Owner = renumbered(constraint.Scope, func(x int) int { return variables[x] }), agents[me]
		v.Constraints = append(v.Constraints, constraint)
	}
	for _, c := range costs {
		cost := p.Costs[c]
		cost.Scope, cost.Owner = renumbered(cost.Scope, func(x int) int { return variables[x] }), agents[me]
		v.Costs = append(v.Costs, cost)
	}
	return v
}

func renumbered(scope []int, number func(int) int) []int {
	result := make([]int, len(scope))
	for i, x := range scope {
		result[i] = number(x)
	}
	return result
}

// A label names a variable of a part in a way that does not depend on anyone's numbering.
type label struct {
	owner, name string
	copy        bool
}

func (l label) String() string {
	if l.copy {
		return fmt.Sprintf("the use of %q by %q", l.name, l.owner)
	}
	return fmt.Sprintf("variable %q of %q", l.name, l.owner)
}

// A labelled part comes with the labels of its variables.
type labelled struct {
	*problem.Part
	labels []label
	index  map[label]int
}

func newLabelled(part *problem.Part, names []string) *labelled {
	l := &labelled{Part: part, index: map[label]int{}}
	for i, x := range part.Variables {
		l.labels = append(l.labels, label{names[x.ID.Agent], x.Name, x.Copy})
		l.index[l.labels[i]] = i
	}
	return l
}

// misplaced finds what a party's file states that its agent would not enforce, and so would break unnoticed.
func misplaced(own *problem.Problem, name, path string) error {
	theirs := func(owner problem.AgentID) bool { return own.Agents[owner].Name != name }
	fix := fmt.Sprintf("remove it, or state it as a constraint under the entry of %q", name)
	for _, x := range own.Variables {
		if theirs(x.Owner) && len(x.Exclude) > 0 {
			return &problem.Error{File: path, Line: x.Line, Cause: fmt.Sprintf("variable %q is another party's, and only its owner can exclude values", x.Name), Fix: fix}
		}
	}
	foreign := func(scope []int, private bool, owner problem.AgentID) bool {
		if private {
			return theirs(owner)
		}
		return len(scope) > 0 && !slices.ContainsFunc(scope, func(x int) bool { return !theirs(own.Variables[x].Owner) })
	}
	for _, c := range own.Costs {
		if foreign(c.Scope, c.Private, c.Owner) {
			return &problem.Error{
				File: path, Line: c.Line, Cause: "this cost belongs to other parties, so this party's agent would not count it",
				Fix: fmt.Sprintf("remove it, or state it under the entry of %q", name),
			}
		}
	}
	for _, c := range own.Constraints {
		if foreign(c.Scope, c.Private, c.Owner) {
			return &problem.Error{File: path, Line: c.Line, Cause: "this constraint belongs to other parties, so this party's agent would not enforce it", Fix: fix}
		}
	}
	return nil
}

// A fault is one way in which a party's file disagrees with the public description.
type fault struct {
	full string
	told string // to the coordinator; it names nothing that only the file has
}

// What the coordinator is told of things that only a party's file has.
const (
	strayVariable   = "its file has or uses a variable that the public description does not give it"
	strayConstraint = "its file has a shared constraint that the public description does not"
	strayCost       = "its file has a shared cost that the public description does not"
)

func publicFault(format string, args ...any) fault {
	text := fmt.Sprintf(format, args...)
	return fault{text, text}
}

// combine adds what is private in a party's own file, hidden variables included, to its part of the public
// problem. It returns instead the ways in which the file disagrees with that part.
func combine(issued *problem.Part, names []string, own *problem.Problem) (*problem.Part, []fault) {
	ownNames := own.Directory().Agents
	me := slices.Index(ownNames, names[issued.Agent])
	if me < 0 {
		return nil, []fault{publicFault("its file has no entry for it")}
	}
	if faults := otherObjective(issued.Objective, own.Objective); faults != nil {
		return nil, faults
	}
	theirs := newLabelled(issued, names)
	hidden := undeclared(own, ownNames[me], theirs)
	shown, split := hidden.strip(own), (*problem.Problem).Split
	if issued.Wide() { // perhaps through variables that this party never sees
		split = (*problem.Problem).SplitWide
	} else if shown.Wide() {
		return nil, []fault{publicFault("its file has wider domains than the public description")}
	}
	ours, whole := newLabelled(split(shown.Public())[me], ownNames), split(shown)[me]
	if faults := slices.Concat(disagreements(theirs, ours), otherCosts(theirs, ours), hidden.exposed(own)); len(faults) > 0 {
		return nil, faults
	}
	part := *issued
	part.Policy, part.Contradicted = whole.Policy, whole.Contradicted || issued.Contradicted
	part.Allowed, part.Constraints, part.Shared = make([][]int32, issued.Own()), slices.Clone(issued.Constraints), slices.Clone(issued.Shared)
	number := func(x int) int { return theirs.index[ours.labels[x]] }
	for x, allowed := range whole.Allowed {
		part.Allowed[number(x)] = allowed
	}
	part.Ranges = slices.Clone(issued.Ranges)
	for x, ranges := range whole.Ranges {
		part.Ranges[number(x)] = ranges
	}
	for _, c := range whole.Constraints[len(ours.Constraints):] { // Split puts the private ones last
		c.Scope = renumbered(c.Scope, number)
		part.Constraints, part.Shared = append(part.Constraints, c), append(part.Shared, problem.Local)
	}
	part.Costs = slices.Clone(issued.Costs)
	for _, c := range whole.Costs[len(ours.Costs):] {
		c.Scope, c.Owner = renumbered(c.Scope, number), issued.Agent
		part.Costs = append(part.Costs, c)
	}
	return hidden.restore(newLabelled(&part, names), own, ownNames[me]), nil
}

func disagreements(theirs, ours *labelled) (faults []fault) {
	for x, l := range ours.labels {
		switch y, known := theirs.index[l]; {
		case !known:
			faults = append(faults, fault{
				full: fmt.Sprintf("its file has %v, which the public description does not give it", l),
				told: strayVariable,
			})
		case !ours.Variables[x].Domain.Equal(theirs.Variables[y].Domain):
			faults = append(faults, publicFault("its file has another domain for %v", l))
		case x < ours.Own() && !slices.Equal(ours.AllowedRanges(x), theirs.AllowedRanges(y)):
			faults = append(faults, publicFault("its file has other shared constraints on %v alone", l))
		}
	}
	for _, l := range theirs.labels {
		if _, known := ours.index[l]; !known {
			faults = append(faults, publicFault("its file lacks %v", l))
		}
	}
	issued, held := theirs.meanings(), ours.meanings()
	for _, meaning := range slices.Sorted(maps.Keys(issued)) {
		if _, same := held[meaning]; !same {
			faults = append(faults, publicFault("its file lacks or alters the shared constraint on (%s)", issued[meaning]))
		}
	}
	for _, meaning := range slices.Sorted(maps.Keys(held)) {
		if _, same := issued[meaning]; !same {
			faults = append(faults, fault{ // it may be a private constraint in the wrong place
				full: fmt.Sprintf("its file has a shared constraint on (%s) that the public description does not", held[meaning]),
				told: strayConstraint,
			})
		}
	}
	return slices.Compact(faults)
}

// meanings maps a digest of each constraint to the names of its variables. A small constraint is known by
// the combinations that it allows, so that it may be written in another way. A large one is known by its form.
func (l *labelled) meanings() map[string]string {
	meanings := map[string]string{}
	judge, values := l.Judge(), make([]int32, len(l.Variables))
	for c, constraint := range l.Constraints {
		scope := constraint.Scope
		var form bytes.Buffer
		if !l.small(scope) {
			form.Write(wire.EncodePart(&problem.Part{Constraints: []problem.Constraint{{Relation: constraint.Relation}}, Shared: []int32{0}}))
		} else {
			scope = l.byLabel(scope)
			for range l.combinations(scope, values) {
				fmt.Fprint(&form, judge.Violated(c, values))
			}
		}
		var names []string
		for _, x := range scope {
			names = append(names, l.labels[x].name)
			fmt.Fprint(&form, l.labels[x])
		}
		meanings[fmt.Sprintf("%s%x", names, sha256.Sum256(form.Bytes()))] = strings.Join(names, ", ")
	}
	return meanings
}

// small reports whether some variables have few enough combinations to try them all.
func (l *labelled) small(scope []int) bool { return l.count(scope) <= mostCombinations }

const mostCombinations = 1 << 12

func (l *labelled) count(scope []int) int {
	count := 1
	for _, x := range scope {
		count = min(count*l.Variables[x].Domain.Len(), mostCombinations+1)
	}
	return count
}

func (l *labelled) byLabel(scope []int) []int {
	return slices.SortedFunc(slices.Values(scope), func(x, y int) int { return strings.Compare(l.labels[x].String(), l.labels[y].String()) })
}

// combinations puts each combination of a small scope into values in turn.
func (l *labelled) combinations(scope []int, values []int32) func(yield func() bool) {
	return func(yield func() bool) {
		for combination := range l.count(scope) {
			for _, x := range scope {
				size := l.Variables[x].Domain.Len()
				values[x], combination = int32(combination%size), combination/size
			}
			if !yield() {
				return
			}
		}
	}
}
