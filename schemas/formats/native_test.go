package formats_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

var none formats.Options

// withConstraint returns a file whose constraint is on line 5.
func withConstraint(variables, constraint string) string {
	return "agents:\n  a:\n    variables: {" + variables + "}\nconstraints:\n  - " + constraint + "\n"
}

func TestExamples(t *testing.T) {
	for name, solvable := range map[string]bool{"meetings": true, "radio": true, "shop": true, "no-solution": false} {
		p, warnings, err := formats.ReadFile("../../examples/"+name+".yaml", none)
		if err != nil || len(warnings) > 0 {
			t.Fatal(err, warnings)
		}
		if got := solve(p) != nil; got != solvable {
			t.Errorf("%s: solvable is %t", name, got)
		}
	}
}

// solve backtracks, and returns nil when there is no solution.
func solve(p *problem.Problem) []int32 {
	judge := problem.NewJudge(p.Domains(), p.Constraints)
	values := slices.Repeat([]int32{problem.Unassigned}, len(p.Variables))
	var extend func(i int) bool
	extend = func(i int) bool {
		for c := range p.Constraints {
			if judge.Violated(c, values) {
				return false
			}
		}
		if i == len(values) {
			return true
		}
		for k, v := range p.Variables[i].Domain.Values() {
			if values[i] = int32(k); !slices.Contains(p.Variables[i].Exclude, v) && extend(i+1) {
				return true
			}
		}
		values[i] = problem.Unassigned
		return false
	}
	if !extend(0) {
		return nil
	}
	return values
}

func TestExpressionsReadLikePython(t *testing.T) {
	for expression, want := range map[string]string{
		"1 <= x < 3":                           "1 2",
		"-2 < x != 0 < 2 > x":                  "-1 1",
		"(1 < x) < 1":                          "-3 -2 -1 0 1",
		"not 0 < x < 3":                        "-3 -2 -1 0 3",
		"0 < x in [2, -2] and True":            "2",
		"x not in (0, 1, 2, -1, -2)":           "-3 3",
		"x in {1, 2,}":                         "1 2",
		"x in []":                              "",
		"x in range(2)":                        "0 1",
		"x in range(-3, 10**12, 3)":            "-3 0 3",
		"x in range(2, -3, -2)":                "2 0 -2",
		"(x or 5) == 5":                        "0",
		"(x and 7) + 1 == 1":                   "0",
		"(x > 0 and x or 9) == 2":              "2",
		"x == True or x == False":              "0 1",
		"x // 2 == -1":                         "-1 -2",
		"x % 3 == 2":                           "-1 2",
		"x % -3 == -1":                         "-1 2",
		"quot(x, 2) == -1":                     "-2 -3",
		"rem(x, 3) == -1":                      "-1",
		"6 // x == 6 // x":                     "-3 -2 -1 1 2 3",
		"-x ** 2 == -4":                        "-2 2",
		"2 * x ** 2 * 3 == 6":                  "-1 1",
		"x + 510 == 2 ** 3 ** 2":               "2",
		"12 // 2 * x % 5 == 1":                 "1",
		"1 - x - 2 + 1 == 2":                   "-2",
		"(1 if x < 0 else 2 if x else 3) > 2":  "0",
		"abs(x) == max(1, min([2, 5]))":        "-2 2",
		"[5, 6, 7][x] == 7":                    "-1 2",
		"element(x, [5, 6, 7]) == 7":           "2",
		"[[1, 2], [3, 4]][x][x] == 4":          "-1 1",
		"{1: 5, 2: 6}[x] > 5":                  "2",
		"(x, 1) in [(2, 1), (3, 2)]":           "2",
		"sum(i * x for i in range(4)) == 6":    "1",
		"all(x != i for i in range(-3, 3))":    "3",
		"any([x == i for i in (1, 2) if i-1])": "2",
		"all(x != i for i in range(-3, 4) if not (0 < i < 3 or i in [-1]))": "-1 1 2",
		"len({x, 1, -x}) == 2":          "-1 0 1",
		"bool(x) + 1_0 == 0xa # why":    "0",
		"x ==\n  2":                     "2",
		`"a\"" < 'b' and var('x') == 1`: "1",
		strings.Repeat("abs(-(", 400) + "x" + strings.Repeat("))", 400) + " == 3": "-3 3",
		"x" + strings.Repeat(" + 1 - x", 3000) + " == 1":                          "1",
	} {
		p, _ := read(t, withConstraint("x: -3..3", strconv.Quote(expression)), none)
		hasSolutions(t, p, expression, want)
	}
}

func TestConstraintKinds(t *testing.T) {
	for constraint, want := range map[string]string{
		"all_different: [x, y + 1, 2]":                                                               "0,0 0,2 1,2",
		"{all_different: [x, y, 1], except: [0]}":                                                    "0,0 0,2 2,0",
		"{scope: [y, x], allowed: [[1, 2], [0, null]]}":                                              "2,1 0,0 1,0 2,0",
		"{scope: [x, y], forbidden: [[~, 0], [1, ~]]}":                                               "0,1 0,2 2,1 2,2",
		"{scope: [x], allowed: [1]}":                                                                 "1,0 1,1 1,2",
		"{name: n, expression: x + y == 4}":                                                          "2,2",
		"{no_overlap: [x, y], lengths: [2, 1]}":                                                      "0,2 1,0 2,0 2,1",
		"{no_overlap: [0, x], lengths: [2, y - 1]}":                                                  "0,0 1,0 2,0 0,1 1,1 2,1 2,2",
		"{no_overlap: [x, y], lengths: 2}":                                                           "0,2 2,0",
		"{cumulative: [0, x], lengths: 2, heights: [1, y], capacity: 2}":                             "0,0 1,0 2,0 0,1 1,1 2,1 2,2",
		"{cumulative: [], lengths: [], heights: [], capacity: x + y - 4}":                            "2,2",
		"all_different: [y - 1 + 1]\n  - all_different: [x, -1 + 1]\n  - all_different: [y, -1 + 1]": "1,1 1,2 2,1 2,2",
		"circuit: [x, y, 0]":                                                                         "1,2 2,1",
		"{automaton: [x, y], start: a, final: [c], transitions: [[a, 1, b], [b, 0, c], [b, 2, c]]}":  "1,0 1,2",
	} {
		p, warnings := read(t, withConstraint("x: 0..2, y: 0..2", constraint), none)
		hasSolutions(t, p, constraint, want)
		if len(warnings) > 0 {
			t.Error(constraint, warnings)
		}
	}
}

func TestOrderOwnersAndPrivacy(t *testing.T) {
	p, _ := read(t, `
constraints: ['x[2][3] != X1.1 + var("and")']
agents:
  東京:
    variables: {"x[2][3]": [], X1.1: 1..2}
    constraints: [load == 1]
  bob:
  carol: {}
  R&D dept.:
    variables: {and: 1..2, load: {domain: 1..2, exclude: [2]}}
`, none)
	if got := fmt.Sprint(p.Directory().Agents, owners(p)); got != "[東京 bob carol R&D dept.]x[2][3]:東京 X1.1:東京 and:R&D dept. load:R&D dept." {
		t.Error(got)
	}
	shared, private := p.Constraints[0], p.Constraints[1]
	if shared.Private || !slices.Equal(shared.Scope, []int{0, 1, 2}) || shared.Line != 2 {
		t.Errorf("shared: %+v", shared)
	}
	if !private.Private || private.Owner != 0 || !slices.Equal(private.Scope, []int{3}) || private.Line != 6 {
		t.Errorf("private: %+v", private)
	}
}

func TestLikeShapesAreShared(t *testing.T) {
	p, _ := read(t, `
tables: {t: [[1, 2]]}
agents: {a: {variables: {x: 1..3, y: [1, 2, 3], z: 1..3}}}
constraints:
  - abs(x - y) != 1
  - abs(z-x)  != 1
  - {scope: [x, y], forbidden: t}
  - {scope: [y, z], forbidden: [[1, 2]]}
  - all_different: [x, y]
  - all_different: [z, y]
  - abs(x - y) != 2
  - {scope: [x, y], allowed: t}
  - {all_different: [x, y], except: [1]}
`, none)
	var firsts []int
	for _, c := range p.Constraints {
		firsts = append(firsts, slices.IndexFunc(p.Constraints, func(other problem.Constraint) bool { return other.Relation == c.Relation }))
	}
	if want := []int{0, 0, 2, 2, 4, 4, 6, 7, 8}; !slices.Equal(firsts, want) {
		t.Errorf("got relations %v, want %v", firsts, want)
	}
	if d := p.Domains(); d[0] != d[1] || d[0] != d[2] {
		t.Error("equal domains are not shared")
	}
}

func TestValuesKeepTheirSpelling(t *testing.T) {
	p, _ := read(t, `agents: {a: {variables: {x: [no, on, "010", 09:30, 2026-01-31, "1", 1, +2, !!str 3]}}}`, none)
	hasSolutions(t, p, "values", "'no' 'on' '010' '09:30' '2026-01-31' '1' 1 2 '3'")
	p, _ = read(t, "{\n\t\"agents\"\n:{\"a\":{\"variables\":{\"x\":[\"\\ud83d\\ude00\\/\",\"true\",-0]}}}}", none)
	hasSolutions(t, p, "JSON", "'😀/' 'true' 0")
	p, _ = read(t, "constraints: [\n p > 1]\nagents: {a: {variables: {p: 1..2}}}", none)
	hasSolutions(t, p, "like DIMACS", "2")
	p, _ = read(t, "agents:\n a:\n  variables:\n   x: &v {domain: 1..2, exclude: [1]}\n   y: {<<: *v, exclude: [2]}", none)
	hasSolutions(t, p, "merge", "2,1")
}

func TestMistakesInConstraints(t *testing.T) {
	for constraint, want := range map[string][]string{
		"dya != 1":                                    {`unknown variable "dya"`, `did you mean "day"?`},
		"day != thu":                                  {`put it in quotes: "thu"`},
		"my-room > 1":                                 {`var("my-room")`},
		"room == true":                                {"write True"},
		"all_different: [day, rom]":                   {`did you mean "room"?`},
		"all_diferent: [day, room]":                   {`did you mean "all_different"?`},
		"all_different(day, room)":                    {"- all_different: [x, y]"},
		"{scope: [rom], allowed: [1]}":                {`did you mean "room"?`},
		"{scope: [room, room], allowed: []}":          {"twice"},
		"{scope: [room], allowed: [[1, 2]]}":          {"2 values"},
		"{scope: [room], allowed: }":                  {"cannot be empty"},
		"{allowed: [[1]]}":                            {"needs a scope"},
		"{scope: [room], allowed: [], forbidden: []}": {`unknown key "forbidden"`},
		"{expression: room == 1, cost: 3}":            {`unknown key "cost"`},
		"{name: n}":                                   {"does not say what must hold"},
		"room = 1":                                    {"write =="},
		"room is 1":                                   {"write =="},
		"room > 1 && room < 3":                        {"write and"},
		"room / 2 == 1":                               {"write //"},
		"room > 1.5":                                  {"fractions"},
		"room == 010":                                 {"leading zero"},
		"room >":                                      {`stops short after ">"`},
		"room > > 1":                                  {`unexpected ">"`},
		"room 1":                                      {`unexpected "1"`},
		"(room > 1":                                   {"never closed"},
		"1 if room":                                   {"no else"},
		"day == 'mon":                                 {"never ends"},
		"ads(room) > 1":                               {`did you mean "abs"?`},
		"room in 3":                                   {"not followed by a list"},
		"room == [1]":                                 {"single value"},
		"day + 1 > 2":                                 {"calculates with a string"},
		`"mon" == day`:                                {"parentheses"},
		`'"room > 1"'`:                                {"just a string"},
		"any(room for room in [1])":                   {"cannot be a local name"},
		"sum(room for i in range(10**9)) > 1":         {"limit"},
		"room ** 99 > 1":                              {"limit"},
		"!room":                                       {"tag"},
		"":                                            {"cannot be empty"},
	} {
		refused(t, withConstraint("day: [mon, thu], room: 1..3, my-room: 1..2", constraint), none, append([]string{"f:5: "}, want...)...)
	}
}

func TestMistakesInDeclarations(t *testing.T) {
	const head = "domains: {days: [mon, tue]}\nagents:\n  a:\n    variables:\n      "
	for text, want := range map[string][]string{
		"agnets: {a: }":                               {"f:1: ", `did you mean "agents"?`},
		"agents:\n  a:\n    variabels: {}":            {"f:3: ", `did you mean "variables"?`},
		"future: 1\nparley: 2":                        {"f:2: ", "version 2", "newer"},
		"parley: one":                                 {"f:1: ", "write parley: 1"},
		"parley: 1\nvariables: {}":                    {"f:2: ", "belong to agents"},
		"name: x":                                     {"f:1: ", "no agents"},
		"agents: [a, b]":                              {"f:1: ", "must be a map"},
		"agents:\n  a:\n  a:":                         {"f:3: ", `duplicate key "a"`, "line 2"},
		"{\"agents\": {\"a\": {},\n\"a\": {}}}":       {"f:2: ", `duplicate key "a"`},
		"{\"agents\":\n{\"a\": {}\n\"b\": {}}}":       {"f:3: ", "invalid JSON"},
		"agents:\n\ta:":                               {"f:2: ", "tab"},
		"agents: {a: }\n---\nagents: {b: }":           {"f:2: ", "second YAML document"},
		"```yaml\nagents: {a: }\n```":                 {"f:1: ", "Markdown"},
		"parley: 1\nname:\u00a0x\nagents: {a: }":      {"f:2: ", "no-break"},
		"// why\n{\n\"agents\": {}}":                  {"f:1: ", "comment"},
		"# nothing":                                   {"f: ", "empty"},
		"hello":                                       {"f:1: ", "no known format"},
		head + "x: dyas":                              {"f:5: ", `did you mean "days"?`},
		head + "x: 1-3":                               {"f:5: ", "1..3"},
		head + "x:":                                   {"f:5: ", "no domain"},
		head + "x: {domain: days, exclude: [teu]}":    {"f:5: ", `did you mean "tue"?`},
		head + "x: {domain: 1..3, exclude: ['1']}":    {"f:5: ", "integers 1..3"},
		head + "x: {domain: days, exclud: [tue]}":     {"f:5: ", `did you mean "exclude"?`},
		head + "x: [010]":                             {"f:5: ", "leading zero"},
		head + "x: [1.5]":                             {"f:5: ", "not a plain integer"},
		head + "x: [true]":                            {"f:5: ", "boolean"},
		head + "x: [1..3]":                            {"f:5: ", "without brackets"},
		head + "x: 1..3000000000":                     {"f:5: ", "limit of 2147483647"},
		head + "x: days\n  b: {variables: {x: days}}": {"f:6: ", "declared twice", "line 5"},
	} {
		refused(t, text, none, want...)
	}
}

func TestValuesOutsideTheDomainWarn(t *testing.T) {
	for constraint, want := range map[string]string{
		`day != "teu"`:                       `did you mean "tue"?`,
		`day in ["mon", "Tue"]`:              `did you mean "tue"?`,
		`4 == room`:                          "integers 1..3",
		`{scope: [day], forbidden: [[teu]]}`: `did you mean "tue"?`,
		`{scope: [day], forbidden: [["*"]]}`: "write null",
	} {
		_, warnings := read(t, withConstraint("day: [mon, tue], room: 1..3", constraint), none)
		warned(t, warnings, "f:5: ", want)
	}
}

func TestUnlikeWordsAreNotOffered(t *testing.T) {
	for text, want := range map[string]string{
		"agents: {a: }\nbudget: []":                                           "; the keys here are: parley, name,",
		withConstraint("day: 1..2", "room == 1"):                              "; declare it under",
		withConstraint("day: 1..2", "median(day) == 1"):                       "; the functions are: abs,",
		"agents: {a: {variables: {x: {domain: [mon, tue], exclude: [sat]}}}}": `; the domain is "mon", "tue"`,
		strings.Replace(xcspFile("", "a"), `domain="d"`, `domain="slots"`, 1): "; declare it",
	} {
		refused(t, text, none, "f:", want)
	}
}

func TestFaultsInSchedules(t *testing.T) {
	for constraint, want := range map[string]string{
		"no_overlap: [x, y]":                                         "has no lengths",
		"{no_overlap: [x, y], lengths: [1]}":                         "number of lengths is 1, and that of tasks 2",
		"{no_overlap: x, lengths: 1}":                                "must be a list",
		"{no_overlap: [x], lengths: {a: 1}}":                         "an expression cannot be",
		"{no_overlap: [x], length: 1}":                               `did you mean "lengths"`,
		"{cumulative: [x], lengths: 1, heights: 1}":                  "has no capacity",
		"{cumulative: [x], lengths: 1, heights: y - 1, capacity: 1}": "negative height",
		"{cumulative: [x], lengths: 1, heights: 1, capacity: [1]}":   "an expression cannot be",
	} {
		_, _, err := formats.Read(strings.NewReader(withConstraint("x: 0..2, y: 0..2", constraint)), "plan.yaml", none)
		if err == nil || !strings.HasPrefix(err.Error(), "plan.yaml:5: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", constraint, err, want)
		}
	}
}
