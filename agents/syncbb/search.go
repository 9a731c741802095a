package syncbb

import (
	"cmp"
	"slices"

	"github.com/parley-csp/parley/agents/internal/factor"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A search is branch and bound over one agent's own variables, for one path after another.
//
// The variables that later agents must be told come first. Each combination of those is offered once,
// with the cheapest values of the rest.
type search struct {
	*factor.Graph
	order, told []int
	// Pruning needs costs that are not negative, so each function counts from its floor.
	floors []int64 // by function
	floor  int64   // of those that the agent counts
	due    [][]int // by own variable: the functions that are complete once it has a value
	open   [][]int // and its constraints that are not

	values    []int32
	choices   [][]choice // what is left to try at each depth that has been reached
	extension []int32    // the cheapest values with the present ones of told
	cheapest  int64      // their cost, or infinite once they have been offered

	blamed map[problem.VarID]bool // the variables of the nogoods that have come back for this path
	jumped bool                   // one of those had none of the agent's own
}

// A choice is a value, with what the path costs if it is taken.
type choice struct {
	value int32
	cost  int64
}

// newSearch reads from the first path which agents are earlier.
func newSearch(g *factor.Graph, path []problem.Literal) *search {
	own := g.Part.Own()
	s := &search{
		Graph: g, floors: make([]int64, g.Len()), blamed: map[problem.VarID]bool{}, due: make([][]int, own), open: make([][]int, own),
		values: slices.Repeat([]int32{problem.Unassigned}, len(g.Part.Variables)),
	}
	blank := slices.Clone(s.values)
	s.read(path)
	later := make([]bool, g.Len()) // the function is a later agent's to count
	for f := range later {
		later[f] = slices.ContainsFunc(g.Scope(f), func(x int) bool { return x >= own && s.values[x] == problem.Unassigned })
	}
	var rest []int
	for x := range own {
		if slices.ContainsFunc(g.On[x], func(f int) bool { return later[f] }) {
			s.told = append(s.told, x)
		} else {
			rest = append(rest, x)
		}
	}
	s.order = slices.Concat(s.told, rest)
	counted := slices.Clone(later)
	for _, x := range slices.Backward(s.order) {
		for _, f := range g.On[x] {
			if !counted[f] {
				s.due[x], counted[f] = append(s.due[x], f), true
			} else if g.Hard(f) {
				s.open[x] = append(s.open[x], f)
			}
		}
	}
	for f := range later {
		if len(g.Scope(f)) == 0 {
			s.floors[f] = g.Cost(f, blank)
		} else if !later[f] && !g.Hard(f) {
			s.floors[f] = g.Floor(f, blank)
		}
		s.floor += s.floors[f]
	}
	return s
}

func (s *search) read(path []problem.Literal) {
	for _, l := range path {
		if x, known := s.Part.Find(l.Var); known {
			s.values[x] = l.Value
		}
	}
}

// start takes a new path. The path itself is the one choice at depth 0.
func (s *search) start(path []problem.Literal, cost int64) {
	s.read(path)
	s.choices, s.cheapest = append(s.choices[:0], []choice{{cost: cost}}), wire.Infinite
	s.jumped = false
	clear(s.blamed)
}

// jump goes back to the last own variable of a nogood, or past them all if it has none.
func (s *search) jump(nogood []problem.Literal) {
	depth := 0
	for _, l := range nogood {
		if l.Var.Agent == s.Part.Agent {
			depth = max(depth, 1+slices.Index(s.told, int(l.Var.Index)))
		}
	}
	if s.jumped = depth == 0; s.jumped {
		clear(s.blamed)
	}
	for _, l := range nogood {
		s.blamed[l.Var] = true
	}
	for _, x := range s.order[depth:] {
		s.values[x] = problem.Unassigned
	}
	s.choices = s.choices[:min(depth+1, len(s.choices))]
}

// nogood returns the values that are to blame for a path that has no solution.
func (s *search) nogood(path []problem.Literal) []problem.Literal {
	return slices.DeleteFunc(slices.Clone(path), func(l problem.Literal) bool {
		x, known := s.Part.Find(l.Var)
		return !s.blamed[l.Var] && (s.jumped || !known || !slices.ContainsFunc(s.On[x], s.Hard))
	})
}

type outcome uint8

const (
	extended outcome = iota
	exhausted
	paused
)

// next finds the next extension that costs less than the bound. If eager, it does not wait for the cheapest.
func (s *search) next(bound int64, eager bool) (int64, outcome) {
	for !s.Tired() {
		depth := len(s.choices) - 1
		switch cost := s.cheapest; {
		case cost != wire.Infinite && (eager || depth <= len(s.told)):
			s.cheapest = wire.Infinite
			return cost, extended
		case depth < 0:
			return 0, exhausted
		case len(s.choices[depth]) == 0 || s.choices[depth][0].cost >= min(bound, s.cheapest):
			if s.choices = s.choices[:depth]; depth > 0 {
				s.values[s.order[depth-1]] = problem.Unassigned
			}
		default:
			s.descend(depth)
		}
	}
	return 0, paused
}

func (s *search) descend(depth int) {
	c := s.choices[depth][0]
	if s.choices[depth] = s.choices[depth][1:]; depth > 0 {
		s.values[s.order[depth-1]] = c.value
	}
	if depth == len(s.order) {
		s.extension, s.cheapest = append(s.extension[:0], s.values...), c.cost
		s.Work(len(s.values))
		return
	}
	x := s.order[depth]
	var choices []choice
	for _, v := range s.Part.Allowed[x] {
		s.values[x] = v
		if cost := factor.Add(c.cost, s.price(x)); cost != wire.Infinite {
			choices = append(choices, choice{v, cost})
		}
	}
	s.values[x] = problem.Unassigned
	slices.SortStableFunc(choices, func(c, d choice) int { return cmp.Compare(c.cost, d.cost) })
	s.choices = append(s.choices, choices)
}

// price returns what the value of x adds to the path.
func (s *search) price(x int) (cost int64) {
	s.Work(1)
	for _, f := range s.due[x] {
		if cost = factor.Add(cost, factor.Add(s.Cost(f, s.values), -s.floors[f])); cost == wire.Infinite {
			return cost
		}
	}
	if slices.ContainsFunc(s.open[x], func(f int) bool { return s.Floor(f, s.values) == wire.Infinite }) {
		return wire.Infinite
	}
	return cost
}
