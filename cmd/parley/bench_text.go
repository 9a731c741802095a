package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/tools/bench"
)

// A cellColumn is left out when it has nothing to say for any cell.
type cellColumn struct {
	heading string
	text    func(bench.Cell) string
}

func printSummary(w io.Writer, s *bench.Summary) {
	if s.Title != "" {
		fmt.Fprintf(w, "%s: %s\n", printable(s.Name), printable(s.Title))
	}
	if s.Source != "" {
		fmt.Fprintln(w, "Source:", printable(s.Source))
	}
	if s.Title+s.Source != "" {
		fmt.Fprintln(w)
	}
	shown := slices.DeleteFunc(summaryColumns(s), func(column cellColumn) bool {
		return !slices.ContainsFunc(s.Cells, func(c bench.Cell) bool { return column.text(c) != "" })
	})
	var rows table
	var row []string
	for _, column := range shown {
		row = append(row, column.heading)
	}
	rows.add(row...)
	for i, c := range s.Cells {
		row = nil
		for _, column := range shown {
			row = append(row, column.text(c))
		}
		if i > 0 && c.Problem == s.Cells[i-1].Problem {
			row[0] = ""
		}
		rows.add(row...)
	}
	if len(s.Cells) > 0 {
		rows.print(w)
		printKey(w, s)
	}
	printFindings(w, s)
	fmt.Fprintf(w, "%s of %s", words.Grouped(int64(s.Runs)), words.Counted(s.Planned, "run"))
	if s.Resumed > 0 {
		fmt.Fprintf(w, ", %s from before", words.Grouped(int64(s.Resumed)))
	}
	fmt.Fprintf(w, ". Rows, summary and %s are in %s\n", words.Counted(len(s.Plots), "plot"), printable(s.Folder))
}

func summaryColumns(s *bench.Summary) []cellColumn {
	someUnsolvable := slices.ContainsFunc(s.Cells, func(c bench.Cell) bool { return c.Unsatisfiable > 0 })
	all := []cellColumn{
		{"PROBLEM", func(c bench.Cell) string { return c.ShortProblem }},
		{"ALGORITHM", func(c bench.Cell) string { return c.ShortAlgorithm }},
		{"FINISHED", finishedText},
		{"SOLVED", func(c bench.Cell) string {
			if c.Runs == 1 || !someUnsolvable {
				return ""
			}
			return share(float64(c.Solved)/float64(c.Runs)) + publishedShare(c.PublishedSolved)
		}},
	}
	if slices.ContainsFunc(s.Cells, func(c bench.Cell) bool { _, costs := c.Figures["cost"]; return costs && c.Runs > 1 }) {
		all = append(all,
			cellColumn{"PLANS", func(c bench.Cell) string { return strconv.Itoa(c.Solved) }},
			cellColumn{"OPTIMAL", func(c bench.Cell) string { return strconv.Itoa(c.Optimal) }})
	}
	for i, name := range s.Measures {
		figure := func(heading string, text func(bench.Cell, bench.Figure) string) {
			all = append(all, cellColumn{heading, func(c bench.Cell) string {
				if f, measured := c.Figures[name]; measured {
					return text(c, f)
				}
				return ""
			}})
		}
		figure(strings.ToUpper(name), func(_ bench.Cell, f bench.Figure) string {
			if f.Interval == nil {
				return bounded(f.Mean, f.MeanIsBound)
			}
			return bounded(f.Mean, f.MeanIsBound) + " ±" + bounded(*f.Interval, false)
		})
		figure("PUBLISHED", func(_ bench.Cell, f bench.Figure) string {
			if f.Published == nil {
				return ""
			} else if *f.Published == 0 {
				return "0"
			}
			return fmt.Sprintf("%s (×%.2f)", bounded(*f.Published, false), f.Mean / *f.Published)
		})
		if i > 0 {
			continue
		}
		figure("MEDIAN", func(c bench.Cell, f bench.Figure) string {
			if c.Runs == 1 {
				return ""
			}
			return bounded(f.Median, f.MedianIsBound)
		})
		figure("LOWER:HIGHER", func(c bench.Cell, f bench.Figure) string {
			if c.Runs == 1 || f.Test == nil {
				return ""
			}
			return fmt.Sprintf("%d:%d p=%.2g", f.Test.Lower, f.Test.Higher, f.Test.P)
		})
	}
	return all
}

func finishedText(c bench.Cell) string {
	text := fmt.Sprintf("%d/%d", c.Solved-c.CutShort+c.Unsatisfiable, c.Runs)
	switch {
	case c.Faults > 0:
		text += fmt.Sprintf(", %d at fault", c.Faults)
	case c.Runs > 1:
	case c.Optimal > 0:
		text = "optimal"
	case c.CutShort > 0:
		text = "cut short"
	case c.Solved > 0:
		text = "solved"
	case c.Unsatisfiable > 0:
		text = "unsatisfiable"
	default:
		text = "undecided"
	}
	return text + publishedShare(c.PublishedFinished)
}

func share(x float64) string { return fmt.Sprintf("%.0f%%", 100*x) }

func publishedShare(x *float64) string {
	if x == nil {
		return ""
	}
	return " [" + share(*x) + "]"
}

// bounded writes a figure to three digits or as a whole number, with a mark if it is a lower bound.
func bounded(x float64, isBound bool) string {
	text := strconv.FormatFloat(x, 'g', 3, 64)
	if math.Abs(x) >= 100 {
		text = words.Grouped(int64(math.Round(x)))
	}
	if isBound {
		return "≥" + text
	}
	return text
}

// printKey explains the marks that the table has.
func printKey(w io.Writer, s *bench.Summary) {
	fmt.Fprintln(w)
	some := func(has func(bench.Cell) bool) bool { return slices.ContainsFunc(s.Cells, has) }
	if some(func(c bench.Cell) bool { return c.Runs > 1 }) {
		fmt.Fprintln(w, "Means ± half their 95% interval.")
	}
	if some(func(c bench.Cell) bool { return c.Runs > 1 && c.Figures[s.Measures[0]].Test != nil }) {
		fmt.Fprintf(w, "LOWER:HIGHER counts paired trials by %s against the first algorithm, with the sign test's p.\n", s.Measures[0])
	}
	if some(func(c bench.Cell) bool { return c.Finished < 1 }) {
		fmt.Fprintln(w, "≥ marks a lower bound: some runs did not finish, and count as far as they got.")
	}
	if slices.Contains(s.Measures, "cost") && some(func(c bench.Cell) bool { return c.Solved < c.Runs }) {
		fmt.Fprintln(w, "COST is over the runs that found a plan.")
	}
	if some(func(c bench.Cell) bool { return cmp.Or(c.PublishedFinished, c.PublishedSolved) != nil }) {
		fmt.Fprintln(w, "Published shares are in [brackets].")
	}
}

// printOverview closes several experiments, whose findings have long scrolled away.
func printOverview(w io.Writer, summaries []*bench.Summary) {
	if len(summaries) < 2 {
		return
	}
	var rows table
	rows.add("EXPERIMENT", "RUNS", "AT FAULT", "EXPECTATIONS HOLD", "KNOWN NOT TO", "DO NOT")
	for _, s := range summaries {
		var hold, known, fail int
		for _, finding := range s.Findings {
			switch {
			case finding.Holds:
				hold++
			case finding.Known != "":
				known++
			default:
				fail++
			}
		}
		runs := words.Grouped(int64(s.Runs))
		if s.Runs < s.Planned {
			runs += " of " + words.Grouped(int64(s.Planned))
		}
		rows.add(s.Name, runs, strconv.Itoa(len(s.Faults)), strconv.Itoa(hold), strconv.Itoa(known), strconv.Itoa(fail))
	}
	fmt.Fprintln(w)
	rows.print(w)
}

func printFindings(w io.Writer, s *bench.Summary) {
	const most = 10
	for _, finding := range s.Findings {
		if finding.Holds {
			fmt.Fprintf(w, "holds: %s (%s)\n", printable(finding.Say), words.Counted(finding.Cases, "case"))
			continue
		}
		if finding.Known != "" {
			fmt.Fprintf(w, "known not to hold: %s (in %d of %s): %s\n", printable(finding.Say), len(finding.Exceptions), words.Counted(finding.Cases, "case"), printable(finding.Known))
			continue
		}
		fmt.Fprintf(w, "DOES NOT HOLD: %s (in %d of %s)\n", printable(finding.Say), len(finding.Exceptions), words.Counted(finding.Cases, "case"))
		for _, exception := range finding.Exceptions[:min(len(finding.Exceptions), most)] {
			fmt.Fprintln(w, " ", printable(exception))
		}
	}
	for _, r := range s.Faults[:min(len(s.Faults), most)] {
		fmt.Fprintln(w, printable(fmt.Sprintf("%s: %s on %s, seed %d: %s", strings.ToUpper(string(r.Status)), r.Algorithm, r.Problem, r.Seed, r.Reason)))
	}
	switch {
	case len(s.Faults) > most:
		fmt.Fprintf(w, "runs.csv has the other %s.\n", words.Counted(len(s.Faults)-most, "fault"))
	case len(s.Faults) == 0 && s.Unconfirmed+s.UnconfirmedOptima == 0 && slices.ContainsFunc(s.Cells, func(c bench.Cell) bool { return c.Solved+c.Unsatisfiable > 0 }):
		fmt.Fprintln(w, "Every answer was checked.")
	}
	if s.Unconfirmed > 0 {
		fmt.Fprintf(w, "The central solver had no time to confirm %s of no solution.\n", words.Counted(s.Unconfirmed, "claim"))
	}
	if s.UnconfirmedOptima > 0 {
		fmt.Fprintf(w, "The central solver had no time to confirm %s that a plan is optimal.\n", words.Counted(s.UnconfirmedOptima, "claim"))
	}
}
