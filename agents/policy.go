package agents

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// Accepts returns an error when a party with this policy refuses the run's algorithm, because some
// kind of its messages can carry a part, the sender's own or one that it relays. The error completes
// the sentence "agent NAME gave up: ".
func (c *Config) Accepts(policy problem.Policy) error {
	if policy.SharePart == problem.Given || policy.SharePart == problem.Unstated && !c.RequireConsent {
		return nil
	}
	if !slices.ContainsFunc(c.Algorithm.Describe(), func(kind wire.Kind) bool { return carriesPart(kind.Fields) }) {
		return nil
	}
	return fmt.Errorf("%s ships allowed values and constraints, and its policy does not consent to that; use another algorithm, or set share_part: true", c.Algorithm.Name)
}

func carriesPart(fields []wire.Field) bool {
	return slices.ContainsFunc(fields, func(f wire.Field) bool { return f.Type == wire.TypePart || carriesPart(f.Of) })
}

const capReason = "its next message would reveal more of its %[1]s than its policy allows; raise max_%[1]s, or use another algorithm"

// A censor enforces the hosted agents' policies on what they send. It goes by the declared fields
// alone, so it holds for any algorithm. What an agent sends to itself counts, as the broker's operator sees it.
type censor struct {
	reader  *wire.Reader
	budgets map[problem.AgentID]*budget
	// stopped has the reason for each agent that may send nothing more.
	stopped map[problem.AgentID]string
	// refused is set when a hosted agent refuses the algorithm. The run cannot succeed then, so the
	// others keep their parts too, which hold constraints that they share with the refuser.
	refused bool
}

// A budget holds what a capped agent has revealed.
type budget struct {
	part  *problem.Part
	terms *claims.Terms

	revealed        map[problem.VarID]claims.Set
	values          int  // in revealed
	all             bool // it has shipped its part, or a table of costs
	cuts, subtotals map[string]struct{}
	figures         int // numbers in fields of costs, which count as subtotals
}

// newCensor returns nil when no policy limits anything.
func newCensor(config *Config, parts []*problem.Part) *censor {
	c := &censor{budgets: map[problem.AgentID]*budget{}, stopped: map[problem.AgentID]string{}}
	answers := map[problem.Consent]error{} // describing an algorithm once for each agent would be slow
	for _, part := range parts {
		refusal, asked := answers[part.Policy.SharePart]
		if !asked {
			refusal = config.Accepts(part.Policy)
			answers[part.Policy.SharePart] = refusal
		}
		if refusal != nil {
			c.stopped[part.Agent], c.refused = refusal.Error(), true
		}
		if policy := part.Policy; policy.Capped || policy.MaxCuts.Set || policy.MaxSubtotals.Set {
			c.budgets[part.Agent] = &budget{
				part: part, terms: claims.NewTerms(part),
				revealed: map[problem.VarID]claims.Set{}, cuts: map[string]struct{}{}, subtotals: map[string]struct{}{},
			}
		}
	}
	if !c.refused && len(c.budgets) == 0 {
		return nil
	}
	c.reader = wire.NewReader(config.Algorithm.Describe(), len(config.Names))
	return c
}

// review withholds all of a step's messages if one of them breaks its sender's policy.
func (c *censor) review(out *Outbox) error {
	step := &out.step
	reason, stopped := c.stopped[step.Agent]
	if b := c.budgets[step.Agent]; b != nil && !stopped {
		for i, m := range step.Sent {
			if i > 0 && bytes.Equal(m.Data, step.Sent[i-1].Data) {
				continue
			}
			_, content, err := c.reader.Read(m)
			if err != nil {
				return fmt.Errorf("it sent what its policy cannot be checked on: %w", err)
			}
			b.spend(content)
			if what := b.overdrawn(); what != "" {
				reason, stopped = fmt.Sprintf(capReason, what), true
				c.stopped[step.Agent] = reason
				break
			}
		}
	}
	if c.refused {
		step.Sent, step.Outcome, step.Reason = step.Sent[:0], record.Waits, ""
	}
	if stopped {
		step.Sent = step.Sent[:0]
		out.GiveUp(reason) // a refutation stands, as it needs no message
	}
	return nil
}

// overdrawn names what the agent has revealed too many of, if anything.
func (b *budget) overdrawn() string {
	policy, values := b.part.Policy, b.values
	if b.all { // a part tells of every declared value whether it is allowed, and a table may
		values = 0
		for _, x := range b.part.Variables[:b.part.Own()] {
			values += x.Domain.Len()
		}
	}
	switch {
	case policy.Capped && values > policy.MaxValues:
		return "values"
	case !policy.MaxCuts.Allows(len(b.cuts)):
		return "cuts"
	case !policy.MaxSubtotals.Allows(len(b.subtotals) + b.figures):
		return "subtotals"
	}
	return ""
}

// spend adds what a message says of the agent itself.
func (b *budget) spend(content *wire.Content) {
	// Own values hold together with own bounds, and relayed values with rests.
	held, sums := map[wire.Role][]problem.Literal{}, map[wire.Role][]wire.Condition{}
	for d := range content.All() {
		b.revealAll(d.Values)
		b.figures += len(d.Costs)
		held[d.Role] = append(held[d.Role], d.Values...)
		b.all = b.all || d.Part != nil && d.Part.Agent == b.part.Agent || len(d.Table.Costs) > 0
		for _, bound := range d.Bounds {
			switch d.Role {
			case wire.Excluded:
				b.exclude(bound)
			case wire.Own:
				sums[wire.Own] = append(sums[wire.Own], bound.Condition())
			case wire.Rest:
				sums[wire.Relayed] = append(sums[wire.Relayed], b.terms.Rest(bound))
			}
			if d.Role == wire.Own || d.Role == wire.Rest && b.addsTo(bound.Term) || bound.Term.IsCost() {
				note(b.subtotals, b.part.Policy.MaxSubtotals, wire.Cut{bound.Condition()})
			}
		}
		if d.Role != wire.Public {
			for _, cut := range d.Cuts {
				b.refuse(cut)
			}
		}
	}
	for _, role := range [...]wire.Role{wire.Own, wire.Relayed} {
		if len(sums[role]) > 0 {
			b.revealAll(b.terms.Settled(held[role], sums[role], knowsAll))
		}
	}
}

func knowsAll(wire.Term) bool { return true }

// note keeps a cut or a bound only while a cap needs it counted.
func note(sent map[string]struct{}, limit problem.Cap, cut wire.Cut) {
	if limit.Set {
		sent[string(claims.AppendKey(nil, cut))] = struct{}{}
	}
}

// addsTo reports whether the agent has a subtotal in the same sum as another's term.
func (b *budget) addsTo(t wire.Term) bool {
	t.Agent = b.part.Agent
	return b.terms.IsSubtotal(t)
}

func (b *budget) exclude(bound wire.Bound) {
	id, _ := bound.Term.Variable()
	if x, declared := b.part.Find(id); declared {
		b.reveal(id, claims.Within(b.part.Variables[x].Domain, bound)...)
	}
}

func (b *budget) refuse(cut wire.Cut) {
	note(b.cuts, b.part.Policy.MaxCuts, cut)
	for _, values := range b.terms.RuledOut(cut, knowsAll) {
		b.reveal(values.Var, values.Set...)
	}
}

func (b *budget) revealAll(values []problem.Literal) {
	for _, l := range values {
		b.reveal(l.Var, problem.Interval{First: l.Value, Last: l.Value})
	}
}

func (b *budget) reveal(x problem.VarID, values ...problem.Interval) {
	if x.Agent != b.part.Agent {
		return
	}
	set := b.revealed[x]
	for _, r := range values {
		b.values += set.Add(r)
	}
	b.revealed[x] = set
}
