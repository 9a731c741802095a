package record

import (
	"bytes"
	"fmt"
	"math"

	"github.com/parley-csp/parley/schemas/internal/pack"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A step that finishes, or changes a standing, has two more fields.
const stepFields, standingStepFields = 9, 11

// A Page collects steps into the payload of one entry, so that one acknowledgement covers many.
// The zero Page is empty and ready to use.
type Page struct {
	w *pack.Writer
}

// Add appends a step.
func (p *Page) Add(s *Step) {
	if p.w == nil {
		p.w = pack.NewWriter()
	}
	w := p.w
	longer := s.Finishes || s.Standing != wire.Standing{}
	if longer {
		w.Array(standingStepFields)
	} else {
		w.Array(stepFields)
	}
	w.Int(int64(s.Agent))
	w.Int(int64(s.Cycle))
	w.Array(2 * len(s.Consumed))
	for _, take := range s.Consumed {
		w.Int(int64(take.From))
		w.Int(int64(take.Count))
	}
	w.Int(int64(s.Heard))
	w.Array(2 * len(s.Sent))
	for i, m := range s.Sent {
		w.Int(int64(m.To))
		if i > 0 && bytes.Equal(m.Data, s.Sent[i-1].Data) {
			w.Nil() // most messages go to several agents at once
		} else {
			w.Raw(m.Data)
		}
	}
	w.Int(s.Checks)
	w.Int(int64(s.Outcome))
	w.String(s.Reason)
	w.Array(len(s.Received))
	for _, data := range s.Received {
		w.Raw(data)
	}
	if longer {
		w.Bool(s.Finishes)
		w.Array(4)
		for _, n := range [...]int64{s.Standing.Planned, s.Standing.Cost, s.Standing.Bounded, s.Standing.Bound} {
			w.Int(n)
		}
	}
}

// Bytes returns the payload so far. It is valid until the next Add or Reset.
func (p *Page) Bytes() []byte {
	if p.w == nil {
		return nil
	}
	return p.w.Buffer
}

// Reset empties the page.
func (p *Page) Reset() {
	if p.w != nil {
		p.w.Buffer = p.w.Buffer[:0]
	}
}

// A PageReader decodes the pages of a run. It is not safe for concurrent use.
type PageReader struct {
	r      *pack.Reader
	agents int
	step   Step
}

// NewPageReader returns a reader for a run with the given number of agents.
func NewPageReader(agents int) *PageReader {
	return &PageReader{r: pack.NewReader(nil), agents: agents}
}

// Reset starts on the payload of a page.
func (p *PageReader) Reset(payload []byte) { p.r.Reset(payload) }

// More reports whether the page has another step.
func (p *PageReader) More() bool { return p.r.Remaining() > 0 }

// Next decodes a step. The step is reused by the next call; its messages' Data is part of the payload.
func (p *PageReader) Next() (*Step, error) {
	r, s := p.r, &p.step
	agent := func() problem.AgentID { return problem.AgentID(r.Index(p.agents)) }
	fields := r.Array()
	if fields != stepFields && fields != standingStepFields {
		r.Failf("%d fields, where %d or %d belong", fields, stepFields, standingStepFields)
	}
	*s = Step{Agent: agent(), Cycle: r.Index(math.MaxInt32), Consumed: s.Consumed[:0], Sent: s.Sent[:0], Received: s.Received[:0]}
	for n := r.Rows(2); n > 0 && r.Err() == nil; n-- {
		s.Consumed = append(s.Consumed, Take{From: agent(), Count: int(r.Int(1, math.MaxInt32))})
	}
	s.Heard = uint32(r.Int(0, math.MaxUint32))
	var data []byte
	for n := r.Rows(2); n > 0 && r.Err() == nil; n-- {
		to := agent()
		if data == nil || !r.Nil() {
			data = r.Raw()
		}
		s.Sent = append(s.Sent, wire.Message{From: s.Agent, To: to, Data: data})
	}
	s.Checks, s.Outcome, s.Reason = r.Count(), Outcome(r.Int(0, int64(GivesUp))), r.Text()
	for n := r.Array(); n > 0 && r.Err() == nil; n-- {
		s.Received = append(s.Received, r.Raw())
	}
	if fields == standingStepFields {
		s.Finishes = r.Bool()
		r.Tuple(4)
		agents, cost := func() int64 { return r.Int(0, int64(p.agents)) }, func() int64 { return r.Int(-wire.MaxCost, wire.MaxCost) }
		s.Standing = wire.Standing{Planned: agents(), Cost: cost(), Bounded: agents(), Bound: cost()}
	}
	if r.Err() != nil {
		return nil, fmt.Errorf("a malformed step: %w", r.Err())
	}
	return s, nil
}
