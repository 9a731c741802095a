package xcsp

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/problem"
)

// A term is an expression whose variables are still numbered as in the problem, not as in a scope.
type term = *problem.Expr

// A few bytes of XCSP can ask for any amount of work, so every step draws on one allowance.
// A unit is about 16 bytes of memory, or the time that it takes to fill them.
const (
	baseAllowance    = 20_000_000
	allowancePerByte = 4
	mostAllowance    = 120_000_000

	nodeCost       = 4
	itemCost       = 2  // an entry of a list or a table
	valueCost      = 12 // in a domain that is not one range
	variableCost   = 8
	constraintCost = 16
	bytesPerUnit   = 2   // of text that is parsed
	bytesPerLookup = 128 // of text that is only looked up

	maxWarnings = 20
)

// A builder gathers a problem, sharing equal domains and relations.
type builder struct {
	problem  *problem.Problem
	warnings []problem.Error
	hardOnly bool
	ledger   *ledger.Ledger

	allowance, spent int
	current          problem.Constraint // the name, owner and line of what is being read

	variables []term // made on first use
	domains   map[string]*problem.Domain
	extents   map[*problem.Domain]interval
	tables    map[tableKey]*problem.Table
	relations map[relationKey]problem.Relation
	functions map[functionKey]*ledger.Function
	fillings  map[relationKey]filling
	partial   map[term]bool // terms that may be undefined

	scope     []int
	positions []int  // by variable: its place in scope, if it has one
	leaves    []term // by position
	shape     []byte
}

type relationKey struct {
	kind  string
	from  *element // a template, or where the rest of an automaton is stated
	shape string
}

func newBuilder(size int, hardOnly bool) *builder {
	p := &problem.Problem{}
	return &builder{
		problem: p, hardOnly: hardOnly, ledger: ledger.New(p), functions: map[functionKey]*ledger.Function{},
		allowance: min(baseAllowance+allowancePerByte*size, mostAllowance),
		domains:   map[string]*problem.Domain{}, extents: map[*problem.Domain]interval{},
		tables: map[tableKey]*problem.Table{}, relations: map[relationKey]problem.Relation{},
		fillings: map[relationKey]filling{}, partial: map[term]bool{},
	}
}

func (b *builder) fail(fix, format string, args ...any) { fail(b.current.Line, fix, format, args...) }

func (b *builder) warn(line int, fix, format string, args ...any) {
	switch n := len(b.warnings); {
	case n < maxWarnings:
		b.warnings = append(b.warnings, problem.Error{Line: line, Cause: fmt.Sprintf(format, args...), Fix: fix})
	case n == maxWarnings:
		b.warnings = append(b.warnings, problem.Error{Line: line, Cause: "there are more warnings, from here on"})
	}
}

// spend draws the cost of n things.
func (b *builder) spend(n, cost int) {
	if n > b.allowance || b.spent+n*cost > b.allowance {
		b.fail("use smaller arrays, ranges, groups or global constraints",
			"the file expands past the limit of %d units of work for its size", b.allowance)
	}
	b.spent += n * cost
}

// ignoreCosts says where the first costs are, when only the hard part is wanted.
func (b *builder) ignoreCosts(line int, where string) {
	b.warnings = append(b.warnings, problem.Error{Line: line, Cause: "only the hard constraints are kept: the costs in " + where + ", and any later ones, are ignored"})
}

func (b *builder) declare(x problem.Variable) int {
	if len(b.variables) == problem.MaxVariables {
		b.fail("split the problem", "the file has more than the limit of %d variables", problem.MaxVariables)
	}
	b.spend(1, variableCost+len(x.Name)/16)
	b.problem.Variables = append(b.problem.Variables, x)
	b.variables, b.positions = append(b.variables, nil), append(b.positions, 0)
	return len(b.variables) - 1
}

func (b *builder) variable(x int) term {
	if b.variables[x] == nil {
		b.spend(1, nodeCost)
		b.variables[x] = problem.Var(x)
	}
	return b.variables[x]
}

func (b *builder) variableNames() []string {
	names := make([]string, len(b.problem.Variables))
	for i, x := range b.problem.Variables {
		names[i] = x.Name
	}
	return names
}

// require posts each formula as a constraint of its own.
func (b *builder) require(formulas ...term) {
	for _, formula := range formulas {
		if n, constant := intOf(formula); !constant || n == 0 {
			b.post(relationKey{}, []term{formula}, func(local []term) problem.Relation { return local[0] })
		}
	}
}

// predicate requires a formula that a file gives as true or false. One that gives other numbers is
// most likely a cost, where 0 is good, so to take them for true would turn it round.
func (b *builder) predicate(formula term, what, home string) {
	if !b.isZeroOrOne(formula) {
		b.fail("costs belong in "+home+", and a number needs a comparison", "%s must be true or false, but can give a value other than 0 and 1", what)
	}
	b.require(formula)
}

// isZeroOrOne asks a judge, who knows the bounds of every operator.
func (b *builder) isZeroOrOne(t term) bool {
	switch t.Op {
	case problem.OpIf:
		b.spend(1, 1)
		return b.isZeroOrOne(t.Args[1]) && b.isZeroOrOne(t.Args[2])
	case opInfinity:
		return false
	case problem.OpConst:
		return isNumber(t, 0) || isNumber(t, 1)
	case problem.OpVar:
		if b.problem.Variables[t.Position].Domain.HasText() {
			return false
		}
	}
	if givesTruth(t.Op) {
		return true
	}
	b.traceAll([]term{t})
	local := b.localise([]term{t})[0]
	outside := problem.Constraint{
		Scope:    mapped(b.scope, func(i, _ int) int { return i }),
		Relation: problem.Apply(problem.OpOr, problem.Apply(problem.OpLt, local, number(0)), problem.Apply(problem.OpGt, local, number(1))),
	}
	domains := mapped(b.scope, func(_, x int) *problem.Domain { return b.problem.Variables[x].Domain })
	return problem.NewJudge(domains, []problem.Constraint{outside}).Violated(0, slices.Repeat([]int32{problem.Unassigned}, len(domains)))
}

// post adds a constraint on the terms' variables. It calls relation, with the terms renumbered to
// the scope, only for the first constraint of that key and shape.
func (b *builder) post(key relationKey, terms []term, relation func(local []term) problem.Relation) {
	key.shape = b.traceAll(terms)
	shared := b.relations[key]
	if shared == nil {
		b.spend(1, nodeCost+len(key.shape)/16)
		shared = relation(b.localise(terms))
		b.relations[key] = shared
	}
	b.add(slices.Clone(b.scope), shared)
}

func (b *builder) add(scope []int, relation problem.Relation) {
	b.spend(1, constraintCost+len(scope))
	c := b.current
	c.Scope, c.Relation = scope, relation
	b.problem.Constraints = append(b.problem.Constraints, c)
}

// place returns the position of a variable in the scope, which it joins if it must.
func (b *builder) place(x int) int {
	if at := b.positions[x]; at >= len(b.scope) || b.scope[at] != x {
		b.positions[x] = len(b.scope)
		b.scope = append(b.scope, x)
	}
	return b.positions[x]
}

// traceAll sets the scope to the terms' variables, and returns the terms' shape.
func (b *builder) traceAll(terms []term) string {
	b.scope, b.shape = b.scope[:0], b.shape[:0]
	for _, t := range terms {
		b.trace(t, 1)
	}
	return string(b.shape)
}

// trace extends the scope with a term's variables, and the shape with all else about it.
func (b *builder) trace(t term, depth int) {
	b.spend(1, 1)
	b.shape = append(b.shape, byte(t.Op))
	switch {
	case depth > problem.MaxDepth:
		b.tooDeep()
	case t.Op >= opSet:
		b.fail("put an integer, a variable or an expression there", "%s stands where a value is needed", pseudoNames[t.Op])
	case t.Op == problem.OpVar:
		b.shape = binary.AppendUvarint(b.shape, uint64(b.place(t.Position)))
	case t.Op == problem.OpConst && t.Value.IsText():
		b.spend(len(t.Value.String()), 1)
		b.shape = append(append(append(b.shape, '"'), t.Value.String()...), 0)
	case t.Op == problem.OpConst:
		b.shape = binary.AppendVarint(append(b.shape, '#'), t.Value.Int())
	default:
		b.shape = binary.AppendUvarint(b.shape, uint64(len(t.Args)))
		for _, arg := range t.Args {
			b.trace(arg, depth+1)
		}
	}
}

func (b *builder) tooDeep() {
	b.fail("split it into several constraints", "an expression is nested deeper than the limit of %d", problem.MaxDepth)
}

func (b *builder) localise(terms []term) []term {
	local := make([]term, len(terms))
	for i, t := range terms {
		switch t.Op {
		case problem.OpConst:
			local[i] = t
		case problem.OpVar:
			for len(b.leaves) <= b.positions[t.Position] {
				b.spend(1, nodeCost)
				b.leaves = append(b.leaves, problem.Var(len(b.leaves)))
			}
			local[i] = b.leaves[b.positions[t.Position]]
		default:
			b.spend(1, nodeCost)
			local[i] = problem.Apply(t.Op, b.localise(t.Args)...)
		}
	}
	return local
}
