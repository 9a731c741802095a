package xcsp

import (
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// A tableKey finds a table that has been read before, by its element or else by its text.
type tableKey struct {
	from      *element
	text      string
	arity     int
	forbidden bool
}

// table returns the shared table for the text of an element, calling cells if it is new.
func (b *builder) table(from *element, arity int, forbidden bool, cells func() []problem.Value) *problem.Table {
	byElement := tableKey{from: from, arity: arity, forbidden: forbidden}
	table := b.tables[byElement]
	if table == nil {
		b.spend(len(from.text)/bytesPerLookup, 1)
		byText := tableKey{text: from.text, arity: arity, forbidden: forbidden}
		if table = b.tables[byText]; table == nil {
			b.spend(arity, valueCost)
			table = &problem.Table{Forbidden: forbidden, Cells: cells()}
		}
		b.tables[byText], b.tables[byElement] = table, table
	}
	return table
}

// extension posts a table on one or more terms.
func (b *builder) extension(terms []term, table *problem.Table) {
	b.scope = b.scope[:0]
	leaves := true
	for _, t := range terms {
		if t.Op == problem.OpVar {
			b.place(t.Position)
		}
		leaves = leaves && t.Op <= problem.OpVar
	}
	switch {
	case len(b.scope) == len(terms):
		b.add(slices.Clone(b.scope), table)
	case leaves && len(b.scope) > 0:
		b.add(slices.Clone(b.scope), b.project(terms, table))
	default:
		b.require(b.tableFormula(terms, table))
	}
}

// project takes constants and repeated variables out of a table's columns.
func (b *builder) project(terms []term, table *problem.Table) *problem.Table {
	b.spend(len(table.Cells)+valueCost*len(terms), itemCost)
	projected, merged := &problem.Table{Forbidden: table.Forbidden}, make([]problem.Value, len(b.scope))
	for row := range slices.Chunk(table.Cells, len(terms)) {
		if b.merge(merged, terms, row) {
			projected.Cells = append(projected.Cells, merged...)
		}
	}
	return projected
}

// merge gives each variable of the scope its cell of a row, and reports whether the row fits the terms.
func (b *builder) merge(merged []problem.Value, terms []term, row []problem.Value) bool {
	star, fits := problem.Wildcard(), true
	for i := range merged {
		merged[i] = star
	}
	for i, t := range terms {
		switch {
		case row[i] == star:
		case t.Op == problem.OpConst:
			fits = fits && row[i] == t.Value
		default:
			cell := &merged[b.positions[t.Position]]
			fits = fits && (*cell == star || *cell == row[i])
			*cell = row[i]
		}
	}
	return fits
}

func (b *builder) tableFormula(terms []term, table *problem.Table) term {
	b.spend(len(table.Cells), nodeCost)
	var rows []term
	for row := range slices.Chunk(table.Cells, len(terms)) {
		var cells []term
		for i, cell := range row {
			if cell != problem.Wildcard() {
				cells = append(cells, b.eq(terms[i], problem.Const(cell)))
			}
		}
		rows = append(rows, b.and(cells...))
	}
	if table.Forbidden {
		return b.not(b.or(rows...))
	}
	return b.or(rows...)
}
