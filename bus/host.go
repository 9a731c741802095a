package bus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// A round steps agents until it has taken this long or its page is this full. Then the page is stored
// and the messages go out, so a slow recorder holds the agents back and commands are seen soon.
const (
	roundTime = 10 * time.Millisecond
	pageBytes = 256 << 10
)

// Hosting describes a run to [NewHost].
type Hosting struct {
	Run     string
	Journal Journal // nil records nothing
	// Deployed is for a host whose peers belong to other parties. It records what it receives, so that
	// it can be restored. It tells no one its count of checks, which says something of its constraints,
	// and gives its reasons in fixed words.
	Deployed bool
	// Progress, when set, is called many times a second from Serve's goroutine.
	Progress func(wire.Tally)
}

// A Host runs some of a run's agents on one connection. Every message goes through NATS, also between
// two agents of the same host.
type Host struct {
	Hosting
	conn    *Conn
	runner  *agents.Runner
	mailbox *mailbox
	links   *links

	commandSubject, statusSubject, ackPrefix string

	desks   []desk            // by agent
	ready   []problem.AgentID // agents due a step, in turn
	backlog int               // bytes at the desks
	page    record.Page
	taken   []*nats.Msg

	phase     wire.Phase
	status    wire.Status
	reported  int64 // the steps covered by the last status that could end the run
	confirmed int64 // the steps covered by status.Confirmation
	values    []problem.Literal
	withheld  string
	abandoned bool // a step was cut off, so no more can be taken
	restored  bool // it carries on from recorded steps

	commanded time.Time // when the last command came
	wait      waiting.Wait
}

// A desk holds what waits for one agent.
type desk struct {
	inbox          []wire.Message
	started, ready bool
	resumes        bool // its last step left work
	finished       bool // it has been told to finish
}

// NewHost returns a host of the runner's agents, of which there is at least one.
func NewHost(conn *Conn, runner *agents.Runner, config Hosting) *Host {
	subjects := wire.Subjects(config.Run)
	h := &Host{
		Hosting: config, conn: conn, runner: runner, links: newLinks(conn, subjects, runner),
		commandSubject: subjects.Command(), ackPrefix: strings.TrimSuffix(subjects.Ack("*", "*"), "*.*"),
		desks: make([]desk, len(runner.Names())), phase: wire.Gather, confirmed: -1,
	}
	h.statusSubject = subjects.Status(h.links.tokens[runner.Hosted()[0]])
	return h
}

// Values returns the values of the host's agents when they last confirmed a solution.
// It must not be called during Serve.
func (h *Host) Values() []problem.Literal { return h.values }

// Withheld returns the full words of why a deployed host gave up or objected, when it sent fewer.
// It must not be called during Serve.
func (h *Host) Withheld() string { return h.withheld }

// Serve obeys the coordinator until ctx is done, and then returns nil. After a failure it tells the
// coordinator, as far as it can, and returns the error. It can be called once.
func (h *Host) Serve(ctx context.Context) (err error) {
	if h.mailbox, err = openMailbox(ctx, h.conn, h.subscriptions()...); err != nil {
		return err
	}
	defer h.mailbox.close()
	_, stop := Hurry(ctx, h.runner)
	defer stop()
	for _, id := range h.runner.Hosted() {
		if d := &h.desks[id]; !d.started || d.resumes || h.owesFinish(d) {
			h.schedule(id)
		}
	}
	switch err = h.serve(ctx); {
	case ctx.Err() != nil:
		return nil
	case errors.Is(err, ErrFenced):
		return err // the run goes on with the other process
	}
	h.status.Failure = h.failure(err)
	return errors.Join(err, h.report())
}

var errRecording = errors.New("recording the run")

// failure returns what the coordinator is told of an error, whose own words may quote values, sizes and peers.
func (h *Host) failure(err error) string {
	what := "failed"
	switch {
	case !h.Deployed:
		return err.Error()
	case errors.Is(err, errRecording):
		what = "could not store its steps"
	case errors.Is(err, errLostSteps):
		what = "disagrees with a peer on what was sent; " + errLostSteps.Error()
	}
	return fmt.Sprintf("agent %q %s; its own output has the details", h.runner.Names()[h.runner.Hosted()[0]], what)
}

func (h *Host) subscriptions() []string {
	subjects, hosted := h.links.subjects, h.runner.Hosted()
	if len(hosted) == len(h.desks) && !h.Deployed {
		return []string{h.commandSubject, subjects.Message("*", "*")}
	}
	wanted := []string{h.commandSubject}
	for _, id := range hosted {
		wanted = append(wanted, subjects.Message(h.links.tokens[id], "*"), subjects.Ack(h.links.tokens[id], "*"))
	}
	return wanted
}

func (h *Host) serve(ctx context.Context) error {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	now := make(chan struct{})
	close(now)
	if h.account(); h.Progress != nil { // the first tick may be long in coming, if a write stalls
		h.Progress(h.status.Tally)
	}
	err := h.report() // a coordinator that was there first need not wait for its next repeat
	for err == nil {
		var work <-chan struct{}
		if h.running() && len(h.ready) > 0 {
			work = now
		}
		due := false
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-h.conn.Broken():
			return h.conn.Err()
		case <-ticker.C:
			due = true
		case <-h.mailbox.filled:
		case <-work:
		}
		err = h.turn(ctx, due)
	}
	return err
}

// turn reads what has arrived, runs a round, and reports if that is called for.
func (h *Host) turn(ctx context.Context, tickDue bool) error {
	asked, err := h.read()
	// Peers also acknowledge what a successor has sent. Only a write can tell that there is one.
	if err != nil && h.Deployed && h.Journal != nil && errors.Is(h.Journal.Append(ctx, nil), ErrFenced) {
		return ErrFenced
	}
	if err == nil && tickDue {
		h.explainWait(ctx)
		if err = h.links.tick(); h.Progress != nil {
			h.Progress(h.status.Tally)
		}
	}
	if err != nil {
		return err
	}
	if h.running() && len(h.ready) > 0 {
		if err := h.round(ctx); err != nil {
			return err
		}
	}
	// Unasked, a host speaks only when that might end the run.
	if news := h.status.Tally.Steps != h.reported; asked || news && (!h.running() || h.idle()) {
		return h.report()
	}
	return nil
}

// explainWait says what a deployed host is waiting for, when it has taken no step for a while.
func (h *Host) explainWait(ctx context.Context) {
	switch {
	case !h.Deployed: // its coordinator is in the same process, and speaks for it
	case time.Since(h.commanded) > time.Second:
		h.wait.For(ctx, "word from the coordinator", nil, "run", h.Run)
	case h.phase == wire.Gather:
		h.wait.For(ctx, "the other parties to be ready", nil, "run", h.Run)
	case h.running() && h.links.inFlight > 0:
		h.wait.For(ctx, "a party to acknowledge its messages", nil, "run", h.Run, "party", h.links.debtor())
	default:
		h.wait.For(ctx, "a message or the end of the run", nil, "run", h.Run)
	}
}

func (h *Host) idle() bool { return !h.abandoned && len(h.ready) == 0 && h.links.inFlight == 0 }

func (h *Host) running() bool {
	return h.phase != wire.Gather && h.phase != wire.Stop && !h.status.Refuted && h.status.GaveUp == "" && !h.abandoned
}

// read empties the mailbox, and reports whether the coordinator asked for a status.
func (h *Host) read() (asked bool, err error) {
	h.taken = h.mailbox.take(h.taken)
	for _, msg := range h.taken {
		switch {
		case msg.Subject == h.commandSubject:
			asked = h.obey(msg.Data) || asked
		case strings.HasPrefix(msg.Subject, h.ackPrefix):
			err = cmp.Or(err, h.links.acknowledged(msg.Subject, msg.Data))
		case h.backlog < backlogLimit:
			h.links.receive(msg.Subject, msg.Data, h.deliver)
		}
	}
	return asked, err
}

func (h *Host) obey(data []byte) bool {
	frame, err := h.links.framer.Parse(data, wire.MaxPayload)
	if err != nil {
		return false
	}
	command, err := wire.DecodeCommand(frame.Data)
	if err != nil {
		return false
	}
	if h.commanded = time.Now(); command.Wave < h.status.Wave {
		return true // overtaken, or from a coordinator that must learn how far the waves had got
	}
	switch command.Phase {
	case wire.Search, wire.Confirm, wire.Stop:
		h.phase = command.Phase
	case wire.Gather: // from a coordinator that has restarted, or has yet to hear from everyone
	default:
		return false
	}
	if command.Finish && !h.status.Finishing {
		h.status.Finishing = true
		for _, id := range h.runner.Hosted() {
			if h.owesFinish(&h.desks[id]) {
				h.schedule(id)
			}
		}
	}
	h.status.Wave = command.Wave
	return true
}

func (h *Host) owesFinish(d *desk) bool { return h.status.Finishing && !d.finished }

func (h *Host) deliver(m wire.Message) {
	d := &h.desks[m.To]
	d.inbox = append(d.inbox, m)
	h.backlog += len(m.Data) + overhead
	h.schedule(m.To)
}

func (h *Host) schedule(id problem.AgentID) {
	if d := &h.desks[id]; !d.ready {
		d.ready = true
		h.ready = append(h.ready, id)
	}
}

// round steps each agent that is ready, at most once. Nothing that the steps did is seen outside the
// host before they are in the record.
func (h *Host) round(ctx context.Context) error {
	h.wait.Over()
	began, stepped := time.Now(), 0
	for due := len(h.ready); stepped < due && h.running(); {
		if err := h.step(h.ready[stepped]); err != nil {
			return err
		}
		if stepped++; len(h.page.Bytes()) >= pageBytes || time.Since(began) >= roundTime {
			break
		}
	}
	h.ready = h.ready[:copy(h.ready, h.ready[stepped:])]
	if h.Journal != nil {
		if err := h.Journal.Append(ctx, h.page.Bytes()); err != nil {
			// A verdict that may not be in the record must not get out, and where the chain ends is unknown.
			h.status.Refuted, h.status.GaveUp, h.status.Head = false, "", wire.Head{}
			return fmt.Errorf("%w: %w", errRecording, err)
		}
		h.page.Reset()
	}
	h.account()
	return h.links.flush()
}

// account brings the status up to the steps in the record.
func (h *Host) account() {
	h.status.Tally, h.status.Balance = h.runner.Tally(), h.links.balance
	if standing := h.runner.Standing(); standing != (wire.Standing{}) {
		h.status.Standing = &standing
	}
	if h.Journal != nil {
		h.status.Head = h.Journal.Head()
	}
}

func (h *Host) step(id problem.AgentID) error {
	d := &h.desks[id]
	var batch []wire.Message
	var step *record.Step
	var err error
	switch {
	case !d.started:
		step, err = h.runner.Step(id, nil)
	case h.owesFinish(d):
		step, err = h.runner.Finish(id)
	default:
		batch = d.inbox
		step, err = h.runner.Step(id, batch)
	}
	if h.abandoned = errors.Is(err, agents.ErrAbandoned); h.abandoned {
		return nil // the steps before it are still stored and reported
	} else if err != nil && h.restored && !errors.Is(err, agents.ErrPanic) {
		// An answer to a step that the record has lost can come before any acknowledgement shows the loss.
		return fmt.Errorf("%w, or this agent has forgotten what it sent before its restart; %w", err, errLostSteps)
	} else if err != nil {
		return err
	}
	if h.Journal != nil {
		step.Heard = record.Checksum(0, batch)
		for i := 0; i < len(batch) && h.Deployed; i++ {
			step.Received = append(step.Received, batch[i].Data)
		}
		h.page.Add(step)
	}
	for _, m := range batch {
		h.backlog -= len(m.Data) + overhead
	}
	if len(batch) > 0 {
		d.inbox = d.inbox[:0]
	}
	err = h.apply(step, batch)
	clear(batch)
	if d.ready = false; d.resumes || len(d.inbox) > 0 || h.owesFinish(d) {
		h.schedule(id)
	}
	return err
}

// Restore repeats one of the host's own recorded steps. A host that has restarted is given them all,
// in order, before Serve.
func (h *Host) Restore(recorded *record.Step) error {
	h.restored = true
	var batch []wire.Message
	for _, take := range recorded.Consumed {
		if take.Count > len(recorded.Received)-len(batch) {
			return errors.New("a recorded step does not keep the messages that it consumed")
		}
		for _, data := range recorded.Received[len(batch):][:take.Count] {
			batch = append(batch, wire.Message{From: take.From, To: recorded.Agent, Data: data})
		}
	}
	step, err := h.runner.Repeat(recorded, batch)
	if err == nil && !step.Matches(recorded) {
		err = fmt.Errorf("agent %q does not repeat its recorded steps; run the same release as before", h.runner.Names()[step.Agent])
	}
	if err == nil {
		err = h.apply(step, batch)
	}
	if err == nil {
		err = h.links.restore(batch)
	}
	return err
}

// apply carries out what a step did, short of publishing.
func (h *Host) apply(step *record.Step, batch []wire.Message) error {
	d := &h.desks[step.Agent]
	d.started, d.resumes, d.finished = true, step.Outcome == record.Resumes, d.finished || step.Finishes
	h.status.Finishing = h.status.Finishing || step.Finishes // news only to a host that is being restored
	h.links.consume(batch)
	for _, m := range step.Sent {
		if h.Deployed {
			m.Clock = 0
		}
		if err := h.links.queue(m); err != nil {
			return err
		}
	}
	switch step.Outcome {
	case record.Refutes:
		h.status.Refuted = true
	case record.GivesUp:
		h.status.GaveUp = GaveUp(h.runner.Names(), step)
		if h.Deployed && !h.runner.Discreet(step) {
			h.withheld = h.status.GaveUp
			h.status.GaveUp = GaveUp(h.runner.Names(), &record.Step{Agent: step.Agent, Reason: "its own output says why"})
		}
	case record.Waits, record.Resumes:
	}
	return nil
}

func (h *Host) report() error {
	s := &h.status
	s.Idle, s.Stopped, s.Control = h.idle() && s.Failure == "", h.phase == wire.Stop, h.links.control
	if h.confirmed != s.Tally.Steps {
		s.Confirmation = nil
		if h.phase == wire.Confirm && s.Idle {
			values, confirmation := h.runner.Confirm()
			if full := wire.Objection(confirmation); confirmation.Detail != "" && h.Deployed {
				h.withheld = full
			} else if confirmation.Detail != "" {
				confirmation.Objection = full
			}
			h.values, s.Confirmation, h.confirmed = values, &confirmation, s.Tally.Steps
		}
	}
	if s.Idle || !h.running() {
		h.reported = s.Tally.Steps
	}
	told := *s
	if h.Deployed {
		told.Tally.Checks, told.Tally.NCCC = 0, 0
	}
	payload, err := told.Encode()
	if err != nil {
		return err
	}
	return h.conn.Send(h.statusSubject, payload)
}
