package order

import (
	"errors"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Head is how many agents the token should rank. More would cost time, as only one agent acts at once.
const Head = 128

const (
	unranked = -1
	nobody   = -1 // in place of a neighbour's index
)

// A Protocol is one agent's side of agreeing on the order. An agent calls Start, gives it every message
// for which [Handles] is true, and calls Flush after each batch. That goes on after its own
// [Protocol.Ranking] is settled, since others may still need it.
type Protocol struct {
	self       problem.AgentID
	head       int
	ids        []problem.AgentID // of the neighbours, rising
	neighbours []neighbour
	rank       int
	ties       int // neighbours whose rank is known
	latest     int // the largest of their ranks

	election election
	walk     walk
	tail     tail
}

type neighbour struct {
	// bid is the neighbour's own while it has no rank. Once the token has passed between the two
	// agents, it is the best on the neighbour's side.
	bid     bid
	rank    int32
	awaited bool // the token's holder needs its bid
	path    bool // the token may come back from it
}

// New returns the protocol of an agent. All agents must be given the same head, of at least 1.
func New(setup agents.Setup, head int) *Protocol {
	ids := slices.Clone(setup.Part.Neighbours())
	return &Protocol{
		self: setup.Part.Agent, head: head, ids: ids, rank: unranked,
		neighbours: slices.Repeat([]neighbour{{rank: unranked}}, len(ids)),
		election:   newElection(setup, ids),
		tail:       tail{silent: len(ids)},
	}
}

// Start is the agent's first step.
func (p *Protocol) Start(out *agents.Outbox) { p.Flush(out) }

// Handles reports whether a message is one of the protocol's.
func Handles(body wire.Body) bool {
	switch body.(type) {
	case *elect, *echo, *ranked, *bid, *token, *open:
		return true
	default:
		return false
	}
}

// Handle takes in one of the protocol's messages. An error means that its sender broke the protocol.
func (p *Protocol) Handle(m agents.Message, out *agents.Outbox) error {
	from, adjacent := slices.BinarySearch(p.ids, m.From)
	if !adjacent {
		return errors.New("it sent a message about the order, but is not a neighbour")
	}
	switch body := m.Body.(type) {
	case *elect:
		return p.election.onElect(from, *body, p.rank != unranked || p.ties > 0)
	case *echo:
		return p.election.onEcho(from, body.ticket)
	case *ranked:
		return p.onRank(from, body.rank, out)
	case *bid:
		return p.onBid(from, *body, out)
	case *token:
		return p.onToken(from, *body, out)
	case *open:
		p.onOpen(from, out)
	}
	return nil
}

// Flush sends what the messages so far call for.
func (p *Protocol) Flush(out *agents.Outbox) {
	p.campaign(out)
	p.pass(out)
	p.claim(out)
}

func (p *Protocol) onRank(from, rank int, out *agents.Outbox) error {
	n := &p.neighbours[from]
	if n.rank != unranked || rank < 0 || rank > MaxRank {
		return errors.New("it announced a second rank, or one out of range")
	}
	if rank < p.head && p.rank >= p.head {
		return errors.New("it took a rank in the head after that was full")
	}
	p.withdraw(from)
	n.rank, n.bid = int32(rank), bid{}
	p.ties++
	p.latest = max(p.latest, rank)
	if rank >= p.head {
		p.tail.open = true
	} else if p.rank == unranked {
		out.Send(p.ids[from], &bid{p.ties, len(p.ids)})
	}
	return nil
}

func (p *Protocol) onBid(from int, b bid, out *agents.Outbox) error {
	n := &p.neighbours[from]
	if n.rank != unranked || b.ties < 0 || b.degree < max(b.ties, 1) {
		return errors.New("it made an impossible bid")
	}
	if n.awaited {
		n.bid, n.awaited = b, false
		p.walk.awaited--
	} else if p.rank == unranked {
		p.onRivalBid(from, b, out)
	}
	return nil
}

// takeRank settles the agent's rank and tells its neighbours.
func (p *Protocol) takeRank(rank int, out *agents.Outbox) {
	p.rank = rank
	out.SendAll(p.ids, &ranked{rank})
}

// sendWhere sends a message to the neighbours, given by index, that pass a test.
func (p *Protocol) sendWhere(out *agents.Outbox, body wire.Body, wanted func(int) bool) {
	var few [16]problem.AgentID
	to := few[:0]
	for i, id := range p.ids {
		if wanted(i) {
			to = append(to, id)
		}
	}
	out.SendAll(to, body)
}
