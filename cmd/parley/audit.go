package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/audit"
)

type auditReport struct {
	*audit.Report
	Conflict   *audit.Conflict `json:"conflict,omitempty"`
	NoConflict string          `json:"no_conflict,omitempty"` // why --explain has none to show
}

func auditCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "audit RUN",
		Short: "Check a recording and its verdict without trusting the agents",
		Long: `Checks, without running or trusting any agent, that a recording is whole, that the agents kept to the
protocol, and that the verdict follows. Each check is passed, failed, or not possible with the
parts at hand. With --explain it also shows why a problem has no solution.

Exits with 1 when a check fails, and with 4 when none does but the recording is incomplete.`,
		Example: `  parley audit latest
  parley audit latest --explain
  parley audit run.parley --json`,
		Args: arguments(1, 1),
	}
	var options audit.Options
	store, asJSON := addRunFlags(cmd).addPartFlag(cmd), jsonFlag(cmd)
	explain := cmd.Flags().Bool("explain", false, "show a small set of constraints and exclusions that conflict")
	cmd.Flags().Float64Var(&options.Effort, "effort", 1, "search `N` times as long before saying \"not possible\"")
	cmd.Flags().StringVar(&options.Digest, "digest", "", "fail unless the recording has this `DIGEST`, as another party reports it")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !(options.Effort > 0) {
			return usagef("--effort must be above 0")
		}
		r, err := store.open(cmd, args[0])
		if err != nil {
			return err
		}
		defer r.Close()
		ctx, stop := watch(cmd.Context(), cmd.ErrOrStderr())
		defer stop()
		var done auditReport
		if done.Report, err = audit.Run(ctx, r, options); err != nil {
			return err
		}
		if *explain && done.Status == record.Solved && done.Outcome != audit.Failed {
			done.NoConflict = "the run found a solution"
		} else if *explain {
			done.Conflict, err = audit.Explain(ctx, r.Problem, options)
			if errors.Is(err, audit.ErrNoConflict) || errors.Is(err, audit.ErrTooHard) {
				done.NoConflict = err.Error()
			} else if err != nil {
				return err
			}
		}
		stop()
		switch err := report(cmd, *asJSON, done, done.print); {
		case err != nil:
			return err
		case done.Outcome == audit.Failed:
			return exitError(exitFailure)
		case done.Outcome == audit.Incomplete:
			return exitError(exitUndecided)
		}
		return nil
	}
	return cmd
}

func (r auditReport) print(w io.Writer) {
	summary := map[audit.Outcome]string{
		audit.Passed: "passed", audit.Failed: "FAILED",
		audit.NotPossible: "no fault found, but not every check was possible",
		audit.Incomplete:  "no fault found, but the recording is incomplete",
	}[r.Outcome]
	fmt.Fprintf(w, "Audit of run %s: %s\n\n", printable(r.Run), summary)
	var rows table
	for _, check := range r.Checks {
		rows.add(check.Name, string(check.Outcome), check.Detail)
	}
	rows.print(w)
	if r.Digest != "" {
		fmt.Fprintf(w, "\nDigest: %s\n", r.Digest)
	}
	if r.NoConflict != "" {
		fmt.Fprintf(w, "\nThere is no conflict to show: %s.\n", r.NoConflict)
	}
	if r.Conflict != nil {
		printConflict(w, r.Conflict)
	}
}

func printConflict(w io.Writer, conflict *audit.Conflict) {
	fmt.Fprint(w, "\nThese cannot all hold:\n\n")
	printItems(w, conflict.Items(), 0)
	if conflict.Minimal {
		fmt.Fprintln(w, "\nDropping any one constraint or excluded value resolves this conflict, though there may be others.")
	} else {
		fmt.Fprintln(w, "\nThis set may not be minimal: the search for a smaller one ran out. --effort allows it more.")
	}
}

// brief joins names, leaving out all but the first few.
func brief(names []string) string {
	const shown = 6
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}
