package strong

import (
	"cmp"
	"math"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/sat"
)

// A climb raises the least that a sum can be, by cores (OLL: Andres and others, 2012). It assumes that each
// addend is as low as it can be alone. A core is a few for which that fails. Their sum becomes an addend of its
// own, which is known to be higher, so what each core proves adds up with what the others do.
type climb struct {
	*encoder
	// join returns an integer with the value of a core, which takes its place so many times in the sum.
	join func(core form, times int64) (sat.Int, bool)
	// deny makes it a fact that the one assumption has failed.
	deny func(assumed sat.Lit)

	addends  []*addend
	constant int64
	bound    int64
	stuck    bool

	doing        errand
	assumed      []*addend
	began, until int64
	patience     int64
	step, known  int64 // in lifting: how far the next probe goes, and a value that a solution has
}

// An addend is a positive multiple of an integer or, if lit is not True, of a literal.
type addend struct {
	weight int64
	x      sat.Int
	lit    sat.Lit
	joined bool
	most   int64   // as it was last assumed
	holds  sat.Lit // that assumption
}

// An errand is what the search under way is for.
type errand uint8

const (
	resting  errand = iota
	seeking         // a core among all addends
	trimming        // a smaller core within one
	lifting         // the least that a core's sum can be
)

func (c *climb) start(sum form) {
	sum = sum.normal()
	c.addends, c.constant, c.doing, c.bound = nil, sum.constant, resting, -linear.Largest
	for _, w := range sum.ints {
		c.addends = append(c.addends, &addend{weight: w.weight, x: w.of})
	}
	for _, w := range sum.lits {
		c.addends = append(c.addends, &addend{weight: w.weight, lit: w.of})
	}
}

func (a *addend) form() form {
	if a.lit != sat.True {
		return form{lits: []weighted[sat.Lit]{{1, a.lit}}}
	}
	return form{}.plus(1, a.x)
}

func (c *climb) low(a *addend) int64 {
	switch {
	case a.lit == sat.True:
		return c.Low(a.x)
	case c.IsTrue(a.lit):
		return 1
	default:
		return 0
	}
}

// hold sets the most that an addend is assumed to be.
func (c *climb) hold(a *addend, most int64) {
	switch a.most, a.holds = most, sat.True; {
	case a.lit == sat.True:
		a.holds = c.AtLeast(a.x.Neg(), -most)
	case most < 1:
		a.holds = a.lit.Not()
	}
}

func (c *climb) assume(doing errand, addends []*addend, patience int64) {
	lits := make([]sat.Lit, len(addends))
	for i, a := range addends {
		lits[i] = a.holds
	}
	c.Assume(lits...)
	c.doing, c.assumed, c.began, c.until, c.relaxation.busy = doing, addends, c.Effort(), c.Effort()+patience, false
}

// measure goes back to what holds with no assumption, and adds up the bound.
func (c *climb) measure() {
	c.Assume()
	c.bound = c.constant
	for _, a := range c.addends {
		c.bound += a.weight * c.low(a)
	}
	c.Spend(len(c.addends))
}

const unending = math.MaxInt64 / 2

// seek assumes the problem's own addends before the sums of cores, as cores that share nothing are the
// easiest to add up, and heavy ones before light ones.
func (c *climb) seek() {
	c.measure()
	c.addends = slices.DeleteFunc(c.addends, func(a *addend) bool { return a.weight == 0 })
	slices.SortStableFunc(c.addends, func(a, b *addend) int {
		if a.joined == b.joined {
			return cmp.Compare(b.weight, a.weight)
		} else if a.joined {
			return 1
		}
		return -1
	})
	for _, a := range c.addends {
		c.hold(a, c.low(a))
	}
	c.Spend(8 * len(c.addends))
	c.assume(seeking, slices.Clone(c.addends), unending)
}

// advance searches until the effort has reached the end, or the search under way has. It reports whether the
// solver holds a solution, and whether that meets the bound.
func (c *climb) advance(end int64) (solved, least bool) {
	if c.doing == resting {
		c.seek()
	}
	status := c.Solve(min(end, c.until))
	switch {
	case c.Refuted() || status == sat.Unfinished && c.Effort() < c.until:
	case status == sat.Satisfiable && c.doing == seeking:
		c.doing = resting
		return true, true
	case status == sat.Satisfiable: // in lifting, as a core has no solution
		c.known, c.until = c.low(c.assumed[0]), 0
		return true, false
	case c.doing == lifting && status == sat.Unsatisfiable:
		c.deny(c.assumed[0].holds)
		c.step = min(2*c.step, linear.Largest)
		c.lift(c.assumed[0])
	case c.doing == lifting && c.until == 0:
		c.lift(c.assumed[0])
	case c.doing == lifting:
		c.doing = resting
	case status == sat.Unsatisfiable:
		c.trim()
	default:
		c.group(c.assumed)
	}
	return false, false
}

// trim tries a core again in the reverse order, for as long as that leaves some of it out.
func (c *climb) trim() {
	failed := map[sat.Lit]bool{}
	for _, l := range c.Failed() {
		failed[l] = true
	}
	var core []*addend
	for _, a := range slices.Backward(c.assumed) {
		if failed[a.holds] {
			core, failed[a.holds] = append(core, a), false
		}
	}
	if c.doing == seeking {
		c.patience = c.Effort() - c.began + Slice/256
	}
	if len(core) > 1 && (c.doing == seeking || len(core) < len(c.assumed)) {
		c.assume(trimming, core, c.patience)
	} else {
		c.group(core)
	}
}

// group gives a core an addend of its own, and starts to prove what the core says of that.
func (c *climb) group(core []*addend) {
	c.Assume()
	whole := core[0]
	if len(core) > 1 {
		var sum form
		whole = &addend{weight: slices.MinFunc(core, func(a, b *addend) int { return cmp.Compare(a.weight, b.weight) }).weight, joined: true}
		for _, a := range core {
			sum.include(1, a.form())
			whole.most += a.most
		}
		var ok bool
		if whole.x, ok = c.join(sum, whole.weight); !ok {
			c.stuck = true
			return
		}
		for _, a := range core {
			a.weight -= whole.weight
		}
		c.addends = append(c.addends, whole)
	}
	c.hold(whole, whole.most)
	c.step, c.known = 1, unending
	c.assume(lifting, []*addend{whole}, unending)
}

// lift probes further above an addend's least value, by steps that double and then by bisection.
func (c *climb) lift(a *addend) {
	c.measure()
	low := c.low(a)
	if c.doing = resting; a.lit == sat.True && low < min(c.known, c.High(a.x)) {
		c.hold(a, low-1+min(max(c.step/2, 1), (min(c.known, c.High(a.x))-low+1)/2))
		c.assume(lifting, []*addend{a}, c.patience)
	}
}

// An Ascent finds the least that a quantity can be from below, and then perhaps the least of another.
// It suits sums of many small penalties, on which a [Descent] has to try every way to spread a total.
// It is not safe for concurrent use.
type Ascent struct {
	s     *Solver
	climb climb
	aim   int
	aimed bool
}

// NewAscent returns a search that has done no work yet, for the first quantity of a problem that
// [NewDescent] takes.
func NewAscent(p *Problem) *Ascent {
	s := New(p, Goal{})
	return &Ascent{s: s, climb: climb{
		encoder: &s.encoder, bound: -linear.Largest, deny: func(assumed sat.Lit) { s.Add(assumed.Not()) },
		join: func(core form, _ int64) (sat.Int, bool) {
			x := s.NewInt(core.span(s.Solver))
			s.equate(sat.True, core.plus(-1, x))
			return x, true
		},
	}}
}

// Next turns to the next quantity, and keeps the present one at most so much.
func (a *Ascent) Next(most int64) {
	s, x := a.s, len(a.s.Domains)+a.aim
	s.later(1, func(int) { s.Add(s.AtLeast(s.ints[x].Neg(), -most)) })
	a.aim, a.aimed, a.climb.bound = a.aim+1, false, -linear.Largest
}

// Bound returns a number that the quantity is never below.
func (a *Ascent) Bound() int64 { return a.climb.bound }

// Refuted reports that there is no solution.
func (a *Ascent) Refuted() bool { return a.s.Refuted() }

// Effort returns the work done so far.
func (a *Ascent) Effort() int64 { return a.s.Effort() }

// TakeChecks returns the number of checks since it was last called.
func (a *Ascent) TakeChecks() int { return a.s.TakeChecks() }

// Run works for about the given effort, or until it comes upon a solution, which the caller must check.
// The last that it returns for a quantity meets the bound.
func (a *Ascent) Run(effort int64) []int32 {
	s := a.s
	for end := s.Effort() + effort; s.Effort() < end && !s.Refuted(); {
		switch {
		case len(s.jobs) > 0:
			s.work()
		case !a.aimed:
			a.aimed = true
			a.climb.start(s.forms[a.aim])
		default:
			if solved, _ := a.climb.advance(end); solved {
				return s.model()
			}
		}
	}
	return nil
}
