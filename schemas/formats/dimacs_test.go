package formats_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

var twoColours = formats.Options{Colors: 2}

func TestGraphSpellings(t *testing.T) {
	for _, text := range []string{
		"p edge 3 2\ne 1 2\ne 2 3\n",
		"c a path\n\ncomment\n  P  EDGES\t3 2 \nc more\n E 2 1\ne 3 2",
		"p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
		"p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 2 3\n",
		"p edge 3 4\ne 1 2\ne 2 3\n",
		"c caf\xe9\np clq 3\re 01 +2\re 2 3\r\x1a",
	} {
		p, warnings := read(t, text, twoColours)
		hasSolutions(t, p, text, "1,2,1 2,1,2")
		if len(warnings) > 0 || len(p.Constraints) != 2 || owners(p) != "v1:v1 v2:v2 v3:v3" {
			t.Errorf("%q: %v, %d constraints, %s", text, warnings, len(p.Constraints), owners(p))
		}
	}
}

func TestCNFSpellings(t *testing.T) {
	for _, text := range []string{
		"p cnf 2 2\n1 2 0\n-1 -2 0\n",
		"c x\n P CNF 2  2 \n 1\nc inside\n2 0 -1\t-2",
		"p cnf 2 2\n1 2 1 0\n-1 -2\n0\n%\n0\n\n",
		"p cnf 2 3\n1 2 0 -2 -1 0 1 -1 0\n%",
	} {
		p, warnings := read(t, text, none)
		hasSolutions(t, p, text, "0,1 1,0")
		if len(warnings) > 0 || owners(p) != "x1:x1 x2:x2" {
			t.Errorf("%q: %v, %s", text, warnings, owners(p))
		}
	}
}

func TestDIMACSWarnings(t *testing.T) {
	for _, c := range []struct {
		text      string
		options   formats.Options
		solutions string
		warning   []string
	}{
		{"p edge 2 1\ne 2 2", twoColours, "", []string{"f:2: ", "self-loop"}},
		{"p edge 2 7\ne 1 2", twoColours, "1,2 2,1", []string{"f:1: ", "declares 7 edges"}},
		{"p edge 2 1\nn 1 4\nn 2 4\ne 1 2", twoColours, "1,2 2,1", []string{"f:2: ", "vertex weights"}},
		{"p edge 2 1\ne 1 2 5", twoColours, "1,2 2,1", []string{"f:2: ", "edge weights"}},
		{"p edge 2 0\nf 1 1 2\nf 1 2\nf 2 1 3", twoColours, "2,1", []string{"f:4: ", "outside 1..2"}},
		{"p cnf 1 5\n1 0", none, "1", []string{"f:1: ", "declares 5 clauses"}},
		{"p cnf 1 2\n1 0\n0", none, "", []string{"f:3: ", "empty"}},
		{"p cnf 1 1\n1 0", twoColours, "1", []string{"f: ", "--colors has no effect"}},
		{"p cnf 1 1\n1 0", formats.Options{HardOnly: true}, "1", []string{"f: ", "--hard-only has no effect"}},
		{"p cnf 1 1\n1 0", formats.Options{HardCost: 5}, "1", []string{"f: ", "--hard-cost has no effect"}},
		{"p cnf 1 1\n1 0", formats.Options{Agents: 2}, "1", []string{"f: ", "without a variable"}},
	} {
		p, warnings := read(t, c.text, c.options)
		hasSolutions(t, p, c.text, c.solutions)
		warned(t, warnings, c.warning...)
	}
}

func TestDIMACSErrors(t *testing.T) {
	for text, want := range map[string][]string{
		"c x\ne 1 2":             {"f:2: ", "before any p line"},
		"1 -2 0\n-1 0":           {"f:1: ", "p cnf"},
		"p edge 2 1\ne 1 3":      {"f:2: ", "no vertex 3"},
		"p edge 2 1\ne 0 1":      {"f:2: ", "from 1"},
		"p edge 2 1\ne 1":        {"f:2: ", "two vertices"},
		"p edge 2 1\ne 1 b":      {"f:2: ", `"b"`},
		"p edge 2 1\na 1 2":      {"f:2: ", `"a"`},
		"p edge 2 1\np edge 2 1": {"f:2: ", "second p line"},
		"p edge two 1":           {"f:1: ", "not a count"},
		"p edge 2000000000 0":    {"f:1: ", "limit"},
		"p sp 2 1":               {"f:1: ", `"sp" is not supported`},
		"p wcnf 1 1 x":           {"f:1: ", "not a weight"},
		"p cnf 1 1\n2 0":         {"f:2: ", "literal 2"},
		"p cnf 1 1\nx1 0":        {"f:2: ", "not a literal"},
		"p cnf 1 1\n1 0\n0":      {"f:3: ", "lone 0"},
		"p cnf 1 1\n% why\n1 0":  {"f:3: ", "follows the % line"},
	} {
		refused(t, text, twoColours, want...)
	}
	refused(t, "p edge 1 0", none, "f: ", "--colors K")
	refused(t, "p edge 1 0", formats.Options{Colors: -1}, "f: ", "--colors is -1")
	refused(t, "p edge 1000000 0", formats.Options{Colors: 1000}, "f:1: ", "limit")
}

func TestAgentsGetContiguousBlocks(t *testing.T) {
	p, _ := read(t, "p cnf 5 0", formats.Options{Agents: 3})
	if got, want := owners(p), "x1:agent1 x2:agent1 x3:agent2 x4:agent2 x5:agent3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if p, _ := read(t, "p cnf 0 0", none); len(p.Agents) != 1 {
		t.Errorf("a problem without variables has agents %v", p.Agents)
	}
	p, warnings := read(t, "agents: {a: {variables: {x: 1..2}}}", formats.Options{Agents: 2})
	if warned(t, warnings, "f: ", "--agents has no effect"); owners(p) != "x:a" {
		t.Error(owners(p))
	}
}

func TestMissingZeros(t *testing.T) {
	for text, line := range map[string]string{
		"p cnf 2 3\n1 2\n-1\n-2\n":      "f:2: ",
		"p cnf 2 3\n1 2 0\n-1\n-2 0\n":  "f:3: ",
		"p cnf 2 3\n1 2\n-1\n-2\n0\n":   "f:2: ",
		"p cnf 2 9\n1 2\n-1\n-2\n":      "f:2: ",
		"p cnf 2\n1 2\nc why\n-1\n-2\n": "f:2: ",
	} {
		refused(t, text, none, line, "closing 0 is missing")
	}
	_, warnings := read(t, "p cnf 2 9\n1 0\n2\n-1 0\n", none)
	warned(t, warnings, "f:1: ", "no 0 is missing", "line 3")
	p, _ := read(t, "p cnf 2 1\n1\n2", none)
	hasSolutions(t, p, "one clause", "0,1 1,0 1,1")
}

func TestBandwidthGraphs(t *testing.T) {
	for text, want := range map[string]string{
		"p band 3 2\ne 1 2 2\ne 2 3 1":        "1,3,1 1,3,2 3,1,2 3,1,3",
		"p band 2 3\ne 1 2\ne 2 1 2\ne 1 2 1": "1,3 3,1",
		"p band 2 2\ne 1 1 10\ne 1 2 2":       "1,3 3,1",
		"p band 2 1\ne 1 2 99999999999":       "",
		"p band 2 1\nf 1 2\nf 2 2\ne 1 2 0":   "2,2",
	} {
		p, warnings := read(t, text, formats.Options{Colors: 3})
		if hasSolutions(t, p, text, want); len(warnings) != strings.Count(text, "e 1 1") {
			t.Errorf("%q: %v", text, warnings)
		}
	}
	refused(t, "p band 2 1\ne 1 2 -1", twoColours, "f:2: ", "weight -1")
}

func TestBinaryGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := range 20 {
		var lines string
		var matrix []byte
		for u := range n {
			row := make([]byte, u/8+1)
			for v := range u + 1 {
				if random.IntN(3) == 0 {
					row[v/8] |= 1 << (7 - v%8)
					lines += fmt.Sprintf("e %d %d\n", u+1, v+1)
				}
			}
			matrix = append(matrix, row...)
		}
		preamble := fmt.Sprintf("c caf\xe9\np edge %d %d\n", n, strings.Count(lines, "\n"))
		file := fmt.Sprintf("%d\n%s%s", len(preamble), preamble, matrix)
		got, _ := read(t, packed(t, file)["gzip"], twoColours)
		want, _ := read(t, preamble+lines, twoColours)
		if len(got.Variables) != n || !slices.EqualFunc(got.Constraints, want.Constraints, func(a, b problem.Constraint) bool { return slices.Equal(a.Scope, b.Scope) }) {
			t.Errorf("%d vertices: got %v, want %v", n, got.Constraints, want.Constraints)
		}
		if refused(t, file+"\x00", twoColours, "f: ", "follow the last"); n > 0 {
			refused(t, file[:len(file)-1], twoColours, "f: ", "ends at vertex")
		}
	}
	refused(t, "11\np edge 2 1\n\x00\x20", twoColours, "f: ", "past its end")
}

func TestDIMACSLimitsComeBeforeTheWork(t *testing.T) {
	for _, start := range []string{"c big\np cnf 9 10000001\n", "c big\np edge 9 10000001\n"} {
		_, _, err := formats.Read(io.MultiReader(strings.NewReader(start), blanks{}), "f", twoColours)
		if err == nil || !strings.HasPrefix(err.Error(), "f:2: the p line declares 10000001") {
			t.Errorf("got %v", err)
		}
	}
	// The first line is at fault, but is never reached.
	refused(t, "p cnf 1\nx\n"+strings.Repeat("0 ", 10_000_001), none, "f: ", "limit of 10000000 clauses")
	refused(t, "p edge 1\n"+strings.Repeat("e\n", 10_000_001), twoColours, "f: ", "limit of 10000000 edges")
}
