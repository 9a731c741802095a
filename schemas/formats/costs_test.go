package formats_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

// withCost has its cost at line 3, and further keys from line 4.
func withCost(cost string, keys ...string) string {
	return "agents: {a: {variables: {x: 0..1}}, b: {variables: {y: 0..1}}}\ncosts:\n  - " + cost + "\n" + strings.Join(keys, "\n")
}

func TestNativeCosts(t *testing.T) {
	for text, want := range map[string]string{
		withCost("max(x, y + 1)"):                                                                     "0,0=1 0,1=2 1,0=1 1,1=2",
		withCost("0.1 * x + 0.2 * y - 1"):                                                             "0,0=-1 0,1=-0.8 1,0=-0.9 1,1=-0.7",
		withCost("(x + 2 * y) / 4 if 0.1 * 3 == 0.3 else 9"):                                          "0,0=0 0,1=0.5 1,0=0.25 1,1=0.75",
		withCost("min(1.5 * x, 1) + (0.5 * y) ** 2"):                                                  "0,0=0 0,1=0.25 1,0=1 1,1=1.25",
		withCost("{expression: x - y, weight: 2.5}", "objective: max"):                                "0,0=0 0,1=-2.5 1,0=2.5 1,1=0",
		withCost("{prefer: x != y}"):                                                                  "0,0=1 0,1=0 1,0=0 1,1=1",
		withCost("{prefer: x != y, weight: 3}", "objective: max"):                                     "0,0=-3 0,1=0 1,0=0 1,1=-3",
		withCost("{prefer: x != y, weight: .inf}"):                                                    "0,1=0 1,0=0",
		withCost("{scope: [x, y], table: [[0, 1, 5], [1, 1, .inf]], default: 1e-2}"):                  "0,0=0.01 0,1=5 1,0=0.01",
		withCost("{scope: [y], table: t, default: -.inf}", "tables: {t: [[1, 4]]}", "objective: max"): "0,1=4 1,1=4",
		withCost("x + y", "better_than: 1.5"):                                                         "0,0=0 0,1=1 1,0=1",
		withCost("x + y", "better_than: 0.5", "objective: max"):                                       "0,1=1 1,0=1 1,1=2",
		withCost("9007199254740991 * x"):                                                              "0,0=0 0,1=0 1,0=9007199254740991 1,1=9007199254740991",
		"costs:\n- x\nagents: {a: {variables: {x: 1..2}, costs: [10 * x]}}":                           "1=11 2=22",
	} {
		roundTrip(t, hasTotals(t, text, none, want), formats.YAML)
	}
}

func TestMistakesInCosts(t *testing.T) {
	for text, want := range map[string][]string{
		withCost("9007199254740992 * x"):                       {"f:3: ", "past the limit"},
		withCost("{scope: [x], table: [[1, 1e30]]}"):           {"f:3: ", "past the limit"},
		withCost("0.001 * y\n  - 9007199254741 * x"):           {"f:4: ", "past the limit"},
		withCost("x // y"):                                     {"f:3: ", "division by zero"},
		withCost("x / 3"):                                      {"f:3: ", "write //"},
		withCost("0.0000000001 * x"):                           {"f:3: ", "9 decimals"},
		withCost("{expression: 0.00001 * x, weight: 0.00001}"): {"f:3: ", "10 decimals"},
		withCost("0.25 * x", "decimals: 1"):                    {"f:3: ", "than the 1 that line 4 allows"},
		withCost("x", "decimals: 10"):                          {"f:4: ", "0 to 9"},
		withCost("x", "objective: x + y"):                      {"f:4: ", "min or max"},
		withCost("{prefer: x == z}"):                           {"f:3: ", `unknown variable "z"`},
		withCost("{prefer: x == y, wieght: 2}"):                {"f:3: ", `"weight"`},
		withCost("{prefer: x == y, weight: 010}"):              {"f:3: ", "leading zero"},
		withCost("{prefer: x == y, weight: high}"):             {"f:3: ", "write a number"},
		withCost("{weight: 2}"):                                {"f:3: ", "add expression, prefer or table"},
		withCost("{expression: x, weight: .inf}"):              {"f:3: ", "as a constraint"},
		withCost("{table: [[1, 2]]}"):                          {"f:3: ", "needs a scope"},
		withCost("{scope: [x, y], table: [[1, 2]]}"):           {"f:3: ", "3 items"},
		withCost("{scope: [x], table: [[1, 2], [1, 3]]}"):      {"f:3: ", "list it once"},
		withCost("{scope: [x], table: [[1, -.inf]]}"):          {"f:3: ", "infinite gain"},
		"agents: {a: }\nbetter_than: 3":                        {"f:2: ", "has none"},
		"agents: {a: }\ncost: [1]":                             {"f:2: ", `"costs"`},
	} {
		refused(t, text, none, want...)
	}
}

func TestAnObjectiveAndItsScaleNeedNoCosts(t *testing.T) {
	p, _ := read(t, "{objective: max, decimals: 2, better_than: 7, agents: {a: }}", none)
	if want := (problem.Objective{Sense: problem.Maximise, Decimals: 2, Limit: -700, Limited: true}); p.Objective != want {
		t.Errorf("got %+v", p.Objective)
	}
	roundTrip(t, p, formats.JSON)
}

func TestHardOnlyDropsCostsAndTheLimit(t *testing.T) {
	p, warnings := read(t, withCost("{scope: [x], table: [[1, .inf]], default: 4}", "better_than: 2"), hardOnly)
	if hasSolutions(t, p, "--hard-only", "0,0 0,1"); p.Objective.Optimises() || len(p.Costs) > 0 {
		t.Errorf("got %+v", p.Objective)
	}
	warned(t, warnings, "f: ", "costs are ignored")
}

func TestATableOfCostsMayNameTimes(t *testing.T) {
	const file = `
agents:
  a:
    variables:
      x: {domain: {from: 2027-01-04T08:00, to: 2027-01-04T10:00, every: 1h, zone: Europe/Berlin}}
    costs:
      - {scope: [x], table: [[2027-01-04T08:00Z, 5]%s], default: 1}
      - {prefer: hour(x) > 8, weight: 0.5}
`
	p, warnings := read(t, fmt.Sprintf(file, ""), none)
	if early, late := p.Score(everywhere(p, 0)).Cost, p.Score(everywhere(p, 1)).Cost; early != 15 || late != 50 || len(warnings) > 0 {
		t.Errorf("got %d and %d, with %v", early, late, warnings)
	}
	roundTrip(t, p, formats.YAML)
	refused(t, fmt.Sprintf(file, ", [2027-01-04T09:00, 6]"), none, "f:7: ", "list it once")
}

var wcspCases = map[string]string{
	"celar 2 2 3 10\n2 2\n2 0 1 1 2\n0 0 10\n1 1 4\n1 0 0 1\n0 2\n0 3 0":     "0,1=6 1,0=4 1,1=7",
	"total 2 2 2 5\n2 2\n-1 0 0 1\n1 3\n1 1 0 -1":                            "0,0=0 0,1=3 1,0=3",
	"huge 1 2 1 99999999999999999999\n3\n1 0 0 2 1 99999999999999999999 2 7": "0=0 2=7",
	"none 1 2 0 0\n2": "",
	"var 3 2 1 9\n1 2 2\n3 0 1 2 -1 salldiff var 2": "0,0,0=4 0,0,1=2 0,1,0=2 0,1,1=2",
	"dec 3 2 1 9\n1 2 2\n3 0 1 2 -1 salldiff dec 2": "0,0,0=6 0,0,1=2 0,1,0=2 0,1,1=2",
	"hard 2 2 1 9\n2 2\n2 0 1 -1 salldiff var 9":    "0,1=0 1,0=0",
	"clq 2 3 1 9\n3 2\n2 0 1 -1 clique 1 2 1 2 1 0": "0,0=0 0,1=0 1,1=0 2,1=0",
	"ge 2 3 1 9\n3 2\n2 0 1 -1 >= 1 1":              "0,0=1 1,0=0 1,1=1 2,0=0 2,1=0",
	"lt 2 3 1 9\n3 2\n2 0 1 -1 < 0 1":               "0,0=1 0,1=0 1,1=1",
	"eq 2 3 1 9\n3 1\n2 0 1 -1 = 1 1":               "0,0=1 1,0=0 2,0=1",
	"disj 2 3 1 9\n3 2\n2 0 1 -1 disj 1 2 4":        "0,0=4 0,1=0 1,0=4 1,1=4 2,0=0 2,1=4",
}

var wcnfCases = map[string]string{
	"c old\np wcnf 2 3 9\n9 1 2 0\n3 -1 0\n2 -2 0":                      "0,1=2 1,0=3 1,1=5",
	"p wcnf 2 2\n1000000 1 0\n0 2 0":                                    "0,0=1000000 0,1=1000000 1,0=0 1,1=0",
	"c 1 2 3 4\nh 1 2 0\n3 -1 1 0\n2 -2 -2 0\n4 0":                      "0,1=6 1,0=4 1,1=6",
	"0.5 1 0\nh -2 0":                                                   "0,0=0.5 1,0=0",
	"5 1 2 -1 0\n7 -2 0":                                                "0,0=0 0,1=7 1,0=0 1,1=7",
	"p wcnf 1 2 18446744073709551615\n18446744073709551615 1 0\n2 -1 0": "1=2",
}

func TestWCSPAndWCNF(t *testing.T) {
	for _, cases := range []map[string]string{wcspCases, wcnfCases} {
		for text, want := range cases {
			roundTrip(t, hasTotals(t, text, none, want), formats.YAML)
		}
	}
	_, warnings := read(t, "1 2 0", none)
	warned(t, warnings, "f:1: ", "read as WCNF", "p cnf")
}

func TestALimitIsKeptOnlyIfATotalMayReachIt(t *testing.T) {
	for top, want := range map[int]bool{6: true, 7: false} {
		p, _ := read(t, fmt.Sprintf("wcsp 2 2 2 %d\n2 2\n1 0 0 1 1 3\n1 1 0 1 1 3", top), none)
		if p.Objective.Limited != want || p.Costs[0].Function != p.Costs[1].Function {
			t.Errorf("got %+v for %d, or equal tables are not shared", p.Objective, top)
		}
	}
	for _, text := range []string{"wcsp 2 2 1 1\n2 2\n2 0 1 0 1 0 0 1", "h 1 2 0"} {
		if p, _ := read(t, text, none); p.Objective.Optimises() {
			t.Errorf("%q has nothing to optimise", text)
		}
	}
}

func TestMistakesInWCSPAndWCNF(t *testing.T) {
	const start = "wcsp 2 2 1 99999999999999999999\n2 2\n"
	for text, want := range map[string][]string{
		start:                   {"f:2: ", "ends where a function's arity"},
		start + "1 2 0 0":       {"f:3: ", "index", "0 to 1"},
		start + "2 1 1 0 0":     {"f:3: ", "twice"},
		start + "1 0 0 1\n2 5":  {"f:4: ", "value in a tuple"},
		start + "1 0 0 1\n1 -5": {"f:4: ", "from 0 up"},
		start + "1 0 0 1\n1 99999999999999999998": {"f:3: ", "past the limit"},
		start + "1 0 0 -1":                        {"f:3: ", "number of tuples"},
		start + "1 0 0 2000000000":                {"f:3: ", "limit of 10000000"},
		start + "1 0 0 0\n1 1 0 0":                {"f:4: ", "text follows"},
		start + "1 0 -1 sregular":                 {"f:3: ", "sregular", "not supported"},
		"wcsp 3000000 2 0 1\n2":                   {"f:1: ", "2000000"},
		"p wcnf 2 1 9\n3 1 2":                     {"f:2: ", "closing 0"},
		"p wcnf 2 1 9\n3 1 0 2 0":                 {"f:2: ", "line of its own"},
		"p wcnf 2 1 9\n-3 1 0":                    {"f:2: ", "not a weight"},
		"p wcnf 2 1 9\n3 4 0":                     {"f:2: ", "no variable"},
		"h 1 0\np wcnf 1 1":                       {"f:2: ", "p line"},
		"h 3000000 0":                             {"f:1: ", "limit"},
		"h 1 0\n9007199254740991 1 0\n1 -1 0":     {"f:3: ", "past the limit"},
	} {
		refused(t, text, none, want...)
	}
}

// weighted2 has the relation or function R on variables of the agents a and b.
func weighted2(maximise bool, definition, limits, scope string) string {
	section := "relations"
	if strings.HasPrefix(definition, "<function") {
		section = "functions"
	}
	return fmt.Sprintf(`<instance><presentation maximize="%t"/><domains><domain name="D">0..1</domain></domains>
<variables><variable name="x" domain="D" agent="a"/><variable name="y" domain="D" agent="b"/></variables>
<%s>%s</%[2]s><constraints %[4]s><constraint scope=%[5]q reference="R"/></constraints></instance>`, maximise, section, definition, limits, scope)
}

func soft2(otherwise, rows string) string {
	return fmt.Sprintf(`<relation name="R" semantics="soft" defaultCost=%q>%s</relation>`, otherwise, rows)
}

func function2(body string) string {
	return `<function name="R"><parameters>int X int Y</parameters><expression><functional>` + body + `</functional></expression></function>`
}

// objective3 has x[0] and x[1], and z, which is their sum and more if the constraints say so.
func objective3(constraints, objectives string) string {
	z := `<var id="z">0</var>`
	if constraints != "" {
		z = `<var id="z">0..3</var>`
	}
	return `<instance format="XCSP3" type="COP"><variables><array id="x" size="[2]">0 1</array>` + z + `</variables><constraints>` + constraints + "</constraints>\n<objectives" + objectives + `</objectives></instance>`
}

var xcspCases = map[string]string{
	weighted2(false, soft2("0.5", "2: 0 0|0 1|infinity: 1 1|0.25: 0 0"), "", "x y"):                "0,0=0.25 0,1=2 1,0=0.5",
	weighted2(true, soft2("-infinity", "2: 0 0|-1: 0 1"), `initialCost="10"`, "x y"):               "0,0=12 0,1=9",
	weighted2(false, soft2("0", "3: 0 1|4: 1 0|9: 1 1"), `initialCost="5" maximalCost="9"`, "x y"): "0,0=5 0,1=8",
	weighted2(false, soft2("7", "1: 0 0 1|2: 0 1 1|3: 1 1 0"), "", "x x 1"):                        "0,0=1 0,1=1 1,0=7 1,1=7",
	weighted2(false, soft2("infinity", "5 1: 0 0|0 1|2 infinity: 1 0|4: 1 1"), "", "x y"):          "0,0=6 0,1=6 1,1=4",
	weighted2(false, function2("add(if(eq(X,Y),infinity,3),mul(X,4))"), "", "x y"):                 "0,1=3 1,0=7",
	weighted2(true, function2("div(add(X,6),sub(0,Y))"), "", "x y"):                                "0,1=-6 1,1=-7",
	weighted2(false, function2("mul(add(X,Y),3)"), `maximalCost="6"`, "x y"):                       "0,0=0 0,1=3 1,0=3",

	objective3("", `><minimize>sub(x[0],mul(2,x[1]))</minimize>`):                                      "0,0,0=0 0,1,0=-2 1,0,0=1 1,1,0=-1",
	objective3("", `><minimize>div(4,x[1])</minimize>`):                                                "0,1,0=4 1,1,0=4",
	objective3("", `><maximize type="sum"><list>x[]</list><coeffs>3 -1</coeffs></maximize>`):           "0,0,0=0 0,1,0=-1 1,0,0=3 1,1,0=2",
	objective3("", `><minimize type="product"><list>x[]</list><coeffs>3 2</coeffs></minimize>`):        "0,0,0=0 0,1,0=0 1,0,0=0 1,1,0=6",
	objective3("", `><minimize type="maximum">x[0] add(x[1],x[1])</minimize>`):                         "0,0,0=0 0,1,0=2 1,0,0=1 1,1,0=2",
	objective3("", `><maximize type="minimum">x[]</maximize>`):                                         "0,0,0=0 0,1,0=0 1,0,0=0 1,1,0=1",
	objective3("", `><minimize type="nValues">x[]</minimize>`):                                         "0,0,0=1 0,1,0=2 1,0,0=2 1,1,0=1",
	objective3("", `><minimize type="lex">x[]</minimize>`):                                             "0,0,0=0 0,1,0=1 1,0,0=2 1,1,0=3",
	objective3("", ` combination="lexico"><maximize>x[0]</maximize><minimize>x[1]</minimize>`):         "0,0,0=0 0,1,0=-1 1,0,0=2 1,1,0=1",
	objective3(`<intension>eq(add(z,x[0]),add(mul(3,x[1]),1))</intension>`, `><maximize>z</maximize>`): "0,0,1=1 1,0,0=0 1,1,3=3",
}

func TestXCSPCosts(t *testing.T) {
	for text, want := range xcspCases {
		hasTotals(t, text, none, want)
	}
	refused(t, weighted2(true, soft2("0", "infinity: 1 1"), "", "x y"), none, "f:3: ", "infinite gain")
	refused(t, weighted2(false, soft2("0", "1 2 3: 1 1"), "", "x y"), none, "f:3: ", "one for each variable")
	refused(t, weighted2(false, soft2("0", "1e16: 1 1"), "", "x y"), none, "f:3: ", "past the limit")
	refused(t, objective3("", `><minimize>x[0]</minimize><minimize>x[1]</minimize>`), none, "f:2: ", "lexico")
	refused(t, objective3("", `><minimize>mul(x[0],9007199254740992)</minimize>`), none, "f:2: ", "past the limit")
	_, warnings := read(t, weighted2(false, soft2("0", "0.12345678951: 1 1"), "", "x y"), none)
	warned(t, warnings, "f:3: ", "rounded to 9")
}

func TestAsymmetricCostsArePrivate(t *testing.T) {
	text := weighted2(false, soft2("0", "58 18: 1 1|1 infinity: 0 0"), "", "y x")
	p, _ := read(t, text, none)
	if own := p.Score(everywhere(p, 1)).Own; own[0] != 18 || own[1] != 58 || len(p.Constraints) != 1 || !p.Constraints[0].Private || p.Constraints[0].Owner != 0 {
		t.Errorf("got %v and %+v", own, p.Constraints)
	}
	p, _ = read(t, text, hardOnly)
	hasSolutions(t, p, "--hard-only", "0,1 1,0 1,1")
}

func TestAnObjectiveThatASumDefinesIsReadAsItsTerms(t *testing.T) {
	text := objective3(`<sum><list>x[]</list><coeffs>1 2</coeffs><condition>(eq,z)</condition></sum>`, `><minimize>z</minimize>`)
	p := hasTotals(t, text, none, "0,0,0=0 0,1,2=2 1,0,1=1 1,1,3=3")
	if len(p.Costs) != 2 || !slices.Equal(slices.Concat(p.Costs[0].Scope, p.Costs[1].Scope), []int{0, 1}) {
		t.Errorf("got %+v", p.Costs)
	}
}

func TestPyDcopFunctionsAreExactAsTablesAndAsExpressions(t *testing.T) {
	for _, function := range []string{
		"0.895 * x**2 + -0.787 * x * y", "10000 if x == y else abs(x - y) / 4", "x + (float('inf') if x > y else 0.1)",
		"round(0.7 * x + 0.3 * y)", "x / (y - 1)", "1 if 0.1 * x == 0.3 else 0",
	} {
		narrow, _ := read(t, pyDcop("[0 .. 4]", intention(function)), none)
		wide, _ := read(t, pyDcop("[0 .. 39]", intention(function)), formats.Options{HardCost: 10_000})
		for i := range int64(25) {
			a := problem.Assignment{"x": problem.Int(i / 5), "y": problem.Int(i % 5)}
			allowed := len(narrow.Check(a)) == 0
			got, want := wide.Objective.Show(wide.Score(a).Cost), narrow.Objective.Show(narrow.Score(a).Cost)
			if allowed != (len(wide.Check(a)) == 0) || allowed && got != want {
				t.Errorf("%s on %v: got %s and %s", function, a, got, want)
			}
		}
	}
	hasTotals(t, pyDcop("[2, 3]", intention("0.1 * x + (0.1 * y == 0.3)")), none, "2,2=0.2 2,3=0.2 3,2=0.3 3,3=0.3")
	refused(t, pyDcop("[0 .. 999]", intention("x / 3 + y")), none, "f:5: ", "cannot be stated exactly", "--hard-only")
	_, warnings := read(t, pyDcop("[0, 1]", intention("5000 * (x + y)")), none)
	warned(t, warnings, "f: ", "--hard-cost inf")
}

// priced gives a problem an objective and costs.
func (g generator) priced() *problem.Problem {
	p := g.problem()
	p.Objective = problem.Objective{Sense: problem.Minimise + problem.Sense(g.IntN(2)), Decimals: g.IntN(3)}
	if g.IntN(2) == 0 {
		p.Constraints = nil
	}
	if g.IntN(4) == 0 {
		p.Objective.Limit, p.Objective.Limited = g.Int64N(20)-5, true
	}
	for range 1 + g.IntN(3) {
		c := problem.Cost{Scope: g.Perm(3)[:g.IntN(4)], Private: g.IntN(2) == 0, Owner: problem.AgentID(g.IntN(3))}
		e := g.exprs(1, len(c.Scope), g.IntN(3))[0]
		switch c.Function = e; {
		case g.IntN(3) == 0:
			c.Function = problem.Apply(problem.OpMul, problem.Const(problem.Int(g.Int64N(200)-50)), problem.Apply(problem.OpNot, e))
		case g.IntN(2) == 0:
			rows := g.IntN(4)
			table := &problem.CostTable{Cells: g.values(rows * len(c.Scope)), Default: g.Int64N(3)}
			for range rows {
				table.Costs = append(table.Costs, g.Int64N(30)-5)
			}
			c.Function = table
		}
		p.Costs = append(p.Costs, c)
	}
	return p
}

// totals lists what each solution comes to, in order, as offset + factor * its total.
func totals(p *problem.Problem, offset, factor string) (all []string) {
	number := func(text string) *big.Rat { n, _ := new(big.Rat).SetString(text); return n }
	for _, solution := range listSolutions(p, true) {
		total := number(solution[strings.LastIndexByte(solution, '=')+1:])
		all = append(all, total.Add(number(offset), total.Mul(total, number(factor))).String())
	}
	slices.Sort(all)
	return all
}

var rescaled = regexp.MustCompile(`stands for (\S+) \+ T \* ([-\d.]+)`)

func TestCostsSurviveEveryFormat(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(5, 6)), map[problem.Op]bool{}}
	written := map[formats.Format]int{}
	for done := 0; done < 600; {
		p := g.priced()
		if p.Validate() != nil {
			continue
		}
		done++
		again := roundTrip(t, p, []formats.Format{formats.YAML, formats.JSON}[done%2])
		for a := range problem.AgentID(3) {
			if plan := everywhere(p, 0); again.Score(plan).Own[a] != p.Score(plan).Own[a] {
				t.Fatalf("agent %d pays otherwise for %+v", a, p.Costs)
			}
		}
		for i := range p.Variables {
			p.Variables[i].Name, p.Agents[i].Name = fmt.Sprint("v", i), fmt.Sprint("a", i)
		}
		for _, f := range []formats.Format{formats.XCSP, formats.WCSP, formats.WCNF} {
			var text strings.Builder
			warnings, err := formats.Convert(&text, p, f)
			if p.Objective.Limited && (err != nil && strings.Contains(err.Error(), "limit a total") || strings.Contains(fmt.Sprint(warnings), "no limit on the total")) {
				continue
			} else if err != nil {
				t.Fatal(err)
			}
			scale := append(rescaled.FindStringSubmatch(fmt.Sprint(warnings)), "", "0", "1")
			again, _ = read(t, text.String(), none)
			got, want := totals(again, scale[1], scale[2]), totals(p, "0", "1")
			// XCSP whose costs are all constant is read as a problem with none.
			if len(got) != len(want) || !slices.Equal(got, want) && (f != formats.XCSP || again.Objective.Optimises() || want[0] != want[len(want)-1]) {
				t.Fatalf("got %v, want %v, with %v for\n%s", got, want, warnings, &text)
			}
			written[f]++
		}
	}
	if min(written[formats.XCSP], written[formats.WCSP], written[formats.WCNF]) < 400 {
		t.Errorf("only %v were written", written)
	}
}

func TestConvertSaysWhatAFormatCannotHold(t *testing.T) {
	p, _ := read(t, "agents: {a: {variables: {day: [mon, tue, wed]}, costs: [{prefer: day == 'tue', weight: 0.5}]}}\nobjective: max\nbetter_than: -9", none)
	for f, want := range map[formats.Format][]string{
		formats.WCSP: {"who owns", "no privacy", "0 + T * -0.1", "x0"},
		formats.WCNF: {"who owns", "no privacy", "0 + T * -0.1", "comments", "no limit"},
	} {
		warnings, err := formats.Convert(&strings.Builder{}, p, f)
		if err != nil || !slices.EqualFunc(warnings, want, strings.Contains) {
			t.Errorf("%s: got %q and %v", f, warnings, err)
		}
	}
	long := "h"
	for i := range 60 {
		long += fmt.Sprint(" ", i+1)
	}
	p, _ = read(t, long+" 0\n2 -1 0", none)
	for _, f := range []formats.Format{formats.WCSP, formats.WCNF} {
		var text strings.Builder
		if warnings, err := formats.Convert(&text, p, f); err != nil || text.Len() > 1000 || f == formats.WCNF && len(warnings) > 0 {
			t.Errorf("%s: a long clause gave %v, %v and %d bytes", f, warnings, err, text.Len())
		}
	}
	p, _ = read(t, "agents: {a: {variables: {x: 0..1, y: 1..99999999}}}\nconstraints: [{scope: [x, y], expression: x}]", none)
	var text strings.Builder
	if err := formats.Write(&text, p, formats.WCSP); err == nil || !strings.Contains(err.Error(), "line 2: ") || text.Len() > 0 {
		t.Errorf("got %v", err)
	}
}
