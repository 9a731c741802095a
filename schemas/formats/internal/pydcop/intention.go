package pydcop

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// A function that the analysis cannot settle is tried on every assignment, if it has few.
// A file gets a fixed allowance of steps for that, and more for each function.
const (
	MaxAssignments   = 50_000
	fixedSteps       = 10_000_000
	stepsPerFunction = 100_000
)

// intention reads a cost function, and leaves its scope in r.expressions.
func (r *reader) intention(function *node, where string) (*meaning, error) {
	if !yamltree.IsScalar(function) || yamltree.IsNull(function) {
		return nil, report.Errorf(function.Line, "put it in quotes", "the function of %s is %s", where, yamltree.Describe(function))
	}
	m, err := r.function(function.Value)
	var unknown *pyexpr.UnknownNameError
	var fault *problem.Error
	switch {
	case errors.As(err, &unknown):
		if fix := report.QuoteHint(unknown.Name, r.problem.Variables, r.expressions.Scope()); fix != "" {
			return nil, report.Errorf(function.Line, fix, "unknown variable %.80q", unknown.Name)
		}
		return nil, r.unknownVariable(function.Line, unknown.Name)
	case errors.As(err, &fault):
		return nil, report.Errorf(function.Line, fault.Fix, "in %s, %s", where, fault.Cause)
	}
	return m, err
}

func (r *reader) function(text string) (*meaning, error) {
	r.expressions.Begin()
	if err := r.expressions.Scan(text); err != nil {
		return nil, err
	}
	r.steps += stepsPerFunction
	key := slices.Clone(r.expressions.Shape())
	var domains []*domain
	for _, x := range r.expressions.Scope() {
		domains, key = append(domains, r.domainOf[x]), fmt.Appendf(key, "%p", r.domainOf[x])
	}
	if m := r.shapes[string(key)]; m != nil {
		return m, r.expressions.Spend(m.size)
	}
	cost, err := r.expressions.Function()
	if err != nil {
		return nil, err
	}
	m, err := r.understand(cost, domains)
	r.shapes[string(key)] = m
	return m, err
}

func (r *reader) understand(cost *term, domains []*domain) (*meaning, error) {
	a := &analysis{domains: domains, hardCost: r.HardCost, sign: r.sign, known: map[*term]interval{}}
	condition, allowed := a.allows(cost)
	m := &meaning{allowed: allowed, function: cost}
	settled := !a.inexact
	if settled && condition != always {
		e, err := r.expressions.Compile(condition, true)
		if settled = err == nil; settled {
			m.relation, m.size, m.matches = e, pyexpr.Size(e), pyexpr.Matches(nil, e)
		}
	}
	count, steps := effort(cost, domains)
	switch {
	case settled && allowed.lo >= allowed.hi && !mayFail(cost):
		return m, nil
	case count <= MaxAssignments && steps <= int64(r.steps):
		r.steps -= int(steps)
		return m, r.try(m, cost, domains, settled && !mayFail(cost))
	case settled:
		return m, nil
	default:
		return nil, report.Errorf(0, "use whole numbers or halves and quarters, return a cost on every path, or split the constraint",
			"the function cannot be stated exactly in integers, and has too many assignments to try (the limits are %d, and in a file %d steps plus %d for each function)",
			MaxAssignments, fixedSteps, stepsPerFunction)
	}
}

// effort returns a function's assignments, counted to just past the limit, and the steps to try so many.
func effort(cost *term, domains []*domain) (count, steps int64) {
	count = 1
	for _, d := range domains {
		count = min(count*int64(d.declared.Len()), MaxAssignments+1)
	}
	return count, count * int64(cost.Size()+len(domains))
}

// mayFail reports that Python might raise an error on some assignment.
func mayFail(t *term) bool {
	switch t.Op {
	case pyexpr.OpDivide, problem.OpFloorDiv, problem.OpFloorMod, problem.OpQuot, problem.OpRem:
		if divisor := t.Args[1]; divisor.Value.Int() == 0 && divisor.Float == 0 {
			return true
		}
	case problem.OpPow, problem.OpElement, pyexpr.OpSqrt, pyexpr.OpNone:
		return true
	}
	return slices.ContainsFunc(t.Args, mayFail)
}

// try works out the cost of every assignment. It makes m's costs exact and, unless the relation
// is settled, replaces that with a table.
func (r *reader) try(m *meaning, cost *term, domains []*domain, settled bool) error {
	m.allowed = nothing
	var permitted, forbidden []problem.Value
	violations, tried := 0, 0
	values, row := make([]value, len(domains)), make([]problem.Value, len(domains))
	for indices := range assignments(domains) {
		for position, i := range indices {
			values[position], row[position] = domains[position].at(i), domains[position].declared.At(i)
		}
		result, err := evaluate(cost, values)
		if err == nil && result.IsText() {
			err = errors.New("returns a string")
		}
		if err != nil && !errors.Is(err, errUndefined) {
			return report.Errorf(0, "", "the function %v%s", err, r.when(row))
		}
		tried++
		if signed := r.sign * result.number(); err != nil || signed >= r.HardCost || math.IsNaN(signed) {
			forbidden, violations = append(forbidden, row...), violations+1
		} else {
			permitted, m.allowed = append(permitted, row...), m.allowed.union(point(signed))
		}
	}
	switch {
	case violations == 0:
		m.relation = nil
	case settled:
	case violations == tried:
		m.relation = problem.Const(problem.Int(0))
	case len(forbidden) <= len(permitted):
		m.relation = &problem.Table{Forbidden: true, Cells: forbidden}
	default:
		m.relation = &problem.Table{Cells: permitted}
	}
	return nil
}

// assignments yields each combination of the domains' indices. The slice is reused.
func assignments(domains []*domain) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		if slices.ContainsFunc(domains, func(d *domain) bool { return d.declared.Len() == 0 }) {
			return
		}
		for indices := make([]int32, len(domains)); yield(indices); {
			position := len(indices) - 1
			for ; position >= 0 && int(indices[position]) == domains[position].declared.Len()-1; position-- {
				indices[position] = 0
			}
			if position < 0 {
				return
			}
			indices[position]++
		}
	}
}

// when spells an assignment of the current scope, for an error.
func (r *reader) when(row []problem.Value) string {
	var pairs []string
	for position, v := range row[:min(len(row), 8)] {
		pairs = append(pairs, fmt.Sprintf("%.40s = %.40s", r.problem.Variables[r.expressions.Scope()[position]].Name, v.Quoted()))
	}
	if len(pairs) == 0 {
		return ""
	}
	return " when " + strings.Join(pairs, ", ")
}
