package formats_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

var awkwardNames = []string{
	"x", "x[2][3]", "x[2]", "X1.1", "X1", "and", "not.x", "True", "null", "no", "abs", "var", "load", "1", "-1", "(1)", "010", "1.5", "1..3",
	"R&D dept.", "東京", "नमस्ते", "😀", "a: b", "a #b", "*", "~", "<<", "- x", " x ", "it's", `"q"`, `a\n`, "a\nb", "a\tb", "\x00", "\u0085\u2028\ufeff", "x + 1", "domain1", "a,b",
}

type generator struct {
	*rand.Rand
	ops map[problem.Op]bool
}

func (g generator) value() problem.Value {
	if g.IntN(12) == 0 {
		return problem.Text(append(awkwardNames, "")[g.IntN(len(awkwardNames)+1)])
	}
	return problem.Int(g.Int64N(6) - 2)
}

func (g generator) values(n int) []problem.Value {
	values := make([]problem.Value, n)
	for i := range values {
		values[i] = g.value()
	}
	return values
}

func (g generator) exprs(n, arity, depth int) []*problem.Expr {
	exprs := make([]*problem.Expr, n)
	for i := range exprs {
		op := problem.Op(g.IntN(int(problem.OpElement) + 1))
		operands := 2
		switch op {
		case problem.OpNeg, problem.OpAbs, problem.OpNot:
			operands = 1
		case problem.OpIf:
			operands = 3
		case problem.OpAdd, problem.OpAnd, problem.OpOr:
			operands = g.IntN(4)
		case problem.OpMul, problem.OpMin, problem.OpMax, problem.OpIn, problem.OpElement:
			operands = 1 + g.IntN(3)
		}
		switch {
		case depth > 0 && op > problem.OpVar:
			exprs[i], g.ops[op] = problem.Apply(op, g.exprs(operands, arity, depth-1)...), true
		case arity > 0 && g.IntN(3) > 0:
			exprs[i] = problem.Var(g.IntN(arity))
		default:
			exprs[i] = problem.Const(g.value())
		}
	}
	return exprs
}

func (g generator) relation(arity int) problem.Relation {
	terms := g.exprs(g.IntN(4), arity, g.IntN(2))
	switch kind := g.IntN(10); {
	case kind == 0 && arity > 0:
		table := &problem.Table{Forbidden: g.IntN(2) == 0, Cells: g.values(arity * g.IntN(6))}
		for i := range table.Cells {
			if g.IntN(3) == 0 {
				table.Cells[i] = problem.Wildcard()
			}
		}
		return table
	case kind == 1:
		return &problem.AllDifferent{Terms: terms, Except: g.values(g.IntN(3))}
	case kind == 2:
		return &problem.Circuit{Terms: terms}
	case kind == 4 && g.IntN(2) == 0:
		return &problem.NoOverlap{Starts: terms, Lengths: g.exprs(len(terms), arity, 0)}
	case kind == 4:
		return &problem.Cumulative{Starts: terms, Lengths: g.exprs(len(terms), arity, 0), Heights: g.exprs(len(terms), arity, 0), Capacity: g.exprs(1, arity, 1)[0]}
	case kind == 3:
		a := &problem.Automaton{Terms: terms, States: 3, Final: g.Perm(3)[:2]}
		for range g.IntN(12) {
			a.Transitions = append(a.Transitions, problem.Transition{From: g.IntN(3), On: g.value(), To: g.IntN(3)})
		}
		return a
	default:
		return g.exprs(1, arity, g.IntN(4))[0]
	}
}

func (g generator) problem() *problem.Problem {
	p := &problem.Problem{Name: g.value().String()}
	for _, i := range g.Perm(len(awkwardNames))[:3] {
		p.Agents = append(p.Agents, problem.Agent{Name: awkwardNames[i]})
	}
	var d *problem.Domain
	for _, i := range g.Perm(len(awkwardNames))[:3] {
		if d == nil || g.IntN(2) == 0 {
			d, _ = problem.NewDomain(g.values(1 + g.IntN(4))...)
		}
		p.Variables = append(p.Variables, problem.Variable{Name: awkwardNames[i], Owner: problem.AgentID(g.IntN(3)), Domain: d, Exclude: d.Values()[:g.IntN(6)/5]})
	}
	arity := g.IntN(4)
	relation := g.relation(arity)
	for range 1 + g.IntN(4)/3 {
		c := problem.Constraint{Scope: g.Perm(3)[:arity], Relation: relation, Private: g.IntN(2) == 0, Owner: problem.AgentID(g.IntN(3))}
		if g.IntN(3) == 0 {
			c.Name = g.value().String()
		}
		p.Constraints = append(p.Constraints, c)
	}
	return p
}

// outline lists all that a round trip must keep, apart from the relations.
func outline(p *problem.Problem) []string {
	lines := []string{fmt.Sprintf("%q %#v %+v", p.Name, p.Agents, p.Objective)}
	for _, x := range p.Variables {
		line := fmt.Sprintf("%q of %d, %d values", x.Name, x.Owner, x.Domain.Len())
		for i := range int32(min(x.Domain.Len(), 20)) {
			line += " " + x.Domain.At(i).Quoted()
		}
		lines = append(lines, fmt.Sprintf("%s less %q", line, x.Exclude))
	}
	for _, c := range p.Constraints {
		var scope []string
		for _, x := range c.Scope {
			scope = append(scope, p.Variables[x].Name)
		}
		if slices.Sort(scope); !c.Private {
			c.Owner = -1
		}
		lines = append(lines, fmt.Sprintf("constraint %q on %q known to %d", c.Name, scope, c.Owner))
	}
	slices.Sort(lines)
	return lines
}

func isSmall(p *problem.Problem) bool {
	assignments := 1
	for _, x := range p.Variables {
		if assignments *= max(x.Domain.Len(), 1); assignments > 200 {
			return false
		}
	}
	return len(p.Variables) < 50 && len(p.Constraints) < 50
}

func roundTrip(t *testing.T, p *problem.Problem, f formats.Format) *problem.Problem {
	t.Helper()
	var text strings.Builder
	if err := formats.Write(&text, p, f); err != nil {
		t.Fatal(err)
	}
	again, _ := read(t, text.String(), none)
	if got, want := outline(again), outline(p); !slices.Equal(got, want) {
		t.Fatalf("got %.2000q\nwant %.2000q\nfrom %.2000s", got, want, &text)
	}
	if isSmall(p) && !slices.Equal(listSolutions(again, true), listSolutions(p, true)) {
		t.Fatalf("got solutions %q\nwant %q\nfrom %s", listSolutions(again, true), listSolutions(p, true), &text)
	}
	return again
}

func TestRoundTripOfRandomProblems(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(3, 4)), map[problem.Op]bool{}}
	cases := 6000
	if testing.Short() {
		cases = 600
	}
	for done := 0; done < cases; {
		if p := g.problem(); p.Validate() == nil {
			roundTrip(t, p, []formats.Format{formats.YAML, formats.JSON}[done%2])
			done++
		}
	}
	if want := int(problem.OpElement - problem.OpVar); len(g.ops) != want || (problem.OpElement+1).String() != fmt.Sprintf("op(%d)", problem.OpElement+1) {
		t.Errorf("%d operators were tried, which is not all", len(g.ops))
	}
}

func TestRoundTripAtTheLimits(t *testing.T) {
	x, one := problem.Var(0), problem.Const(problem.Int(1))
	for _, wrap := range []func(e *problem.Expr) *problem.Expr{
		func(e *problem.Expr) *problem.Expr { return problem.Apply(problem.OpNot, e) },
		func(e *problem.Expr) *problem.Expr { return problem.Apply(problem.OpSub, one, e) },
		func(e *problem.Expr) *problem.Expr { return problem.Apply(problem.OpIf, x, one, e) },
		func(e *problem.Expr) *problem.Expr { return problem.Apply(problem.OpElement, x, one, e) },
		func(e *problem.Expr) *problem.Expr { return problem.Apply(problem.OpOr, e) },
		func(e *problem.Expr) *problem.Expr { return problem.Apply(problem.OpPow, e, one) },
	} {
		p, _ := read(t, "agents: {a: {variables: {x: 0..1, y: [], z: 1..2}}}", none)
		p.Variables[2].Name = strings.Repeat("long", 400)
		roundTrip(t, p, formats.YAML)
		p.Variables = p.Variables[:1]
		e := x
		for range problem.MaxDepth - 1 {
			e = wrap(e)
		}
		p.Constraints = []problem.Constraint{{Scope: []int{0}, Relation: e}}
		roundTrip(t, p, formats.YAML)
	}
}

func TestRoundTripThroughXCSP(t *testing.T) {
	p, _ := read(t, withConstraint("x: 0..2, y: 0..2", "0 < x < y"), none)
	var text strings.Builder
	if err := formats.Write(&text, p, formats.XCSP); err != nil {
		t.Fatal(err)
	}
	again, _ := read(t, text.String(), none)
	if hasSolutions(t, again, "XCSP", "1,2"); owners(again) != owners(p) {
		t.Errorf("got owners %s", owners(again))
	}
}

func TestWriteRefusesAnUnknownFormat(t *testing.T) {
	p, _ := read(t, "p cnf 1 0", none)
	var text strings.Builder
	if err := formats.Write(&text, p, "toml"); err == nil || text.Len() > 0 {
		t.Errorf("got %v and %q", err, &text)
	}
}
