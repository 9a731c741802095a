package parties

import (
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A disclosure is what a party that optimises has shown, counted no lower than its policy's caps count it.
// A breach would end the run, and lose the plan that there is.
type disclosure struct {
	own     *problem.Part
	sums    *claims.Terms // nil unless values are capped
	values  map[problem.VarID]claims.Set
	counted int                 // in values
	figures map[wire.Bound]bool // subtotals and costs
}

func newDisclosure(part *problem.Part) *disclosure {
	d := &disclosure{own: part, values: map[problem.VarID]claims.Set{}, figures: map[wire.Bound]bool{}}
	if d.own.Policy.Capped {
		d.sums = claims.NewTerms(part)
	}
	return d
}

// allows reports whether the policy is sure to allow so many more values or figures.
func (d *disclosure) allows(more int) bool {
	return (!d.own.Policy.Capped || d.counted+more <= d.own.Policy.MaxValues) && d.own.Policy.MaxSubtotals.Allows(len(d.figures)+more)
}

func (d *disclosure) reveal(x problem.VarID, values ...problem.Interval) {
	if x.Agent != d.own.Agent || !d.own.Policy.Capped {
		return
	}
	set := d.values[x]
	for _, r := range values {
		d.counted += set.Add(r)
	}
	d.values[x] = set
}

// show notes values and figures.
func (d *disclosure) show(values []problem.Literal, figures ...wire.Bound) {
	for _, l := range values {
		d.reveal(l.Var, problem.Interval{First: l.Value, Last: l.Value})
	}
	for i := 0; i < len(figures) && d.own.Policy.MaxSubtotals.Set; i++ {
		d.figures[figures[i]] = true
	}
}

// showOffer also notes what follows from an offer, as one subtotal or cut may tell of many values.
func (d *disclosure) showOffer(m *offer) {
	if d.show(slices.Concat(m.values, m.allowed), slices.Concat(m.subtotals, m.totals)...); d.sums == nil {
		return
	}
	for _, b := range m.excluded {
		x, _ := b.Term.Variable()
		d.reveal(x, claims.Within(d.own.Variables[x.Index].Domain, b)...)
	}
	for _, cut := range slices.Concat(m.cuts, m.priced) {
		for _, out := range d.sums.RuledOut(cut, everyTerm) {
			d.reveal(out.Var, out.Set...)
		}
	}
	var held []wire.Condition
	for _, b := range m.subtotals {
		held = append(held, b.Condition())
	}
	d.show(d.sums.Settled(m.values, held, everyTerm))
}

// outlay returns the most values or figures that a leader's awards show.
func (d *disclosure) outlay(awards map[*member]*agree) int {
	rests, values := 0, map[problem.Literal]bool{}
	for who, m := range awards {
		if rests += len(m.rests); d.sums == nil || who.id == d.own.Agent {
			continue
		}
		var held []wire.Condition
		for _, b := range m.rests {
			held = append(held, d.sums.Rest(b))
		}
		for _, l := range slices.Concat(m.values, d.sums.Settled(m.values, held, everyTerm)) {
			if l.Var.Agent == d.own.Agent {
				values[l] = true
			}
		}
	}
	return max(rests, len(values))
}

func everyTerm(wire.Term) bool { return true }
