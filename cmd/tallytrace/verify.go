package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"tallytrace/cmd/tallytrace/internal/verify"
	"tallytrace/internal/base/text"
	"tallytrace/schema"
)

func (a *app) verify() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify --db CASE",
		Short: "Check a case against its evidence",
		Long: `Hash each input again, and name any that is changed or missing, and any file of its folders that
the case lacks. Then read the evidence afresh, and name any record, view or finding of the case that no
longer matches it. It exits with 1 on a mismatch.`,
		Example: "  tallytrace verify --db county.duckdb --root /media/usb/county",
		Args:    cobra.NoArgs,
	}
	root := cmd.Flags().String("root", "", "the `FOLDER` where the inputs are now, if they have moved")
	return a.onCase(cmd, func(c *schema.Case, _ []string) error {
		result, err := verify.Run(cmd.Context(), c, *root, a.engine)
		if err != nil {
			return err
		}
		for _, what := range result.Unchecked {
			a.console().warn("not checked: " + what)
		}
		for _, mismatch := range result.Mismatches {
			fmt.Fprintln(cmd.OutOrStdout(), text.Printable(mismatch))
		}
		if result.Foreign {
			a.console().print("note: the case was made on another system; name its inputs' folder with --root")
		}
		if len(result.Mismatches) > 0 {
			return found
		}
		records := "the case's records match"
		if result.Reread > 0 {
			records += ", but for those of " + text.Count(result.Reread, "file") + " that could not be checked"
		}
		_, err = fmt.Fprintf(
			cmd.OutOrStdout(),
			"Verified: %s unchanged, and %s.\n",
			text.Count(result.Files, "input"),
			records,
		)
		return err
	})
}
