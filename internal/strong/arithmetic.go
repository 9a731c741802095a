package strong

import (
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/sat"
	"github.com/parley-csp/parley/schemas/problem"
)

// This file encodes arithmetic expressions (see [linear.Ranger.Span]) on bounded variables. They are
// always defined, and their encoding grows with the expression alone.

// enforce makes x true.
func (e *encoder) enforce(x *problem.Expr) {
	switch op := x.Op; {
	case op == problem.OpAnd:
		scope := e.scope
		e.later(len(x.Args), func(i int) {
			e.scope = scope
			e.enforce(x.Args[i])
		})
	case op == problem.OpOr && len(x.Args) == 2 && isOrdering(x.Args[0]) && isOrdering(x.Args[1]):
		e.either(e.excess(x.Args[0]), e.excess(x.Args[1]))
	case op == problem.OpOr:
		e.clause(e.truths(x.Args, true))
	case op == problem.OpNot && x.Args[0].Op == problem.OpAnd:
		e.clause(e.truths(x.Args[0].Args, false))
	case isOrdering(x):
		e.limit(sat.True, e.excess(x))
	case op == problem.OpEq && !linear.IsTest(x):
		e.equate(sat.True, e.formOf(x.Args[0], x.Args[1]))
	default:
		e.Add(e.truth(x))
	}
}

func isOrdering(x *problem.Expr) bool { return x.Op >= problem.OpLt && x.Op <= problem.OpGe }

// excess returns the form that is at most 0 just when an ordering holds.
func (e *encoder) excess(x *problem.Expr) form { return e.formOfSum(excessOf(x)) }

// either requires f or g to be at most 0. One literal, for the first, is enough.
func (e *encoder) either(f, g form) { e.limit(e.test(f).Not(), g) }

// clause requires one of the literals, and lets the relaxation count on that.
func (e *encoder) clause(lits []sat.Lit) {
	e.Add(lits...)
	missing := form{constant: 1}
	for _, l := range lits {
		missing.lits = append(missing.lits, weighted[sat.Lit]{-1, l})
	}
	e.relaxation.add(missing.normal(), false)
}

// truths returns the literals for the expressions being true, or for their being false.
func (e *encoder) truths(exprs []*problem.Expr, sense bool) []sat.Lit {
	lits := make([]sat.Lit, len(exprs))
	for i, x := range exprs {
		if lits[i] = e.truth(x); !sense {
			lits[i] = lits[i].Not()
		}
	}
	return lits
}

// truth returns the literal for x being true.
func (e *encoder) truth(x *problem.Expr) sat.Lit {
	e.Spend(8)
	switch op := x.Op; {
	case linear.IsTest(x):
		return e.among(x)
	case isOrdering(x):
		return e.test(e.excess(x))
	case op == problem.OpEq:
		return e.isZero(e.formOf(x.Args[0], x.Args[1]))
	case op == problem.OpNe:
		return e.isZero(e.formOf(x.Args[0], x.Args[1])).Not()
	case op == problem.OpNot:
		return e.truth(x.Args[0]).Not()
	case op == problem.OpOr:
		return e.or(e.truths(x.Args, true)...)
	case op == problem.OpAnd:
		return e.and(e.truths(x.Args, true)...)
	case op == problem.OpIn:
		sought := e.formOf(x.Args[0], nil)
		var matches []sat.Lit
		for _, item := range x.Args[1:] {
			matches = append(matches, e.isZero(sought.add(-1, e.formOf(item, nil))))
		}
		return e.or(matches...)
	default:
		return e.isZero(e.formOf(x, nil)).Not()
	}
}

// among returns the literal for a test of one variable against constants.
func (e *encoder) among(test *problem.Expr) sat.Lit {
	variable, constants := test.Args[0], test.Args[1:]
	if variable.Op != problem.OpVar {
		variable, constants = test.Args[1], test.Args[:1]
	}
	matches := make([]sat.Lit, len(constants))
	for i, c := range constants {
		matches[i] = e.is(e.scope[variable.Position], c.Value)
	}
	if test.Op == problem.OpNe {
		return matches[0].Not()
	}
	return e.or(matches...)
}

// formOf encodes plus - minus. The second may be nil.
func (e *encoder) formOf(plus, minus *problem.Expr) form {
	sum, _ := linear.Flatten(plus, minus) // which arithmetic cannot overflow
	return e.formOfSum(sum)
}

func (e *encoder) formOfSum(sum linear.Sum) form {
	f := form{constant: sum.Constant}
	for _, a := range sum.Addends {
		f.include(a.Factor, e.addend(a.Expr))
	}
	return f
}

func (e *encoder) addend(x *problem.Expr) form {
	e.Spend(8)
	switch x.Op {
	case problem.OpVar:
		return form{}.plus(1, e.ints[e.scope[x.Position]])
	case problem.OpAbs:
		f := e.formOf(x.Args[0], nil)
		return e.greatest(x, 1, []form{f, f.negated()})
	case problem.OpMax:
		return e.greatest(x, 1, e.formsOf(x.Args))
	case problem.OpMin:
		return e.greatest(x, -1, e.formsOf(x.Args))
	case problem.OpIf:
		condition, result := e.truth(x.Args[0]), e.result(x)
		e.equate(condition, e.formOf(x.Args[1], nil).plus(-1, result))
		e.equate(condition.Not(), e.formOf(x.Args[2], nil).plus(-1, result))
		return form{}.plus(1, result)
	case problem.OpMul:
		last := len(x.Args) - 1
		if last == 0 {
			return e.formOf(x.Args[0], nil)
		}
		result := e.result(x)
		e.multiply(e.intOf(problem.Apply(problem.OpMul, x.Args[:last]...)), e.intOf(x.Args[last]), result)
		return form{}.plus(1, result)
	case problem.OpFloorDiv, problem.OpFloorMod:
		divisor, _ := e.ranger.Span(x.Args[1], e.scope)
		quotient := e.result(problem.Apply(problem.OpFloorDiv, x.Args...))
		remainder := e.result(problem.Apply(problem.OpFloorMod, x.Args...))
		if e.equate(sat.True, e.formOf(x.Args[0], nil).plus(-divisor.Lo, quotient).plus(-1, remainder)); x.Op == problem.OpFloorMod {
			return form{}.plus(1, remainder)
		}
		return form{}.plus(1, quotient)
	default:
		return form{lits: []weighted[sat.Lit]{{1, e.truth(x)}}}
	}
}

func (e *encoder) formsOf(exprs []*problem.Expr) []form {
	forms := make([]form, len(exprs))
	for i, x := range exprs {
		forms[i] = e.formOf(x, nil)
	}
	return forms
}

// result returns a new integer for the value of x, which the caller must tie to it.
func (e *encoder) result(x *problem.Expr) sat.Int {
	span, _ := e.ranger.Span(x, e.scope)
	return e.NewInt(span)
}

// intOf returns an integer that has the value of x.
func (e *encoder) intOf(x *problem.Expr) sat.Int {
	f := e.formOf(x, nil).normal()
	if len(f.ints) == 1 && len(f.lits) == 0 && f.ints[0].weight == 1 && f.constant == 0 {
		return f.ints[0].of
	}
	result := e.result(x)
	if f.size() > 0 {
		e.equate(sat.True, f.plus(-1, result))
	} else {
		e.Add(e.Equals(result, f.constant))
	}
	return result
}

// greatest encodes x, which is the greatest of the forms or, with a sign of -1, the least.
func (e *encoder) greatest(x *problem.Expr, sign int64, forms []form) form {
	result := form{}.plus(1, e.result(x))
	reached := make([]sat.Lit, len(forms))
	for i, f := range forms {
		over := form{}.add(sign, f.add(-1, result))
		e.limit(sat.True, over)
		reached[i] = e.test(over.negated())
	}
	e.Add(reached...)
	return result
}

// test returns the literal for f being at most 0.
func (e *encoder) test(f form) sat.Lit {
	e.Rewind()
	f = f.reduced()
	opposite := f.negated().shifted(1).normal()
	switch {
	case f.least(e.Solver) > 0:
		return sat.False
	case opposite.least(e.Solver) > 0:
		return sat.True
	case f.size() == 1 && len(f.ints) == 1:
		return e.AtLeast(f.ints[0].of.Neg(), f.constant)
	case f.size() == 1:
		return f.lits[0].of.Not()
	}
	l, known := e.tests[f.key()]
	if !known {
		l = e.NewLit()
		e.tests[f.key()], e.tests[opposite.key()] = l, l.Not()
		e.limit(l, f)
		e.limit(l.Not(), opposite)
	}
	return l
}

// isZero returns the literal for f being 0.
func (e *encoder) isZero(f form) sat.Lit {
	if f = f.normal(); len(f.ints) == 1 && len(f.lits) == 0 && f.ints[0].weight == 1 {
		if x := f.ints[0].of; x.Negated() {
			return e.Equals(x.Neg(), f.constant)
		}
		return e.Equals(f.ints[0].of, -f.constant)
	}
	// Bounds alone would find that a sum is not both above and below 0 only by trying every value.
	atMost, atLeast := e.test(f), e.test(f.negated())
	e.Add(atMost, atLeast)
	return e.and(atMost, atLeast)
}

// equate requires f to be 0 whenever the condition holds.
func (e *encoder) equate(condition sat.Lit, f form) {
	e.limit(condition, f)
	e.limit(condition, f.negated())
}
