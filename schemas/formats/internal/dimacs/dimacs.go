// Package dimacs reads DIMACS graphs, as colouring problems, and CNF formulas with or without weights.
// None of these formats names owners, so the problems have no agents.
package dimacs

import (
	"bytes"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// Limits on a file. They are checked before anything is built.
const (
	MaxConstraints = 10_000_000 // edges as they are listed, or clauses
	MaxLiterals    = 40_000_000
)

// A Kind is a DIMACS format.
type Kind int

// The kinds that [Detect] tells apart.
const (
	None Kind = iota
	Graph
	CNF
	WCNF
)

// lines yields the number and the text of each line that is neither blank nor a comment.
func lines(data []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		number := 0
		for line := range bytes.Lines(data) {
			number++
			if line = bytes.TrimSpace(line); !isComment(line) && !yield(number, line) {
				return
			}
		}
	}
}

func isComment(line []byte) bool { return len(line) == 0 || line[0]|0x20 == 'c' || line[0] == '#' }

// split puts a line's first words in dst. Only a clause or a colour list may have more, and can be huge.
func split(dst [][]byte, line []byte) [][]byte {
	const most = 16
	dst = dst[:0]
	for word := range bytes.FieldsSeq(line) {
		if dst = append(dst, word); len(dst) == most {
			break
		}
	}
	return dst
}

func is(word []byte, keyword string) bool { return strings.EqualFold(string(word), keyword) }

// Detect tells from the first line that is not a comment whether data is meant as DIMACS.
func Detect(data []byte) Kind {
	for line := range bytes.Lines(data) {
		words := bytes.Fields(line[:min(len(line), 200)])
		switch {
		case len(words) > 0 && (string(words[0]) == "constraints:" || string(words[0]) == "costs:"): // YAML, though it starts as a comment does
			return None
		case len(words) == 0 || words[0][0]|0x20 == 'c' || words[0][0] == '#':
		case len(words) < 2:
			return None
		case is(words[0], "p") && is(words[1], "wcnf"), is(words[0], "h") && isInteger(words[1]):
			return WCNF
		case is(words[0], "p") && bytes.HasSuffix(bytes.ToLower(words[1]), []byte("cnf")):
			return CNF
		case is(words[0], "p") && words[1][0] != ':', is(words[0], "e") && isInteger(words[1]):
			return Graph
		case len(bytes.Trim(words[0], "0123456789.+-")) == 0 && isInteger(words[1]) && (len(line) > 200 || string(words[len(words)-1]) == "0"):
			return WCNF
		default:
			return None
		}
	}
	return None
}

func isInteger(word []byte) bool {
	_, err := strconv.Atoi(string(word))
	return err == nil
}

// A header is the line "p FORMAT SIZE COUNT".
type header struct {
	line  int
	size  int  // vertices or variables
	band  bool // the weight of an edge is the least distance between its colours
	count int  // edges or clauses; negative when it is not stated
}

// readHeader reads a file's first line, which must name one of the formats.
func readHeader(line int, words [][]byte, example string, formats ...string) (header, error) {
	fix := "write it like " + example
	if !is(words[0], "p") || len(words) < 2 {
		return header{}, report.Errorf(line, "start with a line like "+example, "DIMACS data comes before any p line")
	}
	if !slices.ContainsFunc(formats, func(format string) bool { return is(words[1], format) }) {
		return header{}, report.Errorf(line, "Parley reads p edge, p band, p cnf and p wcnf", "the DIMACS format %.40q is not supported", words[1])
	}
	if len(words) < 3 || len(words) > 4 {
		return header{}, report.Errorf(line, fix, "the p line has %d words", len(words))
	}
	counts := []int{0, -1}
	for i, word := range words[2:] {
		n, err := strconv.Atoi(string(word))
		if err != nil || n < 0 {
			return header{}, report.Errorf(line, fix, "%.40q in the p line is not a count", word)
		}
		counts[i] = n
	}
	if counts[0] > problem.MaxVariables {
		return header{}, report.Errorf(line, "", "the p line declares %d variables, more than the limit of %d", counts[0], problem.MaxVariables)
	}
	return header{line: line, band: is(words[1], "band"), size: counts[0], count: counts[1]}, nil
}

// variables returns the variables prefix1, prefix2 and so on that the header declares.
func (h header) variables(prefix string, d *problem.Domain) ([]problem.Variable, error) {
	if int64(h.size)*int64(d.Len()) > problem.MaxValues {
		return nil, report.Errorf(h.line, "", "%d variables of %d values each pass the limit of %d values", h.size, d.Len(), problem.MaxValues)
	}
	variables := make([]problem.Variable, h.size)
	for i := range variables {
		variables[i] = problem.Variable{Name: prefix + strconv.Itoa(i+1), Domain: d, Line: h.line}
	}
	return variables, nil
}

func (h header) repeated(line int) error {
	return report.Errorf(line, "keep one problem in each file", "there is a second p line; the first is at line %d", h.line)
}

// Screen refuses a large file from its start, if that declares more than the limit.
func Screen(start []byte) error {
	what := map[Kind]string{Graph: "edges", CNF: "clauses", WCNF: "clauses"}[Detect(start)]
	if what == "" {
		return nil
	}
	for line, text := range lines(start) {
		if words := split(nil, text); len(words) >= 4 && is(words[0], "p") {
			if count, err := strconv.Atoi(string(words[3])); err == nil && count > MaxConstraints {
				return report.Errorf(line, "", "the p line declares %d %s, more than the limit of %d", count, what, MaxConstraints)
			}
		}
		break
	}
	return nil
}

func tooMany(limit int, what string) error {
	return report.Errorf(0, "", "the file has more than the limit of %d %s", limit, what)
}
