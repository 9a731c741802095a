// Package audit checks a recording without running or trusting the agents: that it is whole, that
// the agents kept to the protocol, and that the verdict follows. docs/audit.md lists the checks.
package audit

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// unitEffort is about how many values the prover can try in a few seconds.
const unitEffort = 400_000_000

// Options adjusts an audit.
type Options struct {
	// Effort multiplies the bound on searching; 0 means 1. The bound counts work, so outcomes do not
	// depend on the machine.
	Effort float64
	// Digest, when set, is the digest that the recording must have.
	Digest string
}

func (o Options) effort() int64 { return int64(min(cmp.Or(o.Effort, 1), 1e9) * unitEffort) }

// Run audits a recording. A fault in it is a failed check in the report, and no error.
func Run(ctx context.Context, r *recorder.Recording, options Options) (*Report, error) {
	a := newAuditor(r, options)
	report := &Report{Run: r.Header.Run, Checks: []*Check{a.integrity, a.links, a.values, a.order, a.nogoods, a.verdict}}
	if a.standings.objective.Optimises() {
		report.Checks = append(report.Checks, a.standings.cost, a.standings.bound)
	}
	ending, err := r.Scan(ctx, func(e *recorder.Event) error {
		waiting.Doing(ctx, "checking the recording, at step", e.Number)
		a.step(ctx, e)
		return nil
	})
	var damage *record.DamageError
	switch {
	case errors.As(err, &damage):
		a.integrity.fail(Place{Entry: damage.Entry}, "entry %d: %v", damage.Entry, damage.Err)
		for _, check := range report.Checks {
			check.settle(NotPossible, "the recording is damaged")
		}
	case err != nil || ctx.Err() != nil:
		return nil, cmp.Or(err, context.Cause(ctx))
	default:
		if a.conclude(ctx, ending, options.Digest); ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		report.Digest = ending.Digest
		if ending.Closing != nil {
			report.Status = ending.Closing.Result.Status
		}
	}
	some := func(outcome Outcome) bool {
		return slices.ContainsFunc(report.Checks, func(c *Check) bool { return c.Outcome == outcome })
	}
	switch {
	case some(Failed):
		report.Outcome = Failed
	case ending.Closing == nil:
		report.Outcome = Incomplete
	case some(NotPossible):
		report.Outcome = NotPossible
	default:
		report.Outcome = Passed
	}
	return report, nil
}

type auditor struct {
	recording *recorder.Recording
	parts     []*problem.Part
	reader    *wire.Reader
	logic     *logic
	patterns  *patterns
	cuts      *cutLogic
	standings *standings

	integrity, links, values, order, nogoods, verdict *Check

	knows      map[[2]problem.AgentID]struct{} // who may write to whom
	last       []*ended                        // each agent's latest step; nil before its first
	tally      wire.Tally
	shown      map[problem.AgentID][]byte // each agent's part, encoded as it must be in a message
	proved     int64                      // nogoods and cuts
	unproved   int64                      // those for which the effort ran out
	unheld     int64                      // nogoods, cuts and parts from agents whose part is not at hand
	claimed    string                     // what to call them
	struck     map[strike]bool
	refutation *refutation
}

type ended struct {
	outcome record.Outcome
	host    problem.AgentID
}

type refutation struct {
	at     Place
	answer answer
	held   bool
}

func newAuditor(r *recorder.Recording, options Options) *auditor {
	a := &auditor{
		recording: r, parts: r.Parts(), reader: wire.NewReader(r.Header.Kinds, len(r.Directory.Agents)),
		logic: newLogic(r.Directory, r.Parts(), options.effort()), claimed: "nogoods", struck: map[strike]bool{},
		integrity: &Check{Name: "integrity"}, links: &Check{Name: "links"}, values: &Check{Name: "values"},
		order: &Check{Name: "termination"}, nogoods: &Check{Name: "nogoods"}, verdict: &Check{Name: "verdict"},
		knows: map[[2]problem.AgentID]struct{}{}, last: make([]*ended, len(r.Directory.Agents)), shown: map[problem.AgentID][]byte{},
	}
	a.patterns = &patterns{plain: a.logic, parts: a.parts, effort: options.effort()}
	// Who neighbours whom is public, so this needs nobody's private part.
	public := a.parts
	if slices.Contains(public, nil) {
		public = r.Recorded().Split()
	}
	a.cuts = newCutLogic(a.logic, a.parts, public, options.effort())
	a.standings = newStandings(r.Problem.Objective, public, options.effort())
	for _, part := range public {
		for _, other := range append(part.Neighbours(), part.Agent) {
			a.knows[[2]problem.AgentID{part.Agent, other}] = struct{}{}
		}
	}
	return a
}

// missing names the agents whose parts are not at hand.
func (a *auditor) missing() string {
	const shown = 5
	var names []string
	for id, part := range a.parts {
		if part == nil && len(names) == shown {
			return strings.Join(names, ", ") + " and others"
		} else if part == nil {
			names = append(names, a.recording.Directory.Agents[id])
		}
	}
	return strings.Join(names, ", ")
}

// remedy says what a claim that was neither proved nor disproved needs.
func (b *budget) remedy() string {
	if b.fault != nil {
		return "a proof, and the checker rejected the solver's; please report this fault"
	}
	return "more search, so raise --effort"
}

func (a *auditor) conclude(ctx context.Context, ending *recorder.Ending, digest string) {
	if digest != "" && !strings.EqualFold(digest, ending.Digest) {
		a.integrity.fail(Place{}, "the digest is %s, not the one expected, so this is another recording or was rewritten", cmp.Or(ending.Digest, "missing"))
	}
	if ending.Closing == nil {
		a.integrity.settle(NotPossible, "the run has no closing, so its end may be missing; the %d messages that it has are intact", ending.Messages)
	} else if stats := ending.Closing.Result.Stats; len(ending.Closing.Absent) > 0 {
		a.integrity.settle(NotPossible, "the %d messages are intact, but a party was out of reach at the end, so its last steps may be missing", ending.Messages)
	} else if stats.Bytes != a.tally.Bytes || stats.Checks != a.tally.Checks && !ending.Closing.Result.ChecksWithheld {
		a.integrity.fail(Place{}, "the closing counts %d bytes and %d checks, and the steps add up to %d and %d", stats.Bytes, stats.Checks, a.tally.Bytes, a.tally.Checks)
	}
	if a.recording.Header.Deployment != nil {
		a.integrity.settle(Passed, "%d messages in %d steps, each signed by its party; none is missing, repeated, reordered or altered", ending.Messages, ending.Steps)
	}
	a.integrity.settle(Passed, "%d messages in %d steps; none is missing, repeated, reordered or altered", ending.Messages, ending.Steps)
	a.links.settle(Passed, "every message went to a neighbour, or to an agent that an earlier message named")
	if a.missing() != "" {
		a.values.settle(Passed, "every value is declared, and agents spoke only for their own variables; private restrictions are not checked for %s", a.missing())
	}
	a.values.settle(Passed, "every value is one that its owner allows, and agents spoke only for their own variables")

	switch {
	case a.unheld > 0:
		a.nogoods.settle(NotPossible, "%d %s follow from what their senders knew; %d nogoods or parts need the parts of %s", a.proved, a.claimed, a.unheld, a.missing())
	case a.unproved > 0:
		a.nogoods.settle(NotPossible, "%d %s follow from what their senders knew; %d more need %s", a.proved, a.claimed, a.unproved, a.cuts.remedy())
	}
	a.nogoods.settle(Passed, "each of %d %s follows from its sender's constraints and earlier nogoods", a.proved, a.claimed)

	status := record.Undecided
	if ending.Closing != nil {
		status = ending.Closing.Result.Status
	}
	if a.standings.objective.Optimises() {
		a.judgeOptimisation(ctx, ending)
	}
	a.judgeRefutation(status)
	switch status {
	case record.Solved:
		a.judgeQuiet(ending)
		a.judgeSolution(ending)
	case record.Undecided, record.Unsatisfiable:
	default:
		a.verdict.fail(Place{}, "the closing has the unknown status %q", status)
	}
	a.order.settle(Passed, "each agent started once, and acted only on a message or on work left over")
	if ending.Closing == nil {
		a.verdict.settle(NotPossible, "the recording has no verdict")
	}
	a.verdict.settle(Passed, "the run is undecided, and claims nothing")
}

func (a *auditor) judgeRefutation(status record.Status) {
	switch r := a.refutation; {
	case r == nil && status == record.Unsatisfiable && !a.standings.sum.Refutes(a.standings.objective, len(a.parts)):
		a.verdict.fail(Place{}, "the closing says unsatisfiable, but no agent's step does")
	case r == nil:
	case r.held && r.answer == disproved:
		a.verdict.fail(r.at, "says that there is no solution, which does not follow from its constraints and what it was sent")
	case status == record.Solved:
		a.verdict.fail(r.at, "says that there is no solution, but the closing says solved")
	case status != record.Unsatisfiable:
	case !r.held:
		a.verdict.settle(NotPossible, "%q says in step %d that there is no solution; confirming that needs its part", r.at.Agent, r.at.Step)
	case r.answer == unknown:
		a.verdict.settle(NotPossible, "confirming that what %q knew in step %d has no solution needs %s", r.at.Agent, r.at.Step, a.cuts.remedy())
	case a.nogoods.Outcome == Failed || a.values.Outcome == Failed:
		a.verdict.fail(Place{}, "the proof that there is no solution may rest on a message that failed a check")
	case a.nogoods.Outcome == NotPossible:
		a.verdict.settle(NotPossible, "what %q knew in step %d has no solution, but not all that it was sent could be checked", r.at.Agent, r.at.Step)
	default:
		a.verdict.settle(Passed, "there is no solution: that follows from the constraints of %q and what it had been sent by step %d", r.at.Agent, r.at.Step)
	}
}

func (a *auditor) judgeQuiet(ending *recorder.Ending) {
	if ending.Unconsumed > 0 {
		a.order.fail(Place{}, "a solution was declared with %d messages still outstanding", ending.Unconsumed)
	}
	for id, last := range a.last {
		if name := a.recording.Directory.Agents[id]; last == nil || last.outcome != record.Waits {
			a.order.fail(Place{Agent: name}, "a solution was declared although %q had not started, had work left or had given up", name)
		}
	}
	a.order.settle(Passed, "no message and no work was outstanding when the solution was declared")
}

func (a *auditor) judgeSolution(ending *recorder.Ending) {
	p, assignment := a.recording.Problem, ending.Result(a.recording).Assignment
	if a.recording.Header.Deployment == nil {
		if faults := p.Check(assignment); len(faults) > 0 {
			a.verdict.fail(Place{}, "the assignment is no solution: %s", faults[0])
		}
		a.verdict.settle(Passed, "the assignment meets all %d constraints and every exclusion", len(p.Constraints))
		return
	}
	// The parts are what the parties committed to. A copy has the value of its original, whose name it bears.
	for id, part := range a.parts {
		if part != nil && !meets(part, assignment) {
			name := a.recording.Directory.Agents[id]
			a.verdict.fail(Place{Agent: name}, "the parties' values are no solution: they break a constraint or an exclusion that %q knows", name)
		}
	}
	switch {
	case a.missing() != "":
		a.verdict.settle(NotPossible, "the values at hand break no constraint at hand; the rest needs the parts of %s", a.missing())
	case len(assignment) < len(p.Variables):
		a.verdict.settle(NotPossible, "the values at hand break no constraint, but some party's folder does not hold its answer")
	}
	a.verdict.settle(Passed, "the parties' values together meet every constraint and exclusion that they committed to")
}

// meets reports whether an assignment, as far as it goes, is acceptable to a part.
func meets(part *problem.Part, assignment problem.Assignment) bool {
	values := slices.Repeat([]int32{problem.Unassigned}, len(part.Variables))
	for i, x := range part.Variables {
		if value, given := assignment[x.Name]; given {
			var declared bool
			if values[i], declared = x.Domain.Find(value); !declared || i < part.Own() && !part.Allows(i, values[i]) {
				return false
			}
		}
	}
	judge := part.Judge()
	for c := range part.Constraints {
		if judge.Violated(c, values) {
			return false
		}
	}
	return !part.Contradicted
}
