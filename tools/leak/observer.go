package leak

import (
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// An observer gathers what one agent, a coalition or the broker's operator sees. It is handed only
// messages that it saw.
type observer struct {
	*analysis
	members  []problem.AgentID // in rising order; nil for the broker's operator
	counted  bool              // its bits go into the total
	dossiers map[problem.AgentID]*dossier
	index    []*dossier      // the same by subject, in a run small enough for that: one is opened for each value read
	heard    numbers         // combinations
	told     numbers         // statements
	shared   numbers         // the shared constraints that its members know
	rows     map[string]bool // the same as cuts, once they are needed

	start *start // set when the run is over
}

type numbers map[int32]struct{}

// add reports whether the number is new.
func (s *numbers) add(number int32) bool {
	if _, known := (*s)[number]; known {
		return false
	}
	if *s == nil {
		*s = numbers{}
	}
	(*s)[number] = struct{}{}
	return true
}

// A dossier is what one observer has on one subject.
type dossier struct {
	subject problem.AgentID
	met     source // the first sign of the subject

	bits, settledBits int
	known             []knowledge // by variable
	values            []sighting  // in the order learned
	ruledOut          []sighting  // the same for values that cuts refuse; some may have been settled since
	last              []sighting  // by variable: the latest value that it was said to hold

	part    *problem.Part // which settles every bit that is not in values
	shipped source

	combinations []claim
	statements   []claim
	figures      []claim
	remainder    *Remainder                // if the total tells the observer this subject's own cost
	named        map[problem.AgentID]int64 // whom the subject named, and first in which message
	reasoner     *reasoner                 // nil unless the subject's nogoods can be traced to its values
}

// knowledge is what an observer has on one variable's values.
type knowledge struct {
	settled claims.Set // those in the dossier's values
	counted claims.Set // and those in its ruledOut
}

// A sighting is of the values from its literal's up to last.
type sighting struct {
	source
	problem.Literal
	last    int32
	allowed bool
}

type claim struct {
	seq    int64
	number int32
}

func newObserver(a *analysis, members []problem.AgentID) *observer {
	const mostIndexed = 1024
	o := &observer{analysis: a, members: members, dossiers: map[problem.AgentID]*dossier{}}
	if len(a.sizes) <= mostIndexed {
		o.index = make([]*dossier, len(a.sizes))
	}
	for _, id := range members {
		for _, number := range a.Public[id].Shared {
			o.shared.add(number)
		}
	}
	return o
}

func (o *observer) knowsConstraint(number int32) bool {
	_, known := o.shared[number]
	return number != problem.Local && (o.members == nil || known)
}

func (o *observer) includes(id problem.AgentID) bool {
	if len(o.members) == 1 {
		return o.members[0] == id
	}
	_, found := slices.BinarySearch(o.members, id)
	return found
}

// open returns the dossier on a subject, or nil for one of the observer's own members.
func (o *observer) open(subject problem.AgentID, at source) *dossier {
	if o.index != nil && o.index[subject] != nil {
		return o.index[subject]
	}
	d := o.dossiers[subject]
	if d == nil && !o.includes(subject) {
		d = &dossier{subject: subject, met: at}
		if o.surrounds(subject) {
			d.reasoner = newReasoner(o.Public[subject], len(o.sizes))
		}
		if o.dossiers[subject] = d; o.index != nil {
			o.index[subject] = d
		}
	}
	return d
}

// surrounds reports whether the observer knows every constraint of a subject, and all that the subject
// is told. A party with a second variable, or a copy, could have a private constraint on the two.
func (o *observer) surrounds(subject problem.AgentID) bool {
	return !o.wide && len(o.Directory.Variables[subject]) == 1 && (o.members == nil || len(o.members) == len(o.sizes)-1)
}

// hear takes in a message that the observer received.
func (o *observer) hear(m *message) {
	sender := o.open(m.from, m.source)
	if sender == nil {
		return // a member knows nothing of others that the coalition does not
	}
	for _, part := range m.parts {
		o.readPart(part, m.source)
	}
	for _, field := range m.values {
		o.readValues(field.Values, field.Role, m.source)
		if field.Role == wire.Nogood {
			o.trace(field.Values, sender, m.source)
		}
	}
	o.hearTables(m, sender)
	o.readStatements(m, sender)
	sender.hearCosts(m)
	for _, number := range m.combinations {
		if o.heard.add(number) {
			sender.combinations = append(sender.combinations, claim{m.seq, number})
		}
	}
	if o.members == nil {
		return // the operator knows who is there, and who is linked to whom
	}
	for _, id := range m.named {
		if id != m.from && sender.named[id] == 0 && o.open(id, m.source) != nil {
			if sender.named == nil {
				sender.named = map[problem.AgentID]int64{}
			}
			sender.named[id] = m.seq
		}
	}
}

// trace settles the values that a nogood shows its sender to lack.
func (o *observer) trace(nogood []problem.Literal, sender *dossier, at source) {
	if sender.reasoner != nil && sender.settledBits < o.sizes[sender.subject] {
		for _, l := range sender.reasoner.lacking(nogood, sender.knows) {
			o.settle(sender, at, l.Var, problem.Interval{First: l.Value, Last: l.Value}, false)
		}
	}
}

// delivered notes a message that the observer knows another party to have been sent.
func (o *observer) delivered(m *message, to problem.AgentID) {
	if to == m.from || !o.surrounds(to) {
		return
	}
	r := o.open(to, m.source).reasoner
	if len(m.parts)+len(m.statements)+len(m.excluded) > 0 || m.refuses {
		r.abandon()
	}
	for _, field := range m.values {
		if field.Role == wire.Nogood || field.Role == wire.Pattern {
			r.told(field.Values, field.Role)
		}
	}
	for _, t := range m.tables {
		for _, nogood := range t.nogoods {
			r.told(nogood, wire.Nogood)
		}
	}
}

// readValues applies the rule that holds in every role: each value passes its owner's restrictions.
func (o *observer) readValues(values []problem.Literal, role wire.Role, at source) {
	held := role == wire.Own || role == wire.Relayed
	var d *dossier
	for i, l := range values {
		if i == 0 || l.Var.Agent != values[i-1].Var.Agent {
			d = o.open(l.Var.Agent, at)
		}
		if d == nil {
			continue
		}
		if !d.knows(l) {
			o.settle(d, at, l.Var, problem.Interval{First: l.Value, Last: l.Value}, true)
		}
		if held {
			if d.last == nil {
				d.last = make([]sighting, len(o.Directory.Variables[d.subject]))
			}
			d.last[l.Var.Index] = sighting{at, l, l.Value, true}
		}
	}
}

func (o *observer) readPart(part *problem.Part, at source) {
	if d := o.open(part.Agent, at); d != nil && d.part == nil {
		d.part, d.shipped, d.settledBits = part, at, o.sizes[d.subject]
		o.gain(d, o.sizes[d.subject]-d.bits)
	}
	for _, id := range part.Neighbours() {
		o.open(id, at)
	}
}

// knows reports whether it is settled that the subject allows a value, or that it does not.
func (d *dossier) knows(l problem.Literal) bool {
	return d.part != nil || d.settled(l.Var).Has(l.Value)
}

// settled returns the values of a variable that were settled before any part came.
func (d *dossier) settled(x problem.VarID) claims.Set {
	if d.known == nil {
		return nil
	}
	return d.known[x.Index].settled
}

func (o *observer) knowledge(d *dossier, x problem.VarID) *knowledge {
	if d.known == nil {
		d.known = make([]knowledge, len(o.Directory.Variables[d.subject]))
	}
	return &d.known[x.Index]
}

// settle notes that the subject allows some values, or that it does not.
func (o *observer) settle(d *dossier, at source, x problem.VarID, values problem.Interval, allowed bool) {
	if d.part != nil {
		return
	}
	k := o.knowledge(d, x)
	for _, r := range k.settled.Missing(values) {
		d.values = append(d.values, sighting{at, problem.Literal{Var: x, Value: r.First}, r.Last, allowed})
		d.settledBits += k.settled.Add(r)
		o.gain(d, k.counted.Add(r))
	}
}

// ruleOut notes values that their owner cannot take, though it may allow them.
func (o *observer) ruleOut(at source, values claims.Values) {
	d := o.open(values.Var.Agent, at)
	if d == nil || d.part != nil {
		return
	}
	k := o.knowledge(d, values.Var)
	for _, refused := range values.Set {
		for _, r := range k.counted.Missing(refused) {
			d.ruledOut = append(d.ruledOut, sighting{at, problem.Literal{Var: values.Var, Value: r.First}, r.Last, false})
			o.gain(d, k.counted.Add(r))
		}
	}
}

func (o *observer) gain(d *dossier, bits int) {
	d.bits += bits
	if o.counted {
		o.bits += bits
	}
}
