package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// A gapShare is a flag that takes 0.02 or 2%.
type gapShare float64

func (s *gapShare) Type() string   { return "share" }
func (s *gapShare) String() string { return strconv.FormatFloat(float64(*s), 'g', -1, 64) }

func (s *gapShare) Set(text string) error {
	number, percent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	switch {
	case err != nil || !(value >= 0) || math.IsInf(value, 0):
		return errors.New("give a share such as 0.02 or 2%")
	case percent:
		value /= 100
	case value > 1:
		return fmt.Errorf("a share above 1 needs a percent sign; did you mean %s%%?", number)
	}
	*s = gapShare(value)
	return nil
}

func gapFlag(cmd *cobra.Command, gap *float64) {
	cmd.Flags().Var((*gapShare)(gap), "gap", "with costs, stop once the plan is proved within this `SHARE` of the best, such as 0.02 or 2%")
}

func fairFlag(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("fair", false, "first minimise the highest total of one party's own costs")
}

func keepFlag(cmd *cobra.Command) *string {
	return cmd.Flags().String("keep", "", "plan again, moving as few variables as possible from the earlier `RESULT.json`")
}

// ranked returns the problem with what --fair and --keep ask for.
func ranked(cmd *cobra.Command, p *problem.Problem, fair bool, keep string) (*problem.Problem, error) {
	if p.Objective.Fair = fair; fair && !slices.ContainsFunc(p.Costs, func(c problem.Cost) bool { return c.Private }) {
		return nil, usagef("--fair compares the parties' own costs, and none has any; list costs under an agent")
	}
	if keep == "" {
		return p, nil
	}
	earlier, err := readAnswer(cmd, keep)
	if err != nil {
		return nil, err
	}
	if p = p.Keeping(earlier); !slices.ContainsFunc(p.Costs, func(c problem.Cost) bool { return c.Move }) {
		return nil, &problem.Error{File: keep, Cause: "it has none of this problem's variables", Fix: "give --keep an earlier result of the same problem"}
	}
	return p, nil
}

// showStanding puts an optimisation's progress in a few words, which are empty before there is any.
func showStanding(o problem.Objective, s wire.Standing, agents int) string {
	switch {
	case !s.HasPlan(agents):
		return ""
	case o.Sense == problem.Satisfy:
		return "has a plan, "
	case !s.HasBound(agents):
		return "best " + o.Show(s.Cost) + ", "
	}
	return "best " + o.Show(s.Cost) + ", bound " + o.Show(s.Bound) + ", "
}

// verdictLine says how good a solution is.
func verdictLine(result record.Result) string {
	var facts []string
	if result.Moved != nil {
		facts = append(facts, words.Counted(len(result.Moved), "variable")+" moved")
	}
	if result.Cost != "" {
		facts = append(facts, "total "+string(result.Cost))
	}
	switch {
	case result.Optimal == nil:
		return "solved"
	case *result.Optimal:
		facts = append(facts, "optimal")
	case result.Bound != "" && result.Bound != record.Unknown:
		facts = append(facts, "not proved optimal; no plan is better than "+string(result.Bound))
	default:
		facts = append(facts, "not proved optimal")
	}
	return "solved: " + printable(strings.Join(facts, ", "))
}

// printScore lists what moved, and the own costs of the parties that the problem has them for.
func printScore(w io.Writer, p *problem.Problem, result record.Result) {
	const mostParties = 30
	if len(result.Moved) > 0 {
		fmt.Fprintln(w, "\nMoved:", printable(strings.Join(result.Moved, ", ")))
	}
	if result.OwnCost != "" {
		fmt.Fprintln(w, "\nThis party's own costs come to", result.OwnCost)
		return
	}
	if p == nil || len(result.Assignment) == 0 {
		return
	}
	score := p.Score(result.Assignment)
	own := score.Own
	for id := range score.Short {
		delete(own, id)
	}
	if len(own) == 0 || len(own) > mostParties {
		return
	}
	var rows table
	rows.add("AGENT", "OWN TOTAL")
	for id, agent := range p.Agents {
		if total, has := own[problem.AgentID(id)]; has {
			rows.add(agent.Name, p.Objective.Show(total))
		}
	}
	fmt.Fprintln(w)
	rows.print(w)
}
