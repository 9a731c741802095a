package parties

import (
	"cmp"
	"math"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
)

// This file finds values that all who share a decision allow, as in calendars that are mostly full.
// Each question gives away one bit, so it asks about the likeliest values, and one party at a time.

// A tally counts answers.
type tally struct{ yes, no int64 }

// hear notes whether a seat allows a number.
func (l *leader) hear(s *seat, n int64, allowed bool) {
	if _, known := s.allows[n]; known {
		return
	}
	t := s.member.seen[n]
	if s.allows[n] = allowed; allowed {
		t.yes++
	} else {
		t.no++
		s.item.refusals++
		l.learnt = true
	}
	s.member.seen[n] = t
}

// sifted reports whether the item's values are chosen by their chances, and not by nearness.
func (it *item) sifted() bool { return it.refusals > 0 }

// inDoubt reports whether the target is too likely to be refused to be worth proposing yet.
func (it *item) inDoubt() bool {
	const doubtAfter = 3
	return it.refusals >= doubtAfter && it.pinned && !it.confirmed(it.target)
}

func (it *item) confirmed(n int64) bool {
	return !slices.ContainsFunc(it.seats, func(s *seat) bool { return !s.trusted && !s.allows[n] })
}

// certain is the chance of what is known.
const certain = 1 << 10

// chance estimates that a seat allows a number, from what its party has said of that number and of those
// next to it, for any variable.
func (s *seat) chance(n int64) int64 {
	if allowed, known := s.allows[n]; s.trusted || allowed {
		return certain
	} else if known {
		return 0
	}
	yes, all := int64(4), int64(8)
	for i, weight := range [...]int64{2, 4, 12, 32, 12, 4, 2} {
		t := s.member.seen[n+int64(i-3)*s.stride]
		yes, all = yes+weight*t.yes, all+weight*(t.yes+t.no)
	}
	return max(1, (certain-1)*yes/all)
}

// stride returns the shortest step of a domain of times, whose numbers count minutes, and otherwise 1.
func stride(d *problem.Domain) int64 {
	if d == nil || d.Zone() == nil || d.Len() < 2 {
		return 1
	}
	step := int64(math.MaxInt64)
	for v := int32(1); int(v) < d.Len(); v++ {
		step = min(step, d.At(v).Int()-d.At(v-1).Int())
	}
	return step
}

// candidates returns numbers for an item that nobody has refused, the likeliest first and then the nearest.
func (l *leader) candidates(it *item, near int64, goal []strong.Wish) []int64 {
	const mostWeighed, mostKept = 1024, 96
	type candidate struct {
		n     int64
		worth float64
	}
	var all []candidate
	limits := l.bearing(it)
	weigh := func(n int64) {
		c := candidate{n, l.room(it, limits, n)}
		for _, s := range it.seats {
			c.worth *= float64(s.chance(n)) / certain
			if allowed, known := s.allows[n]; known && !allowed {
				return
			}
		}
		all = append(all, c)
	}
	var count int64
	for _, span := range it.left {
		count += span.Hi - span.Lo + 1
	}
	for _, span := range it.left {
		for n := span.Lo; n <= span.Hi && count <= mostWeighed; n++ {
			weigh(n)
		}
	}
	if count > mostWeighed {
		for _, n := range it.sample(l, near) {
			weigh(n)
		}
	}
	distance := func(n int64) int64 { return max(n-near, near-n) }
	slices.SortFunc(all, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.worth, a.worth), cmp.Compare(distance(a.n), distance(b.n)), cmp.Compare(a.n, b.n))
	})
	it.candidates = it.candidates[:0]
	for _, c := range all {
		if len(it.candidates) < mostKept && (len(goal) == 0 || !l.solver.Clash(append(goal, firm(it.number, c.n, c.n)))) {
			it.candidates = append(it.candidates, c.n)
		}
	}
	return it.candidates
}

// bearing returns the limits on an item, with those that are only guessed.
func (l *leader) bearing(it *item) []limit {
	var limits []limit
	for _, r := range it.limits {
		limits = append(limits, l.limits[r])
	}
	for i, other := range slices.Concat(it.before, it.after) {
		sign := int64(1)
		if i >= len(it.before) {
			sign = -1
		}
		limits = append(limits, limit{sum: []strong.Addend{{Factor: sign, X: it.number}, {Factor: -sign, X: other.number}}})
	}
	return limits
}

// room returns the share of their ranges that a number leaves to the other items of its rules. It puts a
// meeting that many must follow early, which saves asking about every later time for each of those.
func (l *leader) room(it *item, limits []limit, n int64) float64 {
	room := 1.0
	for _, r := range limits {
		var least, most, factor int64
		for _, a := range r.sum {
			if extent := l.items[a.X].extent(); a.X != it.number {
				least, most = least+min(a.Factor*extent.Lo, a.Factor*extent.Hi), most+max(a.Factor*extent.Lo, a.Factor*extent.Hi)
			} else {
				factor = a.Factor
			}
		}
		room *= float64(max(0, min(r.most-factor*n, most)-least+1)) / float64(most-least+1)
	}
	return room
}

// sample returns some of an item's many numbers: those that somebody allows, and others at random.
func (it *item) sample(l *leader, near int64) []int64 {
	const drawn = 128
	numbers := []int64{near}
	for _, s := range it.seats {
		for n, allowed := range s.allows {
			if allowed {
				numbers = append(numbers, n)
			}
		}
	}
	for range drawn {
		span := it.left[l.agent.random.IntN(len(it.left))]
		numbers = append(numbers, span.Lo+l.agent.random.Int64N(span.Hi-span.Lo+1))
	}
	slices.Sort(numbers)
	return slices.DeleteFunc(slices.Compact(numbers), func(n int64) bool { return !linear.Among(it.left, n) })
}

// probe asks about the target and, as refusals mount, about more and more other candidates. Each goes to
// the party that is likeliest to refuse it.
func (l *leader) probe(it *item, ask func(*seat, int64)) {
	const refusalsEach = 4
	window := l.window(it)
	numbers := []int64{it.target}
	for _, n := range it.candidates {
		if len(numbers) <= it.refusals/refusalsEach && n != it.target && window.Has(n) && !it.confirmed(n) {
			numbers = append(numbers, n)
		}
	}
	for _, n := range numbers {
		ask(slices.MinFunc(it.seats, func(a, b *seat) int { return cmp.Compare(a.chance(n), b.chance(n)) }), n)
	}
}

// window returns where the rules let an item lie while the targets that are not in doubt stay.
func (l *leader) window(it *item) linear.Span {
	window := it.extent()
	for _, r := range l.bearing(it) {
		slack, factor := r.most, int64(0)
		for _, a := range r.sum {
			switch other := l.items[a.X]; {
			case other == it:
				factor = a.Factor
			case other.inDoubt():
				slack -= min(a.Factor*other.extent().Lo, a.Factor*other.extent().Hi)
			default:
				slack -= a.Factor * other.target
			}
		}
		if factor > 0 {
			window.Hi = min(window.Hi, linear.FloorDiv(slack, factor))
		} else {
			window.Lo = max(window.Lo, -linear.FloorDiv(slack, -factor))
		}
	}
	return window
}
