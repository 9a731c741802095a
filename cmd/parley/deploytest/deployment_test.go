//go:build unix

package deploytest

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/deploy"
	"github.com/parley-csp/parley/tools/solve"
)

var portsTaken atomic.Int32

// freeAddress returns a loopback address whose port is free, as is the cluster's port 2000 above it.
// Both lie below the range from which the system gives out ports, so they stay free while a broker is down.
func freeAddress(t *testing.T) string {
	for range 2000 {
		port := 10000 + os.Getpid()%5*4000 + (os.Getpid()*37+int(portsTaken.Add(1)))%2000
		free := true
		for _, candidate := range []int{port, port + 2000} {
			if listener, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(candidate)); err != nil || listener.Close() != nil {
				free = false
			}
		}
		if free {
			return "127.0.0.1:" + strconv.Itoa(port)
		}
	}
	t.Fatal("no port is free")
	return ""
}

type deployment struct {
	deploy.Folders
	t         *testing.T
	problem   string   // the file with the whole problem
	addresses []string // of the broker's nodes
}

func split(t *testing.T, problem string, nodes int, flags ...string) *deployment {
	t.Helper()
	d := &deployment{t: t, problem: problem}
	for range nodes {
		d.addresses = append(d.addresses, freeAddress(t))
		flags = append(flags, "--listen", d.addresses[len(d.addresses)-1])
	}
	d.Folders = decode[deploy.Folders](run(t, 0, append([]string{"split", problem, "--json", "-o", t.TempDir()}, flags...)...))
	return d
}

func (d *deployment) parties() []string { return slices.Sorted(maps.Keys(d.Agents)) }

func (d *deployment) nodeCommand(number int) *exec.Cmd {
	if *stockServer == "" {
		return command(d.t, "broker", d.Broker, "--node", strconv.Itoa(number))
	}
	config := "nats-server.conf"
	if d.Nodes > 1 {
		config = fmt.Sprintf("nats-server-%d.conf", number)
	}
	cmd := exec.Command(*stockServer, "-c", config)
	cmd.Dir = d.Broker
	return cmd
}

// node starts a node of the broker, and waits until it listens.
func (d *deployment) node(number int) *process {
	d.t.Helper()
	return launch(d.t, d.nodeCommand(number)).says("istening", d.addresses[number-1])
}

func (d *deployment) agent(name string, flags ...string) *process {
	return start(d.t, append([]string{"agent", d.Agents[name], "--json"}, flags...)...)
}

// agents starts the agent of each party that is not running yet.
func (d *deployment) agents(running map[string]*process, flags ...string) map[string]*process {
	all := map[string]*process{}
	for _, name := range d.parties() {
		if all[name] = running[name]; all[name] == nil {
			all[name] = d.agent(name, flags...)
		}
	}
	return all
}

func (d *deployment) coordinate(algorithm string, flags ...string) *process {
	return start(d.t, append([]string{"coordinate", d.Coordinator, "--json", "--algo", algorithm}, flags...)...)
}

// agree demands that every role reports one run with the given verdict, that each party has its own
// values and the coordinator none, and that the values together solve the whole problem.
func (d *deployment) agree(status record.Status, coordinator *process, agents map[string]*process) record.Result {
	d.t.Helper()
	verdict := coordinator.reports(status)
	if len(verdict.Assignment) > 0 {
		d.t.Errorf("the coordinator learned %v", verdict.Assignment)
	}
	whole, _, err := formats.ReadFile(d.problem, formats.Options{})
	check(d.t, err)
	answers := []string{"check", d.problem}
	var sent int64
	for name, agent := range agents {
		result := agent.reports(status)
		sent += result.Stats.Messages
		if result.Run != verdict.Run || result.Stats.Seconds != verdict.Stats.Seconds || result.Reason != verdict.Reason {
			d.t.Errorf("%s reports %+v, and the coordinator %+v", name, result, verdict)
		}
		for _, x := range whole.Variables {
			theirs := slices.ContainsFunc(append([]problem.AgentID{x.Owner}, x.Sharers...), func(a problem.AgentID) bool { return whole.Agents[a].Name == name })
			if _, has := result.Assignment[x.Name]; has != (status == record.Solved && theirs) {
				d.t.Errorf("%s reports %v, which is wrong to have or lack %s", name, result.Assignment, x.Name)
			}
		}
		answers = append(answers, write(d.t, "answer.json", agent.stdout.String()))
	}
	if status != record.Undecided && sent != verdict.Stats.Messages {
		d.t.Errorf("the parties sent %d messages, and the coordinator counts %d", sent, verdict.Stats.Messages)
	}
	if status == record.Solved {
		run(d.t, 0, answers...)
	}
	return verdict
}

// examine runs a command on a recording, with the given parties' parts.
func (d *deployment) examine(code int, parties []string, args ...string) *process {
	d.t.Helper()
	for _, name := range parties {
		args = append(args, "--part", d.Agents[name])
	}
	return run(d.t, code, append(args, "--json", "--store", d.Recorder)...)
}

// verify demands a clean audit and an identical replay of a run's id or file.
func (d *deployment) verify(recording string, verdict record.Result) {
	d.t.Helper()
	if report := decode[audit.Report](d.examine(0, d.parties(), "audit", recording)); report.Outcome != audit.Passed || report.Status != verdict.Status {
		d.t.Errorf("the audit is %s, of a run that is %s", report.Outcome, report.Status)
	}
	if replayed := decode[record.Result](d.examine(0, d.parties(), "replay", recording)); replayed.Status != verdict.Status || replayed.Stats != verdict.Stats {
		d.t.Errorf("the replay gives %+v, and the run gave %+v", replayed, verdict)
	}
}

// login connects with the key in a role's folder.
func login(t *testing.T, url, folder string, options ...nats.Option) *bus.Conn {
	t.Helper()
	key, err := nats.NkeyOptionFromSeed(filepath.Join(folder, "nats.nk"))
	check(t, err)
	var conn *bus.Conn
	eventually(t, "the broker answers", func() bool {
		conn, err = bus.Connect(t.Context(), url, append(options, key)...)
		return !bus.Unreachable(err)
	})
	check(t, err)
	t.Cleanup(conn.Close)
	return conn
}

// onlyStream describes the stream of a broker's only run, or returns nil when that is not possible now.
func onlyStream(conn *bus.Conn) (info *jetstream.StreamInfo) {
	js, err := jetstream.New(conn.Conn)
	if err != nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	for info = range js.ListStreams(ctx).Info() { //nolint:revive // it keeps the last
	}
	return info
}

// leader returns the number of the node that leads a stream, or 0.
func leader(info *jetstream.StreamInfo) int {
	if info == nil || info.Cluster == nil {
		return 0
	}
	number, _ := strconv.Atoi(strings.TrimPrefix(info.Cluster.Leader, "parley-"))
	return number
}

// A puzzle describes a random problem for acme, globex and initech, each with exclusions and a private constraint.
type puzzle struct {
	variables, values int
	status            record.Status
	algorithm         string
	steps             int64 // the algorithm takes at least so many in the simulator, and less than twice as many
}

// file writes the first such problem that a seed gives. Its verdict comes from the central solver.
func (z puzzle) file(t *testing.T, seed uint64) string {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	for range 20_000 {
		text := z.draw(random)
		p, _, err := formats.Read(strings.NewReader(text), "puzzle.yaml", formats.Options{})
		check(t, err)
		truth, err := solve.Run(t.Context(), p, solve.Options{Algorithm: "central", Bus: solve.Sim, NoRecord: true})
		if check(t, err); truth.Status != z.status {
			continue
		}
		trial, err := solve.Run(t.Context(), p, solve.Options{Algorithm: z.algorithm, Seed: 1, Bus: solve.Sim, NoRecord: true, MaxCycles: int(2 * z.steps)})
		if check(t, err); trial.Status == z.status && trial.Stats.Steps >= z.steps && trial.Stats.Steps < 2*z.steps {
			return write(t, "puzzle.yaml", text)
		}
	}
	t.Fatalf("found no problem like %+v", z)
	return ""
}

func (z puzzle) draw(random *rand.Rand) string {
	parties := []string{"acme", "globex", "initech"}
	var text strings.Builder
	text.WriteString("agents:\n")
	for a, name := range parties {
		fmt.Fprintf(&text, "  %s:\n    variables:\n", name)
		for x := a; x < z.variables; x += len(parties) {
			fmt.Fprintf(&text, "      x%d: {domain: 0..%d, exclude: [%d]}\n", x, z.values, random.IntN(z.values+1))
		}
		fmt.Fprintf(&text, "    constraints:\n      - x%d != x%d\n", a, a+1)
	}
	text.WriteString("constraints:\n")
	tightness := 0.1 + 0.3*random.Float64()
	for x := range z.variables {
		for y := range x {
			if x%len(parties) == y%len(parties) {
				continue
			}
			fmt.Fprintf(&text, "  - {scope: [x%d, x%d], forbidden: [[0, 0]", x, y)
			for pair := 1; pair < (z.values+1)*(z.values+1); pair++ {
				if random.Float64() < tightness {
					fmt.Fprintf(&text, ", [%d, %d]", pair/(z.values+1), pair%(z.values+1))
				}
			}
			text.WriteString("]}\n")
		}
	}
	return text.String()
}
