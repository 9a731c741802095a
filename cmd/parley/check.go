package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

const longestAnswer = 256 << 20

type checkReport struct {
	Valid       bool          `json:"valid"`
	Name        string        `json:"name"`
	Agents      int           `json:"agents"`
	Variables   int           `json:"variables"`
	Constraints int           `json:"constraints"`
	Costs       int           `json:"costs,omitempty"`
	Objective   string        `json:"objective,omitempty"` // min or max
	Cost        record.Amount `json:"cost,omitempty"`      // of a solution
	Solution    *bool         `json:"solution,omitempty"`  // only when an assignment was given
	Faults      []string      `json:"faults,omitempty"`
}

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE... [RESULT...]",
		Short: "Validate a problem, or check an assignment against it",
		Long: `Reads a problem and reports any mistake in it. Given a RESULT, which is the JSON that solve
printed or a bare object of variables and values, also checks that it is a solution,
and with costs prints its total and compares that with any that the RESULT states.
Several RESULTs, such as one from each party, are taken together. Further FILEs of a pyDcop
problem are told from RESULTs by the ending .yaml or .yml.

Exits with 1 when the assignment is no solution or its stated cost is wrong, and 2 when a file
cannot be read.`,
		Example: `  parley init meetings
  parley check meetings.yaml
  parley solve meetings.yaml --json | parley check meetings.yaml -`,
		Args: arguments(1, -1),
	}
	input, asJSON := addProblemFlags(cmd), jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := oneFromStdin(args); err != nil {
			return err
		}
		files := 1
		for files < len(args) && continuesProblem(args[files]) {
			files++
		}
		results := args[files:]
		p, err := input.read(cmd.Context(), cmd, args[:files]...)
		if fault, ok := errors.AsType[*problem.Error](err); ok && slices.Contains(args[1:files], fault.File) {
			return fmt.Errorf("%w\nThe file was taken for part of the problem, as a result must be JSON", err)
		} else if err != nil {
			return err
		}
		r := checkReport{Valid: true, Name: p.Name, Agents: len(p.Agents), Variables: len(p.Variables), Constraints: len(p.Constraints)}
		r.Costs, r.Objective = len(p.Costs), map[problem.Sense]string{problem.Minimise: "min", problem.Maximise: "max"}[p.Objective.Sense]
		stated := make([]record.Amount, len(results))
		together := problem.Assignment{}
		for i, path := range results {
			var assignment problem.Assignment
			if err := readResult(cmd, path, func(data []byte) (err error) {
				if assignment, err = record.ParseAnswer(data); err == nil && r.Objective != "" {
					stated[i], err = record.StatedCost(data)
				}
				return err
			}); err != nil {
				return err
			}
			r.Faults = append(r.Faults, joinResult(p, together, assignment, path)...)
		}
		if len(results) > 0 {
			r.Faults = append(r.Faults, p.Check(together)...)
			r.Solution = new(len(r.Faults) == 0)
		}
		if r.Objective != "" && r.Solution != nil && *r.Solution {
			r.Cost = record.Amount(p.Objective.Show(p.Score(together).Cost))
			for i, claim := range stated {
				if claim != "" && !sameAmount(claim, r.Cost) {
					r.Faults = append(r.Faults, fmt.Sprintf("%s states the cost %.40s, but the total is %s", results[i], claim, r.Cost))
				}
			}
		}
		if err := report(cmd, *asJSON, r, r.print); err != nil || len(r.Faults) == 0 {
			return err
		}
		return exitError(exitFailure)
	}
	return cmd
}

// sameAmount compares numbers as most readers of JSON do, who may have written them again as floats.
func sameAmount(a, b record.Amount) bool {
	x, errA := json.Number(a).Float64()
	y, errB := json.Number(b).Float64()
	return errA == nil && errB == nil && x == y
}

// continuesProblem tells a further file of a problem from a result, which is JSON whatever its name.
func continuesProblem(path string) bool {
	if ending := strings.ToLower(filepath.Ext(path)); ending != ".yaml" && ending != ".yml" {
		return false
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > longestAnswer {
		return false
	}
	data, err := os.ReadFile(path)
	if err == nil {
		data, err = formats.DecodeText(data)
	}
	return err == nil && !json.Valid(data)
}

func (r checkReport) print(w io.Writer) {
	const shown = 20
	costs := ""
	if r.Objective != "" {
		costs = fmt.Sprintf(", %s to %simise", words.Counted(r.Costs, "cost"), r.Objective)
	}
	fmt.Fprintf(w, "The problem is valid: %s, %s, %s%s.\n", words.Counted(r.Agents, "agent"), words.Counted(r.Variables, "variable"), words.Counted(r.Constraints, "constraint"), costs)
	switch {
	case r.Solution == nil:
	case r.Cost != "":
		fmt.Fprintf(w, "The assignment is a solution, with a total of %s.\n", r.Cost)
		for _, fault := range r.Faults {
			fmt.Fprintln(w, "  "+printable(fault))
		}
	case *r.Solution:
		fmt.Fprintln(w, "The assignment is a solution.")
	default:
		fmt.Fprintln(w, "The assignment is not a solution:")
		for _, fault := range r.Faults[:min(shown, len(r.Faults))] {
			fmt.Fprintln(w, "  "+printable(fault))
		}
		if more := len(r.Faults) - shown; more > 0 {
			fmt.Fprintf(w, "  and %d more, which --json lists\n", more)
		}
	}
}

func readAnswer(cmd *cobra.Command, path string) (assignment problem.Assignment, err error) {
	err = readResult(cmd, path, func(data []byte) (err error) {
		assignment, err = record.ParseAnswer(data)
		return err
	})
	return assignment, err
}

// readResult hands a file's text to parse, and names the file in any error.
func readResult(cmd *cobra.Command, path string, parse func(data []byte) error) error {
	in, name, err := openInput(cmd, path)
	if err != nil {
		return err
	}
	defer in.Close()
	data, err := io.ReadAll(io.LimitReader(in, longestAnswer+1))
	if err == nil && len(data) > longestAnswer {
		err = errors.New("it is longer than the limit of 256 MiB")
	}
	if err == nil {
		data, err = formats.DecodeText(data)
	}
	if err == nil {
		err = parse(data)
	}
	var fault *problem.Error
	if errors.As(err, &fault) {
		fault.File = name
	} else if err != nil {
		err = usagef("%s: %w", name, err)
	}
	return err
}

// joinResult adds one result to those before it, and returns where they disagree.
func joinResult(p *problem.Problem, together, assignment problem.Assignment, path string) (faults []string) {
	for _, x := range p.Variables { // parties may spell one time with different offsets
		if v, given := assignment[x.Name]; given {
			if index, declared := x.Domain.Find(v); declared {
				assignment[x.Name] = x.Domain.Shown(index)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(assignment)) {
		if earlier, given := together[name]; given && earlier != assignment[name] {
			faults = append(faults, fmt.Sprintf("%s is %s in %s, but %s in an earlier result", name, assignment[name].Quoted(), path, earlier.Quoted()))
		}
		together[name] = assignment[name]
	}
	return faults
}
