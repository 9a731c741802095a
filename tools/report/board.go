package report

import (
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// changes take the graph from one frame to the next. Each list is flat, to keep the page small.
type changes struct {
	Values []int `json:"values,omitempty"` // pairs of a variable and the text of its value
	Flips  []int `json:"flips,omitempty"`  // constraints that became broken, or ceased to be
	Links  []int `json:"links,omitempty"`  // pairs of agents that are no neighbours and have now spoken
	Seats  []int `json:"seats,omitempty"`  // pairs of a mediator and an agent that entered its session, or left

	MoreLinks int `json:"moreLinks,omitempty"` // that were added and are not drawn
}

type pair [2]problem.AgentID

// A board is the state of the graph, as far as messages show it.
type board struct {
	cast     *cast
	judge    *problem.Judge
	watchers [][]int // by variable of the problem: the constraints on it

	values    []int32
	announced []bool // by the variable's owner
	violated  []bool
	count     int
	stale     marks // constraints whose variables have changed since they were judged

	linked       map[pair]bool
	added        int
	undrawnLinks int
	seated       map[pair]bool
	unanswered   map[pair]int // invitations

	// What the last frame shows, and where it may differ from the above.
	shownValues   []int32
	shownViolated []bool
	shownSeated   map[pair]bool
	moved         marks
	flipped       marks
	reseated      []pair
	links         []int
	moreLinks     int
}

// marks is a set of small numbers that keeps their order.
type marks struct {
	list []int
	has  []bool
}

func (m *marks) add(i int) {
	if !m.has[i] {
		m.has[i], m.list = true, append(m.list, i)
	}
}

func (m *marks) drain(visit func(int)) {
	for _, i := range m.list {
		m.has[i] = false
		visit(i)
	}
	m.list = m.list[:0]
}

func newBoard(c *cast) *board {
	p := c.view.Problem
	variables, constraints := len(p.Variables), len(c.judged)
	b := &board{
		cast: c, judge: problem.NewJudge(p.Domains(), c.judged), watchers: make([][]int, variables),
		values: slices.Repeat([]int32{problem.Unassigned}, variables), announced: make([]bool, variables), violated: make([]bool, constraints),
		linked: map[pair]bool{}, seated: map[pair]bool{}, unanswered: map[pair]int{}, shownSeated: map[pair]bool{}, shownViolated: make([]bool, constraints),
		stale: marks{has: make([]bool, constraints)}, flipped: marks{has: make([]bool, constraints)}, moved: marks{has: make([]bool, variables)},
	}
	b.shownValues = slices.Clone(b.values)
	for i, judged := range c.judged {
		for _, x := range judged.Scope {
			if judged.Relation != nil {
				b.watchers[x] = append(b.watchers[x], i)
			}
		}
	}
	for _, part := range c.view.public {
		for _, other := range part.Neighbours() {
			b.linked[pair{part.Agent, other}] = true
		}
	}
	return b
}

func (b *board) apply(m wire.Message, kind *wire.Kind, content *wire.Content) {
	b.link(m.From, m.To)
	b.mediate(m, kind.Session)
	for d := range content.All() {
		if d.Role != wire.Own && d.Role != wire.Relayed {
			continue
		}
		for _, l := range d.Values {
			// Hearsay may be out of date, so it gives way to the owner's word, unless a mediator has decided.
			x := b.cast.original(l.Var)
			if x != none && (d.Role == wire.Own || !b.announced[x] || kind.Session == wire.Releases) {
				b.announced[x] = b.announced[x] || d.Role == wire.Own
				b.set(x, l.Value)
			}
		}
	}
}

func (b *board) set(x int, value int32) {
	if b.values[x] == value || b.cast.variable(x) == none {
		return
	}
	b.values[x] = value
	b.moved.add(x)
	for _, c := range b.watchers[x] {
		b.stale.add(c)
	}
}

func (b *board) link(from, to problem.AgentID) {
	if from == to || b.linked[pair{from, to}] {
		return
	}
	b.linked[pair{from, to}], b.linked[pair{to, from}] = true, true
	if b.added++; b.added > b.cast.most.constraints || !b.cast.draws(from) || !b.cast.draws(to) {
		b.undrawnLinks, b.moreLinks = b.undrawnLinks+1, b.moreLinks+1
		return
	}
	b.links = append(b.links, b.cast.agent(from), b.cast.agent(to))
}

func (b *board) mediate(m wire.Message, part wire.Session) {
	switch forth, back := (pair{m.From, m.To}), (pair{m.To, m.From}); part {
	case wire.Invites:
		b.unanswered[forth]++
		b.seat(forth, true)
	case wire.Releases:
		b.seat(forth, false)
	case wire.Joins, wire.Declines:
		// An answer to any but the latest invitation is to a session that is already over.
		if b.unanswered[back]--; part == wire.Declines && b.unanswered[back] <= 0 {
			b.seat(back, false)
		}
	}
}

func (b *board) seat(p pair, in bool) {
	if b.seated[p] != in && b.cast.draws(p[0]) && b.cast.draws(p[1]) {
		b.seated[p], b.reseated = in, append(b.reseated, p)
	}
}

// broken counts the violated constraints. Judging waits until now, as most states are never shown.
func (b *board) broken() int {
	b.stale.drain(func(c int) {
		if now := b.judge.Violated(c, b.values); now != b.violated[c] {
			if b.violated[c] = now; now {
				b.count++
			} else {
				b.count--
			}
			b.flipped.add(c)
		}
	})
	return b.count
}

// settle puts in the values of a plan. Any other value that then breaks a constraint must be out of date.
func (b *board) settle(plan problem.Assignment) {
	variables := b.cast.view.Problem.Variables
	final := make([]bool, len(variables))
	for x, declared := range variables {
		if value, given := plan[declared.Name]; given {
			var index int32
			if index, final[x] = declared.Domain.Find(value); final[x] {
				b.set(x, index)
			}
		}
	}
	b.broken()
	for c, judged := range b.cast.judged {
		for _, x := range judged.Scope {
			if b.violated[c] && !final[x] {
				b.set(x, problem.Unassigned)
			}
		}
	}
}

// chipValue has a time in few enough letters for the graph.
func chipValue(d *problem.Domain, index int32) problem.Value {
	if t, isTime := d.Time(d.At(index)); isTime {
		return problem.Text(t.Format(shortTime))
	}
	return d.At(index)
}

// take returns what has changed since it was last called.
func (b *board) take() (next changes) {
	b.broken()
	b.moved.drain(func(x int) {
		if b.shownValues[x] == b.values[x] {
			return
		}
		text := 0
		if b.shownValues[x] = b.values[x]; b.values[x] != problem.Unassigned {
			// An empty value would pass for none.
			value := chipValue(b.cast.view.Problem.Variables[x].Domain, b.values[x])
			if text = b.cast.texts.place(tidy(value.String(), longestName)); text == 0 {
				text = b.cast.texts.place(value.Quoted())
			}
		}
		next.Values = append(next.Values, b.cast.variable(x), text)
	})
	b.flipped.drain(func(c int) {
		if b.shownViolated[c] != b.violated[c] {
			b.shownViolated[c], next.Flips = b.violated[c], append(next.Flips, c)
		}
	})
	for _, p := range b.reseated {
		if b.shownSeated[p] != b.seated[p] {
			b.shownSeated[p], next.Seats = b.seated[p], append(next.Seats, b.cast.agent(p[0]), b.cast.agent(p[1]))
		}
	}
	next.Links, b.links, b.reseated = b.links, nil, b.reseated[:0]
	next.MoreLinks, b.moreLinks = b.moreLinks, 0
	return next
}
