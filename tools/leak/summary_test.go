package leak

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/schemas/problem"
)

func prose(passages ...Passage) string {
	var lines []string
	for _, passage := range passages {
		lines = append(append(lines, passage.Heading), passage.Sentences...)
	}
	return strings.Join(lines, "\n")
}

// wordings has, for each way of counting in a summary, the kinds of fact that it stands for.
var wordings = map[*regexp.Regexp][]Kind{
	regexp.MustCompile(`(\d+) values?\b|(\d+) of the \d+ possible values|all (\d+) possible values`): {HasValue, LacksValue, AcceptsValue, RefusesValue, RulesOutValue},
	regexp.MustCompile(`(\d+) choice|chose for (\d+)`):                                               {LastValue, FinalValue},
	regexp.MustCompile(`(\d+) subtotal`):                                                             {Subtotal, Total},
	regexp.MustCompile(`(\d+) cut`):                                                                  {Cut, CostCut},
	regexp.MustCompile(`(\d+) request`):                                                              {Request},
	regexp.MustCompile(`(\d+) refused combination`):                                                  {Forbidden},
	regexp.MustCompile(`(\d+) tried combination`):                                                    {Held},
	regexp.MustCompile(`(\d+) whole constraint`):                                                     {Constraint},
	regexp.MustCompile(`(\d+) whole cost`):                                                           {PrivateCost, SharedCost, KeptValue},
	regexp.MustCompile(`(\d+) figure`):                                                               {Cost, OwnTotal},
	regexp.MustCompile(`(\d+) running total`):                                                        {CostTotal},
	regexp.MustCompile(`(\d+) facts? about shared`):                                                  {SharedConstraint, SharedRange},
	regexp.MustCompile(`(\d+) facts? about who`):                                                     {Exists, Link, Contact},
}

var thousands = regexp.MustCompile(`(\d),(\d\d\d)`)

// checkSummary adds up the numbers in the passages on parties, and compares them with the facts themselves.
func checkSummary(t *testing.T, name string, r *Report, tally map[Kind]int) {
	t.Helper()
	facts := map[Kind]int{}
	for _, p := range r.Pairs {
		for f := range p.Facts() {
			n := max(1, f.Numbers)
			if f.Through != nil {
				n = int(f.Through.Int()-f.Value.Int()) + 1
			}
			facts[f.Kind] += n
			tally[f.Kind]++
		}
	}
	passages := r.Summary()
	text := thousands.ReplaceAllString(prose(passages[1:]...), "$1$2")
	for wording, kinds := range wordings {
		said, want := 0, 0
		for _, match := range wording.FindAllStringSubmatch(text, -1) {
			n, _ := strconv.Atoi(strings.Join(match[1:], "")) // digits alone
			said += n
		}
		for _, kind := range kinds {
			want += facts[kind]
			delete(facts, kind)
		}
		if said != want {
			t.Fatalf("%s: the summary counts %d of %v, and there are %d:\n%s", name, said, kinds, want, text)
		}
	}
	if len(facts) > 0 {
		t.Fatalf("%s: the summary has no words for %v", name, facts)
	}
	if all := prose(passages...); strings.Contains(all, "nothing") || !strings.Contains(all, "lower bound") {
		t.Fatalf("%s: the summary claims too much:\n%s", name, all)
	}
}

func TestTheSummaryCountsEveryFact(t *testing.T) {
	tally := map[Kind]int{}
	check := func(seed uint64) func(string, *problem.Problem, *tape) {
		return func(name string, p *problem.Problem, run *tape) {
			for _, options := range viewpoints(p, seed) {
				checkSummary(t, fmt.Sprintf("%s, seed %d, %+v", name, seed, options), run.analyse(t, options), tally)
			}
		}
	}
	for seed := range cases(12) {
		eachRun(t, seed, check(seed))
		p := agenttest.RandomCosts(seed, seed%3 == 0)
		for _, algorithm := range registry.All() {
			if registry.Fits(algorithm, p) == nil {
				check(seed)(algorithm.Name, p, playRandom(t, p, algorithm.Name, seed))
			}
		}
	}
	for _, kind := range []Kind{HasValue, LacksValue, RefusesValue, RulesOutValue, Subtotal, Cut, Forbidden, Constraint, Cost, CostTotal, PrivateCost} {
		if tally[kind] == 0 && !testing.Short() {
			t.Errorf("no run had a fact of kind %s", kind)
		}
	}
}

func wantAll(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}

func TestTheSummaryGivesASharersTimesByDayInTheirZone(t *testing.T) {
	// New York's clocks go forward on 14 March.
	p := read(t, `
domains:
  slots: {from: 2027-03-11, to: 2027-03-19, every: 1h, days: mon..fri, hours: 09:00..13:00, zone: America/New_York}
shared:
  kickoff: {domain: slots, between: [acme, globex]}
agents:
  acme:
    shares: {kickoff: {exclude: [2027-03-11T09:00]}}
  globex:
    shares: {kickoff: {exclude: [2027-03-11T09:00, 2027-03-11T10:00, 2027-03-11T12:00, 2027-03-12T09:00, 2027-03-15T09:00, 2027-03-16T09:00, 2027-03-17T09:00]}}
`)
	run := play(t, p, Simulation{Algorithm: "apo"})
	wantAll(t, prose(run.analyse(t, Options{Broker: true}).Summary()...),
		"received globex's whole part, as in pooling",
		"for all 24 start times, whether globex is free for kickoff. Times are in America/New_York.",
		"Taken or ruled out: 7 start times on 5 days (Thu 11 Mar 09:00-10:00, 12:00; Fri 12 Mar 09:00; Mon 15 Mar 09:00; 2 more on Tue 16 Mar to Wed 17 Mar).",
		"Free: 17 start times on 6 days (Thu 11 Mar 11:00; Fri 12 Mar 10:00-12:00; Mon 15 Mar 10:00-12:00; 10 more on Tue 16 Mar to Thu 18 Mar).")

	for _, algorithm := range []string{"auto", "abt", "awc", "sbt"} {
		for _, pair := range play(t, p, Simulation{Algorithm: algorithm}).analyse(t, Options{}).Pairs {
			free, taken := 0, 0
			for f := range pair.Facts() {
				switch f.Kind {
				case HasValue, AcceptsValue:
					free++
				case LacksValue, RefusesValue, RulesOutValue:
					taken++
				default:
				}
			}
			text := strings.Join(pair.sentences(), "\n")
			for start, n := range map[string]int{"Free: at least %d start": free, "Taken or ruled out: at least %d start": taken, "at least %d of the 24 start": free + taken} {
				if n > 0 {
					wantAll(t, text, fmt.Sprintf(start, n))
				}
			}
		}
	}
}

func TestTheSummaryNamesRowsAndSums(t *testing.T) {
	run := play(t, read(t, `
agents:
  north:
    variables:
      a[n][d]: {for: "n in 1..2, d in 1..2", domain: 0..1}
  south:
    variables:
      b[n][d]: {for: "n in 3..4, d in 1..2", domain: 0..1}
constraints:
  - {name: cover, for: d in 1..2, expression: "a[1][d] + a[2][d] + b[3][d] + b[4][d] == 4"}
`), between("parties", 1))
	wantAll(t, prose(run.analyse(t, Options{Broker: true}).Summary()...), "every cell of b[3] and b[4]", `in "cover".`, "as in the final plan")
}

func TestTheSummaryNamesWhatWasRefused(t *testing.T) {
	run := play(t, read(t, `
agents:
  acme: {variables: {x: 0..3}}
  globex: {variables: {y: 0..3, z: 2..3}, constraints: [y == z]}
constraints: [x == y]
`), Simulation{Algorithm: "abt", Settings: map[string]string{"order": "file"}})
	wantAll(t, prose(run.analyse(t, Options{}).Summary()...), "acme heard 2 refused combinations from globex, on x.", "x (accepts 0..2)")
}

func TestTheSummarySaysWhatIsMissing(t *testing.T) {
	run := play(t, preferring(t), Simulation{Algorithm: "auto"})
	whole := prose(run.analyse(t, Options{}).Summary()...)
	wantAll(t, whole, "Everyone is told the plan's total", "own costs come to", "prefers, and by how much", "every private constraint and cost")
	run.Private, run.ending.Closing, run.ending.Solution = nil, nil, nil
	cut := prose(run.analyse(t, Options{}).Summary()...)
	for _, warning := range []string{"more may have been sent", "does not hold every party's part"} {
		if wantAll(t, cut, warning); strings.Contains(whole, warning) {
			t.Errorf("a whole recording has the warning %q", warning)
		}
	}
}

func TestTheSummaryOfALargeRunIsShortAndCountsEveryFact(t *testing.T) {
	var text strings.Builder
	text.WriteString("agents:\n")
	const parties = 40
	for i := range parties {
		fmt.Fprintf(&text, "  %s%d: {variables: {x%[2]d: {domain: 0..99, exclude: [1, 3, 5, 7, 9, 11, 13, 15]}}}\n", strings.Repeat("p", 100), i)
	}
	text.WriteString("constraints:\n")
	for i := range parties - 1 {
		fmt.Fprintf(&text, "  - x%d != x%d\n", i, i+1)
	}
	for _, algorithm := range []string{"abt", "central"} {
		r := play(t, read(t, text.String()), Simulation{Algorithm: algorithm}).analyse(t, Options{})
		if checkSummary(t, algorithm, r, map[Kind]int{}); len(prose(r.Summary()...)) > 8000 {
			t.Errorf("%s: too long:\n%s", algorithm, prose(r.Summary()...))
		}
	}
}
