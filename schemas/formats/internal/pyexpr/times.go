package pyexpr

import "github.com/parley-csp/parley/schemas/problem"

// Functions of a time, which the problem model lacks. A [Reader] with Times set compiles them as they
// are, and its caller must restate them. A second operand names a zone.
const (
	OpWeekday problem.Op = 96 + iota
	OpHour
	OpTime
	OpDate
	OpEnd
	OpLasts
)

var timeFunctions = map[string]function{
	"weekday": {OpWeekday, 1, 2}, "hour": {OpHour, 1, 2}, "time": {OpTime, 1, 2}, "date": {OpDate, 1, 2},
	"end": {OpEnd, 1, 1}, "lasts": {OpLasts, 1, 1},
}

// FunctionName returns what an expression calls an operator that is written as a function.
func FunctionName(op problem.Op) string {
	for name, f := range timeFunctions {
		if f.op == op {
			return name
		}
	}
	return op.String()
}
