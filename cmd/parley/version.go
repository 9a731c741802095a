package main

import (
	"fmt"
	"io"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

type versionReport struct {
	Version   string `json:"version"`
	Go        string `json:"go"`
	Wire      int    `json:"wire"`
	Recording int    `json:"recording"`
}

func versionLine() string {
	return fmt.Sprintf("parley %s (%s, wire version %d, recording format %d)", record.Release(), runtime.Version(), wire.Version, record.LatestFormat)
}

func versionCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "version", Short: "Print the version, and those of the wire and recording formats", Example: "  parley version --json", Args: arguments(0, 0)}
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		r := versionReport{Version: record.Release(), Go: runtime.Version(), Wire: wire.Version, Recording: record.LatestFormat}
		return report(cmd, *asJSON, r, func(w io.Writer) { fmt.Fprintln(w, versionLine()) })
	}
	return cmd
}
