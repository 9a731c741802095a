package strong

import (
	"math/rand/v2"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/sat"
)

// A Descent finds the least that a quantity can be, and then perhaps the least of another. It is a series
// of probes for a solution with the quantity at most some target, which all keep what the others learnt.
// It is not safe for concurrent use.
type Descent struct {
	s      *Solver
	random *rand.Rand
	around [][]int // by variable: its constraints

	aim    int  // the quantity's place in ints
	last   bool // so that solutions which only equal the best are of no more use
	best   []int32
	cost   int64
	bound  int64
	ceiled bool // the formula has the cost
	fresh  []int32

	probe   *probe
	tactics [3]tactic
	kept    []int // variables that keep their values in the best solution while they can
	thrift  form  // the quantity's addends, which then become as low as they can
	next    int   // in kept, and then in those
	retreat int64
}

// The ways to choose a probe.
const (
	undercutting = iota // a target just below the best, or further below while that succeeds
	raising             // a target a little above the bound
	loosening           // any better solution that differs from the best only around one variable
)

type tactic struct {
	reach    int64 // of the target
	patience int64
	spent    int64 // weighted: see conclude
	// gain and toil are the fall in the cost that its probes brought, and their effort. Both fade.
	gain, toil float64
}

type probe struct {
	tactic               int
	target, began, until int64
}

// NewDescent returns a search that has done no work yet, and needs calls of Aim and Follow. It returns nil if
// the variables have too many values.
func NewDescent(p *Problem) *Descent {
	d := &Descent{s: New(p, Goal{}), random: rand.New(rand.NewPCG(5, 6)), around: make([][]int, len(p.Domains)), aim: -1}
	if d.s.size > mostValues {
		return nil
	}
	for c, constraint := range p.Constraints {
		for _, x := range constraint.Scope {
			d.around[x] = append(d.around[x], c)
		}
	}
	d.s.Guide = d.guide
	return d
}

// Aim turns to the quantity at a place in the problem's list. The one before stays at most what it is in the
// best solution, which Follow must then give again.
func (d *Descent) Aim(quantity int, last bool) {
	if earlier, most := d.aim, d.cost; earlier >= 0 {
		d.s.later(1, func(int) { d.s.Add(d.atMost(earlier, most)) })
	}
	d.aim, d.last, d.best, d.probe, d.bound = len(d.s.Domains)+quantity, last, nil, nil, d.s.Quantities[quantity].Lo
	for i := range d.tactics {
		d.tactics[i] = tactic{reach: 1, patience: Slice / 8}
	}
}

// Follow takes the best solution so far, which may leave out some last variables, and its quantity.
func (d *Descent) Follow(values []int32, cost int64) {
	d.best, d.cost, d.ceiled, d.probe = values, cost, false, nil
}

// Raise takes a bound that was proved elsewhere.
func (d *Descent) Raise(bound int64) { d.bound = max(d.bound, bound) }

// Bound returns a number that the quantity is never below.
func (d *Descent) Bound() int64 { return d.bound }

// Effort returns the work done so far.
func (d *Descent) Effort() int64 { return d.s.Effort() }

// TakeChecks returns the number of checks since it was last called.
func (d *Descent) TakeChecks() int { return d.s.TakeChecks() }

// Run works for about the given effort, or until the bound meets the best. It returns the next solution that
// it finds, which is better than the best, and which the caller must check and give to Follow.
func (d *Descent) Run(effort int64) []int32 {
	s := d.s
	d.fresh = nil
	for end := s.Effort() + effort; s.Effort() < end && d.fresh == nil && d.bound < d.cost; {
		switch {
		case s.Refuted():
			d.bound = d.cost
		case len(s.jobs) > 0:
			s.work()
		case d.probe == nil:
			d.begin()
		default:
			d.search(end)
		}
	}
	return d.fresh
}

func (d *Descent) atMost(x int, most int64) sat.Lit { return d.s.AtLeast(d.s.ints[x].Neg(), -most) }

// begin starts a probe by the tactic that is furthest behind its share.
func (d *Descent) begin() {
	s, t := d.s, &d.tactics
	s.Assume()
	s.relaxation.busy, d.kept, d.thrift, d.next = false, d.kept[:0], form{}, 0
	d.probe = &probe{began: s.Effort()}
	if !d.ceiled {
		d.ceil()
	}
	d.Raise(min(s.Low(s.ints[d.aim]), d.cost))
	half := (d.cost - d.bound + 1) / 2
	switch spent := t[undercutting].spent; {
	case t[loosening].spent < spent:
		d.probe.tactic, d.probe.target = loosening, d.cost-1
		d.loosen(2 + d.random.IntN(len(d.best)/2+1)>>d.random.IntN(3))
	case t[raising].spent < spent && half > 1:
		d.probe.tactic, d.probe.target = raising, d.bound+min(t[raising].reach, half)-1
	default:
		d.probe.target = d.cost - max(min(t[undercutting].reach, half), 1)
	}
	s.Assume(d.atMost(d.aim, d.probe.target))
	d.probe.until = s.Effort() + t[d.probe.tactic].patience + 64*int64(s.size+len(s.Domains))
}

// ceil rules out what is worse than the best solution, and has the search lean towards that.
func (d *Descent) ceil() {
	s := d.s
	if d.ceiled = true; d.last {
		s.Add(d.atMost(d.aim, d.cost-1))
	} else {
		s.Add(d.atMost(d.aim, d.cost))
	}
	for x, v := range d.best {
		if s.bounded[x] {
			s.Want(s.ints[x], linear.Number(s.Domains[x], v))
		} else {
			s.Lean(s.takes(x, v))
		}
	}
	s.Spend(4 * len(d.best))
}

// loosen keeps all variables but so many, which constraints link to one another.
func (d *Descent) loosen(count int) {
	s := d.s
	isLoose, loose := make([]bool, len(s.Domains)), []int{}
	free := func(x int) {
		if !isLoose[x] {
			isLoose[x], loose = true, append(loose, x)
		}
	}
	for tries := 0; len(loose) < min(count, len(isLoose)) && tries < 8*count; tries++ {
		if len(loose) == 0 || d.random.IntN(count) == 0 {
			free(d.random.IntN(len(isLoose)))
		} else if links := d.around[loose[d.random.IntN(len(loose))]]; len(links) > 0 {
			scope := s.Constraints[links[d.random.IntN(len(links))]].Scope
			free(scope[d.random.IntN(len(scope))])
		}
	}
	for _, x := range loose {
		isLoose[s.twins.first(x)] = true
	}
	d.kept = slices.DeleteFunc(d.random.Perm(len(d.best)), func(x int) bool { return isLoose[s.twins.first(x)] })
	d.thrift = s.forms[d.aim-len(s.Domains)].normal()
	shuffle(d.random, d.thrift.ints)
	shuffle(d.random, d.thrift.lits)
	s.Spend(8*len(isLoose) + 16*d.thrift.size())
}

func shuffle[T any](random *rand.Rand, items []T) {
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

// guide decides on the kept values that are still possible, then on low addends, and then lets the relaxation have its say.
func (d *Descent) guide() sat.Lit {
	s := d.s
	if d.retreat != s.Retreats() {
		d.retreat, d.next = s.Retreats(), 0
	}
	for ; d.next < len(d.kept)+d.thrift.size() && !s.relaxation.busy; d.next++ {
		s.Spend(1)
		if l := d.decision(d.next); l != sat.True {
			return l
		}
	}
	return s.relax(s.relaxation.fresh && s.AtRoot())
}

// decision returns the guide's decision at a place, or True if there is none to make.
func (d *Descent) decision(place int) sat.Lit {
	s, lits := d.s, d.thrift.lits
	switch i := place - len(d.kept); {
	case i < 0:
		return d.towards(d.kept[place])
	case i >= len(lits):
		// By halves, as a conflict may raise a wide addend by as little as 1.
		x := d.thrift.ints[i-len(lits)].of
		return s.Reaching(x.Neg(), -s.Low(x)-(s.High(x)-s.Low(x))/2)
	case s.IsTrue(lits[i].of) || s.IsFalse(lits[i].of):
		return sat.True
	default:
		return lits[i].of.Not()
	}
}

func (d *Descent) towards(x int) sat.Lit {
	s := d.s
	if s.bounded[x] {
		if n := linear.Number(s.Domains[x], d.best[x]); s.Low(s.ints[x]) <= n && n <= s.High(s.ints[x]) {
			return s.Towards(s.ints[x], n, n)
		}
	} else if l := s.takes(x, d.best[x]); !s.IsTrue(l) && !s.IsFalse(l) {
		return l
	}
	return sat.True
}

func (d *Descent) search(end int64) {
	s, p := d.s, d.probe
	status := s.Solve(min(end, p.until))
	var gain int64
	switch {
	case status == sat.Unfinished && s.Effort() < p.until:
		return
	case status == sat.Satisfiable:
		d.fresh, gain = s.model(), d.cost-s.Low(s.ints[d.aim])
	case status == sat.Unsatisfiable:
		d.Raise(p.target + 1)
		s.Add(d.atMost(d.aim, p.target).Not())
	}
	d.probe = nil
	d.conclude(p, status, gain)
}

// conclude adapts a tactic to how its probe has ended. Effort counts several times over against a tactic's share,
// but not for the one that has lately gained most for it or, failing that, for undercutting.
func (d *Descent) conclude(p *probe, status sat.Status, gain int64) {
	t, under, loose, effort := &d.tactics[p.tactic], &d.tactics[undercutting], &d.tactics[loosening], d.s.Effort()-p.began
	const kept, handicap = 0.75, 3
	if t.gain, t.toil = float64(t.gain*kept)+float64(gain), float64(t.toil*kept)+float64(effort); t.gain < 0.1 {
		t.gain = 0
	}
	favourite := undercutting
	if float64(loose.gain*under.toil) > float64(under.gain*loose.toil) {
		favourite = loosening
	}
	if t.spent += effort; p.tactic != favourite {
		t.spent += (handicap - 1) * effort
	}
	if status != sat.Unfinished {
		t.reach = min(2*t.reach, linear.Largest)
	} else if t.reach = t.reach/4 + 1; p.tactic != loosening {
		t.patience += t.patience / 4
	}
}
