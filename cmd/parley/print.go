package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"
	"golang.org/x/text/width"

	"github.com/parley-csp/parley/internal/atomicfile"
)

// printable keeps users' text from acting on a terminal, by spelling out control characters.
func printable(text string) string {
	acts := func(r rune) bool {
		return unicode.IsControl(r) || r == utf8.RuneError || r >= 0x600 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
	}
	if !strings.ContainsFunc(text, acts) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		if acts(r) {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// shellWord quotes text so that it can be pasted into a shell.
func shellWord(text string) string {
	plain := func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("-_./:@=,", r)
	}
	if text != "" && strings.TrimFunc(text, plain) == "" {
		return text
	}
	return "'" + strings.ReplaceAll(printable(text), "'", `'\''`) + "'"
}

// columns returns how wide text is on a terminal.
func columns(text string) (n int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		case !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
			n++
		}
	}
	return n
}

// A table prints rows in aligned columns. Unlike text/tabwriter it knows that 東京 is four columns wide.
type table [][]string

func (t *table) add(cells ...string) {
	for i := range cells {
		cells[i] = printable(cells[i])
	}
	*t = append(*t, cells)
}

func (t table) widths() (widths []int) {
	for _, row := range t {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], columns(cell))
		}
	}
	return widths
}

func (t table) print(w io.Writer) {
	widths := t.widths()
	for _, row := range t {
		var line strings.Builder
		for i, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", widths[i]-columns(cell)+2))
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}

// report prints a command's result: the value as JSON, or whatever text writes.
func report[T any](cmd *cobra.Command, asJSON bool, value T, text func(w io.Writer)) error {
	w := bufio.NewWriter(cmd.OutOrStdout()) // keeps the first error, so text need not check each write
	if asJSON {
		if err := printJSON(w, value); err != nil {
			return err
		}
	} else {
		text(w)
	}
	return w.Flush()
}

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// terminal returns the width of w if it is a terminal that can redraw a line.
func terminal(w io.Writer) (int, bool) {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return 0, false
	}
	if cols, _, err := term.GetSize(int(file.Fd())); err == nil && cols > 0 {
		return cols, true
	}
	return 80, true
}

// writeOutput passes write a path, or standard output for "-". A file appears only once it is whole,
// so a failure never destroys what was there.
func writeOutput(cmd *cobra.Command, path string, mode fs.FileMode, write func(io.Writer) error) error {
	buffered := func(to io.Writer) error {
		w := bufio.NewWriter(to)
		if err := write(w); err != nil {
			return err
		}
		return w.Flush()
	}
	if path == "-" {
		return buffered(cmd.OutOrStdout())
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() { // a device or a pipe cannot be replaced
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return usageError{err}
		}
		return errors.Join(buffered(file), file.Close())
	}
	draft, err := atomicfile.Create(filepath.Dir(path), mode)
	if err != nil {
		return usagef("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer draft.Discard()
	if err := write(draft); err != nil {
		return err
	}
	if err := draft.Commit(path); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}
