package recorder

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// An Event is a recorded step, with the messages that it consumed. Messages are numbered from 1 in
// the order that the recording has them sent, which is the seq that `parley log` shows.
type Event struct {
	*record.Step
	Number int64           // of the step, from 1
	Entry  int64           // the position in the recording of the page that holds it
	Host   problem.AgentID // that wrote the page
	Millis int64           // from the start of the run to the page; 0 in the simulator

	Seq    int64          // of the first message in Sent
	In     []wire.Message // the batch that the step consumed
	InSeqs []int64        // of each message in In
}

// An Ending is how a recording ends.
type Ending struct {
	Closing  *record.Closing   // nil when the run is incomplete
	Solution []problem.Literal // every variable's value, when that was recorded
	Digest   string            // covers the whole recording; empty when it is incomplete

	Steps, Messages int64
	Unconsumed      int64 // messages that no step consumed
}

// Result returns the recorded result. That of an incomplete run is undecided, and has only a count of
// steps and messages. That of a deployment has only the values of the parties whose parts are held.
func (e *Ending) Result(r *Recording) record.Result {
	if e.Closing == nil {
		return record.Result{
			Status: record.Undecided, Reason: "the recording is incomplete", Algorithm: r.Header.Algorithm, Run: r.Header.Run,
			Recorded: true, Seed: r.Header.Seed, Agents: r.Header.Agents, Stats: record.Stats{Messages: e.Messages, Steps: e.Steps},
		}
	}
	result := e.Closing.Result
	if len(e.Closing.Absent) > 0 { // the coordinator never heard of their last steps
		result.Stats.Messages, result.Stats.Steps = e.Messages, e.Steps
	}
	if e.Solution != nil {
		result.Assignment = r.Directory.Assignment(e.Solution)
	} else if result.Status == record.Solved {
		result.Assignment = r.answers
	}
	result.NoteMoves(r.Problem)
	return result
}

// Scan passes every step to visit, which may be nil, in an order in which each message is sent before
// it is consumed. The event is reused, though the messages' Data is not.
//
// Scan returns visit's first error. It returns a [*record.DamageError] when an entry is missing,
// repeated, moved or altered, or when a step consumed something other than what was sent to it.
// A run that was killed is not damaged: it ends at its last whole entry, with no closing.
func (r *Recording) Scan(ctx context.Context, visit func(*Event) error) (*Ending, error) {
	return r.scan(ctx, nil, visit)
}

func (r *Recording) scan(ctx context.Context, follow follower, visit func(*Event) error) (*Ending, error) {
	s := &scanner{names: r.Directory.Agents, pages: record.NewPageReader(len(r.Directory.Agents)), queues: map[[2]problem.AgentID]*queue{}, visit: visit}
	v, err := r.entries(ctx, follow, s.entry)
	if err != nil {
		return nil, err
	}
	s.ending.Closing, s.ending.Digest = v.Closing, v.Digest()
	if v.Closing != nil {
		s.ending.Solution = v.Solution
		if stats := v.Closing.Result.Stats; len(v.Closing.Absent) == 0 && (stats.Messages != s.ending.Messages || stats.Steps != s.ending.Steps) {
			return nil, &record.DamageError{Entry: v.Entries, Err: fmt.Errorf("the closing counts %d messages in %d steps, and the recording has %d in %d",
				stats.Messages, stats.Steps, s.ending.Messages, s.ending.Steps)}
		}
	}
	return &s.ending, nil
}

type scanner struct {
	names  []string
	pages  *record.PageReader
	queues map[[2]problem.AgentID]*queue
	visit  func(*Event) error
	event  Event
	ending Ending
}

// A queue holds the messages on one link that are sent and not yet consumed.
type queue struct {
	items []queued
	head  int
}

type queued struct {
	seq  int64
	data []byte
}

func (s *scanner) entry(entry *record.Entry, position int64) error {
	if entry.Type != record.PageEntry {
		return nil
	}
	e := &s.event
	e.Entry, e.Host, e.Millis = position, entry.Author, entry.Millis
	for s.pages.Reset(entry.Payload); s.pages.More(); {
		s.ending.Steps++
		e.Number, e.Seq = s.ending.Steps, s.ending.Messages+1
		var err error
		if e.Step, err = s.pages.Next(); err != nil {
			return &record.DamageError{Entry: position, Err: fmt.Errorf("step %d: %w", e.Number, err)}
		}
		if err := s.consume(e); err != nil {
			return &record.DamageError{Entry: position, Err: fmt.Errorf("in step %d, agent %q %w", e.Number, s.names[e.Agent], err)}
		}
		for _, m := range e.Sent {
			pair := [2]problem.AgentID{m.From, m.To}
			q := s.queues[pair]
			if q == nil {
				q = &queue{}
				s.queues[pair] = q
			}
			s.ending.Messages++
			s.ending.Unconsumed++
			q.items = append(q.items, queued{s.ending.Messages, m.Data})
		}
		if s.visit != nil {
			if err := s.visit(e); err != nil {
				return err
			}
		}
	}
	return nil
}

// consume finds a step's batch among the messages sent earlier.
func (s *scanner) consume(e *Event) error {
	e.In, e.InSeqs = e.In[:0], e.InSeqs[:0]
	for _, take := range e.Consumed {
		q := s.queues[[2]problem.AgentID{take.From, e.Agent}]
		if q == nil || len(q.items)-q.head < take.Count {
			return fmt.Errorf("consumed a message that the recording does not show %q sending", s.names[take.From])
		}
		taken := q.items[q.head:][:take.Count]
		for _, item := range taken {
			e.In = append(e.In, wire.Message{From: take.From, To: e.Agent, Data: item.data})
			e.InSeqs = append(e.InSeqs, item.seq)
		}
		clear(taken)
		if q.head += take.Count; 2*q.head >= len(q.items) {
			rest := copy(q.items, q.items[q.head:])
			clear(q.items[rest:])
			q.items, q.head = q.items[:rest], 0
		}
		s.ending.Unconsumed -= int64(take.Count)
	}
	if len(e.Received) > 0 && len(e.Received) != len(e.In) {
		return errors.New("keeps more or fewer messages than it consumed")
	}
	for i, data := range e.Received {
		if !bytes.Equal(data, e.In[i].Data) {
			return fmt.Errorf("received something other than message %d, which the recording shows %q sending", e.InSeqs[i], s.names[e.In[i].From])
		}
	}
	if record.Checksum(0, e.In) != e.Heard {
		return fmt.Errorf("received something other than what the recording shows being sent to it (messages %v)", e.InSeqs[:min(len(e.InSeqs), 20)])
	}
	return nil
}
