package bench

import (
	"slices"
	"testing"
)

// This is `parley bench papers --quick`. Seeds fix every figure that an expectation is about.
func TestThePapersOrderingsHold(t *testing.T) {
	names := Papers()
	if files := must(papers.ReadDir("papers")); len(files) != len(names) {
		t.Errorf("%d experiments are listed, of %d", len(names), len(files))
	}
	if testing.Short() {
		names = []string{"apo-random", "sbt-queens"}
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			e := must(Paper(name))
			s, err := Run(t.Context(), e, Options{Out: t.TempDir(), Quick: true})
			if err != nil {
				t.Fatal(err)
			}
			if !s.Sound() || s.Runs != s.Planned || s.Unconfirmed > 0 {
				t.Errorf("%d of %d runs, %d unconfirmed, the faults %+v and the findings %+v", s.Runs, s.Planned, s.Unconfirmed, s.Faults, s.Findings)
			}
			for _, x := range e.Expect {
				if x.Known == "" && !slices.ContainsFunc(s.Findings, func(f Finding) bool { return f.Say == x.Say }) {
					t.Errorf("the quick form does not test that %s", x.Say)
				}
			}
		})
	}
}

// The built-in experiments run the baselines only without nogoods, and excuse apo-2006 on 30 nodes for one graph.
func TestMarginsThatTheExperimentsLeaveOpenHold(t *testing.T) {
	for _, text := range []string{`
problems: [coloring model=clustered n=50]
algorithms: ['awc,awc-ap,awc-single']
trials: 40
expect: [{say: with resolvents too multi-AWC beats both, measure: cycles, of: awc, below: 'awc-ap,awc-single'}]`, `
problems: ['coloring n=30 density=2.0,2.3,2.7']
algorithms: [apo-2006 solver=bb]
trials: 20
published:
  density=2.0: {apo-2006: {cycles: 27.07, messages: 1117.15}}
  density=2.3: {apo-2006: {cycles: 34.01, messages: 1640.08}}
  density=2.7: {apo-2006: {cycles: 27.28, messages: 1623.89}}
expect: [{say: cycles, measure: cycles, at-most: 1.5}, {say: messages, measure: messages, at-most: 1.5}]`,
	} {
		if s := runIn(t, t.TempDir(), text+"\nmax-cycles: 10000\ntimeout: 0s"); !s.Sound() || len(s.Findings) == 0 {
			t.Errorf("the faults %+v and the findings %+v", s.Faults, s.Findings)
		}
	}
}
