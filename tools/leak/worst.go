package leak

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// A Method is how a ceiling was found.
type Method string

// The methods.
const (
	Exact       Method = "exact"
	Estimated   Method = "estimate"
	NotPossible Method = "not-possible"
)

// A Ceiling is the most that anyone could tell of a party's private state from its steps: the fall in
// log2 of the states, when only those that would have taken the same steps are left.
type Ceiling struct {
	Method Method `json:"method"`
	// Bits lies between Low and High, which for an estimate is a 95% interval. When it is not possible
	// to say, Low is what was deduced, and Bits and High are the whole state.
	Bits   float64 `json:"bits"`
	Low    float64 `json:"low"`
	High   float64 `json:"high"`
	Reason string  `json:"reason,omitempty"` // why it is not possible
}

// An exchange is one recorded step of a party.
type exchange struct {
	in, out  []wire.Message
	outcome  record.Outcome
	finishes bool
	standing wire.Standing
}

// Traces says how many of a party's private costs could be told to be there.
type Traces struct {
	Costs int `json:"costs"` // each addend of a sum, and each variable of a plan that it keeps
	// Traced counts those without which some step would have been different, and any that there was no work left to try.
	Traced int `json:"traced"`
}

// The work allowed to replay, in units of about one message: for a whole run, and for one party.
// It is counted and not timed, so that the same recording always gives the same figures.
const (
	runWork   = 60_000_000
	leastWork = 20_000
	mostWork  = 6_000_000

	mostEnumerated = 20 // bits
)

func (a *analysis) addCeilings(ctx context.Context, r *Report) error {
	config, unfit := a.config()
	// A refusal keeps the other agents of the same host from speaking, so replay needs it too.
	refuser := slices.IndexFunc(a.Private, func(part *problem.Part) bool {
		return unfit == nil && a.seen == 0 && part != nil && config.Accepts(part.Policy) != nil
	})
	for i := range r.Subjects {
		s := &r.Subjects[i]
		unknown := Ceiling{Method: NotPossible, Bits: float64(s.Of), High: float64(s.Of)}
		if d := a.broker.dossiers[s.id]; d != nil {
			unknown.Low = float64(d.settledBits)
		}
		s.WorstCase = &unknown
		switch {
		case unfit != nil:
			unknown.Reason = unfit.Error()
		case a.private(s.id) == nil:
			unknown.Reason = "its private part is not held"
		case a.wide:
			unknown.Reason = "the problem has too many values to try them one by one"
		default:
			t := a.newTrial(ctx, config, s.id)
			if refuser >= 0 && refuser != int(s.id) {
				t.hosted = append(t.hosted, a.Private[refuser])
			}
			if !t.fits(t.truth) {
				unknown.Reason = "its steps do not replay from the part that is held; run `parley replay` to see why"
			} else {
				work := min(max(runWork/len(r.Subjects), leastWork), mostWork)
				*s.WorstCase = t.ceiling(a.openBits(s.id), work)
				s.Traces = t.traces(work / 4)
			}
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
	}
	return nil
}

func (a *analysis) config() (agents.Config, error) {
	h := a.Header
	algorithm, err := registry.FindRevision(h.Algorithm, h.Revision)
	if err != nil {
		return agents.Config{}, fmt.Errorf("%w; use Parley %s", err, h.Parley)
	}
	settings, err := algorithm.Settings(h.Options)
	return agents.Config{Algorithm: algorithm, Settings: settings, Seed: h.Seed, Names: a.Directory.Agents}, err
}

// openBits returns the bits of a party that no message settles. A state that differs in any other
// could not have sent the same messages, so it need not be tried. A value that is only ruled out stays open.
func (a *analysis) openBits(id problem.AgentID) (open []int) {
	d := a.broker.dossiers[id]
	bit := 0
	for _, x := range a.Directory.Variables[id] {
		for v := range int32(x.Domain.Len()) {
			if d == nil || !d.knows(problem.Literal{Var: x.ID, Value: v}) {
				open = append(open, bit)
			}
			bit++
		}
	}
	return open
}

// A state says of each declared value of a party whether it is allowed.
type state []bool

// A trial replays one party's recorded input under other private states.
type trial struct {
	ctx        context.Context
	config     agents.Config
	hosted     []*problem.Part // the first is the party's, with the allowed values being tried
	transcript []exchange
	truth      state
	work       int // what is left
	building   int // the work of each fresh start, beyond that of any agent
}

func (a *analysis) newTrial(ctx context.Context, config agents.Config, id problem.AgentID) *trial {
	part := *a.Private[id]
	t := &trial{ctx: ctx, config: config, hosted: []*problem.Part{&part}, transcript: a.transcripts[id], truth: make(state, a.sizes[id])}
	if len(a.statements.keys) > 0 { // an agent that speaks in bounds first builds a solver of its whole part
		const perTerm = 4
		for _, c := range part.Constraints {
			t.building += perTerm * len(c.Scope)
		}
	}
	// Hidden variables stay as they are, like private constraints.
	part.Allowed, part.Ranges = slices.Clone(part.Allowed), slices.Clone(part.Ranges)
	offset := 0
	for x := range part.Own() - part.Hidden {
		for v := range part.Variables[x].Domain.Len() {
			t.truth[offset+v] = part.Allows(x, int32(v))
		}
		offset, part.Allowed[x] = offset+part.Variables[x].Domain.Len(), nil
	}
	return t
}

func (t *trial) spent() bool { return t.work <= 0 || t.ctx.Err() != nil }

func (t *trial) fits(s state) bool { return t.reach(s) == len(t.transcript) }

// reach returns how many of the recorded steps the party would have taken in the same way in state s.
func (t *trial) reach(s state) int {
	const setUp, checksPerUnit = 10, 32
	part := t.hosted[0]
	t.work -= setUp + t.building + len(s)/8 + len(t.config.Names)/256
	for x := range part.Own() - part.Hidden {
		size := part.Variables[x].Domain.Len()
		part.Allowed[x] = part.Allowed[x][:0]
		for v, allowed := range s[:size] {
			if allowed {
				part.Allowed[x] = append(part.Allowed[x], int32(v))
			}
		}
		if s = s[size:]; part.Wide() { // through a hidden range
			part.Ranges[x], part.Allowed[x] = (&problem.Part{Allowed: part.Allowed}).AllowedRanges(x), nil
		}
	}
	runner := agents.NewRunner(t.config, t.hosted)
	for i, recorded := range t.transcript {
		step, err := runner.Repeat(&record.Step{Agent: part.Agent, Finishes: recorded.finishes}, recorded.in)
		if err != nil || t.ctx.Err() != nil {
			return i // an agent in this state would have refused its input, which would have shown
		}
		t.work -= 1 + len(recorded.in) + len(step.Sent) + int(step.Checks/checksPerUnit)
		if step.Outcome != recorded.outcome || step.Standing != recorded.standing || !slices.EqualFunc(step.Sent, recorded.out, func(m, n wire.Message) bool {
			return m.To == n.To && bytes.Equal(m.Data, n.Data)
		}) {
			return i
		}
	}
	return len(t.transcript)
}

// traces replays the party without each of its private costs in turn. It returns nil if there are none.
func (t *trial) traces(work int) *Traces {
	part, traces := t.hosted[0], &Traces{}
	all := part.Costs
	defer func() { part.Costs = all }()
	t.work = work
	for i, c := range all {
		if !c.Private {
			continue
		}
		traces.Costs++
		if part.Costs = slices.Delete(slices.Clone(all), i, i+1); t.spent() || !t.fits(t.truth) {
			traces.Traced++
		}
	}
	if traces.Costs == 0 {
		return nil
	}
	return traces
}

func (t *trial) ceiling(open []int, work int) Ceiling {
	if len(t.transcript) == 0 { // the run ended before the party began, so every state fits
		return Ceiling{Method: Exact}
	}
	if t.work = work; len(open) <= mostEnumerated {
		if count, done := t.enumerate(open); done {
			bits := float64(len(t.truth)) - math.Log2(float64(count))
			return Ceiling{Method: Exact, Bits: bits, Low: bits, High: bits}
		}
	}
	return t.estimate(open, work)
}

// enumerate counts the states that fit and differ from the truth only in the open bits.
func (t *trial) enumerate(open []int) (count int, done bool) {
	s := slices.Clone(t.truth)
	for flips := 1; flips < 1<<len(open); flips++ {
		if t.spent() {
			return 0, false
		}
		for i, bit := range open {
			s[bit] = t.truth[bit] != (flips>>i&1 == 1)
		}
		if t.fits(s) {
			count++
		}
	}
	return count + 1, true
}
