package audit

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// A View is all that one party of a deployment knows of a run.
type View struct {
	File  *problem.Problem // its own, whose lines are listed
	Part  *problem.Part    // that its agent ran, which came from the file
	Names []string         // of the run's agents
	Kinds []wire.Kind
	// Steps passes each of the party's steps to visit, with the messages that it received, and returns the first error.
	Steps func(visit func(*record.Step) error) error
}

// A blindness is why a view does not show which items were used.
type blindness string

func (b blindness) Error() string { return string(b) }

const (
	errShipped   blindness = "it sent its whole part to another"
	errOpaque    blindness = "this algorithm's messages do not say what they rule out"
	errLimited   blindness = "the verdict may rest on the problem's limit on cost"
	errTooLong   blindness = "the run was too long to retrace"
	errUnfit     blindness = "its messages do not fit its file"
	errUnfounded blindness = "not all that it said follows from its hard constraints and what it was told"
)

// mostRemembered bounds the literals and conditions that are kept of a run, at some 100 bytes each.
const mostRemembered = 500_000

// A retrace is a party's steps restated on the variables of its file, in which a copy is its original.
// It goes by the types and roles of fields alone.
type retrace struct {
	View
	items    []*item // of the file
	reader   *wire.Reader
	declared []*problem.Domain // the file's variables, then those that messages declared
	numbers  map[problem.VarID]int

	shared     []*sharing
	statements map[string][]*sharing // by the form of a constraint, or the key of one of its cuts
	exclusions map[int]*item         // by variable

	events  []event
	size    int
	refuted bool                 // by this party
	terms   bool                 // some message has cuts
	owned   []*item              // listed with no search: exclusions that it stated, and constraints that it passed on
	hearsay []*item              // in the order in which they were first heard
	sources map[hearsayKey]*item // the same
}

// A sharing is a constraint of the part that others know too.
type sharing struct {
	scope []int // in the file
	known []problem.AgentID
	rows  []linear.Row
	items []*item // of the file, which together state it
	exact bool    // they are one, and have the same form
}

type hearsayKey struct {
	from    problem.AgentID
	private bool
}

// An event is a cut or a nogood that the party sent or received.
type event struct {
	link
	role     wire.Role
	literals []problem.Literal
}

func newRetrace(v View, items []*item) (*retrace, error) {
	r := &retrace{
		View: v, items: items, reader: wire.NewReader(v.Kinds, len(v.Names)), declared: v.File.Domains(), numbers: map[problem.VarID]int{},
		statements: map[string][]*sharing{}, exclusions: map[int]*item{}, sources: map[hearsayKey]*item{},
	}
	if !slices.ContainsFunc(v.Kinds, func(kind wire.Kind) bool { return argues(kind.Fields) }) {
		return nil, errOpaque
	} else if v.File.Objective.Limited {
		return nil, errLimited
	}
	named := map[string]int{}
	for x, variable := range v.File.Variables {
		named[variable.Name] = x
	}
	for _, x := range v.Part.Variables {
		number, known := named[x.Name]
		if !known || !x.Domain.Equal(r.declared[number]) {
			return nil, errUnfit
		}
		r.numbers[x.ID] = number
	}
	r.matchShared()
	return r, v.Steps(r.step)
}

// argues reports whether some field can carry a piece of a proof.
func argues(fields []wire.Field) bool {
	return slices.ContainsFunc(fields, func(f wire.Field) bool {
		return f.Type == wire.TypePart || f.Role == wire.Nogood || f.Role == wire.Refused || argues(f.Of)
	})
}

// matchShared finds the file's lines for the part's shared constraints. The part has them as the public
// description does, and the file may spell one in another way. Then all on the same variables stand for it.
func (r *retrace) matchShared() {
	form := func(scope []int, c problem.Constraint) string {
		return fmt.Sprint(scope) + statement(nil, problem.Constraint{Relation: c.Relation})
	}
	variables := func(scope []int) string { return fmt.Sprint(slices.Sorted(slices.Values(scope))) }
	byForm, byVariables := map[string][]*item{}, map[string][]*item{}
	for _, it := range r.items {
		if it.kind == exclusionItem {
			r.exclusions[it.number] = it
		} else if c := it.constraints[0]; len(it.parties) > 1 {
			byForm[form(c.Scope, c)] = []*item{it}
			byVariables[variables(c.Scope)] = append(byVariables[variables(c.Scope)], it)
		}
	}
	ranger := linear.Ranger{Domains: r.Part.Domains()}
	for i, c := range r.Part.Constraints {
		if r.Part.Shared[i] == problem.Local {
			continue
		}
		s := &sharing{rows: ranger.Rows(r.Part, i)}
		for _, id := range scopeOf(r.Part.Variables, c) {
			s.scope, s.known = append(s.scope, r.numbers[id]), append(s.known, id.Agent)
		}
		if s.items, s.exact = byForm[form(s.scope, c)]; !s.exact {
			s.items = byVariables[variables(s.scope)]
		}
		keys := []string{statement(r.Part.Variables, c)}
		for _, row := range s.rows {
			for _, cut := range row.Cuts() {
				keys = append(keys, string(claims.AppendKey(nil, cut)))
			}
		}
		for _, key := range keys {
			r.statements[key] = append(r.statements[key], s)
		}
		r.shared = append(r.shared, s)
	}
}

func (r *retrace) step(s *record.Step) error {
	received := s.Received
	for _, take := range s.Consumed {
		if take.Count > len(received) {
			return errUnfit
		}
		for _, data := range received[:take.Count] {
			if take.From == r.Part.Agent {
				continue
			}
			if err := r.read(wire.Message{From: take.From, To: r.Part.Agent, Data: data}, r.receive); err != nil {
				return err
			}
		}
		received = received[take.Count:]
	}
	for i, m := range s.Sent {
		repeat := i > 0 && s.Sent[i-1].To != m.From && bytes.Equal(m.Data, s.Sent[i-1].Data)
		if err := r.read(m, func(m wire.Message, d *wire.Datum) error { return r.send(m, d, repeat) }); err != nil {
			return err
		}
	}
	if r.refuted = r.refuted || s.Outcome == record.Refutes; r.size > mostRemembered {
		return errTooLong
	}
	return nil
}

func (r *retrace) read(m wire.Message, visit func(wire.Message, *wire.Datum) error) error {
	_, content, err := r.reader.Read(m)
	if err != nil {
		return errUnfit
	}
	for d := range content.All() {
		if err := visit(m, d); err != nil {
			return err
		}
	}
	return nil
}

func (r *retrace) note(l link, role wire.Role, literals []problem.Literal) {
	l.cut = slices.Clone(l.cut) // the reader reuses its memory
	for i := range l.cut {
		l.cut[i].Sum = slices.Clone(l.cut[i].Sum)
		r.size += len(l.cut[i].Sum)
	}
	r.events, r.size = append(r.events, event{l, role, slices.Clone(literals)}), r.size+1+len(literals)
}

func (r *retrace) send(m wire.Message, d *wire.Datum, repeat bool) error {
	if slices.Contains(d.Costs, wire.Infinite) {
		return errOpaque
	}
	switch d.Role {
	case wire.Nogood, wire.Pattern:
		if !repeat {
			r.note(link{claimed: true}, d.Role, d.Values)
		}
	case wire.Excluded, wire.Refused:
		for _, cut := range asserted(d) {
			if m.To != m.From && !repeat && !r.states(cut) {
				r.note(link{cut: cut, claimed: true}, d.Role, nil)
			}
		}
	case wire.Public:
		for _, cut := range asserted(d) {
			r.passOn(string(claims.AppendKey(nil, cut)), m.To)
		}
	case "", wire.Own, wire.Relayed, wire.Possible, wire.Asked, wire.Rest, wire.Priced: // on which no refutation rests
	default:
		if len(d.Values)+len(d.Bounds)+len(d.Cuts) > 0 {
			return errOpaque
		}
	}
	for _, c := range d.Shared.Constraints {
		r.passOn(statement(d.Shared.Variables, c), m.To)
	}
	if d.Part != nil && d.Part.Agent == r.Part.Agent && m.To != m.From {
		return errShipped
	}
	return nil
}

// states lists the excluded values that a cut names, and reports whether it says no more than that.
func (r *retrace) states(cut wire.Cut) bool {
	if len(cut) != 1 || len(cut[0].Sum) != 1 || cut[0].Sum[0].Factor != 1 {
		return false
	}
	term := cut[0].Sum[0].Term
	id, isVariable := term.Variable()
	x, known := r.numbers[id]
	if !isVariable || !known || r.exclusions[x] == nil {
		return false
	}
	values := claims.Within(r.declared[x], wire.Bound{Term: term, Lo: cut[0].Lo, Hi: cut[0].Hi})
	if len(values) == 0 || slices.ContainsFunc(values, func(run problem.Interval) bool { return len(r.exclusions[x].bars[0].values.Missing(run)) > 0 }) {
		return false
	}
	r.owned, r.size = append(r.owned, r.exclusions[x].only(values)), r.size+1
	return true
}

// passOn lists a shared constraint that went to a party whose own file lacks it, and which so cannot list it.
func (r *retrace) passOn(key string, to problem.AgentID) {
	for _, s := range r.statements[key] {
		if !slices.Contains(s.known, to) {
			r.owned = append(r.owned, s.items...)
		}
	}
}

func (r *retrace) source(from problem.AgentID, private bool) *item {
	key := hearsayKey{from, private}
	if r.sources[key] == nil {
		r.sources[key] = &item{kind: hearsayItem, holder: nobody}
		if r.hearsay = append(r.hearsay, r.sources[key]); private {
			r.sources[key].holder = from
		}
	}
	return r.sources[key]
}

// receive leaves out what the party's own file says too, so that a proof has to use the line.
func (r *retrace) receive(m wire.Message, d *wire.Datum) error {
	if d.Role == wire.Nogood || d.Role == wire.Pattern {
		r.note(link{source: r.source(m.From, true)}, d.Role, d.Values)
	}
	for _, cut := range asserted(d) {
		if r.terms = true; d.Role != wire.Public || r.statements[string(claims.AppendKey(nil, cut))] == nil {
			r.note(link{cut: cut, source: r.source(m.From, d.Role != wire.Public)}, d.Role, nil)
		}
	}
	if err := r.believe(m.From, false, d.Shared.Variables, d.Shared.Constraints); err != nil || d.Part == nil || d.Part.Agent == r.Part.Agent {
		return err
	}
	part, from := d.Part, r.source(d.Part.Agent, true)
	if err := r.believe(part.Agent, true, part.Variables, part.Constraints); err != nil {
		return err
	}
	for x, declared := range part.Variables[:part.Own()] {
		for _, whole := range claims.Whole(declared.Domain) {
			from.bars = append(from.bars, bar{r.numbers[declared.ID], claims.Set(part.AllowedRanges(x)).Missing(whole)})
		}
	}
	return nil
}

func (r *retrace) believe(from problem.AgentID, private bool, variables []problem.Declaration, constraints []problem.Constraint) error {
	for _, x := range variables {
		if number, known := r.numbers[x.ID]; !known {
			r.numbers[x.ID], r.declared = len(r.declared), append(r.declared, x.Domain)
		} else if !x.Domain.Equal(r.declared[number]) {
			return errUnfit
		}
	}
	for _, c := range constraints {
		ids := scopeOf(variables, c)
		if slices.ContainsFunc(ids, func(id problem.VarID) bool { return id.Agent == r.Part.Agent }) {
			continue
		}
		scope := make([]int, len(ids))
		for i, id := range ids {
			scope[i] = r.numbers[id]
		}
		if len(slices.Compact(slices.Sorted(slices.Values(scope)))) < len(scope) {
			return errUnfit
		}
		source := r.source(from, private)
		source.constraints = append(source.constraints, problem.Constraint{Scope: scope, Relation: c.Relation})
	}
	return nil
}

// subtotals returns the meaning of each subtotal in the party's shared sums. Where cuts were received, a sum
// becomes its cuts and others' subtotals plain integers, which is how a leader sees them and much the quicker.
func (r *retrace) subtotals() map[wire.Term]meaning {
	meanings := map[wire.Term]meaning{}
	for _, s := range r.shared {
		outline := r.terms && s.exact && hasSubtotal(s.rows)
		for _, row := range s.rows {
			for _, share := range row.Shares {
				if meanings[share.Term] = (meaning{span: share.Span}); !outline || share.Term.Agent == r.Part.Agent {
					meanings[share.Term] = meaning{scope: s.scope, expr: share.Expr}
				}
			}
			if outline {
				s.items[0].constraints, s.items[0].cuts = nil, append(s.items[0].cuts, row.Cuts()...)
			}
		}
	}
	return meanings
}

// argue makes an argument of the events. All that messages declare is known by now.
func (r *retrace) argue(events []event, subtotals map[wire.Term]meaning) (argument, error) {
	a := argument{terms: map[wire.Term]meaning{}}
	define := func(cut wire.Cut) {
		for _, c := range cut {
			for _, s := range c.Sum {
				if _, known := a.terms[s.Term]; !known {
					a.terms[s.Term], a.order = r.meaningOf(s.Term, subtotals), append(a.order, s.Term)
				}
			}
		}
	}
	for _, e := range events {
		for _, l := range e.literals {
			n := int64(l.Value) // of a variable whose domain the party was never told
			if x, known := r.numbers[l.Var]; known && int(l.Value) >= r.declared[x].Len() {
				return a, errUnfit
			} else if known {
				n = linear.Number(r.declared[x], l.Value)
			}
			e.cut = append(e.cut, wire.Bound{Term: wire.TermOf(l.Var), Lo: n, Hi: n}.Condition())
		}
		define(e.cut)
		a.links = append(a.links, e.link)
	}
	for _, it := range r.items {
		for _, cut := range it.cuts {
			define(cut)
		}
	}
	return a, nil
}

func (r *retrace) meaningOf(term wire.Term, subtotals map[wire.Term]meaning) meaning {
	id, isVariable := term.Variable()
	if x, known := r.numbers[id]; isVariable && known {
		return meaning{scope: []int{x}}
	} else if isVariable {
		return meaning{span: linear.Span{Hi: math.MaxInt32}}
	} else if m, known := subtotals[term]; known {
		return m
	}
	// It is in a sum between other parties, and its owner stated its range.
	span := linear.Span{Lo: -linear.Largest, Hi: linear.Largest}
	for _, e := range r.events {
		if e.role != wire.Public || len(e.cut) != 1 || !slices.Equal(e.cut[0].Sum, []wire.Summand{{Factor: 1, Term: term}}) {
			continue
		}
		if c := e.cut[0]; c.Lo == -wire.Open && span.Has(c.Hi+1) {
			span.Lo = c.Hi + 1
		} else if c.Hi == wire.Open && span.Has(c.Lo-1) {
			span.Hi = c.Lo - 1
		}
	}
	return meaning{span: span}
}
