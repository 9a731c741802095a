package wire

import (
	"fmt"

	"github.com/parley-csp/parley/schemas/internal/model"
	"github.com/parley-csp/parley/schemas/internal/pack"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Knock is what a party of a deployment keeps telling the coordinator. The coordinator answers with
// an [Invitation] whenever it has news, so either may start first and either may restart.
type Knock struct {
	Run        string `json:"run,omitempty"` // of the last invitation that it has
	Commitment []byte `json:"commitment,omitempty"`
	Signature  []byte `json:"signature,omitempty"`
	// Faults say where the party's folder or build disagrees with the invitation. They name only public things.
	Faults   []string `json:"faults,omitempty"`
	Refusal  string   `json:"refusal,omitempty"` // why its policy rules the run out
	Confine  bool     `json:"confine,omitempty"` // a run confined to the interface would have no fault
	Keep     bool     `json:"keep,omitempty"`    // it keeps an earlier plan, and needs a run that counts moves
	Admitted bool     `json:"admitted,omitempty"`
	Format   int      `json:"format,omitempty"` // in which it writes its pages; 0 stands for 1
	Reads    int      `json:"reads,omitempty"`  // the latest format whose parts it can read; 0 stands for 1
}

// An Invitation tells a party all that is public about a run and concerns it.
type Invitation struct {
	Run       string            `json:"run"`
	Started   int64             `json:"started"` // a party leaves a run only for a later one
	Algorithm string            `json:"algorithm"`
	Revision  int               `json:"revision"`
	Options   map[string]string `json:"options"`
	Seed      uint64            `json:"seed"`
	Names     []string          `json:"names"` // of every agent, by number
	// Part is the party's part of the public problem. It is left out once the party has it.
	Part *problem.Part `json:"-"`
	// Opening admits the party: every party has joined, and this is the hash from which its chain starts.
	Opening []byte `json:"opening,omitempty"`
	// Commitment comes with Opening, and is the one with which the party joined.
	Commitment []byte `json:"commitment,omitempty"`
	// CalledOff says why the run will not start.
	CalledOff string `json:"called_off,omitempty"`
	// Format is that of the recording's header; 0 stands for 1.
	Format int `json:"format,omitempty"`
}

// Encode returns the knock as the payload of a frame.
func (k Knock) Encode() ([]byte, error) { return pack.Marshal(&k) }

// DecodeKnock reverses [Knock.Encode].
func DecodeKnock(payload []byte) (Knock, error) {
	var k Knock
	if err := pack.Unmarshal(payload, &k); err != nil {
		return Knock{}, fmt.Errorf("a malformed knock: %w", err)
	}
	return k, nil
}

// Encode returns the invitation as the payload of a frame.
func (i Invitation) Encode() ([]byte, error) {
	fields, err := pack.Marshal(&i)
	if err != nil {
		return nil, err
	}
	w := pack.NewWriter()
	w.Array(2)
	w.Raw(fields)
	if i.Part == nil {
		w.Nil()
	} else {
		model.WritePart(w, i.Part)
	}
	return w.Buffer, nil
}

// DecodeInvitation reverses [Invitation.Encode].
func DecodeInvitation(payload []byte) (Invitation, error) {
	r := pack.NewReader(payload)
	r.Tuple(2)
	fields := r.Raw()
	var i Invitation
	if !r.Nil() {
		i.Part = model.ReadPart(r)
	}
	err := r.End()
	if err == nil {
		err = pack.Unmarshal(fields, &i)
	}
	if err == nil && i.Part != nil && highestAgent(i.Part) >= len(i.Names) {
		err = fmt.Errorf("its part names agent %d of %d", highestAgent(i.Part), len(i.Names))
	}
	if err != nil {
		return Invitation{}, fmt.Errorf("a malformed invitation: %w", err)
	}
	return i, nil
}

func highestAgent(part *problem.Part) int {
	highest := part.Agent
	for _, x := range part.Variables {
		highest = max(highest, x.ID.Agent)
	}
	return int(highest)
}

// EncodePart returns a valid part as a message carries it, which is without its policy.
// Equal parts give equal bytes.
func EncodePart(part *problem.Part) []byte {
	w := pack.NewWriter()
	model.WritePart(w, part)
	return w.Buffer
}

// DecodePart reverses [EncodePart].
func DecodePart(data []byte) (*problem.Part, error) {
	r := pack.NewReader(data)
	part := model.ReadPart(r)
	if err := r.End(); err != nil {
		return nil, fmt.Errorf("a malformed part: %w", err)
	}
	return part, nil
}
