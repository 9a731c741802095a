package problem

import (
	"fmt"
	"strconv"
	"strings"
)

// Limits on costs, which leave room to add those of many parties.
const (
	MaxCost     = 1<<53 - 1 // all costs' largest magnitudes together, in the objective's units
	MaxDecimals = 9
)

// A Sense says whether a file asks for the least total or the greatest.
type Sense uint8

// The senses. Their numbers are part of the wire format.
const (
	Satisfy  Sense = iota // the problem has no costs
	Minimise              // the file's numbers are costs
	Maximise              // the file's numbers are gains, and each [Cost] is their negative
)

// An Objective says which plan is best, and how to show its total. It is public. Plans rank by the
// variables that they move, then if Fair by the highest total of one party's private costs, and then by the
// total of all costs. Parties that nothing connects are ranked apart.
type Objective struct {
	Sense Sense
	// Decimals is how many places the file's numbers were shifted to make each [Cost] whole.
	Decimals int
	// Limit, if Limited, is a total that no plan may reach. Algorithms need not heed it.
	Limit   int64
	Limited bool

	Fair bool
	// Keep says that some party may have costs that count moves.
	Keep bool
}

// Optimises reports whether some plans are better than others.
func (o Objective) Optimises() bool { return o.Sense != Satisfy || o.Keep }

// Ranked reports whether something comes before the total of the costs.
func (o Objective) Ranked() bool { return o.Fair || o.Keep }

// Show returns a total in the file's own units and sense, exactly.
func (o Objective) Show(total int64) string {
	sign := ""
	if total != 0 && (total < 0) != (o.Sense == Maximise) {
		sign = "-"
	}
	digits := fmt.Sprintf("%0*d", o.Decimals+1, max(total, -total))
	point := len(digits) - o.Decimals
	return sign + strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}

// Total reverses [Objective.Show]. It reports false for any other text.
func (o Objective) Total(shown string) (int64, bool) {
	whole, fraction, _ := strings.Cut(shown, ".")
	total, err := strconv.ParseInt(whole+fraction+strings.Repeat("0", max(o.Decimals-len(fraction), 0)), 10, 62)
	if o.Sense == Maximise {
		total = -total
	}
	return total, err == nil && o.Show(total) == shown
}

func (o Objective) valid() bool {
	return o.Sense <= Maximise && o.Decimals >= 0 && o.Decimals <= MaxDecimals && -MaxCost <= o.Limit && o.Limit <= MaxCost &&
		(o.Limited || o.Limit == 0) && (o.Sense != Satisfy || o == Objective{Keep: o.Keep})
}

// Keeping returns a valid problem with a private cost on each variable that an earlier plan has, which
// counts whether it moves. Other names in the plan are passed over.
func (p *Problem) Keeping(earlier Assignment) *Problem {
	kept := *p
	kept.Objective.Keep, kept.Costs = true, nil
	for _, c := range p.Costs {
		if !c.Move {
			kept.Costs = append(kept.Costs, c)
		}
	}
	for i, x := range p.Variables {
		v, given := earlier[x.Name]
		if !given {
			continue
		}
		moves := Const(Int(1))
		if index, declared := x.Domain.Find(v); declared {
			moves = Apply(OpNe, Var(0), Const(x.Domain.At(index)))
		}
		kept.Costs = append(kept.Costs, Cost{Scope: []int{i}, Function: moves, Private: true, Owner: x.Owner, Move: true})
	}
	return &kept
}

// A Score is what a plan comes to, in the objective's units.
type Score struct {
	Moved []string // the variables that it moves
	// Own has the total of the private costs of each party that has any.
	Own map[AgentID]int64
	// Short marks the parties whose total leaves a cost out.
	Short map[AgentID]bool
	Cost  int64
}

// Score prices a plan for a valid problem. It leaves out each cost for which the plan lacks a declared value.
func (p *Problem) Score(a Assignment) Score {
	view := &tuple{domains: p.Domains(), values: make([]int32, len(p.Variables))}
	for i, x := range p.Variables {
		v, given := a[x.Name]
		index, declared := x.Domain.Find(v)
		if view.values[i] = Unassigned; given && declared {
			view.values[i] = index
		}
	}
	score := Score{Own: map[AgentID]int64{}, Short: map[AgentID]bool{}}
	for _, c := range p.Costs {
		if view.scope = c.Scope; !view.complete() {
			if c.Private && !c.Move {
				score.Short[c.Owner] = true
			}
			continue
		}
		switch price := c.Function.price(view); {
		case c.Move && price > 0:
			score.Moved = append(score.Moved, p.Variables[c.Scope[0]].Name)
		case c.Move:
		case c.Private:
			score.Own[c.Owner] += price
			fallthrough
		default:
			score.Cost += price
		}
	}
	return score
}
