package wire_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/url"
	"reflect"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// fixture has every kind of relation, a string domain, an exclusion and a copy.
func fixture(t testing.TB) *problem.Problem {
	t.Helper()
	numbers, _ := problem.Range(0, 2)
	words, _ := problem.NewDomain(problem.Text("a\"b"), problem.Int(7))
	terms := []*problem.Expr{problem.Var(0), problem.Apply(problem.OpAdd, problem.Var(1), problem.Const(problem.Int(0)))}
	p := &problem.Problem{
		Agents: []problem.Agent{{Name: "ann"}, {Name: "東京"}},
		Variables: []problem.Variable{
			{Name: "x", Domain: numbers, Exclude: []problem.Value{problem.Int(1)}}, {Name: "y", Owner: 1, Domain: numbers}, {Name: "w", Owner: 1, Domain: words},
		},
		Constraints: []problem.Constraint{
			{Scope: []int{0, 2}, Relation: problem.Apply(problem.OpNe, problem.Var(0), problem.Var(1)), Private: true},
			{Scope: []int{0, 2}, Relation: &problem.Table{Cells: []problem.Value{problem.Wildcard(), problem.Text("a\"b")}}},
			{Scope: []int{0, 1}, Relation: &problem.AllDifferent{Terms: terms, Except: []problem.Value{problem.Int(0)}}},
			{Scope: []int{0, 1}, Relation: &problem.Circuit{Terms: terms}},
			{Scope: []int{0, 1}, Relation: &problem.NoOverlap{Starts: terms[:1], Lengths: terms[1:]}},
			{Scope: []int{0, 1}, Relation: &problem.Cumulative{Starts: terms[:1], Lengths: terms[1:], Heights: terms[:1], Capacity: terms[1]}},
			{Scope: []int{0, 1}, Relation: &problem.Automaton{Terms: terms, States: 2, Final: []int{1}, Transitions: []problem.Transition{{On: problem.Int(2), To: 1}}}},
		},
	}
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	return p
}

type item struct {
	Value problem.Literal
	Rank  int
}

func (i *item) Fields(f *wire.Fields) {
	f.Value("value", wire.Own, &i.Value)
	f.Int("rank", &i.Rank)
}

type everything struct {
	Ints   []int
	Flag   bool
	Agent  problem.AgentID
	Agents []problem.AgentID
	Var    problem.VarID
	Vars   []problem.VarID
	Nogood []problem.Literal
	Items  []item
	Part   *problem.Part
}

func (e *everything) Fields(f *wire.Fields) {
	f.Ints("ints", &e.Ints)
	f.Bool("flag", &e.Flag)
	f.Agent("agent", &e.Agent)
	f.Agents("agents", &e.Agents)
	f.Var("var", &e.Var)
	f.Vars("vars", &e.Vars)
	f.Values("nogood", wire.Nogood, &e.Nogood)
	wire.List(f, "items", &e.Items)
	f.Part("part", &e.Part)
}

func literal(agent problem.AgentID, index, value int32) problem.Literal {
	return problem.Literal{Var: problem.VarID{Agent: agent, Index: index}, Value: value}
}

func message(t testing.TB) *everything {
	return &everything{
		Ints: []int{-5, 300}, Flag: true, Agent: 1, Agents: []problem.AgentID{0}, Var: problem.VarID{Index: 1}, Vars: []problem.VarID{{Agent: 1}},
		Nogood: []problem.Literal{literal(1, 1, 0), literal(0, 0, 2)}, Items: []item{{literal(0, 0, 0), 9}}, Part: fixture(t).Split()[0],
	}
}

var kinds = []wire.Kind{{Name: "all", Fields: wire.Describe(&everything{})}}

func TestOneDeclarationEncodesDecodesAndShows(t *testing.T) {
	p, sent := fixture(t), message(t)
	m := wire.Message{To: 1, Data: wire.NewEncoder().Encode(0, sent)}
	var got everything
	if err := wire.NewDecoder(2).Decode(m, p.Split()[1], &got); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(wire.EncodePart(got.Part), wire.EncodePart(sent.Part)) {
		t.Error("the part changed on the way")
	}
	if got.Part = sent.Part; !reflect.DeepEqual(&got, sent) {
		t.Errorf("got %+v, want %+v", got, sent)
	}
	_, content, err := wire.NewReader(kinds, 2).Read(m)
	if err != nil {
		t.Fatal(err)
	}
	want := `ints={-5, 300} flag=true agent=東京 agents={ann} var=w@ann vars={y} nogood={w="a\"b", x=2} items={(value={x=0} rank=9)} ` +
		`part=(ann: {x in {0, 2}, w@ann in {"a\"b", 7}}, constraints: 8)`
	if text := content.Text(p.Directory()); text != want {
		t.Errorf("got  %s\nwant %s", text, want)
	}
	var object struct{ Nogood []map[string]problem.Value }
	if err := json.Unmarshal(content.AppendJSON(nil, p.Directory()), &object); err != nil || fmt.Sprint(object.Nogood) != `[map[value:a"b variable:w] map[value:2 variable:x]]` {
		t.Errorf("the JSON gives %v, %v", object, err)
	}
	if got := wire.Exposure(kinds); got != "values, nogoods, domains, constraints" {
		t.Errorf("the exposure is %q", got)
	}
}

func TestDecodingRefusesWhatTheReceiverCouldTripOn(t *testing.T) {
	for name, spoil := range map[string]func(*everything){
		"an agent that does not exist":  func(e *everything) { e.Agent = 2 },
		"a variable the receiver lacks": func(e *everything) { e.Vars[0].Index = 2 },
		"a value outside a domain":      func(e *everything) { e.Nogood[1].Value = 3 },
		"a negative value":              func(e *everything) { e.Nogood[1].Value = -1 },
		"another's variable as its own": func(e *everything) { e.Items[0].Value = literal(1, 0, 0) },
		"a part that is not valid":      func(e *everything) { e.Part.Allowed[0] = []int32{2, 0} },
	} {
		sent := message(t)
		spoil(sent)
		m := wire.Message{To: 1, Data: wire.NewEncoder().Encode(0, sent)}
		receiver := fixture(t).Split()[1]
		if err := wire.NewDecoder(2, receiver).Decode(m, receiver, &everything{}); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func FuzzMessage(f *testing.F) {
	f.Add(wire.NewEncoder().Encode(0, message(f)))
	fuzzMessages(f, kinds)
}

func fuzzMessages(f *testing.F, kinds []wire.Kind) {
	directory := fixture(f).Directory()
	f.Fuzz(func(t *testing.T, data []byte) {
		_, content, err := wire.NewReader(kinds, 2).Read(wire.Message{Data: data})
		if err != nil {
			return
		}
		if shown := content.AppendJSON(nil, directory); !json.Valid(shown) {
			t.Errorf("not JSON: %s", shown)
		}
		again := wire.NewEncoder().Encode(0, content)
		_, second, err := wire.NewReader(kinds, 2).Read(wire.Message{Data: again})
		if err != nil || second.Text(directory) != content.Text(directory) {
			t.Errorf("a second round trip changes it: %v", err)
		}
	})
}

func TestLargePayloadsAreSplitAndJoined(t *testing.T) {
	const limit = 1024
	payload := bytes.Repeat([]byte("0123456789"), 500)
	var frames []wire.Frame
	err := wire.NewFramer().Split(7, 9, payload, limit, func(data []byte) error {
		if len(data) > limit {
			t.Errorf("a frame of %d bytes", len(data))
		}
		frame, err := wire.NewFramer().Parse(bytes.Clone(data), wire.MaxPayload)
		frames = append(frames, frame)
		return err
	})
	if err != nil || len(frames) < 5 {
		t.Fatalf("%d frames, %v", len(frames), err)
	}
	var assembler wire.Assembler
	for _, frame := range append([]wire.Frame{frames[0]}, frames[2:]...) {
		if _, whole := assembler.Add(frame); whole {
			t.Fatal("a payload with a hole came out whole")
		}
	}
	for i, frame := range frames {
		if got, whole := assembler.Add(frame); whole != (i == len(frames)-1) || whole && !bytes.Equal(got, payload) {
			t.Fatalf("piece %d of the repeat: whole is %t", i, whole)
		}
	}
}

func TestAFrameOfAnotherVersionSaysSo(t *testing.T) {
	if _, err := wire.NewFramer().Parse([]byte{0x92, 2, 0}, 10); err == nil || !strings.Contains(err.Error(), "version 2") {
		t.Errorf("got %v", err)
	}
}

func FuzzFrame(f *testing.F) {
	_ = wire.NewFramer().Split(1, 2, []byte{0x92, 0, 1, 0x91, 3}, 1024, func(data []byte) error {
		f.Add(bytes.Clone(data))
		return nil
	})
	f.Add([]byte{0xdd, 0x01, 0, 0, 0})
	f.Fuzz(func(t *testing.T, data []byte) {
		framer := wire.NewFramer()
		frame, err := framer.Parse(data, wire.MaxPayload)
		if err != nil {
			return
		}
		var assembler wire.Assembler
		payload, _ := assembler.Add(frame)
		if assembler.Held() > len(data) {
			t.Errorf("%d bytes make it hold %d", len(data), assembler.Held())
		}
		if messages, err := framer.Messages(nil, payload); err == nil && !bytes.Equal(bytes.Join(messages, nil), payload) {
			t.Error("the messages do not make up the payload")
		}
	})
}

// stable fails the test unless what decodes also encodes, and decodes to the same bytes a second time.
func stable[T interface{ Encode() ([]byte, error) }](t *testing.T, data []byte, decode func([]byte) (T, error)) {
	first, err := decode(data)
	if err != nil {
		return
	}
	encoded, err := first.Encode()
	if err != nil {
		t.Fatal(err)
	}
	second, err := decode(encoded)
	if again, _ := second.Encode(); err != nil || !bytes.Equal(again, encoded) {
		t.Errorf("a %T changes on a second round trip: %v", first, err)
	}
}

func FuzzControl(f *testing.F) {
	for _, seed := range []interface{ Encode() ([]byte, error) }{
		wire.Command{Phase: wire.Search, Wave: 3},
		wire.Status{Idle: true, Balance: 1 << 63, Confirmation: &wire.Confirmation{Unchecked: []wire.Unchecked{{Constraint: 1, Knowers: 2, Blind: 1}}}},
		wire.Command{Phase: wire.Search, Wave: 4, Finish: true},
		wire.Status{Finishing: true, Standing: &wire.Standing{Planned: 2, Cost: -7, Bounded: 2, Bound: -9}},
		wire.Knock{Run: "r", Faults: []string{"f"}, Keep: true, Reads: 3},
		wire.Invitation{Run: "r", Names: []string{"a", "b"}, Part: costed(f).Split()[0]},
		wire.Invitation{Run: "r", Names: []string{"a", "b"}, Options: map[string]string{"k": "v"}, Part: fixture(f).Split()[1]},
	} {
		data, err := seed.Encode()
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		stable(t, data, wire.DecodeCommand)
		stable(t, data, wire.DecodeStatus)
		stable(t, data, wire.DecodeKnock)
		stable(t, data, wire.DecodeInvitation)
	})
}

func FuzzToken(f *testing.F) {
	for _, name := range []string{"acme", "R&D dept.", "東京", "*", ">", "$JS", "a\nb", "%41"} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		token := wire.Token(name)
		if got, err := url.PathUnescape(token); err != nil || got != name || strings.ContainsAny(token, ".*>$ \t\r\n\"\\") {
			t.Errorf("%q becomes %q, and then %q", name, token, got)
		}
	})
}

func TestAConstraintThatNobodyCheckedIsAnObjection(t *testing.T) {
	blind := wire.Confirmation{Unchecked: []wire.Unchecked{{Constraint: 4, Knowers: 2, Blind: 1}}}
	if got := wire.Objection(blind, wire.Confirmation{}); got != "" {
		t.Errorf("one of two knowers checked it, yet: %s", got)
	}
	if wire.Objection(blind, blind) == "" {
		t.Error("neither knower checked it, and that passed")
	}
}
