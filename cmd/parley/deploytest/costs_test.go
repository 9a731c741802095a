//go:build unix

package deploytest

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// The best plan has the kickoff on tue, the handover on wed and ben as host, at 4 for acme and 0 for globex.
const preferences = `
domains: {days: [mon, tue, wed, thu, fri]}
agents:
  acme:
    variables: {a_kickoff: {domain: days, exclude: [mon]}, a_review: days, host: [ana, ben]}
    constraints: [a_kickoff != a_review]
    costs:
      - {prefer: a_kickoff != "tue", weight: 2.5}
      - {prefer: g_handover != "wed", weight: 1}
      - {prefer: host == "ben" or a_review == "fri", weight: 4}
      - {prefer: host == "ana", weight: 0.5}
  globex:
    variables: {g_kickoff: days, g_review: days, g_handover: days}
    constraints: [{all_different: [g_kickoff, g_review, g_handover]}]
    costs:
      - {scope: [g_kickoff], table: [[wed, 3], [thu, 4], [fri, 6]], default: 0}
      - {prefer: g_review != "fri", weight: 3}
      - {prefer: g_handover == "wed", weight: 2}
constraints: [a_kickoff == g_kickoff, a_review == g_review]
costs: [{prefer: a_review == "thu", weight: 0.1}]
`

// priced demands that every role reports what the parties' values together come to, and each party its own costs.
func (d *deployment) priced(coordinator *process, agents map[string]*process) record.Result {
	d.t.Helper()
	verdict, plan := d.agree(record.Solved, coordinator, agents), problem.Assignment{}
	whole, _, err := formats.ReadFile(d.problem, formats.Options{})
	check(d.t, err)
	for _, agent := range agents {
		for name, value := range decode[record.Result](agent).Assignment {
			plan[name] = value
		}
	}
	score, show := whole.Score(plan), func(total int64) record.Amount { return record.Amount(whole.Objective.Show(total)) }
	for id, party := range whole.Agents {
		got := decode[record.Result](agents[party.Name])
		if got.Cost != show(score.Cost) || got.Cost != verdict.Cost || got.Bound != verdict.Bound || got.OwnCost != show(score.Own[problem.AgentID(id)]) {
			d.t.Errorf("%s reports %+v and the coordinator %+v, for a plan that comes to %+v", party.Name, got, verdict, score)
		}
	}
	d.verify(verdict.Run, verdict)
	return verdict
}

func TestPartiesFindTheBestPlanAndThenKeepItEachFromItsOwnResult(t *testing.T) {
	inTurn(t, turns)
	d := split(t, write(t, "preferences.yaml", preferences), 1, "--hide")
	if public := read(t, d.Coordinator, "public.yaml"); !strings.Contains(public, "decimals: 1") || strings.Contains(public, "host") || strings.Contains(public, "2.5") {
		t.Errorf("the public description is:\n%s", public)
	}
	d.node(1)
	agents := d.agents(nil)
	verdict := d.priced(d.coordinate("auto"), agents)
	if verdict.Cost != "4" || !*verdict.Optimal {
		t.Errorf("got %+v", verdict)
	}
	if leak := d.examine(0, []string{"acme"}, "leak", verdict.Run, "--facts").stdout.String(); !strings.Contains(leak, "acme learned that globex's own costs come to 0,") ||
		!strings.Contains(leak, "globex learned exactly what acme's own costs come to") {
		t.Errorf("leak says %s", leak)
	}

	// Acme loses thursday. The review must move, and nothing else need, though ana could then host.
	replace(t, d.problem, "a_review: days", "a_review: {domain: days, exclude: [thu, mon]}")
	replace(t, filepath.Join(d.Agents["acme"], "part.yaml"), "a_kickoff != a_review", `a_kickoff != a_review and a_review not in ["thu", "mon"]`)
	n, earlier := d.network(), map[string]string{}
	sprung, release := n.hold(stepping, 4, false)
	for name, agent := range agents {
		earlier[name] = write(t, "earlier.json", agent.stdout.String())
		agents[name] = d.agent(name, "--keep", earlier[name], "--nats", n.relay(name).url)
	}
	coordinator, held := d.coordinate("auto", "--fair"), sprung()
	coordinator.says("a party keeps an earlier plan").kill()
	agents[held.name].kill()
	held.cut()
	release()
	agents[held.name] = d.agent(held.name) // neither role needs its flags again
	verdict = d.priced(d.coordinate("auto"), agents)
	for name, want := range map[string]string{"acme": "a_review", "globex": "g_review"} {
		if got := decode[record.Result](agents[name]).Moved; !slices.Equal(got, []string{want}) || verdict.Moved != nil {
			t.Errorf("%s moved %q, and the coordinator has %q", name, got, verdict.Moved)
		}
	}
	if !testing.Short() { // it replays the run for each of many parts
		if leak := d.examine(0, d.parties(), "leak", verdict.Run, "--worst-case").stdout.String(); strings.Contains(leak, "not-possible") {
			t.Errorf("leak says %s", leak)
		}
	}

	keeper := d.agent("acme", "--keep", earlier["acme"])
	d.coordinate("dsa").exits(2).says("keeps an earlier plan, and this run of dsa does not count moves")
	keeper.exits(2)
	d.agent("acme", "--keep", earlier["globex"]).exits(2).says("none of the variables")
}

func TestAPartyThatOnlySharesVariablesKeepsAPlanToo(t *testing.T) {
	inTurn(t, turns)
	d := split(t, "../../../examples/preferences.yaml", 1)
	d.node(1)
	agents := d.agents(nil)
	d.priced(d.coordinate("auto"), agents)
	replace(t, filepath.Join(d.Agents["initech"], "part.yaml"), "exclude: [6]", "exclude: [5, 6]")
	for name, agent := range agents {
		agents[name] = d.agent(name, "--keep", write(t, "earlier.json", agent.stdout.String()))
	}
	d.priced(d.coordinate("auto"), agents)
	for name, agent := range agents {
		if got := decode[record.Result](agent).Moved; !slices.Equal(got, []string{"workshop"}) {
			t.Errorf("%s moved %q", name, got)
		}
	}
}

var finishing = moment{"a party that is finishing", regexp.MustCompile(`finishing`), false}

// The search would never end by itself, so the last coordinator can end it only on what the parties remember.
func TestAllEndOnOnePlanThoughRolesAreKilledBeforeAndDuringTheFinish(t *testing.T) {
	inTurn(t, turns)
	d := split(t, write(t, "preferences.yaml", preferences), 1)
	n := d.network()
	d.node(1)
	coordinate := func() *process { return d.coordinate("dsa", "--opt", "rounds=1000000000") }
	agents, coordinator := d.relayed(n), coordinate()
	coordinator.says("the parties have a plan", "cost=").kill()
	agents["acme"].kill()
	agents["acme"] = d.agent("acme", "--nats", n.relay("acme").url).says("restored_steps")
	coordinator = coordinate().says("the parties have a plan")

	sprung, release := n.hold(stepping, 0, false)
	away := sprung()
	told, carryOn := n.hold(finishing, 0, true)
	coordinator.signal(syscall.SIGTERM)
	told()
	coordinator.kill()
	for _, agent := range agents {
		agent.kill()
	}
	away.cut()
	release()
	carryOn()
	if verdict := d.priced(coordinate(), d.agents(nil)); *verdict.Optimal {
		t.Errorf("got %+v", verdict)
	}
}

func TestAPartyThatIsAwayWhenTimeRunsOutCanStillAgree(t *testing.T) {
	inTurn(t, turns)
	d := split(t, write(t, "preferences.yaml", preferences), 1)
	d.node(1)
	agents, coordinator := d.agents(nil), d.coordinate("dsa", "--opt", "rounds=1000000000", "--http", ":0", "--log-format", "json")
	coordinator.says("the parties have a plan")
	agents["globex"].kill()
	coordinator.shows(`parley_cost\{role="coordinator"\} [0-9.]+`)
	coordinator.signal(syscall.SIGINT)
	coordinator.says("asking the parties to agree")
	agents["globex"] = d.agent("globex")
	d.priced(coordinator, agents)
}

// The first release passes over an invitation that it cannot read, and its knock says nothing of what it reads.
func TestAnEarlierReleaseIsToldWhyItCannotTakePart(t *testing.T) {
	inTurn(t, turns)
	d := split(t, write(t, "preferences.yaml", preferences), 1)
	d.node(1)
	conn, coordinator := login(t, d.URL, d.Agents["globex"]), d.coordinate("auto")
	inbox, err := conn.Listen(t.Context(), wire.Lobby.Invite("globex"))
	check(t, err)
	var last wire.Invitation
	eventually(t, "the run is called off", func() bool {
		for _, payload := range inbox.Take(func(string) bool { return true }) {
			if last, err = wire.DecodeInvitation(payload); err != nil || last.Part != nil && last.Part.Objective.Optimises() {
				t.Fatalf("it is sent %+v, %v", last, err)
			}
		}
		knock, err := wire.Knock{Run: last.Run}.Encode()
		check(t, err, conn.Send(wire.Lobby.Knock("globex"), knock))
		return last.CalledOff != ""
	})
	if coordinator.exits(2).says(last.CalledOff, "upgrade"); !strings.Contains(last.CalledOff, `"globex" runs a release`) {
		t.Errorf("the reason is %q", last.CalledOff)
	}
}
