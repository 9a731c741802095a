// Package buckets finds the cheapest plan of a problem whose costs fit in tables, and proves it.
//
// It shifts costs between tables, and eliminates the variables in buckets of a bounded size. That gives a
// lower bound for every branch of a search, which raises its limit step by step so that it always has a
// bound to report. Whenever the search has had its share the buckets grow, and annealing finds early plans.
// All of this is deterministic and proceeds in slices of counted effort.
// docs/algorithms/central.md describes the method.
package buckets

import (
	"slices"

	"github.com/parley-csp/parley/internal/priced"
)

// A Solver is one search. It is not safe for concurrent use.
type Solver struct {
	compiler *Compiler
	annealer *annealer // nil until there is a core, or if it is empty
	tree     *tree     // nil while a level is compiled
	planted  bool      // the tree is ready
	searched int64     // the work of earlier trees
	patience int64     // for the work of this one
	lucky    int64     // the annealer's work when it last found a better plan
	checks   int

	// These count units above the offset. The best is more than the whole while there is no plan.
	bound, best int64
	aim, stride int64 // the bound that the search is out to prove, and how far that lay beyond the last
	began, took int64 // the work before this search, and of the one before
	known       int64 // the weighted total of the best plan from elsewhere
	plan        []int32
}

// New returns a solver that has done no work yet, or nil, as [NewCompiler] does.
func New(p *priced.Problem, weights []int64) *Solver {
	c := NewCompiler(p, weights)
	if c == nil {
		return nil
	}
	return &Solver{compiler: c, best: dear, known: dear, stride: 1}
}

// Shares is [Compiler.Shares].
func (s *Solver) Shares() (tables, clauses int64) { return s.compiler.Shares() }

// Relaxed reports that some constraint was too wide for tables. Bounds still hold, but plans may not.
func (s *Solver) Relaxed() bool { return s.compiler.relaxed }

// Effort returns the work done so far.
func (s *Solver) Effort() int64 { return s.work() / cellsPerEffort }

func (s *Solver) work() int64 {
	work := s.compiler.work + s.searched
	if s.tree != nil {
		work += s.tree.work
	}
	if s.annealer != nil {
		work += s.annealer.work
	}
	return work
}

// TakeChecks returns the evaluations, the nodes visited and the variables redrawn since it was last called.
func (s *Solver) TakeChecks() int {
	checks := s.checks + s.compiler.judge.TakeChecks() + s.compiler.pricer.TakeChecks()
	s.checks = 0
	return checks
}

// Beat tells the solver of a plan with this weighted total, so that it looks only for cheaper ones.
func (s *Solver) Beat(total int64) { s.known = min(s.known, total) }

// TakePlan returns the index of each variable's value in the best plan since it was last called, or nil.
func (s *Solver) TakePlan() []int32 {
	plan := s.plan
	s.plan = nil
	return plan
}

// Bound returns a weighted total that no plan is below, or false if there is none yet.
func (s *Solver) Bound() (int64, bool) {
	return s.compiler.offset + s.bound*s.compiler.unit, s.compiler.base != nil
}

// Done reports that the bound has met the best plan, or that there is no plan.
func (s *Solver) Done() bool { return s.bound >= s.best }

// Refuted reports that there is no plan.
func (s *Solver) Refuted() bool { return s.Done() && s.bound > s.compiler.whole }

// Run works for about the given effort, in turns of a fixed length.
func (s *Solver) Run(effort int64) {
	const turn = 1 << 16
	c := s.compiler
	for end := s.Effort() + effort; !s.Done() && s.Effort() < end; {
		if c.base != nil {
			if s.best = min(s.best, c.whole+1, (s.known-c.offset+c.unit-1)/c.unit); s.annealer == nil && len(c.core) > 0 {
				s.annealer = newAnnealer(c)
			}
		}
		switch a := s.annealer; {
		case a != nil && a.work < min(s.work()/3, 2*s.lucky+s.work()/12):
			s.anneal(a.work + turn)
		case !c.advance(c.work + turn):
		case s.tree == nil:
			s.patience = c.Patience() * cellsPerEffort
			s.tree, s.planted = newTree(c), false
		case !s.planted:
			s.planted, s.took, s.best = true, 0, min(s.best, c.whole+1)
			s.raise(s.tree.constant)
			s.complete(s.blank(), s.tree.nodes)
		case s.tree.work > s.patience:
			s.searched, s.tree = s.searched+s.tree.work, nil
			c.Deepen()
		default:
			s.search(s.tree.work + turn)
		}
	}
}

func (s *Solver) anneal(until int64) {
	a, c := s.annealer, s.compiler
	for a.work < until {
		if s.checks++; a.step() && add(c.constant, a.total()) < s.best*c.scale {
			s.complete(slices.Clone(a.at), nil)
			s.lucky = a.work
		}
	}
}

// raise takes note that the tables come to at least so much.
func (s *Solver) raise(least int64) {
	scale := s.compiler.scale
	s.bound = max(s.bound, min((least+scale-1)/scale, s.best))
}

// search goes on with a search, or starts one that aims higher than the last.
func (s *Solver) search(until int64) {
	t := s.tree
	if t.current == nil || s.aim > s.best {
		if s.aim, s.began = s.bound+s.stride, t.work; s.aim+s.stride/2 >= s.best {
			s.aim = s.best
		}
		t.start((s.aim-1)*s.compiler.scale + 1)
	}
	visits := t.visits
	done := t.search(until)
	if s.checks += int(t.visits - visits); !done {
		return
	}
	if s.raise(add(t.constant, t.root.least)); t.root.best != nil {
		at := s.blank()
		t.root.best.unfold(at)
		s.complete(at, t.nodes)
	}
	// Each search should take several times as long as the last, so that together they waste little.
	switch took := t.work - s.began; {
	case s.took == 0:
		s.took = took
	case took < 3*s.took:
		s.stride, s.took = min(s.stride+s.stride/2+1, s.best), took
	case took > 8*s.took:
		s.stride, s.took = s.stride*2/3+1, took
	default:
		s.took = took
	}
}

func (s *Solver) blank() []int { return slices.Repeat([]int{-1}, len(s.compiler.sizes)+1) }

// complete gives each of the nodes that has no value, and each variable outside the core, the value with
// the least remainder. It keeps the plan if it is the best so far.
func (s *Solver) complete(at []int, nodes []*node) {
	c := s.compiler
	var scratch []int64
	fill := func(n *node) {
		c.spend(n.remainders(at, &scratch))
		at[n.x] = slices.Index(n.row, slices.Min(n.row))
	}
	for _, n := range slices.Backward(nodes) {
		if at[n.x] < 0 {
			fill(n)
		}
	}
	total := c.constant
	for _, t := range c.base {
		total = add(total, t.cells[t.place(at)])
	}
	if c.spend(4 * len(c.base)); total >= s.best*c.scale {
		return
	}
	for _, n := range slices.Backward(c.peeled) {
		fill(n)
	}
	s.best, s.plan = total/c.scale, make([]int32, len(c.sizes))
	for x := range s.plan {
		s.plan[x] = c.allowed[x][at[x]]
	}
}
