package crowd

import (
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// A stage is an agent's side of a problem that is searched: the whole one, or a neighbourhood outside which all
// variables keep their values. Its costs are shifted once, and it can then be swept any number of times.
type stage struct {
	*agent
	model    *model
	nodes    []*node // by own variable; nil for one that keeps its value
	children map[problem.VarID]*child
	shifting
	ready bool // the nodes know their charges

	unchosen int     // nodes with no value in the plan that a sweep has found
	above    []int32 // scratch, by variable of the part
	key      []byte  // scratch
}

// A node is a variable in the pseudo-tree. The leader has one more, with no variable, above all the trees of its group.
type node struct {
	x         int // root for the leader's
	separator []problem.VarID
	columns   []int // by variable of the separator: its index in the part, or passing
	near      []int // those indices, in rising order
	children  []*child
	room      int // contexts that it may remember

	alone   []int64 // by declared value
	charges []charge

	job   *job  // nil when it has been asked nothing
	value int32 // that it has chosen
}

const (
	root    = -1
	passing = -1 // a variable that matters only further down
	last    = -1 // the column of a node's own value
)

func (n *node) isAbove(y int) bool {
	_, above := slices.BinarySearch(n.near, y)
	return above
}

// A child is a variable as its parent sees it.
type child struct {
	branch
	parent  *node
	columns []int  // by variable of its separator: the column in the parent's contexts
	known   memory // what it has answered, which then need not be asked again

	// The question that is being put together, or is out.
	contexts []int32
	budgets  []int64
	asked    []int32 // places in known
}

func (a *agent) onArrange(from problem.AgentID, m *arrange) error {
	switch {
	case !a.tree.leads(from) || a.annealer.turn.rounds == 0 || a.stage != nil && !a.stage.ready || !m.whole && a.annealer.base == nil:
		return errSender
	case m.passes < 1 || m.passes > mostPasses || m.links < 0 || m.scale < 1 || m.scale > mostScale:
		return errNumbers
	}
	s := &stage{agent: a, model: a.model, nodes: make([]*node, a.part.Own()), children: map[problem.VarID]*child{}, above: make([]int32, len(a.part.Variables))}
	free := slices.Repeat([]bool{m.whole}, len(a.part.Variables))
	for _, id := range m.free {
		x, known := a.part.Find(id)
		if !known {
			return errNumbers
		}
		free[x] = true
	}
	for x := range s.nodes {
		if !free[x] {
			continue
		}
		if s.unchosen++; s.unchosen > len(m.places) {
			return errNumbers
		}
		if s.nodes[x] = s.newNode(x, m.places[s.unchosen-1], m.cached); s.nodes[x] == nil {
			return errNumbers
		}
	}
	if a.stage = s; m.whole {
		a.entire = s
	} else {
		s.model = a.model.restricted(free, a.annealer.base, a.annealer.turn.cells, &a.spent)
	}
	s.shift(m)
	return nil
}

// newNode returns nil if the place makes no sense.
func (s *stage) newNode(x int, p place, room int) *node {
	n := &node{x: x, separator: p.separator, room: room, value: problem.Unassigned}
	columns := make(map[problem.VarID]int, len(p.separator)+1)
	for column, id := range p.separator {
		y, known := s.part.Find(id)
		if known {
			n.near = append(n.near, y)
		} else {
			y = passing
		}
		n.columns, columns[id] = append(n.columns, y), column
	}
	if slices.Sort(n.near); n.isAbove(x) {
		return nil
	}
	if x != root {
		columns[s.id(x)] = last
	}
	for _, b := range p.children {
		c := &child{branch: b, parent: n}
		for _, id := range b.separator {
			column, known := columns[id]
			if !known {
				return nil
			}
			c.columns = append(c.columns, column)
		}
		n.children, s.children[b.variable] = append(n.children, c), c
	}
	return n
}

// staged returns the whole problem or the latest neighbourhood, or nil if that is not ready for search.
func (a *agent) staged(whole bool) *stage {
	s := a.stage
	if whole {
		s = a.entire
	}
	if s == nil || !s.ready {
		return nil
	}
	return s
}

func (a *agent) onAsk(from problem.AgentID, m *ask) error {
	s := a.staged(m.whole)
	x, own := a.own(m.variable)
	if s == nil || !own || s.nodes[x] == nil || s.nodes[x].job != nil || s.nodes[x].value != problem.Unassigned {
		return errSender
	}
	return s.start(s.nodes[x], from, m)
}

func (a *agent) onAnswer(from problem.AgentID, m *answer) error {
	s := a.staged(m.whole)
	if s == nil {
		return errSender
	}
	c := s.children[m.variable]
	switch {
	case c == nil || from != m.variable.Agent || len(c.asked) == 0:
		return errSender
	case len(m.lower) != len(c.asked) || len(m.more) != len(c.asked) || slices.Min(m.more) < 0 || m.work < 0:
		return errNumbers
	}
	for i, at := range c.asked {
		b := &c.known.bounds[at]
		b.lower, b.upper, b.asked = max(b.lower, m.lower[i]), min(b.upper, plus(m.lower[i], m.more[i])), false
	}
	j := c.parent.job
	c.asked, j.work = nil, min(j.work+m.work, endless)
	if j.awaited--; j.awaited > 0 {
		return nil
	}
	return j.proceed()
}

// chosen notes a node's value in the plan that a sweep has found.
func (s *stage) chosen(n *node, v int32) {
	if n.x != root {
		if n.value, s.unchosen = v, s.unchosen-1; s.unchosen == 0 {
			s.annealer.begin()
		}
	}
}

// collect hands over the chosen values, if every node has one.
func (s *stage) collect(values []int32) bool {
	if s.unchosen > 0 {
		return false
	}
	for x, n := range s.nodes {
		if n != nil {
			values[x], n.value, s.unchosen = n.value, problem.Unassigned, s.unchosen+1
		}
	}
	return true
}
