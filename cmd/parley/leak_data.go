package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/tools/leak"
)

// writeFactsJSON adds the facts to the report's object one at a time, as they may not fit in memory together.
func writeFactsJSON(w io.Writer, r *leak.Report) error {
	var piece bytes.Buffer
	encoder := json.NewEncoder(&piece)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(r); err != nil {
		return err
	}
	piece.Truncate(piece.Len() - len("\n}\n"))
	piece.WriteString(",\n  \"facts\": [")
	encoder.SetIndent("", "")
	separator := "\n    "
	for fact := range r.Facts() {
		piece.WriteString(separator)
		if err := encoder.Encode(struct {
			leak.Fact
			Text string `json:"text"`
		}{fact, fact.Sentence()}); err != nil {
			return err
		}
		piece.Truncate(piece.Len() - len("\n"))
		if _, err := piece.WriteTo(w); err != nil {
			return err
		}
		separator = ",\n    "
	}
	piece.WriteString("\n  ]\n}\n")
	_, err := piece.WriteTo(w)
	return err
}

// writeLeakCSV keeps users' text from acting on a terminal, or as a spreadsheet's formula.
func writeLeakCSV(cmd *cobra.Command, rows iter.Seq[[]string]) error {
	w := csv.NewWriter(cmd.OutOrStdout())
	for row := range rows {
		for i, cell := range row {
			row[i] = printable(cell)
			if strings.IndexAny(strings.TrimLeft(row[i], " "), "=+-@") == 0 {
				if _, err := strconv.ParseInt(cell, 10, 64); err != nil {
					row[i] = "'" + row[i]
				}
			}
		}
		if err := w.Write(row); err != nil {
			return err
		}
	}
	w.Flush()
	return w.Error()
}

// leakRows yields a header, and then a row for each item.
func leakRows[T any](header string, items iter.Seq[T], row func(T) []string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		if !yield(strings.Fields(header)) {
			return
		}
		for item := range items {
			if !yield(row(item)) {
				return
			}
		}
	}
}

func numberCells[N int | float64](numbers ...N) (cells []string) {
	for _, n := range numbers {
		cells = append(cells, fmt.Sprint(n))
	}
	return cells
}

func cellUnless(unknown bool, n int) []string {
	if unknown {
		return []string{""}
	}
	return numberCells(n)
}

func pairRows(r *leak.Report) iter.Seq[[]string] {
	const header = "observer subject bits solution_bits of entropy linear guess forbidden held constraints last_values final_values topology unconfirmed_values " +
		"ruled_out_bits cuts subtotals requests shared_constraints costs cost_totals infinite_costs cost_cuts cost_functions"
	return leakRows(header, slices.Values(r.Pairs), func(p leak.Pair) []string {
		return slices.Concat([]string{p.Observer, p.Subject}, numberCells(p.Bits), cellUnless(p.PlanUnknown, p.SolutionBits), numberCells(p.Of),
			numberCells(p.Entropy, p.Linear, p.Guess), numberCells(p.Forbidden, p.Held, p.Constraints, p.LastValues),
			cellUnless(p.Unconfirmed > 0, p.FinalValues), numberCells(p.Topology, p.Unconfirmed, p.RuledOutBits, p.Cuts, p.Subtotals, p.Requests, p.SharedConstraints),
			numberCells(p.Costs, p.CostTotals, p.InfiniteCosts, p.CostCuts, p.CostFunctions))
	})
}

func factRows(r *leak.Report) iter.Seq[[]string] {
	return leakRows("observer subject kind variable copy_at value other evidence via by_solution text through", r.Facts(), func(f leak.Fact) []string {
		value, through := "", ""
		if f.Value != nil {
			value = f.Value.String()
		}
		if f.Through != nil {
			through = f.Through.String()
		}
		evidence := strings.Trim(fmt.Sprint(f.Evidence), "[]")
		return []string{f.Observer, f.Subject, string(f.Kind), f.Variable, f.CopyAt, value, f.Other, evidence, f.Via, strconv.FormatBool(f.BySolution), f.Sentence(), through}
	})
}

func ceilingCells(c *leak.Ceiling) []string {
	if c == nil {
		return make([]string, 4)
	}
	return append([]string{string(c.Method)}, numberCells(c.Bits, c.Low, c.High)...)
}

func ceilingRows(r *leak.Report) iter.Seq[[]string] {
	return leakRows("subject observer bits of method worst_case low high reason ruled_out_bits private_costs traced_costs", slices.Values(r.Subjects), func(s leak.Subject) []string {
		traces := make([]string, 2)
		if s.Traces != nil {
			traces = numberCells(s.Traces.Costs, s.Traces.Traced)
		}
		return slices.Concat([]string{s.Subject, s.Observer}, numberCells(s.Bits, s.Of), ceilingCells(s.WorstCase), []string{s.WorstCase.Reason}, numberCells(s.RuledOutBits), traces)
	})
}

func comparisonRows(c *leak.Comparison) iter.Seq[[]string] {
	const header = "algorithm runs decided leader_bits messages seconds total_bits solution_bits worst_bits broker_bits forbidden constraints topology method worst_case low high " +
		"ruled_out_bits cuts subtotals costs cost_totals cost_cuts cost_functions"
	return leakRows(header, slices.Values(c.Rows), func(r leak.Row) []string {
		return slices.Concat([]string{r.Algorithm}, numberCells(r.Runs, r.Decided, c.Leader.TotalBits),
			numberCells(r.Messages, r.Seconds, r.TotalBits, r.SolutionBits, r.WorstBits, r.BrokerBits, r.Forbidden, r.Constraints, r.Topology), ceilingCells(r.WorstCase),
			numberCells(r.RuledOutBits, r.Cuts, r.Subtotals, r.Costs, r.CostTotals, r.CostCuts, r.CostFunctions))
	})
}
