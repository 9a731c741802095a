package native

import (
	"fmt"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// A rowSet is a list of rows that has been read, and may serve many constraints.
type rowSet struct {
	cells   []problem.Value
	arity   int
	shapes  map[bool]*shape // by whether the rows are forbidden
	checked map[column]bool
}

type column struct {
	position int
	domain   *problem.Domain
}

func (r *reader) namedTables(root *node) error {
	tables := yamltree.Get(root, "tables")
	if err := yamltree.WantMap(tables, "tables", "tables: {clashes: [[1, 2], [2, 1]]}"); err != nil {
		return err
	}
	for name, rows := range yamltree.Entries(tables) {
		r.tables[name.Value] = rows
	}
	return nil
}

func (r *reader) table(entry, body *node, forbidden bool) (*shape, error) {
	scope := r.expressions.Scope()
	if len(scope) == 0 {
		return nil, report.Errorf(entry.Line, "add scope: [x, y]", "a table needs a scope, which names its columns")
	}
	const example = "write a list of rows, like [[1, 2], [2, 1]]"
	body, err := r.rowsOf(body)
	if err != nil {
		return nil, err
	}
	if !yamltree.IsList(body) {
		return nil, report.Errorf(body.Line, example, "a table cannot be %s", yamltree.Describe(body))
	}
	rows := r.rows[body]
	if rows == nil || rows.arity != len(scope) {
		if rows, err = readRows(body, len(scope)); err != nil {
			return nil, err
		}
		r.rows[body] = rows
	}
	r.checkColumns(body, rows)
	if rows.shapes[forbidden] == nil {
		key := appendKey(fmt.Appendf(nil, "table %t %d ", forbidden, rows.arity), rows.cells...)
		rows.shapes[forbidden] = r.share(key, &problem.Table{Forbidden: forbidden, Cells: rows.cells})
	}
	return rows.shapes[forbidden], nil
}

func readRows(list *node, arity int) (*rowSet, error) {
	rows := &rowSet{arity: arity, shapes: map[bool]*shape{}, checked: map[column]bool{}}
	for i, row := range list.Content {
		cells := row.Content
		if !yamltree.IsList(row) {
			cells = list.Content[i : i+1]
		}
		if len(cells) != arity {
			return nil, report.Errorf(row.Line, "give each row as a list with a value for each variable", "a row has %d values, and the scope has %d variables", len(cells), arity)
		}
		for _, cell := range cells {
			v := problem.Wildcard()
			if !yamltree.IsNull(cell) || cell.Value == "" {
				var err error
				if v, err = value(cell); err != nil {
					return nil, err
				}
			}
			rows.cells = append(rows.cells, v)
		}
	}
	return rows, nil
}

// checkColumns warns of a cell that its variable cannot take, as such a row never matches.
func (r *reader) checkColumns(list *node, rows *rowSet) {
	const mostChecks = 4 // domains for each column, which keeps a widely shared table cheap
	for position, x := range r.expressions.Scope() {
		c := column{position, r.problem.Variables[x].Domain}
		if rows.checked[c] || len(rows.checked) >= mostChecks*rows.arity {
			continue
		}
		rows.checked[c] = true
		for i, row := range list.Content {
			v := rows.cells[i*rows.arity+position]
			if _, ok := c.domain.Index(v); ok || v == problem.Wildcard() {
				continue
			}
			if v == problem.Text("*") {
				r.warnings.Addf(row.Line, "write null to match any value", `"*" in a table is just a string`)
				continue
			}
			r.warnings.IfOutside(row.Line, &r.problem.Variables[x], "has a row with", v)
		}
	}
}
