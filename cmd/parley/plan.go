package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/internal/atomicfile"
	"github.com/parley-csp/parley/internal/plan"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

// planFiles are where --plan writes.
type planFiles []string

func planFlag(cmd *cobra.Command) *planFiles {
	var paths planFiles
	cmd.Flags().StringArrayVar((*[]string)(&paths), "plan", nil, "also write the plan to `FILE`, as .csv, .ics or .json; may be repeated")
	_ = cmd.MarkFlagFilename("plan", "csv", "ics", "json")
	return &paths
}

func planEnding(path string) string { return strings.ToLower(filepath.Ext(path)) }

// check refuses a path that could not be written, so that no run is wasted on it.
func (f planFiles) check() error {
	for _, path := range f {
		if !slices.Contains([]string{".csv", ".ics", ".json"}, planEnding(path)) {
			return usagef("--plan takes a file whose name ends in .csv, .ics or .json, not %q", path)
		}
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
		switch info, err := os.Stat(path); {
		case err == nil && info.IsDir():
			return usagef("--plan takes a file, and %s is a folder", path)
		case err == nil && !info.Mode().IsRegular():
			continue
		case err != nil && !errors.Is(err, os.ErrNotExist):
			return usagef("cannot write %s: %w", path, errors.Unwrap(err))
		}
		draft, err := atomicfile.Create(filepath.Dir(path), 0o600)
		if err != nil {
			return usagef("cannot write %s: %w", path, errors.Unwrap(err))
		}
		draft.Discard()
	}
	return nil
}

// fit refuses a file that does not suit the problem, or that would replace something that it is made from.
func (f planFiles) fit(cmd *cobra.Command, p *problem.Problem, inputs ...string) error {
	for _, path := range f {
		target, _ := os.Stat(path)
		for _, input := range slices.Concat(inputs, p.DataFiles) {
			if source, err := os.Stat(input); err == nil && target != nil && os.SameFile(target, source) {
				return usagef("the plan would replace %s, which it is made from; choose another name", input)
			}
		}
		switch {
		case planEnding(path) != ".ics":
		case !p.HasTimes():
			return usagef("%s would have no events, as the problem has no domain of times; write .csv or .json", path)
		case p.Name == "":
			fmt.Fprintln(cmd.ErrOrStderr(), "parley: warning: the problem has no name, so a calendar may take its events for those of another plan; add the key name")
		}
	}
	return nil
}

// write leaves the files as they are unless there is a plan.
func (f planFiles) write(cmd *cobra.Command, p *problem.Problem, result record.Result) (err error) {
	for _, path := range f {
		if result.Status != record.Solved {
			fmt.Fprintf(cmd.ErrOrStderr(), "parley: there is no plan, so %s was not written\n", printable(path))
			continue
		}
		err = errors.Join(err, writeOutput(cmd, path, 0o600, func(w io.Writer) error {
			switch planEnding(path) {
			case ".csv":
				return plan.WriteCSV(w, plan.Entries(p, result.Assignment))
			case ".ics":
				return plan.WriteCalendar(w, p, plan.Entries(p, result.Assignment), time.Now())
			default:
				return printJSON(w, result)
			}
		}))
	}
	return err
}

func printAssignment(w io.Writer, p *problem.Problem, assignment problem.Assignment) {
	if len(assignment) == 0 {
		return
	}
	grids, entries := plan.Grids(plan.Entries(p, assignment))
	for _, g := range grids {
		printGrid(w, g)
	}
	if len(entries) == 0 {
		return
	}
	rows, last := table{{"AGENT", "VARIABLE", "VALUE"}}, ""
	if slices.ContainsFunc(entries, plan.Entry.IsTime) {
		rows[0] = append(rows[0], "WHEN")
	}
	for _, e := range entries {
		rows.add(unlessRepeated(e.Who(), &last), e.Name, e.Value.String(), e.When())
	}
	fmt.Fprintln(w)
	rows.print(w)
}

func unlessRepeated(text string, last *string) string {
	if text == *last {
		return ""
	}
	*last = text
	return text
}

// printGrid cuts a wide grid into several, each with the rows' labels.
func printGrid(w io.Writer, g plan.Grid) {
	const widest = 120
	labels, last := table{{printable(g.Array)}}, ""
	owners := g.Owners()
	if owners != nil {
		labels[0] = []string{"AGENT", labels[0][0]}
	}
	for i, row := range g.Rows {
		if owners == nil {
			labels.add(row)
		} else {
			labels.add(unlessRepeated(owners[i], &last), row)
		}
	}
	margin := 0
	for _, width := range labels.widths() {
		margin += width + 2
	}
	var cells table
	cells.add(slices.Clone(g.Columns)...)
	for _, row := range g.Cells {
		texts := make([]string, len(row))
		for i, e := range row {
			if e != nil && e.IsTime() {
				texts[i] = e.When()
			} else if e != nil {
				texts[i] = e.Value.String()
			}
		}
		cells.add(texts...)
	}
	for widths, first := cells.widths(), 0; first < len(widths); {
		end := first + 1
		for used := margin + widths[first]; end < len(widths) && used+2+widths[end] <= widest; end++ {
			used += 2 + widths[end]
		}
		piece := make(table, len(labels))
		for i := range piece {
			piece[i] = slices.Concat(labels[i], cells[i][first:end])
		}
		fmt.Fprintln(w)
		piece.print(w)
		first = end
	}
}
