// Package order gives backtracking algorithms a static order: of the agents in each connected
// component, and of each agent's own variables. An agent's variables stand together, so their order
// among themselves is never sent.
//
// A [Protocol] works out the agents' order in three stages, by messages between neighbours that name
// no agent and depend only on who is whose neighbour:
//
//  1. The agents elect one with the most neighbours (election.go).
//  2. A token walks from there and ranks the head of the order by maximum cardinality: the next agent
//     is always one with the most ranked neighbours (token.go).
//  3. A walk is slow and the head matters most, so the remaining agents rank themselves side by side,
//     each when none of its neighbours has a better claim (tail.go).
//
// A [Line] also tells each agent who follows it. A [Tree] is the election alone, for algorithms that need
// only a root and a spanning tree, and a [PseudoTree] is a depth-first tree from that root.
package order

import (
	"math"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
)

// Option lets users choose between the two orders.
var Option = agents.Option{
	Name: "order", Default: "agreed", Choices: []string{"agreed", "file"},
	Help: "the order of the agents: agreed by messages (maximum cardinality), or that of the file, as in the papers",
}

// ByFile reports whether the settings ask for the order of the file.
func ByFile(settings agents.Settings) bool { return settings[Option.Name] == "file" }

// A Position is an agent's place in the order. A smaller one is higher, that is, earlier.
type Position int64

const (
	// MaxRank is the largest rank that a message may carry.
	MaxRank = 1<<29 - 1
	// Below stands for the position of a neighbour of whom it is only known that it is lower.
	Below Position = math.MaxInt64
)

// At returns the position of an agent with a rank from 0 to MaxRank. Equal ranks go by the file.
func At(rank int, agent problem.AgentID) Position { return Position(rank)<<32 | Position(agent) }

// Rank returns the rank that p was made from.
func (p Position) Rank() int { return int(p >> 32) }

// A Ranking is what one agent knows of the order.
type Ranking struct {
	Self Position
	// Of returns the position of a neighbour.
	Of func(neighbour problem.AgentID) Position
	// File is set for the order of the file, which the agent's own variables then follow too.
	File bool
}

// File returns the order of the file, in which every rank is 0. It needs no messages.
func File(self problem.AgentID) *Ranking {
	return &Ranking{Self: At(0, self), Of: func(neighbour problem.AgentID) Position { return At(0, neighbour) }, File: true}
}

// Ranking returns the agent's place among its neighbours, or nil while that is not settled.
func (p *Protocol) Ranking() *Ranking {
	// Whoever has no rank when the token passes gets a later one. In the tail, neighbours may move at once.
	if p.rank == unranked || p.rank >= p.head && p.ties < len(p.neighbours) {
		return nil
	}
	return &Ranking{Self: At(p.rank, p.self), Of: func(id problem.AgentID) Position {
		i, _ := slices.BinarySearch(p.ids, id)
		if rank := p.neighbours[i].rank; rank != unranked {
			return At(int(rank), id)
		}
		return Below
	}}
}
