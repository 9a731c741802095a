package strong

import (
	"github.com/parley-csp/parley/internal/proof"
	"github.com/parley-csp/parley/internal/sat"
)

// A Floor has a prover raise the least that a checker knows a total to be, as an [Ascent] does.
// The prover must not be asked anything else.
type Floor struct {
	prover *Prover
	total  *proof.Total
	climb  climb
}

// NewFloor returns a search that has only stated the problem.
func NewFloor(p *Prover, total *proof.Total) *Floor {
	f := &Floor{prover: p, total: total}
	f.climb = climb{encoder: &p.encoder, join: f.join, deny: f.deny}
	if p.Ask(nil); !p.settled {
		f.climb.start(p.formOfSum(total.Sum()))
	}
	return f
}

func (f *Floor) join(core form, times int64) (sat.Int, bool) {
	p := f.prover
	var sum proof.Sum
	for _, w := range core.ints {
		sum.Terms = append(sum.Terms, proof.Term{Factor: 1 - 2*int64(w.of&1), Of: p.quantities[w.of>>1]})
	}
	for _, w := range core.lits {
		sum.Terms = append(sum.Terms, proof.Term{Factor: 1 - 2*int64(w.of&1), Of: p.meanings[w.of&^1]})
		sum.Constant += int64(w.of & 1)
	}
	q, ok := f.total.Group(sum, times)
	if p.absorb(); !ok {
		return 0, false
	}
	return p.integer(q), true
}

func (f *Floor) deny(assumed sat.Lit) {
	f.prover.Cite(f.prover.Blame())
	f.prover.Add(assumed.Not())
}

// Run works for about the given effort. It reports Unsatisfiable once the total should be known to reach the
// bound, and Solved with a solution that has the least total. An error is a fault of the solver's.
func (f *Floor) Run(bound, effort int64) (Finding, error) {
	p, c := f.prover, &f.climb
	for end := p.Effort() + effort; p.Effort() < end && p.err == nil; {
		if c.stuck {
			return Finding{}, proof.ErrInvalid
		} else if p.settled || p.Refuted() || c.bound >= bound {
			p.TellFacts()
			return Finding{Status: Unsatisfiable}, p.err
		} else if _, least := c.advance(end); least && c.bound < bound {
			return Finding{Status: Solved, Values: p.values()}, p.err
		}
	}
	return Finding{}, p.err
}
