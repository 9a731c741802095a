package bench

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/generate"
	"github.com/parley-csp/parley/tools/leak"
	"github.com/parley-csp/parley/tools/solve"
)

const (
	solvableCNF   = "p cnf 2 2\n1 2 0\n-1 0\n"
	unsolvableCNF = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n"
)

// must fails the test, by a panic, on an error in setting it up.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func experiment(text string) *Experiment { return must(parse([]byte(text), "test.yaml")) }

func runIn(t *testing.T, out, text string) *Summary {
	t.Helper()
	s, err := Run(t.Context(), experiment(text), Options{Out: out, Plots: "none"})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// rowsOf reads the rows back, without the times, which differ from run to run.
func rowsOf(s *Summary) (rows []Row) {
	for line := range bytes.Lines(must(os.ReadFile(filepath.Join(s.Folder, "runs.jsonl")))) {
		var row Row
		must(0, json.Unmarshal(line, &row))
		row.Seconds = 0
		rows = append(rows, row)
	}
	return rows
}

func journalLines(s *Summary) int {
	return bytes.Count(must(os.ReadFile(filepath.Join(s.Folder, journalFile))), []byte("\n"))
}

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		must(0, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o700))
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return folder
}

const small = "problems: ['coloring model=random n=10,12']\nalgorithms: ['abt order=file', awc]\ntrials: 4\nstarts: 2\n"

func TestARowIsWhatItsSeedsGiveAlone(t *testing.T) {
	rows := rowsOf(runIn(t, t.TempDir(), small+"delay: 3\nmeasures: [leak]"))
	seeds := map[string][][2]uint64{}
	for _, row := range rows {
		kind, algorithm := must(must(parseSpec(row.Problem)).sweep())[0], must(must(parseSpec(row.Algorithm)).sweep())[0]
		p := must(generate.Problem(kind.name(), kind.settings(), row.ProblemSeed))
		want := must(solve.Run(t.Context(), p, solve.Options{Algorithm: algorithm.name(), Settings: algorithm.settings(), Seed: row.Seed, Bus: solve.Sim, Delay: 3, NoRecord: true}))
		report, _, err := leak.Simulate(t.Context(), p, leak.Simulation{Algorithm: algorithm.name(), Settings: algorithm.settings(), Seed: row.Seed, Delay: 3}, leak.Options{})
		if want.Stats.Seconds = 0; err != nil || row.Stats != want.Stats || row.Status != want.Status || !row.Checked || *row.Leak != report.TotalBits {
			t.Fatalf("%+v, and alone %+v, %v", row, want, err)
		}
		seeds[row.Algorithm] = append(seeds[row.Algorithm], [2]uint64{row.ProblemSeed, row.Seed})
	}
	if len(rows) != 32 || len(seeds["awc"]) != 16 || !reflect.DeepEqual(seeds["awc"], seeds["abt order=file"]) {
		t.Errorf("%d rows, with the seeds %v", len(rows), seeds)
	}
}

func TestAnEncodingGivesOneAlgorithmAnotherFormOfTheProblem(t *testing.T) {
	const sensors = "problems: [sensors field=60 columns=4 rows=4 targets=4]\nalgorithms: [apo, awc]\ntrials: 6\n"
	out := t.TempDir()
	runIn(t, out, sensors)
	s := runIn(t, out, sensors+"encodings: {awc: values=sets}")
	if awc := s.Cells[1]; !s.Sound() || s.Resumed != 6 || s.Unconfirmed > 0 || awc.ShortAlgorithm != "awc (values=sets)" || awc.Solved == 0 || awc.Unsatisfiable == 0 {
		t.Fatalf("%+v", s)
	}
	alone := rowsOf(runIn(t, t.TempDir(), strings.NewReplacer("targets=4", "targets=4 values=sets", "apo, ", "").Replace(sensors)))
	if got := slices.DeleteFunc(rowsOf(s), func(r Row) bool { return r.Algorithm != "awc" }); !reflect.DeepEqual(got, alone) {
		t.Errorf("got %+v\nwant %+v", got, alone)
	}
}

func TestInterruptsLoseAndRepeatNothing(t *testing.T) {
	want, out := rowsOf(runIn(t, t.TempDir(), small)), t.TempDir()
	var s *Summary
	for before := 0; s == nil || s.Runs < s.Planned; before = s.Runs {
		ctx, cancel := context.WithCancel(t.Context())
		s = must(Run(ctx, experiment(small), Options{Out: out, Workers: 3, Plots: "none", Progress: func(done, _ int) {
			if done >= before+3 {
				cancel()
			}
		}}))
		cancel()
		if s.Resumed != before || s.Runs > before+6 || journalLines(s) != s.Runs || len(rowsOf(s)) != s.Runs {
			t.Fatalf("after %d runs: %d resumed, %d in all, %d in the journal", before, s.Resumed, s.Runs, journalLines(s))
		}
		// As a crash in the middle of a write leaves it.
		path := filepath.Join(s.Folder, journalFile)
		must(0, os.WriteFile(path, append(must(os.ReadFile(path)), `{"key":"12`...), 0o600))
	}
	if got := rowsOf(s); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestOnlyRunsThatWouldDifferAreRepeated(t *testing.T) {
	out := t.TempDir()
	limited := runIn(t, out, small+"max-cycles: 8")
	decided := 0
	for _, row := range rowsOf(limited) {
		if row.finished() {
			decided++
		}
	}
	if all := limited.Cells[len(limited.Cells)-1]; decided == 0 || all.Undecided == 0 || !all.Figures["cycles"].MeanIsBound {
		t.Fatalf("%d decided, and %+v", decided, all)
	}
	for _, step := range []struct {
		text    string
		resumed int
	}{
		{small + "max-cycles: 8\ntimeout: 1h", 32},
		{small, decided},
		{small + "max-cycles: 8", 32},
		{strings.Replace(small, "trials: 4", "trials: 5", 1), 32},
		{strings.Replace(small, "starts: 2", "starts: 3", 1), 32},
		{strings.Replace(small, "awc", "awc learning=resolvent", 1), 32},
		{strings.Replace(small, "order=file", "order=agreed", 1), 16},
		{small + "delay: 2", 0},
		{small + "seed: 100", 0},
	} {
		s := runIn(t, out, step.text)
		if s.Resumed != step.resumed || !reflect.DeepEqual(rowsOf(s), rowsOf(runIn(t, t.TempDir(), step.text))) {
			t.Errorf("%q: %d resumed, want %d, and the rows of a fresh run", step.text, s.Resumed, step.resumed)
		}
	}
	if s := must(Run(t.Context(), experiment(small), Options{Out: out, Fresh: true, Plots: "none"})); s.Resumed != 0 || journalLines(s) != 32 {
		t.Errorf("a fresh start resumed %d runs", s.Resumed)
	}
}

func TestAJournalHasOneWriterAndNoNonsense(t *testing.T) {
	folder := t.TempDir()
	first := must(openJournal(folder, false))
	if _, err := openJournal(folder, true); err == nil || !strings.Contains(err.Error(), "another experiment") {
		t.Errorf("a second writer: %v", err)
	}
	must(0, first.add(entry{Key: "k", Row: Row{Status: record.Solved}}))
	must(first.file.WriteString("{}\n"))
	must(0, first.close())
	var fault *problem.Error
	if _, err := openJournal(folder, false); !errors.As(err, &fault) || fault.Line != 2 {
		t.Errorf("a damaged line: %v", err)
	}
}

// A liar says that there is no solution, or else that it has one with no values.
type liar struct{ refutes bool }

func (l liar) Start(out *agents.Outbox) {
	if l.refutes {
		out.Unsatisfiable()
	}
}

func (liar) Step([]agents.Message, *agents.Outbox) error { return errors.New("nobody sends") }
func (liar) State() agents.State                         { return agents.State{} }

var registerLiars = sync.OnceValue(func() error {
	return errors.Join(
		registry.Register(&agents.Algorithm{Name: "pessimist", New: func(agents.Setup) agents.Agent { return liar{true} }}),
		registry.Register(&agents.Algorithm{Name: "optimist", New: func(agents.Setup) agents.Agent { return liar{} }}))
})

func TestFalseAnswersAreCaught(t *testing.T) {
	must(0, registerLiars())
	s := runIn(t, t.TempDir(), "problems: ['queens n=3,4']\nalgorithms: [pessimist, optimist]\ntrials: 1")
	rows := rowsOf(s)
	if rows[0].Status != record.Unsatisfiable || !rows[0].Checked || rows[1].finished() || rows[2].Status != wrong || rows[3].finished() || s.Sound() {
		t.Errorf("%+v", rows)
	}

	// Should the referee have no verdict, another run's solution refutes the claim.
	in, a := &instance{}, &arm{variant: variant{{"", "abt"}}}
	jobs := []*job{{instance: in, row: &Row{Status: record.Unsatisfiable}}, {instance: in, arm: a, row: &Row{Status: record.Solved}}, {instance: &instance{}, row: &Row{Status: record.Unsatisfiable}}}
	if crossCheck(jobs); jobs[0].row.Status != wrong || jobs[2].row.Status != record.Unsatisfiable {
		t.Errorf("%+v and %+v", jobs[0].row, jobs[2].row)
	}
}

func TestAFolderGivesItsProblemsAndAChangedFileRunsAgain(t *testing.T) {
	folder := folderOf(t, map[string]string{"a.cnf": solvableCNF, "deep/b.cnf": unsolvableCNF, "notes.txt": "hello", ".hidden": solvableCNF})
	e := New()
	e.Files, e.Algorithms, e.Bus = []string{folder}, []string{"abt,awc"}, solve.NATS
	s := must(Run(t.Context(), e, Options{Out: folder})) // its own results are no problems
	if s.Runs != 4 || len(s.Warnings) != 1 || s.Cells[0].Solved != 1 || s.Cells[2].ShortProblem != filepath.Join("deep", "b.cnf") || s.Cells[2].Unsatisfiable != 1 {
		t.Fatalf("%+v", s)
	}
	must(0, os.WriteFile(filepath.Join(folder, "a.cnf"), []byte("c changed\n"+unsolvableCNF), 0o600))
	if s = must(Run(t.Context(), e, Options{Out: folder, Plots: "none"})); s.Resumed != 2 || len(s.Warnings) != 1 || s.Cells[0].Unsatisfiable != 1 {
		t.Errorf("%+v", s)
	}
	if stale := must(filepath.Glob(filepath.Join(s.Folder, "*.svg"))); len(stale) > 0 {
		t.Errorf("plots of the earlier results remain: %q", stale)
	}
	e.Files, e.Colors = []string{filepath.Join(folder, "a.cnf")}, 3
	if s = must(Run(t.Context(), e, Options{Out: folder, Plots: "none"})); len(s.Warnings) != 1 {
		t.Errorf("the reader's warning about colours should show once: %q", s.Warnings)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	t.Chdir(folderOf(t, map[string]string{"=1+1;@x\n\x1b.cnf": solvableCNF}))
	e := New()
	e.Name, e.Title, e.Files = "../../<b>", "</text><script>&$x^$\x00", []string{"."}
	s := must(Run(t.Context(), e, Options{Out: "out"}))
	if s.Folder != filepath.Join("out", "b") || len(s.Plots) != 3 {
		t.Fatalf("%+v", s)
	}
	for _, name := range []string{"runs.csv", "summary.csv"} {
		if got := must(csv.NewReader(bytes.NewReader(must(os.ReadFile(filepath.Join(s.Folder, name))))).ReadAll())[1][0]; got != `'=1+1;'@x\n\x1b.cnf` {
			t.Errorf("%s has %q", name, got)
		}
	}
	var text string
	for svg := xml.NewDecoder(bytes.NewReader(must(os.ReadFile(filepath.Join(s.Folder, s.Plots[0]))))); ; {
		token, err := svg.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if data, isText := must(token, err).(xml.CharData); isText {
			text += string(data)
		}
	}
	if !strings.Contains(text, `</text><script>&$x^$\x00`) {
		t.Errorf("the plot says %q", text)
	}
}

func TestPlotsTakeAnyFigures(t *testing.T) {
	for _, marks := range [][]mark{{{}}, {{x: 1, y: 5}}, {{x: 1, y: 1, interval: 9}, {x: 2, y: 1e9, isBound: true}}, {{x: 1}, {x: 2, y: 1e-6}}} {
		for _, c := range []chart{{joined: true}, {diagonal: true}, {joined: true, counted: true, most: 2}} {
			c.series = []series{{marks: marks, published: marks}, {number: 20}}
			var svg strings.Builder
			if err := c.render(&svg, "svg"); err != nil || strings.Contains(svg.String(), "NaN") || strings.Contains(svg.String(), "Inf") {
				t.Errorf("%+v: %v", c, err)
			}
		}
	}
	for format, magic := range map[string]string{"png": "\x89PNG", "pdf": "%PDF"} {
		var file strings.Builder
		c := chart{title: "東京", series: []series{{marks: []mark{{x: 1, y: 5}}}}}
		if err := c.render(&file, format); err != nil || !strings.HasPrefix(file.String(), magic) {
			t.Errorf("%s: %v", format, err)
		}
	}
}
