package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/internal/starter"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/suggest"
)

func initCommand() *cobra.Command {
	examples := starter.All()
	cmd := &cobra.Command{
		Use:   "init [NAME]",
		Short: "Write a commented example to start from",
		Long: `Writes the example NAME as NAME.yaml, with its calendars or tables in the folder NAME. It never
overwrites a file. With no name, lists the examples.`,
		Example: `  parley init
  parley init roster
  parley solve roster.yaml`,
		Args: arguments(0, 1),
	}
	for _, e := range examples {
		cmd.ValidArgs = append(cmd.ValidArgs, e.Name)
	}
	asJSON := jsonFlag(cmd)
	folder := cmd.Flags().StringP("output", "o", ".", "write into the folder `DIR`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return report(cmd, *asJSON, examples, func(w io.Writer) { printExamples(w, examples) })
		}
		chosen := slices.Index(cmd.ValidArgs, args[0])
		if chosen < 0 {
			return usagef("there is no example %q; %s", args[0], suggest.Among(args[0], "examples", cmd.ValidArgs))
		}
		if *folder == "-" || *folder == "" {
			return usagef("an example may have several files, so -o takes the name of a folder")
		}
		e := examples[chosen]
		if err := e.Write(*folder); errors.Is(err, fs.ErrExist) {
			return usagef("%w; move it away, or choose another folder with -o", err)
		} else if err != nil {
			return usagef("cannot write the example: %w", err)
		}
		for i, file := range e.Files {
			e.Files[i] = filepath.Join(*folder, file)
		}
		return report(cmd, *asJSON, e, func(w io.Writer) {
			for _, file := range e.Files {
				fmt.Fprintln(w, printable(file))
			}
			fmt.Fprintf(w, "\n%s. Give %s to `parley solve`.\n", e.Summary, printable(e.Files[0]))
		})
	}
	return cmd
}

func printExamples(w io.Writer, examples []starter.Example) {
	rows := table{{"NAME", "EXAMPLE"}}
	for _, e := range examples {
		rows.add(e.Name, e.Summary)
	}
	rows.print(w)
	fmt.Fprintln(w, "\n`parley init NAME` writes one here.")
}

func schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of problem files, for an editor",
		Long: `Prints the JSON Schema of Parley's own format. With it an editor can complete and explain keys,
and mark wrong ones. For one that uses the YAML language server, start a problem file with

  # yaml-language-server: $schema=parley.schema.json`,
		Example: "  parley schema > parley.schema.json",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(cmd.OutOrStdout(), formats.JSONSchema())
			return err
		},
	}
}
