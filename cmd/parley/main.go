// Parley finds a joint plan for parties who will not pool their data. Run `parley help` for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
	"github.com/parley-csp/parley/tools/recorder"
	"github.com/parley-csp/parley/tools/solve"
)

// Exit codes are part of the contract.
const (
	exitFailure       = 1
	exitUsage         = 2
	exitUnsatisfiable = 3
	exitUndecided     = 4
)

func main() {
	// This is never touched, so it takes no memory itself. It spaces out garbage collection while the
	// heap is small, as it is in most runs, which otherwise collect every few milliseconds.
	ballast := make([]byte, 12<<20)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second interrupt ends the process at once
	// A closed pipe then shows as an error, and temporary files are still removed.
	signal.Ignore(syscall.SIGPIPE)
	code := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	runtime.KeepAlive(ballast)
	os.Exit(code)
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "parley",
		Short: "Find a joint plan without pooling private data",
		Long: `Parley finds a joint plan for parties who will not pool their data. Each party's agent keeps
its own variables and constraints, and the agents negotiate over NATS until they have a
solution or know that there is none. Every message is recorded.

Exit codes: 0 solved or done, 1 a failure or a fault found, 2 bad usage or input,
3 no solution exists, 4 undecided.`,
		Example: `  parley init meetings
  parley solve meetings.yaml
  parley log latest`,
		SilenceErrors: true,
		SilenceUsage:  true,
		// Cobra would offer any short command for any short word.
		DisableSuggestions: true,
	}
	group := func(id, title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: id, Title: title})
		for _, command := range commands {
			command.GroupID = id
			root.AddCommand(command)
		}
	}
	group("problems", "Problems:",
		initCommand(),
		solveCommand(),
		checkCommand(),
		algosCommand(),
		genCommand(),
		convertCommand(),
		schemaCommand(),
		benchCommand(),
	)
	group("runs", "Recorded runs:",
		runsCommand(),
		logCommand(),
		leakCommand(),
		replayCommand(),
		auditCommand(),
		reportCommand(),
		exportCommand(),
		importCommand(),
	)
	group("deployment", "Deploying across organisations:",
		splitCommand(),
		keygenCommand(),
		issueCommand(),
		brokerCommand(),
		agentCommand(),
		coordinateCommand(),
		recordCommand(),
		healthCommand(),
	)
	root.AddCommand(versionCommand())
	root.Version = versionLine()
	root.SetVersionTemplate("{{.Version}}\n")
	return root
}

// run is the whole program, and returns its exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	// Cobra does not mark its own errors, but they all come before a command starts.
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		started = err == nil
		return err
	}
	cmd, err := root.ExecuteContextC(waiting.With(ctx, slog.New(slog.NewTextHandler(stderr, nil))))
	err = suggestCommand(cmd, err)

	var code exitError
	switch {
	case err == nil:
		return 0
	case errors.As(err, &code):
		return int(code)
	case outputClosed(err):
		return exitFailure // whoever was reading has gone
	case ctx.Err() != nil && errors.Is(err, context.Cause(ctx)):
		fmt.Fprintln(stderr, "parley: interrupted")
		return exitUndecided
	}
	for i, line := range strings.Split(strings.TrimSpace(err.Error()), "\n") {
		if i == 0 {
			line = "parley: " + line
		}
		fmt.Fprintln(stderr, printable(strings.ReplaceAll(line, "\t", "  ")))
	}
	if !started {
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
	}
	if !started || isBadInput(err) {
		return exitUsage
	}
	return exitFailure
}

// suggestCommand adds to Cobra's error for an unknown command the one that was probably meant.
func suggestCommand(parent *cobra.Command, err error) error {
	if err == nil {
		return nil
	}
	var typed string
	if n, _ := fmt.Sscanf(err.Error(), "unknown command %q", &typed); n == 0 {
		return err
	}
	var names []string
	for _, command := range parent.Commands() {
		names = append(names, command.Name())
	}
	if meant, ok := suggest.Similar(typed, names); ok {
		return fmt.Errorf("%w; did you mean %q?", err, meant)
	}
	return err
}

// outputClosed tells a reader of standard output that has gone from any other broken pipe or socket.
func outputClosed(err error) bool {
	var write *fs.PathError
	return errors.As(err, &write) && write.Path == os.Stdout.Name() && errors.Is(write, syscall.EPIPE)
}

// An exitError ends the program with a code, when the command has said all that there is to say.
type exitError int

func (e exitError) Error() string { return fmt.Sprintf("exit code %d", int(e)) }

// A usageError is a fault in what the user gave a command.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func isBadInput(err error) bool {
	var input *problem.Error
	for _, known := range []error{solve.ErrOptions, recorder.ErrNoRun, recorder.ErrNoName, recorder.ErrNotRecording} {
		if errors.Is(err, known) {
			return true
		}
	}
	return errors.As(err, &usageError{}) || errors.As(err, &input) && !isDamage(err)
}
