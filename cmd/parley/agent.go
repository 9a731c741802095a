package main

import (
	"cmp"
	"io"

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
  parley agent trial/agents/acme --keep acme.json`,
		Args: arguments(1, 1),
	}
	role, server, asJSON, timeout := addRoleFlags(cmd), addNatsFlags(cmd, "the folder's"), jsonFlag(cmd), timeoutFlag(cmd)
	keep := keepFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		connection, err := server.connection()
		if err != nil {
			return err
		}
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
			return deploy.Agent(ctx, args[0], deploy.AgentOptions{Connection: connection, Monitor: m, Keep: earlier, Report: func(result record.Result, p *problem.Problem) error {
				status = result.Status
				return report(cmd, *asJSON, result, func(w io.Writer) { printResult(w, p, result) })
			}})
		})
		return cmp.Or(err, exitFor(status))
	}
	return cmd
}
