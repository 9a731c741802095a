package strong

import (
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/sat"
)

// A Wish asks for the number of an exposed variable, or for a quantity, to lie in a span.
type Wish struct {
	X int
	linear.Span
	// Firm wishes, which must come first, are given up only long after all the others.
	Firm bool
}

// firmness is how many times the usual patience a firm wish gets.
const firmness = 200

// wishing steers a search by making the wishes its first decisions.
type wishing struct {
	wishes   []Wish
	heeded   int   // how many of them still steer
	patience int64 // conflicts before fewer do
	since    int64
	softness int64 // out of softest
	next     int   // counts through the heeded wishes twice
	retreats int64
	relaxed  bool      // the relaxation has seen the wishes
	attempts []attempt // by wish
}

// Wish starts a new search, which keeps all that earlier ones learnt. Its solution meets each wish that
// it can together with earlier ones, and comes as near as it can to the rest. Each time that so many
// conflicts pass it asks for less, so wishes never keep it from an answer.
func (s *Solver) Wish(wishes []Wish, patience int64) {
	s.Rewind()
	s.wishing = wishing{wishes: wishes, heeded: len(wishes), patience: patience, since: s.Conflicts(), attempts: make([]attempt, len(wishes))}
	s.status, s.solution, s.refusals, s.explaining = Searching, nil, nil, false
	s.relaxation.busy = false
}

// Number returns the number of an exposed variable, or a quantity, once Run has reported Solved.
func (s *Solver) Number(x int) int64 { return s.numbers[x] }

// Lowest returns a number that no solution has x below, by what has been learnt. It ends a search.
func (s *Solver) Lowest(x int) int64 {
	s.Rewind()
	return s.Low(s.ints[x])
}

// guide decides on the wishes that can still be met, lets the relaxation have its say, and then comes
// near to the other wishes.
func (s *Solver) guide() sat.Lit {
	w := &s.wishing
	if s.yield() {
		w.since, w.next, w.relaxed = s.Conflicts(), 0, false
		s.Rewind()
		return sat.False
	}
	if w.retreats != s.Retreats() {
		w.retreats, w.next = s.Retreats(), 0
	}
	if s.relaxation.busy || s.relaxation.fresh && s.AtRoot() {
		if l := s.relax(true); l != sat.True {
			return l
		}
	}
	for ; w.next < w.heeded; w.next++ {
		s.Spend(1)
		wish := s.softened(w.next)
		if x := s.ints[wish.X]; s.Low(x) <= wish.Hi && s.High(x) >= wish.Lo {
			if l := s.Towards(x, wish.Lo, wish.Hi); l != sat.True {
				return l
			}
		}
	}
	urgent := !w.relaxed && w.heeded > 0
	w.relaxed = true
	if l := s.relax(urgent); l != sat.True {
		return l
	}
	for ; w.next < 2*w.heeded; w.next++ {
		s.Spend(1)
		if l := s.approach(s.softened(w.next-w.heeded), &w.attempts[w.next-w.heeded]); l != sat.True {
			return l
		}
	}
	return sat.True
}

// yield asks for less once patience has run out, and reports whether it has. Sums of the problem's own are
// eased a little at first, since one that is dropped may fall to nothing. Then the later half of the wishes goes.
func (s *Solver) yield() bool {
	w := &s.wishing
	switch waited := s.Conflicts() - w.since; {
	case w.heeded == 0 || waited <= w.patience:
		return false
	case w.softness < softest/2 && slices.ContainsFunc(w.wishes, s.isTotal):
		w.softness = max(1, 2*w.softness)
	case w.wishes[w.heeded-1].Firm:
		if waited/firmness <= w.patience {
			return false
		}
		w.heeded = 0
	default:
		for w.heeded /= 2; w.wishes[w.heeded].Firm; {
			w.heeded++
		}
	}
	return true
}

const softest = 64

func (s *Solver) isTotal(w Wish) bool {
	i := w.X - len(s.Domains)
	return !w.Firm && i >= 0 && i < len(s.Quantities) && s.Quantities[i].Expr != nil
}

// softened returns the wish at a place, eased towards the ends of its range. Rounding up by turns spreads
// less than one each over many small wishes, the later ones first.
func (s *Solver) softened(place int) Wish {
	w := s.wishes[place]
	if s.softness > 0 && s.isTotal(w) {
		ease := func(room int64) int64 {
			room = max(room, 0)
			return room/softest*s.softness + (room%softest*s.softness+int64(place*softest/len(s.wishes)))/softest
		}
		x := s.ints[w.X]
		w.Lo, w.Hi = w.Lo-ease(w.Lo-s.Least(x)), w.Hi+ease(-s.Least(x.Neg())-w.Hi)
	}
	return w
}

// An attempt is how near the search last tried to come to a wish that it cannot meet.
type attempt struct {
	side        sat.Int // one past it; 0 before the first
	low, margin int64
}

// approach returns the decision that takes a number as near to a wish as it can come, or True. A conflict
// moves a bound by as little as 1, so each that does makes it settle for twice as much less.
func (s *Solver) approach(wish Wish, a *attempt) sat.Lit {
	x := s.ints[wish.X]
	switch {
	case s.Low(x) > wish.Hi:
		x = x.Neg()
	case s.High(x) >= wish.Lo:
		return sat.True
	}
	if a.side == x+1 && a.low == s.High(x)+1 {
		a.margin = min(2*a.margin+1, linear.Largest)
	}
	l := s.Reaching(x, s.High(x)-a.margin/2)
	if l != sat.True {
		a.side, a.low = x+1, s.High(x)-a.margin/2
	}
	return l
}
