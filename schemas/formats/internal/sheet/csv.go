package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/unicode/norm"

	"github.com/parley-csp/parley/schemas/formats/internal/input"
	"github.com/parley-csp/parley/schemas/problem"
)

// MaxCells limits a table's rows times its columns.
const MaxCells = 2_000_000

// separators are in the order that breaks a tie: a comma is the likeliest to be part of a cell.
const separators = "\t;|,"

// A record is a row that is not blank.
type record struct {
	line   int
	cells  []string
	filled int // cells that are not blank
	extent int // up to the last of those
}

// Read returns the table in a file. An error is a [*problem.Error] in that file.
func Read(file string, data []byte, o Options) (*Table, error) {
	t := &Table{File: file, options: o}
	if err := t.read(data); err != nil {
		if fault, ok := errors.AsType[*problem.Error](err); ok {
			fault.File = file
		}
		return nil, err
	}
	return t, nil
}

var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([^\s"]|\t)"?[,;\t]*\n`) // as Excel reads and some programs write it

func (t *Table) read(data []byte) error {
	text, err := t.decode(data)
	if err != nil {
		return err
	}
	separator := t.options.Separator
	if stated := separatorLine.FindSubmatch(text); stated != nil {
		if text = text[len(stated[0])-1:]; separator == 0 {
			separator = bytes.Runes(stated[1])[0]
		}
	}
	if separator == 0 {
		separator = likeliestSeparator(text)
	}
	if bytes.Count(text, []byte(string(separator)))+bytes.Count(text, []byte("\n")) > 4*MaxCells { // blank ones too take time
		return t.tooLarge()
	}
	records, err := t.records(text, separator, MaxCells)
	if err != nil {
		return err
	}
	if len(records) == 0 {
		return t.errorf(0, "give it a header that names the columns", "the table is empty")
	}
	at := headerOf(records)
	if t.options.Header > 0 {
		if at = slices.IndexFunc(records, func(r record) bool { return r.line == t.options.Header }); at < 0 {
			return t.errorf(t.options.Header, "give header the number of the line that names the columns", "no row starts at this line")
		}
	}
	return t.fill(records[at], records[at+1:])
}

func (t *Table) tooLarge() error {
	return t.errorf(0, "export only what the plan needs", "the table has more than the limit of %d cells", MaxCells)
}

func (t *Table) decode(data []byte) ([]byte, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return nil, t.errorf(0, "save the sheet as CSV", "the file is a workbook or an archive")
	}
	text, marked, err := input.Decode(bytes.Clone(data))
	if err != nil {
		return nil, err
	}
	// A file that has been saved again as UTF-8 is not garbled by an option that was left behind.
	if t.options.Encoding != "" && !marked && input.CheckUTF8(text) != nil {
		encoding, err := htmlindex.Get(t.options.Encoding)
		if err == nil {
			text, err = encoding.NewDecoder().Bytes(text)
		}
		if err != nil || bytes.ContainsRune(text, unicode.ReplacementChar) {
			return nil, t.errorf(0, "save it as CSV UTF-8, or name its encoding, such as windows-1252", "the file cannot be read as %.40q", t.options.Encoding)
		}
	}
	text = input.Tidy(text)
	if fault, ok := errors.AsType[*problem.Error](input.CheckUTF8(text)); ok {
		fault.Fix = "save it as CSV UTF-8, or give the table an encoding, such as encoding: windows-1252"
		return nil, fault
	}
	return text, input.CheckText(text)
}

// records reads rows until it has more than the given number of cells.
func (t *Table) records(text []byte, separator rune, most int) ([]record, error) {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, !unicode.IsSpace(separator)
	// A quote inside a cell is common in typed files. The reader then also lets an open quote swallow the rest.
	reader.LazyQuotes = true
	var records []record
	for total := 0; total <= most; {
		start := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return records, nil
		} else if err != nil {
			return records, t.errorf(0, "", "the file is not CSV: %v", err)
		}
		r := record{cells: cells}
		r.line, _ = reader.FieldPos(0)
		if raw := text[start:reader.InputOffset()]; bytes.ContainsRune(raw, '"') && swallows(raw, cells, separator) {
			return records, t.errorf(r.line, `close it, and write a quote inside it as ""`, "a cell starts with a quote, and does not end with one")
		}
		for c := range cells {
			if cells[c] = clean(cells[c]); cells[c] != "" {
				r.filled, r.extent = r.filled+1, c+1
			}
		}
		if r.filled > 0 {
			records, total = append(records, r), total+len(cells)
		}
	}
	return records, t.tooLarge()
}

// swallows reports that a row with faulty quotes has a cell which may have taken in the cells after it.
func swallows(raw []byte, cells []string, separator rune) bool {
	if !slices.ContainsFunc(cells, func(cell string) bool { return strings.ContainsAny(cell, "\n"+string(separator)) }) {
		return false
	}
	strict := csv.NewReader(bytes.NewReader(raw))
	strict.Comma, strict.TrimLeadingSpace = separator, !unicode.IsSpace(separator)
	_, err := strict.Read()
	return errors.Is(err, csv.ErrQuote)
}

// clean drops what a spreadsheet does not show.
func clean(cell string) string {
	cell = strings.TrimFunc(cell, func(c rune) bool { return unicode.IsSpace(c) || unicode.Is(unicode.Cf, c) })
	if len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) { // it keeps leading zeros
		cell = cell[2 : len(cell)-1]
	}
	return norm.NFC.String(strings.ReplaceAll(cell, "\u00a0", " "))
}

// likeliestSeparator returns the one that gives the most rows as many cells as the header.
func likeliestSeparator(text []byte) rune {
	const sampleBytes, sampleCells = 1 << 18, 5000
	best, most := ',', 0
	for _, separator := range separators {
		records, _ := new(Table).records(text[:min(len(text), sampleBytes)], separator, sampleCells) // a fault shows when all is read
		if len(records) == 0 {
			continue
		}
		records = records[headerOf(records):]
		width, even := len(records[0].cells), 0
		for _, r := range records[:min(len(records), 50)] {
			if width > 1 && len(r.cells) == width {
				even++
			}
		}
		if even *= 2; len(records) > 1 && even == 2 { // a header that no row matches may be a title
			even--
		}
		if even > most {
			best, most = separator, even
		}
	}
	return best
}

// headerOf finds the header below any titles, which have one cell or are narrower than it.
func headerOf(records []record) int {
	const mostTitles = 30
	top := records[:min(len(records), mostTitles)]
	at := slices.IndexFunc(top, func(r record) bool { return r.filled > 1 })
	if at < 0 { // with one column, only a gap sets a title apart
		if len(top) > 2 && top[1].line > top[0].line+1 && top[2].line == top[1].line+1 && !hasDigit(top[1]) {
			return 1
		}
		return 0
	}
	if at > 0 && top[at-1].extent == 2 && top[at].extent == 2 && top[at].line == top[at-1].line+1 && hasDigit(top[at]) {
		return at - 1 // a corner and one column
	}
	// Rows such as "Ward:, North" are titles if a wider one, which has no values, follows them.
	for next := at + 1; next < len(top); next++ {
		if r := top[next]; r.extent > top[at].extent {
			if r.filled > top[at].filled && (r.line > top[next-1].line+1 || !hasDigit(r)) && next-at <= 5 && !slices.ContainsFunc(r.cells, isNumber) {
				return next
			}
			break
		}
	}
	return at
}

func hasDigit(r record) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return strings.ContainsAny(cell, digits) })
}

func isNumber(cell string) bool { return !Plain(cell).IsText() }

var totals = []string{"total", "totals", "grand_total", "subtotal", "sum", "summe", "gesamt", "totale", "totaal"}

// fill takes the rows below a header. It refuses one that looks like no row of the table, as it might else
// become a nurse or a job.
func (t *Table) fill(header record, rows []record) error {
	margin := slices.IndexFunc(header.cells, func(cell string) bool { return cell != "" }) // blank columns on the left
	for _, r := range rows {
		margin = min(margin, slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }))
	}
	t.header, t.Columns = header.line, header.cells[margin:header.extent]
	if len(rows)*len(t.Columns) > MaxCells {
		return t.tooLarge()
	}
	for i, r := range rows {
		switch {
		case slices.Equal(r.cells[:r.extent], header.cells[:header.extent]): // as at the top of each printed page
			continue
		case r.extent > len(header.cells):
			return t.errorf(r.line, "name every column, and put a cell that holds the separator in quotes", "the row has %d cells, and the header at line %d has %d", r.extent, header.line, len(header.cells))
		case len(r.cells) == 1 && len(t.Columns) > 1:
			return t.errorf(r.line, "remove it if it is a note, or else add its separators", "the row has one cell, and the header at line %d has %d", header.line, len(header.cells))
		case i == len(rows)-1 && slices.Contains(totals, fold(r.cells[margin])):
			return t.errorf(r.line, "remove it; if it is a row like the others, move it up", "the last row looks like a total")
		}
		t.cells, t.Lines = append(t.cells, r.cells[margin:]), append(t.Lines, r.line)
	}
	if names, err := t.headings(); err == nil { // or else it is told when a date is looked up
		t.Columns = names
	}
	t.values = make([][]problem.Value, len(t.Columns))
	t.nameColumns()
	return nil
}
