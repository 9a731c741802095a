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
	next    int   // in kept
	retreat int64
}

// The ways to choose a probe.
const (
	undercutting = iota // a target just below the best, or further below while that succeeds
	raising             // a target a little above the bound
	loosening           // any better solution that differs from the best only around one variable
)

type tactic struct {
	reach    int64 // of the target, or how many variables are loosened
	patience int64
	spent    int64
	lucky    int64 // what it had spent when it last found a solution
}

type probe struct {
	tactic        int
	target, until int64
}

// NewDescent returns a search that has done no work yet. It needs a call of Aim.
func NewDescent(p *Problem) *Descent {
	d := &Descent{s: New(p, Goal{}), random: rand.New(rand.NewPCG(5, 6)), around: make([][]int, len(p.Domains)), aim: -1}
	for c, constraint := range p.Constraints {
		for _, x := range constraint.Scope {
			d.around[x] = append(d.around[x], c)
		}
	}
	d.s.Guide = d.guide
	return d
}

// Aim turns to the quantity at a place in the problem's list. The one before stays at most what it is in the
// best solution. If there is one, Follow must give it again.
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

// Refuted reports that there is no solution.
func (d *Descent) Refuted() bool { return d.best == nil && d.s.Refuted() }

// Effort returns the work done so far.
func (d *Descent) Effort() int64 { return d.s.Effort() }

// TakeChecks returns the number of checks since it was last called.
func (d *Descent) TakeChecks() int { return d.s.TakeChecks() }

// Run works for about the given effort, or until the bound meets the best. It returns the next solution that
// it finds, which is better than the best, and which the caller must check and give to Follow.
func (d *Descent) Run(effort int64) ([]int32, error) {
	s := d.s
	if s.size > mostValues {
		_, err := s.Run(0)
		return nil, err
	}
	d.fresh = nil
	for end := s.Effort() + effort; s.Effort() < end && d.fresh == nil && (d.best == nil || d.bound < d.cost); {
		switch {
		case s.Refuted():
			if d.best != nil {
				d.bound = d.cost
			}
			return nil, nil
		case len(s.jobs) > 0:
			s.work()
		case d.probe == nil:
			d.begin()
		default:
			d.search(end)
		}
	}
	return d.fresh, nil
}

func (d *Descent) atMost(x int, most int64) sat.Lit { return d.s.AtLeast(d.s.ints[x].Neg(), -most) }

// begin starts a probe by the tactic that is furthest behind its share.
func (d *Descent) begin() {
	s, t := d.s, &d.tactics
	s.Assume()
	s.relaxation.busy, d.kept, d.next = false, d.kept[:0], 0
	d.probe = &probe{target: linear.Largest}
	if d.best == nil {
		d.Raise(s.Low(s.ints[d.aim]))
		d.probe.until = s.Effort() + t[undercutting].patience
		return
	}
	if !d.ceiled {
		d.ceil()
	}
	d.Raise(min(s.Low(s.ints[d.aim]), d.cost))
	half := (d.cost - d.bound + 1) / 2
	switch spent := t[undercutting].spent; {
	case t[loosening].spent < min(spent, 2*t[loosening].lucky+spent/4):
		d.probe.tactic, d.probe.target = loosening, d.cost-1
		d.loosen(int(t[loosening].reach))
	case 4*t[raising].spent < spent && half > 1:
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
	s.Spend(8 * len(isLoose))
}

// guide decides on the kept values that are still possible, and then lets the relaxation have its say.
func (d *Descent) guide() sat.Lit {
	s := d.s
	if d.retreat != s.Retreats() {
		d.retreat, d.next = s.Retreats(), 0
	}
	for ; d.next < len(d.kept) && !s.relaxation.busy; d.next++ {
		s.Spend(1)
		if l := d.towards(d.kept[d.next]); l != sat.True {
			return l
		}
	}
	return s.relax(s.relaxation.fresh && s.AtRoot())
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

// search goes on with the probe, and adapts its tactic to how it ends.
func (d *Descent) search(end int64) {
	s, p := d.s, d.probe
	t, before := &d.tactics[p.tactic], s.Effort()
	status := s.Solve(min(end, p.until))
	if t.spent += s.Effort() - before; status == sat.Unfinished && s.Effort() < p.until {
		return
	}
	switch d.probe = nil; {
	case status == sat.Satisfiable:
		d.fresh, t.lucky = s.model(), t.spent
	case status == sat.Unsatisfiable && d.best != nil:
		d.Raise(p.target + 1)
		s.Add(d.atMost(d.aim, p.target).Not())
	}
	switch {
	case p.tactic == loosening && status == sat.Unfinished:
		t.reach = 2 + d.random.Int64N(int64(len(d.best))/2+1)>>d.random.IntN(3)
	case p.tactic == loosening:
	case status != sat.Unfinished:
		t.reach = min(2*t.reach, linear.Largest)
	default:
		t.reach, t.patience = t.reach/4+1, t.patience+t.patience/4
	}
}
