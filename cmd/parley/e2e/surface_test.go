package e2e_test

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	released = flag.String("released", "", "try this program in place of the one built here")
	storeAs  = flag.String("store-surface", "", "write the program's commands, flags and JSON fields to this new file")
)

// Each file in testdata/surface lists the commands, flags and JSON fields of one release, as the released
// program showed them. More may be added to the program, but none of those may go or change its type.
func TestTheCommandsFlagsAndJSONFieldsOfEachReleaseRemain(t *testing.T) {
	s := &surface{shell: newShell(t), found: map[string]bool{}}
	s.command("parley")
	s.problems()
	s.recordings()
	s.deployment()
	if *storeAs != "" {
		if err := os.WriteFile(*storeAs, []byte(strings.Join(slices.Sorted(maps.Keys(s.found)), "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	lists, _ := filepath.Glob("testdata/surface/*.txt")
	if len(lists) == 0 {
		t.Fatal("no release has a list")
	}
	for _, list := range lists {
		for line := range strings.Lines(page(t, "cmd/parley/e2e/"+list)) {
			if line = strings.TrimSpace(line); !s.found[line] {
				t.Errorf("%s has %q, which is gone", list, line)
			}
		}
	}
}

// A surface gathers what a script can rely on.
type surface struct {
	*shell
	found map[string]bool
}

var (
	commandLine = regexp.MustCompile(`(?m)^  ([a-z-]+) +[A-Z]`)
	flagLine    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)( \S)?`)
	aliasLine   = regexp.MustCompile(`Aliases:\n  (.*)`)
)

// command reads the help of a command, and of those under it.
func (s *surface) command(name string) {
	_, help, _ := strings.Cut(s.run(0, append(strings.Fields(name)[1:], "--help")...), "Usage:")
	s.found[name] = true
	for _, m := range aliasLine.FindAllStringSubmatch(help, -1) {
		for alias := range strings.SplitSeq(m[1], ", ") {
			s.found[name+" is also "+alias] = true
		}
	}
	for _, m := range flagLine.FindAllStringSubmatch(help, -1) {
		value := map[bool]string{true: " VALUE"}[m[3] != ""]
		if s.found[name+" "+m[2]+value] = true; m[1] != "" {
			s.found[name+" "+m[1]+" is "+m[2]] = true
		}
	}
	for _, m := range commandLine.FindAllStringSubmatch(help, -1) {
		if m[1] != "help" {
			s.command(name + " " + m[1])
		}
	}
}

// json runs a command line, and notes the fields of what it prints under a name.
func (s *surface) json(name string, code int, line string) string {
	s.Helper()
	text, _ := s.feed("", code, append(strings.Fields(line), "--json")...)
	s.fields(name, text)
	return text
}

func (s *surface) fields(name, text string) {
	for decoder := json.NewDecoder(strings.NewReader(text)); ; {
		var value any
		if err := decoder.Decode(&value); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			s.Fatalf("%s: %v: %.500s", name, err, text)
		}
		s.field("json of "+name+": $", value)
	}
}

func (s *surface) field(path string, value any) {
	kind := "null"
	switch v := value.(type) {
	case map[string]any:
		kind = "object"
		for key, item := range v {
			s.field(path+"."+key, item)
		}
	case []any:
		kind = "list"
		for _, item := range v {
			s.field(path+"[]", item)
		}
	case string:
		kind = "string"
	case float64:
		kind = "number"
	case bool:
		kind = "boolean"
	}
	s.found[path+" "+kind] = true
}

func (s *surface) problems() {
	s.write("p.yaml", `agents:
  a: {variables: {x: {domain: 1..3, exclude: [1]}}}
  b: {variables: {y: 1..3}}
constraints: [x < y, x != 7]`)
	s.write("no.yaml", "agents: {a: {variables: {x: 1..2}}, b: {variables: {y: 1..2}}}\nconstraints: [x < y, y < x]")
	s.json("version", 0, "version")
	s.json("algos", 0, "algos")
	s.json("algos NAME", 0, "algos abt-temp")
	s.write("result.json", s.json("solve", 0, "solve p.yaml --algo abt --bus sim --no-record"))
	s.json("solve", 4, "solve no.yaml --algo dba --bus sim --max-cycles 3 --no-record")
	s.json("solve", 3, "solve no.yaml --bus sim --no-record")
	s.json("check", 0, "check p.yaml")
	s.json("check", 0, "check p.yaml result.json")
	s.json("check", 1, "check p.yaml "+s.write("wrong.json", `{"x": 1, "y": 1}`))
	s.json("check", 0, "check "+s.write("costs.yaml", "agents: {a: {variables: {x: 1..2}}}\ncosts: [x]")+" "+s.write("plan.json", `{"x": 1}`))
	s.json("leak --compare", 0, "leak --compare p.yaml --algo abt,sbt --seeds 2 --worst-case")
	s.json("bench", 0, "bench p.yaml no.yaml --algo abt --algo sbt --trials 2 --plots none")
	s.json("bench", 0, "bench costs.yaml --algo central --trials 2 --plots none")
	s.json("bench papers", 0, "bench papers --list")
	s.json("bench broker", 0, "bench broker --rounds 1 --time 200ms")
}

// recordings examines what the first release recorded, so that later algorithms cannot change which fields appear.
func (s *surface) recordings() {
	for short, name := range map[string]string{
		"solved": "abt_mixed_sim_solved", "unsatisfiable": "auto_mixed_nats_unsatisfiable", "undecided": "dba_random_sim_undecided",
		"parts": "apo_mixed_sim_solved", "ranks": "awc_mixed_sim_solved",
	} {
		s.write(short, page(s.T, "tools/replay/testdata/release1/"+name+".parley"))
		s.json("log", 0, "log "+short)
		s.json("replay", 0, "replay "+short)
		s.json("leak", 0, "leak --facts --worst-case "+short)
		s.json("import", 0, "import "+short)
	}
	s.write("costs", page(s.T, "tools/replay/testdata/format3/finished.parley"))
	s.json("leak", 0, "leak --facts costs")
	s.json("replay --until", 0, "replay solved --until 30")
	s.json("replay --until", 0, "replay ranks --until 6")
	s.json("leak", 0, "leak solved --broker")
	s.json("leak", 0, "leak solved --coalition p0,p1")
	s.json("audit", 0, "audit unsatisfiable --explain")
	s.json("audit", 1, "audit solved --digest "+strings.Repeat("0", 64))
	s.json("report", 0, "report solved -o run.html")
	s.json("runs", 0, "runs")
	s.json("export", 0, "export latest -o again.parley")
	s.json("runs rm", 0, "runs rm latest")
	s.json("runs prune", 0, "runs prune --keep 1")
}

func (s *surface) deployment() {
	var keys string
	for _, party := range []string{"a", "b"} {
		var made struct{ Key string }
		if err := json.Unmarshal([]byte(s.json("keygen", 0, "keygen keys-"+party)), &made); err != nil {
			s.Fatal(err)
		}
		keys += fmt.Sprintf(" --key %s=%s", party, made.Key)
	}
	s.json("issue", 0, "issue no.yaml -o issued"+keys)

	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		s.Fatal(err)
	}
	free.Close()
	s.json("split", 0, "split p.yaml -o trial --listen "+free.Addr().String())
	start := func(line string) (wait func() string) {
		var out strings.Builder
		cmd := s.shell.command(strings.Fields(line)...)
		if cmd.Stdout = &out; cmd.Start() != nil {
			s.Fatalf("parley %s does not start", line)
		}
		wait = func() string {
			_ = cmd.Wait() // a role that failed shows in the fields that are missing
			return out.String()
		}
		s.Cleanup(func() { wait() })
		return wait
	}
	start("broker trial/broker")
	a, b := start("agent trial/agents/a --json --timeout 1m"), start("agent trial/agents/b --json --timeout 1m")
	s.json("coordinate", 0, "coordinate trial/coordinator --algo abt --timeout 1m")
	s.fields("agent", a()+b())
	s.json("record", 0, "record trial/recorder --once")
}
