package main

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/parley-csp/parley/tools/leak"
)

const (
	lossLegend = "BITS counts the values that an observer learned to be accepted or refused, OF those that there were to learn. " +
		"The other three score that from 0 to 1, where 1 is all of a party's values. ENTROPY is the share of them learned. " +
		"LINEAR is the share of a party's possible sets of accepted values now ruled out: one bit makes it 0.5, so it is soon near 1. " +
		"GUESS is about the chance of guessing that whole set: it stays near 0 until the last few bits."
	pairLegend = "BY PLAN: bits that the plan shows anyway. FORBIDDEN: refused combinations. CONSTRAINTS: whole ones. " +
		"CHOICES: values that the subject chose. TOPOLOGY: facts about who deals with whom."
)

// printPlainly leads the report with plain sentences.
func printPlainly(w io.Writer, r *leak.Report) {
	for _, passage := range r.Summary() {
		fmt.Fprintf(w, "\n%s\n", printable(passage.Heading))
		for _, sentence := range passage.Sentences {
			printWrapped(w, printable(sentence), "  - ", "    ")
		}
	}
	fmt.Fprintln(w, "\n--coalition NAME spells out what one party learned, --broker what the broker's operator did.\n\nIn figures")
}

// printWrapped writes a paragraph, with one prefix for its first line and one for the others.
func printWrapped(w io.Writer, paragraph, first, others string) {
	const width = 100
	prefix, line := first, ""
	for word := range strings.FieldsSeq(paragraph) {
		if line != "" && len(prefix)+utf8.RuneCountInString(line+word) > width {
			fmt.Fprintln(w, prefix+line[1:])
			prefix, line = others, ""
		}
		line += " " + word
	}
	fmt.Fprintln(w, prefix+strings.TrimPrefix(line, " "))
}
