package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

func convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE...",
		Short: "Write a problem in another format",
		Long:  "Reads a problem in any format that Parley reads, and writes it as native YAML, JSON, FRODO's XCSP, .wcsp or WCNF.\nThe solutions and their totals stay the same, and warnings say what .wcsp and WCNF cannot hold.",
		Example: `  parley convert graph.col --colors 4 -o graph.yaml
  parley init radio
  parley convert radio.yaml --format xcsp`,
		Args: arguments(1, -1),
	}
	input, output := addProblemFlags(cmd), addOutputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		p, err := input.read(cmd.Context(), cmd, args...)
		if err != nil {
			return err
		}
		return output.write(cmd, p)
	}
	return cmd
}

// outputFlags says where and how to write a problem.
type outputFlags struct{ path, format string }

var problemFormats = []string{string(formats.YAML), string(formats.JSON), string(formats.XCSP), string(formats.WCSP), string(formats.WCNF)}

func addOutputFlags(cmd *cobra.Command) *outputFlags {
	f := &outputFlags{}
	cmd.Flags().StringVarP(&f.path, "output", "o", "-", "write to `FILE`")
	cmd.Flags().StringVar(&f.format, "format", "", "write yaml, json, xcsp, wcsp or wcnf (default by the ending of the file's name, or yaml)")
	choices(cmd, "format", problemFormats...)
	return f
}

func (f *outputFlags) write(cmd *cobra.Command, p *problem.Problem) error {
	format := formats.Format(f.format)
	switch ending := strings.ToLower(filepath.Ext(f.path)); {
	case slices.Contains(problemFormats, f.format):
	case f.format != "":
		return usagef("there is no format %q; use one of: %s", f.format, strings.Join(problemFormats, ", "))
	case ending == ".json":
		format = formats.JSON
	case ending == ".xml" || ending == ".xcsp":
		format = formats.XCSP
	case ending == ".wcsp" || ending == ".wcnf":
		format = formats.Format(ending[1:])
	default:
		format = formats.YAML
	}
	return writeOutput(cmd, f.path, 0o644, func(w io.Writer) error {
		warnings, err := formats.Convert(w, p, format)
		for _, warning := range warnings {
			fmt.Fprintln(cmd.ErrOrStderr(), "parley: warning:", warning)
		}
		return err
	})
}
