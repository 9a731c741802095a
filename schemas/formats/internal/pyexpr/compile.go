package pyexpr

import (
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// Compile returns the expression that has the term's value or, for a condition, just its truth.
// It refuses a term that needs floats.
func (r *Reader) Compile(t *Term, condition bool) (*problem.Expr, error) {
	if err := r.Spend(1); err != nil {
		return nil, err
	}
	if r.kept++; r.kept > maxKept {
		return nil, tooLarge(maxKept, "operators and operands, where those that differ only in their variables count once")
	}
	switch t.Op {
	case problem.OpConst:
		return problem.Const(t.Value), nil
	case problem.OpVar, opCell:
		return problem.Var(t.Position), nil
	case OpBool:
		e, err := r.Compile(t.Args[0], true)
		if err != nil || isBoolean(e) {
			return e, err
		}
		return problem.Apply(problem.OpAnd, e), nil
	case OpTrunc, OpFloor, OpCeil, OpRound:
		if len(t.Args) == 1 { // on an integer these change nothing
			return r.Compile(apply(problem.OpAdd, t.Args[0]), false)
		}
	case OpDivide:
		return nil, report.Errorf(0, "write // to divide and round down, or multiply both sides", "/ gives fractions, and values are integers")
	case OpNone:
		return nil, report.Errorf(0, "", "None is not a value")
	case problem.OpAnd, problem.OpOr:
		if !condition && slices.ContainsFunc(t.Args, func(arg *Term) bool { return !arg.isBoolean() }) {
			return r.operand(t)
		}
	}
	if t.Op >= OpFloat {
		return nil, report.Errorf(0, "scale the numbers so that they are whole", "the expression needs fractions, and values are integers")
	}
	args := make([]*problem.Expr, len(t.Args))
	for i, arg := range t.Args {
		var err error
		if args[i], err = r.Compile(arg, isCondition(t.Op, i, condition)); err != nil {
			return nil, err
		}
	}
	return problem.Apply(t.Op, args...), nil
}

// isCondition reports whether only the truth of op's operand i matters, given the same of op itself.
func isCondition(op problem.Op, i int, outer bool) bool {
	return op == problem.OpAnd || op == problem.OpOr || op == problem.OpNot || op == problem.OpIf && (i == 0 || outer)
}

// operand compiles an and or an or whose value is used: a or b is a if a else b.
func (r *Reader) operand(t *Term) (*problem.Expr, error) {
	result := t.Args[len(t.Args)-1]
	for _, arg := range slices.Backward(t.Args[:len(t.Args)-1]) {
		if t.Op == problem.OpOr {
			result = apply(problem.OpIf, arg, arg, result)
		} else {
			result = apply(problem.OpIf, arg, result, arg)
		}
	}
	if result.depth >= problem.MaxDepth {
		return nil, tooDeep()
	}
	return r.Compile(result, false)
}

// isBoolean reports that the term is always 0 or 1.
func (t *Term) isBoolean() bool {
	if t.Op == problem.OpAnd || t.Op == problem.OpOr {
		return !slices.ContainsFunc(t.Args, func(arg *Term) bool { return !arg.isBoolean() })
	}
	return t.Op == OpBool || givesTruth(t.Op)
}

func isBoolean(e *problem.Expr) bool { return givesTruth(e.Op) }

func givesTruth(op problem.Op) bool {
	return problem.OpEq <= op && op <= problem.OpOr || op == problem.OpIn
}

// Size counts the operators and operands of a compiled expression.
func Size(e *problem.Expr) int {
	size := 1
	for _, arg := range e.Args {
		size += Size(arg)
	}
	return size
}

// A Match is a test of a variable for being equal to a constant.
type Match struct {
	Position int
	Value    problem.Value
}

// Matches appends the tests of that kind in e. One whose constant is outside the variable's domain
// is probably a slip.
func Matches(found []Match, e *problem.Expr) []Match {
	if e.Op == problem.OpEq || e.Op == problem.OpNe || e.Op == problem.OpIn {
		for _, other := range e.Args[1:] {
			switch first := e.Args[0]; {
			case first.Op == problem.OpVar && other.Op == problem.OpConst:
				found = append(found, Match{first.Position, other.Value})
			case first.Op == problem.OpConst && other.Op == problem.OpVar:
				found = append(found, Match{other.Position, first.Value})
			}
		}
	}
	for _, arg := range e.Args {
		found = Matches(found, arg)
	}
	return found
}
