package formats_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

var hardOnly = formats.Options{HardOnly: true}

// pyDcop returns a file over x and y whose constraint is on line 5.
func pyDcop(values, constraint string) string {
	return "objective: min\ndomains: {d: {values: " + values + "}}\nvariables: {x: {domain: d}, y: {domain : d}}\nconstraints:\n  c: " + constraint + "\n"
}

func intention(function string) string {
	return "{type: intention, function: " + strconv.Quote(function) + "}"
}

func TestPyDcopFunctions(t *testing.T) {
	const differ = "0,1 0,2 1,0 1,2 2,0 2,1"
	for function, want := range map[string]string{
		"10000 if x == y else 0":                  differ,
		"7.5 if x != y else float('inf')":         differ,
		"1e4 * (x == y)":                          differ,
		"x == y and 10000 or 0":                   differ,
		"0 if len({x, y}) == 2 else math.inf":     differ,
		"0 * (1 / (x - y))":                       differ,
		"10000 * abs(x + y - 3)":                  "1,2 2,1",
		"0 if round(0.5 * x) == y else 10000":     "0,0 1,0 2,1",
		"0 if 0.1 * x + 0.1 == 0.3 else 10000":    "",
		"0 if x / 2 > y + 0.25 else 10000":        "1,0 2,0",
		"0 if -x / 3 // 0.5 == -2 * y else 10000": "0,0 2,1",
		"0 if 2 ** -x == 0.25 * y else 10000":     "1,2 2,1",
		"0 if x / 2 in range(y) else 10000":       "0,1 0,2 2,2",
		"10000":                                   "",
		"if x == y:\n    return 10000\nreturn 0":  differ,
		"import math\n'''Why.'''\nd = math.floor(x - y)  # gap\nif d > 1:\n  return 0\nelif d < -1:\n  c = 0\nelse:\n  c = 10000\nreturn c": "0,2 2,0",
		"cost = 0\nfor v in [x, y]:\n\tif v < 2:\n\t\tcost += 10000\nreturn cost":                                                           "2,2",
		"if x > 0:\n  x = x - 1\n  if y == 0: return 10000\na, b = x, y\nreturn 10000 * (a != b)":                                           "0,0 2,1",
	} {
		p, _ := read(t, pyDcop("[0 .. 2]", intention(function)), none)
		hasSolutions(t, p, function, want)
	}
}

func TestPyDcopTables(t *testing.T) {
	for table, want := range map[string]string{
		"variables: [x, y], values: {10000: R R | 'a b' 'a b' |}":        "'R','a_b' 'a_b','R'",
		"variables: [y, x], default: .inf, values: {3: R 'a b'}":         "'a_b','R'",
		"variables: x, values: {10000: R | 'a b', 0: R}":                 "'R','R' 'R','a_b'",
		"variables: [x], default: 5, values: {20000.0: \"'a b'\", 1: R}": "'R','R' 'R','a_b'",
	} {
		p, _ := read(t, pyDcop("[R, a b]", "{type: extensional, "+table+"}"), none)
		if got := strings.ReplaceAll(strings.Join(solutions(p), " "), "a b", "a_b"); got != want {
			t.Errorf("%s: got %s, want %s", table, got, want)
		}
	}
}

func TestPyDcopValues(t *testing.T) {
	for _, c := range [][4]string{
		{"[no, a]", "x or y", "0,0", "reads no as False"},
		{"[010, 1]", "x + y != 16", "8,8", "the number 8"},
		{"[0.5, 2]", "x + y != 1", "'0.5','0.5'", "as a string"},
		{"[R, G]", "x != 'R' or y != 'G' and y != 'g'", "'R','G'", `did you mean "G"?`},
	} {
		p, warnings := read(t, pyDcop(c[0], intention("10000 if "+c[1]+" else 0")), none)
		hasSolutions(t, p, c[0], c[2])
		warned(t, warnings, "f:", c[3])
	}
	p, _ := read(t, pyDcop("[1..2]", "{type: extensional, variables: [x, e], values: {10000: 1 1 | 2 2}}")+"external_variables: {e: {domain: d, initial_value: 2}}", none)
	hasSolutions(t, p, "external", "2,1,1 2,1,2")
}

func TestPyDcopCosts(t *testing.T) {
	soft := pyDcop("[0, 1]", intention("1000 if x == y else 0"))
	hasTotals(t, soft, none, "0,0=1000 0,1=0 1,0=0 1,1=1000")
	p, _ := read(t, soft, formats.Options{HardCost: 1000})
	hasSolutions(t, p, "--hard-cost", "0,1 1,0")

	mixed := pyDcop("[0, 1]", intention("10000 * x + 0.7 * y"))
	hasTotals(t, mixed, none, "0,0=0 0,1=0.7")
	p, warnings := read(t, mixed, hardOnly)
	hasSolutions(t, p, "--hard-only", "0,0 0,1")
	warned(t, warnings, "f:5: ", "ignores the soft costs")

	maximised := strings.Replace(pyDcop("[0, 1]", intention("10000 - 20000 * x")), "min", "max", 1)
	p, _ = read(t, maximised, none)
	hasSolutions(t, p, "max", "0,0 0,1")

	hasTotals(t, pyDcop("[0, 1]", "{type: extensional, variables: x, values: {2: 1}}"), none, "0,0=0 0,1=0 1,0=2 1,1=2")
	hasTotals(t, strings.Replace(soft, "domain: d", "domain: d, cost_function: x", 1), none, "0,0=1000 0,1=0 1,0=1 1,1=1001")
	_, warnings = read(t, strings.Replace(soft, "domain: d", "domain: d, noise_level: 0.1", 1), none)
	warned(t, warnings, "f:3: ", "random costs")
}

func TestWidePyDcopFunctionsStayExpressions(t *testing.T) {
	var names, declarations, penalties []string
	for i := range 60 {
		names = append(names, fmt.Sprint("v", i))
		declarations = append(declarations, names[i]+": {domain: d}")
		penalties = append(penalties, fmt.Sprintf("if v%d != %d:\n  c += 10000\n", i, 1-i%2))
	}
	sum := strings.Join(names, " + ")
	file := func(function string) string {
		return "objective: min\ndomains: {d: {values: [0, 1]}}\nvariables: {" + strings.Join(declarations, ", ") + "}\nconstraints: {c: " + intention(function) + "}"
	}
	for _, function := range []string{
		"0 if " + sum + " == 30 else 10000",
		"10000 * abs(" + sum + " - 30)",
		"10000 * (" + sum + " - 30) ** 2",
		"0.1 if 0.5 * sum([" + strings.Join(names, ", ") + "]) / 2 == 7.5 else float('inf')",
		"c = 0\n" + strings.Join(penalties, "") + "return c",
	} {
		p, _ := read(t, file(function), none)
		a := problem.Assignment{}
		for i, name := range names {
			a[name] = problem.Int(int64(1 - i%2))
		}
		_, isExpr := p.Constraints[0].Relation.(*problem.Expr)
		faults := len(p.Check(a))
		if a["v7"] = problem.Int(1); !isExpr || faults != 0 || len(p.Check(a)) != 1 {
			t.Errorf("%.40s: wrong relation", function)
		}
	}
	if p, _ := read(t, file("0.1 * ("+sum+")"), none); p.Objective.Show(p.Score(everywhere(p, 1)).Cost) != fmt.Sprint(float64(len(p.Variables))/10) {
		t.Error("a wide cost has the wrong value")
	}
	if p, _ := read(t, file("0.1 * ("+sum+")"), hardOnly); len(p.Constraints) != 0 {
		t.Error("a cost that is never hard gave a constraint")
	}
	refused(t, file("10000 if 0.1 * ("+sum+") > 3 else 0"), none, "f:4: ", "cannot be stated exactly")
}

func TestPyDcopOwners(t *testing.T) {
	for hints, want := range map[string]string{
		"agents: [a1, a2]": "x:x y:y",
		"agents: {a1: {capacity: 1}}\ndistribution_hints: {must_host: {a1: [y]}}": "x:x y:a1",
		"distribution_hints: {must_host: {x: [y]}}":                               "x:x_ y:x",
		"distribution_hints: {must_host: {a1: [c]}, host_with: {x: [c], y: [x]}}": "x:a1 y:a1",
		"distribution_hints: {host_with: {y: [x]}}":                               "x:x y:x",
		"distribution: {a1: [x, y]}\ndistribution_hints: {must_host: {a2: [x]}}":  "x:a1 y:a1",
	} {
		if p, _ := read(t, pyDcop("[1]", intention("0"))+hints, none); owners(p) != want {
			t.Errorf("%s: got %s, want %s", hints, owners(p), want)
		}
	}
}

func TestPyDcopErrors(t *testing.T) {
	for constraint, want := range map[string]string{
		intention("__import__('os').system('true')"):              "not supported",
		intention("import os\nreturn 0"):                          "nothing in a file is ever run",
		intention("open('f')\nreturn 0"):                          `"open" is not supported`,
		intention("while True:\n  pass\nreturn 0"):                "while is not supported",
		intention("if x == 'R':\n  return 0"):                     `returns no cost when x = "G"`,
		intention("if x == 'R':\nreturn 0"):                       "indent",
		intention("x + 1"):                                        "calculates with a string",
		intention("x"):                                            "returns a string",
		intention("10000 if x == R else 0"):                       "put it in quotes",
		intention("10000 if xx == y else 0"):                      `did you mean "x"?`,
		"{type: intention, source: f.py, function: source.f()}":   "never runs code",
		"{type: intention, Function: x}":                          `did you mean "function"?`,
		"{type: other}":                                           "write intention or extensional",
		"{type: extensional, variables: [x], values: {1: R G}}":   "a row has 2 values",
		"{type: extensional, variables: [x], values: {1: g}}":     `did you mean "G"?`,
		"{type: extensional, variables: [x], values: {a: G}}":     "a cost cannot be",
		"{type: extensional, variables: x, values: {1: R, 1: G}}": "duplicate key",
	} {
		refused(t, pyDcop("[R, G]", constraint), none, "f:5: ", want)
	}
	for values, want := range map[string]string{
		"[1..3000000000]": "limit", "[a..c]": "not a range", "[1..3, 7]": "only item", "[9:30]": "base 60", "[[1]]": "neither",
	} {
		refused(t, pyDcop(values, intention("0")), none, "f:2: ", want)
	}
	file := pyDcop("[1]", intention("0"))
	refused(t, strings.Replace(file, "constraints", "constraint", 1), none, "f:4: ", `did you mean "constraints"?`)
	_, warnings := read(t, file+"author: me", none)
	warned(t, warnings, "f:6: ", `"author"`, "ignored")
	refused(t, file+"agents: [a1]\ndistribution: {a2: [x]}", none, "f:7: ", `did you mean "a1"?`)
	refused(t, file+"distribution: {a1: [x], a2: [x]}", none, "f:6: ", "both")
}

const threeVariables = "objective: min\ndomains: {d: {values: [1, 2]}}\nvariables: {x: {domain: d}, y: {domain: d}, z: {domain: d}}\n"

func TestPyDcopOwnersByHostingCosts(t *testing.T) {
	for costs, want := range map[string]string{
		"{a: {default: 9, computations: {x: 0, y: 0.0}}, b: {default: 9, computations: {z: 0}}}": "x:a y:a z:b",
		"{default: 9, a: {computations: {x: 0, y: 0}}, b: {computations: {y: 0, z: 1}}}":         "x:a y:y z:z",
		"{a: {computations: {x: 5}}, b: {computations: {y: 5, z: 0}}}":                           "x:b y:a z:z",
		"{default: 9, b: {default: 0, computations: {z: 2}}}":                                    "x:b y:b z:z",
		"{default: 9}": "x:x y:y z:z",
		"{default: 9, a: {computations: {x: 0, y: 0}}}\ndistribution: {b: [x]}":              "x:b y:a z:z",
		"{default: 9, a: {computations: {x: 0}}}\ndistribution_hints: {host_with: {z: [x]}}": "x:a y:y z:a",
	} {
		if p, warnings := read(t, threeVariables+"agents: [a, b]\nhosting_costs: "+costs, none); owners(p) != want || len(warnings) > 0 {
			t.Errorf("%s: got %s and %v, want %s", costs, owners(p), warnings, want)
		}
	}
	file := threeVariables + "agents: [north]\nhosting_costs: {default: 9, north: {computations: {x: 0}}}"
	if p, _ := read(t, file, formats.Options{Agents: 1}); owners(p) != "x:agent1 y:agent1 z:agent1" {
		t.Errorf("--agents gave %s", owners(p))
	}
	_, warnings := read(t, strings.Replace(file, "north:", "nroth:", 1), none)
	warned(t, warnings, "f:5: ", `did you mean "north"?`)
	_, warnings = read(t, strings.Replace(file, "{x: 0}", "{w: 0}", 1), none)
	warned(t, warnings, "f:5: ", `"w"`)
}

func TestPyDcopOwnersByAgentKey(t *testing.T) {
	file := strings.Replace(threeVariables, "domain: d}", "domain: d, agent: north}", 2)
	if p, warnings := read(t, file, none); owners(p) != "x:north y:north z:z" || len(warnings) > 0 {
		t.Errorf("got %s and %v", owners(p), warnings)
	}
	p, warnings := read(t, file+"distribution: {south: [y]}", none)
	if warned(t, warnings, "f:3: ", `"south"`); owners(p) != "x:north y:south z:z" {
		t.Error(owners(p))
	}
	refused(t, file+"agents: [North]", none, "f:3: ", `did you mean "North"?`)
}

func TestPyDcopInSeveralFiles(t *testing.T) {
	readAll := func(texts ...string) (*problem.Problem, []problem.Error, error) {
		var files []formats.File
		for i, text := range texts {
			files = append(files, formats.File{Name: fmt.Sprint("f", i+1), Reader: strings.NewReader(text)})
		}
		return formats.ReadAll(files, none)
	}
	const distributed = "---\ncost: 0\nhosting_cost: 0\ninputs: {algo: dsa}\ndistribution: {a: [x, y], b: [z]}"
	constraints := "remark: &f 10000 if x == y or y == z else 0\nconstraints:\n  c: {type: intention, function: *f}"
	p, warnings, err := readAll(distributed, threeVariables, constraints)
	if err != nil {
		t.Fatal(err)
	}
	hasSolutions(t, p, "three files", "1,2,1 2,1,2")
	if warned(t, warnings, "f3:1: ", `"remark"`); owners(p) != "x:a y:a z:b" || p.Constraints[0].Line != 3 || p.Variables[0].Line != 3 {
		t.Errorf("got %s, and %+v", owners(p), p)
	}
	for second, want := range map[string]string{
		"\ndistribution: {a: [w]}":                      `f2:2: unknown variable "w"`,
		strings.Replace(constraints, "x ==", "w ==", 1): `f2:1: unknown variable "w"`,
		"\n\n" + threeVariables:                         `f2:3: duplicate key "objective", first used in f1`,
		"agents: [":                                     "f2:1: invalid YAML",
		"x: 1\ny: 2":                                    "f2:1: several files are named",
		formula:                                         "f2:1: several files are named",
		withConstraint("w: 1..2", "w"):                  "f2:1: several files are named",
	} {
		if _, _, err := readAll(threeVariables, second); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestHardOnlySaysWhenNothingIsLeft(t *testing.T) {
	weighted := func(definition string) string {
		return strings.Replace(xcspFile("", "a"), "<constraints/>", definition+`<constraints><constraint scope="x" reference="r"/></constraints>`, 1)
	}
	function := func(body string) string {
		return weighted(`<functions><function name="r"><parameters>int X</parameters><expression><functional>` + body + `</functional></expression></function></functions>`)
	}
	relation := func(cost string) string {
		return weighted(`<relations><relation name="r" semantics="soft" defaultCost="0">` + cost + `: 1|3: 2</relation></relations>`)
	}
	for text, left := range map[string]bool{
		pyDcop("[1, 2]", intention("100 if x == y else 0")): false, pyDcop("[1, 2]", intention("10000 if x == y else x")): true,
		function("if(eq(X,1),5,0)"): false, function("add(if(eq(X,1),5,0),X)"): false, function("if(eq(X,1),infinity,X)"): true,
		relation("5"): false, relation("infinity"): true,
	} {
		if _, warnings := read(t, text, hardOnly); strings.Contains(fmt.Sprint(warnings), "no constraint is left") == left {
			t.Errorf("got %v for %s", warnings, text)
		}
	}
}
