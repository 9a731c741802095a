// Package sheet reads a table from CSV, as spreadsheets save it and people type it.
//
// What a file marks or shows is detected: its encoding, its separator, where its header is, and how it spells
// dates and numbers. What it leaves open is an error that names the option which settles it.
package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
)

// Options settle what a file leaves open. Each may be left zero.
type Options struct {
	Encoding  string   // a name such as windows-1252
	Separator rune     // between cells
	Header    int      // the line that names the columns
	Dates     Order    // of dates that are all digits
	Decimal   rune     // the decimal mark
	Text      []string // columns to take as they are spelled
}

// A Table has named columns. A column's cells become values when it is first asked for, so one that a problem
// does not use may hold anything.
type Table struct {
	File    string // "" for a table in the problem file itself
	Columns []string
	Lines   []int // by row

	header  int // line
	options Options
	cells   [][]string        // by row
	values  [][]problem.Value // by column
	named   map[string][]int  // columns, by folded name
	keyed   map[string]int    // rows, by first cell
}

// Of returns a table whose values, which are listed by column, need no reading.
func Of(columns []string, lines []int, values [][]problem.Value) *Table {
	t := &Table{Columns: columns, Lines: lines, values: values}
	t.nameColumns()
	return t
}

func (t *Table) nameColumns() {
	t.named = map[string][]int{}
	for c, name := range t.Columns {
		t.named[fold(name)] = append(t.named[fold(name)], c)
	}
}

func (t *Table) errorf(line int, fix, format string, args ...any) *problem.Error {
	fault := report.Errorf(line, fix, format, args...)
	fault.File = t.File
	return fault
}

// fold makes "Max. shifts" and max_shifts alike.
func fold(name string) string {
	apart := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !unicode.IsMark(c) }
	if words := strings.FieldsFunc(strings.ToLower(name), apart); len(words) > 0 {
		return strings.Join(words, "_")
	}
	return name
}

// Find returns the column with a name. Case and punctuation count only where they tell two columns apart.
func (t *Table) Find(name string) (int, error) {
	alike := t.named[fold(name)]
	if len(alike) > 1 {
		if exact := slices.DeleteFunc(slices.Clone(alike), func(c int) bool { return t.Columns[c] != name }); len(exact) == 1 {
			return exact[0], nil
		}
		return 0, t.errorf(t.header, "rename one", "two columns are named %.80q", name)
	}
	if len(alike) == 1 {
		return alike[0], nil
	}
	if _, dated := Day(name); dated { // if the header's dates could not be read, that is the fault to tell
		if _, err := t.headings(); err != nil {
			return 0, err
		}
	}
	names := make([]string, len(t.Columns))
	for c, column := range t.Columns {
		if names[c] = column; strings.IndexFunc(column, unicode.IsLetter) == 0 {
			names[c] = fold(column)
		}
	}
	fix, where := suggest.Among(name, "columns", names), "the table"
	if t.File != "" {
		where = fmt.Sprintf("the header at line %d of %s", t.header, t.File)
		if _, near := suggest.Similar(name, names); !near {
			fix += "; if the file is misread, give the table a header: LINE or a separator"
		}
	}
	return 0, report.Errorf(0, fix, "%s has no column %.80q", where, name)
}

// Column returns a column's values by row. A blank cell is "", and some may be a [Fraction].
func (t *Table) Column(c int) ([]problem.Value, error) {
	if t.values[c] != nil || len(t.Lines) == 0 {
		return t.values[c], nil
	}
	// Each spelling is read once.
	var cells []string
	numbers, spellings := make([]int, len(t.cells)), map[string]int{}
	for i, row := range t.cells {
		cell := ""
		if c < len(row) {
			cell = row[c]
		}
		if _, seen := spellings[cell]; !seen {
			spellings[cell], cells = len(cells), append(cells, cell)
		}
		numbers[i] = spellings[cell]
	}
	verbatim := slices.ContainsFunc(t.options.Text, func(name string) bool { return fold(name) == fold(t.Columns[c]) })
	values, fault := interpret(cells, t.options, verbatim)
	if fault != nil {
		return nil, t.errorf(t.Lines[slices.Index(numbers, fault.row)], fault.fix, "%.60q in column %.60q %s", cells[fault.row], t.Columns[c], fault.cause)
	}
	t.values[c] = make([]problem.Value, len(numbers))
	for i, number := range numbers {
		t.values[c][i] = values[number]
	}
	return t.values[c], nil
}

// Row returns the row whose first cell is spelled like key, or -1. It is an error if two rows start alike.
func (t *Table) Row(key problem.Value) (int, error) {
	if t.keyed == nil && len(t.Columns) > 0 {
		first, err := t.Column(0)
		if err != nil {
			return 0, err
		}
		keyed := make(map[string]int, len(first))
		for row, v := range first {
			if earlier, repeated := keyed[v.String()]; repeated {
				return 0, t.errorf(t.Lines[row], "remove one, or go through the rows with for",
					"a row is looked up by its first cell, and this one starts with %.60s as line %d does", v.Quoted(), t.Lines[earlier])
			}
			keyed[v.String()] = row
		}
		t.keyed = keyed
	}
	if row, found := t.keyed[key.String()]; found {
		return row, nil
	}
	return -1, nil
}

// Names returns the columns' names as values.
func (t *Table) Names() ([]problem.Value, error) {
	names, err := t.headings()
	values := make([]problem.Value, len(names))
	for c, name := range names {
		values[c] = Plain(name)
	}
	return values, err
}

// headings returns the columns' names with dates in the usual spelling, as a grid of days has them.
func (t *Table) headings() ([]string, error) {
	names, dates := slices.Clone(t.Columns), make([]string, len(t.Columns))
	for c, name := range names {
		if _, dated := splitDate(name); dated && t.File != "" {
			dates[c] = name
		}
	}
	values, fault := interpret(dates, t.options, false)
	if fault != nil {
		return nil, t.errorf(t.header, fault.fix, "%.60q in the header %s", names[fault.row], fault.cause)
	}
	for c := range names {
		if dates[c] != "" {
			names[c] = values[c].String()
		}
	}
	return names, nil
}
