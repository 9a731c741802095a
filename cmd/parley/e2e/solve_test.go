package e2e_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/record"
)

func TestSolveThenCheck(t *testing.T) {
	s := newShell(t)
	for _, name := range []string{"meetings", "radio"} {
		result, text := s.result(0, "solve", example(name))
		if out, _ := s.feed(text, 0, "check", example(name), "-"); !strings.Contains(out, "is a solution") {
			t.Error(out)
		}
		if _, replayed := s.result(0, "replay", result.Run[:8]); replayed != text {
			t.Errorf("the run printed %s and the replay %s", text, replayed)
		}
	}
	s.says(0, "solve "+example("meetings"), "solved", "acme     acme_kickoff", "parley log")
	s.says(1, "check "+example("meetings")+" "+s.write("bad.json", `{"acme_kickoff": "mon", "acme_revew": "tue"}`), "excluded by acme", `did you mean "acme_review"`)
	s.says(3, "solve "+example("no-solution"), "unsatisfiable", "redline_hour cannot be 8 or 11", "Dropping any one")
	s.says(0, "audit latest --explain", "passed", "redline_hour cannot be 8 or 11", "greenway_hour in [9, 10]")
}

func TestMistakesAreToldWithTheirPlaceAndAFix(t *testing.T) {
	s := newShell(t)
	s.write("key.yaml", "agents:\n  a:\n    varaibles: {x: 1..2}\n")
	s.write("name.yaml", "agents:\n  a:\n    variables: {day: 1..2}\nconstraints:\n  - dya > 1\n")
	s.write("ok.yaml", "agents: {a: }")
	for line, texts := range map[string][]string{
		"solve key.yaml":                     {"key.yaml:3", `"variables"`},
		"check name.yaml":                    {"name.yaml:5", `"day"`},
		"solve nothing.yaml":                 {"no file nothing.yaml"},
		"solve .":                            {"folder"},
		"solve":                              {"missing", "--help"},
		"slove ok.yaml":                      {"solve"},
		"solve ok.yaml --algo awk":           {`"awc"`},
		"solve ok.yaml --algo abt --opt k":   {"KEY=VALUE"},
		"solve ok.yaml --timeout 30":         {"--timeout"},
		"solve ok.yaml --max-cycles 5":       {"--bus sim"},
		"solve ok.yaml --tlsfirst":           {"--nats"},
		"log latest":                         {"no runs"},
		"log ok.yaml":                        {"not a Parley recording"},
		"export latest":                      {"output"},
		"runs prune":                         {"keep"},
		"convert ok.yaml --format toml":      {"yaml, json, xcsp"},
		"check ok.yaml name.yaml":            {"name.yaml:1", "JSON"},
		"convert ok.yaml -o nowhere/ok.json": {"cannot write"},
	} {
		s.says(2, line, texts...)
	}
	s.says(1, "solve ok.yaml --store ok.yaml/runs", "--store")
}

func TestNamesStayTextOnATerminal(t *testing.T) {
	s := newShell(t)
	s.write("p.yaml", `{name: "n\e[2J", agents: {"a\e[2J": {variables: {"x\a": ["\u202e", "\r"]}}, 東京: {variables: {y: ["\r"]}}}, constraints: ['var("x\a") == y']}`)
	for _, line := range []string{"solve p.yaml", "log latest", "runs", "replay latest --until 1", "audit latest"} {
		if out := s.run(0, strings.Fields(line)...); strings.ContainsAny(out, "\x1b\a\r\u202e") {
			t.Errorf("parley %s prints %q", line, out)
		}
	}
	s.says(0, "solve p.yaml", "a\\x1b[2J  x\\a", "東京      y")
}

// A counter counts lines.
type counter int64

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(bytes.Count(p, []byte("\n")))
	return len(p), nil
}

func TestTheLogHasALineForEveryMessage(t *testing.T) {
	s := newShell(t)
	cycles, least := "16000", int64(1_000_000)
	if testing.Short() {
		cycles, least = "200", 5000
	}
	s.write("dense.yaml", s.run(0, "gen", "random", "--n", "40", "--d", "10", "--p1", "0.5", "--p2", "0.22"))
	for _, args := range [][]string{{"--bus", "sim", "--max-cycles", cycles}, {"--timeout", "300ms"}} {
		result, _ := s.result(4, append([]string{"solve", "dense.yaml", "--algo", "abt", "--opt", "order=file"}, args...)...)
		var lines counter
		log := s.command("log", result.Run, "--json")
		if log.Stdout = &lines; result.Recorded && log.Run() != nil || int64(lines) != result.Stats.Messages || result.Stats.Messages < least {
			t.Errorf("%d lines for %+v", lines, result)
		}
		least = 0
	}
	s.run(0, "solve", example("meetings"))
	var first struct {
		Seq            int
		From, To, Kind string
		Body           map[string]json.RawMessage
	}
	if err := json.Unmarshal([]byte(s.run(0, "log", "latest", "--json", "--until", "1")), &first); err != nil || first.Seq != 1 || first.To == "" || first.Kind == "" || len(first.Body) == 0 {
		t.Errorf("%+v, %v", first, err)
	}
}

// interrupt starts an endless solve, follows its log for so many lines, and then sends it a signal.
func (s *shell) interrupt(lines int, signal os.Signal) (stdout string, code int) {
	store := s.TempDir()
	var out bytes.Buffer
	solve := s.command(append(s.endless(), "--json", "--store", store)...)
	if solve.Stdout = &out; solve.Start() != nil {
		s.Fatal("cannot start")
	}
	for seen := false; !seen; { // until the run is there to follow
		seen = s.command("log", "latest", "--follow", "--until", strconv.Itoa(lines), "--store", store).Run() == nil
	}
	if err := solve.Process.Signal(signal); err != nil {
		s.Fatal(err)
	}
	_ = solve.Wait() // its exit code says how it ended
	_ = os.RemoveAll(filepath.Join(s.dir, ".parley"))
	if err := os.Rename(store, filepath.Join(s.dir, ".parley")); err != nil {
		s.Fatal(err)
	}
	return out.String(), solve.ProcessState.ExitCode()
}

func TestCtrlCSaysUndecidedAndLeavesAWholeRecording(t *testing.T) {
	s := newShell(t)
	if out, code := s.interrupt(500, os.Interrupt); code != 4 || !strings.Contains(out, `"reason": "interrupted"`) || s.run(0, "replay", "latest", "--json") != out {
		t.Errorf("exit code %d: %s", code, out)
	}
	s.says(0, "audit latest", ": passed")
}

func TestAKilledRunOpensAndIsMarkedIncomplete(t *testing.T) {
	s := newShell(t)
	random, rounds := rand.New(rand.NewPCG(1, 2)), 3
	if testing.Short() {
		rounds = 1
	}
	for range rounds {
		s.interrupt(1+random.IntN(20_000), os.Kill)
		s.says(0, "runs", "incomplete")
		s.says(4, "audit latest", "no fault found")
		s.says(0, "export latest -o killed.parley", "incomplete")
		s.says(0, "replay killed.parley", "identical")
	}
	s.says(0, "runs prune --keep 0", "removed")
	s.says(0, "runs", "No runs")
}

func TestAClosedPipeLeavesNoCopyOfTheRunBehind(t *testing.T) {
	s := newShell(t)
	s.run(4, append(s.endless(), "--bus", "sim", "--max-cycles", "5000")...)
	log := s.command("log", "latest")
	pipe, err := log.StdoutPipe()
	if err != nil || log.Start() != nil {
		t.Fatal(err)
	}
	_, _ = io.ReadFull(pipe, make([]byte, 1))
	_ = pipe.Close()
	err = log.Wait()
	if left, _ := os.ReadDir(s.tmp); err != nil || len(left) > 0 {
		t.Errorf("%v, and %v is left", err, left)
	}
}

func TestASeparateServer(t *testing.T) {
	s := newShell(t)
	server := exec.CommandContext(t.Context(), os.Args[0])
	server.Env = append(os.Environ(), asServer+"="+t.TempDir())
	pipe, err := server.StdoutPipe()
	if err != nil || server.Start() != nil {
		t.Fatal(err)
	}
	url, _ := bufio.NewReader(pipe).ReadString('\n')
	on := " --nats " + url
	s.says(0, "solve "+example("meetings")+on, "solved", strings.TrimSpace(on))
	s.says(3, "solve "+example("no-solution")+" --no-record"+on, "unsatisfiable")
	s.says(0, "record --once --archive kept"+on, filepath.Join("kept", ""))
	file, _ := s.feed("", 0, strings.Fields("export latest -o -"+on)...)
	s.says(0, "runs rm latest"+on, "removed")
	s.feed(file, 0, strings.Fields("import -"+on)...)
	s.says(0, "audit latest"+on, ": passed")
	if _, err := os.Stat(filepath.Join(s.dir, ".parley")); err == nil {
		t.Error("a local store was made")
	}
	_ = server.Process.Kill()
	_ = server.Wait() // it was killed
	s.says(1, "solve "+example("meetings")+on, "cannot connect to NATS at "+strings.TrimSpace(url), "check that a server is running")
}

func TestGraphsAtAndBelowTheirChromaticNumbers(t *testing.T) {
	s := newShell(t)
	for name, colors := range map[string]int{"myciel3": 4, "queen5_5": 5} {
		for _, algorithm := range []string{"abt", "awc"} {
			args := []string{"solve", s.shared("corpus/col/" + name + ".col"), "--algo", algorithm, "--colors"}
			result, _ := s.result(0, append(args, strconv.Itoa(colors))...)
			assignment, _ := json.Marshal(result.Assignment)
			check := exec.Command("python3", s.shared("bin/check_solution.py"), args[1], filepath.Join(s.dir, s.write("a.json", string(assignment))), "--colors", strconv.Itoa(colors))
			if out, err := check.CombinedOutput(); err != nil {
				t.Errorf("%s, %s: %v: %s", name, algorithm, err, out)
			}
			if name == "myciel3" || !testing.Short() {
				s.result(3, append(args, strconv.Itoa(colors-1))...)
			}
		}
	}
}

func TestAQuickPartOfTheCorpus(t *testing.T) {
	s := newShell(t)
	parts := []string{"cnf/", "pydcop/", "xcsp2/", "col/myciel", "col/homer", "col/qwh", "xcsp3/M", "xcsp3/Q", "xcsp3/A"}
	if testing.Short() {
		parts = parts[1:2]
	}
	for _, part := range parts {
		if out, err := exec.Command("python3", s.shared("bin/run_corpus.py"), binary, "--only", part, "--seconds", "60", "--", "--algo", "central").CombinedOutput(); err != nil {
			t.Errorf("%v: %s", err, out)
		}
	}
}

// Recordings of every released format must open, whole, in every later release.
func TestRecordingsOfFormat1(t *testing.T) {
	s := newShell(t)
	for name, want := range map[string]struct {
		status   record.Status
		messages int
		digest   string
	}{
		"solved":        {record.Solved, 39, "b259e7217b6ca0c9f39504da39f0d01058c027cfe8aa204248adb23f5926a4f3"},
		"unsatisfiable": {record.Unsatisfiable, 10, "4adac348ceb7185ea11eb4b0c0829607465e9be91f21917ed457bf89e996f25f"},
		"undecided":     {record.Undecided, 11, "f993b8fd2d53bf9b18f5a23a572cb3b6ba2c8f2c66f9e10d041de1398eb8e62f"},
	} {
		path := filepath.Join(root, "cmd/parley/e2e/testdata/format1", name+".parley")
		if lines := strings.Count(s.run(0, "log", path, "--json"), "\n"); lines != want.messages {
			t.Errorf("%s has %d messages", name, lines)
		}
		s.says(0, fmt.Sprintf("audit %s --json --digest %s", path, want.digest), `"outcome": "passed",
  "status": "`+string(want.status))
		s.run(0, "leak", path)
		s.run(0, "replay", path)
	}
}

func TestAProblemFileOfFormat1(t *testing.T) {
	result, _ := newShell(t).result(0, "solve", filepath.Join(root, "cmd/parley/e2e/testdata/format1/problem.yaml"))
	if got := fmt.Sprint(result.Assignment); got != "map[a:1 b:2 c:0 day:wed]" {
		t.Errorf("got %s", got)
	}
}
