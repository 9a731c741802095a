package strong

import (
	"cmp"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/sat"
	"github.com/parley-csp/parley/schemas/problem"
)

// An Addend is a multiple of the number of an exposed variable, or of a quantity.
type Addend struct {
	Factor int64
	X      int
}

// A Condition puts a sum in a span, whose ends may be as far out as [problem.MaxInt]. The sum must stay
// within [linear.Largest].
type Condition struct {
	Sum []Addend
	linear.Span
}

// A Cut lists conditions that cannot all hold.
type Cut []Condition

// Switch adds a quantity that is 0 or 1, and returns its number. A cut that has it at 1 can be turned on
// by a wish. It must not be called before Run has first reported Solved.
func (s *Solver) Switch() int {
	s.ints = append(s.ints, s.NewInt(linear.Span{Hi: 1}))
	return len(s.ints) - 1
}

// Forbid adds a cut to the problem. It takes effect with the next call of Wish, or before the first Run.
func (s *Solver) Forbid(cut Cut) { s.later(1, func(int) { s.forbid(cut) }) }

func (e *encoder) forbid(cut Cut) {
	e.Rewind()
	var escapes []form // one of them must be at most 0
	for _, c := range cut {
		var sum form
		for _, a := range c.Sum {
			sum.ints = append(sum.ints, weighted[sat.Int]{a.Factor, e.ints[a.X]})
		}
		span := sum.span(e.Solver)
		if c.Lo > span.Hi || c.Hi < span.Lo {
			return
		}
		if c.Lo > span.Lo {
			escapes = append(escapes, sum.shifted(1-c.Lo))
		}
		if c.Hi < span.Hi {
			escapes = append(escapes, sum.negated().shifted(c.Hi+1))
		}
	}
	switch {
	case len(escapes) == 1:
		e.limit(sat.True, escapes[0])
	case len(escapes) == 2 && escapes[0].size() > 1:
		e.either(escapes[0], escapes[1])
	default:
		lits := make([]sat.Lit, len(escapes))
		for i, f := range escapes {
			lits[i] = e.test(f)
		}
		e.Add(lits...)
	}
}

// A claim is a lower bound on one side of a wished number.
type claim struct {
	sat.Floor
	x int
}

// Explain looks for at most so many cuts that the wishes could not escape, once Run has reported Solved.
// Run does the work, and reports Solved again when Refusals has them. A plain cut says only that some of
// the wished bounds conflict. A general one is as wide as propagation can show it to be, or is a sum.
func (s *Solver) Explain(most int, general bool) {
	s.status, s.explaining = Searching, true
	asked := map[sat.Int]claim{}
	var unmet []claim
	for _, c := range s.claims(s.wishes) {
		if earlier, known := asked[c.X]; !known || c.Low > earlier.Low {
			asked[c.X] = c
		}
		if c.Low > s.Low(c.X) {
			unmet = append(unmet, c)
		}
	}
	var cores [][]claim
	for _, c := range unmet {
		if core, ok := s.core(c, asked, general); ok {
			cores = append(cores, core)
		}
	}
	slices.SortStableFunc(cores, func(a, b []claim) int { return cmp.Compare(len(a), len(b)) })
	const shortCore = 12
	// Long cores rule out little, show much and are slow to widen.
	for len(cores) > 0 && len(cores[len(cores)-1]) > max(shortCore, len(cores[0])*3/2) {
		cores = cores[:len(cores)-1]
	}
	s.Rewind()
	if general && len(unmet) > 0 {
		s.later(1, func(int) { s.findShortage(asked, 2) })
	}
	s.later(min(len(cores), most), func(i int) {
		// A shortage says more than any number of long lists of bounds.
		const short = 4
		if len(cores[i]) > short && len(s.refusals) > 0 && len(s.refusals[0][0].Sum) > 1 {
			return
		}
		cut := boxOf(s.widen(cores[i], general))
		if !slices.ContainsFunc(s.refusals, func(other Cut) bool { return slices.EqualFunc(cut, other, Condition.equal) }) && len(cut) > 0 {
			s.refusals = append(s.refusals, cut)
		}
	})
}

// Clash reports whether propagation alone shows that the wishes cannot all be met. It ends a search, and
// must not be called before Run has first reported Solved.
func (s *Solver) Clash(wishes []Wish) bool {
	var floors []sat.Floor
	for _, c := range s.claims(wishes) {
		floors = append(floors, c.Floor)
	}
	return s.Refutes(floors)
}

// Widen returns a general cut that rules out wishes which clash.
func (s *Solver) Widen(wishes []Wish) Cut { return boxOf(s.widen(s.claims(wishes), true)) }

func (s *Solver) claims(wishes []Wish) (claims []claim) {
	for _, w := range wishes {
		x := s.ints[w.X]
		claims = append(claims, claim{sat.Floor{X: x, Low: w.Lo}, w.X}, claim{sat.Floor{X: x.Neg(), Low: -w.Hi}, w.X})
	}
	return claims
}

// Refusals returns the cuts that Explain found. Each follows from the problem.
func (s *Solver) Refusals() []Cut { return s.refusals }

func (c Condition) equal(d Condition) bool { return c.Span == d.Span && slices.Equal(c.Sum, d.Sum) }

// core returns the wished bounds that kept one from being met, and that one. A general core has each as
// low as the reasons show that it can be.
func (s *Solver) core(unmet claim, asked map[sat.Int]claim, general bool) ([]claim, bool) {
	lits, ok := s.Core(s.Holding(unmet.X.Neg(), 1-unmet.Low), func(l sat.Lit) bool {
		// Next to a hole, a literal's negation shows the least bound that it stands for.
		x, negation, bound := s.Bound(l.Not())
		wished, known := asked[x.Neg()]
		return bound && known && 1-negation <= wished.Low
	})
	core := []claim{asked[unmet.X]}
	for _, l := range lits {
		x, negation, _ := s.Bound(l.Not())
		needed := asked[x.Neg()]
		if general {
			needed.Low = 1 - negation
		}
		if at := slices.IndexFunc(core, func(c claim) bool { return c.X == needed.X }); at >= 0 {
			core[at].Low = max(core[at].Low, needed.Low)
		} else {
			core = append(core, needed)
		}
	}
	return core, ok
}

// widen drops the bounds that a core does not need. If it is to be general, it then lowers the rest, all
// at the same pace, since a box of even sides rules out the most.
func (s *Solver) widen(core []claim, general bool) []claim {
	floors := make([]sat.Floor, len(core))
	for i, c := range core {
		floors[i] = c.Floor
	}
	const longest = 64
	if len(core) > longest || !s.Refutes(floors) {
		return core
	}
	lower := func(i int, to int64) bool {
		before := floors[i].Low
		if floors[i].Low = to; s.Refutes(floors) {
			return true
		}
		floors[i].Low = before
		return false
	}
	var widest int64
	for i, f := range slices.Backward(floors) {
		if !lower(i, s.Least(f.X)) && general {
			widest = max(widest, f.Low-s.Least(f.X))
		}
	}
	const firstShare, mostTries = 16, 12
	for step, tries := widest/firstShare+1, 0; widest > 0 && step > 0 && tries < mostTries; tries++ {
		moved := false
		for i, f := range floors {
			moved = f.Low-step > s.Least(f.X) && lower(i, f.Low-step) || moved
		}
		if !moved || tries > 0 {
			step /= 2
		}
	}
	var kept []claim
	for i, f := range floors {
		if f.Low > s.Least(f.X) {
			kept = append(kept, claim{f, core[i].x})
		}
	}
	if len(kept) == 0 {
		return core
	}
	return kept
}

func boxOf(core []claim) Cut {
	slices.SortStableFunc(core, func(a, b claim) int { return cmp.Compare(a.x, b.x) })
	var cut Cut
	for _, c := range core {
		if len(cut) == 0 || cut[len(cut)-1].Sum[0].X != c.x {
			cut = append(cut, Condition{[]Addend{{1, c.x}}, linear.Span{Lo: -problem.MaxInt, Hi: problem.MaxInt}})
		}
		if last := &cut[len(cut)-1]; c.X.Negated() {
			last.Hi = -c.Low
		} else {
			last.Lo = c.Low
		}
	}
	return cut
}

// findShortage asks the relaxation for a sum of at least so many wished numbers that the wishes take too far.
func (s *Solver) findShortage(asked map[sat.Int]claim, fewest int) {
	low := func(x sat.Int) int64 {
		if c, known := asked[x]; known && c.Low <= s.High(x) && c.Low+asked[x.Neg()].Low <= 0 {
			return max(c.Low, s.Low(x))
		}
		return s.Low(x)
	}
	if !s.relaxation.useful() || !s.load(low) {
		return
	}
	var step func(int)
	step = func(int) {
		done, multipliers := s.iterate()
		if !done {
			s.jobs = slices.Insert(s.jobs, 0, job{count: 1, do: step})
			return
		}
		if multipliers == nil {
			return
		}
		var sum []Addend
		var limit int64
		if _, ok := s.combine(multipliers, func(total form) bool {
			sum, limit = nil, -total.least(s.Solver)
			excess := -limit
			for _, w := range total.ints {
				if c, known := asked[w.of]; known && c.Low >= s.Low(w.of) {
					sum = append(sum, Addend{w.weight * (1 - 2*int64(w.of&1)), c.x})
					limit, excess = limit+w.weight*s.Low(w.of), excess+w.weight*(low(w.of)-s.Low(w.of))
				}
			}
			return excess > 0 && len(sum) >= fewest && s.withinLargest(sum)
		}); ok {
			s.refusals = append(s.refusals, Cut{{sum, linear.Span{Lo: limit + 1, Hi: problem.MaxInt}}})
		}
	}
	step(0)
}

// withinLargest reports whether a sum stays within [linear.Largest] over the declared domains, which are all
// that the reader of a cut knows.
func (s *Solver) withinLargest(sum []Addend) bool {
	var magnitude int64
	for _, a := range sum {
		var declared linear.Span
		if i := a.X - len(s.Domains); i >= 0 {
			declared = s.Quantities[i].Span
		} else {
			declared = s.ranger.Extent(s.Domains[a.X])
		}
		size, ok := linear.Times(max(a.Factor, -a.Factor), max(declared.Magnitude(), 1))
		if magnitude += size; !ok || magnitude > linear.Largest {
			return false
		}
	}
	return true
}
