package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/tools/leak"
)

// Without --facts the text stays about a screen long.
const (
	shownPairs = 12
	shownFacts = 8
)

// tenths writes a number of bits, or a mean, with a decimal only where it has one.
func tenths(x float64) string { return strings.TrimSuffix(strconv.FormatFloat(x, 'f', 1, 64), ".0") }

func valuationCells(v leak.Valuations) []string {
	return []string{fmt.Sprintf("%.2f", v.Entropy), fmt.Sprintf("%.2f", v.Linear), fmt.Sprintf("%.2f", v.Guess)}
}

func printLeak(w io.Writer, r *leak.Report, everyFact bool, options leak.Options) {
	choices := words.Counted(r.Counts.FinalValues, "final value")
	switch unconfirmed := words.Counted(r.Counts.Unconfirmed, "latest value") + " that may be final"; {
	case len(options.Coalition) > 0: // which cannot tell whether they were final
		choices = words.Counted(r.Counts.LastValues, "latest value")
	case r.Counts.Unconfirmed > 0 && r.Counts.FinalValues > 0:
		choices += ", " + unconfirmed
	case r.Counts.Unconfirmed > 0:
		choices = unconfirmed
	}
	byPlan := "of which the plan itself would have shown " + words.Grouped(int64(r.SolutionBits))
	if r.PlanUnknown && r.SolutionBits > 0 {
		byPlan += " or more"
	} else if r.PlanUnknown {
		byPlan = "some of which the plan itself may have shown"
	}
	fmt.Fprintf(w, "Run %s: %s, %s, %s observed.\n", printable(r.Run), printable(r.Algorithm), printable(string(r.Status)), words.Counted(r.Messages, "message"))
	printPlainly(w, r)
	fmt.Fprintln(w, printable(r.Largest()))
	fmt.Fprintf(w, "\nIn all, at least %s leaked, %s.\n", words.Counted(r.TotalBits, "bit"), byPlan)
	if r.RuledOutBits > 0 {
		fmt.Fprintf(w, "Values that cuts rule out make up %s of that.\n", words.Counted(r.RuledOutBits, "bit"))
	}
	if len(r.Observers) > 1 {
		fmt.Fprintf(w, "Handing everything to one leader leaks %s.\n", words.Counted(r.Leader.TotalBits, "bit"))
	}
	fmt.Fprintf(w, "Apart from bits: %s, %s, %s and %s about who is there and linked to whom.\n", words.Counted(r.Counts.Forbidden, "forbidden combination"),
		words.Counted(r.Counts.Constraints, "whole constraint"), choices, words.Counted(r.Counts.Topology, "fact"))
	if c := r.Counts; hasTerms(c) {
		fmt.Fprintf(w, "At the interface: %s, %s, %s and %s about others' shared constraints.\n",
			words.Counted(c.Cuts, "cut"), words.Counted(c.Subtotals, "subtotal"), words.Counted(c.Requests, "request"), words.Counted(c.SharedConstraints, "fact"))
	}
	printCostLeak(w, r)
	if !r.Incomplete && (r.PlanUnknown || r.Counts.Unconfirmed > 0 && len(options.Coalition) == 0) {
		fmt.Fprintln(w, "The recording does not hold the plan; --part supplies a party's share of it.")
	}
	printGrowth(w, r)
	printLosses(w, r)
	pairs := slices.SortedStableFunc(slices.Values(r.Pairs), func(p, q leak.Pair) int {
		return cmp.Or(cmp.Compare(q.Bits, p.Bits), cmp.Compare(q.OnCosts(), p.OnCosts()))
	})
	printPairs(w, pairs, everyFact, r.Counts)
	if options.WorstCase {
		printCeilings(w, r)
	}
	printFacts(w, pairs, everyFact)
	if r.Totals != nil && everyFact {
		for fact := range r.Totals.Facts {
			fmt.Fprintln(w, printable(fact.Sentence()))
		}
	}
	printLeakNotes(w, r.Bound, r.Prior, options.WorstCase)
}

func hasTerms(c leak.Counts) bool { return c.Cuts+c.Subtotals+c.Requests+c.SharedConstraints > 0 }

func printLeakNotes(w io.Writer, bound, prior string, worstCase bool) {
	if !worstCase {
		bound += " --worst-case finds the ceiling."
	}
	for _, paragraph := range []string{bound, "Prior: " + prior} {
		fmt.Fprintln(w)
		printWrapped(w, paragraph, "", "")
	}
}

func printGrowth(w io.Writer, r *leak.Report) {
	var marks []string
	quarter := 1
	for _, p := range r.Growth {
		if 4*p.Bits >= quarter*r.TotalBits {
			marks = append(marks, fmt.Sprintf("%s by message %d", words.Counted(p.Bits, "bit"), p.Seq))
			quarter = 4*p.Bits/r.TotalBits + 1
		}
	}
	if len(marks) > 0 {
		fmt.Fprintf(w, "Growth: %s.\n", strings.Join(marks, ", "))
	}
}

func printLosses(w io.Writer, r *leak.Report) {
	var rows table
	rows.add("WHO", "BITS", "OF", "ENTROPY", "LINEAR", "GUESS")
	add := func(who string, l leak.Loss) {
		rows.add(append([]string{who, tenths(l.Bits), tenths(l.Of)}, valuationCells(l.Valuations)...)...)
	}
	if len(r.Observers) > 1 {
		add("mean observer", r.Mean)
		add("worst observer: "+r.Worst.Observer, r.Worst)
	} else {
		add(r.Worst.Observer, r.Worst)
	}
	if r.Broker != nil {
		add(r.Broker.Observer, *r.Broker)
	}
	if len(r.Observers) > 1 {
		add("with one leader: mean observer", r.Leader.Mean)
	}
	add("with one leader: the leader", r.Leader.Worst)
	fmt.Fprintln(w)
	rows.print(w)
	printWrapped(w, lossLegend, "", "")
}

func printPairs(w io.Writer, pairs []leak.Pair, all bool, total leak.Counts) {
	if len(pairs) == 0 {
		return
	}
	var rows table
	header := []string{"OBSERVER", "SUBJECT", "BITS", "OF", "BY PLAN", "FORBIDDEN", "CONSTRAINTS", "CHOICES", "TOPOLOGY"}
	if hasTerms(total) {
		header = append(header, "CUTS", "SUBTOTALS", "REQUESTS", "SHARED")
	}
	if total.OnCosts() > 0 {
		header = append(header, "ON COSTS")
	}
	rows.add(header...)
	defer printWrapped(w, pairLegend, "", "")
	for i, p := range pairs {
		if i == shownPairs && !all {
			defer fmt.Fprintf(w, "and %s; --csv lists them all\n", words.Counted(len(pairs)-i, "more pair"))
			break
		}
		row := []string{p.Observer, p.Subject, words.Grouped(int64(p.Bits)), words.Grouped(int64(p.Of)), "?"}
		if !p.PlanUnknown {
			row[len(row)-1] = words.Grouped(int64(p.SolutionBits))
		}
		counts := []int{p.Forbidden, p.Constraints, p.LastValues, p.Topology}
		if hasTerms(total) {
			counts = append(counts, p.Cuts, p.Subtotals, p.Requests, p.SharedConstraints)
		}
		for _, n := range append(counts, p.OnCosts()) {
			row = append(row, words.Grouped(int64(n)))
		}
		rows.add(row[:len(header)]...)
	}
	fmt.Fprintln(w)
	rows.print(w)
}

func ceilingText(c *leak.Ceiling) string {
	switch c.Method {
	case leak.Exact:
		return fmt.Sprintf("%.2f exact", c.Bits)
	case leak.Estimated:
		return fmt.Sprintf("about %.1f (estimate, %.1f to %.1f)", c.Bits, c.Low, c.High)
	default:
		return "not possible: " + c.Reason
	}
}

func printCeilings(w io.Writer, r *leak.Report) {
	var rows table
	rows.add("PARTY", "OF", "DEDUCED", "WORST CASE")
	for _, s := range r.Subjects {
		deduced := strconv.Itoa(s.Bits - s.RuledOutBits)
		if s.RuledOutBits > 0 {
			deduced += fmt.Sprintf(", and %d ruled out", s.RuledOutBits)
		}
		worst := ceilingText(s.WorstCase)
		if t := s.Traces; t != nil {
			worst += fmt.Sprintf(", and traces of %d of its %s", t.Traced, words.Counted(t.Costs, "private cost"))
		}
		rows.add(s.Subject, strconv.Itoa(s.Of), deduced, worst)
	}
	fmt.Fprintln(w)
	rows.print(w)
	fmt.Fprintln(w, "DEDUCED is by the party's best-informed observer. WORST CASE is all that one could tell from its steps,\nknowing the code, the seed and every input. An estimate comes with its 95% interval.")
}

// printFacts shows every fact, or else the first few of the largest leaks that the plan does not excuse.
func printFacts(w io.Writer, pairs []leak.Pair, all bool) {
	if len(pairs) == 0 {
		return
	}
	fmt.Fprintln(w)
	left, each := shownFacts, max(2, shownFacts/len(pairs))
	for _, p := range pairs {
		shown := 0
		for fact := range p.Facts() {
			if !all && min(left, each-shown) == 0 {
				break
			}
			if all || !fact.BySolution {
				if _, err := fmt.Fprintln(w, printable(fact.Sentence())); err != nil {
					return
				}
				left, shown = left-1, shown+1
			}
		}
	}
	if !all {
		fmt.Fprintln(w, "--facts lists every fact.")
	}
}

func printComparison(w io.Writer, c *leak.Comparison, worstCase bool) {
	var rows table
	header := []string{"ALGORITHM", "DECIDED", "MESSAGES", "SECONDS", "BITS", "BY PLAN", "WORST", "BROKER", "FORBIDDEN", "CONSTRAINTS", "TOPOLOGY"}
	terms := slices.ContainsFunc(c.Rows, func(r leak.Row) bool { return r.Cuts+r.Subtotals > 0 })
	if terms {
		header = append(header, "CUTS", "SUBTOTALS")
	}
	costs := slices.ContainsFunc(c.Rows, func(r leak.Row) bool { return r.Costs+r.CostTotals+r.CostCuts+r.CostFunctions > 0 })
	if costs {
		header = append(header, "COST FIGURES", "WHOLE COSTS")
	}
	if worstCase {
		header = append(header, "WORST CASE")
	}
	rows.add(header...)
	for _, r := range c.Rows {
		row := []string{r.Algorithm, fmt.Sprintf("%d/%d", r.Decided, r.Runs), tenths(r.Messages), fmt.Sprintf("%.4f", r.Seconds)}
		for _, x := range []float64{r.TotalBits, r.SolutionBits, r.WorstBits, r.BrokerBits, r.Forbidden, r.Constraints, r.Topology} {
			row = append(row, tenths(x))
		}
		if terms {
			row = append(row, tenths(r.Cuts), tenths(r.Subtotals))
		}
		if costs {
			row = append(row, tenths(r.Costs+r.CostTotals+r.CostCuts), tenths(r.CostFunctions))
		}
		if worstCase {
			row = append(row, ceilingText(r.WorstCase))
		}
		rows.add(row...)
	}
	rows.print(w)
	fmt.Fprintln(w, "\nMeans over the seeds, in the simulator. BITS adds up every agent's; WORST is the one that learned most.")
	if worstCase {
		fmt.Fprintln(w, "WORST CASE adds up the parties' ceilings, and so bounds BROKER, apart from values that cuts rule out.")
	}
	fmt.Fprintf(w, "Handing everything to one leader leaks %s, all to that leader.\n", words.Counted(c.Leader.TotalBits, "bit"))
	if c.Pooled != nil {
		fmt.Fprintf(w, "It also gives away %s in full. Under any algorithm, every party is told the plan's total.\n", words.Counted(*c.Pooled, "private cost"))
	}
	for _, r := range c.Rows {
		if r.Decided < r.Runs {
			fmt.Fprintf(w, "%s was undecided, and its figures stop there: %s\n", printable(r.Algorithm), printable(r.Reason))
		}
	}
	printLeakNotes(w, c.Bound, c.Prior, worstCase)
}
