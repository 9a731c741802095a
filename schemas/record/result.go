package record

import (
	"encoding/json"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A Status is a run's verdict.
type Status string

// The verdicts.
const (
	Solved        Status = "solved"
	Unsatisfiable Status = "unsatisfiable"
	Undecided     Status = "undecided"
)

// A Result is what a run came to. Its JSON is what `parley solve --json` prints.
type Result struct {
	Status Status `json:"status"`
	// Reason says why a run is undecided.
	Reason string `json:"reason,omitempty"`
	// Assignment is the solution, when there is one.
	Assignment problem.Assignment `json:"assignment,omitzero" msgpack:"-"`
	// Cost is what the solution comes to, and Bound what no plan betters, in the file's own units and sense.
	// Both are empty unless the problem has costs.
	Cost  Amount `json:"cost,omitempty"`
	Bound Amount `json:"bound,omitempty"`
	// OwnCost is what a deployed party's private costs come to, if it has any. It is not stored.
	OwnCost Amount `json:"own_cost,omitempty" msgpack:"-"`
	// Optimal is nil unless the problem optimises.
	Optimal *bool `json:"optimal,omitempty"`
	// Moved lists the variables in Assignment that differ from a plan that was to be kept. It is not stored.
	Moved     []string `json:"moved,omitzero" msgpack:"-"`
	Algorithm string   `json:"algorithm"`
	// Run names the run's subjects and its recording.
	Run      string `json:"run"`
	Recorded bool   `json:"recorded"`
	Seed     uint64 `json:"seed"`
	Agents   int    `json:"agents"`
	Stats    Stats  `json:"stats"`
	// PerAgent has the counts of each agent that ran, or was replayed, in this process. It is not stored.
	PerAgent []AgentStats `json:"per_agent,omitempty" msgpack:"-"`
	// ChecksWithheld says that the parties kept their counts of checks to themselves, so Stats has none.
	ChecksWithheld bool `json:"checks_withheld,omitempty" msgpack:"-"`
	// OwnCounts says that Stats counts what one party did, as a party is not told the totals.
	OwnCounts bool `json:"own_counts,omitempty" msgpack:"-"`

	Explanation `msgpack:"-"`
}

// An Amount is an exact decimal number, which JSON has as a number.
type Amount string

// Unknown is the amount of a cost with no plan, or of a bound that is not proved.
const Unknown Amount = "null"

// MarshalJSON writes the number, or null.
func (a Amount) MarshalJSON() ([]byte, error) {
	if a == Unknown {
		return []byte(a), nil
	}
	return json.Marshal(json.Number(a))
}

// UnmarshalJSON reads a number, or null.
func (a *Amount) UnmarshalJSON(data []byte) error {
	number := json.Number(Unknown)
	err := json.Unmarshal(data, &number)
	*a = Amount(number)
	return err
}

// Appraise gives the result its cost and bound, once it has its status.
func (r *Result) Appraise(o problem.Objective, s wire.Standing) {
	if !o.Optimises() {
		return
	}
	optimal := r.Status == Solved && s.Within(0, r.Agents)
	if r.Optimal = &optimal; o.Sense == problem.Satisfy {
		return
	}
	if r.Cost, r.Bound = Unknown, Unknown; r.Status == Solved {
		r.Cost = Amount(o.Show(s.Cost))
	}
	if s.HasBound(r.Agents) {
		r.Bound = Amount(o.Show(s.Bound))
	}
}

// NoteMoves lists the assignment's variables that have moved, if p keeps a plan.
func (r *Result) NoteMoves(p *problem.Problem) {
	if p.Objective.Keep && r.Status == Solved {
		r.Moved = append([]string{}, p.Score(r.Assignment).Moved...)
	}
}

// WithholdChecks takes the counts of checks out of the result, and says so.
func (r *Result) WithholdChecks() { r.Stats.Checks, r.Stats.NCCC, r.ChecksWithheld = 0, 0, true }

// Stats measures a run. docs/algorithms.md defines each figure.
type Stats struct {
	Messages int64 `json:"messages"` // algorithm messages, however they were framed
	Bytes    int64 `json:"bytes"`    // their encoded size, without frames
	Checks   int64 `json:"checks"`   // constraint checks by all agents
	NCCC     int64 `json:"nccc"`     // the longest chain of checks that could not overlap
	Cycles   int   `json:"cycles"`   // in the simulator; otherwise 0
	Steps    int64 `json:"steps"`
	// Links is the share of ordered pairs of agents in which the first heard from the second.
	Links float64 `json:"links"`
	// Centralisation is the largest share of all agents that one agent heard from, itself included.
	Centralisation float64 `json:"centralisation"`
	Control        int64   `json:"control"` // control messages, which Messages leaves out
	Seconds        float64 `json:"seconds"`
}

// AgentStats is one agent's share of [Stats].
type AgentStats struct {
	Agent    string `json:"agent"`
	Sent     int64  `json:"sent"`
	Received int64  `json:"received"` // messages that it read before the run ended
	Bytes    int64  `json:"bytes"`    // that it sent
	Checks   int64  `json:"checks"`
	Steps    int64  `json:"steps"`
}

// Measure turns the tally of all of a run's agents into its stats, leaving out cycles, control and time.
func Measure(t wire.Tally, agents int) Stats {
	stats := Stats{Messages: t.Sent, Bytes: t.Bytes, Checks: t.Checks, NCCC: t.NCCC, Steps: t.Steps}
	n := float64(agents)
	stats.Centralisation = float64(t.Widest+1) / max(n, 1)
	stats.Links = float64(t.Links) / max(n*(n-1), 1)
	return stats
}
