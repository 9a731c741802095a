package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/leak"
)

// printCostLeak says what messages, standings and the result told of costs.
func printCostLeak(w io.Writer, r *leak.Report) {
	if c := r.Counts; c.OnCosts() > 0 {
		fmt.Fprintf(w, "On costs: %s, %s from one party's own costs, %s and %s.\n", words.Counted(c.CostFunctions, "whole cost"),
			words.Counted(c.Costs, "figure"), words.Counted(c.CostCuts, "cut"), words.Counted(c.CostTotals, "running total"))
	}
	if n := r.Counts.InfiniteCosts; n > 0 {
		fmt.Fprintf(w, "Infinite figures, each of which may say that some choice is forbidden, make up %s of those.\n", words.Grouped(n))
	}
	t := r.Totals
	if t == nil {
		return
	}
	switch {
	case t.Cost != record.Unknown && t.Bound != record.Unknown:
		fmt.Fprintf(w, "Everyone is told the total, %s, and the bound, %s.\n", printable(string(t.Cost)), printable(string(t.Bound)))
	case t.Cost != record.Unknown:
		fmt.Fprintf(w, "Everyone is told the total, %s.\n", printable(string(t.Cost)))
	case t.Bound != record.Unknown:
		fmt.Fprintf(w, "Everyone is told the bound, %s.\n", printable(string(t.Bound)))
	}
	for i, left := range t.Remainders {
		if left.Subject == "" {
			fmt.Fprintf(w, "Less the costs that an observer knows, that is what the own costs of %s come to together.\n", words.Counted(left.Parties, "party"))
			break
		}
		amount := ""
		if left.Amount != record.Unknown {
			amount = ": " + string(left.Amount)
		}
		if i < shownFacts {
			fmt.Fprintln(w, printable(fmt.Sprintf("From that, %s can work out exactly what %s's own costs come to%s.", left.Observer, left.Subject, amount)))
		}
	}
	if len(t.Groups) > 0 {
		reports := 0
		for _, g := range t.Groups {
			reports += g.Reports
		}
		smallest := slices.MinFunc(t.Groups, func(g, h leak.Group) int { return cmp.Compare(g.Parties, h.Parties) })
		fmt.Fprintf(w, "The coordinator and the broker's operator heard %s on %s, of which the smallest is %s's, with %s.\n",
			words.Counted(reports, "standing"), words.Counted(len(t.Groups), "group"), printable(smallest.Speaker), words.Counted(smallest.Parties, "party"))
	}
	if t.Pooled != nil {
		fmt.Fprintf(w, "Handing everything to one leader gives away %s in full.\n", words.Counted(*t.Pooled, "private cost"))
	} else {
		fmt.Fprintln(w, "Handing everything to one leader gives away every private cost in full.")
	}
}
