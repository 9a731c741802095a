package xcsp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
)

// A formula is an expression of XCSP 2.1, where operators take a fixed number of operands and truth
// values are not integers. Formulas share parts, which are spelled out each time that they are used.
type formula struct {
	name string
	args []*formula
	size int
}

// maxFormula bounds the operators and operands of a written predicate.
const maxFormula = 500_000

var (
	always = atom("true")
	never  = atom("false")
	zero   = atom("0")
	one    = atom("1")
)

func atom(name string) *formula { return &formula{name: name, size: 1} }

func integer(n int64) *formula { return atom(strconv.FormatInt(n, 10)) }

func (f *formula) spell(text *strings.Builder) {
	switch f { // not every reader knows these constants
	case always:
		text.WriteString("eq(0,0)")
	case never:
		text.WriteString("ne(0,0)")
	default:
		text.WriteString(f.name)
	}
	for i, arg := range f.args {
		text.WriteByte("(,"[min(i, 1)])
		arg.spell(text)
	}
	if len(f.args) > 0 {
		text.WriteByte(')')
	}
}

// A translator restates one constraint as a formula that is never undefined.
type translator struct {
	*numbering
	constraint problem.Constraint
	domains    []*problem.Domain
	steps      int
}

func (w *writer) functional(c problem.Constraint, domains []*problem.Domain) string {
	t := &translator{numbering: &w.numbering, constraint: c, domains: domains}
	return t.spell(t.relation())
}

func (t *translator) spell(whole *formula) string {
	if whole.size > maxFormula {
		t.tooLarge()
	}
	var text strings.Builder
	whole.spell(&text)
	return text.String()
}

func (t *translator) tooLarge() {
	kind := "constraint"
	switch t.constraint.Relation.(type) {
	case *problem.Automaton:
		kind = "automaton"
	case *problem.Circuit:
		kind = "circuit"
	case *problem.NoOverlap, *problem.Cumulative:
		kind = "schedule"
	}
	fail(t.constraint.Line, otherFormat, "XCSP 2.1 cannot state this %s on %d variables in a predicate of up to %d operators and operands", kind, len(t.domains), maxFormula)
}

func (t *translator) step() {
	if t.steps++; t.steps > 10*maxFormula {
		t.tooLarge()
	}
}

func (t *translator) op(name string, args ...*formula) *formula {
	t.step()
	f := &formula{name: name, args: args, size: 1}
	for _, arg := range args {
		f.size = min(f.size+arg.size, maxFormula+1)
	}
	return f
}

// chain joins one or more operands with a binary operator.
func (t *translator) chain(name string, args []*formula) *formula {
	return balanced(args, func(x, y *formula) *formula { return t.op(name, x, y) })
}

func (t *translator) connect(name string, neutral, decisive *formula, args []*formula) *formula {
	t.step()
	if slices.Contains(args, decisive) {
		return decisive
	}
	if args = slices.DeleteFunc(slices.Clone(args), func(f *formula) bool { return f == neutral }); len(args) == 0 {
		return neutral
	}
	return t.chain(name, args)
}

func (t *translator) all(args ...*formula) *formula  { return t.connect("and", always, never, args) }
func (t *translator) some(args ...*formula) *formula { return t.connect("or", never, always, args) }

func (t *translator) not(f *formula) *formula {
	switch f {
	case always:
		return never
	case never:
		return always
	default:
		return t.op("not", f)
	}
}

// choose is "if" between truth values.
func (t *translator) choose(test, then, otherwise *formula) *formula {
	if then == otherwise {
		return then
	}
	return t.some(t.all(test, then), t.all(t.not(test), otherwise))
}

// pick is "if" between integers.
func (t *translator) pick(test, then, otherwise *formula) *formula {
	switch test {
	case always:
		return then
	case never:
		return otherwise
	default:
		return t.op("if", test, then, otherwise)
	}
}

func (t *translator) agree(x, y *formula) *formula {
	if x == y {
		return always
	}
	return t.choose(x, y, t.not(y))
}
