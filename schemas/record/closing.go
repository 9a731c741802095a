package record

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"errors"

	"github.com/parley-csp/parley/schemas/internal/pack"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A Closing ends a recording. Its entry's hash is the digest of the whole run.
type Closing struct {
	Result Result      `json:"result"` // without the assignment
	Heads  []wire.Head `json:"heads"`  // of each host's chain
	// Absent lists the hosts that were out of reach at the end of an undecided run. Their chains are
	// not sealed, and the result does not count their last steps.
	Absent []problem.AgentID `json:"absent,omitempty"`
	// Concealed is the whole closing, encrypted, when the fields above are only what every party may read.
	Concealed []byte `json:"concealed,omitempty"`
}

// Encode returns the payload of a [ClosingEntry].
func (c *Closing) Encode() ([]byte, error) { return pack.Marshal(c) }

// DecodeClosing reverses [Closing.Encode].
func DecodeClosing(payload []byte) (*Closing, error) { return decode[Closing](payload) }

// public names what every party may read, so that a new field is concealed unless it is added here.
func (c *Closing) public() *Closing {
	r := &c.Result
	public := &Closing{Absent: c.Absent, Result: Result{
		Status: r.Status, Reason: r.Reason, Algorithm: r.Algorithm, Run: r.Run, Recorded: r.Recorded, Seed: r.Seed, Agents: r.Agents,
		Cost: r.Cost, Bound: r.Bound, Optimal: r.Optimal, Stats: Stats{Seconds: r.Stats.Seconds},
	}}
	for _, head := range c.Heads {
		public.Heads = append(public.Heads, wire.Head{Host: head.Host, Hash: head.Hash})
	}
	return public
}

func (h *Header) concealer() (cipher.AEAD, error) {
	block, err := aes.NewCipher(h.secret())
	if err != nil {
		return nil, err
	}
	return cipher.NewGCMWithRandomNonce(block)
}

// Conceal returns the closing to store for a run with this header. Every party of a deployment reads it,
// and a count of messages can tell one what two others agreed on. So if the header has a secret, the
// counts are left only in a copy that is encrypted with it.
func (h *Header) Conceal(c *Closing) (*Closing, error) {
	if h.secret() == nil {
		return c, nil
	}
	public := c.public()
	concealer, err := h.concealer()
	whole, wholeErr := c.Encode()
	shown, shownErr := public.Encode()
	if err = errors.Join(err, wholeErr, shownErr); err != nil {
		return nil, err
	}
	// Large counts take more bytes, so the copy is padded to a length that depends on what is shown alone.
	room := 4*len(shown) + 1024
	padded := make([]byte, (len(whole)/room+1)*room)
	copy(padded, whole)
	public.Concealed = concealer.Seal(nil, nil, padded, nil)
	return public, nil
}

// Reveal reverses [Header.Conceal]. It refuses a closing that tells the parties something else.
func (h *Header) Reveal(c *Closing) (*Closing, error) {
	if c.Concealed == nil {
		return c, nil
	}
	concealer, err := h.concealer()
	var padded []byte
	if err == nil {
		padded, err = concealer.Open(nil, nil, c.Concealed, nil)
	}
	if err != nil {
		return nil, errors.New("the header's secret does not open the closing")
	}
	whole, err := DecodeClosing(pack.NewReader(padded).Raw())
	if err != nil {
		return nil, err
	}
	shown, shownErr := c.public().Encode()
	meant, err := whole.public().Encode()
	if err = errors.Join(err, shownErr); err != nil {
		return nil, err
	}
	if !bytes.Equal(shown, meant) {
		return nil, errors.New("the closing shows the parties another end than the one that it conceals")
	}
	whole.Result.WithholdChecks()
	return whole, nil
}
