package parties_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/internal/garble"
	"github.com/parley-csp/parley/agents/internal/parties"
	"github.com/parley-csp/parley/agents/internal/searchtest"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

var cases = flag.Int("cases", 500, "random problems for each property")

func count() int {
	if testing.Short() {
		return *cases / 10
	}
	return *cases
}

var algorithm = &agents.Algorithm{
	Name: "parties", Kinds: slices.Concat(parties.Kinds, parties.CostKinds), Wide: true, Optimises: true, Ranks: true,
	Options: []agents.Option{{Name: "offers", Default: "10", Max: 100}},
	New: func(setup agents.Setup) agents.Agent {
		offers, _ := setup.Settings.Int("offers")
		return parties.New(setup, offers)
	},
}

func offers(n int) map[string]string { return map[string]string{"offers": strconv.Itoa(n)} }

func TestVerdictsAgreeWithBruteForce(t *testing.T) {
	for _, n := range []int{0, 10} {
		verdicts := agenttest.Check(t, algorithm, offers(n), uint64(n)<<20, count())
		if min(verdicts[record.Solved], verdicts[record.Unsatisfiable]) < count()/5 {
			t.Errorf("the verdicts are too uneven to test both: %v", verdicts)
		}
	}
}

// job returns a small planning job: sums, schedules and equalities, shared and private.
func job(seed uint64) *problem.Problem {
	r := rand.New(rand.NewPCG(seed, 5))
	number := func(lo, hi int) *problem.Expr { return problem.Const(problem.Int(int64(lo + r.IntN(hi-lo+1)))) }
	p := &problem.Problem{}
	owned := make([][]int, 2+r.IntN(2))
	for a := range owned {
		p.Agents = append(p.Agents, problem.Agent{Name: fmt.Sprint("a", a)})
		for range 2 + r.IntN(5-len(owned)) {
			d, _ := problem.Range(0, 2+r.Int64N(4))
			x := problem.Variable{Name: fmt.Sprint("x", len(p.Variables)), Owner: problem.AgentID(a), Domain: d}
			if r.IntN(3) == 0 {
				x.Exclude = []problem.Value{d.At(r.Int32N(int32(d.Len())))}
			}
			owned[a], p.Variables = append(owned[a], len(p.Variables)), append(p.Variables, x)
		}
	}
	comparison := func(n int) *problem.Expr {
		sum := problem.Apply(problem.OpAdd)
		for i := range n {
			addend := problem.Var(i)
			if r.IntN(4) == 0 {
				addend = problem.Apply(problem.OpGe, addend, number(1, 3))
			}
			sum.Args = append(sum.Args, problem.Apply(problem.OpMul, number(-1, 3), addend))
		}
		return problem.Apply([]problem.Op{problem.OpLe, problem.OpGe, problem.OpGt, problem.OpLt, problem.OpEq, problem.OpNe}[r.IntN(6)], sum, number(n, 3*n))
	}
	relation := func(n int) problem.Relation {
		switch r.IntN(7) {
		case 0:
			schedule := &problem.NoOverlap{}
			for i := range min(n, 3) {
				schedule.Starts, schedule.Lengths = append(schedule.Starts, problem.Var(i)), append(schedule.Lengths, number(1, 2))
			}
			return schedule
		case 1:
			return problem.Apply(problem.OpLe, problem.Apply(problem.OpAdd, problem.Var(0), number(0, 2)), problem.Var(1))
		case 2:
			return problem.Apply(problem.OpAnd, comparison(n), comparison(2))
		default:
			return comparison(n)
		}
	}
	for a, own := range owned {
		for range r.IntN(3) {
			scope := slices.Clone(own)
			if r.Shuffle(len(scope), func(i, j int) { scope[i], scope[j] = scope[j], scope[i] }); r.IntN(6) == 0 {
				scope[0] = owned[(a+1)%len(owned)][0]
			}
			p.Constraints = append(p.Constraints, problem.Constraint{Scope: scope, Relation: relation(len(scope)), Private: true, Owner: problem.AgentID(a)})
		}
	}
	for range 1 + r.IntN(3) {
		c := problem.Constraint{Scope: r.Perm(len(p.Variables))[:2+r.IntN(len(p.Variables)-1)]}
		if c.Relation = relation(len(c.Scope)); r.IntN(5) == 0 {
			c.Scope, c.Relation = c.Scope[:2], problem.Apply(problem.OpEq, problem.Var(0), problem.Var(1))
		}
		p.Constraints = append(p.Constraints, c)
	}
	return p
}

func TestJobsAgreeWithBruteForce(t *testing.T) {
	verdicts := map[record.Status]int{}
	for seed := range uint64(count()) {
		status, err := agenttest.Trial(algorithm, offers(int(seed%3)), job(seed), seed)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		verdicts[status]++
	}
	if min(verdicts[record.Solved], verdicts[record.Unsatisfiable]) < count()/5 {
		t.Errorf("the verdicts are too uneven to test both: %v", verdicts)
	}
}

// states lists the numbers of a party's terms in each solution of its own problem, and the variables that
// it may name: those that are terms.
func states(part *problem.Part) (all []map[wire.Term]int64, terms map[wire.Term]bool) {
	ranger, values := &linear.Ranger{Domains: part.Domains()}, make([]int32, len(part.Variables))
	terms = map[wire.Term]bool{}
	var subtotals []problem.Constraint
	var shares []linear.Share
	for c, constraint := range part.Constraints {
		rows := ranger.Rows(part, c)
		for _, x := range constraint.Scope {
			if rows == nil && part.Shared[c] != problem.Local {
				terms[wire.TermOf(part.Variables[x].ID)] = true
			}
		}
		for _, row := range rows {
			for _, share := range row.Shares {
				if terms[share.Term] = true; share.Term.Agent == part.Agent {
					shares, subtotals = append(shares, share), append(subtotals, constraint)
				}
			}
		}
	}
	judge := part.Judge()
	var fill func(x int)
	fill = func(x int) {
		if x < part.Own() {
			for _, values[x] = range part.Allowed[x] {
				fill(x + 1)
			}
			return
		}
		for c := range part.Constraints {
			if part.Shared[c] == problem.Local && judge.Violated(c, values) {
				return
			}
		}
		state := map[wire.Term]int64{}
		for x, v := range values[:part.Own()] {
			state[wire.TermOf(part.Variables[x].ID)] = linear.Number(part.Variables[x].Domain, v)
		}
		for i, share := range shares {
			for n := share.Span.Lo; n <= share.Span.Hi; n++ {
				is := problem.Constraint{Scope: subtotals[i].Scope, Relation: problem.Apply(problem.OpEq, share.Expr, problem.Const(problem.Int(n)))}
				if !problem.NewJudge(ranger.Domains, []problem.Constraint{is}).Violated(0, values) {
					state[share.Term] = n
				}
			}
		}
		all = append(all, state)
	}
	fill(0)
	return all, terms
}

func holds(conditions []wire.Condition) func(map[wire.Term]int64) bool {
	return func(state map[wire.Term]int64) bool {
		return !slices.ContainsFunc(conditions, func(c wire.Condition) bool {
			var total int64
			for _, s := range c.Sum {
				total += s.Factor * state[s.Term]
			}
			return total < c.Lo || total > c.Hi
		})
	}
}

// judge holds a message to the solutions of its sender's own problem, and to every party's terms.
func judge(content *wire.Content, sender *problem.Part, own []map[wire.Term]int64, terms []map[wire.Term]bool) error {
	var held []wire.Condition
	for d := range content.All() {
		named := slices.Collect(d.Terms())
		for _, l := range d.Values {
			if named = append(named, wire.TermOf(l.Var)); d.Role == wire.Own {
				held = append(held, wire.Bound{Term: wire.TermOf(l.Var), Lo: int64(l.Value), Hi: int64(l.Value)}.Condition())
			}
		}
		if d.Role != wire.Rest && slices.ContainsFunc(named, func(x wire.Term) bool { return !terms[x.Agent][x] }) {
			return errors.New("it names a variable that nobody else needs")
		}
		for _, b := range d.Bounds {
			if d.Role == wire.Own {
				held = append(held, b.Condition())
			} else if d.Role == wire.Excluded && sender.Allows(int(b.Term.Index), int32(b.Lo)) {
				return errors.New("it allows the value")
			}
		}
		for _, cut := range d.Cuts {
			if d.Role == wire.Refused && slices.ContainsFunc(own, holds(cut)) {
				return errors.New("a solution of its own problem breaks the cut")
			}
		}
	}
	if len(held) > 0 && !slices.ContainsFunc(own, holds(held)) {
		return errors.New("no solution of its own problem has what it offers")
	}
	return nil
}

func TestMessagesAreTrueOfTheirSendersAndNameOnlyTerms(t *testing.T) {
	cuts := 0
	for seed := range uint64(*cases / 4) {
		p := job(seed)
		parts := p.Split()
		all, terms := make([][]map[wire.Term]int64, len(parts)), make([]map[wire.Term]bool, len(parts))
		for a, part := range parts {
			all[a], terms[a] = states(part)
		}
		n, err := agenttest.NewNetwork(algorithm, offers(0), p, seed)
		if err != nil {
			t.Fatal(err)
		}
		n.Watch = func(m wire.Message, content *wire.Content) error {
			for d := range content.All() {
				if d.Role == wire.Refused {
					cuts += len(d.Cuts)
				}
			}
			return judge(content, parts[m.From], all[m.From], terms)
		}
		for err = n.Start(); err == nil && !n.Done(); {
			err = n.Cycle()
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
	if cuts < *cases/20 {
		t.Errorf("only %d cuts were checked", cuts)
	}
}

func TestForgedMessagesCauseNoPanic(t *testing.T) {
	garble.SurvivesForgeries(t, searchtest.Run{Algorithm: algorithm, Options: offers(0), Seed: 1}, count()/5)
	garble.SurvivesForgeries(t, searchtest.Run{Algorithm: algorithm, Options: offers(0), Seed: 1, Costs: true}, count()/10)
}

func FuzzStep(f *testing.F) {
	garble.Fuzz(f, searchtest.Run{Algorithm: algorithm, Options: offers(0)}, searchtest.Run{Algorithm: algorithm},
		searchtest.Run{Algorithm: algorithm, Options: offers(0), Costs: true}, searchtest.Run{Algorithm: algorithm, Costs: true})
}
