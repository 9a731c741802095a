package leak

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// unknownTo adds up, under a plan, the costs that no agent of a set has in its part.
func unknownTo(run *tape, members []problem.AgentID) (total int64) {
	for _, part := range run.Private {
		var values []int32
		for _, x := range part.Variables {
			v, _ := x.Domain.Find(run.result.Assignment[x.Name])
			values = append(values, v)
		}
		for c, cost := range part.Costs {
			known := slices.Contains(members, part.Agent) ||
				slices.ContainsFunc(cost.Scope, func(x int) bool { return slices.Contains(members, part.Variables[x].ID.Agent) })
			if members == nil {
				known = !cost.Private
			}
			if !known && !cost.Move && part.Charged(c) {
				total += part.Pricer().Price(c, values)
			}
		}
	}
	return total
}

// said counts, for each receiver and sender, the numbers in fields of costs and the bounds on cost terms.
func said(t *testing.T, run *tape) map[[2]string]int {
	counts, reader := map[[2]string]int{}, wire.NewReader(run.Header.Kinds, len(run.Public))
	for _, e := range run.events {
		for _, m := range e.Sent {
			_, content, err := reader.Read(m)
			if err != nil {
				t.Fatal(err)
			}
			pair := [2]string{run.Directory.Agents[m.To], run.Directory.Agents[m.From]}
			for d := range content.All() {
				counts[pair] += len(d.Costs)
				for _, b := range d.Bounds {
					if b.Term.IsCost() {
						counts[pair]++
					}
				}
			}
		}
	}
	return counts
}

// checkTotals holds one viewpoint's remainders to the plan, and adds its facts to a tally by kind.
func checkTotals(t *testing.T, name string, run *tape, options Options, tally map[string]int) {
	r := run.analyse(t, options)
	for _, left := range r.Totals.Remainders {
		members := options.Coalition
		if !options.Broker && members == nil {
			members = []problem.AgentID{problem.AgentID(slices.Index(run.Directory.Agents, left.Observer))}
		}
		want := record.Amount(run.Problem.Objective.Show(unknownTo(run, members)))
		if left.Amount != want && (options.Coalition == nil || left.Amount != record.Unknown) {
			t.Fatalf("%s: got %+v, want %s", name, left, want)
		}
	}
	for f := range r.Facts() {
		if tally[string(f.Kind)]++; strings.Contains(f.Sentence(), "learned  ") || strings.HasSuffix(f.Sentence(), "learned ") {
			t.Fatalf("%s: %+v has no words", name, f)
		}
	}
	if told := len(r.Totals.Remainders) > 0; told != (run.result.Status == record.Solved && len(run.Public) > 1) && !options.Broker {
		t.Fatalf("%s: a run that is %s has %+v", name, run.result.Status, r.Totals)
	}
}

func TestNoCostGoesUncountedAndEveryRemainderIsTrue(t *testing.T) {
	tally := map[string]int{}
	for seed := range cases(40) {
		p := agenttest.RandomCosts(seed, seed%3 == 0)
		for _, algorithm := range registry.All() {
			if registry.Fits(algorithm, p) != nil {
				continue
			}
			run := play(t, p, Simulation{Algorithm: algorithm.Name, Seed: seed, Delay: 2, MaxCycles: 5 + 5*int(seed%8)})
			name := fmt.Sprint(algorithm.Name, ", seed ", seed)
			for _, options := range viewpoints(p, seed) {
				checkTotals(t, name, run, options, tally)
			}
			want := said(t, run)
			for _, pair := range run.analyse(t, Options{}).Pairs {
				if pair.dossier.remainder != nil {
					pair.Costs--
				}
				want[[2]string{pair.Observer, pair.Subject}] -= pair.Costs + pair.CostTotals
			}
			for pair, missed := range want {
				if missed != 0 && pair[0] != pair[1] {
					t.Fatalf("%s: %d figures are missing for %v", name, missed, pair)
				}
			}
			_, trials := run.trials(t)
			for id, trial := range trials {
				if !trial.fits(trial.truth) {
					t.Fatalf("%s: the worst case cannot repeat the steps of agent %d", name, id)
				}
			}
		}
	}
	for _, kind := range []Kind{Cost, CostTotal, OwnTotal, Standing} {
		if tally[string(kind)] == 0 {
			t.Errorf("no fact is of kind %s: %v", kind, tally)
		}
	}
}

// preferring has two parties agree on a day. Each has a private cost, in halves.
func preferring(t *testing.T) *problem.Problem {
	p := read(t, "agents: {acme: {variables: {a: 1..3}}, globex: {variables: {g: 1..3}}}\nconstraints: [a == g]")
	times := func(n int64) *problem.Expr {
		return problem.Apply(problem.OpMul, problem.Const(problem.Int(n)), problem.Var(0))
	}
	p.Objective = problem.Objective{Sense: problem.Maximise, Decimals: 1}
	p.Costs = []problem.Cost{
		{Scope: []int{0}, Function: times(5), Private: true},
		{Scope: []int{1}, Function: times(-15), Private: true, Owner: 1},
	}
	return p
}

func TestBetweenTwoPartiesTheTotalTellsTheOthersOwnCost(t *testing.T) {
	run := play(t, preferring(t), Simulation{Settings: map[string]string{"between": "parties"}})
	r := run.analyse(t, Options{WorstCase: true})
	for _, want := range []string{
		"acme learned that globex's own costs come to 4.5, by taking the costs that it knows from the plan's total",
		"globex learned that acme's own costs come to -1.5",
		"group of 2 parties has a plan that comes to 3, and none better than 3",
	} {
		if got := sentences(r); !strings.Contains(got, want) {
			t.Errorf("%q is not among:\n%s", want, got)
		}
	}
	if *r.Totals.Pooled != 1 || !strings.Contains(r.Largest(), "exactly what that party's own costs come to") {
		t.Errorf("got %+v and %q", r.Totals, r.Largest())
	}
	for _, s := range r.Subjects {
		if s.WorstCase.Method != Exact || *s.Traces != (Traces{Costs: 1, Traced: 1}) {
			t.Errorf("got %+v and %+v", s.WorstCase, s.Traces)
		}
	}

	run.Private = nil // as in a deployment
	if r = run.analyse(t, Options{}); r.Totals.Pooled != nil || !strings.Contains(sentences(r), "acme learned exactly what globex's own costs come to") {
		t.Errorf("got %+v and:\n%s", r.Totals, sentences(r))
	}
}

type priceList struct {
	x     problem.VarID
	costs []int64
	part  *problem.Part
}

func (m *priceList) Fields(f *wire.Fields) {
	f.Var("variable", &m.x)
	f.Costs("costs", wire.Own, &m.costs)
}

type handOver priceList

func (m *handOver) Fields(f *wire.Fields) { f.Part("part", &m.part) }

// scripted is a run in which acme sends globex one message.
func scripted(p *problem.Problem, body wire.Body) *tape {
	parts := p.Split()
	m := wire.Message{To: 1, Data: wire.NewEncoder().Encode(0, body)}
	header := &record.Header{Kinds: []wire.Kind{{Name: "say", Fields: wire.Describe(body)}}}
	return &tape{
		Run:    Run{Header: header, Directory: p.Directory(), Public: parts, Private: parts},
		events: []recorder.Event{{Step: &record.Step{Sent: []wire.Message{m}}, Seq: 1}},
	}
}

func TestAnInfiniteCostIsCountedAsSuch(t *testing.T) {
	r := scripted(preferring(t), &priceList{costs: []int64{4, wire.Infinite, 9}}).analyse(t, Options{})
	want := `globex learned from acme's own costs, "costs" in "say" at 2 numbers from 4 to 9, and 1 infinite (gains negated, in units of 0.1), for a (message 1)`
	if got := sentences(r); got != want || r.Counts != (Counts{Costs: 3, InfiniteCosts: 1}) {
		t.Errorf("got %+v and:\n%s", r.Counts, got)
	}
}

func TestAShippedPartGivesAwayItsCostsAndItsEarlierPlan(t *testing.T) {
	p := preferring(t)
	both := problem.Apply(problem.OpMax, problem.Var(0), problem.Var(1))
	p.Costs = append(p.Costs, problem.Cost{Scope: []int{0, 1}, Function: both}, problem.Cost{Scope: []int{0}, Function: problem.Var(0)})
	p = p.Keeping(problem.Assignment{"a": problem.Int(2)})
	run := scripted(p, &handOver{part: p.Split()[0]})
	r := run.analyse(t, Options{})
	for _, want := range []string{"acme's private cost on a ", "acme's shared cost on a ", "the value of a in acme's earlier plan"} {
		if !strings.Contains(sentences(r), want) {
			t.Errorf("%q is not among:\n%s", want, sentences(r))
		}
	}
	if broker := run.analyse(t, Options{Broker: true}); r.Counts.CostFunctions != 3 || broker.Counts.CostFunctions != 2 {
		t.Errorf("globex learned %+v, and the operator %+v", r.Counts, broker.Counts)
	}
}
