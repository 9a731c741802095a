// Package recorder keeps runs in JetStream, and reads them back from there or from an exported file.
//
// A [Store] is where runs live. [Store.Open] gives a [Recording], whose steps [Recording.Scan] streams
// while checking that nothing is missing or altered. docs/recording.md describes the format.
package recorder

import (
	"context"
	"crypto/rand"
	"encoding/hex"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// patience is how long a broker may store nothing before the run fails.
const patience = 15 * time.Second

const (
	streamPrefix = "PARLEY_"
	idLength     = 12
)

// NewRunID returns a random id for a run.
func NewRunID() string { return strings.ToLower(rand.Text()[:idLength]) }

// validID reports whether id is safe as a subject token, a stream's name and a folder's.
func validID(id string) bool {
	return id != "" && len(id) <= 64 && strings.Trim(id, "abcdefghijklmnopqrstuvwxyz0123456789-") == ""
}

func streamName(run string) string { return streamPrefix + run }

func streamConfig(run string, replicas int) jetstream.StreamConfig {
	subjects := wire.Subjects(run)
	return jetstream.StreamConfig{
		Name: streamName(run), Description: "A Parley run", Replicas: replicas,
		Subjects: []string{subjects.Record(), subjects.Record() + ".*", subjects.End(), subjects.End() + ".*", subjects.Steps(">")},
		Storage:  jetstream.FileStorage, AllowDirect: true, DenyDelete: true, DenyPurge: true,
		// At a limit the default would drop the start of the run while still acknowledging.
		Discard: jetstream.DiscardNew,
	}
}

// A Recorder writes one run.
type Recorder struct {
	*site
	header  *record.Header
	names   []problem.Agent
	own     *journal
	end     *appender
	opening []byte
}

// Begin creates a run's stream and stores its header and its problem, which must be valid.
// The caller must call Release.
func (s Store) Begin(ctx context.Context, header *record.Header, p *problem.Problem) (*Recorder, error) {
	site, err := s.create(ctx, header.Run)
	if err != nil {
		return nil, err
	}
	r := newRecorder(site, header, p)
	if err = r.open(ctx, p); err == nil {
		err = site.summarise(summarise(header, nil, ""))
	}
	if err != nil {
		err = fmt.Errorf("starting the recording: %w", err)
		site.abandon(ctx)
		return nil, err
	}
	return r, nil
}

func newRecorder(site *site, header *record.Header, p *problem.Problem) *Recorder {
	r, subjects := &Recorder{site: site, header: header, names: p.Agents}, wire.Subjects(header.Run)
	r.own = r.journal(record.Coordinator, subjects.Record())
	r.end = newAppender(r.conn, r.js, header.Run, subjects.End(), patience)
	return r
}

// open stores the header and the problem. They hold no time, so writing them again gives the same bytes.
func (r *Recorder) open(ctx context.Context, p *problem.Problem) error {
	var salt []byte
	if d := r.header.Deployment; d != nil {
		salt = d.Secret // which also gives the first entry the format that the pages will have
	}
	payload, err := r.header.Encode()
	if err == nil {
		err = r.own.append(ctx, 0, r.own.chain.AppendHeader(p, payload, salt))
	}
	if err == nil {
		err = r.own.append(ctx, 1, r.own.chain.Append(record.ProblemEntry, 0, record.EncodeProblem(p)))
	}
	r.opening = r.own.chain.Hash
	return err
}

func (r *Recorder) journal(author problem.AgentID, subject string) *journal {
	j := &journal{appender: newAppender(r.conn, r.js, r.header.Run, subject, patience), chain: record.NewChain(author, r.opening)}
	if r.header.Delay == 0 { // only the simulator has a delay
		j.began = r.header.Time()
	}
	return j
}

// Conn returns the connection to the server that holds the recording, which can carry the run too.
func (r *Recorder) Conn() *bus.Conn { return r.conn }

// Journal returns the journal of the host whose first agent is given. There must be only one for each host.
func (r *Recorder) Journal(host problem.AgentID) bus.Journal {
	return r.journal(host, wire.Subjects(r.header.Run).Steps(wire.Token(r.names[host].Name)))
}

// Close ends the recording, with all variables' values unless they are nil.
func (r *Recorder) Close(ctx context.Context, closing *record.Closing, values []problem.Literal) error {
	var payload []byte
	stored, err := r.header.Conceal(closing)
	if err == nil {
		payload, err = stored.Encode()
	}
	if err == nil && values != nil {
		err = r.own.write(ctx, record.SolutionEntry, record.EncodeSolution(values))
	}
	if err == nil {
		r.own.appender = r.end
		err = r.own.write(ctx, record.ClosingEntry, payload)
	}
	if err == nil {
		err = r.summarise(summarise(r.header, closing, hex.EncodeToString(r.own.chain.Hash)))
	}
	if err != nil {
		return fmt.Errorf("closing the recording: %w", err)
	}
	r.trim(ctx)
	return nil
}

// Release gives up the connection and the run's folder. A recording that was not closed stays incomplete.
func (r *Recorder) Release() { r.release() }
