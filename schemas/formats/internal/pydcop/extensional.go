package pydcop

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// MaxCells limits the values in all the tables of a file.
const MaxCells = 6_000_000

// A costTable is the rows that a constraint lists, each once, with their signed costs.
type costTable struct {
	rows  [][]problem.Value
	costs []float64
	index map[string]int
}

// extensional reads a table of costs, and leaves its scope in r.expressions.
func (r *reader) extensional(entry *node, where string) (*meaning, error) {
	if err := r.tableScope(entry, where); err != nil {
		return nil, err
	}
	var fallback float64
	if n := yamltree.Get(entry, "default"); !yamltree.IsNull(n) {
		var err error
		if fallback, err = cost(n); err != nil {
			return nil, err
		}
	}
	values := yamltree.Get(entry, "values")
	if values == nil {
		return nil, report.Errorf(entry.Line, "add values: {10000: R R | G G}", "%s has no values", where)
	}
	if err := yamltree.WantMap(values, "values", "{10000: R R | G G}"); err != nil {
		return nil, err
	}
	table := &costTable{index: map[string]int{}}
	for key, rows := range yamltree.Entries(values) {
		c, err := cost(key)
		if err == nil {
			err = r.rows(table, rows, r.sign*c)
		}
		if err != nil {
			return nil, err
		}
	}
	return r.tableMeaning(table, r.sign*fallback), nil
}

func (r *reader) tableScope(entry *node, where string) error {
	r.expressions.Begin()
	list := yamltree.Get(entry, "variables")
	names := []*node{list}
	if yamltree.IsList(list) {
		names = list.Content
	}
	if len(names) == 0 || yamltree.IsNull(list) {
		return report.Errorf(entry.Line, "add variables: [v1, v2]", "%s has no variables", where)
	}
	for i, name := range names {
		x, declared := r.variables[name.Value]
		if !declared {
			return r.unknownVariable(name.Line, name.Value)
		}
		if r.expressions.Position(x) != i {
			return report.Errorf(name.Line, "name it once", "%s names variable %.80q twice", where, name.Value)
		}
	}
	return nil
}

// cell matches a quoted value, a bare one or the bar between rows.
var cell = regexp.MustCompile(`'[^']*'|"[^"]*"|[^\s|]+|\|`)

// rows adds the rows that have one cost. As in pyDcop, a row that is listed again takes the later cost.
func (r *reader) rows(table *costTable, list *node, cost float64) error {
	if !yamltree.IsScalar(list) {
		return report.Errorf(list.Line, "write them like R G | G R", "the rows for a cost are %s", yamltree.Describe(list))
	}
	scope := r.expressions.Scope()
	if r.cells += (strings.Count(list.Value, "|") + 1) * len(scope); r.cells > MaxCells {
		return report.Errorf(list.Line, "state large tables as functions", "the tables have more than the limit of %d values", MaxCells)
	}
	var words []string
	for _, word := range append(cell.FindAllString(list.Value, -1), "|") {
		if word != "|" {
			words = append(words, word)
			continue
		}
		if len(words) == 0 {
			continue
		}
		if len(words) != len(scope) {
			return report.Errorf(list.Line, "part values with blanks and rows with |", "a row has %d values, and the constraint has %d variables", len(words), len(scope))
		}
		row, key, err := r.row(words, list.Line)
		if err != nil {
			return err
		}
		if earlier, listed := table.index[key]; listed {
			table.costs[earlier] = cost
		} else if row != nil {
			table.index[key] = len(table.rows)
			table.rows, table.costs = append(table.rows, row), append(table.costs, cost)
		}
		words = words[:0]
	}
	return nil
}

// row returns a row's values and a key for them. It returns no row where an external variable has another value.
func (r *reader) row(words []string, line int) ([]problem.Value, string, error) {
	row := make([]problem.Value, len(words))
	var key []byte
	for position, word := range words {
		if last := len(word) - 1; last > 0 && word[0] == word[last] && (word[0] == '\'' || word[0] == '"') {
			word = word[1:last]
		}
		x := r.expressions.Scope()[position]
		v, err := r.domainOf[x].find(word, line, r.problem.Variables[x].Name)
		if _, possible := r.domainOf[x].declared.Index(v); err != nil || !possible {
			return nil, "", err
		}
		row[position], key = v, append(append(key, v.Quoted()...), ' ')
	}
	return row, string(key), nil
}

func (r *reader) tableMeaning(table *costTable, fallback float64) *meaning {
	m := &meaning{allowed: nothing}
	relation := &problem.Table{Forbidden: fallback < r.HardCost}
	assignments := int64(1)
	for _, x := range r.expressions.Scope() {
		assignments = min(assignments*int64(r.domainOf[x].declared.Len()), int64(len(table.rows)+1))
	}
	if relation.Forbidden && assignments > int64(len(table.rows)) {
		m.allowed = point(fallback)
	}
	key := fmt.Appendf(nil, "table %t %d", relation.Forbidden, len(r.expressions.Scope()))
	for i, row := range table.rows {
		hard := table.costs[i] >= r.HardCost
		if !hard {
			m.allowed = m.allowed.union(point(table.costs[i]))
		}
		if hard == relation.Forbidden {
			relation.Cells = append(relation.Cells, row...)
			for _, v := range row {
				key = append(append(key, ' '), v.Quoted()...)
			}
		}
	}
	if !r.HardOnly && (m.allowed.lo < m.allowed.hi || math.IsInf(m.allowed.hi, -1)) {
		m.table = &ledger.Table{Cells: slices.Concat(table.rows...), Default: r.loss(fallback)}
		for _, signed := range table.costs {
			m.table.Losses = append(m.table.Losses, r.loss(signed))
		}
	}
	if !relation.Forbidden || len(relation.Cells) > 0 {
		if r.shapes[string(key)] == nil {
			r.shapes[string(key)] = &meaning{relation: relation}
		}
		m.relation = r.shapes[string(key)].relation
	}
	return m
}
