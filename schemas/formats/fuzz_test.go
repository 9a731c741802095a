package formats_test

import (
	"errors"
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

// A p line can declare up to two million variables, which takes long enough to pass for a hang.
var millionsDeclared = regexp.MustCompile(`(?i)p\s+\w+\s+\+?0*[12]?\d{6}\b`)

// survives checks that text is either refused as bad input, or read as a problem that can be
// written and read again.
func survives(t *testing.T, text string, o formats.Options) {
	t.Helper()
	if millionsDeclared.MatchString(text) {
		return
	}
	p, _, err := formats.Read(strings.NewReader(text), "f", o)
	var fault *problem.Error
	switch {
	case errors.As(err, &fault) && fault.File == "f" && fault.Cause != "":
	case err != nil:
		t.Fatalf("not a problem.Error: %v", err)
	case len(p.Variables) < 1000 && len(text) < 10_000 && !strings.Contains(text, "range"):
		roundTrip(t, p, []formats.Format{formats.YAML, formats.JSON}[len(text)%2])
	}
}

var expressionSeeds = []string{
	"1 <= x < 3 and not y in {1, 2} or x not in range(0, 9, 2)",
	`(x or 'a') == var("y") if -x ** 2 // y % 2 else element(x, [quot(y, 2), rem(y, 2)])`,
	"sum(abs(a - b) for a, b in [(x, y), (y, 1)] if 1) >= len(set([x, y])) * {0: [1, 2], 1: (3, 4)}[x][y]",
}

func FuzzNative(f *testing.F) {
	example, err := os.ReadFile("../../examples/radio.yaml")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(example))
	f.Add(`{"parley": 1, "tables": {"t": [[1, null]]}, "agents": {"a": {"variables": {"x": "1..2", "y": ["a", 1]}, "constraints": [{"scope": ["x", "y"], "allowed": "t"}]}}}`)
	f.Add(withConstraint("x: &d {domain: 0..2}, y: {<<: *d, exclude: [1]}", "{automaton: [x, y + 1], start: a, final: [b], transitions: [[a, 1, b]]}\n  - circuit: [x, y]\n  - {all_different: [x, 1], except: [0]}"))
	for _, expression := range expressionSeeds {
		f.Add(withConstraint("x: 0..2, y: -1..1", strconv.Quote(expression)))
		f.Add(expression)
	}
	f.Fuzz(func(t *testing.T, text string) {
		survives(t, text, none)
		survives(t, withConstraint("x: 0..2, y: -1..1", strconv.Quote(text)), none)
	})
}

func FuzzPyDcop(f *testing.F) {
	f.Add(pyDcop("[R, no, 0.5, 010]", "{type: extensional, variables: [x, y], default: .inf, values: {0: R 8 | 'R' 0.5}}") +
		"external_variables: {e: {domain: d, initial_value: R}}\nagents: [a]\ndistribution_hints: {must_host: {a: [x]}, host_with: {y: [c]}}")
	f.Add("%YAML 1.2\n---\n" + threeVariables + "agents: [a, b]\nhosting_costs: {default: 1, a: {default: 0, computations: {x: &n ! 2}}}")
	f.Add(threeVariables + "hosting_costs: {default: 1, a: {default: 0, computations: {x: 2}}, b: {computations: {x: 0}}}")
	for _, function := range append(expressionSeeds,
		"float('inf') if round(0.7 * x, 1) / 2 > math.sqrt(y) else 1e4 * int(x)",
		"from math import floor\nc = 0\nfor v in [x, y]:\n  if v < 1:\n    c += 10000\n  elif v: return floor(v / 2)\n  else: pass\nreturn c") {
		f.Add(pyDcop("[0 .. 2]", intention(function)))
		f.Add(function)
	}
	f.Fuzz(func(t *testing.T, text string) {
		survives(t, text, formats.Options{HardOnly: len(text)%3 > 0})
		survives(t, pyDcop("[-1 .. 2]", intention(text)), formats.Options{HardOnly: true, HardCost: 2})
	})
}

func FuzzDIMACS(f *testing.F) {
	f.Add("c x\np edge 3 3\ne 1 2\ne 2 2 5\nf 3 1 2\nn 1 1\n", uint8(0))
	f.Add("p band 3 2\ne 1 2 2\ne 3 3 1\n", uint8(1))
	f.Add("11\np edge 3 2\n\x00\x80\x40", uint8(0))
	f.Add("p cnf 3 3\n1 -2\n3 0 1 -1 0\n0\n%\n0\n", uint8(2))
	f.Fuzz(func(t *testing.T, text string, agents uint8) {
		survives(t, text, formats.Options{Colors: 3, Agents: int(agents % 5)})
	})
}

func FuzzPackedAndEncoded(f *testing.F) {
	for _, data := range packed(f, formula) {
		f.Add(data)
	}
	f.Add(unhex(f, bzip2Formula))
	f.Add(unhex(f, x86Formula))
	f.Add("\xff\xfep\x00 \x00c\x00n\x00f\x00 \x001\x00")
	f.Add(xcspFile(`<?xml version="1.0" encoding="Shift_JIS"?>`, "\x93\x8c"))
	f.Fuzz(func(t *testing.T, data string) { survives(t, data, none) })
}

// A first line can declare millions of variables or functions, as a bare literal can.
var millions = regexp.MustCompile(`\b0*[12]?\d{6}\b`)

func FuzzCosts(f *testing.F) {
	for _, cases := range []map[string]string{wcspCases, wcnfCases, xcspCases} {
		for _, text := range slices.Sorted(maps.Keys(cases)) {
			f.Add(text)
		}
	}
	f.Add(withCost("{scope: [x, y], table: [[0, 1, 5.5], [1, 1, -.inf]], default: 1}", "objective: max", "decimals: 2", "better_than: 0"))
	f.Add(withCost("{prefer: x < y, weight: 2}"))
	f.Add("max(0.5 * x, y / 4) if x < 1.5 else -2 ** y")
	f.Fuzz(func(t *testing.T, text string) {
		if !millions.MatchString(text) {
			survives(t, text, none)
			survives(t, withCost(strconv.Quote(text)), none)
			survives(t, pyDcop("[-1 .. 2]", intention(text)), none)
		}
	})
}
