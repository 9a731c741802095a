package sat

// Core returns true literals from which the true literal l follows. It goes back through reasons as
// far as literals that are given, and reports false if it comes to a decision that is not.
func (s *Solver) Core(l Lit, given func(Lit) bool) (core []Lit, ok bool) {
	defer func() {
		for _, v := range s.touched {
			s.seen[v] = unseen
		}
		s.touched = s.touched[:0]
	}()
	for open := []Lit{l}; len(open) > 0; {
		l, open = open[len(open)-1], open[:len(open)-1]
		s.effort += 2
		if s.seen[l.variable()] != unseen || s.levelOf(l) == 0 {
			continue
		}
		s.see(l.variable(), implied)
		switch why := s.origins[l.variable()].reason; {
		case given(l):
			core = append(core, l)
		case why.ref == decided:
			return nil, false
		default:
			for _, cause := range s.antecedents(why) {
				open = append(open, cause.Not())
			}
		}
	}
	return core, true
}

// Failed returns assumptions that cannot all hold. Solve must have just reported Unsatisfiable, and the
// formula must not be refuted.
func (s *Solver) Failed() []Lit {
	failed := s.assumptions[s.level()]
	core, _ := s.Core(failed.Not(), func(l Lit) bool { return s.origins[l.variable()].reason.ref == decided })
	return append(core, failed)
}

// A Floor is the claim that X is at least Low.
type Floor struct {
	X   Int
	Low int64
}

// Refutes reports whether propagation alone shows that the floors cannot all hold. It ends a search.
func (s *Solver) Refutes(floors []Floor) bool {
	s.backtrack(0)
	if s.refuted || !s.fixpoint() {
		s.refuted = true
		return true
	}
	defer s.backtrack(0)
	s.sweep()
	s.decide(True)
	for _, f := range floors {
		switch l := s.Reaching(f.X, f.Low); l {
		case False:
			return true
		case True:
		default:
			s.assign(l, Reason{ref: decided})
		}
	}
	return !s.fixpoint()
}

func (s *Solver) fixpoint() bool {
	for consistent := true; consistent; {
		switch {
		case s.head < len(s.assigned):
			consistent = s.propagate(1 << 62)
		case s.awake():
			consistent = s.runPropagator()
		default:
			return true
		}
	}
	return false
}
