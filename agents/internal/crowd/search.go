package crowd

import (
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// A searcher is an agent's side of AND/OR branch and bound on the pseudo-tree.
type searcher struct {
	*agent
	nodes   []*node // by own variable
	parents map[problem.VarID]*child
	ready   bool // the nodes know their charges

	turn   sweep
	sweeps int
	taken  int     // nodes that have chosen a value
	above  []int32 // scratch, by variable of the part
	key    []byte  // scratch
}

// A node is a variable in the pseudo-tree. The leader has one more, with no variable, above all the trees of its group.
type node struct {
	x         int // root for the leader's
	separator []problem.VarID
	near      []int // those variables of the separator that the part has, in rising order
	children  []*child
	room      int // contexts that it may remember

	alone   []int64 // by declared value
	charges []charge

	free  bool
	job   *job  // nil when it has been asked nothing
	value int32 // that it has chosen
}

const root = -1

func (n *node) isAbove(y int) bool {
	_, above := slices.BinarySearch(n.near, y)
	return above
}

// A child is a variable as its parent sees it.
type child struct {
	branch
	parent *node
	// What has been answered is kept by the one who asked, which then need not ask again.
	whole, partial memory
	known          *memory // one of those, for this sweep

	columns  []int // by variable of its contexts: the column in the parent's, or last for the parent's own value
	question ask
	asked    []int32 // by context of the question: its place in known
}

func (s *searcher) arrange(m *arrange) error {
	if len(m.places) != s.part.Own() {
		return errNumbers
	}
	s.above = make([]int32, len(s.part.Variables))
	for x, p := range m.places {
		n := s.newNode(x, p, m.cached)
		if s.nodes = append(s.nodes, n); n.isAbove(x) {
			return errNumbers
		}
	}
	return nil
}

func (s *searcher) newNode(x int, p place, room int) *node {
	n := &node{x: x, separator: p.separator, room: room, value: problem.Unassigned}
	for _, id := range p.separator {
		if y, known := s.part.Find(id); known {
			n.near = append(n.near, y)
		}
	}
	slices.Sort(n.near)
	if s.parents == nil {
		s.parents = map[problem.VarID]*child{}
	}
	for _, b := range p.children {
		c := &child{branch: b, parent: n}
		n.children, s.parents[b.variable] = append(n.children, c), c
	}
	return n
}

func (s *searcher) onSweep(from problem.AgentID, m *sweep) error {
	busy := slices.ContainsFunc(s.nodes, func(n *node) bool { return n.job != nil })
	switch {
	case !s.tree.leads(from) || !s.ready || busy || !m.whole && s.best == nil:
		return errSender
	case m.width < 1:
		return errNumbers
	}
	s.turn, s.sweeps = *m, s.sweeps+1
	for _, n := range s.nodes {
		n.prepare(m.whole)
	}
	for _, id := range m.free {
		x, own := s.own(id)
		if !own {
			return errNumbers
		}
		s.nodes[x].free = true
	}
	if s.release(); s.leader != nil {
		return s.leader.search()
	}
	return nil
}

func (n *node) prepare(whole bool) {
	n.free = whole
	for _, c := range n.children {
		if c.partial, c.known = (memory{}), &c.partial; whole {
			c.known = &c.whole
		}
	}
}

func (s *searcher) onAsk(from problem.AgentID, m *ask) error {
	if m.sweep == s.sweeps+1 {
		return s.hold(from, m)
	}
	x, own := s.own(m.variable)
	if !own || s.sweeps == 0 || m.sweep != s.sweeps || s.nodes[x].job != nil || s.nodes[x].value != problem.Unassigned {
		return errSender
	}
	return s.start(s.nodes[x], from, m)
}

func (s *searcher) onAnswer(from problem.AgentID, m *answer) error {
	c := s.parents[m.variable]
	switch {
	case c == nil || from != m.variable.Agent || len(c.asked) == 0 || c.parent.job == nil:
		return errSender
	case len(m.lower) != len(c.asked) || len(m.more) != len(c.asked) || slices.Min(m.more) < 0 || m.work < 0:
		return errNumbers
	}
	for i, at := range c.asked {
		b := &c.known.bounds[at]
		b.lower, b.upper, b.row = max(b.lower, m.lower[i]), min(b.upper, plus(m.lower[i], m.more[i])), 0
	}
	j := c.parent.job
	c.asked, j.work = nil, min(j.work+m.work, endless)
	if j.awaited--; j.awaited > 0 {
		return nil
	}
	return j.proceed()
}

// chosen notes a node's value in the plan that a sweep has found.
func (s *searcher) chosen(n *node, v int32) {
	if n.x != root {
		if n.value, s.taken = v, s.taken+1; s.taken == len(s.nodes) {
			s.annealer.begin()
		}
	}
}

// collect hands over the chosen values, if every own variable has one.
func (s *searcher) collect(values []int32) bool {
	if !s.ready || s.taken < len(s.nodes) {
		return false
	}
	for x, n := range s.nodes {
		values[x], n.value = n.value, problem.Unassigned
	}
	s.taken = 0
	return true
}
