package deploy

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// stated says what a file states of an objective, which leaves out what a run may add.
func stated(o problem.Objective) string {
	if o.Sense == problem.Satisfy {
		return "no objective"
	}
	text := fmt.Sprintf("`objective: %s` and `decimals: %d`", [...]string{problem.Minimise: "min", problem.Maximise: "max"}[o.Sense], o.Decimals)
	if o.Limited {
		text += ", with a limit of " + o.Show(o.Limit)
	}
	return text
}

// otherObjective finds whether a party's file counts in another sense or other units than the public
// description. Its costs could then not be added to the others'.
func otherObjective(public, own problem.Objective) []fault {
	if stated(own) == stated(public) {
		return nil
	}
	return []fault{{
		full: fmt.Sprintf("its file comes to %s, and the public description has %s", stated(own), stated(public)),
		told: "its file has another objective or other decimals than the public description, which has " + stated(public),
	}}
}

// otherCosts finds where the shared costs in a party's file are not those that it was issued.
func otherCosts(theirs, ours *labelled) (faults []fault) {
	issued, held := theirs.prices(), ours.prices()
	for _, scope := range slices.SortedFunc(maps.Keys(issued), costScope.compare) {
		if !slices.Equal(issued[scope], held[scope]) {
			faults = append(faults, publicFault("its file lacks or alters the shared cost on (%s)", scope.names))
		}
	}
	for _, scope := range slices.SortedFunc(maps.Keys(held), costScope.compare) {
		if _, known := issued[scope]; !known {
			faults = append(faults, fault{ // it may be a private cost in the wrong place
				full: fmt.Sprintf("its file has a shared cost on (%s) that the public description does not", scope.names),
				told: strayCost,
			})
		}
	}
	return faults
}

// A costScope stands for the costs on some variables. For large costs it has their form too.
type costScope struct{ names, form string }

func (s costScope) compare(t costScope) int { return strings.Compare(s.names+s.form, t.names+t.form) }

// prices adds up the costs on each set of variables, for every combination, so that they may be written in
// another way. A large cost is only counted. Constants go to whichever agent a file lists first, and are left out.
func (l *labelled) prices() map[costScope][]int64 {
	prices := map[costScope][]int64{}
	pricer, values := l.Pricer(), make([]int32, len(l.Variables))
	for c, cost := range l.Costs {
		if len(cost.Scope) == 0 {
			continue
		}
		var key costScope
		scope, list := cost.Scope, []int64{1}
		if l.small(scope) {
			scope, list = l.byLabel(scope), nil
			for range l.combinations(scope, values) {
				list = append(list, pricer.Price(c, values))
			}
		} else {
			alone := &problem.Part{Objective: problem.Objective{Sense: problem.Minimise}, Costs: []problem.Cost{{Function: cost.Function}}}
			key.form = fmt.Sprintf("%x", sha256.Sum256(wire.EncodePart(alone)))
		}
		var names []string
		for _, x := range scope {
			names = append(names, l.labels[x].name)
		}
		key.names = strings.Join(names, ", ")
		key.form += fmt.Sprintf("%q", names)
		for i, earlier := range prices[key] {
			list[i] += earlier
		}
		prices[key] = list
	}
	return prices
}

// ownShare returns the values that an earlier plan gives to a party's own variables, and whether it has
// any that the party shares and another owns.
func ownShare(own *problem.Problem, name string, earlier problem.Assignment) (share problem.Assignment, shares bool) {
	share = problem.Assignment{}
	for _, x := range own.Variables {
		if v, given := earlier[x.Name]; given && own.Agents[x.Owner].Name == name {
			share[x.Name] = v
		} else if given {
			shares = shares || slices.ContainsFunc(x.Sharers, func(id problem.AgentID) bool { return own.Agents[id].Name == name })
		}
	}
	return share, shares
}

// appraise adds to a party's result what its private costs come to, and which of its variables moved.
// The values are those of its own variables and copies.
func appraise(result *record.Result, part *problem.Part, literals []problem.Literal) {
	pricer, values := part.Pricer(), make([]int32, len(part.Variables))
	for _, l := range literals {
		values[l.Var.Index] = l.Value
	}
	var total int64
	for c, cost := range part.Costs {
		switch {
		case cost.Move:
			if result.Moved == nil {
				result.Moved = []string{}
			}
			if pricer.Price(c, values) > 0 {
				result.Moved = append(result.Moved, part.Variables[cost.Scope[0]].Name)
			}
		case cost.Private:
			total += pricer.Price(c, values)
			result.OwnCost = record.Amount(part.Objective.Show(total))
		}
	}
}
