package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/solve"
)

func solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Let the agents of a problem negotiate a solution",
		Long: `Gives each agent its own part of the problem, runs them until they have a solution or know that
there is none, and records every message. FILE is a problem in any format that Parley reads,
or - for standard input. A pyDcop problem may be in several files.
With costs it looks for the best plan, and keeps the best so far at a time limit or Ctrl-C.

When there is no solution it lists constraints and exclusions that conflict.

Exits with 0 when solved, 3 when no solution exists, and 4 when undecided.`,
		Example: `  parley init meetings
  parley solve meetings.yaml
  parley init calendars
  parley solve calendars.yaml --plan plan.ics --plan plan.csv
  parley solve graph.col --colors 4 --algo awc --timeout 30s --json
  parley init radio
  parley solve radio.yaml --bus sim --delay 5 --seed 7
  parley solve radio.yaml --nats nats://127.0.0.1:4222`,
		Args: arguments(1, -1),
	}
	var options solve.Options
	algorithm, input, store, asJSON := addAlgorithmFlags(cmd), addProblemFlags(cmd), addStoreFlags(cmd).addReplicasFlag(cmd), jsonFlag(cmd)
	flags := cmd.Flags()
	timeout, page := timeoutFlag(cmd), addReportFlag(cmd)
	fair, keep, plans := fairFlag(cmd), keepFlag(cmd), planFlag(cmd)
	gapFlag(cmd, &options.Gap)
	flags.BoolVar(&options.NoRecord, "no-record", false, "keep no recording, and use core NATS alone")
	flags.StringVar((*string)(&options.Bus), "bus", string(solve.NATS), "carry messages on nats, or in the simulator with sim")
	flags.IntVar(&options.Delay, "delay", 0, "in the simulator, let each message take from 1 to `N` cycles (default 1)")
	flags.IntVar(&options.MaxCycles, "max-cycles", 0, "in the simulator, stop after `N` cycles (default no limit)")
	choices(cmd, "bus", string(solve.NATS), string(solve.Sim))

	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		options.Algorithm, options.Seed, options.Store = algorithm.name, algorithm.seed, store.Store
		if options.Settings, err = algorithm.settings(); err != nil {
			return err
		}
		if err := plans.check(); err != nil {
			return err
		}
		for _, path := range args {
			if err := page.check(cmd, path, options.NoRecord); err != nil {
				return err
			}
		}
		ctx, cancel, err := limited(cmd.Context(), *timeout)
		if err != nil {
			return err
		}
		defer cancel()
		p, err := input.read(ctx, cmd, args...)
		if err != nil && ctx.Err() != nil {
			result := record.Result{Status: record.Undecided, Reason: bus.Interruption(ctx) + " while reading the problem", Algorithm: options.Algorithm, Seed: options.Seed}
			return reportResult(cmd, *asJSON, nil, result)
		} else if err != nil {
			return err
		}
		if err := plans.fit(cmd, p, args...); err != nil {
			return err
		}
		if p, err = ranked(cmd, p, *fair, *keep); err != nil {
			return err
		}
		line := newProgress(cmd.ErrOrStderr())
		options.Progress = line.callback()
		options.Standing = func(s wire.Standing, _ record.Stats) { line.standing = showStanding(p.Objective, s, len(p.Agents)) }
		result, err := solve.Run(ctx, p, options)
		line.clear()
		if err != nil {
			return err
		}
		if result.Status == record.Unsatisfiable {
			watched, stop := watch(ctx, cmd.ErrOrStderr())
			result.Explanation = audit.ExplainBriefly(watched, p, &result)
			stop()
		}
		if !*asJSON {
			defer suggestNext(cmd.ErrOrStderr(), result, store)
		}
		written := plans.write(cmd, p, result)           // before printing, as a reader that has gone would end the process
		verdict := reportResult(cmd, *asJSON, p, result) // first, as a long run's page takes a while
		return cmp.Or(page.write(cmd, store, result), written, verdict)
	}
	return cmd
}

func timeoutFlag(cmd *cobra.Command) *time.Duration {
	return cmd.Flags().Duration("timeout", 0, "stop after this long, undecided or with the best plan so far, such as 30s or 5m (default no limit)")
}

// limited ends ctx on a timeout, and gives both that and an interrupt words that suit a result.
func limited(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc, error) {
	if timeout < 0 {
		return nil, nil, usagef("--timeout cannot be negative")
	}
	plain, cancel := context.WithCancel(context.WithoutCancel(ctx))
	context.AfterFunc(ctx, cancel)
	if timeout == 0 {
		return plain, cancel, nil
	}
	timed, stop := context.WithTimeoutCause(plain, timeout, fmt.Errorf("the time limit of %v was reached", timeout))
	return timed, func() {
		stop()
		cancel()
	}, nil
}

// algorithmFlags chooses an algorithm and its options.
type algorithmFlags struct {
	name    string
	options []string
	seed    uint64
}

func addAlgorithmFlags(cmd *cobra.Command) *algorithmFlags {
	f := &algorithmFlags{}
	cmd.Flags().StringVar(&f.name, "algo", registry.Default, "use the algorithm `NAME`; 'parley algos' lists them")
	cmd.Flags().StringArrayVar(&f.options, "opt", nil, "set an option of the algorithm as `KEY=VALUE`; may be repeated")
	cmd.Flags().Uint64Var(&f.seed, "seed", 1, "seed the agents' random choices with `N`")
	choices(cmd, "algo", algorithmNames()...)
	_ = cmd.RegisterFlagCompletionFunc("opt", func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
		var words []cobra.Completion
		if algorithm, err := registry.Find(f.name); err == nil {
			for _, option := range algorithm.Options {
				for _, choice := range option.Choices {
					words = append(words, option.Name+"="+choice)
				}
				if option.Max != 0 {
					words = append(words, option.Name+"=")
				}
			}
		}
		return words, cobra.ShellCompDirectiveNoFileComp
	})
	return f
}

// settings checks the algorithm and its options, so that a slip is told before a large file is read.
func (f *algorithmFlags) settings() (map[string]string, error) {
	given := map[string]string{}
	for _, option := range f.options {
		key, value, ok := strings.Cut(option, "=")
		if !ok {
			return nil, usagef("--opt takes KEY=VALUE, not %q; `parley algos %s` lists the options", option, f.name)
		}
		given[key] = value
	}
	algorithm, err := registry.Find(f.name)
	if err == nil {
		_, err = algorithm.Settings(given)
	}
	if err != nil {
		return nil, usageError{err}
	}
	return given, nil
}

// reportResult prints a result and returns its exit code.
func reportResult(cmd *cobra.Command, asJSON bool, p *problem.Problem, result record.Result) error {
	if err := report(cmd, asJSON, result, func(w io.Writer) { printResult(w, p, result) }); err != nil {
		return err
	}
	return exitFor(result.Status)
}

func exitFor(status record.Status) error {
	switch status {
	case record.Solved:
		return nil
	case record.Unsatisfiable:
		return exitError(exitUnsatisfiable)
	default:
		return exitError(exitUndecided)
	}
}

func printResult(w io.Writer, p *problem.Problem, result record.Result) {
	switch result.Status {
	case record.Solved:
		fmt.Fprintln(w, verdictLine(result))
		printAssignment(w, p, result.Assignment)
		printScore(w, p, result)
	case record.Unsatisfiable:
		fmt.Fprintln(w, "unsatisfiable: no plan meets every constraint")
		printExplanation(w, result.Explanation)
	default:
		fmt.Fprintln(w, "undecided:", printable(result.Reason))
	}
	if stats := result.Stats; stats.Steps > 0 {
		figures := []string{words.Counted(result.Agents, "agent"), words.Counted(stats.Messages, "message")}
		if result.OwnCounts {
			figures[1] = "this one sent " + figures[1] + " and made " + words.Counted(stats.Checks, "check")
		} else if !result.ChecksWithheld {
			figures = append(figures, words.Counted(stats.Checks, "check"))
		}
		if stats.Cycles > 0 {
			figures = append(figures, words.Counted(stats.Cycles, "cycle"))
		}
		fmt.Fprintf(w, "\n%s: %s, %.3f s\n", printable(result.Algorithm), strings.Join(figures, ", "), stats.Seconds)
	}
}

func suggestNext(w io.Writer, result record.Result, store *storeFlags) {
	var next table
	suggest := func(command, why string) { next.add("  parley "+command+" "+result.Run+store.suffix(), why) }
	if result.Recorded {
		fmt.Fprintf(w, "Recorded as run %s. Next:\n", result.Run)
		if result.Status == record.Unsatisfiable && !result.ConflictMinimal {
			suggest("audit --explain", "search longer for the constraints that conflict")
		}
		suggest("log", "see what the agents said")
		suggest("leak", "see who learned what about whom")
		suggest("audit", "check the verdict without trusting them")
		suggest("report -o run.html", "get all of that as one page")
		next.print(w)
	}
	if result.Status == record.Undecided {
		fmt.Fprintln(w, "To get a verdict, allow more time or try another algorithm: 'parley algos' lists them.")
	}
}
