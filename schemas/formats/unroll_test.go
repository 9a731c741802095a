package formats_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

// folder returns options for a folder with the given names and contents.
func folder(t *testing.T, files ...string) formats.Options {
	t.Helper()
	dir := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		if err := os.WriteFile(filepath.Join(dir, file[0]), []byte(file[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return formats.Options{Folder: dir}
}

func spelled(p *problem.Problem) string {
	var lines []string
	for c, constraint := range p.Constraints {
		lines = append(lines, strings.TrimSpace(constraint.Name+" "+formats.Spell(p, c)))
	}
	return strings.Join(lines, "; ")
}

// withArrays has its first rule on line 12.
const withArrays = `domains: {days: [mon, d], dates: 2027-01-31..2027-02-01}
tables:
  jobs: [{name: a, hours: 2, Who does it: "p; q"}, {name: b, hours: 3, Who does it: ""}]
  pairs: [[1, 2], [2, 3]]
agents:
  one:
    variables:
      x[i]: {for: i in 1..3, domain: 0..3}
      s[j.name][d]: {for: "j in jobs, d in days", domain: 0..1}
      t[d]: {for: d in dates, domain: 0..1}
constraints:
`

func rule(text string) string { return withArrays + "  - " + strings.ReplaceAll(text, "\n", "\n    ") }

func TestRulesUnrollToWhatWouldBeTyped(t *testing.T) {
	for text, want := range map[string]string{
		"for: i in 1..2\nname: up\nexpression: x[i] < x[i + 1]":                             "up[1] x[1] < x[2]; up[2] x[2] < x[3]",
		"for: i in keys(x)\nexpression: i == 3 or x[i] < x[i + 1]":                          "x[1] < x[2]; x[2] < x[3]",
		"for: i in keys(x)\nexpression: x[i] < x[i + 1] if i < 2 else True":                 "x[1] < x[2]",
		"for: i in 1..2\nexpression: x[i] > 0 or i == 1":                                    "x[2] > 0",
		"for: [i in 1..3, k in 1..3]\nif: i + 1 < k\nexpression: x[i] != x[k]":              "x[1] != x[3]",
		"for: a, b in pairs\nconstraints: ['x[a] > 0', 'x[b] > 1']":                         "x[1] > 0; x[2] > 1; x[2] > 0; x[3] > 1",
		"for: i in [1]\nconstraints: [{for: k in 2..3, expression: 'x[i] < x[k]'}]":         "x[1] < x[2]; x[1] < x[3]",
		"for: d in days\nexpression: sum(row[d] for row in s) == 1":                         "(s[a][mon] + s[b][mon]) == 1; (s[a][d] + s[b][d]) == 1",
		"sum(s[a][d] for d in ['mon']) == s[b][d]":                                          "sum([s[a][mon]]) == s[b][d]",
		"sum(s) <= max(jobs.hours) + jobs['a'].Hours":                                       "(s[a][mon] + s[a][d] + s[b][mon] + s[b][d]) <= 5",
		"for: d in dates[:-1] if weekday(d) == 'sun'\nexpression: t[d] != t[d + 1]":         `var("t[2027-01-31]") != var("t[2027-02-01]")`,
		"for: w in windows(keys(x), 2)\nall_different: x[i] + i for i in w":                 `{all_different: ["x[1] + 1", "x[2] + 2"]}; {all_different: ["x[2] + 2", "x[3] + 3"]}`,
		"for: j in jobs if 'q' in split(j.who_does_it)\nall_different: s[j.name]":           `{all_different: ["s[a][mon]", "s[a][d]"]}`,
		"for: i, (a, b) in enumerate(zip(x, sorted({3, 1, 2, 1})))\nexpression: a != b + i": "x[1] != 1; x[2] != 3; x[3] != 5",
		"each: j in jobs\nno_overlap: s[j.name][mon]\nlengths: j.hours":                     `{no_overlap: ["s[a][mon]", "s[b][mon]"], lengths: [2, 3]}`,
		"no_overlap: [x, 1]\nlengths: [jobs.hours, 1, 1]":                                   `{no_overlap: ["x[1]", "x[2]", "x[3]", 1], lengths: [2, 3, 1, 1]}`,
		"for: i in [2]\nscope: x[k] for k in [i, 1]\nallowed: pairs":                        `{scope: ["x[2]", "x[1]"], allowed: [[1, 2], [2, 3]]}`,
		"x[x[1]] == 2": "element(x[1] - 1, [x[1], x[2], x[3]]) == 2",
	} {
		p, _ := read(t, rule(text), none)
		plain := strings.NewReplacer("(", "", ")", "", `"`, "", "'", "")
		if got := spelled(p); plain.Replace(got) != plain.Replace(want) {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
		// A deployment compares a party's file with the written one, by form and by the order of the scope.
		again := roundTrip(t, p, formats.YAML)
		for c := range p.Constraints {
			if !slices.Equal(again.Constraints[c].Scope, p.Constraints[c].Scope) {
				t.Errorf("%s: the scope changes when it is written", text)
			}
		}
	}
}

func TestRulesThatDifferOnlyInTheirDataDoNotShareARelation(t *testing.T) {
	p, _ := read(t, `
agents:
  a:
    tables: {limit: [{most: 1}]}
    variables:
      x[1]: 0..2
    constraints: &rules ["sum(x) <= limit.most[0]"]
  b:
    tables: {limit: [{most: 0}]}
    variables:
      x[2]: 0..2
    constraints: *rules
`, none)
	hasSolutions(t, p, "typed-out cells", "0,0 1,0")
	if uses := p.Public().Agents[0].Uses; uses != nil {
		t.Errorf("a private rule took in another's cells: %v", uses)
	}
}

func TestAFileOfTheReleaseKeepsItsMeaning(t *testing.T) {
	p, warnings := read(t, `
domains: {day: [1, 2], keys: [a..b, c]}
tables: {unused: missing.csv}
agents:
  a:
    variables:
      x[day]: day
      y: {domain: keys, exclude: [a..b]}
      z: [0]
constraints:
  - all(x[day] != day for day in [1]) and [1, z][0]
`, none)
	hasSolutions(t, p, "names that arrays use", "2,'c',0")
	warned(t, warnings, "f:7: ", `"x[day]" is one variable`)
	if len(p.Constraints[0].Scope) != 2 {
		t.Errorf("the scope is %v", p.Constraints[0].Scope)
	}
}

func TestAnErrorNamesTheLineAndTheIndices(t *testing.T) {
	for text, want := range map[string][]string{
		"for: d in days, i in 1..3\nexpression: x[i] < x[i + 1]": {"f:13: x has no index 4", `where d is "mon" and i is 3`},
		"sum(x[i - 1] for i in 1..3) > 0":                        {"f:12: x has no index 0", "where i is 1"},
		"for: j in jobs\nexpression: s[j.name]['mom'] == 1":      {"f:13: s[a] has no index", "j is the row at line 3", `did you mean "mon"?`},
		"for: j in jobs\nexpression: x[1] < j.huors":             {"f:13: ", `no column "huors"`, `did you mean "hours"?`},
		"for: j in josb\nexpression: x[1] < 1":                   {"f:12: ", `did you mean "jobs"?`},
		"for: i in 1..3\nexpression: x[k] < 1":                   {"f:13: ", "add it to the for"},
		"for: i in 1..3\nif: x[i] > 1\nexpression: x[i] < 1":     {"f:13: ", "depends on a variable"},
		"for: i in 1..3\nexpression: s['a'] == i":                {"f:13: ", "give all its indices"},
		"for: i in 1..3\nexpression: x[i][i] == 1":               {"f:13: x[1] is a variable"},
		"for: i in 1..3 if i == '1'\nexpression: x[i] == 1":      {"f:12: the number 1 is compared with the text"},
		"for: d in dates if d < '1/2/27'\nexpression: t[d] == 1": {"f:12: ", "only one of them is a date"},
		"for: v in ['No'] if v\nexpression: x[1] == 1":           {"f:12: ", "any text counts as true"},
		"for: d in days\nexpression: s[a][d + 1] == 1":           {"f:13: ", "pairwise"},
		"for: j in jobs\nexpression: x[1] * j.who_does_it > 1":   {"f:13: ", "cannot be calculated with", "the row at line 3"},
		"for: d in dates, e in [''] if d <= e\nexpression: t[d]": {"f:12: a blank is compared by <="},
		"for: days\nexpression: x[1] == 1":                       {"f:12: a loop needs a name"},
		"{for: i in 1..3, k in 1..3, expression: '1'}":           {"f:12: inside { }, a comma ends the loop"},
		"all_different: [x[1], x[2]]":                            {"f:12: ", "put the expression in quotes"},
		"if: 1\nexpression: x[1] == 1":                           {"f:12: an if needs a for"},
	} {
		refused(t, rule(text), none, want...)
	}
	declared := func(declaration string) string { return "agents:\n  a:\n    variables:\n      " + declaration }
	refused(t, declared("x: {for: i in 1..2, domain: 0..1}"), none, "f:4: ", "its name has no indices")
	refused(t, declared("x[i // 2]: {for: i in 2..3, domain: 0..1}"), none, `f:4: the loop declares "x[1]" twice, where i is 3`)
	refused(t, declared("x[i]: {for: i in 1..2, domain: 0..1, exclude: i}"), none, `f:4: variable "x[2]" excludes 2`)
	refused(t, declared("x[i]: {for: i in 1..2, domain: 0..1}\n      x: 0..1"), none, "f:5: ", "does not fit the array")
}

func TestUnrollingIsBounded(t *testing.T) {
	huge := []string{
		"agents: {a: {variables: {'x[i]': {for: i in range(10**15), domain: 0..1}}}}",
		rule("for: i in range(1000), k in range(10**6), m in range(10**7)\nexpression: x[1] != i"),
		"domains: {d: 0001-01-01..9999-12-31}",
	}
	if os.Getenv("PARLEY_TEST_THOROUGH") != "" && !testing.Short() {
		huge = append(huge,
			"agents: {a: {variables: {'x[i][k]': {for: 'i in range(9999), k in range(9999)', domain: 0..1}}}}",
			rule("for: i in range(9999), k in range(9999)\nexpression: x[1] != i"),
			rule("for: i in range(9999), k in range(9999)\nall_different: x"),
			rule("for: i in range(9999), k in range(9999) if False\nexpression: x[1] != i"))
	}
	for _, text := range huge {
		refused(t, text, none, "f:", "past the limit")
	}
}

func TestExcludingRanges(t *testing.T) {
	for declaration, want := range map[string]string{
		"domain: 1..6, exclude: [1, 3..4, 6..9]":                            "2 5",
		"domain: [9, 1, 5], exclude: 2..9":                                  "1",
		"domain: [mon, tue, wed, thu], exclude: tue..wed":                   "'mon' 'thu'",
		"domain: 2027-01-30..2027-02-01, exclude: [2027-01-01..2027-01-31]": "'2027-02-01'",
	} {
		p, _ := read(t, withConstraint("x: {"+declaration+"}", "'True'"), none)
		hasSolutions(t, p, declaration, want)
	}
	p, _ := read(t, withConstraint("x: {domain: 0..2000000000, exclude: 1..1999999999}", "'True'"), none)
	if got := fmt.Sprint(p.Split()[0].AllowedRanges(0)); got != "[{0 0} {2000000000 2000000000}]" {
		t.Errorf("a wide variable is left with %s", got)
	}
	refused(t, withConstraint("x: {domain: 1..6, exclude: 4..2}", "x"), none, "f:3: ", "put the earlier end first")
	refused(t, withConstraint("x: {domain: [mon, tue], exclude: mon..teu}", "x"), none, "f:3: ", `"teu", which is not in its domain`)
}

const withLeave = `domains: {days: 2027-03-04..2027-03-05}
agents:
  north:
    tables: {leave: leave.csv, staff: staff.csv}
    variables:
      works[n][d]:
        for: n in staff.number, d in days
        domain: 0..1
        exclude: 1 for r in leave if r.number == n and r.day == d
  south:
`

func TestTablesFromFiles(t *testing.T) {
	o := folder(t, "staff.csv", "Number;Born\n7;01/02/1990\n", "leave.csv", "Leave\n\nNumber,Day\n7,04/03/2027\n")
	refused(t, withLeave, o, filepath.Join(o.Folder, "leave.csv")+":4: ", "ambiguous date")
	for order, want := range map[string]string{"dmy": "0,0 0,1", "mdy": "0,0 0,1 1,0 1,1"} {
		p, _ := read(t, strings.Replace(withLeave, "leave.csv", "{file: leave.csv, dates: "+order+"}", 1), o)
		hasSolutions(t, p, order, want)
	}
	refused(t, withLeave, none, "f:4: ", "has no folder")
	refused(t, strings.Replace(withLeave, "staff.csv", "../staff.csv", 1), o, "f:4: ", "outside the problem's folder")

	o = folder(t, "pairs.csv", "x,y\n1,b\n2,a\n")
	p, _ := read(t, "tables: {pairs: pairs.csv}\n"+withConstraint("x: pairs.x, y: [a, b]", "{scope: [x, y], allowed: pairs}"), o)
	hasSolutions(t, p, "rows of a constraint", "1,'b' 2,'a'")
}

func TestCostsUnrollAndMayHaveFractions(t *testing.T) {
	p, _ := read(t, `
agents:
  a:
    tables: {staff: staff.csv}
    variables:
      on[n]: {for: n in staff.id, domain: 0..1}
    constraints:
      - sum(r.hours * on[r.id] for r in staff if r.rate < 9.75) >= 7.6
    costs:
      - sum(r.rate * on[r.id] for r in staff)
      - for: r in staff
        name: rest
        prefer: on[r.id] == 0
        weight: r.hours
costs:
  - for: n in keys(on)
    costs: ["n * on[n]"]
`, folder(t, "staff.csv", "id;hours;rate\n1;7,5;2,25\n2;8;3\n"))
	hasSolutions(t, p, "hours", "0,1 1,1")
	both := problem.Assignment{"on[1]": problem.Int(1), "on[2]": problem.Int(1)}
	if got := p.Objective.Show(p.Score(both).Cost); got != "23.75" || p.Costs[2].Name != "rest[2]" || !p.Costs[2].Private {
		t.Errorf("both cost %s, from %+v", got, p.Costs)
	}
}

func TestAPrivateTableIsReadOnlyWhereItStaysPrivate(t *testing.T) {
	o := folder(t, "staff.csv", "Number,Most\n7,1\n", "leave.csv", "Number,Day\n")
	refused(t, withLeave+"constraints:\n  - sum(works) <= sum(staff.most)", o, `f:12: the table "staff" is private to agent "north"`)
	refused(t, withLeave+"    constraints:\n      - {scope: [works], allowed: staff}", o, "f:12: ", "has none of those")
	refused(t, withLeave+"    variables: {y: staff.most}", o, `f:11: the table "staff" is private`)
	unpacked := strings.Replace(withLeave, "n in staff.number", "n, most in staff", 1)
	refused(t, strings.Replace(unpacked, "0..1", "0..most + 1", 1), o, `f:8: the domain comes from the private table "staff"`)
	read(t, strings.Replace(unpacked, "0..1", `0..1 + (weekday(d) == "fri")`, 1), o)
	refused(t, strings.Replace(withLeave, "0..1", "0..staff[n].most", 1), o, `f:8: the domain comes from the private table "staff"`)
}

const withShares = `domains: {days: 1..4}
tables: {meetings: [{name: a, who: "acme; globex"}, {name: b, who: "globex, initech"}]}
shared:
  at[m.name]: {for: m in meetings, domain: days, between: m.who}
agents:
  acme:
    shares:
      at: {exclude: [1]}
  globex:
    shares:
      at: {exclude: [2]}
      at[a]: {exclude: [2, 4]}
    constraints: [all_different: at]
  initech:
    shares:
      at[m]: {for: m in keys(at), exclude: 4..9}
`

func TestEachSharerRestrictsItsOwnCopy(t *testing.T) {
	p, _ := read(t, withShares, none)
	for _, p := range []*problem.Problem{p, roundTrip(t, p, formats.YAML), roundTrip(t, p, formats.JSON)} {
		hasSolutions(t, p, "two meetings", "3,1")
		var allowed []string
		for _, part := range p.Split() {
			allowed = append(allowed, fmt.Sprint(part.Allowed))
		}
		if got, want := strings.Join(allowed, " "), "[[1 2 3]] [[0 2 3] [0 2]] [[0 1 2]]"; got != want {
			t.Errorf("the parties allow %s, want %s", got, want)
		}
		if got := fmt.Sprint(owners(p), p.Variables[0].Sharers, p.Variables[1].Sharers); got != "at[a]:acme at[b]:globex[1] [2]" {
			t.Errorf("owners and sharers are %s", got)
		}
	}
	refused(t, strings.Replace(withShares, "      at: {exclude: [1]}", "      at[b]: {exclude: [1]}", 1), none, `f:8: agent "acme" does not share variable "at[b]"`)
	refused(t, strings.Replace(withShares, "domain: days,", "domain: days, exclude: [1],", 1), none, "f:4: ", "one party's private business")
	refused(t, strings.Replace(withShares, "acme;", "amce;", 1), none, "f:4: ", `did you mean "acme"?`)
}

func TestASharersCalendarAndHoursAreItsOwn(t *testing.T) {
	o := folder(t, "b.ics", "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:1\nDTSTART:20270104T100000Z\nDTEND:20270104T103000Z\nEND:VEVENT\nEND:VCALENDAR\n")
	p, _ := read(t, `
domains: {slots: {from: 2027-01-04T08:00, to: 2027-01-04T14:00, every: 1h, zone: UTC}}
shared:
  at[m]: {for: "m in [90]", domain: slots, lasts: m, between: [a, b, c]}
agents:
  a: {shares: {at: {exclude: [2027-01-04T13:00]}}}
  b: {busy: b.ics, constraints: [no_overlap: at]}
  c: {shares: {at: {hours: 09:00..18:00}}}
`, o)
	for _, p := range []*problem.Problem{p, roundTrip(t, p, formats.YAML)} {
		parts := p.Split()
		if got, want := fmt.Sprint(parts[0].Allowed, parts[1].Allowed, parts[2].Allowed), "[[0 1 2 3 4]] [[0 3 4 5]] [[1 2 3 4 5]]"; got != want || p.Variables[0].Lasts != 90 {
			t.Errorf("the parties allow %s, want %s", got, want)
		}
	}
}

func FuzzRules(f *testing.F) {
	f.Add("i, (a, b) in enumerate(pairwise(x)) if i", "a < b + len(set(jobs.hours)) or s[jobs[1:][0].name][mon]")
	f.Add("d in dates, j in jobs", "t[d + 0] * j['hours'] <= x[x[1]] if weekday(d) in split('sun') else min(s)")
	f.Fuzz(func(t *testing.T, loop, expression string) {
		survives(t, rule(fmt.Sprintf("for: %q\nexpression: %q", loop, expression)), none)
		survives(t, rule(fmt.Sprintf("each: %q\nall_different: %q", loop, expression)), none)
		survives(t, fmt.Sprintf("shared: {'x[i]': {for: %q, domain: %q, between: a}}\nagents: {a: {shares: {x: {exclude: %[2]q}}}}", loop, expression), none)
	})
}
