package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/tools/leak"
)

// leakFlags are the flags of leak, with or without --compare.
type leakFlags struct {
	store        *storeFlags
	asJSON       *bool
	asCSV, facts bool
	coalition    []string
	options      leak.Options
	input        *problemFlags
	algorithms   []string
	settings     []string
	seeds        int
	simulation   leak.Simulation
	compare      bool
}

func leakCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "leak RUN",
		Short: "Measure who learned what about whom",
		Long: `Says what each party learned about the others from a run's messages, beyond what it knew at the
start: facts with the messages that show them, and bits. One bit is whether a party allows one
declared value. Deduction gives a lower bound, and --worst-case adds the ceiling.

With --compare the argument is a problem file, and the algorithms are run on it in the simulator.`,
		Example: `  parley leak latest
  parley leak latest --facts --coalition globex,initech
  parley leak latest --worst-case --json
  parley init meetings
  parley leak --compare meetings.yaml --algo abt,awc,apo`,
		Args: arguments(1, 1),
	}
	f := &leakFlags{store: addRunFlags(cmd).addPartFlag(cmd), asJSON: jsonFlag(cmd), input: addProblemFlags(cmd)}
	flags := cmd.Flags()
	flags.BoolVar(&f.asCSV, "csv", false, "print CSV: a row for each pair, or with --facts each fact, or with --worst-case each party")
	flags.BoolVar(&f.facts, "facts", false, "list every fact")
	flags.StringSliceVar(&f.coalition, "coalition", nil, "observe as the agents `A,B` who pool what they know, or as one agent")
	flags.BoolVar(&f.options.Broker, "broker", false, "observe as the broker's operator, who sees every message")
	flags.BoolVar(&f.options.WorstCase, "worst-case", false, "replay each party under other private states, to find the most that anyone could tell")
	flags.BoolVar(&f.compare, "compare", false, "compare the algorithms on the problem file given in place of RUN")
	flags.StringSliceVar(&f.algorithms, "algo", nil, "compare only the algorithms `A,B` (default all)")
	flags.StringArrayVar(&f.settings, "opt", nil, "in a comparison, set `KEY=VALUE` for each algorithm that has the option; may be repeated")
	flags.IntVar(&f.seeds, "seeds", 5, "compare over `N` seeds")
	flags.Uint64Var(&f.simulation.Seed, "seed", 1, "count the seeds of a comparison from `N`")
	flags.IntVar(&f.simulation.Delay, "delay", 0, "in a comparison, let each message take from 1 to `N` cycles (default 1)")
	flags.IntVar(&f.simulation.MaxCycles, "max-cycles", 10_000, "in a comparison, stop each run after `N` cycles; 0 means never")
	flags.DurationVar(&f.simulation.Timeout, "timeout", 10*time.Second, "in a comparison, stop each run after this long; 0 means never")
	choices(cmd, "algo", algorithmNames()...)
	cmd.MarkFlagsMutuallyExclusive("json", "csv")
	cmd.MarkFlagsMutuallyExclusive("coalition", "broker")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		do, misplaced := f.analyse, []string{"algo", "opt", "seeds", "seed", "delay", "max-cycles", "timeout", "colors", "agents", "hard-cost", "hard-only"}
		fix := "is for --compare FILE, and has no meaning for a recorded run"
		if f.compare {
			do, misplaced, fix = f.comparison, []string{"facts", "coalition", "broker", "store", "nats", "part"}, "is for a recorded run; leave it out of --compare"
		}
		if i := slices.IndexFunc(misplaced, flags.Changed); i >= 0 {
			return usagef("--%s %s", misplaced[i], fix)
		}
		switch err := do(cmd, args[0]); {
		case errors.Is(err, syscall.EPIPE):
			return nil // as with `| head`
		case errors.Is(err, leak.ErrOptions):
			return usageError{err}
		default:
			return err
		}
	}
	return cmd
}

func (f *leakFlags) analyse(cmd *cobra.Command, name string) error {
	switch {
	case cmd.Flags().Changed("coalition") && len(f.coalition) == 0:
		return usagef("--coalition needs the name of at least one agent")
	case f.asCSV && f.facts && f.options.WorstCase:
		return usagef("CSV holds one table; choose --facts or --worst-case, or use --json")
	}
	recording, err := f.store.open(cmd, name)
	if err != nil {
		return err
	}
	defer recording.Close()
	for _, member := range f.coalition {
		id, err := recording.Agent(member)
		if err != nil {
			return err
		}
		f.options.Coalition = append(f.options.Coalition, id)
	}
	r, err := leak.Analyse(cmd.Context(), leak.Of(recording), f.options)
	if err != nil {
		return err
	}
	if r.Incomplete {
		fmt.Fprintln(cmd.ErrOrStderr(), "parley: warning: the recording is incomplete, so more may have been revealed")
	}
	switch {
	case f.asCSV && f.facts:
		return writeLeakCSV(cmd, factRows(r))
	case f.asCSV && f.options.WorstCase:
		return writeLeakCSV(cmd, ceilingRows(r))
	case f.asCSV:
		return writeLeakCSV(cmd, pairRows(r))
	case *f.asJSON && f.facts:
		return writeOutput(cmd, "-", 0, func(w io.Writer) error { return writeFactsJSON(w, r) })
	default:
		return report(cmd, *f.asJSON, r, func(w io.Writer) { printLeak(w, r, f.facts, f.options) })
	}
}

func (f *leakFlags) simulations() (simulations []leak.Simulation, _ error) {
	names, unused := f.algorithms, slices.Clone(f.settings)
	if len(names) == 0 {
		names = algorithmNames()
	}
	for _, name := range names {
		algorithm, err := registry.Find(name)
		if err != nil {
			return nil, usageError{err}
		}
		s := f.simulation
		s.Algorithm, s.Settings = name, map[string]string{}
		for _, setting := range f.settings {
			key, value, whole := strings.Cut(setting, "=")
			if whole && slices.ContainsFunc(algorithm.Options, func(o agents.Option) bool { return o.Name == key }) {
				s.Settings[key], unused = value, slices.DeleteFunc(unused, func(other string) bool { return other == setting })
			}
		}
		simulations = append(simulations, s)
	}
	if len(unused) > 0 {
		return nil, usagef("--opt %.80q is not KEY=VALUE for an option of any compared algorithm; 'parley algos' lists them", unused[0])
	}
	return simulations, nil
}

func (f *leakFlags) comparison(cmd *cobra.Command, path string) error {
	simulations, err := f.simulations()
	if err != nil {
		return err
	}
	p, err := f.input.read(cmd.Context(), cmd, path)
	if err != nil {
		return err
	}
	if len(f.algorithms) == 0 { // all that can take the problem
		simulations = slices.DeleteFunc(simulations, func(s leak.Simulation) bool {
			algorithm, err := registry.Find(s.Algorithm)
			return err == nil && registry.Fits(algorithm, p) != nil
		})
	}
	c, err := leak.Compare(cmd.Context(), p, simulations, f.seeds, f.options.WorstCase)
	if err != nil {
		return err
	}
	if f.asCSV {
		return writeLeakCSV(cmd, comparisonRows(c))
	}
	return report(cmd, *f.asJSON, c, func(w io.Writer) { printComparison(w, c, f.options.WorstCase) })
}
