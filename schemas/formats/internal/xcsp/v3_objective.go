package xcsp

import (
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// readObjectives comes after the constraints. Several objectives rank plans one after another, so each
// outweighs all later ones.
func (r *reader3) readObjectives(e *element) {
	allow(e, "combination")
	e.holdsNoText()
	e.holdsOnly("minimize", "maximize")
	if len(e.children) > 1 && e.keyword("combination") != "lexico" {
		fail(e.line, `keep one, or rank them with combination="lexico"`, "the file has %d objectives, and no one plan need be best for all", len(e.children))
	}
	r.arguments, r.numbered = nil, 0
	var goals []term
	for _, goal := range e.children {
		r.current = problem.Constraint{Line: goal.line}
		value := r.objective(goal)
		if r.partial[value] {
			r.require(r.eq(value, value)) // false where it is undefined
		}
		if goal.tag != e.children[0].tag {
			value = r.apply(problem.OpNeg, value)
		}
		goals = append(goals, value)
	}
	first := e.children[0]
	r.current = problem.Constraint{Name: first.get("id"), Line: first.line}
	sense, sign := problem.Minimise, int64(1)
	if first.tag == "maximize" {
		sense, sign = problem.Maximise, -1
	}
	if len(goals) > 1 {
		r.warn(e.line, "", "the %d objectives are weighted into one total, in which each outweighs the later ones", len(goals))
	}
	r.charge(sign, r.ranked(goals))
	check(r.ledger.Settle(sense, 0))
}

func (r *reader3) objective(e *element) term {
	allow(e, "type")
	kind := e.keyword("type")
	if kind == "" || kind == "expression" {
		e.holdsOnly()
		return r.defined(r.term(e))
	}
	if len(e.children) > 0 {
		e.holdsOnly("list", "coeffs")
	}
	for _, child := range e.children {
		allow(child)
		child.holdsOnly()
	}
	terms := r.list(e)
	if coeffs := e.child("coeffs"); coeffs != nil {
		terms = mapped(r.matching(coeffs, len(terms)), func(i int, factor term) term { return r.times(factor, terms[i]) })
	}
	if len(terms) == 0 {
		r.fail("list its variables", "%s has an empty list", e)
	}
	switch kind {
	case "sum":
		return r.defined(r.sum(terms...))
	case "product":
		return r.apply(problem.OpMul, terms...)
	case "minimum":
		return r.apply(problem.OpMin, terms...)
	case "maximum":
		return r.apply(problem.OpMax, terms...)
	case "nvalues":
		if values, few := r.fewValues(terms); few {
			return r.valuesInUse(terms, values, nil)
		}
		return r.firstValues(terms, nil)
	case "lex":
		r.warn(e.line, "", "the list is weighted into one total, in which each item outweighs the later ones")
		return r.ranked(terms)
	default:
		r.fail("write expression, sum, product, minimum, maximum, nValues or lex", "the objective has the type %.40q", e.get("type"))
		return nil
	}
}

// ranked returns a sum that orders plans as the terms do, taken one after another.
func (b *builder) ranked(terms []term) term {
	weight, parts := int64(1), slices.Clone(terms)
	for i := len(terms) - 1; i > 0; i-- {
		span := b.bounds(terms[i])
		if weight = product(weight, max(span.hi, span.lo)-span.lo+1); weight > problem.MaxCost {
			b.fail("use fewer or smaller terms", "weights that rank the objective's terms would pass the limit of %d", int64(problem.MaxCost))
		}
		parts[i-1] = b.times(number(weight), terms[i-1])
	}
	return b.sum(parts...)
}

// defined returns the sum that a constraint makes a variable equal to, or else t itself. The two agree in every
// solution, and the sum says whose choices cost what.
func (b *builder) defined(t term) term {
	if t.Op != problem.OpVar {
		return t
	}
	for _, c := range b.problem.Constraints {
		equation, ok := c.Relation.(*problem.Expr)
		if !ok || equation.Op != problem.OpEq || !slices.Contains(c.Scope, t.Position) ||
			slices.ContainsFunc(c.Scope, func(x int) bool { return b.problem.Variables[x].Domain.HasText() }) {
			continue
		}
		parts := b.addends(b.addends(nil, 1, b.onScope(equation.Args[0], c.Scope)), -1, b.onScope(equation.Args[1], c.Scope))
		at := slices.IndexFunc(parts, func(part addend) bool { return part.term == t })
		if at < 0 || len(parts) < 3 || max(parts[at].factor, -parts[at].factor) != 1 {
			continue
		}
		sign := -parts[at].factor
		return b.sum(mapped(slices.Delete(parts, at, at+1), func(_ int, part addend) term { return b.times(number(sign*part.factor), part.term) })...)
	}
	return t
}

// onScope undoes [builder.localise].
func (b *builder) onScope(local term, scope []int) term {
	switch local.Op {
	case problem.OpConst:
		return local
	case problem.OpVar:
		return b.variable(scope[local.Position])
	default:
		return b.apply(local.Op, mapped(local.Args, func(_ int, arg term) term { return b.onScope(arg, scope) })...)
	}
}
