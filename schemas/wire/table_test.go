package wire_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

type tabled struct{ wire.Table }

func (m *tabled) Fields(f *wire.Fields) { f.Table("util", &m.Table) }

var tableKinds = []wire.Kind{{Name: "util", Fields: wire.Describe(&tabled{})}}

func tableMessage() *tabled {
	return &tabled{wire.Table{Axes: []wire.Axis{{Count: 3}, {Var: problem.VarID{Agent: 1}, First: 2, Count: 1}}, Costs: []int64{-4, wire.Infinite, 0}}}
}

func TestATableEncodesDecodesAndShows(t *testing.T) {
	sent, directory := tableMessage(), fixture(t).Directory()
	m := wire.Message{To: 1, Data: wire.NewEncoder().Encode(0, sent)}
	_, content, err := wire.NewReader(tableKinds, 2).Read(m)
	if err != nil || !reflect.DeepEqual(content.Data[0].Table, sent.Table) {
		t.Fatalf("got %+v, %v", content, err)
	}
	if got, want := content.Text(directory), "util=({x in 0..2, y=2}: {-4, forbidden, 0})"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	const want = `{"util":{"axes":[{"variable":"x","from":0,"to":2},{"variable":"y","value":2}],"costs":[-4,null,0]}}`
	if got := string(content.AppendJSON(nil, directory)); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if !slices.Contains(slices.Collect(content.Named()), 1) {
		t.Error("the message does not name the owner of an axis")
	}
	if got := wire.Exposure(tableKinds); got != "nogoods, costs" {
		t.Errorf("the exposure is %q", got)
	}
}

func TestDecodingRefusesTablesThatMakeNoSense(t *testing.T) {
	parts := fixture(t).Split()
	for name, spoil := range map[string]func(*tabled){
		"too few costs":           func(m *tabled) { m.Costs = m.Costs[:2] },
		"an empty axis":           func(m *tabled) { m.Axes[0].Count, m.Costs = 0, nil },
		"a value past the domain": func(m *tabled) { m.Axes[0].First = 1 },
		"a negative first value":  func(m *tabled) { m.Axes[1].First = -1 },
		"a cost past the limit":   func(m *tabled) { m.Costs[0] = wire.MaxCost + 1 },
		"a variable of no agent":  func(m *tabled) { m.Axes[1].Var.Agent = 2 },
	} {
		sent := tableMessage()
		spoil(sent)
		if err := wire.NewDecoder(2, parts...).Decode(wire.Message{To: 1, Data: wire.NewEncoder().Encode(0, sent)}, parts[1], &tabled{}); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add(wire.NewEncoder().Encode(0, tableMessage()))
	fuzzMessages(f, tableKinds)
}
