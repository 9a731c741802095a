package leak

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// This file has the rules for the totals that travel in no message: standings, and the result.

const (
	coordinator = "the coordinator"
	others      = "the other parties"
)

// Totals says what a run with costs gave away outside its messages. Amounts are in the file's own units and sense.
type Totals struct {
	// Cost and Bound are what every party, the coordinator and the broker's operator are told at the end.
	Cost  record.Amount `json:"cost"`
	Bound record.Amount `json:"bound"`
	// Remainders has what each observer gets from Cost, if there is a plan.
	Remainders []Remainder `json:"remainders"`
	// Groups has what the coordinator and the broker's operator heard during the run. A coalition hears none.
	Groups []Group `json:"groups"`
	// Pooled counts the private costs that handing every part to one leader would give it. It is nil
	// unless every part is held, and for a coalition.
	Pooled *int `json:"pooled_costs"`

	listener  string
	objective problem.Objective
}

// A Remainder is the total less all costs that an observer knows, and so what those of the others come to.
type Remainder struct {
	Observer string `json:"observer"`
	// Parties counts the others. If there is one, it is the Subject, and Amount is its own cost exactly.
	Parties int    `json:"parties"`
	Subject string `json:"subject,omitempty"`
	// Amount is null when the analysis lacks the observer's part, or a value that the observer had.
	Amount record.Amount `json:"amount"`
}

// A Group is a connected set of parties, as one of them reported on it.
type Group struct {
	Speaker string `json:"speaker"`
	Parties int    `json:"parties"`
	Reports int    `json:"reports"`
	// Cost and Bound are those of the last report.
	Cost  record.Amount `json:"cost"`
	Bound record.Amount `json:"bound"`

	standings []wire.Standing
}

func amount(o problem.Objective, known bool, total int64) record.Amount {
	if !known || o.Sense == problem.Satisfy {
		return record.Unknown
	}
	return record.Amount(o.Show(total))
}

// hearStanding notes what a step reported of its group.
func (a *analysis) hearStanding(e *recorder.Event) {
	if e.Standing == (wire.Standing{}) || len(a.options.Coalition) > 0 {
		return
	}
	if a.standings == nil {
		a.standings = make([][]wire.Standing, len(a.sizes))
	}
	a.standings[e.Agent] = append(a.standings[e.Agent], e.Standing)
}

// totals returns nil for a run that does not optimise.
func (a *analysis) totals(ending *recorder.Ending) *Totals {
	o := a.objective()
	if !o.Optimises() {
		return nil
	}
	t := &Totals{Cost: record.Unknown, Bound: record.Unknown, Remainders: []Remainder{}, Groups: []Group{}, listener: coordinator, objective: o}
	if a.options.Broker {
		t.listener = operator
	}
	if ending.Closing != nil {
		result := &ending.Closing.Result
		t.Cost, t.Bound = cmp.Or(result.Cost, t.Cost), cmp.Or(result.Bound, t.Bound)
	}
	for id, standings := range a.standings {
		if len(standings) > 0 {
			s := standings[len(standings)-1]
			t.Groups = append(t.Groups, Group{
				Speaker: a.Directory.Agents[id], Parties: int(max(s.Planned, s.Bounded)), Reports: len(standings),
				Cost: amount(o, s.Planned > 0, s.Cost), Bound: amount(o, s.Bounded > 0, s.Bound), standings: standings,
			})
		}
	}
	if len(a.options.Coalition) == 0 && len(a.Private) == len(a.sizes) && !slices.Contains(a.Private, nil) {
		all, least := 0, privateCosts(a.Private[0])
		for _, part := range a.Private {
			all, least = all+privateCosts(part), min(least, privateCosts(part))
		}
		t.Pooled = new(all - least)
	}
	return t
}

func privateCosts(part *problem.Part) (n int) {
	for _, c := range part.Costs {
		if c.Private {
			n++
		}
	}
	return n
}

// subtract finds what the observer gets from the total. plan has every final value that is at hand.
func (o *observer) subtract(t *Totals, name string, plan map[problem.VarID]int32) {
	// A view of one party may pad the directory.
	parties := cmp.Or(o.Header.Agents, len(o.sizes))
	r := Remainder{Observer: name, Parties: parties - len(o.members), Amount: record.Unknown}
	if t.Cost == record.Unknown || r.Parties == 0 {
		return
	}
	total, readable := t.objective.Total(string(t.Cost))
	if known, all := o.knownCosts(plan); all && readable {
		r.Amount = amount(t.objective, true, total-known)
	}
	for id := problem.AgentID(0); r.Parties == 1 && int(id) < parties; id++ {
		if d := o.open(id, source{from: id}); d != nil {
			r.Subject, d.remainder = o.Directory.Agents[id], &r
		}
	}
	t.Remainders = append(t.Remainders, r)
}

// knownCosts adds up the costs that the observer knows, and reports whether the values of all are at hand.
func (o *observer) knownCosts(plan map[problem.VarID]int32) (total int64, all bool) {
	if o.members == nil {
		for _, part := range o.Public {
			sum, priced := price(part, plan, func(c int) bool { return !part.Costs[c].Private && part.Charged(c) })
			if total += sum; !priced {
				return 0, false
			}
		}
		return total, true
	}
	for _, id := range o.members {
		part := o.private(id)
		if part == nil {
			return 0, false
		}
		seen := plan
		if o.hindsight == nil { // only what the members' own values settle
			seen = map[problem.VarID]int32{}
			for _, x := range part.Variables {
				if v, given := plan[x.ID]; given && o.includes(x.ID.Agent) {
					seen[x.ID] = v
				} else if v, forced := o.start.forced[x.ID]; forced {
					seen[x.ID] = v
				}
			}
		}
		sum, priced := price(part, seen, func(c int) bool { // once, at the first member that knows it
			return !part.Costs[c].Move && !slices.ContainsFunc(part.Costs[c].Scope, func(x int) bool {
				owner := part.Variables[x].ID.Agent
				return owner < id && o.includes(owner)
			})
		})
		if total += sum; !priced {
			return 0, false
		}
	}
	return total, true
}

// price adds up the chosen costs of a part, and reports whether the plan has all their values.
func price(part *problem.Part, plan map[problem.VarID]int32, chosen func(c int) bool) (total int64, priced bool) {
	pricer, values := part.Pricer(), make([]int32, len(part.Variables))
	for c, cost := range part.Costs {
		if !chosen(c) {
			continue
		}
		for _, x := range cost.Scope {
			v, given := plan[part.Variables[x].ID]
			if !given || v < 0 || int(v) >= part.Variables[x].Domain.Len() {
				return 0, false
			}
			values[x] = v
		}
		total += pricer.Price(c, values)
	}
	return total, true
}

func (r Remainder) fact() Fact {
	whose := fmt.Sprintf("the own costs of %d parties together", r.Parties)
	if r.Subject != "" {
		whose = r.Subject + "'s own costs"
	}
	what := "exactly what " + whose + " come to"
	if r.Amount != record.Unknown {
		what = "that " + whose + " come to " + string(r.Amount)
	}
	return Fact{
		Observer: r.Observer, Subject: cmp.Or(r.Subject, others), Kind: OwnTotal, Evidence: []int64{},
		Conditions: []string{what + ", by taking the costs that it knows from the plan's total"},
	}
}

func (p Pair) remainderFacts(yield func(Fact) bool) bool {
	return p.dossier.remainder == nil || yield(p.dossier.remainder.fact())
}

// Facts yields those that belong to no pair: the remainders of several parties, and the standings.
func (t *Totals) Facts(yield func(Fact) bool) {
	for _, r := range t.Remainders {
		if r.Subject == "" && !yield(r.fact()) {
			return
		}
	}
	for _, g := range t.Groups {
		for _, s := range g.standings {
			if !yield(Fact{Observer: t.listener, Subject: g.Speaker, Kind: Standing, Evidence: []int64{}, Conditions: []string{t.standing(g.Speaker, s)}}) {
				return
			}
		}
	}
}

func (t *Totals) standing(speaker string, s wire.Standing) string {
	text := fmt.Sprintf("that %s's group of %s", speaker, words.Counted(max(s.Planned, s.Bounded), "party"))
	switch o := t.objective; {
	case o.Sense == problem.Satisfy && s.Bounded > 0:
		return text + " can move no fewer variables"
	case o.Sense == problem.Satisfy:
		return text + " has a plan"
	case s.Planned == 0:
		return text + " has no plan better than " + o.Show(s.Bound)
	case s.Bounded == 0:
		return text + " has a plan that comes to " + o.Show(s.Cost)
	default:
		return text + " has a plan that comes to " + o.Show(s.Cost) + ", and none better than " + o.Show(s.Bound)
	}
}

// OnCosts adds up the counts that are about costs.
func (c Counts) OnCosts() int { return c.Costs + c.CostTotals + c.CostCuts + c.CostFunctions }

// largestOnCosts says which observer learned the most about one party's costs, or is empty if none learned anything.
func (r *Report) largestOnCosts() string {
	if r.Counts.OnCosts() == 0 {
		if r.Totals != nil && len(r.Totals.Remainders) > 0 {
			return "Every party is told the plan's total, and so what the others' costs come to together."
		}
		return ""
	}
	p := slices.MaxFunc(r.Pairs, func(p, q Pair) int {
		return cmp.Or(cmp.Compare(p.CostFunctions, q.CostFunctions), cmp.Compare(p.OnCosts(), q.OnCosts()))
	})
	var learned []string
	for _, item := range []struct {
		count int
		noun  string
	}{{p.CostFunctions, "whole cost"}, {p.Costs, "figure"}, {p.CostCuts, "cut"}, {p.CostTotals, "running total"}} {
		if item.count > 0 {
			learned = append(learned, words.Counted(item.count, item.noun))
		}
	}
	text := fmt.Sprintf("On costs, %s learned the most about %s: %s.", p.Observer, p.Subject, andList(learned))
	if p.dossier != nil && p.dossier.remainder != nil {
		text += " The plan's total tells it exactly what that party's own costs come to."
	}
	return text
}

func andList(items []string) (text string) {
	for i, item := range items {
		switch {
		case i == 0:
			text = item
		case i < len(items)-1:
			text += ", " + item
		default:
			text += " and " + item
		}
	}
	return text
}
