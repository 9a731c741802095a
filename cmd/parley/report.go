package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/recorder"
	pages "github.com/parley-csp/parley/tools/report"
)

type pageReport struct {
	Run   string `json:"run"`
	File  string `json:"file"`
	As    string `json:"as,omitempty"`
	Bytes int    `json:"bytes"`
	*pages.Page
}

func reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report RUN -o FILE.html",
		Short: "Show a run as one page that opens offline",
		Long: `Writes one HTML page for someone who was not there: the verdict, the plan or the conflict, the
audit, a replay of the negotiation, and who learned what. It needs no network and can be mailed.

The page holds everyone's private data. With --as it holds only what one party knew, sent and
read, and can be handed to that party.`,
		Example: `  parley report latest -o run.html
  parley report latest --as acme -o acme.html`,
		Args: arguments(1, 1),
	}
	var options pages.Options
	store, asJSON := addRunFlags(cmd).addPartFlag(cmd), jsonFlag(cmd)
	path := cmd.Flags().StringP("output", "o", "", "write to `FILE`, or to standard output with -")
	cmd.Flags().StringVar(&options.As, "as", "", "hold only what the party `AGENT` knew, sent and read")
	cmd.Flags().Float64Var(&options.Effort, "effort", 1, "search `N` times as long for the audit's proofs and for a conflict")
	_ = cmd.MarkFlagRequired("output") // fails only for an undeclared flag
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case cmd.Flags().Changed("as") && options.As == "": // as from an unset variable, which must not give out the full page
			return usagef("--as needs the name of an agent; leave it out for the page with everyone's data")
		case !(options.Effort > 0):
			return usagef("--effort must be above 0")
		case *path == "-" && *asJSON:
			return usagef("the page cannot share standard output with --json; name a file with -o")
		}
		if err := checkPagePath(*path, args[0]); err != nil {
			return err
		}
		r, err := store.open(cmd, args[0])
		if err != nil {
			return err
		}
		defer r.Close()
		done, err := writePage(cmd.Context(), cmd, r, options, *path)
		if err != nil || *path == "-" {
			return err
		}
		return report(cmd, *asJSON, done, done.print)
	}
	return cmd
}

// checkPagePath tells of a slip before the work is done, and keeps a page from replacing what it is made from.
func checkPagePath(path, input string) error {
	if path == "-" {
		return nil
	}
	target, err := os.Stat(path)
	source, _ := os.Stat(input)
	switch folder, missing := os.Stat(filepath.Dir(path)); {
	case path == "" || err == nil && target.IsDir():
		return usagef("the page needs the name of a file, such as run.html, and %q is not one", path)
	case missing != nil || !folder.IsDir():
		return usagef("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	case err == nil && source != nil && os.SameFile(target, source):
		return usagef("the page would replace %s, which it is made from; choose another name", input)
	}
	return nil
}

func writePage(ctx context.Context, cmd *cobra.Command, r *recorder.Recording, options pages.Options, path string) (*pageReport, error) {
	ctx, stop := watch(ctx, cmd.ErrOrStderr())
	page, err := pages.Build(ctx, r, options)
	stop()
	if err != nil {
		return nil, err
	}
	if page.Audit == audit.Failed {
		fmt.Fprintln(cmd.ErrOrStderr(), "parley: warning: the run fails its audit, and the page says so")
	}
	return &pageReport{Run: r.Header.Run, File: path, As: options.As, Bytes: len(page.HTML), Page: page}, writeOutput(cmd, path, 0o600, func(w io.Writer) error {
		_, err := w.Write(page.HTML)
		return err
	})
}

func (r *pageReport) print(w io.Writer) {
	holds := "It holds everyone's private data; `parley report --as AGENT` makes a page to hand to one party."
	if r.As != "" {
		holds = "It holds only what " + r.As + " knew, sent and read."
	}
	fmt.Fprintln(w, printable(fmt.Sprintf("Wrote %s. %s", r.File, holds)))
	for _, note := range r.Summarised {
		fmt.Fprintln(w, note)
	}
}

// A reportFlag is --report, with which solve writes the page of its own run.
type reportFlag struct{ path string }

func addReportFlag(cmd *cobra.Command) *reportFlag {
	f := &reportFlag{}
	cmd.Flags().StringVar(&f.path, "report", "", "also write the run as a page to `FILE`, as 'parley report' does")
	return f
}

func (f *reportFlag) check(cmd *cobra.Command, input string, noRecord bool) error {
	switch {
	case !cmd.Flags().Changed("report"):
		return nil
	case noRecord:
		return usagef("--report is made from the recording; leave out --no-record")
	case f.path == "-":
		return usagef("standard output has the result; give --report the name of a file")
	}
	return checkPagePath(f.path, input)
}

// write makes the page even after an interrupt, which stopped the run and left it whole. A second one ends the process.
func (f *reportFlag) write(cmd *cobra.Command, store *storeFlags, result record.Result) error {
	if f.path == "" {
		return nil
	}
	if !result.Recorded {
		fmt.Fprintln(cmd.ErrOrStderr(), "parley: warning: the run never began, so there is no page")
		return nil
	}
	ctx := context.WithoutCancel(cmd.Context())
	r, err := store.Open(ctx, result.Run)
	if err != nil {
		return err
	}
	defer r.Close()
	done, err := writePage(ctx, cmd, r, pages.Options{}, f.path)
	if err != nil {
		return errors.Join(err, fmt.Errorf("the run is recorded, so `parley report %s -o FILE%s` can try again", result.Run, store.suffix()))
	}
	done.print(cmd.ErrOrStderr())
	return nil
}
