package pyexpr

import (
	"cmp"
	"slices"
	"strings"

	"go.starlark.net/syntax"

	"github.com/parley-csp/parley/schemas/formats/internal/sheet"
	"github.com/parley-csp/parley/schemas/problem"
)

// A sequenceFunction is one that only templates have.
type sequenceFunction struct {
	least, most int
	call        func(l *lowering, args []*Term) *Term
}

var sequenceFunctions = map[string]*sequenceFunction{
	"keys":      {1, 1, func(l *lowering, args []*Term) *Term { return l.listOf(l.keys(args[0])) }},
	"pairwise":  {1, 1, func(l *lowering, args []*Term) *Term { return l.windows(args[0], integer(2)) }},
	"windows":   {2, 2, func(l *lowering, args []*Term) *Term { return l.windows(args[0], args[1]) }},
	"zip":       {2, 16, (*lowering).zip},
	"enumerate": {1, 1, (*lowering).enumerate},
	"sorted":    {1, 1, (*lowering).sorted},
	"split":     {1, 1, (*lowering).split},
	"weekday":   {1, 1, (*lowering).weekday},
}

func (l *lowering) listOf(values []problem.Value) *Term {
	if !l.spend(len(values)) {
		return List()
	}
	return List(literals(values)...)
}

func (l *lowering) windows(list, width *Term) *Term {
	items := l.items(list)
	n, fixed := width.integer()
	if !fixed || n < 1 {
		return l.fail("", "the width of windows must be a constant above 0")
	}
	var windows []*Term
	for start := int64(0); start+n <= int64(len(items)) && l.spend(int(n)); start++ {
		windows = append(windows, List(items[start:start+n:start+n]...))
	}
	return List(windows...)
}

func (l *lowering) zip(args []*Term) *Term {
	var rows [][]*Term
	for i, arg := range args {
		items := l.items(arg)
		if i == 0 {
			rows = make([][]*Term, len(items))
		}
		if len(items) != len(rows) {
			return l.fail("for neighbours in one list, use pairwise", "zip has lists of %d and %d items", len(rows), len(items))
		}
		for row, item := range items {
			rows[row] = append(rows[row], item)
		}
	}
	tuples := make([]*Term, len(rows))
	for i, row := range rows {
		tuples[i] = List(row...)
	}
	return List(tuples...)
}

func (l *lowering) enumerate(args []*Term) *Term {
	items := l.items(args[0])
	return l.zip([]*Term{apply(opRange, integer(0), integer(int64(len(items))), integer(1)), List(items...)})
}

func (l *lowering) sorted(args []*Term) *Term {
	items := slices.Clone(l.items(args[0]))
	if slices.ContainsFunc(items, func(t *Term) bool { return t.Op != problem.OpConst || t.Value.IsText() != items[0].Value.IsText() }) {
		return l.fail("", "sorted takes constants that are all numbers or all text")
	}
	if l.spend(4 * len(items)) {
		slices.SortFunc(items, func(a, b *Term) int {
			if a.Value.IsText() {
				return strings.Compare(a.Value.String(), b.Value.String())
			}
			return cmp.Compare(a.Value.Int(), b.Value.Int())
		})
	}
	return List(items...)
}

// Split returns the items of a cell that lists several, such as "acme; globex".
func Split(cell string) (items []problem.Value) {
	for item := range strings.FieldsFuncSeq(cell, func(c rune) bool { return strings.ContainsRune(",;|\n", c) }) {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, sheet.Plain(item))
		}
	}
	return items
}

func (l *lowering) split(args []*Term) *Term {
	cell, fixed := args[0].Constant()
	if !fixed {
		return l.fail("", "split takes a constant, such as a table's cell")
	}
	if !l.spend(len(cell.String())) {
		return List()
	}
	return l.listOf(Split(cell.String()))
}

func (l *lowering) weekday(args []*Term) *Term {
	date, _, _ := strings.Cut(args[0].Value.String(), "T")
	day, dated := sheet.Day(date)
	if args[0].Op != problem.OpConst || !dated {
		return l.fail("", `weekday takes a constant date, such as "2027-01-31"`)
	}
	return Literal(problem.Text(sheet.Weekday(day)))
}

// slice lowers list[start:stop:step], for a step above 0.
func (l *lowering) slice(e *syntax.SliceExpr) *Term {
	list := l.lower(e.X)
	if list.Op == opArray {
		return l.fail("go through its indices, as in x[i] for i in 1..3", "an array has no slices, as its indices are no positions")
	}
	items := l.items(list)
	size := int64(len(items))
	bounds := [3]int64{0, size, 1}
	for i, given := range [...]syntax.Expr{e.Lo, e.Hi, e.Step} {
		if given == nil {
			continue
		}
		n, fixed := l.lower(given).integer()
		if !fixed || i == 2 && n < 1 {
			return l.fail("", "a slice takes constants, and a step above 0")
		}
		if n < 0 {
			n = max(0, n+size)
		}
		bounds[i] = n
	}
	var taken []*Term
	for i := bounds[0]; i < min(bounds[1], size); i += bounds[2] {
		taken = append(taken, items[i])
	}
	return List(taken...)
}
