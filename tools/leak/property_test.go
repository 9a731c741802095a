package leak

import (
	"encoding/json"
	"fmt"
	"math"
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

// A referee judges facts by the real problem, and by the messages that they cite.
type referee struct {
	*tape
	problem *problem.Problem
	oracle  *agenttest.Oracle
	sent    []wire.Message // by seq, from 1
}

func newReferee(p *problem.Problem, oracle *agenttest.Oracle, run *tape) *referee {
	r := &referee{tape: run, problem: p, oracle: oracle, sent: make([]wire.Message, 1)}
	for _, e := range run.events {
		r.sent = append(r.sent, e.Sent...)
	}
	return r
}

func (r *referee) agent(name string) problem.AgentID {
	return problem.AgentID(slices.Index(r.Directory.Agents, name))
}

func (r *referee) literal(t Term) problem.Literal {
	owner := r.agent(t.CopyAt)
	if t.CopyAt == "" {
		owner = r.problem.Variables[slices.IndexFunc(r.problem.Variables, func(x problem.Variable) bool { return x.Name == t.Variable })].Owner
	}
	variables := r.Directory.Variables[owner]
	x := variables[slices.IndexFunc(variables, func(x problem.Declaration) bool { return x.Name == t.Variable })]
	l := problem.Literal{Var: x.ID}
	if t.Value != nil {
		l.Value, _ = x.Domain.Index(*t.Value)
	}
	return l
}

// run returns each value that a fact is about.
func (r *referee) run(f Fact) []problem.Literal {
	values := []problem.Literal{r.literal(f.Term)}
	for n := f.Value.Int() + 1; f.Through != nil && n <= f.Through.Int(); n++ {
		values = append(values, problem.Literal{Var: values[0].Var, Value: values[0].Value + int32(len(values))})
	}
	return values
}

func (r *referee) connected(from, to problem.AgentID) bool {
	reached := []problem.AgentID{from}
	for i := 0; i < len(reached); i++ {
		for _, next := range r.Private[reached[i]].Neighbours() {
			if !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return slices.Contains(reached, to)
}

func (r *referee) holds(f Fact) bool {
	subject := r.Private[r.agent(f.Subject)]
	var l problem.Literal
	var values []problem.Literal
	if f.Variable != "" {
		if l = r.literal(f.Term); l.Var.Agent != subject.Agent {
			return false
		}
	}
	for _, t := range slices.Concat(f.Values, f.Variables) {
		values = append(values, r.literal(t))
	}
	allowed := func(l problem.Literal) bool {
		return l.Var.Agent == subject.Agent && slices.Contains(subject.Allowed[l.Var.Index], l.Value)
	}
	if f.BySolution && r.result.Assignment[f.Variable] != *f.Value {
		return false
	}
	switch f.Kind {
	case HasValue, LacksValue:
		return f.CopyAt == "" && allowed(l) == (f.Kind == HasValue)
	case AcceptsValue, RefusesValue:
		return f.CopyAt == f.Subject && allowed(l) == (f.Kind == AcceptsValue)
	case LastValue:
		return allowed(l)
	case FinalValue:
		return r.result.Assignment[f.Variable] == *f.Value
	case Held:
		return !slices.ContainsFunc(values, func(l problem.Literal) bool { return !allowed(l) })
	case Forbidden:
		table := wire.Table{Costs: []int64{wire.Infinite}} // whose values, unlike a nogood's, need not be allowed
		for _, l := range values {
			table.Axes = append(table.Axes, wire.Axis{Var: l.Var, First: l.Value, Count: 1})
		}
		return r.oracle.Verify(&wire.Content{Data: []wire.Datum{{Table: table}}}) == nil
	case Constraint:
		return slices.ContainsFunc(subject.Constraints, func(c problem.Constraint) bool {
			return slices.EqualFunc(c.Scope, values, func(x int, l problem.Literal) bool { return subject.Variables[x].ID == l.Var })
		})
	case Exists:
		return !slices.ContainsFunc(strings.Split(f.Observer, ","), func(name string) bool { return slices.Contains(subject.Neighbours(), r.agent(name)) })
	case Link:
		return slices.Contains(subject.Neighbours(), r.agent(f.Other))
	case RulesOutValue:
		return !slices.ContainsFunc(r.run(f), func(l problem.Literal) bool { return canTake(subject, l) })
	case SharedConstraint:
		unknown := !slices.ContainsFunc(values, func(l problem.Literal) bool {
			return slices.Contains(strings.Split(f.Observer, ","), r.Directory.Agents[l.Var.Agent])
		})
		return r.carries(f) && unknown && f.Observer != operator
	case Subtotal, Total, Request, Cut, SharedRange:
		return r.carries(f)
	case Cost, CostTotal: // costs_test.go counts them
		return true
	case Contact:
		return r.connected(subject.Agent, r.agent(f.Other))
	}
	return false
}

// judge checks a report's facts and counts, and adds its facts to a tally by kind.
func (r *referee) judge(report *Report, tally map[string]int) error {
	total := 0
	for _, p := range report.Pairs {
		kinds, distinct, excused, ruledOut := map[Kind]int{}, map[problem.Literal]bool{}, 0, 0
		for f := range p.Facts() {
			m := r.sent[f.Evidence[0]]
			teller := f.Subject
			if f.Via != "" {
				teller = f.Via
				tally["relayed"]++
			}
			seen := f.Observer == operator || slices.Contains(strings.Split(f.Observer, ","), r.Directory.Agents[m.To])
			if !r.holds(f) || !seen || r.Directory.Agents[m.From] != teller {
				return fmt.Errorf("untrue, or not shown by its evidence: %s", f.Sentence())
			}
			if f.Kind == RulesOutValue {
				ruledOut += len(r.run(f))
			}
			if strings.HasSuffix(string(f.Kind), "s-value") || f.Kind == RulesOutValue {
				for _, l := range r.run(f) {
					distinct[l] = true
				}
				if f.BySolution {
					excused++
				}
			}
			if f.Kind == LacksValue && p.dossier.part == nil {
				tally["traced"]++
			}
			kinds[f.Kind]++
			if f.Numbers == 0 {
				tally[string(f.Kind)]++
			}
		}
		counts := Counts{
			kinds[Forbidden], kinds[Held], kinds[Constraint], kinds[LastValue] + kinds[FinalValue], kinds[FinalValue], kinds[Exists] + kinds[Link] + kinds[Contact], min(p.Unconfirmed, kinds[LastValue]),
			kinds[Cut], kinds[Subtotal] + kinds[Total], kinds[Request], kinds[SharedConstraint] + kinds[SharedRange],
			p.Costs, p.CostTotals, p.InfiniteCosts, 0, 0,
		}
		if bits := kinds[HasValue] + kinds[LacksValue] + kinds[AcceptsValue] + kinds[RefusesValue] + ruledOut; ruledOut != p.RuledOutBits ||
			bits != p.Bits || bits != len(distinct) || excused != p.SolutionBits || counts != p.Counts {
			return fmt.Errorf("the pair %+v has the facts %v", p, kinds)
		}
		total += p.Bits
	}
	if total != report.TotalBits || total > 0 && report.Growth[len(report.Growth)-1].Bits != total {
		return fmt.Errorf("the pairs have %d bits, the total is %d, and it grew as %v", total, report.TotalBits, report.Growth)
	}
	return nil
}

func TestFactsAreTrue(t *testing.T) {
	tally := map[string]int{}
	for seed := range cases(160) {
		oracles := map[*problem.Problem]*agenttest.Oracle{}
		eachRun(t, seed, func(algorithm string, p *problem.Problem, run *tape) {
			if oracles[p] == nil {
				oracles[p] = agenttest.NewOracle(p)
			}
			r := newReferee(p, oracles[p], run)
			for _, options := range viewpoints(p, seed) {
				if err := r.judge(r.analyse(t, options), tally); err != nil {
					t.Fatalf("%s, seed %d, %+v: %v", algorithm, seed, options, err)
				}
			}
		})
	}
	t.Log(tally)
	if len(tally) != 21 {
		t.Errorf("some kind of fact never came up: %v", tally)
	}
}

// tryEveryState is the worst case by its definition. The product leaves out the states that deduction
// excludes, and so could never come out lower than deduction.
func tryEveryState(t *trial) float64 {
	s, count := make(state, len(t.truth)), 0
	for mask := range 1 << len(s) {
		for bit := range s {
			s[bit] = mask>>bit&1 == 1
		}
		if t.fits(s) {
			count++
		}
	}
	return float64(len(s)) - math.Log2(float64(count))
}

func TestDeductionStaysUnderTheExactWorstCase(t *testing.T) {
	compared := 0
	for seed := range cases(40) {
		eachRun(t, seed, func(algorithm string, p *problem.Problem, run *tape) {
			a, trials := run.trials(t)
			if slices.Max(a.sizes) > 8 {
				return
			}
			reports := []*Report{run.analyse(t, Options{WorstCase: true})}
			for _, options := range viewpoints(p, seed)[1:] {
				reports = append(reports, run.analyse(t, options))
			}
			for id, trial := range trials {
				exact, name := tryEveryState(trial), p.Agents[id].Name
				if got := reports[0].Subjects[id].WorstCase; got.Method != Exact || got.Bits != exact {
					t.Fatalf("%s, seed %d: the worst case of %s is %+v, want exactly %v", algorithm, seed, name, got, exact)
				}
				for _, r := range reports {
					if i := slices.IndexFunc(r.Pairs, func(p Pair) bool { return p.Subject == name && float64(p.Bits-p.RuledOutBits) > exact }); i >= 0 {
						t.Fatalf("%s, seed %d: %+v is above the worst case of %v", algorithm, seed, r.Pairs[i], exact)
					}
				}
				compared++
			}
		})
	}
	if t.Log(compared, "parties"); compared == 0 {
		t.Error("no party was small enough")
	}
}

// blinker returns the run with everything removed or changed that the members neither saw nor knew.
func blinker(run *tape, members []problem.AgentID) *tape {
	inside := func(id problem.AgentID) bool { return slices.Contains(members, id) }
	blind := &tape{Run: Run{Header: run.Header, Directory: run.Directory, Problem: run.Problem}, ending: recorder.Ending{Closing: &record.Closing{Result: record.Result{Status: run.result.Status}}}}
	for _, part := range run.Public {
		known := &problem.Part{Agent: part.Agent, Variables: slices.Clone(part.Variables[:part.Own()]), Allowed: make([][]int32, part.Own())}
		for c, constraint := range part.Constraints {
			if slices.ContainsFunc(owners(part, constraint), inside) {
				known.Variables = part.Variables
				known.Constraints, known.Shared = append(known.Constraints, constraint), append(known.Shared, part.Shared[c])
			}
		}
		blind.Public = append(blind.Public, known)
	}
	for _, l := range run.ending.Solution {
		if !inside(l.Var.Agent) {
			l.Value = 0
		}
		blind.ending.Solution = append(blind.ending.Solution, l)
	}
	for _, e := range run.events {
		for i, m := range e.Sent {
			if inside(m.From) || inside(m.To) {
				blind.events = append(blind.events, recorder.Event{Step: &record.Step{Agent: m.From, Sent: []wire.Message{m}}, Seq: e.Seq + int64(i)})
			}
		}
	}
	return blind
}

func TestReportRestsOnlyOnWhatTheObserverSaw(t *testing.T) {
	whole := func(r *Report) string {
		text, err := json.Marshal(r)
		if err != nil {
			t.Fatal(err)
		}
		return string(text) + sentences(r)
	}
	for seed := range cases(48) {
		eachRun(t, seed, func(algorithm string, p *problem.Problem, run *tape) {
			one := problem.AgentID(seed / 2 % uint64(len(p.Agents)))
			for _, members := range [][]problem.AgentID{{one}, {one, 0}, viewpoints(p, seed)[2].Coalition} {
				if len(members) == 0 {
					continue
				}
				options := Options{Coalition: members}
				if got, want := whole(blinker(run, members).analyse(t, options)), whole(run.analyse(t, options)); got != want {
					t.Fatalf("%s, seed %d, %v: got\n%s\nwant\n%s", algorithm, seed, members, got, want)
				}
			}
			// The report on everyone gives each agent the same bits as its own view does.
			if all, alone := run.analyse(t, Options{}).Observers[one], run.analyse(t, Options{Coalition: []problem.AgentID{one}}).Worst; all != alone {
				t.Fatalf("%s, seed %d: %+v among all, and %+v alone", algorithm, seed, all, alone)
			}
		})
	}
}

// shown counts the values of an agent's that any message carries, whoever sent it.
func shown(t *testing.T, run *tape, id problem.AgentID) int {
	reader, values := wire.NewReader(run.Header.Kinds, len(run.Public)), map[problem.Literal]bool{}
	for _, e := range run.events {
		for _, m := range e.Sent {
			_, content, err := reader.Read(m)
			if err != nil {
				t.Fatal(err)
			}
			for d := range content.All() {
				for _, l := range d.Values {
					if l.Var.Agent == id {
						values[l] = true
					}
				}
				if d.Part != nil && d.Part.Agent == id || len(d.Table.Costs) > 0 && m.From == id {
					for _, x := range run.Directory.Variables[id] {
						for v := range int32(x.Domain.Len()) {
							values[problem.Literal{Var: x.ID, Value: v}] = true
						}
					}
				}
			}
		}
	}
	return len(values)
}

func TestNoRunShowsMoreThanACap(t *testing.T) {
	stops := 0
	for seed := range cases(60) {
		p := randomProblem(seed)
		id, limit := problem.AgentID(seed/2%uint64(len(p.Agents))), int(seed%5)
		for _, algorithm := range registry.All() {
			p.Agents[id].Policy = problem.Policy{}
			free := playRandom(t, p, algorithm.Name, seed)
			p.Agents[id].Policy = problem.Policy{Capped: true, MaxValues: limit}
			capped := playRandom(t, p, algorithm.Name, seed)
			got, want := capped.result, free.result
			switch {
			case shown(t, capped, id) > limit:
				t.Fatalf("%s, seed %d: %d values got past a cap of %d", algorithm.Name, seed, shown(t, capped, id), limit)
			case shown(t, free, id) <= limit:
				if got.Status != want.Status || got.Stats.Messages != want.Stats.Messages {
					t.Fatalf("%s, seed %d: a cap that was not reached changed %+v to %+v", algorithm.Name, seed, want, got)
				}
			case got.Status == record.Undecided && strings.HasPrefix(got.Reason, "agent "+p.Agents[id].Name+" gave up"):
				stops++
			case got.Status != record.Unsatisfiable || want.Status != record.Unsatisfiable: // a refutation needs no message
				t.Fatalf("%s, seed %d: at the cap the result is %+v", algorithm.Name, seed, got)
			}
		}
	}
	if t.Log(stops, "runs stopped"); stops == 0 {
		t.Error("no run reached its cap")
	}
}
