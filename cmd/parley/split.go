package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/tools/deploy"
)

func splitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "split FILE... -o DIR",
		Short: "Turn a whole problem into a deployment, for a trial",
		Long: `Writes DIR/broker, DIR/coordinator, DIR/recorder and DIR/agents/NAME, each holding only what that
role may know, with new keys. Whoever runs it sees every secret; between real organisations use
keygen and issue.`,
		Example: `  parley init meetings
  parley split meetings.yaml -o trial
  parley split meetings.yaml -o trial --listen 127.0.0.1:4333
  parley init shop
  parley split shop.yaml -o trial --hide`,
		Args: arguments(1, -1),
	}
	layout := addLayoutFlags(cmd)
	hide := cmd.Flags().Bool("hide", false, "leave out of the public description every variable that no other party needs")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *hide {
			return layout.write(cmd, args, deploy.SplitHiding)
		}
		return layout.write(cmd, args, deploy.Split)
	}
	return cmd
}

// layoutFlags are those that split and issue share.
type layoutFlags struct {
	deploy.Layout
	input  *problemFlags
	dir    string
	tls    bool
	asJSON *bool
}

func addLayoutFlags(cmd *cobra.Command) *layoutFlags {
	f, flags := &layoutFlags{input: addProblemFlags(cmd), asJSON: jsonFlag(cmd)}, cmd.Flags()
	flags.StringVarP(&f.dir, "output", "o", "", "write the folders under `DIR`, which must be new or empty")
	flags.StringArrayVar(&f.Listen, "listen", nil, "have the broker listen at `HOST:PORT` (default 127.0.0.1:4222); give it three or five times for a cluster")
	flags.StringArrayVar(&f.Advertise, "advertise", nil, "have clients connect to `HOST:PORT`, if that is not where the broker listens")
	flags.BoolVar(&f.tls, "tls", false, "make certificates and require TLS (default true unless the broker is on loopback)")
	flags.BoolVar(&f.Sync, "sync", false, "have the broker flush each write to the disk before it acknowledges it, against power cuts")
	_ = cmd.MarkFlagRequired("output") // fails only for an undeclared flag
	return f
}

func (f *layoutFlags) write(cmd *cobra.Command, paths []string, write func(*problem.Problem, string, deploy.Layout) (*deploy.Folders, error)) error {
	if cmd.Flags().Changed("tls") {
		f.TLS = &f.tls
	}
	p, err := f.input.read(cmd.Context(), cmd, paths...)
	if err != nil {
		return err
	}
	folders, err := write(p, f.dir, f.Layout)
	if err != nil {
		return inFile(err, strings.Join(paths, ", "))
	}
	return report(cmd, *f.asJSON, folders, func(w io.Writer) {
		const shown = 10
		fmt.Fprintf(w, "Wrote a deployment for a broker at %s. Start these in any order:\n\n", folders.URL)
		for node := range folders.Nodes {
			if fmt.Fprint(w, "  parley broker ", shellWord(folders.Broker)); folders.Nodes > 1 {
				fmt.Fprint(w, " --node ", node+1)
			}
			fmt.Fprintln(w)
		}
		for _, agent := range p.Agents[:min(shown, len(p.Agents))] {
			fmt.Fprintln(w, "  parley agent", shellWord(folders.Agents[agent.Name]))
		}
		if more := len(p.Agents) - shown; more > 0 {
			fmt.Fprintf(w, "  (and %d more agents)\n", more)
		}
		fmt.Fprintln(w, "  parley coordinate", shellWord(folders.Coordinator))
		fmt.Fprintf(w, "\nWhile the broker runs, other commands find the recordings with --store %s.\n", shellWord(folders.Recorder))
	})
}

// inFile adds the file to an error that names only a line of it.
func inFile(err error, path string) error {
	if fault, ok := errors.AsType[*problem.Error](err); ok && fault.File == "" && fault.Line > 0 {
		fault.File = path
	}
	return err
}
