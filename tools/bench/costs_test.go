package bench

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/record"
)

func TestCostsAreRecordedCheckedAndPlotted(t *testing.T) {
	const text = "problems: [dcop agents=6 values=3 density=0.5]\nalgorithms: [central, dsa]\ntrials: 2\nmax-cycles: "
	out := t.TempDir()
	s := must(Run(t.Context(), experiment(text+"40"), Options{Out: out}))
	exact, local := s.Cells[0], s.Cells[1]
	if !s.Sound() || s.UnconfirmedOptima > 0 || s.Measures[0] != costMeasure || exact.Optimal != 2 || exact.Finished != 1 || local.CutShort != 2 || local.Finished != 0 {
		t.Fatalf("got %+v", s)
	}
	if cost := local.Figures[costMeasure]; cost.MeanIsBound || cost.Mean < exact.Figures[costMeasure].Mean || cost.Test.Lower > 0 || !local.Figures["messages"].MeanIsBound {
		t.Errorf("dsa has %+v", local.Figures)
	}
	for _, row := range rowsOf(s) {
		plans := row.Course.Plans
		if cost, _ := numeric(row.Cost); !row.Checked || plans[len(plans)-1].Cost != cost || row.claimsOptimum() != (row.Bound == row.Cost) {
			t.Errorf("got %+v, by %+v", row, plans)
		}
	}
	if csv := string(must(os.ReadFile(filepath.Join(s.Folder, "runs.csv")))); !strings.Contains(csv, ",cost,bound,optimal,cut_short\n") || !strings.Contains(csv, ",,false,true\n") {
		t.Errorf("got %s", csv)
	}
	if !slices.Contains(s.Plots, "cost-cycles-1.svg") || !slices.Contains(s.Plots, "cost-seconds-1.svg") {
		t.Errorf("the plots are %v", s.Plots)
	}
	// A run that was cut short might have done better with more cycles.
	if s = runIn(t, out, text+"50"); s.Resumed != 2 || len(must(filepath.Glob(filepath.Join(s.Folder, "*.svg")))) > 0 {
		t.Errorf("%d runs were taken up, or old plots remain", s.Resumed)
	}
}

func TestABoundThatAnotherRunBettersIsWrong(t *testing.T) {
	for _, c := range []struct {
		maximises    bool
		bound, rival record.Amount
		want         record.Status
	}{
		{false, "5", "5", record.Solved}, {false, "5", "4.5", wrong}, {false, record.Unknown, "1", record.Solved},
		{true, "5", "4", record.Solved}, {true, "9007199254740992", "9007199254740992.1", wrong},
	} {
		in, a := &instance{point: &point{}}, &arm{variant: variant{{"", "rival"}}}
		course := &Course{Maximises: c.maximises}
		claim := &Row{Status: record.Solved, Cost: c.bound, Bound: c.bound, Course: course}
		rival := &Row{Status: record.Solved, Cost: c.rival, Bound: record.Unknown, Course: course}
		if crossCheckBounds([]*job{{instance: in, arm: a, row: claim}, {instance: in, arm: a, row: rival}}); claim.Status != c.want || rival.faulty() {
			t.Errorf("%+v: got %+v", c, claim)
		}
	}
}

func TestTheMeanCourseHoldsEachPlanUntilTheNext(t *testing.T) {
	courses := [][]Plan{{{Seconds: 1, Cost: 8}, {Seconds: 3, Cost: 6}, {Seconds: 3, Cost: 4}}, {{Seconds: 2, Cost: -2}}}
	for x, want := range map[float64]float64{2: 3, 2.9: 3, 3: 1, 9: 1} {
		if got := meanAt(courses, (&plan{}).axes()[0], x); got != want {
			t.Errorf("at %v: got %v, want %v", x, got, want)
		}
	}
}
