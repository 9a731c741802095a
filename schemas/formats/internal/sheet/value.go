package sheet

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/parley-csp/parley/schemas/problem"
)

const digits = "0123456789"

// A fault is a cell that cannot be read. Its cause follows the cell in a sentence.
type fault struct {
	row        int
	cause, fix string
}

const keepAsText = "to take the column as it is spelled, list it under the table's text"

// Plain returns the integer that is spelled just so, and otherwise the text. So 007 keeps its zeros.
func Plain(text string) problem.Value {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && -problem.MaxInt <= n && n <= problem.MaxInt && strconv.FormatInt(n, 10) == text {
		return problem.Int(n)
	}
	return problem.Text(text)
}

// fractionMark starts the value of a cell such as 7,5. No file has it, as it is not UTF-8.
const fractionMark = "\xff"

// Fraction returns the digits of a cell that is a number but no whole one, spelled like 7.5.
func Fraction(v problem.Value) (string, bool) {
	if !v.IsText() {
		return "", false
	}
	return strings.CutPrefix(v.String(), fractionMark)
}

// interpret turns a column's cells into values. Apart from dates, each cell is read alone, so that a staff
// number is the same value in every table.
func interpret(cells []string, o Options, verbatim bool) ([]problem.Value, *fault) {
	if !verbatim {
		if values, f := dates(cells, o.Dates); values != nil || f != nil {
			return values, f
		}
	}
	values := make([]problem.Value, len(cells))
	for row, cell := range cells {
		if verbatim {
			values[row] = problem.Text(cell)
			continue
		}
		var f *fault
		if values[row], f = single(cell, o.Decimal); f != nil {
			f.row = row
			return nil, f
		}
	}
	return values, nil
}

var (
	numberForm   = regexp.MustCompile(`^([-+−]?)(0|[1-9]\d*|[1-9]\d{0,2}(?:[,.' ’\x{202f}\x{2009}]\d{3})+)(?:([.,])(\d+))?$`)
	exponentForm = regexp.MustCompile(`^-?\d(?:[.,]\d+)?[eE]([-+]\d+)$`)
	oneMarkForm  = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}([.,])\d{3}$`)
	timeOnlyForm = regexp.MustCompile(`^` + timeForm + `$`)
)

func single(cell string, decimal rune) (problem.Value, *fault) {
	if narrow := width.Narrow.String(cell); narrow != cell && numberForm.MatchString(narrow) {
		cell = narrow
	}
	v := Plain(cell)
	switch {
	case !v.IsText() || cell == "":
		return v, nil
	case strings.EqualFold(cell, "true"):
		return problem.Int(1), nil
	case strings.EqualFold(cell, "false"):
		return problem.Int(0), nil
	case cell[0] == '#' && (strings.HasSuffix(cell, "!") || cell == "#N/A" || cell == "#NAME?" || strings.HasPrefix(cell, "###")):
		return v, &fault{cause: "is a spreadsheet's error", fix: "mend the cell, and save the sheet again"}
	case !strings.ContainsAny(cell, digits):
		return v, nil
	}
	if match := exponentForm.FindStringSubmatch(cell); match != nil {
		const rounded = 11 // from here a spreadsheet shows a number this way unasked, and saves only what it shows
		if exponent, _ := strconv.Atoi(match[1]); exponent >= rounded || exponent <= -rounded {
			return v, &fault{cause: "is a number that may have lost digits", fix: "save it in plain digits; " + keepAsText}
		}
		f, _ := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
		return number(strconv.FormatFloat(f, 'f', -1, 64), '.')
	}
	if match := timeOnlyForm.FindStringSubmatch(strings.ToLower(cell)); match != nil {
		if clock, ok := timeOfDay(match[1:]); ok {
			return problem.Text(clock), nil
		}
	}
	return number(cell, decimal)
}

// number reads one that has a sign, groups of digits or a decimal mark. Other text stays text.
func number(cell string, decimal rune) (problem.Value, *fault) {
	match := numberForm.FindStringSubmatch(cell)
	if match == nil {
		return problem.Text(cell), nil
	}
	sign, whole, mark, fraction := match[1], match[2], match[3], match[4]
	if one := oneMarkForm.FindStringSubmatch(cell); one != nil {
		if decimal == 0 {
			return problem.Value{}, &fault{cause: fmt.Sprintf("is ambiguous, as %q may mark thousands or decimals", one[1]), fix: `give the table decimal: "." or decimal: ","`}
		}
		whole, mark, fraction = strings.TrimLeft(cell, "-+−"), "", ""
		if one[1] == string(decimal) {
			whole, fraction, _ = strings.Cut(whole, one[1])
		}
	}
	if mark != "" && strings.Contains(whole, mark) { // such as 1.234.5
		return problem.Text(cell), nil
	}
	v := Plain(strings.Map(func(c rune) rune {
		if strings.ContainsRune(digits, c) {
			return c
		}
		return -1
	}, whole))
	switch {
	case v.IsText():
		return problem.Text(cell), nil
	case strings.Trim(fraction, "0") != "":
		if sign = strings.TrimPrefix(sign, "+"); sign != "" {
			sign = "-"
		}
		return problem.Text(fractionMark + sign + v.String() + "." + fraction), nil
	case sign != "" && sign != "+":
		return problem.Int(-v.Int()), nil
	default:
		return v, nil
	}
}
