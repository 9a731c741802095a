package pyexpr

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/parley-csp/parley/schemas/problem"
)

// Python's precedences, loosest first.
const (
	precIf = iota
	precOr
	precAnd
	precNot
	precCompare
	precSum
	precProduct
	precSign
	precPower
	precAtom
)

var infixes = map[problem.Op]struct {
	symbol string
	prec   int
}{
	problem.OpOr: {" or ", precOr}, problem.OpAnd: {" and ", precAnd},
	problem.OpEq: {" == ", precCompare}, problem.OpNe: {" != ", precCompare},
	problem.OpLt: {" < ", precCompare}, problem.OpLe: {" <= ", precCompare},
	problem.OpGt: {" > ", precCompare}, problem.OpGe: {" >= ", precCompare},
	problem.OpAdd: {" + ", precSum}, problem.OpSub: {" - ", precSum},
	problem.OpMul: {" * ", precProduct}, problem.OpFloorDiv: {" // ", precProduct}, problem.OpFloorMod: {" % ", precProduct},
	problem.OpPow: {" ** ", precPower},
}

// listForms spell operators that have too few operands for their usual form.
var listForms = map[problem.Op]string{
	problem.OpAdd: "sum", problem.OpAnd: "all", problem.OpOr: "any", problem.OpMin: "min", problem.OpMax: "max",
}

// IsBare reports whether an expression can name a variable as it is, without var("...").
func IsBare(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	end := wordEnd(name, 0)
	if !startsName(first) || keywords[name[:end]] {
		return false
	}
	for suffixes := 0; end > 0 && end < len(name) && suffixes < mostSuffixes; suffixes++ {
		end = suffixEnd(name, end)
	}
	return end == len(name)
}

// Print returns text that reads back with e's value or, for a condition, its truth. It calls name
// for the variable at each position that e uses.
func Print(e *problem.Expr, condition bool, name func(position int) string) string {
	p := printer{name: name}
	p.print(e, precIf, condition)
	return p.String()
}

type printer struct {
	strings.Builder
	name func(int) string
}

func precedence(e *problem.Expr) int {
	switch infix, ok := infixes[e.Op]; {
	case ok && (len(e.Args) > 1 || e.Op == problem.OpMul):
		return infix.prec
	case e.Op == problem.OpIf:
		return precIf
	case e.Op == problem.OpNot:
		return precNot
	case e.Op == problem.OpIn:
		return precCompare
	case e.Op == problem.OpNeg || e.Op == problem.OpConst && e.Value.Int() < 0:
		return precSign
	default:
		return precAtom
	}
}

// print writes e where nothing looser than least may stand without parentheses.
func (p *printer) print(e *problem.Expr, least int, condition bool) {
	opening := ""
	switch prec := precedence(e); {
	case (prec == precAnd || prec == precOr) && !condition: // Python's would give an operand, not 0 or 1
		opening = "bool("
	case prec < least:
		opening = "("
	}
	p.WriteString(opening)
	p.bare(e, condition)
	if opening != "" {
		p.WriteByte(')')
	}
}

func (p *printer) bare(e *problem.Expr, condition bool) {
	switch e.Op {
	case problem.OpConst:
		p.WriteString(e.Value.Quoted())
	case problem.OpVar:
		name := p.name(e.Position)
		if !IsBare(name) {
			name = "var(" + strconv.Quote(name) + ")"
		}
		p.WriteString(name)
	case problem.OpNeg:
		p.WriteByte('-')
		p.print(e.Args[0], precPower, false)
	case problem.OpNot:
		p.WriteString("not ")
		if e.Args[0].Op == problem.OpNot { // a long run of nots needs brackets to be parsed in parts
			p.print(e.Args[0], precAtom, true)
		} else {
			p.print(e.Args[0], precNot, true)
		}
	case problem.OpIf:
		p.print(e.Args[1], precOr, condition)
		p.WriteString(" if ")
		p.print(e.Args[0], precOr, true)
		p.WriteString(" else ")
		p.print(e.Args[2], precOr, condition)
	case problem.OpIn:
		p.print(e.Args[0], precSum, false)
		p.list(" in [", e.Args[1:], "]")
	case problem.OpElement:
		p.WriteString("element(")
		p.print(e.Args[0], precIf, false)
		p.list(", [", e.Args[1:], "])")
	default:
		p.operator(e)
	}
}

func (p *printer) operator(e *problem.Expr) {
	infix, isInfix := infixes[e.Op]
	switch {
	case len(e.Args) < 2 && listForms[e.Op] != "":
		p.list(listForms[e.Op]+"([", e.Args, "])")
	case !isInfix:
		p.list(FunctionName(e.Op)+"(", e.Args, ")")
	default:
		if len(e.Args) == 1 {
			p.WriteString("1" + infix.symbol)
		}
		for i, arg := range e.Args {
			if i > 0 {
				p.WriteString(infix.symbol)
			}
			p.print(arg, infix.prec+1, infix.prec <= precAnd)
		}
	}
}

func (p *printer) list(opening string, items []*problem.Expr, closing string) {
	p.WriteString(opening)
	for i, item := range items {
		if i > 0 {
			p.WriteString(", ")
		}
		p.print(item, precIf, false)
	}
	p.WriteString(closing)
}
