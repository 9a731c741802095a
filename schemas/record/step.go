package record

import (
	"hash/crc32"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// An Outcome is how a step ended.
type Outcome uint8

// The outcomes. Their numbers are part of the format.
const (
	Waits   Outcome = iota // the agent has nothing to do until a message comes
	Resumes                // it has local work left, and needs another step
	Refutes                // it has shown that there is no solution
	GivesUp                // it cannot go on, for the step's Reason
)

// A Take is a number of consecutive messages from one sender.
type Take struct {
	From  problem.AgentID
	Count int
}

// A Step is one activation of an agent. Delivery is in order for each pair, so saying how many
// messages came from whom identifies them.
type Step struct {
	Agent    problem.AgentID
	Cycle    int    // in the simulator; otherwise 0
	Consumed []Take // the batch, in the order that the agent saw it
	Heard    uint32 // the [Checksum] of the batch, as the receiver saw it
	Sent     []wire.Message
	Checks   int64
	Outcome  Outcome
	Reason   string
	// Received is the Data of the batch. A host that cannot read its peers' pages keeps it, so that its
	// own pages are enough to rebuild it after a crash. Otherwise it is empty.
	Received [][]byte
	// Finishes marks the step, with no messages, in which the agent was told to agree on its best plan.
	Finishes bool
	// Standing is that of the agent's group if the step changed it, and otherwise zero.
	Standing wire.Standing
}

// Matches reports whether two steps sent the same bytes to the same agents, made as many checks, and ended alike.
func (s *Step) Matches(other *Step) bool {
	return s.Checks == other.Checks && s.Outcome == other.Outcome && s.Reason == other.Reason && s.Standing == other.Standing &&
		slices.EqualFunc(s.Sent, other.Sent, wire.Message.Same)
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Checksum continues a CRC-32C, which starts at 0, over the messages' data. It shows where a receiver
// and a sender disagree. The hash chain is what protects it from alteration.
func Checksum(sum uint32, batch []wire.Message) uint32 {
	for _, m := range batch {
		sum = crc32.Update(sum, castagnoli, m.Data)
	}
	return sum
}
