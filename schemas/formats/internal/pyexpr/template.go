package pyexpr

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/syntax"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// Text that names an array, a table, a domain or a loop's index is a template. It differs from a plain
// expression in that it is parsed once and unrolled many times, all that is constant in it is worked out
// at once, and its scope has only the variables that are left, in the order in which Print would write them.

// unrollBudget is added to a file's allowance by its first template. It takes about a second to use up.
const unrollBudget = 10_000_000

// A Template is parsed text.
type Template struct {
	skeleton *skeleton
	tree     syntax.Expr
}

// NeedsTemplate reports whether the text that was last scanned uses something that only a template may.
// If so it undoes the scan.
func (r *Reader) NeedsTemplate() bool {
	depth := 0
	needs := slices.ContainsFunc(r.tokens, func(t token) bool {
		depth += t.nesting()
		return depth == 0 && t.is("for") || t.kind == numberToken && strings.Contains(t.text, "..") || t.kind == nameToken && (sequenceFunctions[t.text] != nil || r.knows(t.text))
	})
	if needs {
		for _, x := range r.scope[r.scopeBefore:] {
			r.positions[x] = 0
		}
		r.scope, r.shape = r.scope[:r.scopeBefore], r.shape[:r.shapeBefore]
	}
	return needs
}

// Mentions reports whether text names the index of a loop that is running or, unless onlyIndices, anything
// else that only a template may.
func (r *Reader) Mentions(text string, onlyIndices bool) bool {
	tokens, _ := r.tokenize(nil, text, true) // those before a fault still tell what was meant
	for i, t := range tokens {
		if t.kind == nameToken && (i == 0 || !tokens[i-1].is(".")) &&
			(r.locals[t.text] != nil || !onlyIndices && (r.knows(t.text) || i+1 < len(tokens) && tokens[i+1].is("("))) {
			return true
		}
	}
	return false
}

// Template parses an expression. One that is a bare generator needs no brackets.
func (r *Reader) Template(text string) (*Template, error) {
	tokens, err := r.tokenize(nil, text, true)
	if err != nil {
		return nil, err
	}
	depth := 0
	for _, t := range tokens {
		if depth += t.nesting(); depth == 0 && t.is("for") {
			return r.template(slices.Concat([]token{{text: "["}}, tokens, []token{{text: "]"}}))
		}
	}
	return r.template(tokens)
}

// Loop parses the clauses of a comprehension without the first for. A comma may stand for a later one.
func (r *Reader) Loop(text string) (*Template, error) {
	tokens, err := r.tokenize(nil, text, true)
	if err != nil {
		return nil, err
	}
	if len(tokens) > 0 && tokens[0].is("for") {
		tokens = tokens[1:]
	}
	depth, naming := 0, true
	for i, t := range tokens {
		switch depth += t.nesting(); {
		case depth > 0:
		case t.is("in"):
			naming = false
		case t.is("for") || t.is(",") && !naming:
			tokens[i].text, naming = "for", true
		}
	}
	if naming || depth != 0 {
		return nil, report.Errorf(0, "write it like n in nurses, d in days", "a loop needs a name, in, and what to go through")
	}
	loop, err := r.template(slices.Concat([]token{{text: "["}, {kind: numberToken, text: "0"}, {text: "for"}}, tokens, []token{{text: "]"}}))
	if err != nil {
		return nil, err
	}
	if e, ok := loop.tree.(*syntax.Comprehension); !ok || len(e.Clauses) > problem.MaxDepth {
		return nil, report.Errorf(0, "write it like n in nurses, d in days", "this is no loop, or one with too many parts")
	}
	return loop, nil
}

func (r *Reader) template(tokens []token) (*Template, error) {
	if !r.unrolls {
		r.unrolls, r.budget = true, r.budget+unrollBudget
	}
	r.budget += budgetPerByte * len(tokens)
	s, err := respell(tokens, false)
	if err != nil {
		return nil, err
	}
	tree, err := new(syntax.FileOptions).ParseExpr("", s.text.String(), 0)
	if err != nil {
		return nil, s.explain(err)
	}
	return &Template{s, tree}, nil
}

func (r *Reader) unrolling(t *Template) *lowering {
	r.steps = 0
	return &lowering{reader: r, skeleton: t.skeleton, locals: r.locals, template: true}
}

// Looping reports whether a loop is running.
func (r *Reader) Looping() bool { return len(r.locals) > 0 }

// Each calls visit for each turn of a loop, with its indices bound for the templates that visit unrolls.
// The first error is the loop's own, and the second is visit's.
func (r *Reader) Each(loop *Template, visit func() error) (own, visits error) {
	outer, named := r.locals, len(r.indices)
	r.locals = map[string]*Term{}
	maps.Copy(r.locals, outer)
	l, clauses := r.unrolling(loop), loop.tree.(*syntax.Comprehension).Clauses //nolint:forcetypeassert // Loop has checked
	for _, clause := range clauses {
		if clause, ok := clause.(*syntax.ForClause); ok {
			syntax.Walk(clause.Vars, func(n syntax.Node) bool {
				if name, ok := n.(*syntax.Ident); ok {
					r.indices = append(r.indices, l.dotted(name))
				}
				return true
			})
		}
	}
	l.unroll(clauses, func() {
		visits = visit()
		l.err, r.steps = visits, 0
	})
	if visits != nil {
		return nil, visits
	}
	if l.err == nil { // after an error they stay, for Where
		r.locals, r.indices = outer, r.indices[:named]
	}
	return l.err, nil
}

// Where spells the indices that are bound, or that were when unrolling failed. It is "" outside any loop.
func (r *Reader) Where() string {
	var bound []string
	names := slices.Concat(r.indices, slices.Sorted(maps.Keys(r.locals)))
	for i, name := range names[:min(len(names), 20)] {
		if t := r.locals[name]; t != nil && !slices.Contains(names[:i], name) {
			if spelled := r.spell(t); spelled != "" {
				bound = append(bound, name+" is "+spelled)
			}
		}
	}
	return strings.Join(bound, " and ")
}

// Subscripts spells the running loops' indices like [101][mon]. A row stands for its first cell.
func (r *Reader) Subscripts() string {
	var text strings.Builder
	for _, name := range r.indices {
		switch t := r.locals[name]; t.Op {
		case problem.OpConst:
			text.WriteString("[" + t.Value.String() + "]")
		case opRow:
			if first, err := t.source.table.Column(0); err == nil {
				text.WriteString("[" + strings.ToValidUTF8(first[t.Position].String(), "") + "]")
			}
		default:
		}
	}
	return text.String()
}

// Unroll returns the template's value for the indices that are bound.
func (r *Reader) Unroll(t *Template) (*Term, error) {
	l := r.unrolling(t)
	return l.finish(l.lower(t.tree))
}

// UnrollAll is Unroll for a template that may be a list, an array or a list of those. It returns their items
// in order, and whether it was one.
func (r *Reader) UnrollAll(t *Template) (items []*Term, several bool, err error) {
	l := r.unrolling(t)
	whole := l.lower(t.tree)
	items = l.flatten(nil, whole)
	for _, item := range items {
		if _, err := l.finish(item); err != nil {
			return nil, false, err
		}
	}
	return items, whole.isCollection(), l.err
}

// Holds unrolls the condition of a loop.
func (r *Reader) Holds(t *Template) (bool, error) {
	l := r.unrolling(t)
	holds := l.filter(l.lower(t.tree))
	return holds, l.err
}

// Constant returns the term's value, if it has one whatever the variables are.
func (t *Term) Constant() (problem.Value, bool) { return t.Value, t.Op == problem.OpConst }

// Cell returns the variable that an unrolled term is, if it is just one.
func (t *Term) Cell() (int, bool) { return t.Position, t.Op == opCell }

// CompileUnrolled is Compile for a term from a template. It adds the term's variables to the scope, and its
// form to the shape.
func (r *Reader) CompileUnrolled(t *Term, condition bool) (*problem.Expr, error) {
	if condition {
		t = decided(t)
	}
	kept := r.kept // the budget bounds these, and most turn out to be repeats
	r.kept = -unrollBudget
	e, err := r.Compile(t, condition)
	if r.kept = kept; err != nil {
		return nil, err
	}
	r.shape = append(r.shape, '~')
	if r.place(e); r.budget < 0 {
		return nil, r.Spend(0)
	}
	r.shape = append(r.shape, ';')
	return e, nil
}

// place changes the variables' numbers in a new expression to their positions in the scope.
func (r *Reader) place(e *problem.Expr) {
	r.shape = append(r.shape, byte(e.Op))
	switch {
	case e.Op == problem.OpVar:
		e.Position = r.Position(e.Position)
		r.shape = strconv.AppendInt(r.shape, int64(e.Position), 10)
	case e.Op == problem.OpConst && e.Value.IsText():
		if r.budget -= len(e.Value.String()) / 16; r.budget >= 0 {
			r.note(token{kind: stringToken, text: e.Value.String()})
		}
	case e.Op == problem.OpConst:
		r.shape = strconv.AppendInt(r.shape, e.Value.Int(), 10)
	default:
		r.shape = strconv.AppendInt(r.shape, int64(len(e.Args)), 10)
	}
	r.shape = append(r.shape, ',')
	rest := e.Args
	if e.Op == problem.OpIf {
		r.place(rest[1])
		r.place(rest[0])
		rest = rest[2:]
	}
	for _, arg := range rest {
		r.place(arg)
	}
}
