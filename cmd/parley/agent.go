package main

import (
	"cmp"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/deploy"
	"github.com/parley-csp/parley/tools/monitor"
)

func agentCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "agent DIR",
		Short: "Run one party's agent in a deployment",
		Long: `Runs a party's agent from its folder through one run, and prints that party's own values,
or if there is no solution the lines of its file that the proof may have used.
It waits for the broker and the coordinator. If it is stopped or killed, starting it again lets it
carry on where it was. With --keep, the party gives only its own earlier result. It exits as solve does.`,
		Example: `  parley agent trial/agents/acme --json > acme.json
  parley agent trial/agents/acme --keep acme.json --plan acme.ics`,
		Args: arguments(1, 1),
	}
	role, server, asJSON, timeout := addRoleFlags(cmd), addNatsFlags(cmd, "the folder's"), jsonFlag(cmd), timeoutFlag(cmd)
	keep, plans := keepFlag(cmd), planFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		connection, err := server.connection()
		if err != nil {
			return err
		}
		if err := plans.check(); err != nil {
			return err
		}
		fit := func(p *problem.Problem) error { return plans.fit(cmd, p, filepath.Join(args[0], "parley.json")) }
		var earlier problem.Assignment
		if *keep != "" {
			if earlier, err = readAnswer(cmd, *keep); err != nil {
				return err
			}
		}
		ctx, cancel, err := limited(cmd.Context(), *timeout)
		if err != nil {
			return err
		}
		defer cancel()
		var status record.Status
		err = role.serve(cmd, "agent", func(m *monitor.Monitor) error {
			return deploy.Agent(ctx, args[0], deploy.AgentOptions{Connection: connection, Monitor: m, Keep: earlier, Check: fit, Report: func(result record.Result, p *problem.Problem) error {
				status = result.Status
				return cmp.Or(plans.write(cmd, p, result), report(cmd, *asJSON, result, func(w io.Writer) { printResult(w, p, result) }))
			}})
		})
		return cmp.Or(err, exitFor(status))
	}
	return cmd
}
