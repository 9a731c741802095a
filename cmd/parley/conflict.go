package main

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/record"
)

// printExplanation shows as much of a result's conflict as fits a screen.
func printExplanation(w io.Writer, e record.Explanation) {
	const mostRows, longest = 20, 200
	if shown := e.Conflict[:min(mostRows, len(e.Conflict))]; len(shown) > 0 {
		fmt.Fprintf(w, "\n%s\n\n", map[record.Basis]string{
			record.BasisWhole:    "These cannot all hold:",
			record.BasisVerdict:  "With what this party was told, these cannot all hold:",
			record.BasisRefusals: "The proof may have used these items of this party's:",
			record.BasisPart:     "The proof may have used any item of this party's:",
		}[e.ConflictBasis])
		cut := printItems(w, shown, longest)
		if rest := e.Conflict[len(shown):]; len(rest) > 0 {
			fmt.Fprintf(w, "and %s more%s; --json lists them all.\n", words.Grouped(len(rest)), atLines(rest))
		} else if cut {
			fmt.Fprintln(w, "--json lists every value.")
		}
	}
	if e.ConflictNote != "" {
		fmt.Fprintf(w, "\n%s\n", printable(e.ConflictNote))
	}
}

// printItems reports whether it cut a text short, which it does past longest bytes unless that is 0.
func printItems(w io.Writer, items []record.Item, longest int) (cut bool) {
	var rows table
	rows.add("OWNER", "LINE", "WHAT")
	for _, item := range items {
		line := "-"
		if item.Line > 0 {
			line = strconv.Itoa(item.Line)
		}
		if longest > 0 && len(item.Text) > longest {
			whole := strings.LastIndex(item.Text[:longest], " ") // so that no number loses its last digits
			item.Text, cut = item.Text[:whole]+" ...", true
		}
		rows.add(cmp.Or(brief(item.Owners), "-"), line, item.Text)
	}
	rows.print(w)
	return cut
}

// atLines gives the lines of some items, with runs as ranges, or nothing if they are too scattered to help.
func atLines(items []record.Item) string {
	const mostRuns = 12
	var runs [][2]int
	for _, item := range items {
		if last := len(runs) - 1; last >= 0 && (item.Line == runs[last][1] || item.Line == runs[last][1]+1) {
			runs[last][1] = item.Line
		} else {
			runs = append(runs, [2]int{item.Line, item.Line})
		}
	}
	var texts []string
	for _, run := range runs {
		switch {
		case run[0] == 0 || len(runs) > mostRuns:
			return ""
		case run[0] == run[1]:
			texts = append(texts, strconv.Itoa(run[0]))
		default:
			texts = append(texts, fmt.Sprintf("%d..%d", run[0], run[1]))
		}
	}
	if len(runs) == 1 && runs[0][0] == runs[0][1] {
		return ", at line " + texts[0]
	}
	return ", at lines " + strings.Join(texts, ", ")
}
