package bench

import (
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
)

func TestBadExperimentsNameTheLineAndTheFix(t *testing.T) {
	const head = "problems: ['queens n=4,5']\n"
	for text, want := range map[string]string{
		"":                                         "test.yaml: the experiment is empty",
		"algorithms: [abt]":                        "test.yaml:1: there is nothing to solve",
		"problems: ['queens n=0']":                 "test.yaml:1: queens: n cannot be",
		"problems: [queens, queens n=10]":          "listed twice",
		"problems: [n=4]":                          "the name is missing",
		"files: [nowhere]":                         "test.yaml:1: cannot read nowhere",
		head + "trails: 3":                         `test.yaml:2: there is no key "trails" here; did you mean "trials"`,
		head + "timeout: 30":                       "test.yaml:2: this value has the wrong form; write a time with its unit",
		head + "trials: -1":                        "test.yaml:2: the trials must number",
		head + "trials: 900000":                    "over 1000000 runs",
		head + "algorithms: abt":                   "write a list",
		head + "algorithms: [atb]":                 `test.yaml:2: there is no algorithm "atb"`,
		head + "algorithms: [abt order]":           `"order" is no setting`,
		head + "algorithms: [abt order=x]":         "cannot be",
		head + "algorithms: ['abt k=1 k=2']":       "set twice",
		head + "algorithms: [abt, abt packets=on]": "is the same as",
		head + "options: zeal=1":                   `none of the algorithms has the option "zeal"`,
		head + "measures: [mesages]":               `did you mean "messages"`,
		head + "bus: nats\nmeasures: [leak]":       "need the bus sim",
		head + "bus: nats\ndelay: 3":               "for the simulator",
		head + "published: {n=6: {}}":              "selects nothing",
		head + "published: {queens: {}}":           "selects 2 problems",
		head + "expect: [{say: x}]":                "one of below",
		head + "---\ntrials: 1":                    "more than one document",

		head + "encodings: {abt: n=4}":                                         "selects nothing",
		head + "encodings: {auto: 'n=4,6'}":                                    `test.yaml:2: "n=4,6" is no encoding`,
		head + "encodings: {auto: coloring}":                                   "is no encoding",
		head + "encodings: {auto: ''}":                                         "is no encoding",
		head + "encodings: {auto: values=sets}":                                "test.yaml:2: queens",
		head + "encodings: {auto: n=6, '': n=7}":                               "two encodings",
		head + "files: [../../examples/meetings.yaml]\nencodings: {auto: n=6}": "test.yaml:3: a file has only one encoding",
		head + "published: {n=4: {auto: {cycles: .nan}}}":                      "cannot be NaN",
		head + "expect: [{say: x, measure: cycles, at-most: 2}]":               "compares nothing",
	} {
		e, err := parse([]byte(text), "test.yaml")
		if err == nil {
			_, err = e.plan(t.Context(), Options{})
		}
		if fault := (*problem.Error)(nil); !errors.As(err, &fault) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}

func TestAnExperimentFileIsToldFromAProblemAndFindsItsFiles(t *testing.T) {
	folder := folderOf(t, map[string]string{
		"e.yaml": "algorithms: [abt]\nfiles: [a.cnf]", "e.json": `{"algorithms": []}`, "slip.yaml": "algorithms: [abt\n", "a.cnf": solvableCNF, "p.yaml": "agents:\n  algorithms: {}",
	})
	for name, want := range map[string]bool{"e.yaml": true, "e.json": true, "slip.yaml": true, "a.cnf": false, "p.yaml": false, ".": false, "absent": false} {
		if IsExperiment(filepath.Join(folder, name)) != want {
			t.Errorf("%s: want %v", name, want)
		}
	}
	if p, err := must(ReadFile(filepath.Join(folder, "e.yaml"))).plan(t.Context(), Options{}); err != nil || len(p.points) != 1 || p.Name != "e" {
		t.Errorf("%+v, %v", p, err)
	}
}

func TestSweepsAndSharedOptions(t *testing.T) {
	p := must(experiment("problems: [queens]\nalgorithms: ['abt,awc', abt-temp order=agreed]\noptions: order=file k=1,2").plan(t.Context(), Options{}))
	var got []string
	for _, a := range p.arms {
		got = append(got, a.String())
	}
	if want := []string{"abt order=file", "awc", "abt-temp order=agreed k=1", "abt-temp order=agreed k=2"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestExpectationsCanFail(t *testing.T) {
	s := runIn(t, t.TempDir(), `
problems: [queens n=6]
algorithms: ['abt,abt-all order=file,agreed', dba]
trials: 2
max-cycles: 2
published: {queens: {abt: {messages: 1000000}}}
expect:
  - {say: a stopped run is below nothing, measure: messages, of: abt, at-most: 1}
  - {say: nor does it finish, of: abt order=file, finishes: 0.5}
`)
	if s.Sound() || s.Findings[0].Holds || s.Findings[1].Holds {
		t.Errorf("%+v", s.Findings)
	}
	s = runIn(t, t.TempDir(), `
problems: [queens n=4]
algorithms: ['abt,abt-all order=file,agreed']
trials: 2
published: {queens: {abt: {messages: 1000000}, abt-all: {messages: 1}}}
expect:
  - {say: agreeing costs, measure: messages, of: order=file, below: order=agreed}
  - {say: agreeing saves, measure: messages, of: order=agreed, below: order=file, known: not on four queens}
  - {say: near, measure: messages, of: abt, at-most: 1.5}
  - {say: far, measure: messages, of: abt-all, at-most: 1.5, known: made up}
  - {say: done, finishes: 1}
`)
	var got [][2]int
	for _, f := range s.Findings {
		got = append(got, [2]int{f.Cases, len(f.Exceptions)})
	}
	if want := [][2]int{{2, 0}, {2, 2}, {2, 0}, {2, 2}, {4, 0}}; !s.Sound() || !reflect.DeepEqual(got, want) {
		t.Errorf("%+v", s.Findings)
	}
}

func TestObjections(t *testing.T) {
	cell := func(mean, interval float64, finished int) Cell {
		f := Figure{Mean: mean, Interval: &interval, MeanIsBound: finished < 10, Published: new(100.0)}
		return Cell{ShortAlgorithm: "abt", Runs: 10, Solved: finished, Figures: map[string]Figure{"cycles": f}}
	}
	near, below := Expectation{Measure: "cycles", AtMost: 1.5}, Expectation{Measure: "cycles", Below: "abt"}
	for _, test := range []struct {
		claim Expectation
		cell  Cell
		signs SignTest
		want  string
	}{
		{near, cell(150, 20, 10), SignTest{}, ""},
		{near, cell(160, 20, 10), SignTest{}, "has 1.60 times the published cycles; that may be chance, so try more trials"},
		{near, cell(180, 20, 10), SignTest{}, "has 1.80 times the published cycles"},
		{below, cell(190, 20, 10), SignTest{}, ""},
		{below, cell(210, 5, 10), SignTest{}, "has 210, and abt has 200"},
		{below, cell(100, 20, 9), SignTest{Lower: 9, Higher: 1, P: 0.02}, ""},
		{below, cell(100, 20, 9), SignTest{Lower: 7, Higher: 3, P: 0.34}, "finished 9 of 10 runs, and is below abt in 7 of the pairs and above it in 3"},
		{below, cell(100, 20, 9), SignTest{Lower: 1, Higher: 9, P: 0.02}, "finished 9 of 10 runs, and is below abt in 1 of the pairs and above it in 9"},
	} {
		c := claim{Expectation: test.claim}
		if got := c.objection(test.cell, cell(200, 0, 10), func() *SignTest { return &test.signs }); got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}

func FuzzExperiment(f *testing.F) {
	f.Add(small + "options: k=1,2\nquick: {trials: 1}\npublished: {n=10: {awc: {cycles: 3}}}\nexpect: [{say: x, measure: cycles, of: awc, below: abt}]")
	f.Add(string(must(PaperFile("abt-sparse"))))
	f.Add(small + "encodings: {awc: agents=2}")
	f.Fuzz(func(t *testing.T, text string) {
		e, err := parse([]byte(text), "fuzz.yaml")
		if err == nil {
			for _, line := range e.Problems {
				_, _, _ = (&plan{Experiment: *e}).sweep(line) // only a panic matters
			}
			// The generators and readers have their own tests, and would take the time.
			e.Problems, e.Files = []string{"coloring model=random n=10,12"}, nil
			for of, text := range e.Encodings {
				_, _ = (&plan{Experiment: *e}).encoding(text)
				e.Encodings[of] = "agents=2"
			}
			_, err = e.plan(t.Context(), Options{Quick: true})
		}
		if fault := (*problem.Error)(nil); err != nil && !errors.As(err, &fault) {
			t.Errorf("%v is not marked as bad input", err)
		}
	})
}
