package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"tallytrace/internal/evidence/outfile"
	"tallytrace/report"
	"tallytrace/rules"
	"tallytrace/schema"
)

func (a *app) report() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report --db CASE --output FILE",
		Short: "Write a report of a case's last audit",
		Long: `Write a report of a case's last audit, in the format that the name's ending gives: .html, .md, .xlsx,
.json or .csv. A case whose evidence has not been audited is audited first, with the built-in packs.`,
		Example: "  tallytrace report --db county.duckdb --output report.html",
		Args:    cobra.NoArgs,
	}
	output := cmd.Flags().StringP("output", "o", "", "the `FILE` to write")
	write := func(c *schema.Case) error {
		if *output == "" {
			return errors.New("name the report with --output, such as report.html")
		}
		format, err := report.FormatOf(*output)
		if err != nil {
			return err
		}
		r, err := report.Build(cmd.Context(), c, format)
		if err != nil {
			return err
		}
		for _, warning := range r.Warnings {
			a.console().warn(warning)
		}
		return outfile.Write(cmd.Context(), c, *output, func(w io.Writer) error { return r.Write(w, format) })
	}
	readOnly := a.onCase(cmd, func(c *schema.Case, _ []string) error { return write(c) }).RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := readOnly(cmd, args); !errors.Is(err, report.ErrNoAudit) {
			return err
		}
		c, err := schema.Edit(cmd.Context(), cmd.Flag("db").Value.String(), a.engine)
		if err != nil {
			return err
		}
		defer c.Close()
		a.console().print("note: the case had not been audited, so the built-in packs are run")
		set, err := rules.Load()
		if err == nil {
			err = set.Audit(cmd.Context(), c, rules.Options{})
		}
		if err != nil {
			return err
		}
		return write(c)
	}
	return cmd
}
