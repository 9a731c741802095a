package pyexpr

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/syntax"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
)

// A function is an operator with a number of arguments; most is negative for any number.
type function struct {
	op          problem.Op
	least, most int
}

var functions = map[string]function{
	"abs": {problem.OpAbs, 1, 1}, "min": {problem.OpMin, 1, -1}, "max": {problem.OpMax, 1, -1},
	"sum": {problem.OpAdd, 1, 2}, "pow": {problem.OpPow, 2, 2}, "all": {problem.OpAnd, 1, 1}, "any": {problem.OpOr, 1, 1},
	"quot": {problem.OpQuot, 2, 2}, "rem": {problem.OpRem, 2, 2}, "element": {problem.OpElement, 2, 2},
	"bool": {OpBool, 1, 1}, "int": {OpTrunc, 1, 1}, "round": {OpRound, 1, 2}, "float": {OpToFloat, 1, 1},
	"floor": {OpFloor, 1, 1}, "ceil": {OpCeil, 1, 1}, "sqrt": {OpSqrt, 1, 1}, "fabs": {problem.OpAbs, 1, 1},
	"len": {opList, 1, 1}, "list": {opList, 1, 1}, "tuple": {opList, 1, 1}, "set": {opSet, 1, 1}, "range": {opRange, 1, 3},
}

func (l *lowering) call(e *syntax.CallExpr) *Term {
	typed := l.dotted(e.Fn)
	name := strings.TrimPrefix(typed, "math.")
	f, known := functions[name]
	if !known && l.reader.Times {
		f, known = timeFunctions[name]
	}
	sequence := sequenceFunctions[name]
	timed := known && sequence != nil // weekday of a variable, or of a date
	if sequence != nil && l.template && !known {
		f, known = function{least: sequence.least, most: sequence.most}, true
	}
	switch {
	case name == "all_different":
		return l.fail("write it as a constraint of its own: - all_different: [x, y]", "all_different is not a function")
	case !known:
		names := slices.Sorted(maps.Keys(functions))
		if l.template {
			names = append(names, slices.Sorted(maps.Keys(sequenceFunctions))...)
		}
		return l.fail(suggest.Among(name, "functions", names), "the function %.40q is not supported", typed)
	case len(e.Args) < f.least || f.most >= 0 && len(e.Args) > f.most:
		return l.fail("", "%s does not take %d arguments", name, len(e.Args))
	}
	args := l.each(e.Args)
	if sequence != nil && l.template && (!timed || len(args) == 1 && args[0].Op == problem.OpConst && args[0].Value.IsText()) {
		return sequence.call(l, args)
	}
	if args[0].Op == opArray && slices.Contains([]string{"min", "max", "sum", "all", "any", "set"}, name) {
		args[0] = List(l.flatten(nil, args[0])...)
	}
	switch name {
	case "min", "max":
		if len(args) == 1 {
			args = l.members(args[0])
		}
		if len(args) == 0 {
			return l.fail("", "%s has nothing to choose from", name)
		}
	case "sum":
		args = slices.Concat(args[1:], l.items(args[0]))
	case "all", "any":
		return apply(OpBool, apply(f.op, l.members(args[0])...))
	case "element":
		args = slices.Concat(args[:1], l.items(args[1]))
	case "len":
		return l.length(args[0])
	case "list", "tuple":
		args = l.items(args[0])
	case "set":
		args = l.members(args[0])
	case "range":
		return l.newRange(args)
	case "float":
		if args[0].Op == problem.OpConst {
			number, err := strconv.ParseFloat(strings.TrimSpace(args[0].Value.String()), 64)
			if err != nil {
				return l.fail("", "%.40s is not a number", args[0].Value.Quoted())
			}
			return &Term{Op: OpFloat, Float: number}
		}
	}
	return apply(f.op, args...)
}

func (l *lowering) newRange(args []*Term) *Term {
	if len(args) == 1 {
		args = []*Term{integer(0), args[0]}
	}
	if len(args) == 2 {
		args = append(args, integer(1))
	}
	if step, fixed := args[2].integer(); !fixed || step == 0 {
		return l.fail("", "the step of a range must be a constant other than 0")
	}
	return apply(opRange, args...)
}

// length counts a set's members where each first appears.
func (l *lowering) length(t *Term) *Term {
	if t.Op != opSet {
		return integer(int64(len(l.items(t))))
	}
	if l.template {
		if items, ok := l.distinct(t); ok {
			return integer(int64(len(items)))
		}
	}
	var firsts []*Term
	for i := 0; i < len(t.Args) && l.spend(i); i++ {
		firsts = append(firsts, apply(problem.OpNot, l.member(t.Args[i], apply(opList, t.Args[:i]...))))
	}
	return apply(problem.OpAdd, firsts...)
}
