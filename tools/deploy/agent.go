package deploy

import (
	"bytes"
	"cmp"
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/internal/atomicfile"
	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/monitor"
	"github.com/parley-csp/parley/tools/recorder"
)

// currentFile names the run that a party has been admitted to and has not yet reported on.
const currentFile = "current"

// AgentOptions says how to run a party's agent.
type AgentOptions struct {
	Connection
	Monitor *monitor.Monitor
	// Keep, unless it is nil, is an earlier plan from which the party's variables are to move as little as possible.
	Keep problem.Assignment
	// Check, unless it is nil, is given the problem as the party knows it before the agent connects. An error stops it.
	Check func(*problem.Problem) error
	// Report is given the result, with the party's own values only, and the problem as the party knows
	// it. It is called before the folder forgets the run, so that a crash never loses the answer.
	Report func(record.Result, *problem.Problem) error
}

// A party is one call of Agent.
type party struct {
	AgentOptions
	folder *folder
	key    ed25519.PrivateKey
	source []byte
	own    *problem.Problem
	// earlier is the plan as it was given. Keep is cut down to the party's own variables.
	earlier problem.Assignment
	conn    *bus.Conn

	seat    *seat // nil until invited
	resumed bool  // the seat is from before a restart, and its run has not been seen open since
	stint   *stint
	wait    waiting.Wait
	puzzled bool // it has said that it cannot read an invitation
}

// A stint is the goroutine that hosts the agent in one run.
type stint struct {
	cancel context.CancelFunc
	done   chan struct{}
	err    error

	runner  *agents.Runner
	host    *bus.Host
	journal deferred
}

// Agent runs a party's agent from its folder, through one run. If it was stopped during a run, it
// rebuilds its state from its recorded steps and carries on. When ctx is done it reports undecided, and
// the run waits for it to come back.
func Agent(ctx context.Context, dir string, options AgentOptions) error {
	p, ctx := &party{AgentOptions: options}, waiting.With(ctx, options.Monitor.Log)
	var err error
	if p.folder, err = openFolder(dir, agentRole); err != nil {
		return err
	}
	unlock, err := p.folder.lock()
	if err != nil {
		return err
	}
	defer unlock()
	if err = p.prepare(); err == nil && p.Check != nil {
		err = p.Check(p.own)
	}
	if err != nil {
		return err
	}
	url, natsOptions, err := p.folder.connection(p.Connection)
	if err != nil {
		return err
	}
	if p.conn, err = connect(ctx, p.Monitor, url, natsOptions); err == nil {
		defer p.conn.Close()
		defer p.leave()
		err = why(p.conn, p.attend(ctx))
	}
	if ctx.Err() != nil && errors.Is(err, context.Cause(ctx)) {
		return p.Report(p.undecided(bus.Interruption(ctx)+"; starting this agent again lets it carry on"), p.own)
	}
	return err
}

func (p *party) prepare() (err error) {
	if p.key, err = readSignKey(p.folder.dir); err != nil {
		return err
	}
	path := p.folder.path(partFile)
	if p.source, err = os.ReadFile(path); err != nil {
		return badInput(path, "the party's part cannot be read", "copy it from the folder that the operator issued")
	}
	var warnings []problem.Error
	if p.own, warnings, err = parsePart(p.source, path); err != nil {
		return err
	}
	if err := misplaced(p.own, p.folder.Name, path); err != nil {
		return err
	}
	if p.earlier = p.Keep; p.Keep != nil {
		var shares bool
		if p.Keep, shares = ownShare(p.own, p.folder.Name, p.Keep); len(p.Keep) == 0 && !shares {
			return badInput("", fmt.Sprintf("the plan to keep has none of the variables of %q", p.folder.Name), "give --keep an earlier result of this party's")
		} else if shares {
			p.Monitor.Log.Info("a shared variable is kept by the first party that it is between, so that party needs --keep too")
		}
	}
	for _, warning := range warnings {
		// The cause may quote a private constraint, and logs travel further than the file does.
		p.Monitor.Log.Warn("the part has something doubtful, which `parley check` explains", "file", path, "line", warning.Line)
	}
	if run, err := os.ReadFile(p.folder.path(stateFolder, currentFile)); err == nil {
		if p.seat, err = p.folder.readSeat(string(run)); err != nil {
			return err
		}
		p.seat.pledge(p.key)
		p.resumed = true
		if p.Keep != nil && !maps.Equal(p.Keep, p.seat.Kept) {
			p.Monitor.Log.Warn("the unfinished run goes on as the party joined it, so the plan to keep counts only in a new one", "run", p.seat.Invitation.Run)
		}
	}
	return nil
}

func (p *party) undecided(reason string) record.Result {
	result := record.Result{Status: record.Undecided, Reason: reason}
	if p.seat != nil {
		i := &p.seat.Invitation
		result.Algorithm, result.Run, result.Seed, result.Agents, result.Recorded = i.Algorithm, i.Run, i.Seed, len(i.Names), i.Opening != nil
	}
	return result
}

// errReported ends attend once the result has been reported.
var errReported = errors.New("reported")

func (p *party) attend(ctx context.Context) error {
	me := wire.Token(p.folder.Name)
	inbox, err := p.conn.Listen(ctx, wire.Lobby.Invite(me))
	if err != nil {
		return err
	}
	defer inbox.Close()
	p.Monitor.Log.Info("waiting for the coordinator", "party", p.folder.Name)
	ticker := time.NewTicker(knockEvery)
	defer ticker.Stop()
	for err = p.poll(ctx); err == nil; {
		var ended <-chan struct{}
		if p.stint != nil {
			ended = p.stint.done
		}
		select {
		case <-ctx.Done():
			err = context.Cause(ctx)
		case <-p.conn.Broken():
			err = p.conn.Err()
		case <-ticker.C:
			err = p.poll(ctx)
		case <-ended:
			err = p.ended(ctx)
		case <-inbox.Ready():
			for _, payload := range inbox.Take(func(subject string) bool { return subject == wire.Lobby.Invite(me) }) {
				if invitation, bad := wire.DecodeInvitation(payload); bad == nil && err == nil {
					err = p.invited(ctx, invitation)
				} else if bad != nil && !p.puzzled {
					p.puzzled = true
					p.Monitor.Log.Error("cannot read an invitation; run the same release everywhere", "error", bad)
				}
			}
		}
	}
	if errors.Is(err, errReported) {
		return nil
	}
	return err
}

func (p *party) admitted() bool { return p.seat != nil && p.seat.Invitation.Opening != nil }

func (p *party) knock() error {
	var knock wire.Knock
	if p.seat != nil {
		knock = p.seat.knock
		knock.Admitted = p.admitted()
	}
	knock.Format, knock.Reads = record.SaltedFormat, record.LatestFormat
	payload, err := knock.Encode()
	if err != nil {
		return err
	}
	return p.conn.Send(wire.Lobby.Knock(wire.Token(p.folder.Name)), payload)
}

// poll knocks, and looks in the record for the end of the run, which needs no coordinator.
func (p *party) poll(ctx context.Context) error {
	switch {
	case p.seat == nil:
		p.wait.For(ctx, "the coordinator to begin a run", nil)
	case !p.admitted():
		p.wait.For(ctx, "the coordinator to gather the parties and open the recording", nil, "run", p.seat.Invitation.Run)
	default:
		closing, err := recorder.Closing(ctx, p.conn, p.seat.Invitation.Run)
		if err != nil {
			p.wait.For(ctx, "JetStream to say whether the run has ended", err, "run", p.seat.Invitation.Run)
		} else {
			p.wait.Over()
		}
		switch {
		case closing != nil && p.resumed && closing.Result.Status == record.Undecided:
			p.Monitor.Log.Info("the last run ended undecided meanwhile; waiting for a new one", "run", p.seat.Invitation.Run)
			p.seat = nil
			return p.forget()
		case closing != nil:
			return p.conclude(ctx, closing)
		case err == nil && p.stint == nil:
			p.resumed = false
			if err := p.start(ctx); err != nil {
				return err
			}
		}
	}
	return p.knock()
}

func (p *party) invited(ctx context.Context, invitation wire.Invitation) error {
	current := p.seat != nil && p.seat.Invitation.Run == invitation.Run
	switch {
	case !current && invitation.Part != nil && invitation.CalledOff == "":
		if invitation.Names[invitation.Part.Agent] != p.folder.Name || p.stint != nil && invitation.Started < p.seat.Invitation.Started {
			return nil
		}
		p.leave()
		p.wait.Over()
		invitation.Opening = nil
		p.seat, p.resumed = newSeat(invitation, p.source, p.own, p.Keep, p.key), false
		p.Monitor.Log.Info("invited", "run", invitation.Run, "algorithm", invitation.Algorithm)
		if invitation.Format < record.SaltedFormat {
			p.Monitor.Log.Warn("the run was begun by a release that shows every party its counts of messages; have the coordinator upgrade", "run", invitation.Run)
		}
		for _, fault := range p.seat.faults {
			if !p.seat.knock.Confine && !p.seat.knock.Keep { // another invitation may mend these, and the first names a hidden variable
				p.Monitor.Log.Error("cannot join", "run", invitation.Run, "cause", fault)
			}
		}
		return cmp.Or(p.forget(), p.knock())
	case !current || p.admitted(): // only its closing ends a run that has begun
	case (invitation.CalledOff != "" || invitation.Opening != nil) && len(p.seat.faults) > 0:
		return badInput(p.folder.path(partFile), "the party cannot join the run:\n  "+strings.Join(p.seat.faults, "\n  ")+"\nmake it agree with the public description", "or have the operator change that")
	case invitation.CalledOff != "":
		return cmp.Or(p.Report(p.undecided(invitation.CalledOff), p.own), errReported)
	case invitation.Opening != nil && !bytes.Equal(invitation.Commitment, p.seat.knock.Commitment):
		return badInput(p.folder.path(partFile), "this is not the part with which the party joined run "+invitation.Run, "restore the file and its keys, or wait for the next run")
	case invitation.Opening != nil:
		p.seat.Invitation.Opening = invitation.Opening
		err := p.save()
		if err == nil {
			err = atomicfile.WriteFile(p.folder.path(stateFolder, currentFile), []byte(invitation.Run), 0o600)
		}
		if err != nil {
			return fmt.Errorf("saving the party's state: %w", err)
		}
		return p.start(ctx)
	}
	return nil
}

func (p *party) save() error {
	return writeJSON(p.folder.seatFile(p.seat.Invitation.Run), p.seat, 0o600)
}

func (p *party) forget() error {
	if err := os.Remove(p.folder.path(stateFolder, currentFile)); !os.IsNotExist(err) {
		return err
	}
	return nil
}

// deferred is a journal that is filled in once the host has been restored from it.
type deferred struct{ bus.Journal }

func (p *party) newHost(journal bus.Journal) (*agents.Runner, *bus.Host, error) {
	config, err := p.seat.config()
	if err != nil {
		return nil, nil, err
	}
	runner := agents.NewRunner(config, []*problem.Part{p.seat.part})
	return runner, bus.NewHost(p.conn, runner, bus.Hosting{Run: p.seat.Invitation.Run, Journal: journal, Deployed: true, Progress: func(t wire.Tally) {
		p.Monitor.Set(monitor.MessagesSent, t.Sent)
		p.Monitor.Set(monitor.MessagesConsumed, t.Consumed)
		p.Monitor.Set(monitor.Steps, t.Steps)
	}}), nil
}

func (p *party) start(ctx context.Context) error {
	s, invitation := &stint{done: make(chan struct{})}, p.seat.Invitation
	runner, host, err := p.newHost(&s.journal)
	if err != nil {
		return err
	}
	ctx, s.cancel = context.WithCancel(ctx)
	s.runner, s.host, p.stint = runner, host, s
	go func() {
		defer close(s.done)
		if s.journal.Journal, s.err = recorder.TakeOver(ctx, p.conn, &invitation, p.key, host.Restore); s.err == nil {
			p.Monitor.Log.Info("running", "run", invitation.Run, "restored_steps", runner.Tally().Steps)
			s.err = host.Serve(ctx)
		}
	}()
	return nil
}

func (p *party) leave() {
	if p.stint != nil {
		p.stint.cancel()
		<-p.stint.done
		p.stint = nil
	}
}

// ended deals with a host that has stopped by itself.
func (p *party) ended(ctx context.Context) error {
	err := p.stint.err
	p.leave()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	switch {
	case errors.Is(err, bus.ErrFenced):
		return fmt.Errorf("another copy of agent %q has taken over run %s, so this one stops: %w", p.folder.Name, p.seat.Invitation.Run, err)
	case errors.Is(err, recorder.ErrSealed):
		if closing, err := recorder.LastWord(ctx, p.conn, p.seat.Invitation.Run); err != nil {
			return cmp.Or(context.Cause(ctx), err)
		} else if closing != nil {
			return p.conclude(ctx, closing)
		}
		p.Monitor.Log.Info("the last run was taken for dead and sealed; waiting for a new one", "run", p.seat.Invitation.Run)
		p.seat = nil
		return p.forget()
	}
	_ = p.conn.FlushTimeout(time.Second) // so that the coordinator hears of the failure, if it can
	return err
}

// recall returns the party's agent as it stood at the end of the steps that a closing seals.
func (p *party) recall(ctx context.Context, last *stint, closing *record.Closing) (*agents.Runner, error) {
	i := slices.IndexFunc(closing.Heads, func(head wire.Head) bool { return head.Host == p.seat.part.Agent })
	if i < 0 {
		return nil, fmt.Errorf("the run was closed as %s without this party's steps", closing.Result.Status)
	}
	if last != nil && last.err == nil && bytes.Equal(last.journal.Head().Hash, closing.Heads[i].Hash) {
		return last.runner, nil
	}
	runner, host, err := p.newHost(nil)
	if err != nil {
		return nil, err
	}
	return runner, recorder.Recall(ctx, p.conn, &p.seat.Invitation, closing.Heads[i], host.Restore)
}

// answer gives the result and the seat the party's own values and those that its file shares, unless it cannot
// accept them.
func (s *seat) answer(runner *agents.Runner, own *problem.Problem, result *record.Result) error {
	values, confirmation := runner.Confirm()
	if confirmation.Objection != "" {
		return fmt.Errorf("the run was closed as solved, but %s", wire.Objection(confirmation))
	}
	shared := map[string]bool{}
	for _, x := range own.Variables {
		shared[x.Name] = slices.ContainsFunc(x.Sharers, func(a problem.AgentID) bool { return own.Agents[a].Name == s.Invitation.Names[s.part.Agent] })
	}
	result.Assignment, s.Answer = problem.Assignment{}, problem.Assignment{}
	for _, l := range values {
		x := s.part.Variables[l.Var.Index]
		if s.Answer[x.Name] = x.Domain.Shown(l.Value); !x.Copy || shared[x.Name] {
			result.Assignment[x.Name] = s.Answer[x.Name]
		}
	}
	appraise(result, s.part, values)
	return nil
}

// conclude reports a closed run. The values and the counts come from the party's own steps.
func (p *party) conclude(ctx context.Context, closing *record.Closing) error {
	last := p.stint
	p.leave()
	result := closing.Result
	runner, err := p.recall(ctx, last, closing)
	switch passing := cmp.Or(context.Cause(ctx), p.conn.Err()); {
	case err != nil && passing != nil:
		return passing
	case err != nil && result.Status == record.Solved:
		return errors.Join(err, p.forget()) // or the party could never join another run
	case err != nil && last != nil:
		runner = last.runner // only its counts are needed
	case result.Status == record.Solved:
		if err := p.seat.answer(runner, p.own, &result); err != nil {
			return err
		}
		if p.earlier != nil {
			result.NoteMoves(p.own.Keeping(p.earlier)) // with the shared variables that others keep
		}
	}
	if runner != nil {
		result.Stats, result.OwnCounts = record.Measure(runner.Tally(), result.Agents), true
		result.Stats.Seconds = closing.Result.Stats.Seconds
	}
	if last != nil && last.host.Withheld() != "" && result.Status == record.Undecided {
		result.Reason += " (not told to the others: " + last.host.Withheld() + ")"
	}
	if result.Status == record.Unsatisfiable {
		result.Explanation = p.explain(ctx, closing)
	}
	p.Monitor.Log.With("run", result.Run, "status", result.Status).Info("the run is closed", amounts(result)...)
	if err := cmp.Or(p.save(), p.Report(result, p.own)); err != nil {
		return err
	}
	return cmp.Or(p.forget(), errReported)
}
