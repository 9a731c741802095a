package problem

import (
	"errors"
	"fmt"
	"unicode/utf8"
)

// Validate returns an [*Error] for the first thing that makes p ill-formed or passes a limit.
// A valid problem may still have no solution. Split, Check and the judge need a valid problem.
func (p *Problem) Validate() error {
	if err := p.validateAgents(); err != nil {
		return err
	}
	if err := p.validateVariables(); err != nil {
		return err
	}
	v := newValidator(p.Domains())
	for i := range p.Constraints {
		c := &p.Constraints[i]
		if c.Private && (c.Owner < 0 || int(c.Owner) >= len(p.Agents)) {
			return &Error{Line: c.Line, Cause: fmt.Sprintf("constraint %d is private to agent %d, which does not exist", i+1, c.Owner)}
		}
		if err := v.constraint(c); err != nil {
			label := fmt.Sprintf("constraint %d", i+1)
			if c.Name != "" {
				label = fmt.Sprintf("constraint %.80q", c.Name)
			}
			return &Error{Line: c.Line, Cause: label + " " + err.Error()}
		}
	}
	if err := v.costs(p.Objective, p.Costs, len(p.Agents)); err != nil {
		return err
	}
	return p.validateCopies()
}

func (v *validator) costs(o Objective, costs []Cost, agents int) error {
	if !o.valid() {
		return &Error{Cause: "the objective is not valid", Fix: fmt.Sprintf("fairness, a limit and up to %d decimals need a sense, and a limit must be within ±%d", MaxDecimals, int64(MaxCost))}
	}
	var total int64
	for i := range costs {
		c := &costs[i]
		err := v.cost(c, o, &total)
		if c.Private && (c.Owner < 0 || int(c.Owner) >= agents) {
			err = fmt.Errorf("is private to agent %d, which does not exist", c.Owner)
		}
		if err != nil && c.Name != "" {
			return &Error{Line: c.Line, Cause: fmt.Sprintf("cost %.80q %v", c.Name, err)}
		} else if err != nil {
			return &Error{Line: c.Line, Cause: fmt.Sprintf("cost %d %v", i+1, err)}
		}
	}
	return nil
}

func (p *Problem) validateAgents() error {
	if len(p.Agents) == 0 {
		return &Error{Cause: "the problem has no agents", Fix: "declare at least one"}
	}
	if len(p.Agents) > MaxVariables {
		return &Error{Cause: fmt.Sprintf("the problem has %d agents, more than the limit of %d", len(p.Agents), MaxVariables)}
	}
	seen := make(map[string]bool, len(p.Agents))
	for _, agent := range p.Agents {
		switch {
		case agent.Name == "" || !utf8.ValidString(agent.Name):
			return &Error{Cause: fmt.Sprintf("the agent name %.80q is empty or not UTF-8", agent.Name), Fix: "rename the agent"}
		case len(agent.Name) > MaxNameBytes:
			return &Error{Cause: fmt.Sprintf("the agent name %.40q... is longer than %d bytes", agent.Name, MaxNameBytes), Fix: "shorten it"}
		case seen[agent.Name]:
			return &Error{Cause: fmt.Sprintf("two agents are named %q", agent.Name), Fix: "rename one"}
		case !agent.Policy.valid():
			return &Error{Cause: fmt.Sprintf("the policy of agent %.80q is not valid", agent.Name), Fix: fmt.Sprintf("a cap needs Capped or Set, and MaxValues from 0 to %d", MaxValues)}
		}
		seen[agent.Name] = true
	}
	return nil
}

func (p *Problem) validateVariables() error {
	if len(p.Variables) > MaxVariables {
		return &Error{Cause: fmt.Sprintf("the problem has %d variables, more than the limit of %d", len(p.Variables), MaxVariables)}
	}
	seen := make(map[string]bool, len(p.Variables))
	total := 0
	for _, x := range p.Variables {
		fail := func(cause, fix string) error {
			return &Error{Line: x.Line, Cause: fmt.Sprintf("variable %.80q %s", x.Name, cause), Fix: fix}
		}
		switch {
		case x.Name == "" || !utf8.ValidString(x.Name):
			return fail("has a name that is empty or not UTF-8", "rename it")
		case seen[x.Name]:
			return fail("is declared twice", "names are shared by all agents, so rename one")
		case x.Owner < 0 || int(x.Owner) >= len(p.Agents):
			return fail(fmt.Sprintf("belongs to agent %d, which does not exist", x.Owner), "")
		case x.Domain == nil:
			return fail("has no domain", "")
		case x.Lasts < 0 || x.Lasts > MaxLasts || x.Lasts > 0 && x.Domain.zone == nil:
			return fail(fmt.Sprintf("lasts %d minutes", x.Lasts), fmt.Sprintf("only a time can last, for up to %d", MaxLasts))
		}
		seen[x.Name] = true
		if total += x.Domain.listed(); total > MaxValues {
			return fail(fmt.Sprintf("takes all domains together past the limit of %d values", MaxValues), "use smaller domains, or ranges")
		}
		for _, v := range x.Exclude {
			if _, ok := x.Domain.Index(v); !ok {
				return fail(fmt.Sprintf("excludes %s, which is not in its domain", v.Quoted()), "correct or remove the exclusion")
			}
		}
	}
	return nil
}

// validateCopies holds the copies that Split will make to the limit on values too.
func (p *Problem) validateCopies() error {
	for a, agent := range p.Agents {
		for _, x := range agent.Uses {
			if x < 0 || x >= len(p.Variables) || int(p.Variables[x].Owner) == a {
				return &Error{Cause: fmt.Sprintf("agent %.80q uses variable %d, which does not exist or is its own", agent.Name, x)}
			}
		}
	}
	var uses map[copyKey]bool
	for x, variable := range p.Variables {
		if uses == nil && len(variable.Sharers) > 0 {
			uses = map[copyKey]bool{}
			for a, agent := range p.Agents {
				for _, used := range agent.Uses {
					uses[copyKey{AgentID(a), used}] = true
				}
			}
		}
		for _, sharer := range variable.Sharers {
			if !uses[copyKey{sharer, x}] {
				return &Error{Line: variable.Line, Cause: fmt.Sprintf("variable %.80q is shared with agent %d, which does not use it", variable.Name, sharer)}
			}
		}
	}
	if p.totalValues((*Domain).listed) > MaxValues {
		return &Error{Cause: fmt.Sprintf("private constraints on others' variables take all domains together past the limit of %d values", MaxValues), Fix: "use smaller domains, or ranges"}
	}
	return nil
}

// A validator checks constraints over one list of variables.
type validator struct {
	tuple
	inScope []*Constraint    // the last constraint that named each variable
	arities map[Relation]int // relations already found well-formed, and for which arity
}

func newValidator(domains []*Domain) *validator {
	values := make([]int32, len(domains))
	for i := range values {
		values[i] = Unassigned
	}
	return &validator{
		tuple:   tuple{domains: domains, values: values},
		inScope: make([]*Constraint, len(domains)),
		arities: map[Relation]int{},
	}
}

func (v *validator) distinct(c *Constraint) error {
	for _, x := range c.Scope {
		if x < 0 || x >= len(v.domains) {
			return fmt.Errorf("names variable %d, which does not exist", x)
		}
		if v.inScope[x] == c {
			return errors.New("has a variable twice in its scope")
		}
		v.inScope[x] = c
	}
	return nil
}

func (v *validator) constraint(c *Constraint) error {
	if err := v.distinct(c); err != nil {
		return err
	}
	if c.Relation == nil {
		return errors.New("has no relation")
	}
	if arity, known := v.arities[c.Relation]; !known || arity != len(c.Scope) {
		if err := c.Relation.wellFormed(len(c.Scope)); err != nil {
			return err
		}
		v.arities[c.Relation] = len(c.Scope)
	}
	// With nothing assigned, the spans cover every step of every evaluation.
	v.scope, v.overflow, v.mistyped = c.Scope, false, false
	for _, term := range c.Relation.terms() {
		term.span(&v.tuple)
	}
	switch {
	case v.overflow:
		return fmt.Errorf("can reach a number past the limit of ±%d; use smaller domains or factors", int64(MaxInt))
	case v.mistyped:
		return errors.New("calculates with a string or orders a string against a number; use integer values there")
	}
	if cumulative, ok := c.Relation.(*Cumulative); ok {
		return cumulative.negativeHeight(&v.tuple)
	}
	return nil
}
