package strong

import (
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/sat"
)

// mostLinked is the most values of a variable whose literals the relaxation links.
const mostLinked = 8

// A linkedValue is the literal for a variable having a number.
type linkedValue struct {
	x      int
	number int64
	is     sat.Lit
}

// link tells the relaxation that small variable x has just one value. Without that it cannot tell that a
// nurse who works a shift has no day off, and so has no idea what the shift costs.
func (e *encoder) link(x int) {
	if !e.bounded[x] || e.twins.first(x) != x || e.count(x) < 2 || e.count(x) > mostLinked {
		return
	}
	one, number := form{constant: -1}, form{}.plus(-1, e.ints[x])
	for _, v := range e.listed(x) {
		n := linear.Number(e.Domains[x], v)
		l := e.Equals(e.ints[x], n)
		e.linked = append(e.linked, linkedValue{x, n, l})
		one.lits, number.lits = append(one.lits, weighted[sat.Lit]{1, l}), append(number.lits, weighted[sat.Lit]{n, l})
	}
	equations := []form{one}
	if e.summed[e.ints[x]] && e.ranger.Extent(e.Domains[x]).Magnitude() <= linear.Largest/(2*mostLinked) {
		equations = append(equations, number)
	}
	for _, f := range equations {
		for _, side := range [...]form{f.normal(), f.negated().normal()} {
			if side.size() > 1 {
				e.relaxation.add(side, false)
			}
		}
	}
}

// planLinks comes once the relaxation has its other rows.
func (e *encoder) planLinks(int) {
	e.summed = map[sat.Int]bool{}
	for _, f := range e.relaxation.rows {
		for _, w := range f.ints {
			e.summed[w.of&^1] = true
		}
	}
	e.later(len(e.Domains), e.link)
}

// Slope looks for the highest number, up to most, that the relaxation cannot keep x at or below within the
// wishes. It may be called once Run has reported Solved. Run does the work, and reports Solved again. If there
// is such a number, Refusals then has a sum which shows that, and how x rises with the wishes, and Beyond
// returns the next number.
func (s *Solver) Slope(wishes []Wish, x int, most int64) {
	s.status, s.explaining, s.refusals, s.beyond = Searching, true, nil, s.Lowest(x)
	const freshPivots = mostPivots / 10 // as a sum must be exact at the very edge of what can be met
	if r := &s.relaxation; r.simplex != nil && r.pivots > freshPivots {
		r.simplex = nil
	}
	s.rounded = nil
	var bisect func(int)
	bisect = func(int) {
		if s.beyond > most {
			return
		}
		middle, found := s.beyond+(most-s.beyond)/2, s.refusals
		asked := map[sat.Int]claim{}
		for _, c := range s.claims(append(wishes[:len(wishes):len(wishes)], Wish{X: x, Span: linear.Span{Lo: s.Low(s.ints[x]), Hi: middle}})) {
			asked[c.X] = c
		}
		s.refusals = nil
		s.findShortage(asked, 1)
		s.later(1, func(int) {
			if s.refusals != nil {
				s.beyond = middle + 1
			} else {
				s.refusals, most = found, middle-1
				s.round()
			}
			bisect(0)
		})
	}
	s.later(1, bisect)
}

// round notes the linked variables to which the relaxation gives a whole value.
func (s *Solver) round() {
	r := &s.relaxation
	if s.rounded = nil; r.simplex == nil {
		return
	}
	for _, v := range s.linked {
		j, known := r.numbers[column{int32(v.is &^ 1), true}]
		if known && j < len(r.value) && (r.value[j] > 1-tolerance && v.is&1 == 0 || r.value[j] < tolerance && v.is&1 == 1) {
			s.rounded = append(s.rounded, Wish{X: v.x, Span: linear.Span{Lo: v.number, Hi: v.number}})
		}
	}
	s.Spend(len(s.linked))
}

// Rounded returns wishes for the whole values that variables have in the relaxation, at the lowest number
// for which Slope could meet it. A good solution mostly has them too.
func (s *Solver) Rounded() []Wish { return s.rounded }

// Beyond returns a number that the x of Slope is never below, within its wishes.
func (s *Solver) Beyond() int64 { return s.beyond }
