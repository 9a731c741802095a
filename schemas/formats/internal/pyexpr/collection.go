package pyexpr

import (
	"cmp"
	"maps"
	"slices"
	"unique"

	"go.starlark.net/syntax"

	"github.com/parley-csp/parley/schemas/problem"
)

// Lists, sets, ranges and dictionaries exist only while lowering: each use becomes plain operators.

func (l *lowering) equal(a, b *Term) *Term {
	if a.Op == opList && b.Op == opRow {
		b = List(l.contents(b)...)
	}
	if a.Op != opList || b.Op != opList {
		return apply(problem.OpEq, a, b)
	}
	if len(a.Args) != len(b.Args) || !l.spend(len(a.Args)) {
		return integer(0)
	}
	pairs := make([]*Term, len(a.Args))
	for i := range pairs {
		pairs[i] = l.equal(a.Args[i], b.Args[i])
	}
	return join(problem.OpAnd, pairs)
}

func (l *lowering) member(item, collection *Term) *Term {
	if collection.Op == opRange {
		return l.inRange(item, collection)
	}
	if !collection.isCollection() {
		return l.fail(`write a list, such as x in [1, 2] or x in ["a"]`, "in is not followed by a list, tuple, set or range")
	}
	items := l.members(collection)
	if l.template && len(items) > 0 {
		l.checkTypes(item, items[0])
	} else if l.template {
		return integer(0)
	}
	if item.Op != opList {
		return apply(problem.OpIn, append([]*Term{item}, items...)...)
	}
	matches := make([]*Term, len(items))
	for i := range items {
		matches[i] = l.equal(item, items[i])
	}
	return join(problem.OpOr, matches)
}

func (l *lowering) inRange(item, r *Term) *Term {
	start, stop, step := r.Args[0], r.Args[1], r.Args[2].Value.Int()
	tests := []*Term{apply(problem.OpLe, start, item), apply(problem.OpLt, item, stop)}
	if step < 0 {
		tests = []*Term{apply(problem.OpGe, start, item), apply(problem.OpGt, item, stop)}
	}
	// Even a step of 1 is tested where the item may be a float, which no range holds.
	if step != 1 || l.function {
		tests = append(tests, apply(problem.OpEq, apply(problem.OpFloorMod, apply(problem.OpSub, item, start), r.Args[2]), integer(0)))
	}
	return apply(problem.OpAnd, tests...)
}

// members lists a collection for a use that neither order nor repeats affect.
func (l *lowering) members(t *Term) []*Term {
	switch t.Op {
	case opSet:
		l.spend(len(t.Args))
		return t.Args
	case opDict:
		var keys []*Term
		for i := 0; i < len(t.Args) && l.spend(1); i += 2 {
			keys = append(keys, t.Args[i])
		}
		return keys
	default:
		return l.items(t)
	}
}

// items lists a list or a range in order.
func (l *lowering) items(t *Term) []*Term {
	if t.Op == opList {
		l.spend(len(t.Args))
		return t.Args
	}
	if t.source != nil {
		return l.contents(t)
	}
	if t.Op == opSet && l.template {
		if items, ok := l.distinct(t); ok {
			return items
		}
	}
	if t.Op != opRange {
		l.fail("write a list, such as [x, y]", "a list, tuple or range is needed here")
		return nil
	}
	start, fixedStart := t.Args[0].integer()
	stop, fixedStop := t.Args[1].integer()
	step := t.Args[2].Value.Int()
	if !fixedStart || !fixedStop {
		l.fail("use such a range only after in", "a range whose ends are not constants cannot be listed")
		return nil
	}
	if !l.spend(int(max(0, min((stop-start)/step, 1<<30)))) {
		return nil
	}
	var items []*Term
	for n := start; step > 0 && n < stop || step < 0 && n > stop; n += step {
		items = append(items, integer(n))
	}
	return items
}

func (l *lowering) index(collection, at *Term) *Term {
	if collection.source != nil {
		return l.lookUp(collection, at)
	}
	if collection.Op == opCell {
		return l.fail("remove an index", "%s is a variable, and has no index", cmp.Or(l.reader.spell(collection), "this"))
	}
	if l.template && at.Op == problem.OpConst && collection.isCollection() {
		if item := l.pick(collection, at); item != nil {
			return item
		}
	}
	if !l.spend(len(collection.Args)) {
		return integer(0)
	}
	switch collection.Op {
	case problem.OpElement, problem.OpIf: // a row of a table, chosen by an earlier index
		args := slices.Clone(collection.Args)
		for i := 1; i < len(args); i++ {
			args[i] = l.index(args[i], at)
		}
		return apply(collection.Op, args...)
	case opDict:
		result := undefined()
		for i := 0; i < len(collection.Args); i += 2 { // a later key wins
			result = l.check(apply(problem.OpIf, l.equal(at, collection.Args[i]), collection.Args[i+1], result))
		}
		return result
	default:
		items := l.items(collection)
		size := int64(len(items))
		if n, fixed := at.integer(); fixed && -size <= n && n < size {
			return items[(n+size)%size]
		}
		fromEnd := apply(problem.OpMul, apply(problem.OpLt, at, integer(0)), integer(size))
		return apply(problem.OpElement, append([]*Term{apply(problem.OpAdd, at, fromEnd)}, items...)...)
	}
}

func (l *lowering) comprehension(e *syntax.Comprehension) *Term {
	if e.Curly {
		return l.fail("", "dictionary comprehensions are not supported")
	}
	if len(e.Clauses) > problem.MaxDepth {
		return l.stop(tooDeep())
	}
	outer := l.locals
	l.spend(len(outer))
	l.locals = make(map[string]*Term, len(outer)+1)
	maps.Copy(l.locals, outer)
	var items []*Term
	l.unroll(e.Clauses, func() { items = append(items, l.lower(e.Body)) })
	l.locals = outer
	return apply(l.listKind(e.Lbrack), items...)
}

// unroll calls visit for each turn of a comprehension's clauses.
func (l *lowering) unroll(clauses []syntax.Node, visit func()) {
	if len(clauses) == 0 {
		visit()
		return
	}
	switch clause := clauses[0].(type) {
	case *syntax.ForClause:
		r := l.reader
		private := r.Private
		r.Private = ""
		items := l.items(l.lower(clause.X))
		origin := r.Private
		for i := 0; i < len(items) && l.err == nil; i++ {
			r.Private = origin
			if l.bind(clause.Vars, items[i]); l.err == nil {
				l.unroll(clauses[1:], visit)
			}
			private = cmp.Or(private, r.Private)
		}
		r.Private = cmp.Or(private, origin)
	case *syntax.IfClause:
		if l.filter(l.lower(clause.Cond)) && l.err == nil {
			l.unroll(clauses[1:], visit)
		}
	}
}

// bind gives a value to a local name, or unpacks it into several.
func (l *lowering) bind(target syntax.Expr, value *Term) {
	var targets []syntax.Expr
	switch target := target.(type) {
	case *syntax.Ident:
		t := l.typed(target.NamePos)
		if t.kind != nameToken && (t.kind != variableToken || !l.function) {
			l.fail("choose a name that no variable has", "%.40q cannot be a local name", t.text)
		}
		if l.reader.Private != "" {
			marked := *value
			marked.private, value = unique.Make(l.reader.Private), &marked
		}
		l.locals[t.text] = l.check(value)
		return
	case *syntax.ParenExpr:
		l.bind(target.X, value)
		return
	case *syntax.TupleExpr:
		targets = target.List
	case *syntax.ListExpr:
		targets = target.List
	default:
		l.fail("", "only names can be assigned to")
		return
	}
	values := l.items(value)
	if len(values) != len(targets) {
		l.fail("", "%d values cannot be unpacked into %d names", len(values), len(targets))
		return
	}
	for i := range targets {
		l.bind(targets[i], values[i])
	}
}
