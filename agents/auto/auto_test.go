package auto

import (
	"errors"
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/central"
	"github.com/parley-csp/parley/agents/internal/garble"
	"github.com/parley-csp/parley/agents/internal/searchtest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

var soak = flag.Int("soak", 1, "multiplies the number of random problems")

func cases(n int) int {
	if testing.Short() {
		n /= 5
	}
	return n * *soak
}

func patience(n string) map[string]string {
	return map[string]string{"between": betweenVariables, "patience": n}
}

// With little patience, even a small problem goes back and forth between the two methods.
var settings = []map[string]string{patience("0"), patience("1"), patience("30")}

func TestAgreesWithBruteForce(t *testing.T) {
	for i, options := range settings {
		verdicts := agenttest.Check(t, Auto, options, uint64(i)*10_000_000, cases(400))
		if t.Log(options, verdicts); verdicts[record.Solved] == 0 || verdicts[record.Unsatisfiable] == 0 {
			t.Errorf("%v: the verdicts are one-sided", options)
		}
	}
}

func TestAgreesWithABacktrackerUnderDelay(t *testing.T) {
	verdicts := map[record.Status]int{}
	for seed := range uint64(cases(200)) {
		verdicts[searchtest.Run{Algorithm: Auto, Options: settings[seed%3], Seed: seed, Skew: int(seed % 5)}.AgreesOnMedium(t)]++
	}
	if t.Log(verdicts); verdicts[record.Solved] == 0 || verdicts[record.Unsatisfiable] == 0 {
		t.Error("the verdicts are one-sided")
	}
}

// lowerLimits makes small problems pause, restart and forget all the time.
func lowerLimits(t *testing.T) {
	work, conflicts, most, each := stepWork, restartConflicts, mostNogoods, mostNogoodsEach
	t.Cleanup(func() { stepWork, restartConflicts, mostNogoods, mostNogoodsEach = work, conflicts, most, each })
	stepWork, restartConflicts, mostNogoods, mostNogoodsEach = 3, 1, 2, 0
}

func TestPausesRestartsAndForgettingLoseNothing(t *testing.T) {
	lowerLimits(t)
	for i, options := range settings[:2] {
		agenttest.Check(t, Auto, options, uint64(i+3)*10_000_000, cases(300))
	}
	for seed := range uint64(cases(100)) {
		searchtest.Run{Algorithm: Auto, Options: settings[seed%2], Seed: seed, Skew: int(seed % 5)}.AgreesOnMedium(t)
	}
}

// mixed is a colouring near the threshold in which a few exclusions and other constraints spoil the symmetry.
func mixed(seed uint64) *problem.Problem {
	random := rand.New(rand.NewPCG(seed, 3))
	n, colours := 30+random.IntN(40), 3+random.IntN(2)
	p := searchtest.Colouring(n, colours, searchtest.Edges(n, n*(colours*18-33)/10, false, seed))
	for range random.IntN(4) {
		x := &p.Variables[random.IntN(n)]
		x.Exclude = []problem.Value{x.Domain.At(random.Int32N(int32(colours)))}
	}
	for range random.IntN(4) {
		op := []problem.Op{problem.OpLe, problem.OpEq}[random.IntN(2)]
		p.Constraints = append(p.Constraints, problem.Constraint{Scope: random.Perm(n)[:2], Relation: problem.Apply(op, problem.Var(0), problem.Var(1))})
	}
	if random.IntN(3) == 0 {
		searchtest.Share(p, 1+random.IntN(12))
	}
	return p
}

func TestAgreesWithACentralSolverOnLargerProblems(t *testing.T) {
	verdicts, kinds := map[record.Status]int{}, map[string]int64{}
	for seed := range uint64(cases(60)) {
		p := mixed(seed)
		switch seed % 6 {
		case 0:
			p = searchtest.Clauses(40, 170, seed)
		case 1:
			p = searchtest.Random(18, 6, 0.4, 0.38, seed)
		}
		got := searchtest.Run{Algorithm: Auto, Options: settings[seed/6%3], Seed: seed, Skew: int(seed % 5)}.Solve(t, p)
		if want := (searchtest.Run{Algorithm: central.Algorithm}).Solve(t, p); got.Status != want.Status {
			t.Fatalf("seed %d: the verdict is %s, want %s", seed, got.Status, want.Status)
		}
		verdicts[got.Status]++
		for kind, count := range got.Kinds {
			kinds[kind] += count
		}
	}
	if t.Log(verdicts, kinds); verdicts[record.Solved] == 0 || verdicts[record.Unsatisfiable] == 0 || len(kinds) != len(Auto.Kinds) {
		t.Error("the verdicts are one-sided, or some kind of message was never sent")
	}
}

func clique(n int) (edges [][2]int) {
	for a := range n {
		for b := range a {
			edges = append(edges, [2]int{a, b})
		}
	}
	return edges
}

// Without patterns this takes more conflicts than there are ways to order the colours.
func TestPatternsRefuteACliqueInAConflictForEachColour(t *testing.T) {
	const colours = 15
	got := searchtest.Run{Algorithm: Auto, Limit: 100_000}.Solve(t, searchtest.Colouring(colours+1, colours, clique(colours+1)))
	if got.Status != record.Unsatisfiable || got.Kinds["learnt"] > 2*colours {
		t.Errorf("%s after %v", got.Status, got.Kinds)
	}
}

func TestAnEasyProblemStaysBetweenNeighbours(t *testing.T) {
	const n = 1000
	got := searchtest.Run{Algorithm: Auto}.Solve(t, searchtest.Colouring(n, 4, searchtest.Edges(n, 2*n, true, 1)))
	if got.Status != record.Solved || got.Sent != got.Kinds["move"]+got.Kinds["pass"] || got.Sent > 10*n {
		t.Errorf("%s after %v", got.Status, got.Kinds)
	}
}

func TestHardLocalWorkComesInShortSteps(t *testing.T) {
	pigeons := searchtest.Colouring(7, 6, clique(7))
	for c := range pigeons.Constraints { // the same relation, in a form that is not seen to be symmetric
		pigeons.Constraints[c].Relation = problem.Apply(problem.OpSub, problem.Var(0), problem.Var(1))
	}
	wide := searchtest.Variables(2, problem.MaxDomainSize)
	wide.Constraints = []problem.Constraint{{Scope: []int{0, 1}, Relation: problem.Apply(problem.OpEq, problem.Var(0), problem.Var(1))}}
	for p, want := range map[*problem.Problem]record.Outcome{pigeons: record.Refutes, wide: record.Waits} {
		runner, steps := searchtest.Run{Algorithm: Auto, Options: patience("30")}.NewRunner(t, searchtest.Share(p, 1)), 0
		for outcome := record.Resumes; outcome == record.Resumes; steps++ {
			step, err := runner.Step(0, nil)
			if err != nil {
				t.Fatal(err)
			}
			if outcome = step.Outcome; step.Checks > 2*int64(stepWork) || outcome != record.Resumes && outcome != want {
				t.Fatalf("step %d made %d checks and ended in %v", steps, step.Checks, outcome)
			}
		}
		if steps < 2 {
			t.Error("one step was enough, which shows nothing")
		}
	}
}

func TestNoMessageCanCarryAPart(t *testing.T) {
	if got := wire.Exposure(Auto.Describe()); got != "values, nogoods, bounds, subtotals, cuts, costs, shared constraints" {
		t.Errorf("messages can carry %s", got)
	}
}

func TestMessagesOutOfTurnAreRefused(t *testing.T) {
	path := searchtest.Colouring(3, 2, [][2]int{{0, 1}, {1, 2}})
	own := func(agent problem.AgentID) problem.VarID { return problem.VarID{Agent: agent} }
	called, first := &call{candidate: 1}, stage{jumps: []int{1, 0}}
	for name, c := range map[string]struct {
		from   problem.AgentID
		bodies []wire.Body
		want   error
	}{
		"a stranger's move":       {2, []wire.Body{&move{values: []problem.Literal{{Var: own(2)}}}}, errStranger},
		"a pass for another":      {1, []wire.Body{&pass{from: own(1), to: own(2)}}, errStranger},
		"an echo with no call":    {1, []wire.Body{&echo{}}, errSender},
		"a second answer":         {1, []wire.Body{called, called}, errSender},
		"search with no leader":   {1, []wire.Body{&survey{first}}, errEarly},
		"a report to a follower":  {1, []wire.Body{called, &report{}}, errNotLeader},
		"half a backjump":         {1, []wire.Body{called, &survey{stage{jumps: []int{1}}}}, errNumbers},
		"a backjump below 0":      {1, []wire.Body{called, &survey{stage{jumps: []int{1, -1}}}}, errNumbers},
		"the end of no watch":     {1, []wire.Body{called, &follow{own(0), false}}, errSender},
		"a value assigned twice":  {1, []wire.Body{called, &assign{first, []problem.Literal{{Var: own(1)}, {Var: own(1), Value: 1}}}}, errUntrue},
		"a conflict that is none": {1, []wire.Body{called, &conflict{first, []problem.Literal{{Var: own(0)}}, []int{0}, []int{0}}}, errUntrue},
	} {
		if err := garble.Deliver(t, Auto, path, c.from, 0, c.bodies...); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestLuby(t *testing.T) {
	for i, want := range []int{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1} {
		if got := luby(i + 1); got != want {
			t.Errorf("term %d is %d, want %d", i+1, got, want)
		}
	}
}

func TestColoursTheCorpus(t *testing.T) { searchtest.Run{Algorithm: Auto}.ColoursCorpus(t) }

func TestSurvivesForgeries(t *testing.T) {
	for i, options := range settings[:2] {
		garble.SurvivesForgeries(t, searchtest.Run{Algorithm: Auto, Options: options, Seed: uint64(i)}, cases(1000))
	}
}

func FuzzStep(f *testing.F) {
	garble.Fuzz(f, searchtest.Run{Algorithm: Auto, Options: settings[0]}, searchtest.Run{Algorithm: Auto, Options: settings[1]})
}

func TestTheWayIsChosenFromWhatIsPublic(t *testing.T) {
	ring := searchtest.Colouring(42, 3, searchtest.Edges(42, 42, true, 1))
	borrowing := searchtest.Variables(2, 3)
	borrowing.Constraints = []problem.Constraint{{Scope: []int{0, 1}, Relation: problem.Apply(problem.OpNe, problem.Var(0), problem.Var(1)), Private: true}}
	costing := func(n int, op problem.Op) *problem.Problem {
		p := searchtest.Variables(n, 3)
		p.Objective.Sense = problem.Minimise
		p.Costs = []problem.Cost{{Scope: []int{0, 1}, Function: problem.Apply(op, problem.Var(0), problem.Var(1))}}
		return p
	}
	asymmetric := func(n int) *problem.Problem {
		p := costing(n, problem.OpMax)
		p.Costs[0].Private = true
		return p
	}
	for name, test := range map[string]struct {
		p           *problem.Problem
		given, want string
	}{
		"one small variable each": {searchtest.Variables(5, 10), unsettled, betweenVariables},
		"one large variable each": {searchtest.Variables(5, mostValues+1), unsettled, betweenParties},
		"a copy":                  {borrowing, unsettled, betweenParties},
		"a few parties":           {searchtest.Share(searchtest.Variables(8, 3), 4), unsettled, betweenParties},
		"a crowd":                 {searchtest.Share(ring, mostParties+1), unsettled, betweenVariables},
		"told otherwise":          {searchtest.Share(searchtest.Variables(8, 3), 4), betweenVariables, betweenVariables},
		"a cost that joins two":   {costing(5, problem.OpMax), unsettled, betweenVariables},
		"a sum of own costs":      {costing(5, problem.OpAdd), unsettled, betweenParties},
		"a crowd with own costs":  {costing(mostParties+1, problem.OpAdd), unsettled, betweenVariables},
		"a few with copies":       {asymmetric(mostBorrowers), unsettled, betweenParties},
		"more with copies":        {asymmetric(mostBorrowers + 1), unsettled, betweenVariables},
		"a plan to keep":          {costing(30, problem.OpMax).Keeping(nil), betweenVariables, betweenParties},
		"too wide to list":        {searchtest.Variables(30, 2*problem.MaxDomainSize), betweenVariables, betweenParties},
	} {
		for _, p := range []*problem.Problem{test.p, test.p.Public()} {
			settings := agents.Settings{"between": test.given}
			if Auto.Settle(settings, p); settings["between"] != test.want {
				t.Errorf("%s: between %s", name, settings["between"])
			}
		}
	}
}
