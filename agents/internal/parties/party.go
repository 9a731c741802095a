package parties

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A party answers proposals from its own problem.
type party struct {
	*border
	leads    bool // so its cuts on costs go nowhere
	random   *rand.Rand
	solver   *strong.Solver
	solution []int32       // behind its last offer
	numbers  map[int]int64 // of that solution's terms
	kept     []int32       // its side of the best plan

	appraiser *strong.Solver // of the tariff's functions
	pricing   *pricing       // nil unless that is under way
	finishing bool           // it has been told to search no more

	asked      bool
	proposal   *propose
	answer     *offer // nil unless it is being worked out
	wishes     []strong.Wish
	explaining bool
	withheld   bool

	gaps    map[int][]linear.Span // by variable that has refused a value
	refused map[gap]int

	cuts   int // sent so far
	spared int // refusals that it has not explained, for its policy's sake
}

func newParty(part *problem.Part, leader problem.AgentID, random *rand.Rand) (*party, error) {
	b, err := newBorder(part, leader)
	p := &party{border: b, random: random, gaps: map[int][]linear.Span{}, refused: map[gap]int{}}
	if err != nil {
		return p, err
	}
	if p.solver = strong.New(&b.local, strong.Goal{}); p.optimises() {
		p.appraiser = strong.New(&b.functions, strong.Goal{})
	}
	for _, link := range b.links {
		p.solver.Forbid(link)
	}
	return p, nil
}

func (p *party) optimises() bool { return p.part.Objective.Optimises() }

var errTerm = errors.New("it names a term or a value that is not at the interface")

// mostCuts bounds the cuts in one offer.
const mostCuts = 64

// consider answers at once for single values, and starts the search for the rest.
func (p *party) consider(m *propose) error {
	p.asked, p.proposal, p.answer, p.wishes, p.explaining = true, m, &offer{}, nil, false
	if m.keep {
		p.kept = p.solution
	}
	for _, b := range m.given {
		if x, known := p.mirrors[b.Term]; !known || !linear.Among(linear.Spans(p.local.Domains[x], p.local.Ranges[x]), b.Lo) {
			return errTerm
		}
	}
	if p.answer.exhausted = p.finishing; p.answer.exhausted {
		return nil
	}
	for i, b := range slices.Concat(m.wishes, m.probes) {
		x, known := p.terms[b.Term]
		if !known || max(-b.Lo, b.Hi) > linear.Largest && b.Lo != b.Hi {
			return errTerm
		}
		isProbe := i >= len(m.wishes)
		if x < p.part.Own() && b.Lo == b.Hi {
			v, declared := linear.Index(p.part.Variables[x].Domain, b.Lo)
			switch {
			case !declared:
				return errTerm
			case !p.part.Allows(x, v):
				p.exclude(x, b)
				continue
			case isProbe:
				p.answer.allowed = append(p.answer.allowed, problem.Literal{Var: p.part.Variables[x].ID, Value: v})
				continue
			}
		}
		if isProbe {
			return errTerm
		}
		p.wishes = append(p.wishes, strong.Wish{X: x, Span: linear.Span{Lo: b.Lo, Hi: b.Hi}})
	}
	if p.solution == nil || m.solves() {
		p.solver.Wish(p.wishes, p.patienceFor(m.patience))
	}
	return nil
}

// patienceFor scales what the leader asks for, as a larger problem takes more conflicts to solve at all.
func (p *party) patienceFor(asked int) int64 {
	const variablesEach = 40
	return int64(max(0, min(asked, mostEffort))) * int64(1+p.part.Own()/variablesEach)
}

// take makes the solver's solution the party's.
func (p *party) take() {
	p.solution, p.numbers = p.solver.Solution()[:p.part.Own()], make(map[int]int64, len(p.names))
	for x := range p.names {
		p.numbers[x] = p.solver.Number(x)
	}
}

// A gap is a run of numbers that a variable excludes.
type gap struct {
	x int
	linear.Span
}

// exclude refuses an asked value of variable x. Once it has refused many in one gap it states the whole gap,
// which might otherwise take a question for each of millions.
func (p *party) exclude(x int, asked wire.Bound) {
	const mostSingly = 32
	// Strings have no order to state a range in, and a cap on values ends the questions by itself.
	if d := p.part.Variables[x].Domain; !d.HasText() && !p.part.Policy.Capped {
		if p.gaps[x] == nil {
			p.gaps[x] = linear.Without([]linear.Span{new(linear.Ranger).Extent(d)}, linear.Spans(d, p.part.AllowedRanges(x)))
		}
		at, _ := linear.Find(p.gaps[x], asked.Lo)
		g := gap{x, p.gaps[x][at]}
		if p.refused[g]++; p.refused[g] > mostSingly {
			asked.Lo, asked.Hi = g.Lo, g.Hi
		}
	}
	if !slices.Contains(p.answer.excluded, asked) {
		p.answer.excluded = append(p.answer.excluded, asked)
	}
}

// reply works on the answer, and returns it when it is ready.
func (p *party) reply(effort *int64, out *agents.Outbox) *offer {
	m := p.answer
	if !m.exhausted && p.pricing == nil {
		if !p.comply(effort, out) {
			return nil
		}
		if p.optimises() && p.proposal.solves() && !p.withheld {
			p.startPricing()
		}
	}
	if p.pricing != nil && !p.price(effort, out) {
		return nil
	}
	p.answer = nil
	return m
}

// comply searches for a solution within the wishes, explains if it has to, and reports whether that is done.
func (p *party) comply(effort *int64, out *agents.Outbox) bool {
	if !search(p.solver, effort, out) {
		return false
	}
	m := p.answer
	if !p.explaining && (p.solution == nil || p.proposal.solves()) {
		p.take()
		var unmet bool
		unmet, p.withheld = p.state()
		if general := p.proposal.cuts > 0; (p.withheld || unmet && general) && !p.sparing() {
			most := mostCuts
			if general {
				most = min(most, p.proposal.cuts)
			}
			p.solver.Explain(most, general)
			p.explaining = true
			return false
		} else if unmet && p.sparing() {
			if m.sparing = true; p.kept == nil {
				p.spared++
			}
		}
	}
	if p.explaining {
		for _, cut := range p.solver.Refusals() {
			if !p.sparing() {
				m.cuts, p.cuts = append(m.cuts, p.outward(cut)), p.cuts+1
			}
		}
	}
	return true
}

// sparing reports whether the party answers with offers alone, as its policy allows no more cuts. Offers
// may never converge, so in the end it explains after all, and the policy ends the run with its reason.
func (p *party) sparing() bool {
	const mostSpared = 200
	return !p.part.Policy.MaxCuts.Allows(p.cuts+1) && p.spared < mostSpared
}

// state puts the wished terms of the solution in the answer. It withholds the nearest value to a single one
// that it cannot take, if it has exclusions: that would show which lie between.
func (p *party) state() (unmet, withheld bool) {
	m := p.answer
	for _, w := range p.wishes {
		n := p.numbers[w.X]
		unmet = unmet || !w.Has(n)
		switch {
		case w.X >= p.part.Own():
			m.subtotals = append(m.subtotals, point(p.names[w.X], n))
		case w.Lo == w.Hi && n != w.Lo && p.guarded[w.X] && !p.sparing():
			withheld = true
		default:
			m.values = append(m.values, problem.Literal{Var: p.part.Variables[w.X].ID, Value: p.solution[w.X]})
		}
	}
	return unmet, withheld
}

func (p *party) outward(cut strong.Cut) wire.Cut {
	conditions := p.named(cut)
	for i, c := range cut {
		// Strings have no order to state a range in.
		if x := c.Sum[0].X; len(c.Sum) == 1 && x < p.part.Own() && p.part.Variables[x].Domain.HasText() {
			asked := p.wishes[slices.IndexFunc(p.wishes, func(w strong.Wish) bool { return w.X == x })]
			conditions[i].Lo, conditions[i].Hi = asked.Lo, asked.Hi
		}
	}
	return conditions
}

// named states a cut in terms.
func (p *party) named(cut strong.Cut) wire.Cut {
	conditions := make(wire.Cut, len(cut))
	for i, c := range cut {
		conditions[i] = wire.Condition{Lo: c.Lo, Hi: c.Hi}
		for _, a := range c.Sum {
			conditions[i].Sum = append(conditions[i].Sum, wire.Summand{Factor: a.Factor, Term: p.names[a.X]})
		}
	}
	return conditions
}
