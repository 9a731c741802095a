package report

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/leak"
	"github.com/parley-csp/parley/tools/recorder"
)

const everyone problem.AgentID = -1

// A view is a run as everyone together saw it, or as one party did. This file decides what a party's
// page may hold; the rest of the package draws whatever the view lets through.
type view struct {
	*recorder.Recording
	Directory *problem.Directory // as messages name variables, so without hidden ones
	party     problem.AgentID
	public    []*problem.Part // for who neighbours whom
}

func newView(r *recorder.Recording, as string) (v *view, err error) {
	v = &view{Recording: r, Directory: r.Recorded().Directory(), party: everyone, public: r.Recorded().Split()}
	if as != "" {
		v.party, err = r.Agent(as)
	}
	return v, err
}

func (v *view) isParty() bool { return v.party != everyone }

func (v *view) simulated() bool { return v.Header.Bus == "sim" }

// owns reports whether what is private to an agent is in view.
func (v *view) owns(id problem.AgentID) bool { return !v.isParty() || id == v.party }

func (v *view) knows(c problem.Constraint) bool {
	if c.Private || !v.isParty() {
		return v.owns(c.Owner)
	}
	return slices.ContainsFunc(c.Scope, func(x int) bool { return v.Problem.Variables[x].Owner == v.party })
}

// labelled has the constraints' names and lines, as far as the view may use them to name subtotals.
func (v *view) labelled() *problem.Problem {
	if !v.isParty() {
		return v.Problem
	}
	p := &problem.Problem{Constraints: make([]problem.Constraint, len(v.Problem.Constraints))}
	for i, c := range v.Problem.Constraints {
		if p.Constraints[i].Private = c.Private; v.knows(c) {
			p.Constraints[i].Name = c.Name
		}
	}
	return p
}

func (v *view) narrator() narrator {
	return narrator{v.Directory, claims.Words{
		Directory: v.Directory, Labels: claims.Labels(v.labelled()), Knows: func(int32) bool { return true }, Objective: v.Problem.Objective,
	}}
}

// A sighting is a message in view.
type sighting struct {
	wire.Message
	seq   int64 // counts only the messages in view, so that no gap tells of others
	time  moment
	entry int64
}

// A moment is when a message was seen, by each clock that the view has.
type moment struct{ round, millis int64 }

// An outcome is how a run ended, as far as the view shows.
type outcome struct {
	status     record.Status
	reason     string // when undecided
	incomplete bool
	refuted    bool               // the party itself showed that there is no plan
	plan       problem.Assignment // of the variables whose owners are in view
	copied     problem.Assignment // of others' variables that the party holds a copy of, and so knows
	messages   int64
	seconds    float64
	score
	course course
}

var errSeenAll = errors.New("all the messages that were counted have been seen")

// scan visits the first so many messages in view. A run that is still going on has more each time.
func (v *view) scan(ctx context.Context, messages int64, visit func(sighting) error) error {
	_, err := v.read(ctx, func(s sighting) error {
		if s.seq > messages {
			return errSeenAll
		}
		return visit(s)
	})
	if errors.Is(err, errSeenAll) {
		return nil
	}
	return err
}

// read visits every message in view.
func (v *view) read(ctx context.Context, visit func(sighting) error) (outcome, error) {
	var o outcome
	var now moment
	see := func(m wire.Message, e *recorder.Event) error {
		o.messages++
		return visit(sighting{m, o.messages, now, e.Entry})
	}
	rounds := chains{simulated: v.simulated(), inFlight: map[int64]int64{}, reached: make([]int64, len(v.public))}
	ending, err := v.Scan(ctx, func(e *recorder.Event) error {
		switch e.Agent {
		case v.party:
			// A party knows when it read a message, and not when it was sent.
			now.round++
			for _, m := range e.In {
				if m.From == v.party {
					continue // seen as it was sent
				}
				if err := see(m, e); err != nil {
					return err
				}
			}
			if o.refuted = o.refuted || e.Outcome == record.Refutes; e.Outcome == record.GivesUp {
				o.reason = v.Directory.Agents[v.party] + " gave up: " + e.Reason
			}
		default:
			if v.isParty() {
				return nil
			}
			now = moment{max(now.round, rounds.after(e)), max(now.millis, e.Millis)}
		}
		o.course.note(e, now)
		for _, m := range e.Sent {
			if err := see(m, e); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return o, err
	}
	result := ending.Result(v.Recording)
	o.status, o.incomplete, o.plan = result.Status, ending.Closing == nil, problem.Assignment{}
	if o.score = v.score(result); !v.isParty() { // another's reason may tell of its policy
		o.reason, o.seconds = result.Reason, result.Stats.Seconds
	}
	for _, x := range v.Problem.Variables {
		if value, given := result.Assignment[x.Name]; given && v.owns(x.Owner) {
			o.plan[x.Name] = value
		}
	}
	if v.isParty() {
		o.copied = problem.Assignment{}
		for _, x := range v.Directory.Variables[v.party] {
			if value, given := result.Assignment[x.Name]; given && x.Copy {
				o.copied[x.Name] = value
			}
		}
	}
	return o, nil
}

// chains gives a run a clock that does not depend on the machine.
type chains struct {
	simulated bool
	inFlight  map[int64]int64 // by seq: the round in which the message was sent
	reached   []int64         // by agent
}

// after returns the round of a step: the simulator's cycle, or else one more than that of any message that led to it.
func (c *chains) after(e *recorder.Event) int64 {
	if c.simulated {
		return int64(e.Cycle) + 1 // cycles start at 0
	}
	round := max(1, c.reached[e.Agent])
	for _, seq := range e.InSeqs {
		round = max(round, c.inFlight[seq]+1)
		delete(c.inFlight, seq)
	}
	c.reached[e.Agent] = round
	for i := range e.Sent {
		c.inFlight[e.Seq+int64(i)] = round
	}
	return round
}

func examine(ctx context.Context, v *view, effort float64) (*findings, error) {
	waiting.Doing(ctx, "finding who learned what", 0)
	f := &findings{}
	run := &leak.Run{Header: v.Header, Directory: v.Directory, Public: v.public, Problem: v.labelled()}
	for id, part := range v.Parts() {
		if !v.owns(problem.AgentID(id)) {
			part = nil
		}
		run.Private = append(run.Private, part)
	}
	run.Scan = func(ctx context.Context, visit func(*recorder.Event) error) (*recorder.Ending, error) {
		return v.relay(ctx, f, visit)
	}
	if v.isParty() {
		// An analysis deduces more when it knows that a run has only two parties, which the party was never
		// told. A silent extra one takes that knowledge away.
		run.Public = append(slices.Clip(v.public), &problem.Part{Agent: problem.AgentID(len(v.public))})
		run.Directory = &problem.Directory{Agents: append(slices.Clip(v.Directory.Agents), ""), Variables: append(slices.Clip(v.Directory.Variables), nil)}
	}
	leaks, err := leak.Analyse(ctx, run, leak.Options{})
	if err != nil {
		return nil, err
	}
	if v.isParty() {
		f.keepOwn(v.Directory.Agents[v.party], leaks.Pairs)
		return f, nil
	}
	f.passages = leaks.Summary()[1:] // the first rests on an ending that the analysis was not shown
	if f.pairs, f.largest = leaks.Pairs, leaks.Largest(); len(f.course.changes) > 0 {
		f.largest += " The coordinator heard each group’s total as it changed."
	}
	if f.audit, err = audit.Run(ctx, v.Recording, audit.Options{Effort: effort}); err != nil {
		return nil, err
	}
	if f.status == record.Unsatisfiable {
		const share = 0.25 // of what an audit would spend, as the page says when the conflict may not be minimal
		f.conflict, f.noConflict = audit.Explain(ctx, v.Problem, audit.Options{Effort: share * effort})
	}
	return f, context.Cause(ctx)
}

// keepOwn keeps what a party learned, and what its own messages told others about it.
func (f *findings) keepOwn(name string, pairs []leak.Pair) {
	var given leak.Report
	var most leak.Pair
	for _, p := range pairs {
		switch name {
		case p.Subject:
			given.Pairs, given.TotalBits = append(given.Pairs, p), given.TotalBits+p.Bits
			given.Counts.Forbidden += p.Forbidden
			given.Counts.Cuts, given.Counts.Subtotals = given.Counts.Cuts+p.Cuts, given.Counts.Subtotals+p.Subtotals
			given.Counts.Costs += p.OnCosts()
		case p.Observer:
			p.Of, p.Valuations = 0, leak.Valuations{} // they count the values of variables that the party may never have heard of
			if p.Bits > most.Bits {
				most = p
			}
		default:
			continue
		}
		f.pairs = append(f.pairs, p)
	}
	f.passages = given.Summary()[1:]
	if f.largest = given.Largest(); given.TotalBits+given.Counts.Forbidden+given.Counts.Cuts+given.Counts.Subtotals+given.Counts.Costs == 0 {
		f.largest = fmt.Sprintf("No message from %s named a value of its own.", name)
	}
	if _, told := known(f.cost); told {
		f.largest += " Every party is told the total."
	}
	if most.Bits > 0 {
		f.largest += fmt.Sprintf(" For its part, %s learned most about %s: whether it allows %s.", name, most.Subject, words.Counted(most.Bits, "value"))
	}
}

// relay shows an analysis the messages in view as if they were the whole run, and notes the outcome.
func (v *view) relay(ctx context.Context, f *findings, visit func(*recorder.Event) error) (_ *recorder.Ending, err error) {
	e := &recorder.Event{Step: &record.Step{Sent: make([]wire.Message, 1)}}
	f.outcome, err = v.read(ctx, func(s sighting) error {
		e.Agent, e.Sent[0], e.Seq, e.Entry = s.From, s.Message, s.seq, s.entry
		return visit(e)
	})
	ending := &recorder.Ending{}
	if f.optimal != nil {
		ending.Closing = &record.Closing{Result: record.Result{Status: f.status, Cost: f.cost, Bound: f.bound}}
	}
	for id, declarations := range v.Directory.Variables {
		for _, x := range declarations {
			value, given := f.plan[x.Name]
			if index, declared := x.Domain.Find(value); given && declared && v.owns(problem.AgentID(id)) {
				ending.Solution = append(ending.Solution, problem.Literal{Var: x.ID, Value: index})
			}
		}
	}
	return ending, err
}
