package order

import (
	"cmp"
	"errors"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// LineKinds returns the messages of a [Line], for an algorithm to list among its own.
func LineKinds() []agents.Kind {
	return append(Kinds(),
		agents.Kind{Name: "roll", Reveals: "the names and ranks of the agents below the sender in a spanning tree", New: func() wire.Body { return &roll{} }},
		agents.Kind{Name: "turn", Reveals: "whether the receiver is first, and who follows it", New: func() wire.Body { return &turn{} }},
	)
}

// roll lists the agents of the sender's subtree.
type roll struct{ members []member }

func (m *roll) Fields(f *wire.Fields) { wire.List(f, "members", &m.members) }

type member struct {
	agent problem.AgentID
	rank  int
}

func (m *member) Fields(f *wire.Fields) {
	f.Agent("agent", &m.agent)
	f.Int("rank", &m.rank)
}

// turn gives an agent its place in the line.
type turn struct {
	first bool
	next  []problem.AgentID // empty for the last agent
}

func (m *turn) Fields(f *wire.Fields) {
	f.Bool("first", &m.first)
	f.Agents("next", &m.next)
}

// A Line lines up the agents of a component, in the order that [Option] chooses. Ranks are not enough for
// that, as the next agent is seldom a neighbour. Names travel up the election's tree, and the root tells each
// agent who follows it. An agent calls Flush in every step, its first included.
type Line struct {
	protocol *Protocol
	byFile   bool

	members []member
	heard   int // children
	called  bool
	turn    *turn // nil until the line is known
}

// NewLine returns an agent's side of lining up.
func NewLine(setup agents.Setup) *Line {
	if ByFile(setup.Settings) {
		return &Line{protocol: New(setup, 1), byFile: true} // only the protocol's tree is needed
	}
	return &Line{protocol: New(setup, Head)}
}

// Handle takes in one of the line's messages. An error means that its sender broke the protocol.
func (l *Line) Handle(m agents.Message, out *agents.Outbox) error {
	switch body := m.Body.(type) {
	case *roll:
		_, children := l.protocol.Tree()
		if l.heard++; l.heard > children {
			return errors.New("it sent a roll that was not due")
		}
		l.members = append(l.members, body.members...)
	case *turn:
		if l.turn != nil || len(body.next) > 1 || slices.Contains(body.next, l.protocol.self) {
			return errors.New("it gave this agent a second place in the line, or an impossible one")
		}
		l.turn = body
	default:
		return l.protocol.Handle(m, out)
	}
	return nil
}

// Flush sends what the messages so far call for.
func (l *Line) Flush(out *agents.Outbox) {
	l.protocol.Flush(out)
	parent, children := l.protocol.Tree()
	if l.called || l.heard < children {
		return
	}
	ranking := l.protocol.Ranking()
	if ranking == nil {
		return
	}
	self := member{agent: l.protocol.self}
	if !l.byFile {
		self.rank = ranking.Self.Rank()
	}
	members := slices.Concat(l.members, []member{self})
	if l.members, l.called = nil, true; parent != self.agent {
		out.Send(parent, &roll{members})
		return
	}
	slices.SortFunc(members, func(m, n member) int { return cmp.Or(cmp.Compare(m.rank, n.rank), cmp.Compare(m.agent, n.agent)) })
	for i, m := range members {
		place := &turn{first: i == 0}
		if i+1 < len(members) {
			place.next = []problem.AgentID{members[i+1].agent}
		}
		if m.agent == self.agent {
			l.turn = place
		} else {
			out.Send(m.agent, place)
		}
	}
}

// Settled reports whether the agent knows its place.
func (l *Line) Settled() bool { return l.turn != nil }

// First reports whether the agent knows that it is first.
func (l *Line) First() bool { return l.turn != nil && l.turn.first }

// Next returns the agent that follows a settled one, or none after the last.
func (l *Line) Next() []problem.AgentID { return l.turn.next }
