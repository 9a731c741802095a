package agents

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime/debug"
	"sync/atomic"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// Config is what all agents of a run have in common.
type Config struct {
	Algorithm *Algorithm
	Settings  Settings
	Seed      uint64
	Names     []string // of every agent in the run, by number
	// RequireConsent makes a policy that does not say whether its part may be shipped refuse that, as
	// in a deployment.
	RequireConsent bool
}

// A Runner steps some or all of a run's agents: it decodes and checks what they receive, encodes what
// they send, and counts. Only bytes pass between agents. It is not safe for concurrent use, but for
// [Runner.Stepping] and [Runner.Abandon].
type Runner struct {
	config  Config
	seats   []*seat // by agent; nil for one that runs elsewhere
	hosted  []problem.AgentID
	decoder *wire.Decoder
	batch   []Message
	out     Outbox
	tally   wire.Tally
	censor  *censor // nil when no policy limits anything

	standing wire.Standing // the sum of the seats'

	stepping, abandoned atomic.Bool
}

// A seat holds one agent and its counters.
type seat struct {
	part   *problem.Part
	agent  Agent // nil until the first step
	clock  int64
	heard  senders
	counts record.AgentStats

	standing wire.Standing
}

// NewRunner returns a runner of the agents whose parts are given.
func NewRunner(config Config, parts []*problem.Part) *Runner {
	n := len(config.Names)
	r := &Runner{config: config, seats: make([]*seat, n), decoder: wire.NewDecoder(n, parts...), out: Outbox{encoder: wire.NewEncoder(), agents: n}}
	for _, kind := range config.Algorithm.Kinds {
		r.out.types = append(r.out.types, reflect.TypeOf(kind.New()))
	}
	for _, part := range parts {
		r.seats[part.Agent] = &seat{part: part}
		r.hosted = append(r.hosted, part.Agent)
	}
	r.censor = newCensor(&config, parts)
	return r
}

// Names returns the name of every agent in the run.
func (r *Runner) Names() []string { return r.config.Names }

// Hosted returns the agents that the runner steps.
func (r *Runner) Hosted() []problem.AgentID { return r.hosted }

// Hosts reports whether the runner steps the given agent.
func (r *Runner) Hosts(id problem.AgentID) bool {
	return id >= 0 && int(id) < len(r.seats) && r.seats[id] != nil
}

// Tally returns the counts so far.
func (r *Runner) Tally() wire.Tally { return r.tally }

// Step gives an agent a batch of messages and returns what it did. An agent's first step must have
// no messages. The step is reused by the next call, though the messages' Data is not; its Cycle and
// Heard are left for whoever records it. After an error the agent must not be stepped again.
func (r *Runner) Step(id problem.AgentID, in []wire.Message) (*record.Step, error) {
	return r.step(id, in, false)
}

// Finish is the step that tells an agent, once it has started, to agree on the best plan so far.
func (r *Runner) Finish(id problem.AgentID) (*record.Step, error) { return r.step(id, nil, true) }

// Repeat takes a recorded step again, given the messages that it consumed.
func (r *Runner) Repeat(recorded *record.Step, in []wire.Message) (*record.Step, error) {
	return r.step(recorded.Agent, in, recorded.Finishes)
}

// Standing returns the sum of what the hosted agents have reported.
func (r *Runner) Standing() wire.Standing { return r.standing }

func (r *Runner) step(id problem.AgentID, in []wire.Message, finishes bool) (*record.Step, error) {
	if !r.Hosts(id) {
		return nil, fmt.Errorf("agent %d does not run here", id)
	}
	if r.abandoned.Load() {
		return nil, ErrAbandoned
	}
	r.stepping.Store(true)
	s, step := r.seats[id], &r.out.step
	*step = record.Step{Agent: id, Consumed: step.Consumed[:0], Sent: step.Sent[:0], Finishes: finishes}
	r.out.standing = s.standing
	err := r.decode(s, in)
	if err == nil {
		err = r.activate(s)
	}
	if err == nil && r.censor != nil {
		err = r.censor.review(&r.out)
	}
	if !r.stepping.Swap(false) {
		r.abandoned.Store(true)
		return nil, ErrAbandoned
	}
	if err != nil {
		return nil, fmt.Errorf("agent %q: %w", r.config.Names[id], err)
	}
	if was, now := s.standing, r.out.standing; now != was {
		s.standing, step.Standing = now, now
		r.standing = r.standing.Plus(now).Minus(was)
	}
	r.count(s, in, step)
	return step, nil
}

// ErrAbandoned is what a runner returns after [Runner.Abandon] has cut a step off.
var ErrAbandoned = errors.New("a step was abandoned")

// Stepping reports whether a step is under way.
func (r *Runner) Stepping() bool { return r.stepping.Load() }

// Abandon gives up on the step that is under way, and reports false if there is none. That step then
// counts for nothing: it returns [ErrAbandoned] when it next judges a constraint or ends, and so does
// every later one. The counts may be read without waiting for it.
func (r *Runner) Abandon() bool {
	cut := r.stepping.Swap(false)
	if cut {
		r.abandoned.Store(true)
	}
	return cut
}

func (r *Runner) decode(s *seat, in []wire.Message) error {
	r.batch = r.batch[:0]
	kinds := r.config.Algorithm.Kinds
	for _, m := range in {
		if m.From < 0 || int(m.From) >= len(r.seats) {
			return fmt.Errorf("a message from agent %d, which does not exist", m.From)
		}
		var body wire.Body
		kind, err := r.decoder.Kind(m, len(kinds))
		if err == nil {
			body = kinds[kind].New()
			err = r.decoder.Decode(m, s.part, body)
		}
		if err != nil {
			return fmt.Errorf("a malformed message came on the link from %q: %w", r.config.Names[m.From], err)
		}
		r.batch = append(r.batch, Message{From: m.From, Body: body})
	}
	return nil
}

// ErrPanic marks a fault inside an algorithm. It ends that run, and not the program around it.
var ErrPanic = errors.New("the algorithm panicked")

func contain(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%w: %v\n%s", ErrPanic, cause, debug.Stack())
	}
}

func (r *Runner) activate(s *seat) (err error) {
	defer contain(&err)
	r.out.err = nil
	optimiser, optimises := s.agent.(Optimiser)
	switch {
	case r.out.step.Finishes && (!optimises || len(r.batch) > 0):
		err = errors.New("it was told to finish with messages, or without being an optimiser that has started")
	case r.out.step.Finishes:
		optimiser.Finish(&r.out)
	case s.agent != nil:
		err = s.agent.Step(r.batch, &r.out)
	case len(r.batch) > 0:
		err = errors.New("it was given messages before it started")
	case s.part.Hidden > 0 && !r.config.Algorithm.Confines(r.config.Settings):
		r.out.GiveUp("it negotiates only over its interface")
		return nil
	case s.part.Wide() && !r.config.Algorithm.Wide:
		r.out.GiveUp("the problem has more values than " + r.config.Algorithm.Name + " can list; use smaller ranges, or another algorithm")
	case !r.config.Algorithm.Heeds(s.part.Objective):
		r.out.GiveUp(r.config.Algorithm.Name + " cannot find the best plan; use another algorithm")
	case s.part.Hopeless():
		r.out.Unsatisfiable()
	default:
		source := rand.NewPCG(r.config.Seed, scramble(uint64(s.part.Agent)))
		s.agent = r.config.Algorithm.New(Setup{Part: s.part.Halting(&r.abandoned), Settings: r.config.Settings, Rand: rand.New(source)})
		s.agent.Start(&r.out)
	}
	// The reason is recorded, and an algorithm's words may count or name variables.
	if s.part.Hidden > 0 && r.out.step.Outcome == record.GivesUp {
		r.out.GiveUp("it cannot search on, as when its part has too many values; the exact cause is private")
	}
	if err == nil {
		err = r.out.err
	}
	return err
}

// scramble spreads consecutive numbers over all 64 bits, so that agents' streams are unrelated.
func scramble(n uint64) uint64 { return rand.NewPCG(n, n).Uint64() }

// State returns what a hosted agent believes. It is empty before the agent's first step.
func (r *Runner) State(id problem.AgentID) (state State, err error) {
	if r.abandoned.Load() {
		return State{}, ErrAbandoned
	}
	defer contain(&err)
	if r.Hosts(id) && r.seats[id].agent != nil {
		state = r.seats[id].agent.State()
	}
	return state, nil
}
