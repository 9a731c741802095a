package leak

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/recorder"
)

const (
	operator = "the broker's operator"

	prior = "Each declared value of each variable is privately allowed or not, with even odds, so settling one is one bit. " +
		"An agent starts with its own part and the declared variables and domains; the broker's operator with those declarations and the shared constraints."
	bound = "Deduced bits are a lower bound: a party that only turns values down can reveal much and still score 0. " +
		"Bits leave out private constraints on several variables, final values and topology, which are counted as facts."
	onCosts  = " Costs have no prior here, so what is told of them is counted as facts and is in no figure of bits."
	ruledOut = " A value that a cut rules out is a bit too, though a private constraint may be the cause; the worst case does not cover those bits."
)

// A Report says what the observers of a run learned. Its JSON is what `parley leak --json` prints.
type Report struct {
	Run       string        `json:"run"`
	Algorithm string        `json:"algorithm"`
	Status    record.Status `json:"status"`
	// Incomplete is set when the recording has no end, so that more may have been said.
	Incomplete bool   `json:"incomplete,omitempty"`
	Messages   int64  `json:"messages"` // that the observers were sent
	Prior      string `json:"prior"`
	Bound      string `json:"bound"`

	// TotalBits is the sum over Pairs. SolutionBits of them would follow from the observers' own final values.
	TotalBits    int `json:"total_bits"`
	SolutionBits int `json:"solution_bits"`
	// RuledOutBits of TotalBits are values that cuts rule out. Whether they are allowed is not settled.
	RuledOutBits int `json:"ruled_out_bits"`
	// PlanUnknown is set when it is for any pair.
	PlanUnknown bool   `json:"plan_unknown,omitempty"`
	Counts      Counts `json:"counts"`
	// Totals is nil unless the run optimises.
	Totals *Totals `json:"totals,omitempty"`

	Mean  Loss `json:"mean"`  // over the observers
	Worst Loss `json:"worst"` // the observer with the most bits
	// Leader has the same figures for a run in which all hand their parts to one of them.
	Leader Baseline `json:"leader"`
	// Broker is left out when the options choose the observer.
	Broker *Loss `json:"broker,omitempty"`

	Observers []Loss    `json:"observers"`
	Subjects  []Subject `json:"subjects"` // for a coalition, only those that it learned something about
	Pairs     []Pair    `json:"pairs"`    // those with at least one fact
	Growth    []Point   `json:"growth"`   // the first message at which each hundredth of TotalBits was reached

	partial bool // the recording lacks some party's part
}

// Valuations scale a loss from 0, when every private state is still possible, to 1, when one is left.
// With c states left of S, they are 1 minus log c / log S, (c-1) / (S-1) and (1-1/c) / (1-1/S).
type Valuations struct {
	Entropy float64 `json:"entropy"`
	Linear  float64 `json:"linear"`
	Guess   float64 `json:"guess"`
}

// A Loss is what an observer learned about all others. Its valuations are means over those subjects.
type Loss struct {
	Observer string  `json:"observer,omitempty"`
	Bits     float64 `json:"bits"`
	Of       float64 `json:"of"` // the bits that there were to learn
	Valuations
}

// A Baseline is a loss to compare with.
type Baseline struct {
	TotalBits int  `json:"total_bits"`
	Mean      Loss `json:"mean"`
	Worst     Loss `json:"worst"`
}

// Counts are the numbers of facts that bits do not cover.
type Counts struct {
	Forbidden   int `json:"forbidden"`
	Held        int `json:"held"`
	Constraints int `json:"constraints"`
	LastValues  int `json:"last_values"` // the final ones included
	FinalValues int `json:"final_values"`
	Topology    int `json:"topology"`
	// Unconfirmed are the last values that may be final, as the plan is not at hand to compare them with.
	// While there are any, FinalValues is only a lower bound, and null in JSON.
	Unconfirmed int `json:"unconfirmed_values"`

	Cuts              int `json:"cuts"`
	Subtotals         int `json:"subtotals"` // totals of several parties included
	Requests          int `json:"requests"`
	SharedConstraints int `json:"shared_constraints"` // ranges of their subtotals included

	// Costs counts the numbers and bounds that came from the subject's own costs, and its own total if that follows
	// from the plan's. CostTotals counts those that rest on others' too, as budgets do. InfiniteCosts of both are infinite.
	Costs         int `json:"costs"`
	CostTotals    int `json:"cost_totals"`
	InfiniteCosts int `json:"infinite_costs"`
	CostCuts      int `json:"cost_cuts"`
	CostFunctions int `json:"cost_functions"` // whole costs, and values of an earlier plan
}

// A Pair is what one observer learned about one subject.
type Pair struct {
	Observer     string `json:"observer"`
	Subject      string `json:"subject"`
	Bits         int    `json:"bits"`
	SolutionBits int    `json:"solution_bits"`
	RuledOutBits int    `json:"ruled_out_bits"` // as in [Report]
	Of           int    `json:"of"`             // the bits of the subject's private state
	// PlanUnknown says that the observer's own final values are not at hand. SolutionBits is then only
	// a lower bound, and null in JSON.
	PlanUnknown bool `json:"plan_unknown,omitempty"`
	Valuations
	Counts

	observer *observer
	dossier  *dossier
}

// A Subject is what one party lost.
type Subject struct {
	Subject      string   `json:"subject"`
	Of           int      `json:"of"`
	Bits         int      `json:"bits"`               // to its best-informed observer
	Observer     string   `json:"observer,omitempty"` // which is this one
	RuledOutBits int      `json:"ruled_out_bits"`     // of Bits, which the worst case does not bound
	WorstCase    *Ceiling `json:"worst_case,omitempty"`
	// Traces is set with a WorstCase that was possible, if the party has private costs.
	Traces *Traces `json:"traces,omitempty"`

	id problem.AgentID
}

// A Point is the total bits once a message had been sent.
type Point struct {
	Seq  int64 `json:"seq"`
	Bits int   `json:"bits"`
}

// Largest says in a sentence which observer learned the most bits about one party, and then the same for costs.
func (r *Report) Largest() string {
	return strings.TrimSpace(r.largestOnValues() + " " + r.largestOnCosts())
}

func (r *Report) largestOnValues() string {
	if r.TotalBits == 0 {
		if r.Counts.Forbidden == 0 && r.Counts.Cuts+r.Counts.Subtotals > 0 {
			p := slices.MaxFunc(r.Pairs, func(p, q Pair) int { return cmp.Compare(p.Cuts+p.Subtotals, q.Cuts+q.Subtotals) })
			return fmt.Sprintf("The largest leak: %s learned %s and %s of %s, but no single value.",
				p.Observer, words.Counted(p.Subtotals, "subtotal"), words.Counted(p.Cuts, "cut"), p.Subject)
		}
		if r.Counts.Forbidden == 0 {
			return "No message named a value of another party's."
		}
		p := slices.MaxFunc(r.Pairs, func(p, q Pair) int { return cmp.Compare(p.Forbidden, q.Forbidden) })
		return fmt.Sprintf("The largest leak: %s learned which choices %s turned down (%d), though not why.", p.Observer, p.Subject, p.Forbidden)
	}
	p := slices.MaxFunc(r.Pairs, func(p, q Pair) int {
		return cmp.Or(cmp.Compare(p.Bits, q.Bits), cmp.Compare(p.Entropy, q.Entropy))
	})
	if p.RuledOutBits > 0 {
		return fmt.Sprintf("The largest leak: %s learned whether %s allows, or rules out, at least %d of its %d declared values.", p.Observer, p.Subject, p.Bits, p.Of)
	}
	if p.Bits == p.Of {
		return fmt.Sprintf("The largest leak: %s learned exactly which values %s allows (%d of %d bits).", p.Observer, p.Subject, p.Bits, p.Of)
	}
	return fmt.Sprintf("The largest leak: %s learned whether %s allows at least %d of its %d declared values.", p.Observer, p.Subject, p.Bits, p.Of)
}

// value gives the valuations of so many bits of a state. Powers are negative, so that none overflows.
func value(bits, of int) Valuations {
	if bits == 0 {
		return Valuations{}
	}
	one := math.Ldexp(1, -of) // a single state, as a share of all
	return Valuations{
		Entropy: float64(bits) / float64(of),
		Linear:  (1 - math.Ldexp(1, -bits)) / (1 - one),
		Guess:   (math.Ldexp(1, bits-of) - one) / (1 - one),
	}
}

func (v *Valuations) add(w Valuations) {
	v.Entropy, v.Linear, v.Guess = v.Entropy+w.Entropy, v.Linear+w.Linear, v.Guess+w.Guess
}

func (v Valuations) over(n int) Valuations {
	d := float64(max(n, 1))
	return Valuations{v.Entropy / d, v.Linear / d, v.Guess / d}
}

func (c *Counts) add(d Counts) {
	c.Forbidden, c.Held, c.Constraints = c.Forbidden+d.Forbidden, c.Held+d.Held, c.Constraints+d.Constraints
	c.LastValues, c.FinalValues, c.Topology = c.LastValues+d.LastValues, c.FinalValues+d.FinalValues, c.Topology+d.Topology
	c.Unconfirmed += d.Unconfirmed
	c.Cuts, c.Subtotals = c.Cuts+d.Cuts, c.Subtotals+d.Subtotals
	c.Requests, c.SharedConstraints = c.Requests+d.Requests, c.SharedConstraints+d.SharedConstraints
	c.Costs, c.CostTotals, c.InfiniteCosts = c.Costs+d.Costs, c.CostTotals+d.CostTotals, c.InfiniteCosts+d.InfiniteCosts
	c.CostCuts, c.CostFunctions = c.CostCuts+d.CostCuts, c.CostFunctions+d.CostFunctions
}

func mean(losses []Loss) (m Loss) {
	for _, l := range losses {
		m.Bits, m.Of = m.Bits+l.Bits, m.Of+l.Of
		m.add(l.Valuations)
	}
	n := float64(len(losses))
	return Loss{Bits: m.Bits / n, Of: m.Of / n, Valuations: m.over(len(losses))}
}

func (a *analysis) report(ending *recorder.Ending) *Report {
	r := &Report{
		Run: a.Header.Run, Algorithm: a.Header.Algorithm, Status: record.Undecided, Incomplete: ending.Closing == nil,
		Messages: a.seen, Prior: prior, Bound: bound, TotalBits: a.bits, Pairs: []Pair{}, Growth: thin(a.growth), partial: a.partial(),
	}
	if ending.Closing != nil {
		r.Status = ending.Closing.Result.Status
	}
	a.planned = r.Incomplete || r.Status == record.Solved
	r.Totals = a.totals(ending)
	finals, plan := map[problem.VarID]int32{}, map[problem.VarID]int32{} // the second with hidden variables
	for _, l := range slices.Concat(ending.Solution, a.Values) {
		if r.Totals != nil {
			plan[l.Var] = l.Value
		}
		if x, declared := a.Directory.Lookup(l.Var); declared && l.Value >= 0 && int(l.Value) < x.Domain.Len() {
			finals[l.Var] = l.Value
		}
	}
	coalition := len(a.options.Coalition) > 0
	if !coalition {
		a.hindsight = finals
	}
	r.Subjects = make([]Subject, len(a.sizes))
	for id, size := range a.sizes {
		r.Subjects[id] = Subject{Subject: a.Directory.Agents[id], Of: size, id: problem.AgentID(id)}
	}
	for _, o := range a.observers {
		o.start = newStart(o, finals)
		loss := o.loss()
		if r.Observers = append(r.Observers, loss); r.Totals != nil {
			o.subtract(r.Totals, loss.Observer, plan)
		}
		for _, id := range slices.Sorted(maps.Keys(o.dossiers)) {
			r.add(o.pair(loss.Observer, o.dossiers[id]))
		}
	}
	if coalition {
		learned := map[string]bool{}
		for _, p := range r.Pairs {
			learned[p.Subject] = true
		}
		r.Subjects = slices.DeleteFunc(r.Subjects, func(s Subject) bool { return !learned[s.Subject] })
	} else if !a.options.Broker {
		loss := a.broker.loss()
		r.Broker = &loss
	}
	if r.RuledOutBits > 0 {
		r.Bound += ruledOut
	}
	if r.Totals != nil || r.Counts.OnCosts() > 0 {
		r.Bound += onCosts
	}
	r.Mean = mean(r.Observers)
	r.Worst = slices.MaxFunc(r.Observers, func(l, m Loss) int { return cmp.Compare(l.Bits, m.Bits) })
	r.Leader = baseline(r.Observers)
	return r
}

func (r *Report) add(p Pair) {
	for range p.Facts() { // only if there is one
		r.Pairs = append(r.Pairs, p)
		break
	}
	r.SolutionBits += p.SolutionBits
	r.RuledOutBits += p.RuledOutBits
	r.PlanUnknown = r.PlanUnknown || p.PlanUnknown
	r.Counts.add(p.Counts)
	if s := &r.Subjects[p.dossier.subject]; p.Bits > s.Bits {
		s.Bits, s.RuledOutBits, s.Observer = p.Bits, p.RuledOutBits, p.Observer
	}
}

// baseline makes a leader of the observer that has the most to learn.
func baseline(observers []Loss) Baseline {
	leader := Loss{Of: slices.MaxFunc(observers, func(l, m Loss) int { return cmp.Compare(l.Of, m.Of) }).Of}
	if leader.Of > 0 {
		leader.Bits, leader.Valuations = leader.Of, Valuations{1, 1, 1}
	}
	n := len(observers)
	return Baseline{
		TotalBits: int(leader.Bits), Worst: leader,
		Mean: Loss{Bits: leader.Bits / float64(n), Of: mean(observers).Of, Valuations: leader.over(n)},
	}
}

func (o *observer) loss() Loss {
	var names []string
	of, subjects := o.whole, o.parties
	for _, id := range o.members {
		names = append(names, o.Directory.Agents[id])
		of, subjects = of-o.sizes[id], subjects-min(1, o.sizes[id])
	}
	l := Loss{Observer: cmp.Or(strings.Join(names, ","), operator), Of: float64(of)}
	for _, id := range slices.Sorted(maps.Keys(o.dossiers)) { // in order, so that rounding is the same each time
		bits := o.dossiers[id].bits
		l.Bits += float64(bits)
		l.add(value(bits, o.sizes[id]))
	}
	l.Valuations = l.over(subjects)
	return l
}

func (o *observer) pair(name string, d *dossier) Pair {
	of := o.sizes[d.subject]
	p := Pair{Observer: name, Subject: o.Directory.Agents[d.subject], Bits: d.bits, Of: of, Valuations: value(d.bits, of), observer: o, dossier: d}
	p.RuledOutBits = d.bits - d.settledBits
	p.PlanUnknown = o.planned && o.start.partial && d.bits > 0
	if len(o.start.forced) > 0 {
		for _, x := range o.Directory.Variables[d.subject] {
			if v, forced := o.start.forced[x.ID]; forced && d.knows(problem.Literal{Var: x.ID, Value: v}) {
				p.SolutionBits++
			}
		}
	}
	for _, c := range d.combinations {
		if o.combinations.isNogood(c.number) {
			p.Forbidden++
		}
	}
	p.Held = len(d.combinations) - p.Forbidden
	for _, c := range d.statements {
		switch o.statements.form(c.number) {
		case refusedCut:
			p.Cuts++
		case ownBound, restBound:
			p.Subtotals++
		case askedBound:
			p.Requests++
		case costBound:
			p.Costs++
		case budget:
			p.CostTotals++
		case costCut:
			p.CostCuts++
		default:
			p.SharedConstraints++
		}
	}
	p.countCosts()
	p.constraintFacts(func(Fact) bool { p.Constraints++; return true })
	p.topologyFacts(func(Fact) bool { p.Topology++; return true })
	p.choiceFacts(func(f Fact) bool {
		if p.LastValues++; f.Kind == FinalValue {
			p.FinalValues++
		}
		return true
	})
	for _, s := range d.last {
		if _, known := o.hindsight[s.Var]; o.planned && s.seq != 0 && !known {
			p.Unconfirmed++
		}
	}
	return p
}

func thin(growth []Point) []Point {
	thinned, reached := []Point{}, 0
	for _, p := range growth {
		if percent := 100 * p.Bits / growth[len(growth)-1].Bits; percent > reached {
			thinned, reached = append(thinned, p), percent
		}
	}
	return thinned
}
