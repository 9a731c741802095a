package words

import (
	"strconv"
	"strings"
	"unicode"
)

// Cell keeps a spreadsheet from taking text for a formula, by an apostrophe before any sign that could
// start one. Where a spreadsheet splits lines at semicolons, a cell can start after one of those too.
func Cell(text string) string {
	var safe strings.Builder
	starts := true
	for _, r := range Visible(text) {
		if starts && strings.ContainsRune("=+-@＝＋－＠", r) {
			safe.WriteByte('\'')
		}
		safe.WriteRune(r)
		starts = r == ';' || starts && (r == '"' || unicode.IsSpace(r))
	}
	return safe.String()
}

// Visible spells out what is no graphic character, which XML forbids or a terminal would obey.
func Visible(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return safe.String()
}
