package xcsp

import (
	"errors"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/problem"
)

// This file turns terms into costs, apart from any syntax.

type functionKey struct {
	shape  string
	weight int64
}

// check ends the reading on an error of the ledger's.
func check(err error) {
	if fault, ok := errors.AsType[*problem.Error](err); ok {
		panic(refusal{fault})
	}
}

// currentCost returns a cost with the name, owner and line of what is being read.
func (b *builder) currentCost(scope []int) problem.Cost {
	b.spend(1, constraintCost+len(scope))
	return problem.Cost{Name: b.current.Name, Scope: slices.Clone(scope), Private: b.current.Private, Owner: b.current.Owner, Line: b.current.Line}
}

// An addend is a term with a factor.
type addend struct {
	factor int64
	term   term
}

// addends appends the parts of factor * t.
func (b *builder) addends(parts []addend, factor int64, t term) []addend {
	b.spend(1, itemCost)
	switch t.Op {
	case problem.OpAdd:
		for _, arg := range t.Args {
			parts = b.addends(parts, factor, arg)
		}
		return parts
	case problem.OpSub:
		return b.addends(b.addends(parts, factor, t.Args[0]), -factor, t.Args[1])
	case problem.OpNeg:
		return b.addends(parts, -factor, t.Args[0])
	case problem.OpMul:
		for i, arg := range t.Args {
			if n, constant := intOf(arg); constant && len(t.Args) == 2 {
				return b.addends(parts, product(factor, n), t.Args[1-i])
			}
		}
	}
	return append(parts, addend{factor, t})
}

// product stops just past [problem.MaxInt], which is more than any cost may be.
func product(a, b int64) int64 {
	v, _ := problem.OpMul.Combine(problem.Int(a), problem.Int(b))
	return v.Int()
}

// charge adds a cost of factor * t for each addend. Where t is undefined, a constraint must forbid it.
func (b *builder) charge(factor int64, t term) {
	for _, part := range b.addends(nil, factor, t) {
		if part.factor == 0 || isNumber(part.term, 0) {
			continue
		}
		terms := []term{b.total(part.term)}
		key := functionKey{b.traceAll(terms), part.factor}
		if b.functions[key] == nil {
			b.spend(1, 4*nodeCost+len(key.shape)/16)
			b.functions[key] = ledger.Expression(b.localise(terms)[0], 0, ledger.Int(part.factor))
		}
		b.ledger.Add(b.currentCost(b.scope), b.functions[key])
	}
}

// total returns a term that agrees with t where that is defined, and whose bounds show that it always is.
func (b *builder) total(t term) term {
	if b.spend(1, 1); len(t.Args) == 0 {
		return t
	}
	args := mapped(t.Args, func(_ int, arg term) term { return b.total(arg) })
	switch t.Op {
	case problem.OpQuot, problem.OpRem:
		if divisor := b.bounds(args[1]); divisor.lo <= 0 && 0 <= divisor.hi {
			below, above := b.apply(problem.OpMin, args[1], number(-1)), b.apply(problem.OpMax, args[1], number(1))
			return b.apply(problem.OpIf, b.lt(args[1], number(0)), b.apply(t.Op, args[0], below), b.apply(t.Op, args[0], above))
		}
	case problem.OpPow:
		if b.bounds(args[1]).lo < 0 {
			args[1] = b.apply(problem.OpMax, args[1], number(0))
		}
	}
	if slices.Equal(args, t.Args) {
		return t
	}
	return b.apply(t.Op, args...)
}

// bounds covers the integers that a term can come to.
func (b *builder) bounds(t term) interval {
	b.traceAll([]term{t})
	cost := problem.Cost{Scope: mapped(b.scope, func(i, _ int) int { return i }), Function: b.localise([]term{t})[0]}
	domains := mapped(b.scope, func(_, x int) *problem.Domain { return b.problem.Variables[x].Domain })
	lo, hi := problem.NewPricer(domains, []problem.Cost{cost}).Bounds(0, slices.Repeat([]int32{problem.Unassigned}, len(domains)))
	return interval{lo, hi}
}
