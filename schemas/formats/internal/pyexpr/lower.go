package pyexpr

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unique"

	"go.starlark.net/syntax"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// A lowering turns Starlark's tree into a term. After a fault it keeps the first error and
// returns placeholders, so that its methods need not pass errors up.
type lowering struct {
	reader   *Reader
	skeleton *skeleton
	locals   map[string]*Term
	depth    int
	function bool // reading a function's body, where a local name may hide a variable
	template bool
	exits    []exit
	err      error
}

// Expression returns the term that was last scanned.
func (r *Reader) Expression() (*Term, error) {
	l := &lowering{reader: r, locals: map[string]*Term{}}
	return l.finish(l.parse(r.tokens))
}

func (l *lowering) finish(t *Term) (*Term, error) {
	if l.check(t); l.err != nil {
		return nil, l.err
	}
	if err := l.reader.Spend(t.Size()); err != nil {
		return nil, err
	}
	if holdsCollection(t) && l.template {
		return nil, report.Errorf(0, "give all its indices or a column, or use it after in or in a function such as sum", "an array, table, row or list stands where a single value is needed")
	} else if holdsCollection(t) {
		return nil, report.Errorf(0, "use it after in, in a function such as min or sum, or with an index", "a list, set or range stands where a single value is needed")
	}
	return t, nil
}

func holdsCollection(t *Term) bool {
	return t.isCollection() || slices.ContainsFunc(t.Args, holdsCollection)
}

func (l *lowering) stop(err error) *Term {
	if l.err == nil {
		if l.err = err; l.template {
			l.reader.locals = maps.Clone(l.locals) // for Where
		}
	}
	return integer(0)
}

func (l *lowering) fail(fix, format string, args ...any) *Term {
	return l.stop(report.Errorf(0, fix, format, args...))
}

// spend charges for n steps and reports whether to go on.
func (l *lowering) spend(n int) bool {
	if l.err == nil {
		l.err = l.reader.Spend(n)
	}
	if l.reader.steps += n; l.err == nil && l.reader.steps > maxSteps && l.template {
		l.fail("go through fewer values, or make it several rules with for", "the expression unrolls past the limit of %d steps", maxSteps)
	} else if l.err == nil && l.reader.steps > maxSteps {
		l.err = tooLarge(maxSteps, "steps to unfold one of them")
	}
	return l.err == nil
}

func (l *lowering) check(t *Term) *Term {
	if t.depth >= problem.MaxDepth {
		return l.stop(tooDeep())
	}
	return t
}

func (l *lowering) typed(p syntax.Position) *token { return l.skeleton.at(p).token }

func (l *lowering) parse(tokens []token) *Term {
	s, err := respell(tokens, false)
	if err != nil {
		return l.stop(err)
	}
	tree, err := new(syntax.FileOptions).ParseExpr("", s.text.String(), 0)
	if err != nil {
		return l.stop(s.explain(err))
	}
	outer := l.skeleton
	l.skeleton = s
	t := l.lower(tree)
	l.skeleton = outer
	return t
}

func (l *lowering) lower(e syntax.Expr) *Term {
	// A level of the term can take a parenthesis, a call and a list in the text.
	if l.depth++; l.depth > 4*problem.MaxDepth {
		l.stop(tooDeep())
	}
	defer func() { l.depth-- }()
	if !l.spend(1) {
		return integer(0)
	}
	if l.template {
		return l.check(l.checkOperands(settle(l.node(e))))
	}
	return l.check(l.node(e))
}

func (l *lowering) node(e syntax.Expr) *Term {
	switch e := e.(type) {
	case *syntax.Ident:
		return l.atom(l.skeleton.at(e.NamePos))
	case *syntax.ParenExpr:
		return l.lower(e.X)
	case *syntax.UnaryExpr:
		return l.unary(e, l.lower(e.X))
	case *syntax.BinaryExpr:
		return l.binary(e)
	case *syntax.CondExpr:
		if l.template {
			return l.conditional(e)
		}
		then := l.lower(e.True)
		return apply(problem.OpIf, l.lower(e.Cond), then, l.lower(e.False))
	case *syntax.CallExpr:
		return l.call(e)
	case *syntax.ListExpr:
		return apply(l.listKind(e.Lbrack), l.each(e.List)...)
	case *syntax.TupleExpr:
		return apply(opList, l.each(e.List)...)
	case *syntax.Comprehension:
		return l.comprehension(e)
	case *syntax.DictExpr:
		var items []*Term
		for _, item := range e.List {
			if entry, ok := item.(*syntax.DictEntry); ok {
				items = append(items, l.lower(entry.Key), l.lower(entry.Value))
			}
		}
		return apply(opDict, items...)
	case *syntax.IndexExpr:
		return l.subscript(e)
	case *syntax.DotExpr:
		if l.template {
			return l.attribute(e)
		}
		name := l.dotted(e)
		if constant, ok := mathConstants[name]; ok {
			return &Term{Op: OpFloat, Float: constant}
		}
		return l.stop(&UnknownNameError{Name: name})
	case *syntax.SliceExpr:
		if l.template {
			return l.slice(e)
		}
	}
	return l.fail("", "slices and lambdas are not supported")
}

var mathConstants = map[string]float64{"math.inf": math.Inf(1), "math.pi": math.Pi, "math.e": math.E}

func (l *lowering) listKind(opening syntax.Position) problem.Op {
	if l.typed(opening).is("{") {
		return opSet
	}
	return opList
}

// dotted spells a name such as abs or math.floor.
func (l *lowering) dotted(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Ident:
		return l.typed(e.NamePos).text
	case *syntax.DotExpr:
		if module, ok := e.X.(*syntax.Ident); ok {
			return l.dotted(module) + "." + l.dotted(e.Name)
		}
		return "." + l.dotted(e.Name)
	default:
		return "(...)"
	}
}

func (l *lowering) each(list []syntax.Expr) []*Term {
	terms := make([]*Term, len(list))
	for i, e := range list {
		terms[i] = l.lower(e)
	}
	return terms
}

func (l *lowering) atom(m mark) *Term {
	t := m.token
	local, bound := l.locals[t.text]
	switch {
	case m.group != nil:
		return l.parse(m.group)
	case t.kind == numberToken:
		return l.number(t.text)
	case t.kind == stringToken:
		return &Term{Op: problem.OpConst, Value: problem.Text(t.text)}
	case bound:
		if local.private != (unique.Handle[string]{}) {
			l.reader.Private = local.private.Value()
		}
		return local
	case t.kind == variableToken && l.template:
		return &Term{Op: opCell, Position: int(t.position)}
	case t.kind == variableToken:
		return &Term{Op: problem.OpVar, Position: int(t.position)}
	case t.is("True"):
		return integer(1)
	case t.is("False"):
		return integer(0)
	case t.is("None"):
		return &Term{Op: OpNone}
	case t.text == "inf" && l.function:
		return &Term{Op: OpFloat, Float: math.Inf(1)}
	case l.template:
		return l.named(t.text)
	default:
		return l.stop(&UnknownNameError{Name: t.text})
	}
}

func (l *lowering) number(text string) *Term {
	if first, last, isRange := strings.Cut(text, ".."); isRange && l.template {
		if last == "" || !isDigit(last[0]) {
			return l.fail("write range(first, last + 1)", "in an expression, only two numbers can have .. between them")
		}
		return apply(opRange, l.number(first), apply(problem.OpAdd, l.number(last), integer(1)), integer(1))
	}
	if len(text) > 1 && text[0] == '0' && strings.Trim(text, "0123456789_") == "" && strings.Trim(text, "0_") != "" {
		return l.fail("drop the zero, or put it in quotes to make a string", "the number %.40s has a leading zero", text)
	}
	n, err := strconv.ParseInt(text, 0, 64)
	if err == nil && n <= problem.MaxInt {
		return integer(n)
	}
	if (err == nil || errors.Is(err, strconv.ErrRange)) && !l.function {
		return l.fail("", "the number %.40s is past the limit of ±%d", text, int64(problem.MaxInt))
	}
	f, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return l.fail(`put a string in quotes, and write a variable with such a name as var("NAME")`, "%.40q is not a number", text)
	}
	return &Term{Op: OpFloat, Float: f}
}

func (l *lowering) unary(e *syntax.UnaryExpr, operand *Term) *Term {
	switch {
	case e.Op == syntax.NOT && operand.Op == problem.OpConst:
		return boolean(!l.truth(operand))
	case e.Op == syntax.NOT:
		return apply(problem.OpNot, operand)
	case e.Op == syntax.MINUS && operand.Op == OpFloat:
		return &Term{Op: OpFloat, Float: -operand.Float}
	case e.Op == syntax.MINUS:
		return apply(problem.OpNeg, operand)
	case e.Op == syntax.PLUS:
		return apply(problem.OpAdd, operand)
	default:
		return l.fail("", "unpacking with * is not supported")
	}
}

// level numbers the precedences of the binary operators that a skeleton can hold.
var level = map[syntax.Token]int{
	syntax.OR: 1, syntax.AND: 2, syntax.PIPE: 3, syntax.PLUS: 4, syntax.MINUS: 4,
	syntax.STAR: 5, syntax.SLASH: 5, syntax.SLASHSLASH: 5, syntax.PERCENT: 5,
}

// binary lowers a whole run of operators of one precedence, so that a long sum is not a deep tree.
func (l *lowering) binary(e *syntax.BinaryExpr) *Term {
	if level[e.Op] == 0 {
		return l.fail("write == to compare", "keyword arguments are not supported")
	}
	var operands []syntax.Expr
	var operators []string // each stands before the operand of the same index
	for link := e; ; {
		operands, operators = append(operands, link.Y), append(operators, l.typed(link.OpPos).text)
		next, ok := link.X.(*syntax.BinaryExpr)
		if !ok || level[next.Op] != level[e.Op] {
			operands, operators = append(operands, link.X), append(operators, "")
			break
		}
		link = next
	}
	slices.Reverse(operands)
	slices.Reverse(operators)
	switch e.Op {
	case syntax.OR:
		return l.shortCircuit(problem.OpOr, operands)
	case syntax.AND:
		return l.shortCircuit(problem.OpAnd, operands)
	case syntax.PIPE:
		terms := l.each(operands)
		links := make([]*Term, len(terms)-1)
		for i := range links {
			links[i] = l.compare(operators[i+1], terms[i], terms[i+1])
		}
		return join(problem.OpAnd, links)
	case syntax.PLUS, syntax.MINUS:
		terms := l.each(operands)
		if l.template {
			if date := l.onDates(terms, operators); date != nil {
				return date
			}
		}
		return sum(terms, operators)
	default:
		return l.product(operands, operators)
	}
}

func sum(terms []*Term, operators []string) *Term {
	if len(terms) == 2 && operators[1] == "-" {
		return apply(problem.OpSub, terms...)
	}
	for i, operator := range operators {
		if operator == "-" {
			terms[i] = apply(problem.OpNeg, terms[i])
		}
	}
	return apply(problem.OpAdd, terms...)
}

var divisions = map[string]problem.Op{"/": OpDivide, "//": problem.OpFloorDiv, "%": problem.OpFloorMod}

func (l *lowering) product(operands []syntax.Expr, operators []string) *Term {
	var factors []*Term
	for start := 0; start < len(operands) && l.err == nil; {
		end := start + 1
		for end < len(operands) && operators[end] == "**" {
			end++
		}
		factor := l.power(operands[start:end])
		if op, divides := divisions[operators[start]]; divides {
			factor, factors = l.check(apply(op, join(problem.OpMul, factors), factor)), nil
		}
		factors, start = append(factors, factor), end
	}
	if l.err != nil {
		return integer(0)
	}
	return join(problem.OpMul, factors)
}

// power groups from the right and binds tighter than a sign: -a ** b ** c is -(a ** (b ** c)).
func (l *lowering) power(operands []syntax.Expr) *Term {
	result := l.lower(operands[len(operands)-1])
	for _, base := range slices.Backward(operands[:len(operands)-1]) {
		if sign, ok := base.(*syntax.UnaryExpr); ok {
			result = l.unary(sign, apply(problem.OpPow, l.lower(sign.X), result))
		} else {
			result = apply(problem.OpPow, l.lower(base), result)
		}
		result = l.check(result)
	}
	return result
}

var orderings = map[string]problem.Op{"<": problem.OpLt, "<=": problem.OpLe, ">": problem.OpGt, ">=": problem.OpGe}

func (l *lowering) compare(operator string, a, b *Term) *Term {
	if l.template {
		l.checkTypes(a, b)
		if blank := problem.Text(""); orderings[operator] != 0 && (a.Value == blank || b.Value == blank) {
			l.fail(`fill the cell in, or test it first, as in r.last == "" or d <= r.last`, "a blank is compared by %s", operator)
		}
	}
	switch operator {
	case "in":
		return l.member(a, b)
	case "not":
		return apply(problem.OpNot, l.member(a, b))
	case "==":
		return l.equal(a, b)
	case "!=":
		if a.Op == opList {
			return apply(problem.OpNot, l.equal(a, b))
		}
		return apply(problem.OpNe, a, b)
	default:
		return apply(orderings[operator], a, b)
	}
}
