package native

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/parley-csp/parley/schemas/formats/internal/datafile"
	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/sheet"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

var sheetKeys = []string{"file", "dates", "decimal", "encoding", "header", "separator", "text"}

// nobody stands for the agent at hand in the shared parts of a file.
const nobody problem.AgentID = -1

// data is what a reader keeps about tables, and about who may read them. With it a reader is a [pyexpr.Context].
type data struct {
	agent   problem.AgentID
	private map[problem.AgentID]map[string]*node
	holders map[string]problem.AgentID // an agent that has a private table of each name

	sheets  map[*node]*sheet.Table
	secret  map[*sheet.Table]string // the names of the private ones
	listed  map[*node]*node
	terms   map[*node]*pyexpr.Term
	domains map[*problem.Domain]*pyexpr.Term
	bytes   int // of all the CSV that has been read, counting a file each time
}

func newData() data {
	return data{
		agent: nobody, private: map[problem.AgentID]map[string]*node{}, holders: map[string]problem.AgentID{},
		sheets: map[*node]*sheet.Table{}, secret: map[*sheet.Table]string{}, listed: map[*node]*node{},
		terms: map[*node]*pyexpr.Term{}, domains: map[*problem.Domain]*pyexpr.Term{},
	}
}

// enter turns to an agent's entry, or with nobody to what is shared.
func (r *reader) enter(agent problem.AgentID) { r.data.agent = agent }

// privateTables notes an agent's tables. Like the shared ones, they are read when first used.
func (r *reader) privateTables(entry *node, agent problem.AgentID) error {
	tables := yamltree.Get(entry, "tables")
	if err := yamltree.WantMap(tables, "tables", "tables: {staff: staff.csv}"); err != nil {
		return err
	}
	for name, definition := range yamltree.Entries(tables) {
		if r.tables[name.Value] != nil || r.domains[name.Value] != nil {
			return report.Errorf(name.Line, "rename one", "the private table %.80q has the name of a shared table or a domain", name.Value)
		}
		if r.data.private[agent] == nil {
			r.data.private[agent] = map[string]*node{}
		}
		r.data.private[agent][name.Value], r.data.holders[name.Value] = definition, agent
	}
	return nil
}

// Has reports whether a domain or anyone's table has a name.
func (r *reader) Has(name string) bool {
	_, private := r.data.holders[name]
	return private || r.domains[name] != nil || r.tables[name] != nil
}

// Covers reports whether the agent at hand means variable x when it goes through an array. Were others' cells
// among them, a private rule would quietly take copies of those.
func (r *reader) Covers(x int) bool { return r.data.agent == nobody || r.takesPart(r.data.agent, x) }

// Reading notes that a table's cells are being read.
func (r *reader) Reading(table *sheet.Table) {
	if name := r.data.secret[table]; name != "" {
		r.expressions.Private = name
	}
}

// Lookup returns the domain or the table with a name.
func (r *reader) Lookup(name string) (*pyexpr.Term, error) {
	if d := r.domains[name]; d != nil {
		if r.data.domains[d] == nil {
			r.data.domains[d] = pyexpr.DomainTerm(d)
		}
		return r.data.domains[d], nil
	}
	n, err := r.definition(name, 0)
	if err != nil || r.data.terms[n] != nil {
		return r.data.terms[n], err
	}
	if isSheet(n) {
		table, err := r.sheet(name, n)
		if err != nil {
			return nil, err
		}
		r.data.terms[n] = pyexpr.TableTerm(name, table)
	} else if r.data.terms[n], err = listTerm(n); err != nil {
		return nil, err
	}
	return r.data.terms[n], nil
}

// definition returns what the file says of a table that the agent at hand may read.
func (r *reader) definition(name string, line int) (*node, error) {
	if n := r.tables[name]; n != nil {
		return n, nil
	}
	if n := r.data.private[r.data.agent][name]; n != nil {
		if !isSheet(n) {
			r.expressions.Private = name
		}
		return n, nil
	}
	if holder, private := r.data.holders[name]; private {
		return nil, report.Errorf(line, "go through an array's cells or keys instead, or move the table to the top level, where all may know it",
			"the table %.80q is private to agent %.80q", name, r.problem.Agents[holder].Name)
	}
	return nil, report.Errorf(line, report.DidYouMean(name, r.tableNames(), "write a list of rows, like [[1, 2], [2, 1]]"), "unknown table %.80q", name)
}

func (r *reader) tableNames() []string {
	return slices.Concat(slices.Sorted(maps.Keys(r.tables)), slices.Sorted(maps.Keys(r.data.private[r.data.agent])))
}

// isSheet reports whether a table has named columns: it is a file, or a list of maps.
func isSheet(n *node) bool {
	return !yamltree.IsList(n) || len(n.Content) > 0 && yamltree.IsMap(n.Content[0])
}

func listTerm(n *node) (*pyexpr.Term, error) {
	if !yamltree.IsList(n) {
		v, err := value(n)
		return pyexpr.Literal(v), err
	}
	items := make([]*pyexpr.Term, len(n.Content))
	for i, item := range n.Content {
		var err error
		if items[i], err = listTerm(item); err != nil {
			return nil, err
		}
	}
	return pyexpr.List(items...), nil
}

// rowsOf returns the list of rows that a constraint or a cost holds or names.
func (r *reader) rowsOf(body *node) (*node, error) {
	if !yamltree.IsScalar(body) || yamltree.IsNull(body) {
		return body, nil
	}
	n, err := r.definition(body.Value, body.Line)
	if err != nil || !isSheet(n) {
		return n, err
	}
	if r.data.listed[n] != nil {
		return r.data.listed[n], nil
	}
	table, err := r.sheet(body.Value, n)
	if err != nil {
		return nil, err
	}
	rows := yamltree.List(n.Line)
	for range table.Lines {
		rows.Content = append(rows.Content, yamltree.List(n.Line))
	}
	for c := range table.Columns {
		values, err := table.Column(c)
		if err != nil {
			return nil, err
		}
		for i, v := range values {
			cell := yamltree.Scalar(n.Line, v.String(), v.IsText())
			if digits, isFraction := sheet.Fraction(v); isFraction {
				cell = yamltree.Scalar(n.Line, digits, false)
			}
			rows.Content[i].Content = append(rows.Content[i].Content, cell)
		}
	}
	r.data.listed[n] = rows
	return rows, nil
}

func (r *reader) sheet(name string, n *node) (table *sheet.Table, err error) {
	if r.data.sheets[n] != nil {
		return r.data.sheets[n], nil
	}
	if yamltree.IsList(n) {
		table, err = inlineSheet(n)
	} else {
		table, err = r.fileSheet(name, n)
	}
	if err != nil {
		return nil, err
	}
	if r.data.sheets[n] = table; r.tables[name] == nil {
		r.data.secret[table] = name
	}
	return table, nil
}

// inlineSheet reads a list of maps with the same keys.
func inlineSheet(list *node) (*sheet.Table, error) {
	var columns []string
	places := map[string]int{}
	for key := range yamltree.Entries(list.Content[0]) {
		places[key.Value], columns = len(columns), append(columns, key.Value)
	}
	lines, values := make([]int, len(list.Content)), make([][]problem.Value, len(columns))
	for i, row := range list.Content {
		uneven := report.Errorf(row.Line, `give every row the same keys, with "" for a blank`, "the row does not have the keys of the table's first row")
		if lines[i] = row.Line; !yamltree.IsMap(row) || len(row.Content) != 2*len(columns) {
			return nil, uneven
		}
		for key, cell := range yamltree.Entries(row) {
			c, known := places[key.Value]
			if !known {
				return nil, uneven
			}
			v, err := value(cell)
			if err != nil {
				return nil, err
			}
			values[c] = append(values[c], v)
		}
	}
	return sheet.Of(columns, lines, values), nil
}

func (r *reader) fileSheet(name string, n *node) (*sheet.Table, error) {
	path := n
	if yamltree.IsMap(n) {
		if err := checkKeys(n, fmt.Sprintf("table %.80q", name), sheetKeys); err != nil {
			return nil, err
		}
		path = yamltree.Get(n, "file")
	}
	if !yamltree.IsScalar(path) || yamltree.IsNull(path) {
		return nil, report.Errorf(n.Line, "write it like staff.csv, {file: staff.csv, dates: dmy} or a list of rows", "table %.80q names no file", name)
	}
	options, err := sheetOptions(n)
	if err != nil {
		return nil, err
	}
	file, err := r.folder.Open(path.Line, path.Value, ".csv", ".tsv", ".txt")
	if err != nil {
		return nil, err
	}
	if r.data.bytes += len(file.Data); r.data.bytes > mostSheetBytes {
		return nil, report.Errorf(path.Line, "export only what the plan needs", "the tables hold more than the limit of %d MiB", mostSheetBytes>>20)
	}
	table, err := sheet.Read(file.Path, file.Data, options)
	for i := 0; err == nil && i < len(options.Text); i++ {
		if _, err = table.Find(options.Text[i]); err != nil {
			return nil, r.locate(err, yamltree.Get(n, "text"))
		}
	}
	return table, err
}

// mostSheetBytes is less than a calendar may have, as every cell of a table is looked at.
const mostSheetBytes = datafile.MaxSize / 4

func sheetOptions(n *node) (o sheet.Options, err error) {
	for key, given := range yamltree.Entries(n) {
		text, valid := given.Value, ""
		switch key.Value {
		case "dates":
			if o.Dates = sheet.Order(strings.ToLower(text)); !slices.Contains(sheet.Orders, o.Dates) {
				valid = "dmy, mdy or ymd"
			}
		case "decimal":
			if o.Decimal, _ = utf8.DecodeRuneInString(text); text != "." && text != "," {
				valid = `"." or ","`
			}
		case "separator":
			if strings.EqualFold(text, "tab") {
				text = "\t"
			}
			if o.Separator, _ = utf8.DecodeRuneInString(text); len(text) != 1 || strings.ContainsAny(text, "\"\r\n\x00") {
				valid = `one character in quotes, such as ";", or tab`
			}
		case "header":
			if o.Header, err = strconv.Atoi(text); err != nil || o.Header < 1 {
				valid = "the number of the line that names the columns"
			}
		case "encoding":
			if o.Encoding = text; text == "" {
				valid = "a name such as windows-1252"
			}
		case "text":
			for _, column := range oneOrMore(given) {
				o.Text = append(o.Text, column.Value)
			}
		}
		if valid != "" {
			return o, report.Errorf(given.Line, "write "+valid, "the table's %s is %s", key.Value, yamltree.Describe(given))
		}
	}
	return o, nil
}
