package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

// Flags that several commands share are declared here, so that they mean the same everywhere.

func jsonFlag(cmd *cobra.Command) *bool { return cmd.Flags().Bool("json", false, "print JSON") }

// choices makes the shell complete a flag with fixed words.
func choices(cmd *cobra.Command, flag string, words ...string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)) // fails only for an undeclared flag
}

// arguments accepts from least to most arguments, and says which are wanted when there are not.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("an argument is missing: %s", cmd.UseLine())
		case most >= 0 && len(args) > most:
			return fmt.Errorf("the argument %q is one too many: %s", args[most], cmd.UseLine())
		}
		return nil
	}
}

// problemFlags says how to read a problem file.
type problemFlags struct{ formats.Options }

func addProblemFlags(cmd *cobra.Command) *problemFlags {
	f := &problemFlags{}
	cmd.Flags().IntVar(&f.Colors, "colors", 0, "colour a DIMACS graph with `K` colours")
	cmd.Flags().IntVar(&f.Agents, "agents", 0, "share the variables among `N` agents, if the file names no owners (default one each)")
	cmd.Flags().Float64Var(&f.HardCost, "hard-cost", 0, "in a pyDcop file, count a `COST` at or past this as a violation (default 10000)")
	cmd.Flags().BoolVar(&f.HardOnly, "hard-only", false, "leave out the costs of an optimisation problem and keep its hard constraints")
	return f
}

// read reads a problem from paths or "-", and prints its warnings. It gives up when ctx is done.
func (f *problemFlags) read(ctx context.Context, cmd *cobra.Command, paths ...string) (*problem.Problem, error) {
	for _, name := range []string{"colors", "agents", "hard-cost"} {
		if flag := cmd.Flags().Lookup(name); flag.Changed && flag.Value.String() == "0" {
			return nil, usagef("--%s must be above 0", name)
		}
	}
	if err := oneFromStdin(paths); err != nil {
		return nil, err
	}
	options := f.Options
	if len(paths) == 1 && paths[0] != "-" {
		options.Folder = formats.FolderOf(paths[0])
	}
	var files []formats.File
	for _, path := range paths {
		in, name, err := openInput(cmd, path)
		if err != nil {
			return nil, err
		}
		defer in.Close()
		files = append(files, formats.File{Name: name, Reader: in})
	}
	// The limits on a file count what it keeps alive. Left alone, the collector lets as much again pile up.
	const readingMemory = 1536 << 20
	if debug.SetMemoryLimit(-1) == math.MaxInt64 {
		defer debug.SetMemoryLimit(debug.SetMemoryLimit(readingMemory))
	}
	var err error
	var p *problem.Problem
	var warnings []problem.Error
	done := make(chan error, 1)
	go func() {
		var err error
		p, warnings, err = formats.ReadAll(files, options)
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	case err = <-done:
	}
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "parley: warning:", printable(warning.Error()))
	}
	return p, err
}

func oneFromStdin(paths []string) error {
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return usagef("only one file can come from standard input")
	}
	return nil
}

// openInput opens a path, or standard input for "-", and returns a name for it in errors.
func openInput(cmd *cobra.Command, path string) (io.ReadCloser, string, error) {
	if path == "-" {
		return io.NopCloser(cmd.InOrStdin()), "standard input", nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, "", usagef("%s is a folder; name a file in it", path)
	}
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, "", usagef("there is no file %s; check the path", path)
	} else if err != nil {
		return nil, "", usageError{err}
	}
	return file, path, nil
}
