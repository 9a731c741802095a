package wire_test

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// costed is the fixture with a shared table, a private expression on a copy, and a plan to keep.
func costed(t testing.TB) *problem.Problem {
	t.Helper()
	p := fixture(t)
	p.Objective = problem.Objective{Sense: problem.Maximise, Decimals: 2, Limit: -3, Limited: true, Fair: true}
	p.Costs = []problem.Cost{
		{Scope: []int{0, 2}, Function: &problem.CostTable{Cells: []problem.Value{problem.Int(0), problem.Int(7)}, Costs: []int64{-5}, Default: 1 << 40}},
		{Scope: []int{1}, Function: problem.Var(0), Private: true},
	}
	if p = p.Keeping(problem.Assignment{"x": problem.Int(2)}); p.Validate() != nil {
		t.Fatal(p.Validate())
	}
	return p
}

type prices struct {
	Gain   int64
	Rows   wire.Tuples
	Costs  []int64
	Totals []wire.Bound
}

func (m *prices) Fields(f *wire.Fields) {
	f.Cost("gain", wire.Own, &m.Gain)
	f.Tuples("rows", &m.Rows)
	f.Costs("costs", wire.Total, &m.Costs)
	f.Bounds("totals", wire.Priced, &m.Totals)
}

func somePrices() *prices {
	return &prices{
		Gain: -4, Rows: wire.Tuples{Vars: []problem.VarID{{}, {Agent: 1}}, Values: []int32{0, 1, 2, 1}}, Costs: []int64{wire.MaxCost, wire.Infinite},
		Totals: []wire.Bound{{Term: wire.Term{Sum: wire.MovesSum}, Lo: 1, Hi: 1}, {Term: wire.Term{Agent: 1, Index: 2, Sum: wire.CostsSum}, Lo: -wire.Open, Hi: 9}},
	}
}

var priceKinds = []wire.Kind{{Name: "prices", Fields: wire.Describe(&prices{})}}

func TestCostsSurviveEncodingAndAreShown(t *testing.T) {
	p, m := costed(t), wire.Message{To: 1, Data: wire.NewEncoder().Encode(0, somePrices())}
	var got prices
	if err := wire.NewDecoder(2).Decode(m, p.Split()[1], &got); err != nil || !reflect.DeepEqual(&got, somePrices()) {
		t.Errorf("got %+v, %v", got, err)
	}
	_, content, err := wire.NewReader(priceKinds, 2).Read(m)
	if err != nil {
		t.Fatal(err)
	}
	want := "gain=-4 rows={{x=0, y=1}, {x=2, y=1}} costs={288230376151711744, forbidden} totals={ann#moves=1, 東京#costs.2<=9}"
	if text := content.Text(p.Directory()); text != want {
		t.Errorf("got  %s\nwant %s", text, want)
	}
	if shown := content.AppendJSON(nil, p.Directory()); !bytes.Contains(shown, []byte(`{"cost_of":"東京","kind":"costs","share":2,"factor":1}`)) {
		t.Errorf("got %s", shown)
	}
	for _, part := range p.Split() {
		again, err := wire.DecodePart(wire.EncodePart(part))
		if err != nil || again.Objective != p.Objective || len(again.Costs) != len(part.Costs) || !bytes.Equal(wire.EncodePart(again), wire.EncodePart(part)) {
			t.Errorf("%+v becomes %+v, %v", part, again, err)
		}
	}
}

func TestCostsThatDoNotFitAreRefused(t *testing.T) {
	for name, spoil := range map[string]func(*prices){
		"a cost past the limit": func(m *prices) { m.Gain = -wire.MaxCost - 1 },
		"half a row":            func(m *prices) { m.Rows.Values = m.Rows.Values[:3] },
		"a negative value":      func(m *prices) { m.Rows.Values[0] = -1 },
	} {
		sent := somePrices()
		spoil(sent)
		if _, _, err := wire.NewReader(priceKinds, 2).Read(wire.Message{Data: wire.NewEncoder().Encode(0, sent)}); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func FuzzCosts(f *testing.F) {
	f.Add(wire.NewEncoder().Encode(0, somePrices()))
	fuzzMessages(f, priceKinds)
}
