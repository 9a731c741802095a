package agents_test

import (
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A remark has a field for each role of bounds and cuts.
type remark struct {
	own, excluded, asked, rests []wire.Bound
	refused, public             []wire.Cut

	priced     []wire.Bound
	pricedCuts []wire.Cut
	costs      []int64
}

func (m *remark) Fields(f *wire.Fields) {
	f.Bounds("own", wire.Own, &m.own)
	f.Bounds("excluded", wire.Excluded, &m.excluded)
	f.Bounds("asked", wire.Asked, &m.asked)
	f.Bounds("rests", wire.Rest, &m.rests)
	f.Cuts("refused", wire.Refused, &m.refused)
	f.Cuts("public", wire.Public, &m.public)
	f.Bounds("priced", wire.Priced, &m.priced)
	f.Cuts("priced_cuts", wire.Priced, &m.pricedCuts)
	f.Costs("costs", wire.Own, &m.costs)
}

// A remarker starts by sending all its remarks.
type remarker struct {
	to      problem.AgentID
	remarks []remark
}

func (r *remarker) Start(out *agents.Outbox) {
	for i := range r.remarks {
		out.Send(r.to, &r.remarks[i])
	}
}

func (*remarker) Step([]agents.Message, *agents.Outbox) error { return nil }

func (*remarker) State() agents.State { return agents.State{} }

func TestCapsCountBoundsAndCuts(t *testing.T) {
	p, _, err := formats.Read(strings.NewReader(`
agents:
  a: {variables: {x: 0..9, y: 0..9, far: 0..20000000}}
  b: {variables: {u: 0..9, v: 0..9}}
constraints: [x + y + u + v <= 20, x + u + v >= 2]
`), "test", formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	x, y, far, sum := wire.Term{}, wire.Term{Index: 1}, wire.Term{Index: 2}, wire.Term{Sum: 1}
	in := func(term wire.Term, lo, hi int64) []wire.Bound { return []wire.Bound{{Term: term, Lo: lo, Hi: hi}} }
	cut := func(bounds ...[]wire.Bound) []wire.Cut {
		var c wire.Cut
		for _, b := range bounds {
			c = append(c, b[0].Condition())
		}
		return []wire.Cut{c}
	}
	for name, c := range map[string]struct {
		remarks                 []remark
		values, cuts, subtotals int
	}{
		"overlapping exclusions":   {[]remark{{excluded: in(x, 2, 4)}, {excluded: in(x, 4, wire.Open)}}, 8, 0, 0},
		"a wide exclusion":         {[]remark{{excluded: in(far, 1, 10_000_000)}}, 10_000_000, 0, 0},
		"a cut on one variable":    {[]remark{{refused: cut(in(x, 3, 9))}, {excluded: in(x, 2, 3)}}, 8, 1, 0},
		"the same in disguise":     {[]remark{{refused: cut(in(y, 0, 9), in(x, 3, 9))}}, 7, 1, 0},
		"a cut sent twice":         {[]remark{{refused: cut(in(x, 3, 9), in(y, 0, 1))}, {}, {refused: cut(in(x, 3, 9), in(y, 0, 1))}}, 0, 1, 0},
		"a cut on a subtotal":      {[]remark{{refused: cut(in(sum, 8, wire.Open))}}, 4, 1, 0},
		"subtotals":                {[]remark{{own: in(sum, 5, 5)}, {own: in(sum, 6, 6)}, {own: in(sum, 5, 5)}}, 0, 0, 2},
		"a subtotal at its end":    {[]remark{{own: in(sum, 18, 18)}}, 2, 0, 1},
		"rests":                    {[]remark{{rests: in(wire.Term{Agent: 1, Sum: 1}, 5, 5)}, {rests: in(wire.Term{Agent: 1, Index: 7, Sum: 1}, 5, 5)}}, 0, 0, 1},
		"a rest that shows values": {[]remark{{rests: in(wire.Term{Agent: 1, Sum: 1}, 18, 18)}}, 2, 0, 1},
		"a total and a budget":     {[]remark{{priced: in(wire.Term{Sum: wire.CostsSum}, 5, 5)}, {priced: in(wire.Term{Agent: 1, Sum: wire.CostsSum}, 0, 4)}}, 0, 0, 2},
		"a cut on costs":           {[]remark{{pricedCuts: cut(in(x, 3, 9), in(wire.Term{Sum: wire.CostsSum}, 0, 5))}}, 0, 1, 0},
		"a list of costs":          {[]remark{{costs: []int64{0, 0, wire.Infinite}}}, 0, 0, 3},
		"nothing private":          {[]remark{{asked: in(wire.Term{Agent: 1}, 1, 1), public: cut(in(x, 3, 9))}}, 0, 0, 0},
	} {
		for to := range problem.AgentID(2) { // to itself, or to the other
			// Each cap in turn is one short, and then none is.
			for _, short := range []string{"values", "cuts", "subtotals", ""} {
				most := map[string]int{"values": c.values, "cuts": c.cuts, "subtotals": c.subtotals, "": 1}
				if most[short]--; most[short] < 0 {
					continue
				}
				p.Agents[0].Policy = problem.Policy{
					Capped: true, MaxValues: most["values"],
					MaxCuts: problem.Cap{Set: true, Most: most["cuts"]}, MaxSubtotals: problem.Cap{Set: true, Most: most["subtotals"]},
				}
				algorithm := &agents.Algorithm{
					Name: "remark", Wide: true, Kinds: []agents.Kind{{Name: "remark", New: func() wire.Body { return &remark{} }}},
					New: func(agents.Setup) agents.Agent { return &remarker{to, c.remarks} },
				}
				step, err := agents.NewRunner(agents.Config{Algorithm: algorithm, Names: p.Directory().Agents}, p.Split()).Step(0, nil)
				if err != nil {
					t.Fatal(err)
				}
				if stopped := short != ""; stopped != (len(step.Sent) == 0) || stopped != strings.Contains(step.Reason, "raise max_"+short) {
					t.Errorf("%s, to %d, under %+v: sent %d, with the reason %q", name, to, p.Agents[0].Policy, len(step.Sent), step.Reason)
				}
			}
		}
	}
}
