package pyexpr

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/syntax"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/sheet"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Context is what a file offers its templates, beside its variables.
type Context interface {
	// Has reports whether a domain or a table has the name, and Lookup returns it.
	Has(name string) bool
	Lookup(name string) (*Term, error)
	// Covers reports whether going through an array takes in variable x.
	Covers(x int) bool
	// Reading is told of each table whose cells are read.
	Reading(table *sheet.Table)
}

// A source is what a term of opArray, opTable or opRow stands for.
type source struct {
	name  string
	table *sheet.Table
	keys  []problem.Value  // of an array, in the order of declaration
	parts map[string]*Term // by key: cells, or arrays with one index fewer
}

// List returns the term for a list.
func List(items ...*Term) *Term { return apply(opList, items...) }

// Literal returns the term for a value.
func Literal(v problem.Value) *Term {
	if digits, isFraction := sheet.Fraction(v); isFraction {
		number, _ := strconv.ParseFloat(digits, 64)
		return &Term{Op: OpFloat, Float: number}
	}
	return &Term{Op: problem.OpConst, Value: v}
}

func literals(values []problem.Value) []*Term {
	terms := make([]*Term, len(values))
	for i, v := range values {
		terms[i] = Literal(v)
	}
	return terms
}

// DomainTerm returns the term for a domain's values.
func DomainTerm(d *problem.Domain) *Term {
	if d.IsRange() && d.Zone() == nil {
		return apply(opRange, Literal(d.At(0)), integer(d.At(0).Int()+int64(d.Len())), integer(1))
	}
	values := make([]problem.Value, d.Len())
	for i := range values {
		values[i] = d.Shown(int32(i))
	}
	return List(literals(values)...)
}

// TableTerm returns the term for a table's rows.
func TableTerm(name string, t *sheet.Table) *Term {
	return &Term{Op: opTable, source: &source{name: name, table: t}}
}

// SplitName cuts a name such as shift[n][d + 1] into the array's name and the text in each pair of brackets.
func SplitName(name string) (array string, indices []string, ok bool) {
	end := wordEnd(name, 0)
	depth, start := 0, 0
	for i := end; i < len(name); i++ {
		switch {
		case name[i] == '[':
			if depth++; depth == 1 {
				start = i + 1
			}
		case depth == 0:
			return "", nil, false
		case name[i] == ']':
			if depth--; depth == 0 {
				indices = append(indices, name[start:i])
			}
		}
	}
	return name[:end], indices, depth == 0 && len(indices) > 0 && len(indices) <= mostSuffixes && IsBare(name[:end])
}

// Reserve makes a name an array's alone, so that x[i] is never taken for a cell whose index is spelled i.
func (r *Reader) Reserve(array string) { r.reserved[array] = true }

// Declared gives the reader the problem's variables. Those named like x[1][a] are the cells of arrays.
func (r *Reader) Declared(variables []problem.Variable) { r.declared, r.arrays = variables, nil }

// Arrays lists the arrays' names.
func (r *Reader) Arrays() []string {
	r.array("")
	return slices.Sorted(maps.Keys(r.arrays))
}

func (r *Reader) array(name string) *Term {
	if r.arrays == nil {
		r.arrays = map[string]*Term{}
		if r.declared != nil {
			for name := range r.reserved { // even one with no cells
				r.arrays[name] = newArray(name)
			}
		}
		for x := range r.declared {
			r.addCell(x)
		}
	}
	return r.arrays[name]
}

func newArray(name string) *Term {
	return &Term{Op: opArray, source: &source{name: name, parts: map[string]*Term{}}}
}

func (r *Reader) addCell(x int) {
	whole := r.declared[x].Name
	name, keys, ok := SplitName(whole)
	if !ok {
		return
	}
	if r.arrays[name] == nil {
		r.arrays[name] = newArray(name)
	}
	at := r.arrays[name]
	for i, key := range keys {
		if at.Op != opArray { // x[1] is a variable, so x[1][2] is only a name
			return
		}
		s := at.source
		if at = s.parts[key]; at == nil {
			if at = (&Term{Op: opCell, Position: x}); i < len(keys)-1 {
				at = newArray(whole[:len(s.name)+len(key)+2])
			}
			s.keys, s.parts[key] = append(s.keys, sheet.Plain(key)), at
		}
	}
}

func (r *Reader) knows(name string) bool {
	return r.Context != nil && (r.reserved[name] || r.Context.Has(name) || r.array(name) != nil)
}

// named returns the array, domain or table with a name.
func (l *lowering) named(name string) *Term {
	r := l.reader
	if t := r.array(name); t != nil {
		return t
	}
	if !r.Context.Has(name) {
		return l.stop(&UnknownNameError{Name: name})
	}
	t, err := r.Context.Lookup(name)
	if err != nil {
		return l.stop(err)
	}
	return t
}

// spell describes a term for an error, or returns "".
func (r *Reader) spell(t *Term) string {
	switch t.Op {
	case problem.OpConst:
		return fmt.Sprintf("%.60s", t.Value.Quoted())
	case opCell:
		if t.Position < len(r.declared) {
			return fmt.Sprintf("%.80s", r.declared[t.Position].Name)
		}
	case opArray, opTable:
		return fmt.Sprintf("%.80s", t.source.name)
	case opRow:
		return fmt.Sprintf("the row at line %d of %s", t.source.table.Lines[t.Position], cmp.Or(t.source.table.File, "this file"))
	default:
	}
	return ""
}

// covered reports whether a cell, or any cell of an array, is among those to go through.
func (l *lowering) covered(t *Term) bool {
	if t.Op == opCell {
		return l.reader.Context.Covers(t.Position)
	}
	return slices.ContainsFunc(t.source.keys, func(key problem.Value) bool { return l.spend(1) && l.covered(t.source.parts[key.String()]) })
}

// keys lists an array's indices, a table's first column or a row's column names.
func (l *lowering) keys(t *Term) []problem.Value {
	switch t.Op {
	case opArray:
		all := t.source.keys
		keys := slices.DeleteFunc(slices.Clone(all), func(key problem.Value) bool { return !l.spend(1) || !l.covered(t.source.parts[key.String()]) })
		if len(keys) == 0 && len(all) > 0 {
			l.fail("name another's cell with all its indices, or make the rule a shared one", "under an agent an array stands for the cells that it owns or shares, and %.80s has none of those", t.source.name)
		}
		return keys
	case opTable:
		if len(t.source.table.Columns) == 0 {
			return nil
		}
		return l.column(t, 0)
	case opRow:
		l.reader.Context.Reading(t.source.table)
		names, err := t.source.table.Names()
		if err != nil {
			l.stop(err)
		}
		return names
	default:
		l.fail("", "keys takes an array, a table or a row")
		return nil
	}
}

func (l *lowering) column(t *Term, c int) []problem.Value {
	l.reader.Context.Reading(t.source.table)
	values, err := t.source.table.Column(c)
	if err != nil {
		l.stop(err)
	}
	return values
}

// contents lists an array's parts, a table's rows or a row's cells.
func (l *lowering) contents(t *Term) (items []*Term) {
	switch table := t.source.table; t.Op {
	case opArray:
		for _, key := range l.keys(t) {
			items = append(items, t.source.parts[key.String()])
		}
	case opTable:
		l.reader.Context.Reading(table)
		for row := 0; row < len(table.Lines) && l.spend(1); row++ {
			items = append(items, &Term{Op: opRow, Position: row, source: t.source})
		}
	default:
		for c := range table.Columns {
			if values := l.column(t, c); l.spend(1) {
				items = append(items, Literal(values[t.Position]))
			}
		}
	}
	return items
}

// flatten appends the single values in t, however deep they lie.
func (l *lowering) flatten(items []*Term, t *Term) []*Term {
	if !t.isCollection() {
		return append(items, t)
	}
	for _, item := range l.items(t) {
		items = l.flatten(items, item)
	}
	return items
}

// subscript lowers x[i]. A bare word that is one of an array's indices means that index, as in the cell's name.
func (l *lowering) subscript(e *syntax.IndexExpr) *Term {
	collection := l.lower(e.X)
	if word, ok := e.Y.(*syntax.Ident); ok && collection.Op == opArray {
		m := l.skeleton.at(word.NamePos)
		if part := collection.source.parts[m.token.text]; part != nil && m.group == nil && (m.token.kind == stringToken || l.locals[m.token.text] == nil) {
			return part
		}
	}
	return l.index(collection, l.lower(e.Y))
}

// attribute lowers row.column and table.column.
func (l *lowering) attribute(e *syntax.DotExpr) *Term {
	of, name := l.lower(e.X), l.dotted(e.Name)
	switch of.Op {
	case opTable:
		c, err := of.source.table.Find(name)
		if err != nil {
			return l.stop(err)
		}
		if values := l.column(of, c); l.spend(len(values)) {
			return List(literals(values)...)
		}
		return integer(0)
	case opRow, problem.OpIf, problem.OpElement:
		return l.index(of, Literal(problem.Text(name)))
	default:
		return l.fail("", "only a table or a row has columns, such as %.40q", name)
	}
}

// lookUp indexes an array, a table or a row.
func (l *lowering) lookUp(t, at *Term) *Term {
	if at.isCollection() {
		return l.fail("give each index its own brackets, and of a row take a column, as in shift[r.staff][d]", "an index of %.80s is a list or a row", t.source.name)
	}
	key, fixed := at.Constant()
	if at.Op == OpFloat {
		return l.fail("if it is a name, list its column under the table's text", "the index %v is not a whole number", at.Float)
	} else if !fixed {
		return l.choose(t, at)
	}
	switch table := t.source.table; t.Op {
	case opArray:
		if part := t.source.parts[key.String()]; part != nil {
			return part
		}
		return l.missing(t, "index", key, t.source.keys)
	case opTable:
		l.reader.Context.Reading(table)
		row, err := table.Row(key)
		if err != nil {
			return l.stop(err)
		} else if row < 0 {
			return l.missing(t, "row that starts with", key, l.keys(t))
		}
		return &Term{Op: opRow, Position: row, source: t.source}
	default:
		c, err := table.Find(key.String())
		if err != nil {
			return l.stop(err)
		}
		if values := l.column(t, c); l.err == nil {
			return Literal(values[t.Position])
		}
		return integer(0)
	}
}

func (l *lowering) missing(t *Term, what string, key problem.Value, keys []problem.Value) *Term {
	const shown = 4
	spelled := make([]string, min(len(keys), 10_000))
	for i := range spelled {
		spelled[i] = fmt.Sprintf("%.40s", keys[i])
	}
	has := strings.Join(spelled, ", ")
	if len(keys) > shown+1 {
		has = fmt.Sprintf("%s, ... %.40s", strings.Join(spelled[:shown], ", "), keys[len(keys)-1])
	}
	fix := "it has " + cmp.Or(has, "none") + ", so correct this or leave it out with an if"
	if _, dated := sheet.Day(key.String()); key.IsText() && !dated {
		fix = report.DidYouMean(key.String(), spelled, fix)
	}
	return l.fail(fix, "%.80s has no %s %.60s", t.source.name, what, key.Quoted())
}

// choose indexes by a variable.
func (l *lowering) choose(t, at *Term) *Term {
	keys := l.keys(t)
	options, consecutive := make([]*Term, len(keys)), len(keys) > 0
	for i, key := range keys {
		options[i] = l.lookUp(t, Literal(key))
		consecutive = consecutive && key == problem.Int(keys[0].Int()+int64(i))
	}
	if !l.spend(len(keys)) {
		return integer(0)
	}
	if consecutive {
		return apply(problem.OpElement, append([]*Term{apply(problem.OpSub, at, Literal(keys[0]))}, options...)...)
	}
	result := undefined()
	for i, key := range slices.Backward(keys) {
		result = l.check(apply(problem.OpIf, apply(problem.OpEq, at, Literal(key)), options[i], result))
	}
	return result
}
