package record_test

import (
	"bytes"
	"crypto/ed25519"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

func small() *problem.Problem {
	d, _ := problem.NewDomain(problem.Text("a"), problem.Int(3))
	return &problem.Problem{
		Name: "small", Agents: []problem.Agent{{Name: "a", Uses: []int{1}}, {Name: "b"}},
		Variables:   []problem.Variable{{Name: "x", Domain: d, Exclude: []problem.Value{problem.Int(3)}, Line: 4}, {Name: "y", Owner: 1, Domain: d}},
		Constraints: []problem.Constraint{{Name: "c", Scope: []int{1, 0}, Relation: problem.Apply(problem.OpEq, problem.Var(0), problem.Var(1)), Private: true, Owner: 1, Line: 9}},
	}
}

var step = record.Step{
	Agent: 1, Cycle: 3, Consumed: []record.Take{{From: 0, Count: 2}}, Heard: 1 << 31, Checks: 300, Outcome: record.GivesUp, Reason: "why",
	Sent:     []wire.Message{{From: 1, Data: []byte{0x91, 0}}, {From: 1, To: 1, Data: []byte{0x91, 0}}, {From: 1, Data: []byte{0x91, 1}}},
	Received: [][]byte{{0x91, 2}, {0x91, 3}},
}

func page() []byte {
	var p record.Page
	p.Add(&step)
	return p.Bytes()
}

func key(n byte) ed25519.PrivateKey { return ed25519.NewKeyFromSeed(bytes.Repeat([]byte{n}, 32)) }

var secret = key(7).Seed()

// signed returns a deployment's recording whose one page is signed with the given key. Party 1 has key(1).
func signed(t testing.TB, signer ed25519.PrivateKey) [][]byte {
	header := &record.Header{Run: "r", Agents: 2, Deployment: &record.Deployment{Coordinator: key(9).Public().(ed25519.PublicKey), Secret: secret}}
	for n := range byte(2) {
		commitment := record.Commit([]byte{n}, small().Split()[n])
		party := record.Party{Key: key(n).Public().(ed25519.PublicKey), Commitment: commitment, Signature: ed25519.Sign(key(n), record.Pledge("r", commitment))}
		header.Deployment.Parties = append(header.Deployment.Parties, party)
	}
	payload, err := header.Encode()
	if err != nil {
		t.Fatal(err)
	}
	own := record.NewChain(record.Coordinator, nil)
	own.Key = key(9)
	entries := [][]byte{own.AppendSalted(record.HeaderEntry, 0, payload, secret), own.Append(record.ProblemEntry, 0, record.EncodeProblem(small()))}
	host := record.NewChain(1, own.Hash)
	host.Key = signer
	entries = append(entries, host.AppendSalted(record.PageEntry, 5, page(), []byte("salt")))
	closing, err := header.Conceal(&record.Closing{Heads: []wire.Head{host.Head}})
	if err == nil {
		payload, err = closing.Encode()
	}
	if err != nil {
		t.Fatal(err)
	}
	return append(entries, own.Append(record.ClosingEntry, 6, payload))
}

// verify returns the position of the first entry that is refused, or 0.
func verify(entries [][]byte) (int64, error) {
	var v record.Verifier
	for _, entry := range entries {
		if _, err := v.Add(entry); err != nil {
			return v.Entries, err
		}
	}
	return 0, nil
}

func TestEveryFlippedBitIsFoundInItsOwnEntry(t *testing.T) {
	entries := signed(t, key(1))
	if _, err := verify(entries); err != nil {
		t.Fatal(err)
	}
	for i, entry := range entries {
		for at := range entry {
			entry[at] ^= 1 << (at % 8)
			if position, _ := verify(entries[:i+1]); position != int64(i+1) {
				t.Fatalf("byte %d of entry %d was flipped, and the fault is put at entry %d", at, i+1, position)
			}
			entry[at] ^= 1 << (at % 8)
		}
	}
}

func TestAPageSignedByAnotherPartyIsRefused(t *testing.T) {
	if position, err := verify(signed(t, key(0))); position != 3 || !strings.Contains(err.Error(), "party 1") {
		t.Errorf("entry %d: %v", position, err)
	}
}

func TestANewerFormatIsNotCalledDamage(t *testing.T) {
	entry := signed(t, key(1))[0]
	entry[1] = record.LatestFormat + 1
	var damage *record.DamageError
	if _, err := verify([][]byte{entry}); !errors.Is(err, record.ErrNewerFormat) || errors.As(err, &damage) {
		t.Errorf("got %v", err)
	}
}

func TestAConcealedClosingShowsNoCountAndCannotShowAnotherEnd(t *testing.T) {
	header := &record.Header{Deployment: &record.Deployment{Secret: secret}}
	var shown []*record.Closing
	for _, n := range []int64{1, 1 << 40} {
		whole := &record.Closing{Heads: []wire.Head{{Host: 1, Entries: n, Hash: []byte{1}}}, Result: record.Result{
			Status: record.Solved, ChecksWithheld: true,
			Stats: record.Stats{Messages: n, Bytes: n, Steps: n, Control: n, Links: float64(n), Centralisation: float64(n)},
		}}
		concealed, err := header.Conceal(whole)
		if err != nil {
			t.Fatal(err)
		}
		if revealed, err := header.Reveal(concealed); err != nil || !reflect.DeepEqual(revealed, whole) {
			t.Errorf("got %+v, %v", revealed, err)
		}
		for _, other := range []*record.Deployment{nil, {}, {Secret: key(8).Seed()}} {
			if _, err := (&record.Header{Deployment: other}).Reveal(concealed); err == nil {
				t.Errorf("the header with %+v opens it", other)
			}
		}
		twoFaced := *concealed
		twoFaced.Result.Status = record.Unsatisfiable
		if _, err := header.Reveal(&twoFaced); err == nil {
			t.Error("the parties can be shown another verdict than an audit is")
		}
		clear(concealed.Concealed)
		shown = append(shown, concealed)
	}
	if !reflect.DeepEqual(shown[0], shown[1]) || shown[0].Result.Status != record.Solved {
		t.Errorf("the parties are shown %+v for small counts, and %+v for large", shown[0], shown[1])
	}
}

func TestACommitmentDependsOnSaltPartAndPolicy(t *testing.T) {
	part := small().Split()[0]
	base := record.Commit([]byte{1}, part)
	capped, open := *part, *part
	capped.Policy.Capped, open.Allowed = true, [][]int32{{0, 1}, {0, 1}}
	for name, other := range map[string][]byte{"salt": record.Commit([]byte{2}, part), "policy": record.Commit([]byte{1}, &capped), "exclusion": record.Commit([]byte{1}, &open)} {
		if bytes.Equal(base, other) {
			t.Errorf("another %s gives the same commitment", name)
		}
	}
}

func TestStepsAndProblemsSurviveEncoding(t *testing.T) {
	pages := record.NewPageReader(2)
	pages.Reset(page())
	if got, err := pages.Next(); err != nil || !reflect.DeepEqual(*got, step) || pages.More() {
		t.Errorf("got %+v, %v", got, err)
	}
	if got, err := record.DecodeProblem(record.EncodeProblem(small())); err != nil || !reflect.DeepEqual(got, small()) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func FuzzPayloads(f *testing.F) {
	for _, entry := range signed(f, key(1)) {
		parsed, _ := record.ParseEntry(entry)
		f.Add(entry)
		f.Add(parsed.Payload)
	}
	f.Add(record.EncodeProblem(costed()))
	f.Add(finishingPage())
	f.Add(record.NewChain(record.Coordinator, nil).AppendHeader(costed(), nil, nil))
	f.Add(record.EncodeSolution([]problem.Literal{{Value: 1}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		if e, err := record.ParseEntry(data); err == nil && len(e.Payload) > len(data) {
			t.Error("a payload longer than its entry")
		}
		_, _ = record.DecodeHeader(data)
		if closing, err := record.DecodeClosing(data); err == nil {
			_, _ = (&record.Header{Deployment: &record.Deployment{Secret: secret}}).Reveal(closing)
		}
		_, _ = record.DecodeSolution(data)
		if p, err := record.DecodeProblem(data); err == nil && len(p.Agents) < 100 {
			for _, part := range p.Split() {
				if err := part.Validate(); err != nil {
					t.Errorf("a valid problem splits into a part that is not: %v", err)
				}
			}
		}
		pages := record.NewPageReader(2)
		for pages.Reset(data); pages.More(); {
			if s, err := pages.Next(); err == nil && s.Agent > 1 {
				t.Errorf("a step of agent %d", s.Agent)
			}
		}
	})
}

func TestAnswers(t *testing.T) {
	for text, want := range map[string]string{
		`{"x": 1, "y": "1"}`: `x=1 y="1"`,
		`{"status": "solved", "assignment": {"x": -2}, "stats": {}}`: "x=-2 y=0",
		`{"assignment": 5, "x": 4, "status": "solved"}`:              "x=4 y=0",
		`{"status": "unsatisfiable", "stats": {}}`:                   "no assignment",
		"{\n\"x\": 1,\n\"x\": 2}":                                    "line 3: variable \"x\": it is given twice",
		`{"x": 1.0}`:                                                 "neither an integer nor a string",
		`{"x": true}`:                                                "neither an integer nor a string",
		`{"x": null}`:                                                "neither an integer nor a string",
		"{\n\"x\": }":                                                "line 2: this is not valid JSON",
		`[1]`:                                                        "not a JSON object",
	} {
		assignment, err := record.ParseAnswer([]byte(text))
		got := "x=" + assignment["x"].Quoted() + " y=" + assignment["y"].Quoted()
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func FuzzAnswer(f *testing.F) {
	f.Add([]byte(`{"status": "solved", "assignment": {"x": -2, "y": "a"}, "stats": {}}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		var fault *problem.Error
		if assignment, err := record.ParseAnswer(data); assignment == nil && !errors.As(err, &fault) {
			t.Errorf("neither an assignment nor a clear error: %v", err)
		}
	})
}
