package audit

import (
	"bytes"
	"context"
	"iter"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// step checks one step: first it credits the agent with what it consumed, then it holds what the agent
// sent and claimed to that.
func (a *auditor) step(ctx context.Context, e *recorder.Event) {
	at := Place{Entry: e.Entry, Step: e.Number, Agent: a.recording.Directory.Agents[e.Agent]}
	a.checkStanding(e, at)
	a.checkTurn(e, at)
	for _, m := range e.In {
		a.receive(m)
	}
	for i, m := range e.Sent {
		sending := at
		sending.Seq = e.Seq + int64(i)
		a.tally.Bytes += int64(len(m.Data))
		if _, linked := a.knows[[2]problem.AgentID{m.From, m.To}]; !linked {
			a.links.fail(sending, "goes to %q, which is no neighbour of the sender and which no message to it has named", a.recording.Directory.Agents[m.To])
		}
		if i == 0 || !bytes.Equal(m.Data, e.Sent[i-1].Data) {
			a.checkMessage(ctx, m, sending)
		}
	}
	if a.tally.Checks += e.Checks; e.Outcome == record.Resumes {
		a.cuts.grant(effortPerSlice)
	}
	if e.Outcome == record.Refutes && (a.refutation == nil || a.refutation.held && a.refutation.answer != disproved) {
		a.refutation = &refutation{at: at, held: a.parts[e.Agent] != nil}
		if a.refutation.held {
			a.refutation.answer = a.cuts.follows(ctx, e.Agent, nil)
		}
	}
}

func (a *auditor) checkTurn(e *recorder.Event, at Place) {
	if a.recording.Header.Deployment != nil && e.Host != e.Agent {
		a.order.fail(at, "has a step that %q wrote and signed", a.recording.Directory.Agents[e.Host])
	}
	switch last := a.last[e.Agent]; {
	case last == nil:
		if a.last[e.Agent] = new(ended); len(e.In) > 0 {
			a.order.fail(at, "consumes messages before it has started")
		}
	case last.host != e.Host:
		a.order.fail(at, "is run by a second host")
	case last.outcome > record.Resumes:
		a.order.fail(at, "acts after it ended the run")
	case last.outcome == record.Waits && len(e.In) == 0 && !e.Finishes:
		a.order.fail(at, "acts with no message and no work left over")
	}
	*a.last[e.Agent] = ended{e.Outcome, e.Host}
}

func (a *auditor) receive(m wire.Message) {
	a.knows[[2]problem.AgentID{m.To, m.From}] = struct{}{}
	_, content, err := a.reader.Read(m)
	if err != nil {
		return // the fault was noted when it was sent
	}
	for named := range content.Named() {
		a.knows[[2]problem.AgentID{m.To, named}] = struct{}{}
	}
	for d := range content.All() {
		if d.Role == wire.Nogood && a.declared(d.Values) {
			a.logic.learnNogood(m.To, d.Values)
		}
		for nogood := range a.forbidden(m.To, &d.Table) {
			a.logic.learnNogood(m.To, nogood)
		}
		if d.Role == wire.Pattern && a.declared(d.Values) {
			a.patterns.learn(m.To, d.Values)
		}
		if d.Part != nil && a.declaredPart(d.Part) {
			a.logic.learnPart(m.To, d.Part)
		}
		if m.To != m.From && a.cuts.declares(d) {
			a.cuts.learn(m.To, d)
		}
	}
}

func (a *auditor) declared(literals []problem.Literal) bool {
	for _, l := range literals {
		if x, ok := a.recording.Directory.Lookup(l.Var); !ok || int(l.Value) >= x.Domain.Len() {
			return false
		}
	}
	return true
}

// forbidden yields the nogoods of a table that an agent sends or receives. Tables on one variable are
// sent round after round, so it leaves out each forbidden value that the agent has met before.
func (a *auditor) forbidden(agent problem.AgentID, t *wire.Table) iter.Seq[[]problem.Literal] {
	return func(yield func([]problem.Literal) bool) {
		if !claims.Declares(a.recording.Directory, t) {
			return
		}
		for nogood := range claims.Nogoods(a.recording.Directory, t) {
			if len(nogood) == 1 {
				if a.struck[strike{agent, nogood[0]}] {
					continue
				}
				a.struck[strike{agent, nogood[0]}] = true
			}
			if !yield(nogood) {
				return
			}
		}
	}
}

// A strike is a value that an agent knows no solution to have.
type strike struct {
	agent problem.AgentID
	value problem.Literal
}

func (a *auditor) declaredPart(part *problem.Part) bool {
	return !slices.ContainsFunc(part.Variables, func(x problem.Declaration) bool {
		public, ok := a.recording.Directory.Lookup(x.ID)
		return !ok || !public.Domain.Equal(x.Domain)
	})
}

func (a *auditor) checkMessage(ctx context.Context, m wire.Message, at Place) {
	_, content, err := a.reader.Read(m)
	if err != nil {
		a.values.fail(at, "is not well-formed: %v", err)
		return
	}
	for d := range content.All() {
		if !a.declared(d.Values) || !claims.Declares(a.recording.Directory, &d.Table) || d.Part != nil && !a.declaredPart(d.Part) {
			a.values.fail(at, "has a variable or a value that is not declared")
			return
		}
		if !a.cuts.declares(d) {
			a.values.fail(at, "has a term that is not declared, or not with that domain, in its field %q", d.Name)
			return
		}
		a.checkTerms(ctx, m.From, d, at)
		for _, l := range d.Values {
			if owner := a.parts[l.Var.Agent]; owner != nil {
				if !owner.Allows(int(l.Var.Index), l.Value) {
					x := owner.Variables[l.Var.Index]
					a.values.fail(at, "has %s = %s, which its owner does not allow", x.Name, x.Domain.Shown(l.Value).Quoted())
				}
			}
		}
		if d.Part != nil {
			a.checkPart(d.Part, at)
		}
		if d.Role == wire.Nogood && !a.checkNogood(ctx, a.cuts.follows, m.From, d.Values) {
			a.nogoods.fail(at, "has a nogood that does not follow from its sender's constraints and earlier nogoods: %.300s", content.Text(a.recording.Directory))
		}
		for nogood := range a.forbidden(m.From, &d.Table) {
			if !a.checkNogood(ctx, a.cuts.follows, m.From, nogood) {
				a.nogoods.fail(at, "has a table that forbids what its sender's constraints and earlier nogoods do not: %.300s", content.Text(a.recording.Directory))
				break
			}
		}
		if d.Role == wire.Pattern && !a.checkNogood(ctx, a.patterns.follows, m.From, d.Values) {
			a.nogoods.fail(at, "has a pattern that does not follow from its sender's symmetric constraints and earlier patterns: %.300s", content.Text(a.recording.Directory))
		}
	}
}

// checkTerms holds a field, whose terms are declared, to what its role claims about them.
func (a *auditor) checkTerms(ctx context.Context, sender problem.AgentID, d *wire.Datum, at Place) {
	for _, b := range d.Bounds {
		if d.Role == wire.Own && len(linear.Intersect(a.cuts.allowed(b.Term), []linear.Span{{Lo: b.Lo, Hi: b.Hi}})) == 0 {
			a.values.fail(at, "puts a term of its own where it cannot be: %.300s", a.spell(wire.Cut{b.Condition()}))
		}
	}
	for _, c := range d.Shared.Constraints {
		if !a.cuts.shares(d.Shared.Variables, c) {
			a.values.fail(at, "states a shared constraint that the problem does not have, in its field %q", d.Name)
		}
	}
	for _, cut := range asserted(d) {
		if d.Role != wire.Public && a.parts[sender] == nil {
			a.claimed = "nogoods and cuts"
			a.unheld++
			continue
		}
		switch result := a.cuts.holds(ctx, footing{sender, d.Role}, cut); {
		case d.Role == wire.Refused:
			if a.claimed = "nogoods and cuts"; !a.count(result) {
				a.nogoods.fail(at, "has a cut that does not follow from its sender's own constraints: %.300s", a.spell(cut))
			}
		case result == unknown:
			a.unproved++
		case result == disproved && d.Role == wire.Excluded:
			a.values.fail(at, "excludes a value that its sender allows: %.300s", a.spell(cut))
		case result == disproved:
			a.values.fail(at, "rules out as public what the shared constraints allow: %.300s", a.spell(cut))
		}
	}
	a.cuts.learn(sender, d)
}

func (a *auditor) spell(cut wire.Cut) string {
	content := wire.NewContent([]wire.Field{{Name: "cut", Type: wire.TypeCuts}})
	content.Data[0].Cuts = []wire.Cut{cut}
	return content.Text(a.recording.Directory)
}

// A test decides whether a claim follows from what its sender knows.
type test func(ctx context.Context, sender problem.AgentID, literals []problem.Literal) answer

// checkNogood reports false when a nogood is shown not to follow.
func (a *auditor) checkNogood(ctx context.Context, follows test, sender problem.AgentID, literals []problem.Literal) bool {
	if a.parts[sender] == nil {
		a.unheld++
		return true
	}
	return a.count(follows(ctx, sender, literals))
}

// count tallies an answer, and reports false if it is disproved.
func (a *auditor) count(result answer) bool {
	switch result {
	case proved:
		a.proved++
	case unknown:
		a.unproved++
	case disproved:
	}
	return result != disproved
}

// checkPart compares a part in a message with the real one, as a proof may rest on it.
func (a *auditor) checkPart(sent *problem.Part, at Place) {
	genuine := a.parts[sent.Agent]
	if genuine == nil {
		a.unheld++
		return
	}
	if a.shown[sent.Agent] == nil {
		a.shown[sent.Agent] = wire.EncodePart(genuine)
	}
	if !bytes.Equal(wire.EncodePart(sent), a.shown[sent.Agent]) {
		a.values.fail(at, "misstates the part of %q", a.recording.Directory.Agents[sent.Agent])
	}
}
