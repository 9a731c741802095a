package pydcop

import (
	"errors"
	"math"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// A use gives a meaning its variables. Whether the file has anything to optimise shows only at its end, so
// uses are first read for what they forbid, and then if need be for their exact costs.
type use struct {
	meaning *meaning
	cost    problem.Cost
	where   string
}

// A function's table is no burden up to so many rows, while those before it have so many together.
const smallTable, manyRows = 1024, 500_000

// readCosts gives an optimisation problem its costs.
func (r *reader) readCosts(*node) error {
	if r.softCount == 0 || r.HardOnly {
		return nil
	}
	r.ledger, r.steps = ledger.New(&r.problem), fixedSteps+stepsPerFunction*len(r.uses)
	for _, u := range r.uses {
		f, err := r.price(u)
		if fault, ok := errors.AsType[*problem.Error](err); ok {
			return report.Errorf(u.cost.Line, fault.Fix, "in %s, %s", u.where, fault.Cause)
		}
		r.ledger.Add(u.cost, f)
	}
	if r.hardened && r.ByDefault {
		r.warnings.Addf(0, "--hard-cost inf adds it up as pyDcop does", "a cost of %v or worse counts as a violation, also where it stands among other costs", r.sign*r.HardCost)
	}
	if r.sign < 0 {
		return r.ledger.Settle(problem.Maximise, 0)
	}
	return r.ledger.Settle(problem.Minimise, 0)
}

// loss returns the amount of a signed cost.
func (r *reader) loss(signed float64) ledger.Amount {
	if signed >= r.HardCost || math.IsNaN(signed) {
		r.hardened = r.hardened || signed < math.Inf(1)
		return ledger.Infinite
	}
	return ledger.Float(signed)
}

// price returns what a use costs where it is not violated.
func (r *reader) price(u use) (*ledger.Function, error) {
	m := u.meaning
	switch {
	case m.priced != nil || m.allowed.empty():
		return m.priced, nil
	case m.allowed.lo == m.allowed.hi && !math.IsInf(m.allowed.lo, 0):
		return ledger.Constant(ledger.Float(m.allowed.lo)), nil
	case m.table == nil:
		var domains []*domain
		for _, x := range u.cost.Scope {
			domains = append(domains, r.domainOf[x])
		}
		count, steps := effort(m.function, domains)
		affordable := count <= MaxAssignments && steps <= int64(r.steps)
		if count > smallTable || r.tabulated > manyRows || !affordable {
			if m.priced = r.expression(m.function, domains); m.priced != nil {
				return m.priced, nil
			}
		}
		if !affordable {
			return nil, report.Errorf(0, "use sums and products of numbers with few decimals, split the constraint, or drop the costs with --hard-only",
				"the costs cannot be stated exactly, and there are too many assignments to list them (the limit is %d)", MaxAssignments)
		}
		r.steps, r.tabulated = r.steps-int(steps), r.tabulated+count
		if err := r.tabulate(m, domains); err != nil {
			return nil, err
		}
	}
	parts, err := r.ledger.Split(u.cost, m.table)
	m.priced, m.table = parts.Soft, nil
	if m.priced == nil {
		m.allowed = nothing // it is 0 once rounded
	}
	return m.priced, err
}

func (r *reader) tabulate(m *meaning, domains []*domain) error {
	m.table = &ledger.Table{}
	values := make([]value, len(domains))
	for indices := range assignments(domains) {
		for position, i := range indices {
			values[position], m.table.Cells = domains[position].at(i), append(m.table.Cells, domains[position].declared.At(i))
		}
		result, err := evaluate(m.function, values)
		loss := r.loss(r.sign * result.number())
		switch {
		case errors.Is(err, errUndefined):
			loss = ledger.Infinite
		case err != nil:
			return report.Errorf(0, "", "the function %v", err)
		case result.IsText():
			return report.Errorf(0, "", "the function returns a string")
		}
		m.table.Losses = append(m.table.Losses, loss)
	}
	return nil
}

// expression returns a function in whole numbers, or nil if there is none that is exact.
func (r *reader) expression(cost *term, domains []*domain) *ledger.Function {
	var declared []*problem.Domain
	for _, d := range domains {
		if declared = append(declared, d.declared); len(d.floats) > 0 {
			return nil
		}
	}
	if cost = r.finite(cost, true); cost == nil {
		return nil
	}
	cost, places, err := pyexpr.Whole(cost, true)
	if err != nil {
		return nil
	}
	e, err := r.expressions.Compile(cost, false)
	if err != nil || !ledger.Defined(e, declared) {
		return nil
	}
	return ledger.Expression(e, places, ledger.Int(int64(r.sign)))
}

// finite leaves out the branches of a function that are violations, and returns nil if all are. A whole cost
// is one from the threshold on, and a part of a sum only by being infinite.
func (r *reader) finite(cost *term, whole bool) *term {
	switch cost.Op {
	case problem.OpConst, pyexpr.OpFloat:
		if signed := r.sign * (cost.Float + float64(cost.Value.Int())); whole && signed >= r.HardCost || math.IsInf(signed, 1) {
			return nil
		}
	case problem.OpIf:
		then, otherwise := r.finite(cost.Args[1], whole), r.finite(cost.Args[2], whole)
		switch {
		case then == nil:
			return otherwise
		case otherwise == nil:
			return then
		}
		return apply(problem.OpIf, cost.Args[0], then, otherwise)
	case problem.OpAdd:
		parts := make([]*term, len(cost.Args))
		for i, part := range cost.Args {
			parts[i] = r.finite(part, false)
		}
		if slices.Contains(parts, nil) {
			return nil
		}
		return apply(problem.OpAdd, parts...)
	}
	return cost
}
