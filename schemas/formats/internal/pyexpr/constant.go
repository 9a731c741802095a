package pyexpr

import (
	"slices"
	"strings"

	"go.starlark.net/syntax"

	"github.com/parley-csp/parley/schemas/formats/internal/sheet"
	"github.com/parley-csp/parley/schemas/problem"
)

// This file works out what is constant in a template. That lets a condition guard an index, leaves a shared
// sum as the plain comparison that becomes subtotals, and keeps out of the scope what does not matter.

// settle folds what apply leaves alone for the sake of plain expressions.
func settle(t *Term) *Term {
	switch t.Op {
	case problem.OpAdd, problem.OpMin, problem.OpMax:
		if len(t.Args) == 0 {
			return integer(0)
		}
		if slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Op != problem.OpConst }) {
			return t
		}
		if t.Op != problem.OpAdd && !slices.ContainsFunc(t.Args, func(arg *Term) bool { return !arg.Value.IsText() }) { // such as dates
			order := func(a, b *Term) int { return strings.Compare(a.Value.String(), b.Value.String()) }
			if t.Op == problem.OpMin {
				return slices.MinFunc(t.Args, order)
			}
			return slices.MaxFunc(t.Args, order)
		}
		if len(t.Args) == 1 {
			return t.Args[0]
		}
	case OpBool:
		inner := t.Args[0]
		if inner.Op == problem.OpAnd || inner.Op == problem.OpOr {
			decisive := inner.Op == problem.OpOr
			if slices.ContainsFunc(inner.Args, func(arg *Term) bool { return arg.Op == problem.OpConst && arg.truthy() == decisive }) {
				return boolean(decisive)
			}
			open := slices.DeleteFunc(slices.Clone(inner.Args), func(arg *Term) bool { return arg.Op == problem.OpConst })
			if len(open) == 0 {
				return boolean(!decisive)
			}
			return apply(OpBool, join(inner.Op, open))
		}
		if inner.Op == problem.OpConst {
			return boolean(inner.truthy())
		}
	default:
	}
	return t
}

// shortCircuit lowers the operands of and or or until a constant decides.
func (l *lowering) shortCircuit(op problem.Op, operands []syntax.Expr) *Term {
	if !l.template {
		return apply(op, l.each(operands)...)
	}
	var open []*Term
	for i, operand := range operands {
		t := l.lower(operand)
		if t.Op != problem.OpConst {
			open = append(open, t)
		} else if i == len(operands)-1 || l.truth(t) == (op == problem.OpOr) {
			return join(op, append(open, t))
		}
	}
	return join(op, open)
}

func (l *lowering) conditional(e *syntax.CondExpr) *Term {
	switch test := l.lower(e.Cond); {
	case test.Op != problem.OpConst:
		return apply(problem.OpIf, test, l.lower(e.True), l.lower(e.False))
	case l.truth(test):
		return l.lower(e.True)
	default:
		return l.lower(e.False)
	}
}

// decided returns a condition without the constant that may end it, which matters only to its value.
func decided(t *Term) *Term {
	if (t.Op == problem.OpAnd || t.Op == problem.OpOr) && len(t.Args) > 0 && t.Args[len(t.Args)-1].Op == problem.OpConst {
		if t = settle(apply(OpBool, t)); t.Op == OpBool {
			return t.Args[0]
		}
	}
	return t
}

// Decidable returns a condition from a template with its fractions, such as a table's 7.5 hours, scaled away.
func Decidable(condition *Term) (*Term, error) {
	if !hasFraction(condition) {
		return condition, nil
	}
	whole, _, err := Whole(condition, false)
	return whole, err
}

func hasFraction(t *Term) bool { return t.Op == OpFloat || slices.ContainsFunc(t.Args, hasFraction) }

// truth refuses a cell such as "no", which as text would count as true.
func (l *lowering) truth(t *Term) bool {
	if text := t.Value.String(); l.template && t.Value.IsText() && slices.ContainsFunc([]string{"no", "n", "nein", "non", "falsch", "faux"}, func(no string) bool { return strings.EqualFold(text, no) }) {
		l.fail(`compare it, as in r.senior == "yes"`, "the text %q stands as a condition, where any text counts as true", text)
	}
	return t.truthy()
}

// filter decides the if of a loop.
func (l *lowering) filter(test *Term) bool {
	if l.template && l.err == nil && l.spend(test.Size()) {
		var err error
		if test, err = Decidable(test); err != nil {
			l.stop(err)
		}
	}
	if test.Op != problem.OpConst {
		l.fail("move the condition, as in sum(a if condition else 0 for ...)", "the if of a comprehension depends on a variable")
		return false
	}
	return l.truth(test)
}

// checkTypes refuses two constants that differ only because one was not read as its writer meant.
func (l *lowering) checkTypes(a, b *Term) {
	if a.Op != problem.OpConst || b.Op != problem.OpConst || a.Value == b.Value || !a.Value.IsText() && !b.Value.IsText() {
		return
	}
	x, y := a.Value.String(), b.Value.String()
	dated := func(text string) bool { _, ok := sheet.Day(text[:min(len(text), len("2027-01-31"))]); return ok }
	switch {
	case x == y:
		l.fail("write both with quotes or both without; a table's cell in plain digits is a number", "the number %.40s is compared with the text %.40q", x, x)
	case x != "" && y != "" && dated(x) != dated(y):
		l.fail(`write a date like "2027-01-31", in an expression in quotes, and in a sheet with its year and not as a number`, "%.40s is compared with %.40s, and only one of them is a date", a.Value.Quoted(), b.Value.Quoted())
	}
}

var arithmetic = []problem.Op{problem.OpNeg, problem.OpAdd, problem.OpSub, problem.OpMul, problem.OpFloorDiv, problem.OpFloorMod, problem.OpPow, OpDivide}

// checkOperands refuses a calculation with a cell that is no number, while the row is still known. Where there
// are times, text may be one.
func (l *lowering) checkOperands(t *Term) *Term {
	if !slices.Contains(arithmetic, t.Op) {
		return t
	}
	for _, arg := range t.Args {
		if text := arg.Value.String; arg.Value.IsText() && (!l.reader.Times || !strings.ContainsAny(text(), "0123456789")) {
			return l.fail("give a number, or for a blank cell write (r.hours or 0)", "the text %.40q cannot be calculated with", text())
		}
	}
	return t
}

// onDates adds days to a date, or takes one date from another. It returns nil unless the terms are such a sum.
func (l *lowering) onDates(terms []*Term, operators []string) *Term {
	if slices.ContainsFunc(terms, func(t *Term) bool { return t.Op != problem.OpConst || max(t.Value.Int(), -t.Value.Int()) > 1<<32 }) {
		return nil
	}
	var total, dates int64
	for i, t := range terms {
		n, sign := t.Value.Int(), int64(1)
		if operators[i] == "-" {
			sign = -1
		}
		if t.Value.IsText() {
			var dated bool
			if n, dated = sheet.Day(t.Value.String()); !dated && strings.Contains(t.Value.String(), ":") {
				return nil // a time
			} else if !dated {
				return l.fail("give a number, or for what follows in a list go through pairwise(LIST)", "the text %.40s cannot be calculated with", t.Value.Quoted())
			}
			dates += sign
		}
		total += sign * n
	}
	if dates == 0 {
		return integer(total)
	}
	date, ok := sheet.Date(total)
	if dates != 1 || !ok {
		return l.fail("add days to one date, or take one date from another", "the calculation gives no date")
	}
	return Literal(problem.Text(date))
}

// pick indexes a list or a dictionary by a constant.
func (l *lowering) pick(collection, at *Term) *Term {
	if collection.Op == opDict {
		for i := len(collection.Args) - 2; i >= 0 && l.spend(1); i -= 2 {
			if key, fixed := collection.Args[i].Constant(); !fixed {
				return nil
			} else if key == at.Value {
				return collection.Args[i+1]
			}
		}
		return l.fail("", "the dictionary has no key %.60s", at.Value.Quoted())
	}
	items := collection.Args
	if collection.Op != opList {
		items = l.items(collection)
	}
	size := int64(len(items))
	if n, fixed := at.integer(); fixed && -size <= n && n < size {
		return items[(n+size)%size]
	}
	return l.fail("count from 0, or leave it out with an if", "a list of %d has no index %.60s", size, at.Value.Quoted())
}

// distinct lists a set of constants in the order in which they first appear.
func (l *lowering) distinct(set *Term) (items []*Term, ok bool) {
	seen := map[problem.Value]bool{}
	for _, t := range set.Args {
		if t.Op != problem.OpConst || !l.spend(2) {
			return nil, false
		}
		if !seen[t.Value] {
			seen[t.Value], items = true, append(items, t)
		}
	}
	return items, true
}
