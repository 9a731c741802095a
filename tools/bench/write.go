package bench

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/internal/atomicfile"
	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/record"
)

// write replaces the results in the experiment's folder.
func (p *plan) write(s *Summary, jobs []*job, plots string) error {
	var rows []*Row
	groups := byCell(jobs)
	for _, at := range p.points {
		for _, a := range p.arms {
			for _, j := range groups[cellID{at, a}] {
				rows = append(rows, j.row)
			}
		}
	}
	errs := []error{removePlots(s.Folder)}
	save := func(name string, write func(io.Writer) error) {
		path := filepath.Join(s.Folder, name)
		if err := atomicfile.Write(path, 0o666, write); err != nil {
			errs = append(errs, fmt.Errorf("writing %s: %w", path, err))
		}
	}
	save("runs.jsonl", func(w io.Writer) error { return encode(w, "", rows...) })
	save("runs.csv", func(w io.Writer) error { return p.writeRows(w, rows) })
	save("summary.csv", func(w io.Writer) error { return p.writeCells(w, s.Cells) })
	if plots != "none" {
		for name, chart := range p.charts(groups) {
			s.Plots = append(s.Plots, name+"."+plots)
			save(name+"."+plots, func(w io.Writer) error { return chart.render(w, plots) })
		}
	}
	save("summary.json", func(w io.Writer) error { return encode(w, "  ", s) })
	return errors.Join(errs...)
}

// removePlots clears away earlier plots, which would pass for these results.
func removePlots(folder string) error {
	ours := regexp.MustCompile(`^(` + strings.Join(Measures(), "|") + `)-(finished|published|(sweep|seconds|cycles)-\d+)\.(svg|png|pdf)$`)
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if ours.MatchString(entry.Name()) {
			err = errors.Join(err, os.Remove(filepath.Join(folder, entry.Name())))
		}
	}
	return err
}

func encode[T any](w io.Writer, indent string, values ...T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	for _, value := range values {
		if err := encoder.Encode(value); err != nil {
			return err
		}
	}
	return nil
}

func (p *plan) writeRows(w io.Writer, rows []*Row) error {
	out, taken := csv.NewWriter(w), p.taken()
	line := []string{"problem", "problem_seed", "algorithm", "seed", "status", "reason", "checked", "agents"}
	for _, m := range taken {
		line = append(line, m.name)
	}
	if p.costs {
		line = append(line, "bound", "optimal", "cut_short")
	}
	_ = out.Write(line) // the writer keeps its first error
	for _, r := range rows {
		line = append(line[:0], words.Cell(r.Problem), fmt.Sprint(r.ProblemSeed), words.Cell(r.Algorithm), fmt.Sprint(r.Seed),
			words.Cell(string(r.Status)), words.Cell(r.Reason), fmt.Sprint(r.Checked), fmt.Sprint(r.Agents))
		for _, m := range taken {
			if m.name != costMeasure {
				line = append(line, number(new(m.of(r))))
			}
		}
		if p.costs { // cost is the last measure
			line = append(line, exactly(r.Cost), exactly(r.Bound), fmt.Sprint(r.claimsOptimum()), fmt.Sprint(r.CutShort))
		}
		_ = out.Write(line)
	}
	out.Flush()
	return out.Error()
}

func (p *plan) writeCells(w io.Writer, cells []Cell) error {
	lines := [][]string{{
		"problem", "algorithm", "runs", "solved", "unsatisfiable", "undecided", "faults", "finished", "published_finished", "published_solved",
		"measure", "mean", "mean_is_bound", "interval", "median", "median_is_bound", "finished_mean", "published", "lower", "higher", "tied", "p",
	}}
	for _, c := range cells {
		for _, m := range p.taken() {
			f, measured := c.Figures[m.name]
			if !measured {
				continue
			}
			test := make([]string, 4)
			if t := f.Test; t != nil {
				test = []string{fmt.Sprint(t.Lower), fmt.Sprint(t.Higher), fmt.Sprint(t.Tied), fmt.Sprint(t.P)}
			}
			lines = append(lines, append([]string{
				words.Cell(c.Problem), words.Cell(c.Algorithm), fmt.Sprint(c.Runs), fmt.Sprint(c.Solved), fmt.Sprint(c.Unsatisfiable), fmt.Sprint(c.Undecided), fmt.Sprint(c.Faults),
				number(&c.Finished), number(c.PublishedFinished), number(c.PublishedSolved),
				m.name, number(&f.Mean), fmt.Sprint(f.MeanIsBound), number(f.Interval), number(&f.Median), fmt.Sprint(f.MedianIsBound), number(f.FinishedMean), number(f.Published),
			}, test...))
		}
	}
	return csv.NewWriter(w).WriteAll(lines)
}

func exactly(a record.Amount) string {
	if _, known := numeric(a); !known {
		return ""
	}
	return string(a)
}

func number(x *float64) string {
	if x == nil {
		return ""
	}
	return strconv.FormatFloat(*x, 'f', -1, 64)
}
