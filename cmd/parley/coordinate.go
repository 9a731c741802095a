package main

import (
	"cmp"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/deploy"
	"github.com/parley-csp/parley/tools/monitor"
)

func coordinateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "coordinate DIR",
		Short: "Start a deployment's run, and find out when it ends",
		Long: `Waits for every party, checks that their parts fit together, starts the search, and prints the
verdict. It is sent counts and totals of costs, and never values. If it is killed, starting it again
takes the same run up. An interrupt or a time limit ends the run on the best plan so far, or else
undecided. It exits as solve does.`,
		Example: `  parley coordinate trial/coordinator
  parley coordinate trial/coordinator --algo awc --timeout 10m --json
  parley coordinate trial/coordinator --fair --gap 2% --timeout 5m`,
		Args: arguments(1, 1),
	}
	var options deploy.CoordinatorOptions
	algorithm, role, server := addAlgorithmFlags(cmd), addRoleFlags(cmd), addNatsFlags(cmd, "the folder's")
	asJSON, timeout := jsonFlag(cmd), timeoutFlag(cmd)
	fair := fairFlag(cmd)
	gapFlag(cmd, &options.Gap)
	cmd.Flags().DurationVar(&options.Patience, "patience", 2*time.Minute, "end the run undecided when a party is silent this long in the search; 0 waits for ever")
	cmd.Flags().BoolVar(&options.Fresh, "new", false, "start a new run even if the last one is unfinished")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if options.Patience != 0 && options.Patience < time.Second {
			return usagef("--patience must be 1s or more, or 0")
		}
		options.Algorithm, options.Seed, options.Fair = algorithm.name, algorithm.seed, *fair
		if options.Settings, err = algorithm.settings(); err != nil {
			return err
		}
		if options.Connection, err = server.connection(); err != nil {
			return err
		}
		ctx, cancel, err := limited(cmd.Context(), *timeout)
		if err != nil {
			return err
		}
		defer cancel()
		var status record.Status
		options.Report = func(result record.Result) error {
			status = result.Status
			return report(cmd, *asJSON, result, func(w io.Writer) { printResult(w, nil, result) })
		}
		err = role.serve(cmd, "coordinator", func(m *monitor.Monitor) error {
			options.Monitor = m
			return deploy.Coordinate(ctx, args[0], options)
		})
		return cmp.Or(err, exitFor(status))
	}
	return cmd
}
