package replay_test

import (
	"testing"

	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/recorder"
)

// These are never made again. They pin the format and not an algorithm, so they are read and audited, and not replayed.
func TestRecordingsOfFormat3StillRead(t *testing.T) {
	for name, want := range map[string]struct {
		cost, bound record.Amount
		moved       int
		finishes    bool
		audit       audit.Outcome
	}{
		"ranked":   {"5", "5", 1, false, audit.Passed},
		"finished": {"5.5", record.Unknown, 0, true, audit.Passed},
		"deployed": {"1265", "30", 0, true, audit.NotPossible},
	} {
		r, err := recorder.OpenFile(t.Context(), "testdata/format3/"+name+".parley")
		if err != nil {
			t.Fatal(err)
		}
		defer r.Close()
		var last wire.Standing
		finishes := false
		ending, err := r.Scan(t.Context(), func(e *recorder.Event) error {
			if finishes = finishes || e.Finishes; e.Standing != (wire.Standing{}) {
				last = e.Standing
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		got := ending.Result(r)
		if got.Cost != want.cost || got.Bound != want.bound || len(got.Moved) != want.moved || finishes != want.finishes || r.Problem.Objective.Show(last.Cost) != string(got.Cost) {
			t.Errorf("%s: got %+v, after %+v", name, got, last)
		}
		if report, err := audit.Run(t.Context(), r, audit.Options{}); err != nil || report.Outcome != want.audit {
			t.Errorf("%s: the audit gives %v, %v", name, report, err)
		}
	}
}
