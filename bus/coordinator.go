package bus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// stopGrace is how long a run that is given up waits for its hosts to report their last steps.
const stopGrace = 600 * time.Millisecond

// Coordination describes a run to [Coordinate].
type Coordination struct {
	Run    string
	Agents int
	Hosts  []string // each named after its first agent
	// Patience is how long a host may stay silent before the run is given up. With 0 there is no limit.
	Patience time.Duration
	// Progress, when set, is called many times a second from Coordinate's goroutine, with the hosts
	// that have been silent for a second or more.
	Progress func(stats record.Stats, silent []string)
	// Working, when set, reports that the first host is inside a step, which excuses its silence.
	Working func() bool

	// Standing, when set, is called from Coordinate's goroutine whenever that of an optimisation changes.
	Standing func(wire.Standing)
	// Once the agents have a plan, they are told to finish when Finish is closed or their cost is proved to be
	// within Gap. [Overtime] gives them the time for that.
	Finish    <-chan struct{}
	Gap       float64
	Objective problem.Objective // whose limit a plan must meet for the gap to count
}

// Coordinate starts a run once every host answers, waits for its end, and stops the hosts. The run ends
// undecided when ctx is done or a host stays silent. With an error the verdict is undecided too. It keeps
// no state that the hosts cannot give back, so after a crash it can simply be called again.
//
// Termination is found by counting. When the latest reports say that every host is idle, and that each
// link has had as many messages consumed as sent, a new wave asks again. If no host has taken a step
// between its two answers, then at the moment of asking all were idle with those counts, so nothing was
// in flight and nothing can ever happen again.
func Coordinate(ctx context.Context, conn *Conn, config Coordination) (Verdict, error) {
	c := &coordinator{Coordination: config, conn: conn, subjects: wire.Subjects(config.Run), bySubject: map[string]*peer{}}
	c.command.Wave, c.moved = uint64(time.Now().UnixMicro()), time.Now()
	for _, name := range config.Hosts {
		p := &peer{name: name, heard: time.Now()}
		c.peers = append(c.peers, p)
		c.bySubject[c.subjects.Status(wire.Token(name))] = p
	}
	var err error
	if c.inbox, err = conn.Listen(ctx, c.subjects.Status("*")); err == nil {
		defer c.inbox.Close()
		err = c.run(ctx)
	}
	if err = cmp.Or(c.failure, err); err != nil {
		c.verdict.Status, c.verdict.Reason = record.Undecided, err.Error()
	}
	c.verdict.Stats, c.verdict.Standing = c.stats(), c.standing()
	for _, p := range c.peers {
		switch {
		case !c.stopped(p):
			c.verdict.Absent = append(c.verdict.Absent, p.name)
		case len(p.status.Head.Hash) > 0:
			c.verdict.Heads = append(c.verdict.Heads, p.status.Head)
		}
	}
	return c.verdict, err
}

type coordinator struct {
	Coordination
	conn      *Conn
	subjects  wire.Subjects
	inbox     *Inbox
	peers     []*peer
	bySubject map[string]*peer

	command wire.Command
	control int64
	moved   time.Time        // when some host last had work or messages outstanding
	grace   <-chan time.Time // set once the run is given up
	enough  bool             // the agents are to finish as soon as they have a plan
	verdict Verdict
	failure error
	lost    time.Time // when the broker went out of reach; zero while it is there
}

// A peer is what the coordinator knows of one host.
type peer struct {
	name     string
	status   wire.Status
	answered bool
	heard    time.Time
	steps    int64 // at the start of the confirming wave
}

func (c *coordinator) run(ctx context.Context) error {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	interrupt := ctx.Done()
	err := c.ask(wire.Gather)
	for err == nil && !c.all(c.stopped) {
		select {
		case <-interrupt:
			interrupt, err = nil, c.giveUp(Interruption(ctx))
		case <-c.Finish:
			c.Finish, c.enough = nil, true
		case <-c.grace:
			return nil
		case <-c.conn.Broken():
			return c.conn.Err()
		case <-ticker.C:
			c.read() // so that this goroutine's own delay is never taken for a host's silence
			err = c.tick()
		case <-c.inbox.Ready():
			c.read()
		}
		if err == nil {
			err = c.advance()
		}
	}
	return err
}

// stopped reports that a host will take no more steps, so that its last report is final.
func (c *coordinator) stopped(p *peer) bool {
	// Every host of a solved run has confirmed that it has nothing left to do.
	return c.verdict.Status == record.Solved || p.status.Failure != "" ||
		c.command.Phase == wire.Stop && p.status.Stopped && p.status.Wave == c.command.Wave
}

func (c *coordinator) read() {
	for subject, payload := range c.inbox.Take(func(subject string) bool { return c.bySubject[subject] != nil }) {
		p := c.bySubject[subject]
		// An old report can overtake a newer one after a reconnect, or come from a process that was replaced.
		if status, err := wire.DecodeStatus(payload); err == nil && status.Tally.Steps >= p.status.Tally.Steps {
			if !status.Idle || status.Tally.Steps > p.status.Tally.Steps || !p.answered {
				c.moved = time.Now()
			}
			p.status, p.answered, p.heard = status, true, time.Now()
			c.control++
		}
	}
}

func (c *coordinator) silent(limit time.Duration) (names []string) {
	for _, p := range c.peers {
		if !c.stopped(p) && time.Since(p.heard) > limit {
			names = append(names, p.name)
		}
	}
	return names
}

// watchBroker reports whether the broker is there. An outage that has ended is not held against the hosts.
func (c *coordinator) watchBroker() (connected bool) {
	switch connected = c.conn.IsConnected(); {
	case !connected && c.lost.IsZero():
		c.lost = time.Now()
	case connected && !c.lost.IsZero():
		for _, p := range c.peers {
			if p.heard.Before(c.lost) {
				p.heard = p.heard.Add(time.Since(c.lost))
			}
		}
		c.lost, c.moved = time.Time{}, time.Now()
	}
	return connected
}

func (c *coordinator) tick() error {
	if c.Progress != nil {
		c.Progress(c.stats(), c.silent(time.Second))
	}
	connected := c.watchBroker()
	if connected && c.Working != nil && c.Working() {
		c.peers[0].heard, c.moved = time.Now(), time.Now()
	}
	if c.Patience == 0 || c.grace != nil {
		return c.repeat()
	}
	if silent := c.silent(c.Patience); len(silent) > 0 && !connected {
		return c.giveUp(fmt.Sprintf("the broker was out of reach for %v", c.Patience))
	} else if len(silent) > 0 {
		return c.giveUp(fmt.Sprintf("no word from %s for %v", Quote(silent), c.Patience))
	}
	if time.Since(c.moved) > 2*c.Patience && c.command.Phase == wire.Search {
		c.failure = fmt.Errorf("every host is idle, but their counts of messages disagree; %w", errLostSteps)
		return c.giveUp("")
	}
	return c.repeat()
}

// Quote lists names for a sentence.
func Quote(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return strings.Join(quoted, ", ")
}

// advance moves to the next phase if the reports allow it.
func (c *coordinator) advance() error {
	for _, p := range c.peers {
		var err error
		switch s := &p.status; {
		case s.Failure != "":
			c.failure = cmp.Or(c.failure, errors.New(s.Failure))
			err = c.giveUp("")
		case s.Refuted:
			err = c.end(record.Unsatisfiable, "")
			c.verdict.Status, c.verdict.Reason = record.Unsatisfiable, "" // a proof that came with the last steps still counts
		case s.GaveUp != "":
			err = c.end(record.Undecided, s.GaveUp)
		}
		if err == nil && p.status.Wave > c.command.Wave { // an earlier coordinator had a faster clock
			c.command.Wave = p.status.Wave
			err = c.ask(c.command.Phase)
		}
		if err != nil {
			return err
		}
	}
	if err := c.finishIfDue(); err != nil {
		return err
	}
	switch c.command.Phase {
	case wire.Gather:
		if c.all(func(p *peer) bool { return p.answered }) {
			return c.ask(wire.Search)
		}
	case wire.Search:
		return c.confirmIfQuiet()
	case wire.Confirm:
		return c.judgeWave()
	case wire.Stop:
	}
	return nil
}

func (c *coordinator) finishIfDue() error {
	now := c.standing()
	if now != c.verdict.Standing && c.Standing != nil {
		c.Standing(now)
	}
	c.verdict.Standing = now
	due := c.enough && now.HasPlan(c.Agents) || now.Suffices(c.Objective, c.Gap, c.Agents)
	// An earlier coordinator may have reached only some hosts, whose agents now wait for the others to finish.
	due = due || slices.ContainsFunc(c.peers, func(p *peer) bool { return p.status.Finishing })
	if !due || c.command.Finish || c.command.Phase == wire.Gather || c.command.Phase == wire.Stop {
		return nil
	}
	c.command.Finish = true
	return c.ask(wire.Search)
}

func (c *coordinator) standing() (total wire.Standing) {
	for _, p := range c.peers {
		if p.status.Standing != nil {
			total = total.Plus(*p.status.Standing)
		}
	}
	return total
}

func (c *coordinator) quiet() bool {
	var balance uint64
	for _, p := range c.peers {
		balance += p.status.Balance
	}
	total := c.tally()
	return total.Sent == total.Consumed && balance == 0 && c.all(func(p *peer) bool { return p.status.Idle })
}

func (c *coordinator) confirmIfQuiet() error {
	if !c.quiet() {
		return nil
	}
	for _, p := range c.peers {
		p.steps = p.status.Tally.Steps
	}
	return c.ask(wire.Confirm)
}

func (c *coordinator) judgeWave() error {
	if !c.all(func(p *peer) bool { return p.status.Tally.Steps == p.steps }) {
		return cmp.Or(c.ask(wire.Search), c.confirmIfQuiet())
	}
	if !c.quiet() || !c.all(func(p *peer) bool { return p.status.Wave == c.command.Wave && p.status.Confirmation != nil }) {
		return nil
	}
	var confirmations []wire.Confirmation
	for _, p := range c.peers {
		confirmations = append(confirmations, *p.status.Confirmation)
	}
	return c.end(Quiet(confirmations...))
}

// end settles the verdict, unless there is one already, and stops the hosts.
func (c *coordinator) end(status record.Status, reason string) error {
	if c.command.Phase == wire.Stop {
		return nil
	}
	c.verdict.Status, c.verdict.Reason = status, reason
	return c.ask(wire.Stop)
}

// giveUp is like end for an undecided run, and does not wait long for hosts that do not answer.
func (c *coordinator) giveUp(reason string) error {
	if c.grace == nil {
		c.grace = time.After(stopGrace)
	}
	return c.end(record.Undecided, reason)
}

func (c *coordinator) ask(phase wire.Phase) error {
	c.command = wire.Command{Phase: phase, Wave: c.command.Wave + 1, Finish: c.command.Finish}
	return c.repeat()
}

func (c *coordinator) repeat() error {
	payload, err := c.command.Encode()
	if err != nil {
		return err
	}
	c.control++
	return c.conn.Send(c.subjects.Command(), payload)
}

func (c *coordinator) all(holds func(*peer) bool) bool {
	return !slices.ContainsFunc(c.peers, func(p *peer) bool { return !holds(p) })
}

func (c *coordinator) tally() (total wire.Tally) {
	for _, p := range c.peers {
		total = total.Plus(p.status.Tally)
	}
	return total
}

func (c *coordinator) stats() record.Stats {
	stats := record.Measure(c.tally(), c.Agents)
	stats.Control = c.control
	for _, p := range c.peers {
		stats.Control += p.status.Control
	}
	return stats
}
