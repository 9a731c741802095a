package parties

import (
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A pricing is the second half of a party's answer when there are costs. With its terms held to their
// bounds it lowers each total in turn, by bisection, and says with cuts why a budget cannot be met.
type pricing struct {
	holds []strong.Wish // firm: the terms, and the totals that are done with
	whole bool          // every term is held, so the totals may be those of a plan
	fits  bool          // the party's solution meets the holds
	moved bool          // a term missed its bounds, so a cut on a total would not be about the proposal

	at       int   // among the totals
	low      int64 // no search has found that total lower
	asked    int64 // the most that the search under way allows it
	attempts int
	slope    []strong.Cut // from the relaxation
	rounded  []strong.Wish
	sloped   int64 // the least total that the slope shows
	doing    task
}

// A task is what a pricing's search is for.
type task uint8

const (
	nothing task = iota
	holding
	relaxing
	nearing // most variables are wished to be as in the relaxation
	lowering
	blaming // a total that is known to be out of reach is asked for again, to be explained
	explainingCost
)

// How often a total is searched for in one answer: if the leader is lowering it, and if its turn is to come.
const attemptsNow, attemptsAhead = 10, 4

// largePart is how many variables make a search of all of them slower than one near the relaxation.
const largePart = 40

func firm(x int, lo, hi int64) strong.Wish {
	return strong.Wish{X: x, Span: linear.Span{Lo: lo, Hi: hi}, Firm: true}
}

// startPricing holds each term to its bounds or, if it missed them, to where it is.
func (p *party) startPricing() {
	m := p.proposal
	c := &pricing{whole: len(p.wishes) == len(p.terms) && len(m.given) == len(p.mirrors), fits: len(m.given) == 0, attempts: -1}
	for _, b := range m.given {
		c.holds = append(c.holds, firm(p.mirrors[b.Term], b.Lo, b.Lo))
	}
	for _, w := range p.wishes {
		if n := p.numbers[w.X]; !w.Has(n) {
			w.Lo, w.Hi, c.moved = n, n, true
		}
		c.holds = append(c.holds, firm(w.X, w.Lo, w.Hi))
	}
	if p.pricing = c; !c.fits {
		p.attempt(holding)
	}
}

func (p *party) attempt(doing task, wishes ...strong.Wish) {
	p.pricing.doing = doing
	p.solver.Wish(slices.Concat(p.pricing.holds, wishes), p.patienceFor(p.proposal.effort))
}

func (p *party) ask(doing task, most int64) {
	a := p.totals[p.pricing.at]
	p.pricing.asked = most
	p.attempt(doing, strong.Wish{X: a.x, Span: linear.Span{Lo: a.least, Hi: most}})
}

// budget returns the most that the leader would have a total be, or wire.Open.
func (p *party) budget(a *account) int64 {
	if i := slices.IndexFunc(p.proposal.budgets, func(b wire.Bound) bool { return b.Term.Sum == a.kind }); i >= 0 {
		return max(p.proposal.budgets[i].Hi, a.least)
	}
	return wire.Open
}

// price carries the pricing on, and reports whether it is done.
func (p *party) price(effort *int64, out *agents.Outbox) bool {
	c := p.pricing
	if !search(p.appraiser, effort, out) || !search(p.solver, effort, out) {
		return false
	}
	if c.doing != nothing && !p.weigh() {
		return false
	}
	for ; c.fits && c.at < len(p.totals); c.at, c.attempts = c.at+1, -1 {
		if p.lower() {
			return false
		}
		a := p.totals[c.at]
		most := p.numbers[a.x]
		if budget := p.budget(a); budget < wire.Open && a.kind < int32(p.proposal.rank)+wire.MovesSum {
			most = max(most, budget)
		}
		c.holds = append(c.holds, firm(a.x, a.least, most))
	}
	p.quote()
	return true
}

// weigh takes in the search that has ended, and reports false if it has started another.
func (p *party) weigh() bool {
	c := p.pricing
	doing, a := c.doing, p.totals[c.at]
	if c.doing = nothing; doing == relaxing {
		c.slope, c.sloped, c.rounded = p.solver.Refusals(), p.solver.Beyond(), p.solver.Rounded()
		c.low = max(c.low, c.sloped)
		return true
	} else if doing == explainingCost {
		cuts := slices.DeleteFunc(p.solver.Refusals(), func(cut strong.Cut) bool { return !names(cut, a.x) })
		p.tell(cuts...)
		// A search that gave up proves nothing. A lower total is easier to refute, and all that the leader needs.
		if budget := p.budget(a); len(cuts) == 0 && c.asked > budget {
			p.ask(blaming, budget)
			return false
		}
		return true
	}
	met := !slices.ContainsFunc(c.holds, func(w strong.Wish) bool { return !w.Has(p.solver.Number(w.X)) })
	total := p.solver.Number(a.x)
	if met && (!c.fits || total < p.numbers[a.x]) {
		p.take()
		c.fits = true
	}
	switch missed := !met || total > c.asked; {
	case doing == lowering && missed:
		c.low = c.asked + 1
	case doing == blaming && missed:
		c.doing = explainingCost
		p.solver.Explain(1, true)
		return false
	}
	return true
}

func names(cut strong.Cut, x int) bool {
	return slices.ContainsFunc(cut, func(c strong.Condition) bool {
		return slices.ContainsFunc(c.Sum, func(a strong.Addend) bool { return a.X == x })
	})
}

// lower starts the next search on the present total, and reports false if there is none to make.
func (p *party) lower() bool {
	c, a := p.pricing, p.totals[p.pricing.at]
	total, budget, turn := p.numbers[a.x], p.budget(a), int32(p.proposal.rank)+wire.MovesSum
	most := attemptsAhead
	switch {
	case !c.whole && !p.proposal.opening:
		most = 0
	case a.kind == turn:
		most = attemptsNow
	case a.kind < turn && budget < wire.Open:
		most = 1
	}
	if c.attempts < 0 {
		c.attempts, c.low, c.slope, c.rounded = 0, a.least, nil, nil
		for _, s := range a.shares {
			if _, forced := p.forces(s); forced {
				c.low += p.numbers[s.x] - s.least
			}
		}
		if a.inner && most > 0 && c.low < total {
			c.doing = relaxing
			p.solver.Slope(c.holds, a.x, total-1)
			return true
		}
	}
	switch c.attempts++; {
	case c.attempts > most+1:
		return false
	case c.attempts > most || c.low >= total || most == 1 && total <= budget:
		c.attempts = most + 1
		if total <= budget || p.itemise(a) >= total {
			return false
		}
		if len(c.slope) > 0 && c.sloped > budget && names(c.slope[0], a.x) {
			p.tell(c.slope...)
			return false
		}
		if most == 0 || c.moved || p.reticent() {
			return false
		}
		p.ask(blaming, min(max(c.low-1, budget), total-1))
	case len(c.rounded) > largePart:
		p.near(a)
	case c.attempts == 1 && budget < total:
		p.ask(lowering, max(budget, c.low))
	case c.attempts == 1:
		p.ask(lowering, c.low)
	case c.attempts == most:
		p.ask(lowering, total-1)
	default:
		p.ask(lowering, c.low+(total-1-c.low)/2)
	}
	return true
}

// near looks for a lower total with most variables held to their values in the relaxation: at first all that
// have whole ones, and then those on which the party's solution agrees, but for some at random.
func (p *party) near(a *account) {
	c := p.pricing
	wishes := slices.Clone(c.rounded)
	if c.attempts > 1 {
		const oneIn = 2
		wishes = slices.DeleteFunc(wishes, func(w strong.Wish) bool {
			return w.X >= len(p.solution) || w.Lo != linear.Number(p.local.Domains[w.X], p.solution[w.X]) || p.random.IntN(oneIn) == 0
		})
	}
	for i := range wishes {
		wishes[i].Firm = true
	}
	c.doing, c.asked = nearing, p.numbers[a.x]-1
	if c.attempts == 1 {
		c.asked = c.low
	}
	p.solver.Wish(slices.Concat(c.holds, wishes, []strong.Wish{{X: a.x, Span: linear.Span{Lo: a.least, Hi: c.asked}}}), firstConflicts)
}

// forces reports whether the holds on a share's variables leave it no lower than it is, by its costs alone.
// It returns those holds and the lower share, as wishes for the appraiser.
func (p *party) forces(s *share) ([]strong.Wish, bool) {
	n := p.numbers[s.x]
	wishes := slices.DeleteFunc(slices.Clone(p.pricing.holds), func(w strong.Wish) bool { return !slices.Contains(s.scope, w.X) })
	wishes = append(wishes, firm(s.alone, s.least, n-1))
	return wishes, n > s.least && len(wishes) > len(s.scope) && p.appraiser.Clash(wishes)
}

// itemise tells of each share that its terms force up, unless the leader knows. It returns the least total
// that follows.
func (p *party) itemise(a *account) int64 {
	least := a.least
	for _, s := range a.shares {
		wishes, forced := p.forces(s)
		if !forced {
			continue
		}
		least += p.numbers[s.x] - s.least
		if !slices.ContainsFunc(s.told, func(cut strong.Cut) bool { return covers(cut, wishes) }) {
			p.tellShare(s, p.appraiser.Widen(wishes))
			p.tellTangent(s)
		}
	}
	return least
}

// covers reports whether a box has all that some wishes allow.
func covers(box strong.Cut, wishes []strong.Wish) bool {
	return !slices.ContainsFunc(box, func(c strong.Condition) bool {
		return !slices.ContainsFunc(wishes, func(w strong.Wish) bool { return w.X == c.Sum[0].X && c.Has(w.Lo) && c.Has(w.Hi) })
	})
}

func (p *party) tellShare(s *share, box strong.Cut) {
	if p.reticent() {
		return
	}
	s.told = append(s.told, box)
	local := slices.Clone(box)
	for i, c := range local {
		if c.Sum[0].X == s.alone {
			local[i].Sum = []strong.Addend{{Factor: 1, X: s.x}}
		}
	}
	p.tell(local)
}

func (p *party) tell(cuts ...strong.Cut) {
	for _, cut := range cuts {
		if p.reticent() {
			return
		}
		if p.answer.priced = append(p.answer.priced, p.named(cut)); !p.leads {
			p.cuts++
		}
	}
}

// reticent reports whether the policy allows no more cuts, and has the answer say so.
func (p *party) reticent() bool {
	if p.leads {
		return false
	}
	p.answer.sparing = p.answer.sparing || !p.part.Policy.MaxCuts.Allows(p.cuts+1)
	return p.answer.sparing
}

// quote puts the cheapest solution in the answer. An opening leaves out the variables that have no
// earlier value to keep, as the solver's own first choice could show what lies before it.
func (p *party) quote() {
	m, whole := p.answer, p.pricing.whole && p.pricing.fits
	m.values, m.subtotals = nil, nil
	p.state()
	if p.proposal.opening {
		staying := p.staying()
		offered := len(m.values)
		m.values = slices.DeleteFunc(m.values, func(l problem.Literal) bool { return !staying[int(l.Var.Index)] })
		whole = whole && len(m.values) == offered
	}
	for i := 0; whole && i < len(p.totals); i++ {
		m.totals = append(m.totals, point(p.names[p.totals[i].x], p.numbers[p.totals[i].x]))
	}
	p.pricing = nil
}

// staying returns the terms that keep their earlier values, and tells the leader that any other value is a move.
func (p *party) staying() map[int]bool {
	staying := map[int]bool{}
	for _, s := range p.totals[0].shares {
		x := s.scope[0]
		if staying[x] = p.totals[0].kind == wire.MovesSum && p.numbers[s.x] == 0; !staying[x] || max(p.numbers[x], -p.numbers[x]) > linear.Largest {
			continue
		}
		for _, side := range [...]linear.Span{{Lo: -wire.Open, Hi: p.numbers[x] - 1}, {Lo: p.numbers[x] + 1, Hi: wire.Open}} {
			p.tellShare(s, strong.Cut{
				{Sum: []strong.Addend{{Factor: 1, X: x}}, Span: side},
				{Sum: []strong.Addend{{Factor: 1, X: s.alone}}, Span: linear.Span{Lo: -wire.Open}},
			})
		}
	}
	return staying
}
