package pyexpr

import (
	"slices"
	"unique"

	"github.com/parley-csp/parley/schemas/problem"
)

// Operators that Python has and the problem model lacks.
const (
	OpFloat   problem.Op = 128 + iota // the constant in Float
	OpNone                            // no value: None, or a function that does not return
	OpDivide                          // a / b
	OpBool                            // bool(a)
	OpRound                           // round(a) or round(a, digits)
	OpTrunc                           // int(a)
	OpFloor                           // math.floor(a)
	OpCeil                            // math.ceil(a)
	OpSqrt                            // math.sqrt(a)
	OpToFloat                         // float(a)
	opCell                            // in a template, the variable whose index is Position
	opList                            // a list or a tuple
	opSet
	opRange // start, stop and step
	opDict  // keys and values in turn
	opArray
	opTable
	opRow // the one at Position
)

// A Term is an expression with Python's meaning: and and or give an operand, and numbers may be
// floats. Terms share subtrees.
type Term struct {
	Op       problem.Op
	Value    problem.Value // for OpConst
	Float    float64       // for OpFloat
	Position int           // for OpVar
	Args     []*Term

	private     unique.Handle[string] // of an index: the private table that it came from, if any
	source      *source
	size, depth int // beyond the term itself, counting a shared subtree each time
}

// Size returns the number of operators and operands, counting a shared subtree each time.
func (t *Term) Size() int { return t.size + 1 }

func integer(n int64) *Term { return &Term{Op: problem.OpConst, Value: problem.Int(n)} }

func (t *Term) integer() (int64, bool) {
	return t.Value.Int(), t.Op == problem.OpConst && !t.Value.IsText()
}

func (t *Term) isCollection() bool { return t.Op >= opList }

// apply builds a term, and works out constants so that they can be indices, ends of ranges and filters.
func apply(op problem.Op, args ...*Term) *Term {
	if folded := fold(op, args); folded != nil {
		return folded
	}
	t := &Term{Op: op, Args: args}
	for _, arg := range args {
		t.size = min(t.size+arg.Size(), 2*problem.MaxNodes)
		t.depth = max(t.depth, arg.depth+1)
	}
	if op == OpBool && (args[0].Op == problem.OpAnd || args[0].Op == problem.OpOr) { // the two compile to one
		t.depth--
	}
	return t
}

func fold(op problem.Op, args []*Term) *Term {
	if len(args) == 0 || slices.ContainsFunc(args, func(arg *Term) bool { return arg.Op != problem.OpConst }) {
		return nil
	}
	first := args[0]
	n, isInteger := first.integer()
	switch {
	case op == problem.OpNeg && isInteger:
		return integer(-n)
	case op == problem.OpAbs && isInteger:
		return integer(max(n, -n))
	case op == problem.OpNot:
		return boolean(!first.truthy())
	case op == problem.OpIn:
		return boolean(slices.ContainsFunc(args[1:], func(item *Term) bool { return item.Value == first.Value }))
	case op == problem.OpAnd || op == problem.OpOr:
		if decisive := slices.IndexFunc(args, func(arg *Term) bool { return arg.truthy() == (op == problem.OpOr) }); decisive >= 0 {
			return args[decisive]
		}
		return args[len(args)-1]
	case len(args) == 1:
		return nil
	}
	result := first.Value
	for _, arg := range args[1:] {
		var defined bool
		if result, defined = op.Combine(result, arg.Value); !defined || max(result.Int(), -result.Int()) > problem.MaxInt {
			return nil
		}
	}
	return integer(result.Int())
}

func boolean(b bool) *Term {
	if b {
		return integer(1)
	}
	return integer(0)
}

// truthy is Python's truth of a constant.
func (t *Term) truthy() bool { return t.Value != problem.Int(0) && t.Value != problem.Text("") }

// undefined has no value, like a missing key or an index out of range.
func undefined() *Term { return apply(problem.OpElement, integer(0)) }

// join applies and or or, unless there is just one operand.
func join(op problem.Op, args []*Term) *Term {
	if len(args) == 1 {
		return args[0]
	}
	return apply(op, args...)
}
