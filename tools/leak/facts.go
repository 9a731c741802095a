package leak

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Kind is a kind of fact.
type Kind string

// Facts that are worth one bit each.
const (
	HasValue   Kind = "has-value"   // the value passes its owner's private restrictions
	LacksValue Kind = "lacks-value" // it fails them
	// The same for the subject's private restrictions on another party's variable, of which it keeps a
	// copy. They say nothing of what that variable's owner allows.
	AcceptsValue Kind = "accepts-value"
	RefusesValue Kind = "refuses-value"
	// RulesOutValue says that the subject's own problem has no solution with the value. An exclusion or a
	// private constraint may be the cause, so it does not settle whether the value is allowed.
	RulesOutValue Kind = "rules-out-value"
)

// Facts that are counted apart from bits.
const (
	Forbidden  Kind = "forbidden"   // the subject found that no solution has all of Values
	Held       Kind = "held"        // the subject held all of Values at once
	Constraint Kind = "constraint"  // the whole of the subject's constraint on Variables
	LastValue  Kind = "last-value"  // the latest value that the variable was said to hold
	FinalValue Kind = "final-value" // a last value that the solution confirms; never in a coalition's report
	Exists     Kind = "exists"      // the subject, which is no neighbour, takes part
	Link       Kind = "link"        // the subject shares a constraint with Other
	Contact    Kind = "contact"     // the subject knows of Other, as a neighbour or through others

	Subtotal Kind = "subtotal" // the subject's share of a shared sum was as in Conditions
	Total    Kind = "total"    // the same for the shares of Parties together, of whom the subject is one
	Request  Kind = "request"  // the subject asked for Conditions
	Cut      Kind = "cut"      // the subject's own problem has no solution with all of Conditions
	// SharedConstraint is one of the subject's that the observer did not know: the whole of that on
	// Variables, or that it forbids Conditions.
	SharedConstraint Kind = "shared-constraint"
	SharedRange      Kind = "shared-range" // the declared range of a subtotal in such a constraint is as in Conditions
)

// Facts on costs, which are counted apart from bits too.
const (
	Cost        Kind = "cost"         // figures from the subject's own costs were as in Conditions
	CostTotal   Kind = "cost-total"   // the same for figures that also rest on what others told it
	CostCut     Kind = "cost-cut"     // by the subject's constraints and costs, Conditions cannot all hold
	PrivateCost Kind = "private-cost" // the whole of the subject's cost on Variables
	SharedCost  Kind = "shared-cost"  // the same for a shared one that the observer did not know
	KeptValue   Kind = "kept-value"   // the value that the variable had in the subject's earlier plan
	OwnTotal    Kind = "own-total"    // what the subject's own costs come to, by a [Remainder]
	Standing    Kind = "standing"     // what the subject reported of its [Group]
)

// A Fact is one thing that an observer learned about a subject.
type Fact struct {
	Observer string `json:"observer"`
	Subject  string `json:"subject"`
	Kind     Kind   `json:"kind"`

	Term // for a fact on one value
	// Through makes it a fact on each integer from Value up to this one. Only values that are ruled out,
	// and those of a problem with too many to list, come in such runs.
	Through    *problem.Value `json:"through,omitempty"`
	Values     []Term         `json:"values,omitempty"`
	Variables  []Term         `json:"variables,omitempty"`
	Other      string         `json:"other,omitempty"`
	Conditions []string       `json:"conditions,omitempty"` // in words
	Parties    []string       `json:"parties,omitempty"`
	Numbers    int            `json:"numbers,omitempty"` // of a field of costs, all of which the fact stands for

	// Evidence has the seq of the first message that showed it, or of the last for a last or final value.
	// It is empty for what a standing or the result showed.
	Evidence []int64 `json:"evidence"`
	// Via is the sender of that message, when it is not the subject.
	Via string `json:"via,omitempty"`
	// BySolution marks what the observer's own final values would have told it anyway.
	BySolution bool `json:"by_solution,omitempty"`
}

// A Term is a variable, and perhaps a value for it.
type Term struct {
	Variable string         `json:"variable,omitempty"`
	CopyAt   string         `json:"copy_at,omitempty"` // the party whose copy of the variable is meant
	Value    *problem.Value `json:"value,omitempty"`
}

// Text writes the term as `parley log` does, with a copy as name@holder.
func (t Term) Text() string {
	text := t.Variable
	if t.CopyAt != "" {
		text += "@" + t.CopyAt
	}
	if t.Value != nil {
		text += " = " + t.Value.Quoted()
	}
	return text
}

func listed(terms []Term) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = t.Text()
	}
	return strings.Join(texts, ", ")
}

// Sentence says the fact in words.
func (f Fact) Sentence() string {
	var what string
	original := Term{Variable: f.Variable, Value: f.Value}.Text()
	if f.Through != nil {
		original = fmt.Sprintf("any %s in %s..%s", f.Variable, f.Value, f.Through)
	}
	conditions := claims.Together(f.Conditions)
	switch f.Kind {
	case RulesOutValue:
		what = "that " + f.Subject + "'s own constraints rule out " + original
	case Subtotal:
		what = "that " + f.Subject + " could have " + conditions
	case Total:
		what = "that " + cmp.Or(strings.Join(f.Parties, " and "), "the others") + " together could have " + conditions
	case Request:
		what = "that " + f.Subject + " asked for " + conditions
	case Cut:
		what = "that " + f.Subject + " cannot have " + conditions
	case SharedRange:
		what = "that the declared domains put " + conditions
	case SharedConstraint:
		what = "that " + f.Subject + "'s shared constraints forbid " + conditions
		if f.Variables != nil {
			what = "the whole of " + f.Subject + "'s shared constraint on " + listed(f.Variables)
		}
	case HasValue:
		what = "that " + f.Subject + " can take " + original
	case LacksValue:
		what = "that " + f.Subject + " cannot take " + original
	case AcceptsValue:
		what = "that " + f.Subject + " has no outright objection to " + original
	case RefusesValue:
		what = "that " + f.Subject + " privately objects to " + original
	case Forbidden:
		what = "from " + f.Subject + " that no plan has " + listed(f.Values)
		if len(f.Values) == 0 {
			what = "from " + f.Subject + " that there is no plan"
		}
	case Held:
		what = "that " + f.Subject + " tried " + listed(f.Values) + " together"
	case Constraint:
		what = "the whole of " + f.Subject + "'s constraint on " + listed(f.Variables)
	case LastValue:
		what = "that " + f.Subject + " had chosen " + f.Text() + ", when it last heard"
	case FinalValue:
		what = f.Subject + "'s final choice, " + f.Text()
	case Exists:
		what = "that " + f.Subject + " takes part"
	case Link:
		what = "that " + f.Subject + " shares a constraint with " + f.Other
	case Contact:
		what = "that " + f.Subject + " knows of " + f.Other
	default:
		what = f.costSentence()
	}
	if len(f.Evidence) == 0 {
		return f.Observer + " learned " + what
	}
	note := fmt.Sprint("message ", f.Evidence[0])
	if f.Via != "" {
		note += ", by way of " + f.Via
	}
	if f.BySolution {
		note += "; the plan shows this anyway"
	}
	return f.Observer + " learned " + what + " (" + note + ")"
}

// Facts yields the facts of every pair in turn, and then the rest of those in Totals.
func (r *Report) Facts() iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		for _, pair := range r.Pairs {
			for fact := range pair.Facts() {
				if !yield(fact) {
					return
				}
			}
		}
		if r.Totals != nil {
			r.Totals.Facts(yield)
		}
	}
}

// Facts yields what the observer learned about the subject: its own total first, then values, constraints and
// whole costs, choices, bounds and cuts, topology, combinations and fields of costs. They are made as they are
// asked for, as a long run has very many.
func (p Pair) Facts() iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		if p.dossier != nil {
			_ = p.remainderFacts(yield) && p.valueFacts(yield) && p.constraintFacts(yield) && p.functionFacts(yield) && p.choiceFacts(yield) &&
				p.statementFacts(yield) && p.topologyFacts(yield) && p.combinationFacts(yield) && p.figureFacts(yield)
		}
	}
}

func (p Pair) fact(kind Kind, at source) Fact {
	f := Fact{Observer: p.Observer, Subject: p.Subject, Kind: kind, Evidence: []int64{at.seq}}
	if at.from != p.dossier.subject {
		f.Via = p.observer.Directory.Agents[at.from]
	}
	return f
}

func (p Pair) term(l problem.Literal) Term {
	x, _ := p.observer.Directory.Lookup(l.Var)
	t := Term{Variable: x.Name}
	if x.Copy {
		t.CopyAt = p.observer.Directory.Agents[l.Var.Agent]
	}
	if l.Value != problem.Unassigned {
		value := x.Domain.Shown(l.Value)
		t.Value = &value
	}
	return t
}

// sightings yields every bit that the dossier settles.
func (d *dossier) sightings(yield func(sighting) bool) {
	for _, s := range d.values {
		if !yield(s) {
			return
		}
	}
	if d.part == nil {
		return
	}
	for i, x := range d.part.Variables[:d.part.Own()] {
		next := int32(0)
		upTo := func(end int32, allowed bool) bool {
			first := next
			next = end
			return first == end || d.unsettled(sighting{d.shipped, problem.Literal{Var: x.ID, Value: first}, end - 1, allowed}, yield)
		}
		for _, r := range d.part.AllowedRanges(i) {
			if !upTo(r.First, false) || !upTo(r.Last+1, true) {
				return
			}
		}
		if !upTo(int32(x.Domain.Len()), false) {
			return
		}
	}
}

// unsettled yields the stretches of a sighting that are not among the dossier's values.
func (d *dossier) unsettled(s sighting, yield func(sighting) bool) bool {
	for _, r := range d.settled(s.Var).Missing(problem.Interval{First: s.Value, Last: s.last}) {
		if s.Value, s.last = r.First, r.Last; !yield(s) {
			return false
		}
	}
	return true
}

func (p Pair) valueFacts(yield func(Fact) bool) bool {
	for s := range p.dossier.sightings {
		x, _ := p.observer.Directory.Lookup(s.Var)
		kind := HasValue
		switch {
		case x.Copy && s.allowed:
			kind = AcceptsValue
		case x.Copy:
			kind = RefusesValue
		case !s.allowed:
			kind = LacksValue
		}
		if !p.runFacts(kind, s, yield) {
			return false
		}
	}
	return p.dossier.part != nil || !slices.ContainsFunc(p.dossier.ruledOut, func(s sighting) bool {
		return !p.dossier.unsettled(s, func(s sighting) bool { return p.runFacts(RulesOutValue, s, yield) })
	})
}

// runFacts yields a fact for each value of a sighting, or one for them all.
func (p Pair) runFacts(kind Kind, s sighting, yield func(Fact) bool) bool {
	x, _ := p.observer.Directory.Lookup(s.Var)
	for l := s.Literal; l.Value <= s.last; l.Value++ {
		f := p.fact(kind, s.source)
		f.Term = p.term(l)
		if l.Value < s.last && x.Domain.IsRange() && x.Domain.Zone() == nil && (p.observer.wide || kind == RulesOutValue) {
			last := x.Domain.At(s.last)
			f.Through = &last
			return yield(f)
		}
		if f.BySolution = p.observer.start.implies(l); !yield(f) {
			return false
		}
	}
	return true
}

func (p Pair) constraintFacts(yield func(Fact) bool) bool {
	part := p.dossier.part
	if part == nil {
		return true
	}
	for c, constraint := range part.Constraints {
		if p.observer.knowsConstraint(part.Shared[c]) {
			continue
		}
		f := p.fact(Constraint, p.dossier.shipped)
		for _, x := range constraint.Scope {
			f.Variables = append(f.Variables, p.term(problem.Literal{Var: part.Variables[x].ID, Value: problem.Unassigned}))
		}
		if !yield(f) {
			return false
		}
	}
	return true
}

func (p Pair) choiceFacts(yield func(Fact) bool) bool {
	for _, s := range p.dossier.last {
		if s.seq == 0 {
			continue
		}
		f := p.fact(LastValue, s.source)
		f.Term, f.BySolution = p.term(s.Literal), p.observer.start.implies(s.Literal)
		if final, known := p.observer.hindsight[s.Var]; known && final == s.Value {
			f.Kind = FinalValue
		}
		if !yield(f) {
			return false
		}
	}
	return true
}

func (p Pair) topologyFacts(yield func(Fact) bool) bool {
	o, d := p.observer, p.dossier
	if d.met.seq > 0 && !o.start.knowsOf(d.subject) && !yield(p.fact(Exists, d.met)) {
		return false
	}
	tell := func(kind Kind, other problem.AgentID, at source) bool {
		if o.includes(other) || o.start.knowsLink(d.subject, other) {
			return true
		}
		f := p.fact(kind, at)
		f.Other = o.Directory.Agents[other]
		return yield(f)
	}
	var linked []problem.AgentID
	if d.part != nil {
		linked = d.part.Neighbours()
	}
	for _, other := range linked {
		if !tell(Link, other, d.shipped) {
			return false
		}
	}
	for _, other := range slices.Sorted(maps.Keys(d.named)) {
		if _, told := slices.BinarySearch(linked, other); !told && !tell(Contact, other, source{d.named[other], d.subject}) {
			return false
		}
	}
	return true
}

func (p Pair) combinationFacts(yield func(Fact) bool) bool {
	all := &p.observer.combinations
	for _, c := range p.dossier.combinations {
		f := p.fact(Held, source{c.seq, p.dossier.subject})
		if all.isNogood(c.number) {
			f.Kind = Forbidden
		}
		for _, l := range all.literals(c.number) {
			f.Values = append(f.Values, p.term(l))
		}
		if !yield(f) {
			return false
		}
	}
	return true
}
