package deploy

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/monitor"
	"github.com/parley-csp/parley/tools/recorder"
)

// closeGrace is how long an interrupted coordinator tries to close the recording.
const closeGrace = 3 * time.Second

// CoordinatorOptions says how to run a deployment.
type CoordinatorOptions struct {
	Connection
	Algorithm string
	Settings  map[string]string
	Seed      uint64
	// Patience is how long a party may be silent, once the search has started, before the run ends
	// undecided. With 0 there is no limit.
	Patience time.Duration
	// Gap ends an optimisation once its plan is proved to be within this share of the best.
	Gap float64
	// Fair first minimises the highest total of one party's private costs.
	Fair bool
	// Fresh starts a new run even if the folder has an unfinished one.
	Fresh   bool
	Monitor *monitor.Monitor
	// Report is given the result before the folder forgets the run, so that a crash never loses it.
	Report func(record.Result) error
}

// A coordination is one call of Coordinate.
type coordination struct {
	CoordinatorOptions
	folder *folder
	public *problem.Problem
	key    ed25519.PrivateKey
	conn   *bus.Conn
	header *record.Header
}

// unfinished is the coordinator's state: the header of a run whose result has not been reported, and
// what that run adds to the public description's objective.
type unfinished struct {
	Format int    `json:"format"`
	Header []byte `json:"header"`
	Fair   bool   `json:"fair,omitempty"`
	Keep   bool   `json:"keep,omitempty"`
}

const runFile = "run.json"

// Coordinate runs the coordinator from its folder. It waits for every party, starts the search, and
// reports the verdict, with no values. If it was killed during a run, it takes that run up again.
// When ctx is done the run ends on the best plan so far, or else undecided. Parts that disagree give a [*problem.Error].
func Coordinate(ctx context.Context, dir string, options CoordinatorOptions) error {
	c, ctx := &coordination{CoordinatorOptions: options}, waiting.With(ctx, options.Monitor.Log)
	var err error
	if c.folder, err = openFolder(dir, coordinatorRole); err != nil {
		return err
	}
	unlock, err := c.folder.lock()
	if err != nil {
		return err
	}
	defer unlock()
	if err := c.prepare(); err != nil {
		return err
	}
	url, natsOptions, err := c.folder.connection(c.Connection)
	if err != nil {
		return err
	}
	if c.conn, err = connect(ctx, c.Monitor, url, natsOptions); ctx.Err() != nil {
		return c.Report(c.undecided(bus.Interruption(ctx) + " while waiting for the broker"))
	} else if err != nil {
		return err
	}
	defer c.conn.Close()
	result, closed, err := c.run(ctx)
	if err == nil {
		err = c.Report(result)
		closed = closed && err == nil
	}
	if closed {
		err = cmp.Or(err, os.Remove(c.folder.path(stateFolder, runFile)))
	}
	return why(c.conn, err)
}

func (c *coordination) prepare() (err error) {
	if c.key, err = readSignKey(c.folder.dir); err != nil {
		return err
	}
	described, _, err := formats.ReadFile(c.folder.path(publicFile), formats.Options{})
	if err != nil {
		return err
	}
	c.public = described.Public()
	if !slices.EqualFunc(c.public.Agents, c.folder.Parties, func(a problem.Agent, m member) bool { return a.Name == m.Name }) {
		return badInput(c.folder.path(publicFile), "its agents are not the parties that were issued keys", "issue the deployment again to change the parties")
	}
	var state unfinished
	path := c.folder.path(stateFolder, runFile)
	if err := readJSON(path, &state); errors.Is(err, fs.ErrNotExist) || c.Fresh {
		if c.public.Objective.Fair = c.Fair; c.Fair && c.public.Objective.Sense == problem.Satisfy {
			return badInput(c.folder.path(publicFile), "it states no objective, so the parties have no costs to be fair about", "state one here and in every part, or leave out --fair")
		}
		return c.newHeader(c.public)
	} else if err == nil && state.Format == folderFormat {
		if c.header, err = record.DecodeHeader(state.Header); err == nil && c.header.Deployment != nil && len(c.header.Deployment.Parties) == len(c.public.Agents) {
			c.public.Objective.Fair, c.public.Objective.Keep = state.Fair, state.Keep
			c.Monitor.Log.Info("taking up the unfinished run, with its own algorithm, seed and objective", "run", c.header.Run)
			return nil
		}
	}
	return badInput(path, "the state of the unfinished run cannot be read", "start a new run with --new")
}

// newHeader moves to a new run of a public problem, unless the algorithm cannot take it.
func (c *coordination) newHeader(public *problem.Problem) error {
	algorithm, err := registry.Find(cmp.Or(c.Algorithm, registry.Default))
	if err != nil {
		return badInput("", err.Error(), "")
	}
	settings, err := algorithm.Settings(c.Settings)
	if err = cmp.Or(err, registry.Fits(algorithm, public)); err != nil {
		return badInput("", err.Error(), "")
	}
	algorithm.Settle(settings, public)
	c.public = public
	c.header = &record.Header{
		Run: recorder.NewRunID(), Started: time.Now().UnixNano(), Parley: record.Release(), Problem: c.public.Name, Agents: len(c.public.Agents),
		Algorithm: algorithm.Name, Revision: algorithm.Revision, Options: settings, Seed: c.Seed, Bus: "nats", Kinds: algorithm.Describe(),
	}
	return nil
}

// keep moves to a new run that counts moves. It reports false if this one does, or the algorithm cannot.
func (c *coordination) keep() bool {
	return !c.public.Objective.Keep && c.newHeader(c.public.Keeping(nil)) == nil
}

// confine moves to a new run whose messages name only the interface. It reports false if the algorithm
// has no settings for that, or the user chose others.
func (c *coordination) confine() bool {
	algorithm, err := registry.Find(c.header.Algorithm)
	if err != nil || algorithm.Confined == nil || algorithm.Confines(c.header.Options) {
		return false
	}
	for _, option := range algorithm.Options {
		if given, set := c.Settings[option.Name]; set && given != option.Default && algorithm.Confined[option.Name] != "" {
			return false
		}
	}
	maps.Copy(c.header.Options, algorithm.Confined)
	c.header.Run = recorder.NewRunID()
	return true
}

func (c *coordination) undecided(reason string) record.Result {
	h := c.header
	result := record.Result{Status: record.Undecided, Reason: reason, Algorithm: h.Algorithm, Run: h.Run, Seed: h.Seed, Agents: h.Agents}
	result.Appraise(c.public.Objective, wire.Standing{})
	return result
}

// run reports too whether the recording is closed, so that the run cannot be taken up again.
func (c *coordination) run(ctx context.Context) (result record.Result, closed bool, err error) {
	l, err := openLobby(ctx, c)
	if err != nil {
		return result, false, err
	}
	defer l.inbox.Close()
	if c.header.Deployment == nil {
		if reason, err := l.gather(ctx); err != nil || reason != "" {
			return c.undecided(reason), false, err
		}
		encoded, err := c.header.Encode()
		if err == nil {
			err = writeJSON(c.folder.path(stateFolder, runFile), unfinished{folderFormat, encoded, c.public.Objective.Fair, c.public.Objective.Keep}, 0o600)
		}
		if err != nil {
			return result, false, err
		}
	}
	c.Monitor.Set(monitor.PartiesAwaited, 0)
	c.Monitor.Log.Info("opening the recording", "run", c.header.Run, "replicas", c.folder.Replicas)
	r, err := recorder.Share(ctx, c.conn, c.header, c.public, c.key, c.folder.Replicas)
	switch {
	case ctx.Err() != nil:
		return c.undecided(bus.Interruption(ctx) + " while waiting for JetStream"), false, nil
	case errors.Is(err, recorder.ErrSealed):
		result, err = c.earlierResult(ctx)
		return result, err == nil, err
	case errors.Is(err, bus.ErrFenced):
		return result, false, badInput(c.folder.path(publicFile), "it has changed since the unfinished run began", "restore it, or start a new run with --new")
	case err != nil:
		return result, false, err
	}
	// Parties must find the run for as long as it lasts, an interrupt's last moments included.
	serving, stop := context.WithCancel(context.WithoutCancel(ctx))
	done := make(chan struct{})
	go func() {
		defer close(done)
		l.admit(serving, r.Opening())
	}()
	defer func() {
		stop()
		<-done
	}()
	return c.search(ctx, r)
}

// earlierResult finds out how a run ended while this coordinator was down.
func (c *coordination) earlierResult(ctx context.Context) (record.Result, error) {
	closing, err := recorder.LastWord(ctx, c.conn, c.header.Run)
	switch {
	case err != nil:
		return record.Result{}, cmp.Or(context.Cause(ctx), err)
	case closing == nil:
		return c.undecided("the recorder took the run for dead and sealed it; start the roles again for a new run"), nil
	}
	if closing, err = c.header.Reveal(closing); err != nil {
		return record.Result{}, fmt.Errorf("reading the end of run %s: %w", c.header.Run, err)
	}
	return closing.Result, nil
}

func (c *coordination) search(ctx context.Context, r *recorder.Recorder) (record.Result, bool, error) {
	log, names := c.Monitor.Log.With("run", c.header.Run), c.public.Directory().Agents
	log.Info("searching", "algorithm", c.header.Algorithm, "parties", len(names))
	board, finish := &scoreboard{monitor: c.Monitor, log: log, objective: c.public.Objective, parties: len(names)}, ctx.Done()
	// A party that is away when time runs out has as long to come back as at any other time, or the plan would be lost.
	ctx, end := bus.Overtime(ctx, c.Patience, func() bool {
		planned := board.planned.Load()
		if planned {
			log.Info("asking the parties to agree on their best plan")
		}
		return planned
	})
	defer end()
	var awaited absentees
	verdict, failure := bus.Coordinate(ctx, c.conn, bus.Coordination{
		Run: c.header.Run, Agents: len(names), Hosts: names, Patience: c.Patience, Standing: board.set, Finish: finish, Gap: c.Gap, Objective: c.public.Objective,
		Progress: func(stats record.Stats, silent []string) {
			c.Monitor.Set(monitor.MessagesSent, stats.Messages)
			c.Monitor.Set(monitor.Steps, stats.Steps)
			c.await(ctx, &awaited, silent, "parties that have gone silent")
			board.tell()
		},
	})
	verdict.Hold(c.public.Objective, len(names))
	closing := &record.Closing{Result: c.undecided(verdict.Reason)}
	if failure == nil { // otherwise a party that failed may start again and write more
		closing.Heads = verdict.Heads
	}
	sealed := map[problem.AgentID]bool{}
	for _, head := range closing.Heads {
		sealed[head.Host] = true
	}
	for id := range problem.AgentID(len(names)) {
		if !sealed[id] {
			closing.Absent = append(closing.Absent, id)
		}
	}
	result := &closing.Result
	result.Status, result.Stats, result.Recorded = verdict.Status, verdict.Stats, true
	result.WithholdChecks()
	result.Appraise(c.public.Objective, verdict.Standing)
	result.Stats.Seconds = time.Since(c.header.Time()).Round(time.Microsecond).Seconds()
	if ctx.Err() != nil && verdict.Status == record.Undecided && len(verdict.Absent) > 0 {
		result.Reason += " while waiting for " + bus.Quote(verdict.Absent)
	}

	// A verdict waits out an outage, but a run that is being given up does not.
	patient := ctx
	if verdict.Status == record.Undecided {
		var giveUp context.CancelFunc
		patient, giveUp = context.WithCancel(ctx)
		giveUp()
	}
	closingCtx, cancel := bus.Linger(patient, closeGrace)
	defer cancel()
	if err := r.Close(closingCtx, closing, nil); err != nil && verdict.Status == record.Undecided && closingCtx.Err() != nil {
		log.Warn("could not close the recording; starting the coordinator again takes the run up", "error", err)
		return *result, false, failure
	} else if err != nil {
		return *result, false, cmp.Or(failure, err)
	}
	log.With("status", result.Status, "messages", result.Stats.Messages).Info("closed the run", amounts(*result)...)
	return *result, true, failure
}

// absentees are the parties that the coordinator is waiting for.
type absentees struct {
	names []string
	wait  waiting.Wait
}

// await logs whom the coordinator is waiting for, whenever that changes and for as long as it lasts.
func (c *coordination) await(ctx context.Context, last *absentees, now []string, what string) {
	c.Monitor.Set(monitor.PartiesAwaited, int64(len(now)))
	switch {
	case len(now) == 0:
		*last = absentees{}
	case slices.Equal(last.names, now):
		last.wait.For(ctx, what, nil, "run", c.header.Run, "parties", now)
	default:
		*last = absentees{names: now}
		c.Monitor.Log.Info("waiting for "+what, "run", c.header.Run, "parties", now)
	}
}
