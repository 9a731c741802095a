// Package problem is the model of a distributed constraint satisfaction problem.
//
// A [Problem] is the whole of it, as a file or a generator gives it. [Problem.Split] cuts it into
// one [Part] for each agent, which is all that the agent ever knows. Constraints are plain data
// (see [Relation]), and a [Judge] evaluates them on full or partial assignments.
package problem

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/suggest"
)

// Limits on a problem, far above real use. They keep a hostile or mistaken file from exhausting memory.
const (
	MaxVariables  = 2_000_000  // variables in a problem, and agents too
	MaxDomainSize = 1_000_000  // values in one domain that is not a range; see also [Problem.Wide]
	MaxRangeSize  = 1<<31 - 1  // values in a range
	MaxValues     = 50_000_000 // values in all variables' domains together, apart from ranges
	MaxInt        = 1<<61 - 1  // magnitude of a value, and of any step of a calculation
	MaxDepth      = 1_000      // nesting of an expression
	MaxNodes      = 5_000_000  // operators and operands in one constraint
	MaxNameBytes  = 400        // length of an agent's name, which must fit in a NATS subject
)

// An AgentID is an agent's index in [Problem.Agents].
type AgentID int32

// A Problem is a set of agents, their variables, and constraints and costs on those variables.
type Problem struct {
	Name        string
	Agents      []Agent
	Variables   []Variable
	Constraints []Constraint
	Objective   Objective
	Costs       []Cost
	// DataFiles has the paths of the calendars and tables that it was read from. They are never written or sent.
	DataFiles []string
}

// An Agent is one party.
type Agent struct {
	Name   string
	Policy Policy
	// Uses lists other agents' variables that this one's private constraints may name. Those that they
	// do name need not be listed; a deployment's public problem, which has no private constraints, lists them.
	Uses []int
}

// A Variable takes one value of its domain. Its name, owner and domain are public to its neighbours.
type Variable struct {
	Name    string
	Owner   AgentID
	Domain  *Domain
	Exclude []Value // values that the owner privately refuses
	Line    int     // where a file declares it, or 0
	// Lasts is the minutes that a plan shows for what starts at a time, or 0. It is public, and constrains nothing.
	Lasts int64
	// Sharers are the other agents whose decision it is too, so that a deployment gives them its value. Each must
	// list it in Uses, and states its restrictions as private constraints. A recording keeps only those.
	Sharers []AgentID
}

// A Constraint requires its relation to hold on the variables of its scope.
type Constraint struct {
	Name     string // a label for people; may be empty
	Scope    []int  // distinct indices of variables; the relation refers to positions in this list
	Relation Relation
	Private  bool    // known to Owner alone, rather than to every owner of a variable in Scope
	Owner    AgentID // meaningful when Private
	Line     int     // where a file states it, or 0
}

// An Assignment gives values to variables by name. A time is a string, as [Domain.Show] gives it.
type Assignment map[string]Value

// An Error is a fault in a problem or its file, told so that a person can mend it.
type Error struct {
	File  string // may be empty
	Line  int    // 0 when unknown
	Cause string
	Fix   string // may be empty
}

func (e *Error) Error() string {
	var text strings.Builder
	switch {
	case e.File != "" && e.Line > 0:
		fmt.Fprintf(&text, "%s:%d: ", e.File, e.Line)
	case e.File != "":
		text.WriteString(e.File + ": ")
	case e.Line > 0:
		fmt.Fprintf(&text, "line %d: ", e.Line)
	}
	text.WriteString(e.Cause)
	if e.Fix != "" {
		text.WriteString("; " + e.Fix)
	}
	return text.String()
}

// Domains returns each variable's declared domain.
func (p *Problem) Domains() []*Domain {
	domains := make([]*Domain, len(p.Variables))
	for i := range p.Variables {
		domains[i] = p.Variables[i].Domain
	}
	return domains
}

// Describe names constraint c for a person: by its label or else its variables, and by its line.
func (p *Problem) Describe(c int) string {
	const shown = 6
	constraint := &p.Constraints[c]
	text := "constraint " + strconv.Quote(constraint.Name)
	if constraint.Name == "" {
		var names []string
		for _, x := range constraint.Scope[:min(shown, len(constraint.Scope))] {
			names = append(names, p.Variables[x].Name)
		}
		if more := len(constraint.Scope) - shown; more > 0 {
			names = append(names, fmt.Sprintf("%d more", more))
		}
		text = "the constraint on (" + strings.Join(names, ", ") + ")"
	}
	if constraint.Line > 0 {
		text += fmt.Sprintf(" at line %d", constraint.Line)
	}
	return text
}

// Check returns a sentence for each way in which a is not a solution of p, which must be valid.
func (p *Problem) Check(a Assignment) []string {
	var faults []string
	names := make([]string, len(p.Variables))
	values := make([]int32, len(p.Variables))
	strangers := maps.Clone(a)
	for i, x := range p.Variables {
		names[i], values[i] = x.Name, Unassigned
		delete(strangers, x.Name)
		v, given := a[x.Name]
		index, declared := x.Domain.Find(v)
		switch {
		case !given:
			faults = append(faults, fmt.Sprintf("%s has no value", x.Name))
		case !declared:
			faults = append(faults, fmt.Sprintf("%s = %s is not in its domain", x.Name, v.Quoted()))
		default:
			values[i] = index
			if slices.Contains(x.Exclude, x.Domain.At(index)) {
				faults = append(faults, fmt.Sprintf("%s = %s is excluded by %s", x.Name, v.Quoted(), p.Agents[x.Owner].Name))
			}
		}
	}
	for i, name := range slices.Sorted(maps.Keys(strangers)) {
		fault := fmt.Sprintf("%q is not a variable of the problem", name)
		if i < 10 { // each suggestion scans every name
			if meant, ok := suggest.Similar(name, names); ok {
				fault += fmt.Sprintf("; did you mean %q?", meant)
			}
		}
		faults = append(faults, fault)
	}
	// The plain definition of each relation, so that a solution never rests on the judge's shortcuts.
	view := &tuple{domains: p.Domains(), values: values}
	for c, constraint := range p.Constraints {
		view.scope = constraint.Scope
		if view.complete() && !constraint.Relation.holds(view) {
			faults = append(faults, p.Describe(c)+" is violated")
		}
	}
	if o := p.Objective; o.Limited && len(faults) == 0 {
		if total := p.Score(a).Cost; total >= o.Limit {
			faults = append(faults, fmt.Sprintf("the plan comes to %s, and the problem allows only better than %s", o.Show(total), o.Show(o.Limit)))
		}
	}
	return faults
}
