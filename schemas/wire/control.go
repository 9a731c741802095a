package wire

import (
	"fmt"
	"math"

	"github.com/parley-csp/parley/schemas/internal/pack"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Phase is what the coordinator wants of the hosts.
type Phase string

// The phases of a run. Each command is repeated until it is answered, so any may be lost.
const (
	Gather  Phase = "gather"  // answer, but do not start
	Search  Phase = "search"  // run the agents
	Confirm Phase = "confirm" // go on running, and if idle have the agents check their constraints
	Stop    Phase = "stop"    // take no more steps
)

// A Command goes from the coordinator to every host, and each answers with a [Status].
type Command struct {
	Phase Phase `json:"phase"`
	// Wave rises with each question, so that an answer is known to come after it, and a host can pass
	// over a command that was overtaken.
	Wave uint64 `json:"wave"`
	// Finish has each agent told, once, to stop looking for a better plan and agree on the best so far.
	Finish bool `json:"finish,omitempty"`
}

// A Status is a host's report. It covers only steps that are in the record, and holds no values.
type Status struct {
	Wave    uint64 `json:"wave"` // of the last command that the host saw
	Idle    bool   `json:"idle"` // every agent has started, none has anything to do, and all they sent is acknowledged
	Stopped bool   `json:"stopped"`
	Tally   Tally  `json:"tally"`
	// Balance is, modulo 2^64, the [Weight] of the link of each message sent, less that of each consumed.
	Balance uint64 `json:"balance"`
	Control int64  `json:"control"` // acknowledgements and repeated frames that the host sent
	Head    Head   `json:"head"`

	// Finishing says that it has been told to finish, which a coordinator that has restarted must go on saying.
	Finishing bool `json:"finishing,omitempty"`

	Refuted bool   `json:"refuted,omitempty"` // an agent has shown that there is no solution
	GaveUp  string `json:"gave_up,omitempty"` // why an agent cannot go on
	Failure string `json:"failure,omitempty"` // why the host cannot go on

	Confirmation *Confirmation `json:"confirmation,omitempty"`
	Standing     *Standing     `json:"standing,omitempty"` // of the groups for which its agents speak
}

// Weight is an odd number that is all but unique to a link. When the hosts' balances add up to 0, each
// link by itself has had as many messages consumed as sent.
func Weight(from, to problem.AgentID) uint64 {
	z := (uint64(from)<<32 | uint64(to)) + 0x9e3779b97f4a7c15 // one step of SplitMix64
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31 | 1
}

// A Head is the end of one host's chain of pages in the record.
type Head struct {
	Host    problem.AgentID `json:"host"` // a host is named by its first agent
	Entries int64           `json:"entries"`
	Hash    []byte          `json:"hash"`
}

// Encode returns the command as the payload of a frame.
func (c Command) Encode() ([]byte, error) { return pack.Marshal(&c) }

// DecodeCommand reverses [Command.Encode].
func DecodeCommand(payload []byte) (Command, error) {
	var c Command
	if err := pack.Unmarshal(payload, &c); err != nil {
		return Command{}, fmt.Errorf("a malformed command: %w", err)
	}
	return c, nil
}

// Encode returns the status as the payload of a frame.
func (s Status) Encode() ([]byte, error) {
	fields, err := pack.Marshal(&s)
	if err != nil {
		return nil, err
	}
	var unchecked []Unchecked
	if s.Confirmation != nil {
		unchecked = s.Confirmation.Unchecked
	}
	w := pack.NewWriter()
	w.Array(2)
	w.Raw(fields)
	w.Array(3 * len(unchecked))
	for _, u := range unchecked {
		w.Int(int64(u.Constraint))
		w.Int(int64(u.Knowers))
		w.Int(int64(u.Blind))
	}
	return w.Buffer, nil
}

// DecodeStatus reverses [Status.Encode].
func DecodeStatus(payload []byte) (Status, error) {
	r := pack.NewReader(payload)
	r.Tuple(2)
	fields := r.Raw()
	number := func() int32 { return int32(r.Int(0, math.MaxInt32)) }
	var unchecked []Unchecked
	for n := r.Rows(3); n > 0 && r.Err() == nil; n-- {
		unchecked = append(unchecked, Unchecked{Constraint: number(), Knowers: number(), Blind: number()})
	}
	var s Status
	err := r.End()
	if err == nil {
		err = pack.Unmarshal(fields, &s)
	}
	if err != nil {
		return Status{}, fmt.Errorf("a malformed status: %w", err)
	}
	if s.Confirmation != nil {
		s.Confirmation.Unchecked = unchecked
	}
	return s, nil
}
