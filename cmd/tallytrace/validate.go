package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tallytrace/ingest"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/base/text"
)

func (a *app) validate() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate PATH...",
		Short: "Check files against their schemas, and list each problem",
		Long: `Read files as ingest would, and list each violation and problem with its line. It exits with 1 if a file
breaks its schema, and with 2 if one cannot be read to its end.`,
		Example: `  tallytrace validate logs/
  tallytrace validate log.xml --xsd NIST_V1_election_event_logging.xsd`,
	}
	xsd, options := cmd.Flags().
		String("xsd", "", "validate XML logs against this `FILE`, in place of the built-in schemas"),
		readingFlags(
			cmd.Flags(),
		)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if len(paths) == 0 {
			return errors.New("name the files or folders to validate")
		}
		console := a.console()
		result, err := ingest.Validate(
			cmd.Context(),
			ospath.Expand(paths),
			ingest.ValidateOptions{Options: options(console), XSD: *xsd, Threads: a.engine.Threads},
		)
		if console.clear(); err != nil {
			return err
		}
		var verdict error
		for _, f := range result.Files {
			status := string(f.Status)
			switch hasSchema := strings.HasPrefix(f.Format, "nist-") && !strings.HasPrefix(f.Format, "nist-results"); {
			case f.Status == ingest.OK && hasSchema:
				status = "valid (" + f.Format + ")"
			case f.Status == ingest.OK:
				status = "ok (" + f.Format + ", read with no schema)"
			case f.Status == ingest.Invalid:
				verdict = found
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s: %s\n", text.Printable(f.Path), status)
			for _, p := range f.Problems {
				fmt.Fprintf(cmd.OutOrStdout(), "  %s\n", text.Printable(locate(f, p)))
			}
		}
		for _, failure := range result.Failures {
			console.print("tallytrace: %s", failure)
		}
		if !result.Complete() {
			return incomplete
		}
		return verdict
	}
	return cmd
}
