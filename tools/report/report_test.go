package report

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/apo"
	"github.com/parley-csp/parley/agents/awc"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/leak"
	"github.com/parley-csp/parley/tools/recorder"
	"github.com/parley-csp/parley/tools/solve"
)

func TestEveryAlgorithmsPageAgreesWithItsRecording(t *testing.T) {
	p := colouring(t, "12", "2.2")
	for _, algorithm := range registry.All() {
		t.Run(algorithm.Name, func(t *testing.T) {
			r := simulated(t, p, algorithm)
			page := read(t, r, "", fullSize)
			page.says(t, "A plan was found", "holds everyone’s data", "Passed.")
			if len(page.Summarised) > 0 {
				t.Errorf("a small run is summarised: %q", page.Summarised)
			}
			states := page.states()
			ending := checkMessages(t, r, page, states)
			for at, s := range states {
				for _, c := range p.Constraints {
					x, y := p.Variables[c.Scope[0]].Name, p.Variables[c.Scope[1]].Name
					if clash := s.values[x] != "" && s.values[x] == s.values[y]; clash != s.broken[x+" != "+y] {
						t.Fatalf("frame %d has %s = %q, %s = %q and these broken: %v", at, x, s.values[x], y, s.values[y], s.broken)
					}
				}
			}
			last := states[len(states)-1]
			for name, value := range ending.Result(r).Assignment {
				if page.says(t, fmt.Sprintf("<strong>%s</strong> <b>%s</b>", name, value)); last.values[name] != value.String() {
					t.Errorf("the graph ends with %s = %s, and the plan has %s", name, last.values[name], value)
				}
			}
			mediates := slices.ContainsFunc(r.Header.Kinds, func(k wire.Kind) bool { return k.Session != "" })
			if seen := slices.ContainsFunc(states, func(s state) bool { return len(s.seats) > 0 }); seen != mediates || len(last.seats) > 0 {
				t.Errorf("sessions declared: %t, seen: %t, left open: %v", mediates, seen, last.seats)
			}
			checkFacts(t, r, page)
		})
	}
}

func checkMessages(t *testing.T, r *recorder.Recording, page *reading, states []state) *recorder.Ending {
	t.Helper()
	perCycle := map[int64]int64{}
	ending, err := r.Messages(t.Context(), recorder.Filter{}, func(m *recorder.Message) error {
		f, s, from, to := page.Frames[m.Seq], states[m.Seq], r.Directory.Agents[m.From], r.Directory.Agents[m.To]
		if f.Seq != m.Seq || page.Agents[f.From] != from || page.Agents[f.To] != to || page.Kinds[f.Kind].Name != m.Kind.Name || !strings.HasPrefix(page.Texts[f.Says], from+" ") {
			t.Errorf("message %d, a %s from %s to %s, is shown as %+v: %s", m.Seq, m.Kind.Name, from, to, f, page.Texts[f.Says])
		}
		if strangers := from != to && !slices.Contains(r.Parts()[m.From].Neighbours(), m.To); strangers != (s.links[from+" "+to] != s.links[to+" "+from]) {
			t.Errorf("message %d goes from %s to %s, and the added links are %v", m.Seq, from, to, s.links)
		}
		for d := range m.Content.All() {
			for _, l := range d.Values {
				if x, _ := r.Directory.Lookup(l.Var); d.Role == wire.Own && s.values[x.Name] != x.Domain.At(l.Value).String() {
					t.Errorf("message %d gives %s a value that the graph does not show", m.Seq, x.Name)
				}
			}
		}
		perCycle[int64(m.Step.Cycle)/page.Traffic[0].End]++
		return nil
	})
	check(t, err)
	var total int64
	for i, b := range page.Traffic {
		if total += b.Messages; b.Messages != perCycle[int64(i)] || b.Last != total || b.Broken != len(states[b.Last].broken) {
			t.Errorf("bucket %d is %+v, with %d messages in it and %d by its end", i, b, perCycle[int64(i)], total)
		}
	}
	if total != ending.Messages || int64(page.Shown) != total {
		t.Errorf("of %d messages the charts have %d and the slider %d", ending.Messages, total, page.Shown)
	}
	return ending
}

func checkFacts(t *testing.T, r *recorder.Recording, page *reading) {
	t.Helper()
	leaks, err := leak.Analyse(t.Context(), leak.Of(r), leak.Options{})
	check(t, err)
	page.says(t, leaks.Largest())
	page.says(t, leaks.Summary()[1].Sentences[0])
	var want, got []string
	for f := range leaks.Facts() {
		want = append(want, fmt.Sprint(f.Observer, f.Subject, brief(f), f.Evidence[0]))
	}
	bits := 0
	for _, cell := range page.Pairs {
		bits += cell.Bits
		for f := range slices.Chunk(cell.Facts, 2) {
			got = append(got, fmt.Sprint(page.Agents[cell.Observer], page.Agents[cell.Subject], page.Texts[f[0]], f[1]))
		}
	}
	slices.Sort(want)
	if slices.Sort(got); !slices.Equal(got, want) || bits != leaks.TotalBits || len(got) == 0 {
		t.Errorf("the page has %d facts and %d bits, and the analysis %d and %d, or they differ", len(got), bits, len(want), leaks.TotalBits)
	}
}

func TestARunOnNATSIsTimedInRounds(t *testing.T) {
	const p = "{agents: {a: {variables: {x: 1..2}}, b: {variables: {y: 1..2}}}, constraints: [x != y]}"
	ask, answer := say(0, 1, 1, &remark{}), say(1, 0, 1, &remark{})
	header := foreignHeader()
	header.Bus = "nats"
	page := read(t, written(t, header, parsed(t, p), []record.Step{
		{Agent: 0, Sent: []wire.Message{ask, ask}}, {Agent: 1, Sent: []wire.Message{answer}},
		{Agent: 1, Consumed: []record.Take{{From: 0, Count: 1}}, Heard: record.Checksum(0, []wire.Message{ask}), Sent: []wire.Message{answer}},
	}, nil, nil), "", fullSize)
	if want := []bucket{{End: 1, Messages: 3, Last: 3}, {End: 2, Messages: 1, Last: 4}}; page.Clock.Unit != "round" || !slices.Equal(page.Traffic, want) {
		t.Errorf("the traffic is %+v in units of a %s", page.Traffic, page.Clock.Unit)
	}
}

// A remark has a field in every role. No algorithm of this build sends one.
type remark struct {
	own, heard, open []problem.Literal
	refused          []refusal
}

type refusal struct{ values []problem.Literal }

func (m *refusal) Fields(f *wire.Fields) { f.Values("values", wire.Nogood, &m.values) }

func (m *remark) Fields(f *wire.Fields) {
	f.Values("own", wire.Own, &m.own)
	f.Values("heard", wire.Relayed, &m.heard)
	f.Values("open", wire.Possible, &m.open)
	wire.List(f, "refused", &m.refused)
}

func foreignHeader() record.Header {
	header := record.Header{Run: "abcdefghijkl", Algorithm: "unheard-of", Bus: "sim"}
	for i, session := range []wire.Session{"", "", wire.Invites, wire.Joins, wire.Declines, wire.Releases} {
		header.Kinds = append(header.Kinds, wire.Kind{Name: fmt.Sprint("kind", i), Reveals: "the sender's mood", Fields: wire.Describe(&remark{}), Session: session})
	}
	return header
}

func say(from, to problem.AgentID, kind int, body wire.Body) wire.Message {
	return wire.Message{From: from, To: to, Data: wire.NewEncoder().Encode(kind, body)}
}

func has(agent problem.AgentID, value int32) []problem.Literal {
	return []problem.Literal{{Var: problem.VarID{Agent: agent}, Value: value}}
}

const chain = "{agents: {a: {variables: {x: [red, blue]}}, b: {variables: {y: [red, blue]}}, c: {variables: {z: [red, blue]}}}, constraints: [x != y, y != z]}"

func TestAnAlgorithmThatTheBuildLacks(t *testing.T) {
	const plain, invite, join, decline, release = 0, 2, 3, 4, 5
	script := []struct {
		wire.Message
		words, shows string
	}{
		{say(0, 1, plain, &remark{own: has(0, 0)}), "a has chosen x = red.", "map[x:red] [] [] []"},
		{say(1, 2, plain, &remark{own: has(1, 0), heard: has(0, 1)}), "b has chosen y = red. It passes on x = blue.", "map[x:red y:red] [x != y] [] []"},
		{say(2, 0, plain, &remark{open: has(2, 1)}), "c mentions z = blue as possible.", "map[x:red y:red] [x != y] [c a] []"},
		{
			say(1, 0, plain, &remark{heard: has(2, 0), refused: []refusal{{slices.Concat(has(0, 0), has(2, 1))}}}),
			"b has found that no plan has x = red and z = blue together. It passes on z = red.", "map[x:red y:red z:red] [x != y y != z] [c a] []",
		},
		{say(0, 1, plain, &remark{}), "a reveals its mood.", ""},
		{say(0, 1, invite, &remark{}), "a offers to mediate.", "map[x:red y:red z:red] [x != y y != z] [c a] [a b]"},
		{say(0, 1, release, &remark{}), "a ends its session.", "map[x:red y:red z:red] [x != y y != z] [c a] []"},
		{say(0, 1, invite, &remark{}), "a offers to mediate.", "map[x:red y:red z:red] [x != y y != z] [c a] [a b]"},
		{say(1, 0, decline, &remark{}), "b stays out of the session.", ""}, // of the first, which is over
		{say(1, 0, join, &remark{}), "b joins the session.", ""},
		{say(0, 2, invite, &remark{}), "a offers to mediate.", "map[x:red y:red z:red] [x != y y != z] [c a] [a b a c]"},
		{say(2, 0, decline, &remark{}), "c stays out of the session.", "map[x:red y:red z:red] [x != y y != z] [c a] [a b]"},
		{say(0, 1, release, &remark{heard: has(1, 1)}), "a ends its session. It has settled on y = blue.", "map[x:red y:blue z:red] [] [c a] []"},
	}
	var steps []record.Step
	for _, line := range script {
		steps = append(steps, record.Step{Agent: line.From, Sent: []wire.Message{line.Message}})
	}
	page := read(t, written(t, foreignHeader(), parsed(t, chain), steps, nil, nil), "", fullSize)
	keys := func(set map[string]bool) []string { return slices.Sorted(maps.Keys(set)) }
	before := ""
	for i, s := range page.states()[1 : 1+len(script)] {
		words, shows := page.Texts[page.Frames[i+1].Says], fmt.Sprint(s.values, keys(s.broken), keys(s.links), keys(s.seats))
		if want := script[i]; words != want.words || shows != want.shows && (want.shows != "" || shows != before) {
			t.Errorf("message %d reads %q and shows %s; want %q and %q", i+1, words, shows, want.words, want.shows)
		}
		before = shows
	}
}

func TestEachKindOfEnding(t *testing.T) {
	started := []record.Step{{Agent: 0}, {Agent: 1}, {Agent: 2}}
	t.Run("unsatisfiable", func(t *testing.T) {
		read(t, simulated(t, example(t, "no-solution"), awc.Multi), "", fullSize).says(t,
			"No plan exists", "redline_hour cannot be 8 or 11", "shared constraint: all_different: [", "Dropping any one")
	})
	t.Run("undecided", func(t *testing.T) {
		r := solved(t, example(t, "no-solution"), solve.Options{Algorithm: "dba", Bus: solve.Sim, MaxCycles: 5})
		read(t, r, "", fullSize).says(t, "No verdict was reached", "the limit of 5 cycles")
	})
	t.Run("incomplete", func(t *testing.T) {
		r := written(t, foreignHeader(), parsed(t, chain), started, nil, nil)
		read(t, r, "", fullSize).says(t, "The run did not finish", "the recording is incomplete")
		read(t, r, "b", fullSize).says(t, "The run did not finish")
	})
	t.Run("a false plan", func(t *testing.T) {
		r := written(t, foreignHeader(), parsed(t, chain), started, &record.Result{Status: record.Solved}, slices.Concat(has(0, 0), has(1, 0), has(2, 1)))
		page := read(t, r, "", fullSize)
		page.says(t, "The run failed its audit", "The plan that it claims", "the assignment is no solution")
		if last := page.states()[1]; page.Audit != audit.Failed || !last.broken["x != y"] || strings.Contains(page.top, "It meets every") {
			t.Errorf("the audit %s, and the page ends with %v", page.Audit, last)
		}
	})
	t.Run("a false refutation", func(t *testing.T) {
		r := written(t, foreignHeader(), parsed(t, chain), []record.Step{{Outcome: record.Refutes}}, &record.Result{Status: record.Unsatisfiable}, nil)
		read(t, r, "", fullSize).says(t, "The run failed its audit", "do not conflict")
	})
}

func TestErrors(t *testing.T) {
	r := written(t, foreignHeader(), parsed(t, chain), []record.Step{{Sent: []wire.Message{say(0, 1, 0, &remark{own: has(0, 7)})}}}, nil, nil)
	var damage *record.DamageError
	for _, as := range []string{"", "a"} {
		if _, err := Build(t.Context(), r, Options{As: as}); !errors.As(err, &damage) {
			t.Errorf("as %q, an undeclared value gives %v", as, err)
		}
	}
	if _, err := Build(t.Context(), r, Options{As: "d"}); !errors.Is(err, recorder.ErrNoName) {
		t.Errorf("an unknown party gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, r, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupt gives %v", err)
	}
}

func TestASummarisedPageIsExactWhereItStops(t *testing.T) {
	r := simulated(t, colouring(t, "30", "2.3"), apo.Complete)
	whole := read(t, r, "", fullSize)
	want := whole.states()
	few, small := fullSize, fullSize
	few.messages, few.facts = 200, 400
	small.bytes = len(whole.HTML) * 3 / 4
	small.messages, small.facts, small.pairs = whole.Shown, 4000, len(whole.Pairs)
	for _, most := range []limits{few, small} {
		page := read(t, r, "", most)
		page.says(t, "What this page summarises", fmt.Sprintf("Of %s messages, %s are shown", words.Grouped(whole.Shown), words.Grouped(page.Shown)), "The matrix")
		if page.Shown >= whole.Shown || len(page.HTML) > most.bytes || !slices.Equal(page.Traffic, whole.Traffic) || !slices.Equal(page.Kinds, whole.Kinds) {
			t.Errorf("%d of %d messages take %d bytes, or the counts have changed", page.Shown, whole.Shown, len(page.HTML))
		}
		shown := map[int64]bool{}
		for i, s := range page.states()[:page.Shown+1] {
			seq := page.Frames[i].Seq
			if shown[seq] = true; !reflect.DeepEqual(s, want[seq]) {
				t.Fatalf("at message %d the page shows %v; want %v", seq, s, want[seq])
			}
		}
		for _, cell := range page.Pairs {
			for f := range slices.Chunk(cell.Facts, 2) {
				if !shown[f[1]] {
					t.Fatalf("a fact points to message %d, which is left out", f[1])
				}
			}
		}
	}
}

func TestAProblemTooLargeToDraw(t *testing.T) {
	most := fullSize
	most.agents = 10
	r := simulated(t, colouring(t, "30", "2.3"), apo.Complete)
	page := read(t, r, "", most)
	page.says(t, "leave out 20 parties, 20 variables and ", "added link")
	page.states() // which would fail on a number that names nothing
	links := func(page *reading) (n int) {
		for _, f := range page.Frames {
			n += len(f.Links)/2 + f.MoreLinks
		}
		return n
	}
	if got, want := links(page), links(read(t, r, "", fullSize)); got != want {
		t.Errorf("the page counts %d added links of %d", got, want)
	}
	if cells := slices.Compact(slices.Sorted(slices.Values(page.Grid.Cells))); len(cells) != 10 || len(page.Variables) != 10 || len(page.Agents) != 30 {
		t.Errorf("%d cells, %d variables and %d names", len(cells), len(page.Variables), len(page.Agents))
	}
}

func TestTrafficKeepsItsTotalsAsItWidens(t *testing.T) {
	var counted traffic
	times := []int64{1, 1, 2, 160, 161, 5000, 5001, 1 << 40}
	for i, time := range times {
		counted.count(time, int64(i+1), func() int { return i })
		counted.close(func() int { return i + 1 })
		for _, b := range counted.buckets() {
			if by, _ := slices.BinarySearch(times[:i+1], b.End+1); b.Last != int64(by) || b.Broken != by {
				t.Fatalf("after time %d, a bucket with %d messages by its end is %+v", time, by, b)
			}
		}
	}
	if buckets := counted.buckets(); len(buckets) > 160 || buckets[0].Messages != 7 {
		t.Errorf("%d buckets, and the first is %+v", len(buckets), buckets[0])
	}
}

func TestTidy(t *testing.T) {
	for text, want := range map[string]string{"東京": "東京", "a\u202eb\n": `a\u202eb\n`, "abcdef": "abcde…", "abcde": "abcde"} {
		if got := tidy(text, 5); got != want {
			t.Errorf("tidy(%q) = %q; want %q", text, got, want)
		}
	}
}

// BenchmarkMillionMessages reports the size of the page of a long run.
func BenchmarkMillionMessages(b *testing.B) {
	r := solved(b, colouring(b, "1000", "2.6"), solve.Options{Algorithm: "dba", Bus: solve.Sim, MaxCycles: 400, Seed: 1})
	for b.Loop() {
		page, err := Build(b.Context(), r, Options{})
		check(b, err)
		b.ReportMetric(float64(page.Messages), "messages")
		b.ReportMetric(float64(len(page.HTML))/1e6, "page-MB")
	}
}
