package leak

import (
	"encoding/binary"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// This file has the rules for bounds, cuts and shared constraints.

// A statement is one bound, cut or shared constraint.
type statement struct {
	form form
	from problem.AgentID
	// A bound is a cut of one condition. So is a shared constraint, whose scope is the sum.
	cut wire.Cut
}

// A form is a field's type and role together.
type form uint8

const (
	ownBound form = iota
	restBound
	askedBound
	publicBound
	refusedCut
	publicCut
	sharedConstraint
	costBound
	costCut
	budget // asked of another's cost term
)

var boundForms = map[wire.Role]form{wire.Own: ownBound, wire.Rest: restBound, wire.Asked: askedBound, wire.Public: publicBound, wire.Priced: askedBound}

// A stated is a statement of the present message, with its number in the run.
type stated struct {
	statement
	number int32
}

// state notes the statements of a field.
func (a *analysis) state(d *wire.Datum) {
	m := &a.message
	add := func(f form, cut wire.Cut, serial int) {
		s := statement{f, m.from, cut}
		m.statements = append(m.statements, stated{s, a.statements.number(s, serial)})
	}
	for _, b := range d.Bounds {
		if claims.TellsCost(b, m.from) {
			add(costBound, wire.Cut{b.Condition()}, int(m.seq)) // each time, as it may be that of another solution
		} else if b.Term.IsCost() {
			add(budget, wire.Cut{b.Condition()}, int(m.seq))
		} else if f, listed := boundForms[d.Role]; listed {
			add(f, wire.Cut{b.Condition()}, 0)
		} else if d.Role == wire.Excluded {
			m.excluded = append(m.excluded, b)
		}
	}
	for _, cut := range d.Cuts {
		switch {
		case d.Role == wire.Public:
			add(publicCut, cut, 0)
		case d.Role == wire.Priced && !onOwnTerms(cut, m.from):
			add(costCut, cut, 0)
		default:
			add(refusedCut, cut, 0)
		}
	}
	for i, c := range d.Shared.Constraints {
		var scope wire.Condition
		for _, x := range c.Scope {
			scope.Sum = append(scope.Sum, wire.Summand{Term: wire.TermOf(d.Shared.Variables[x].ID)})
		}
		add(sharedConstraint, wire.Cut{scope}, i) // two may have one scope
	}
}

// onOwnTerms reports whether a cut has only its sender's variables and subtotals, and so refuses them at any cost.
func onOwnTerms(cut wire.Cut, sender problem.AgentID) bool {
	return !slices.ContainsFunc(cut, func(c wire.Condition) bool {
		return slices.ContainsFunc(c.Sum, func(s wire.Summand) bool { return s.Term.IsCost() || s.Term.Agent != sender })
	})
}

// statements numbers each distinct statement, and stores it once, in a few bytes.
type statements struct{ numbering }

func (c *statements) number(s statement, serial int) int32 {
	c.key = binary.AppendVarint(binary.AppendVarint(append(c.key[:0], byte(s.form)), int64(s.from)), int64(serial))
	c.key = claims.AppendKey(c.key, s.cut)
	return c.intern()
}

func (c *statements) form(number int32) form { return form(c.keys[number][0]) }

func (c *statements) at(number int32) statement {
	rest := []byte(c.keys[number][1:])
	next := func() int64 {
		n, size := binary.Varint(rest)
		rest = rest[size:]
		return n
	}
	s := statement{form: c.form(number), from: problem.AgentID(next())}
	next() // the serial
	for len(rest) > 0 {
		condition := wire.Condition{Lo: next(), Hi: next()}
		for range next() {
			condition.Sum = append(condition.Sum, wire.Summand{Factor: next(), Term: wire.Term{Agent: problem.AgentID(next()), Index: int32(next()), Sum: int32(next())}})
		}
		s.cut = append(s.cut, condition)
	}
	return s
}

// knowsSubtotal reports whether the observer knows which variables a subtotal adds up, and how.
func (o *observer) knowsSubtotal(t wire.Term) bool { return o.knowsConstraint(t.Index) }

// readStatements takes in the bounds, cuts and shared constraints of a message.
func (o *observer) readStatements(m *message, sender *dossier) {
	for _, b := range m.excluded {
		x, _ := b.Term.Variable()
		declared, _ := o.Directory.Lookup(x)
		for _, r := range claims.Within(declared.Domain, b) {
			o.settle(sender, m.source, x, r, false)
		}
	}
	var own, rests []wire.Condition
	for _, s := range m.statements {
		subjects := []*dossier{sender}
		switch s.form {
		case ownBound:
			own = append(own, s.cut[0])
		case restBound:
			rest := o.rest(s.statement)
			if rests = append(rests, rest); len(rest.Sum) > 0 {
				subjects = nil
			}
			for _, share := range rest.Sum {
				subjects = append(subjects, o.open(share.Term.Agent, m.source))
			}
		}
		if !o.told.add(s.number) || o.knew(s.statement) {
			continue
		}
		for _, d := range subjects {
			if d != nil {
				d.statements = append(d.statements, claim{m.seq, s.number})
			}
		}
		if s.form == refusedCut {
			for _, values := range o.terms.RuledOut(s.cut, o.knowsSubtotal) {
				o.ruleOut(m.source, values)
			}
		}
	}
	o.readSums(m, wire.Own, own)
	o.readSums(m, wire.Relayed, rests)
}

// rest returns the shares that a rest adds up, if the observer knows them.
func (o *observer) rest(s statement) wire.Condition {
	c := s.cut[0]
	if !o.knowsSubtotal(c.Sum[0].Term) {
		return wire.Condition{Lo: -wire.Open, Hi: wire.Open}
	}
	return o.terms.Rest(wire.Bound{Term: c.Sum[0].Term, Lo: c.Lo, Hi: c.Hi})
}

// readSums finds the values that a message's sums leave no choice about. They hold at once, together with
// the message's values in the given role.
func (o *observer) readSums(m *message, role wire.Role, sums []wire.Condition) {
	if len(sums) == 0 {
		return
	}
	var given []problem.Literal
	for _, field := range m.values {
		if field.Role == role {
			given = append(given, field.Values...)
		}
	}
	o.readValues(o.terms.Settled(given, sums, o.knowsSubtotal), role, m.source)
}

// knew reports that a statement only repeats a shared constraint that the observer started with.
func (o *observer) knew(s statement) bool {
	var terms []wire.Term
	if s.form != publicBound && s.form != publicCut && s.form != sharedConstraint {
		return false
	}
	for _, c := range s.cut {
		for _, summand := range c.Sum {
			terms = append(terms, summand.Term)
		}
	}
	switch {
	case o.members == nil:
		return true
	case s.form == sharedConstraint: // which every owner of one of its variables knows
		return slices.ContainsFunc(terms, func(t wire.Term) bool { return o.includes(t.Agent) })
	case slices.ContainsFunc(terms, func(t wire.Term) bool { return t.Sum != 0 }):
		return !slices.ContainsFunc(terms, func(t wire.Term) bool { return t.Sum != 0 && !o.knowsSubtotal(t) })
	case s.form == publicBound: // a declared domain
		return true
	}
	if o.rows == nil {
		o.rows = map[string]bool{}
		for _, id := range o.members {
			for _, number := range o.Public[id].Shared {
				for _, row := range o.terms.Rows(id, number) {
					for _, cut := range row.Cuts() {
						o.rows[string(claims.AppendKey(nil, cut))] = true
					}
				}
			}
		}
	}
	return o.rows[string(claims.AppendKey(nil, s.cut))]
}

var statementKinds = [...]Kind{
	ownBound: Subtotal, restBound: Total, askedBound: Request, refusedCut: Cut,
	publicBound: SharedRange, publicCut: SharedConstraint, sharedConstraint: SharedConstraint,
	costBound: Cost, costCut: CostCut, budget: CostTotal,
}

func (p Pair) statementFacts(yield func(Fact) bool) bool {
	o := p.observer
	words := claims.Words{Directory: o.Directory, Labels: o.labels, Knows: o.knowsConstraint, Objective: o.objective()}
	// The most telling come first, as a reader is often shown only the first few.
	for _, forms := range [][]form{{refusedCut, costCut}, {ownBound, restBound, costBound, budget}, {publicBound, publicCut, sharedConstraint}, {askedBound}} {
		for _, c := range p.dossier.statements {
			if slices.Contains(forms, o.statements.form(c.number)) && !yield(p.statementFact(o.statements.at(c.number), c.seq, words)) {
				return false
			}
		}
	}
	return true
}

func (p Pair) statementFact(s statement, seq int64, words claims.Words) Fact {
	f := p.fact(statementKinds[s.form], source{seq, s.from})
	if s.form != publicBound && s.form != publicCut {
		words.Speaker = p.Subject
	}
	switch s.form {
	case sharedConstraint:
		for _, summand := range s.cut[0].Sum {
			x, _ := summand.Term.Variable()
			f.Variables = append(f.Variables, p.term(problem.Literal{Var: x, Value: problem.Unassigned}))
		}
	case restBound:
		rest := p.observer.rest(s)
		if len(rest.Sum) == 1 {
			f.Kind, f.Conditions = Subtotal, words.Conditions(wire.Cut{rest})
			break
		}
		for _, share := range rest.Sum {
			f.Parties = append(f.Parties, words.Directory.Agents[share.Term.Agent])
		}
		c := s.cut[0]
		f.Conditions = []string{"a total of " + words.Rest(wire.Bound{Term: c.Sum[0].Term, Lo: c.Lo, Hi: c.Hi})}
	default:
		f.Conditions = words.Conditions(s.cut)
	}
	return f
}
