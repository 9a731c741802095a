package record_test

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

func costed() *problem.Problem {
	p := small()
	p.Objective = problem.Objective{Sense: problem.Maximise, Decimals: 1, Limit: 40, Limited: true}
	table := &problem.CostTable{Cells: []problem.Value{problem.Text("a")}, Costs: []int64{-25}, Default: 3}
	p.Costs = []problem.Cost{{Name: "n", Scope: []int{0}, Function: table, Line: 7}, {Scope: []int{0}, Function: table, Private: true, Owner: 1}}
	return p.Keeping(problem.Assignment{"y": problem.Int(3)})
}

var finishing = record.Step{Agent: 1, Finishes: true, Standing: wire.Standing{Planned: 2, Cost: -25, Bounded: 2, Bound: -wire.MaxCost}}

func finishingPage() []byte {
	var p record.Page
	p.Add(&finishing)
	return p.Bytes()
}

func TestCostsAndStandingsSurviveEncoding(t *testing.T) {
	pages := record.NewPageReader(2)
	pages.Reset(finishingPage())
	if got, err := pages.Next(); err != nil || !reflect.DeepEqual(*got, finishing) || pages.More() {
		t.Errorf("got %+v, %v", got, err)
	}
	p, plan := costed(), problem.Assignment{"x": problem.Text("a"), "y": problem.Text("a")}
	got, err := record.DecodeProblem(record.EncodeProblem(p))
	if err != nil || got.Objective != p.Objective || !reflect.DeepEqual(got.Score(plan), p.Score(plan)) || !bytes.Equal(record.EncodeProblem(got), record.EncodeProblem(p)) {
		t.Errorf("got %+v, %v", got, err)
	}
}

// An earlier release then says that it is too old, and does not take the recording for damaged.
func TestOnlyARunWithCostsHasAHeaderOfTheLatestFormat(t *testing.T) {
	for want, p := range map[byte]*problem.Problem{record.Format: small(), record.LatestFormat: costed()} {
		entry := record.NewChain(record.Coordinator, nil).AppendHeader(p, []byte{1}, nil)
		if parsed, err := record.ParseEntry(entry); err != nil || entry[1] != want || record.NewChain(record.Coordinator, nil).Follow(parsed) != nil {
			t.Errorf("format %d, want %d: %v", entry[1], want, err)
		}
	}
}

func TestEveryPartyIsShownTheTotalAndNobodyAnOwnCost(t *testing.T) {
	o, result := costed().Objective, record.Result{Status: record.Solved, Agents: 2, OwnCost: "1"}
	result.Appraise(o, wire.Standing{Planned: 2, Cost: -25, Bounded: 2, Bound: -30})
	concealed, err := (&record.Header{Deployment: &record.Deployment{Secret: secret}}).Conceal(&record.Closing{Result: result})
	if err != nil {
		t.Fatal(err)
	}
	payload, _ := concealed.Encode() // a failure shows below
	shown, err := record.DecodeClosing(payload)
	if err != nil || shown.Result.Cost != "2.5" || shown.Result.Bound != "3" || *shown.Result.Optimal || shown.Result.OwnCost != "" {
		t.Fatalf("got %+v, %v", shown, err)
	}
	for text, want := range map[string]bool{"2.5": true, "2.50": false, "2.55": false, "null": false, "": false} {
		if total, read := o.Total(text); read != want || read && total != -25 {
			t.Errorf("%q gives %d, %t", text, total, read)
		}
	}
}
