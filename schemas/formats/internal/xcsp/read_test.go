package xcsp_test

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats/internal/xcsp"
	"github.com/parley-csp/parley/schemas/problem"
)

const meeting = `<?xml version="1.0" encoding="ISO-8859-1"?>
<instance xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="schema.xsd">
<presentation name="meeting" maximize="false" format="XCSP 2.1_FRODO"><stats name="kind">test</stats></presentation>
<agents nbAgents="3"><agent name="ann"/><agent name="bob"/><agent name="chair"/></agents>
<domains nbDomains="1"><domain name="slots" nbValues="4">1..3 5</domain></domains>
<variables nbVariables="2"><variable name="m0.1" domain="slots" agent="bob"/><variable name="m1:é" domain="slots" agent="ann"/></variables>
<constraints nbConstraints="3">
<constraint name="c0" arity="2" scope="m0.1 m1:é" reference="r0" agent="chair"/>
<constraint name="c1" arity="2" scope="m0.1 m1:é" reference="p0" agent="PUBLIC"><parameters>m0.1 m1:é 1</parameters></constraint>
<constraint name="c2" arity="2" scope="m0.1 m1:é" reference="global:weightedSum"><parameters>[ {1 m0.1} {2 m1:é} ] <le/> 12</parameters></constraint>
</constraints>
<relations nbRelations="1"><relation name="r0" arity="2" nbTuples="2" semantics="soft" defaultCost="0">infinity: 1 2|2 3</relation></relations>
<predicates nbPredicates="1"><predicate name="p0"><parameters>int x0 int x1 int x2</parameters>
<expression><functional>le(add(x0,x2),x1)</functional></expression></predicate></predicates>
</instance>`

const tour = `<instance format="XCSP3" type="CSP">
<variables>
<array id="x" size="[2][3]"><domain for="x[0][] x[1][0]"> 0..2 </domain><domain for="others"> 0 1 </domain></array>
<array id="y" size="[3]"><domain for="y[0..1]"> 0 1 </domain></array>
<var id="p" type="symbolic"> red blue </var><var id="q" as="p"/>
</variables>
<constraints><block class="all" note="a test">
<allDifferent><matrix> x[][0..1] </matrix></allDifferent>
<group id="g"><sum><list> %... </list><coeffs> 1x2 </coeffs><condition> (le,%0) </condition></sum>
<args> 2 x[][2] </args><args> add(y[0],1) x[0][1..2] </args></group>
<slide><list> y[0..1] </list><list collect="2"> x[0][] </list><intension> imp(%0,lt(%1,%2)) </intension></slide>
<extension><list> p y[1] </list><supports id="t"> (red,*)(blue,1)(green,0) </supports></extension>
<extension><list> q y[0] </list><conflicts as="t"/></extension>
</block></constraints>
</instance>`

func TestArraysTemplatesAndSymbols(t *testing.T) {
	p := read(t, tour, false)
	if _, warnings, _ := xcsp.Read([]byte(tour), false); !strings.Contains(fmt.Sprint(warnings), `"green", which is in no domain`) {
		t.Errorf("got the warnings %v", warnings)
	}
	var names []string
	for _, x := range p.Variables {
		names = append(names, fmt.Sprint(x.Name, x.Domain.Values()))
	}
	const want = "x[0][0][0 1 2] x[0][1][0 1 2] x[0][2][0 1 2] x[1][0][0 1 2] x[1][1][0 1] x[1][2][0 1] y[0][0 1] y[1][0 1] p[red blue] q[red blue]"
	if got := strings.Join(names, " "); got != want {
		t.Fatalf("got %s", got)
	}
	judge, solutions := problem.NewJudge(p.Domains(), p.Constraints), 0
	for v := range assignments(p) { // each index is also the value, and red is 0
		want := v[0] != v[1] && v[3] != v[4] && v[0] != v[3] && v[1] != v[4] && v[2]+v[5] <= 2 && v[1]+v[2] <= v[6]+1 &&
			(v[6] == 0 || v[0] < v[1]) && (v[7] == 0 || v[1] < v[2]) && (v[8] == 0 || v[7] == 1) && v[9] == 1 && v[6] == 0
		if solutions += truth(want); want != (firstViolated(p, judge, v) < 0) {
			t.Fatalf("%v is a solution: %v", v, want)
		}
	}
	if solutions == 0 {
		t.Error("there are no solutions to compare")
	}
}

func TestOwners(t *testing.T) {
	drop := func(pattern string) string { return regexp.MustCompile(pattern).ReplaceAllString(meeting, "") }
	for _, test := range []struct{ text, want, warning string }{
		{meeting, "[ann bob chair] 1 0 private to 2", ""},
		{strings.ReplaceAll(meeting, " agent=", " owner="), "[ann bob chair] 1 0 private to 2", ""},
		{drop(`<agents.*`), "[bob ann chair] 0 1 private to 2", ""},
		{drop(`<agent name="ann"/>| nbAgents="3"`), "[bob chair ann] 0 2 private to 1", `"ann" is not listed`},
		{drop(` agent="bob"`), "[ann bob chair m0.1] 3 0 private to 2", "has no owner"},
		{drop(` agent="\w+"`), "[] 0 0", ""},
		{strings.Replace(meeting, "<agents", `<agents self="ann"`, 1), "[ann bob chair] 1 0 private to 2", "only what agent"},
		{strings.Replace(meeting, `name="c2"`, `name="c2" weight="2"`, 1), "[ann bob chair] 1 0 private to 2", `"weight"`},
	} {
		p, warnings, err := xcsp.Read([]byte(test.text), false)
		if err != nil {
			t.Fatal(err)
		}
		var agents []string
		for _, agent := range p.Agents {
			agents = append(agents, agent.Name)
		}
		got := fmt.Sprint(agents, p.Variables[0].Owner, p.Variables[1].Owner)
		for _, c := range p.Constraints {
			got += optional(c.Private, fmt.Sprint(" private to ", c.Owner))
		}
		if got != test.want || len(warnings) != truth(test.warning != "") || !strings.Contains(fmt.Sprint(warnings), test.warning) {
			t.Errorf("got %s with %v, want %s with %q", got, warnings, test.want, test.warning)
		}
	}
}

func TestUntidyFilesReadLikeCleanOnes(t *testing.T) {
	replace := func(pattern, with string) func(string) string {
		return func(s string) string { return regexp.MustCompile(pattern).ReplaceAllString(s, with) }
	}
	for name, mess := range map[string]func(string) string{
		"CRLF":            replace("\n", "\r\n"),
		"byte-order mark": replace(`\A`, "\ufeff  "),
		"comments":        replace(`(</\w+>)`, "<!-- <a> -->$1"),
		"wrong counts":    replace(`(nb\w+|arity)="\d+"`, `$1="77"`),
		"spaces":          replace(`([(),|])`, " \t$1 "),
		"spaced ranges":   replace(`(\d)\.\.(\d)`, "$1 .. $2"),
		"spaced values":   replace(`="([^"]*)"( |/|>)`, ` = " $1 "$2`),
		"capitals": func(s string) string {
			keywords := `</?\w+|\w+=|\w+\(|\(le,|infinity|soft|global:\w+|int |others|symbolic|false`
			return regexp.MustCompile(keywords).ReplaceAllStringFunc(s, strings.ToUpper)
		},
	} {
		for _, clean := range []string{meeting, tour} {
			if !reflect.DeepEqual(read(t, mess(clean), false), read(t, clean, false)) {
				t.Errorf("%s change the problem:\n%s", name, mess(clean))
			}
		}
	}
}

func countSolutions(p *problem.Problem) (n int) {
	judge := problem.NewJudge(p.Domains(), p.Constraints)
	for values := range assignments(p) {
		n += truth(firstViolated(p, judge, values) < 0)
	}
	return n
}

func TestCosts(t *testing.T) {
	soft := func(bound, otherwise, rows string) string {
		return instance2([]string{"0..3"}, tag("relations", tag(`relation name="R" semantics="soft" defaultCost="`+otherwise+`"`, rows))+
			tag("constraints"+bound, `<constraint scope="v0" reference="R"/>`))
	}
	function := func(bound, body string) string {
		return instance2([]string{"0..3", "0", "0", "0"}, defining("function", body)+strings.Replace(applying("P", "v0 v1 v2 v3"), "<constraints", "<constraints"+bound, 1))
	}
	objective := strings.Replace(instance3(`<var id="x"> 0..3 </var>`, "<intension> ne(x,1) </intension>"), "</instance>", "<objectives><minimize> x </minimize></objectives></instance>", 1)
	for _, test := range []struct {
		text, where string // where is empty when there are no real costs
		solutions   int
	}{
		{soft("", "0", "infinity: 1|2"), "", 2},
		{soft("", "infinity", "7: 1"), "", 1},
		{soft(` maximalCost="10"`, "0", "10: 1|11: 2"), "", 2},
		{soft(` maximalCost="10" initialCost="4"`, "6", "10: 1"), "", 0},
		{soft("", "0", "0.9: 1|infinity: 2"), `relation "R"`, 3},
		{soft("", "0", "10000: 1"), `relation "R"`, 4},
		{soft("", "0", "-infinity: 1"), `relation "R"`, 4},
		{function(` maximalCost="5"`, "if(eq(v0,1),5,0)"), "", 3},
		{function("", "if(eq(v0,1),5,0)"), `function "P"`, 4},
		{function(` maximalCost="5"`, "mul(v0,2)"), `function "P"`, 3},
		{function("", "div(6,v0)"), `function "P"`, 3},
		{objective, "its objective", 3},
	} {
		if strings.Contains(test.text, "-infinity") {
			if _, _, err := xcsp.Read([]byte(test.text), false); err == nil || !strings.Contains(err.Error(), "infinite gain") {
				t.Errorf("got %v for\n%s", err, test.text)
			}
		} else if p := read(t, test.text, false); p.Objective.Optimises() != (test.where != "") || countSolutions(p) != test.solutions {
			t.Errorf("got %+v and %d solutions for\n%s", p.Objective, countSolutions(p), test.text)
		}
		_, warnings, _ := xcsp.Read([]byte(test.text), true)
		if n := countSolutions(read(t, test.text, true)); n != test.solutions || len(warnings) != truth(test.where != "") || !strings.Contains(fmt.Sprint(warnings), test.where) {
			t.Errorf("got %d solutions and warnings %v for\n%s", n, warnings, test.text)
		}
	}
}

func TestFaultsAreNamedWithTheirLine(t *testing.T) {
	for _, test := range []struct {
		text, old, with string
		line            int
		want            string
	}{
		{meeting, "</instance>", "", 2, "never closed"},
		{meeting, "</domains>", "</domain>", 5, "</domain> closes <domains>"},
		{meeting, "</instance>", "</instance><instance/>", 15, "follows the end"},
		{meeting, `name="c0"`, `name=c0`, 8, "malformed"},
		{meeting, `name="c0"`, `name="c0" Name="c"`, 8, "twice"},
		{meeting, "<domains", "<quantification/><domains", 5, "<quantification> in <instance>"},
		{meeting, "<domains", "<probabilities><probability/></probabilities><domains", 5, "<probabilities>"},
		{meeting, `agent="bob"`, `type="random"`, 6, `"random"`},
		{meeting, "1..3 5", "1..3 five", 5, `"five"`},
		{meeting, `domain="slots"`, `domain="slot"`, 6, `did you mean "slots"`},
		{meeting, `name="m1:é"`, `name="m0.1"`, 6, "declared twice"},
		{meeting, `name="p0"`, `name="r0"`, 13, "already defined at line 12"},
		{meeting, `reference="r0"`, `reference="r"`, 8, `did you mean "r0"`},
		{meeting, `scope="m0.1`, `scope="m0.2`, 8, `did you mean "m0.1"`},
		{meeting, "|2 3", "|2 3 4", 8, `"2 3 4"`},
		{meeting, "|2 3", "|2 x", 12, `"x"`},
		{meeting, "infinity:", "NaN:", 12, "not a cost"},
		{meeting, `"soft"`, `"fuzzy"`, 12, `"fuzzy"`},
		{meeting, "m1:é 1<", "m1:é<", 9, "parameters is 2 where 3"},
		{meeting, "int x2", "int x1", 13, "repeat a name"},
		{meeting, "add(x0,x2)", "plus(x0,x2)", 14, `operator "plus"`},
		{meeting, "add(x0,x2)", "sub(x0,x2,x1)", 14, "3 operands"},
		{meeting, "add(x0,x2)", "add(x0,x3)", 14, `"x3" is not a parameter`},
		{meeting, ",x1)", ",x1", 14, "')' is needed"},
		{meeting, "weightedSum", "global_cardinality", 10, `"global:global_cardinality"`},
		{meeting, "<le/> 12", "12", 10, "out of place"},
		{meeting, "<le/> 12", "<le/> 12 13", 10, `"13" out of place`},
		{"<html/>", "", "", 1, "root element is <html>"},
		{tour, `"CSP"`, `"QCSP"`, 1, `"QCSP"`},
		{tour, `"symbolic"`, `"real"`, 5, `"real"`},
		{tour, `as="p"`, `as="r"`, 5, `id "r"`},
		{tour, `id="q"`, `id="x"`, 5, "declared twice"},
		{tour, "0..2", "0..+infinity", 3, "finite ranges"},
		{tour, `size="[3]"`, `size="3"`, 4, "malformed"},
		{tour, `size="[3]"`, `size="[3]" startIndex="1"`, 4, "startIndex"},
		{tour, `"others"`, `"x[1][]"`, 3, "x[1][0] has two domains"},
		{tour, `"others"`, `"y[]"`, 3, "not part of"},
		{tour, "<allDifferent>", `<allDifferent reifiedBy="y[0]">`, 8, "reifiedBy"},
		{tour, "<allDifferent>", `<flow/><allDifferent>`, 8, "<flow> in <block>"},
		{tour, "<allDifferent>", `x[0][0] <allDifferent>`, 7, "stray text"},
		{tour, "<allDifferent>", `<allDifferent> y[0]`, 8, "stray text"},
		{tour, "<matrix>", `<list/><matrix>`, 8, "both <list> and <matrix>"},
		{tour, "<coeffs>", `<cost/><coeffs>`, 9, "<cost> in <sum>"},
		{tour, "<coeffs>", `<list/><coeffs>`, 9, "second <list>"},
		{tour, "<sum>", `<sum type="soft">`, 9, `type="soft"`},
		{tour, "x[][0..1]", "x[][0..3]", 8, "from 0 to 2"},
		{tour, "x[][0..1]", "x[]", 8, "2 dimensions"},
		{tour, "1x2", "1x3", 10, "coeffs is 3 where 2"},
		{tour, "(le,%0)", "(leq,%0)", 10, `"leq"`},
		{tour, "<args> 2 x[][2]", "<args>", 10, "arguments is 0 where 1"},
		{tour, "add(y[0],1)", "y[2]", 10, "y[2] has no domain"},
		{tour, "add(y[0],1)", "{1,2}", 10, "a set stands where"},
		{tour, "add(y[0],1)", "99999999999999999999", 10, "past the limit"},
		{tour, `collect="2"> x[0][]`, `collect="2"> x[0][0..1]`, 11, "runs out"},
		{tour, `collect="2"`, `collect="2" offset="0"`, 11, "offset"},
		{tour, "p y[1]", "p %0", 12, `"%0" has no argument`},
		{tour, "p y[1]", "pp y[1]", 12, `did you mean "p"`},
		{tour, "(blue,1)", "(blue,1,1)", 12, "tuple is 3 where 2"},
		{tour, "(blue,1)", "(blue,{0,1})", 12, "{0,1}"},
		{tour, "(blue,1)", "(blue,≤1)", 12, "≤1"},
	} {
		_, _, err := xcsp.Read([]byte(strings.Replace(test.text, test.old, test.with, 1)), false)
		if fault, ok := errors.AsType[*problem.Error](err); !ok || fault.Line != test.line || fault.Fix == "" || !strings.Contains(err.Error(), test.want) {
			t.Errorf("with %q: got %v, want %q at line %d", test.with, err, test.want, test.line)
		}
	}
}

func TestGroupsShareRelationsAndDomains(t *testing.T) {
	const args = "<args> x[0..1] </args><args> x[2] y </args>"
	p := read(t, instance3(`<array id="x" size="[3]"> 0 2 5 </array><var id="y"> 0 2 5 </var>`,
		tag("group", "<intension> lt(%0,add(%1,1)) </intension>", args)+
			tag("group", "<allDifferent> %... </allDifferent>", args)+
			tag("group", "<extension><list> %1 %0 </list><supports> (0,2) </supports></extension>", args)+
			tag("group", "<mdd><list> %... </list><transitions> (r,0,a)(a,2,t) </transitions></mdd>", args)), false)
	for pair := range slices.Chunk(p.Constraints, 2) {
		if pair[0].Relation != pair[1].Relation {
			t.Errorf("a group has two of %T", pair[0].Relation)
		}
	}
	if len(p.Constraints) != 8 || len(slices.Compact(p.Domains())) != 1 {
		t.Errorf("%d constraints, domains %v", len(p.Constraints), p.Domains())
	}
}

func TestWideGlobalsAreRefutedEarlyWithShortBlame(t *testing.T) {
	const variables = `<array id="x" size="[120]"> 0..119 </array><array id="y" size="[120]"> 0..119 </array>`
	const y = 120
	for _, test := range []struct {
		constraint string
		culprits   map[int]int32
	}{
		{"<allDifferent> x[] </allDifferent>", map[int]int32{30: 5, 90: 5}},
		{"<allEqual> x[] </allEqual>", map[int]int32{30: 5, 31: 6}},
		{"<count><list> x[] </list><values> 5 </values><condition> (le,1) </condition></count>", map[int]int32{30: 5, 90: 5}},
		{"<nValues><list> x[] </list><condition> (eq,2) </condition></nValues>", map[int]int32{30: 5, 60: 6, 90: 7}},
		{"<nValues><list> x[] </list><condition> (eq,120) </condition></nValues>", map[int]int32{30: 5, 90: 5}},
		{"<cardinality><list> x[] </list><values> 4 5 </values><occurs> 0..1x2 </occurs></cardinality>", map[int]int32{30: 5, 90: 5}},
		{"<lex><list> x[] </list><list> y[] </list><operator> le </operator></lex>", map[int]int32{0: 5, 1: 6, y: 5, y + 1: 3}},
		{"<channel><list> x[] </list><list> y[] </list></channel>", map[int]int32{30: 5, y + 5: 31}},
		{"<element><list> x[] </list><index> y[0] </index><value> y[1] </value></element>", map[int]int32{30: 5, y: 30, y + 1: 6}},
		{"<maximum><list> x[] </list><condition> (eq,y[0]) </condition></maximum>", map[int]int32{30: 7, y: 6}},
		{"<noOverlap><origins> x[] </origins><lengths> 2x120 </lengths></noOverlap>", map[int]int32{30: 5, 90: 6}},
		{"<cumulative><origins> x[] </origins><lengths> 2x120 </lengths><heights> 2x120 </heights><condition> (le,3) </condition></cumulative>", map[int]int32{30: 5, 90: 6}},
	} {
		p := read(t, instance3(variables, test.constraint), false)
		judge, values := problem.NewJudge(p.Domains(), p.Constraints), slices.Repeat([]int32{problem.Unassigned}, 2*y)
		for x, v := range test.culprits {
			values[x] = v
		}
		c := firstViolated(p, judge, values)
		if c < 0 {
			t.Errorf("%s is not refuted by %v", test.constraint, test.culprits)
			continue
		}
		for x := 100; x < 120; x++ {
			values[x] = int32(x)
		}
		if blamed := blame(p, judge, c, values); len(blamed) != len(test.culprits) {
			t.Errorf("%s blames %v for %v", test.constraint, blamed, test.culprits)
		}
	}
}

// Long lists take other forms than those that the property tests reach.
func TestLongChannelLexAndNValues(t *testing.T) {
	const n = 1100
	variables := fmt.Sprintf(`<array id="x" size="[%d]"> 0..%[1]d </array><array id="y" size="[%[1]d]"> 0..%[1]d </array>`, n)
	p := read(t, instance3(variables, `<channel><list startIndex="1"> x[] </list><list> y[] </list></channel>`), false)
	values := make([]int32, 2*n)
	for i, j := range newDice(1).Perm(n) {
		values[i], values[n+j] = int32(j), int32(i+1)
	}
	solves := func() bool { return firstViolated(p, problem.NewJudge(p.Domains(), p.Constraints), values) < 0 }
	flips := func(name string, x int) {
		before := solves()
		if values[x]++; !before || solves() {
			t.Errorf("%s: a solution is %v, and with a value changed %v", name, before, solves())
		}
		values[x]--
	}
	flips("channel", 7)
	p = read(t, instance3(variables, "<lex><list> x[] </list><list> y[] </list><operator> le </operator></lex>"), false)
	copy(values[n:], values)
	flips("lex", n-1)
	p = read(t, instance3(variables, "<nValues><list> x[] </list><condition> (ge,1100) </condition></nValues>"), false)
	flips("nValues", slices.Index(values, 0))
}

func TestRangesPassOverCellsWithNoDomain(t *testing.T) {
	const variables = `<array id="w" size="[2][2]"><domain for="w[0][0] w[1][]"> 1..3 </domain></array>`
	for constraint, want := range map[string]int{
		"<allDifferent> w[][] </allDifferent>":                                                    6,
		"<allDifferent><matrix> w[][] </matrix></allDifferent>":                                   12,
		"<allEqual> w[0][0..1] w[][1] </allEqual>":                                                9,
		"<allDifferent> w[0..0][1] </allDifferent>":                                               27,
		"<sum><list> w[][] </list><coeffs> 9 3 1 </coeffs><condition> (eq,14) </condition></sum>": 1,
		"<group><intension> lt(%0,%1) </intension><args> w[0][] w[][1] </args></group>":           9,
	} {
		if got := countSolutions(read(t, instance3(variables, constraint), false)); got != want {
			t.Errorf("%s: got %d solutions, want %d", constraint, got, want)
		}
	}
	_, _, err := xcsp.Read([]byte(instance3(variables, "<lex><matrix> w[][] </matrix><operator> le </operator></lex>")), false)
	if err == nil || !strings.Contains(err.Error(), "a cell with no domain") {
		t.Errorf("a hole in an ordered matrix gave %v", err)
	}
}

func TestAPredicateMustBeTrueOrFalse(t *testing.T) {
	if _, _, err := xcsp.Read([]byte(instance3(`<var id="s" type="symbolic"> a b </var>`, tag("intension", "s"))), false); err == nil {
		t.Error("a symbol is taken for a truth value")
	}
	domains := []string{"0 1", "0 1", "0..2", "0"}
	for body, want := range map[string]int{
		"if(ne(v0,v1),0,50)": -1, "if(ne(v0,v1),0,infinity)": -1, "mul(9,eq(v0,v1))": -1, "v2": -1, "sub(v0,v1)": -1, "7": -1,
		"if(ne(v0,v1),1,0)": 6, "v0": 6, "mul(v0,v1)": 3, "sub(1,v0)": 6, "max(v0,eq(v2,1))": 8, "true": 12,
	} {
		var variables string
		for i, domain := range domains {
			variables += tag(fmt.Sprintf(`var id="v%d"`, i), domain)
		}
		for _, text := range []string{instance2(domains, defining("predicate", body)+applying("P", "v0 v1 v2 v3")), instance3(variables, tag("intension", body))} {
			if want >= 0 {
				if got := countSolutions(read(t, text, false)); got != want {
					t.Errorf("%s: got %d solutions, want %d", body, got, want)
				}
			} else if _, _, err := xcsp.Read([]byte(text), true); err == nil || !strings.Contains(err.Error(), "must be true or false") {
				t.Errorf("%s: got %v", body, err)
			}
		}
	}
}
