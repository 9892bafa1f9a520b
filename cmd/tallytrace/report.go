package main

import (
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"tallytrace/internal/evidence/notes"
	"tallytrace/internal/evidence/outfile"
	"tallytrace/report"
	"tallytrace/rules"
	"tallytrace/schema"
)

const allUsage = "show every finding, precinct and contest, in place of the short form"

func wantsColour() bool { return takesEscapes(os.Stdout) && os.Getenv("NO_COLOR") == "" }

func (a *app) report() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report --db CASE [--output FILE]",
		Short: "Write a report of a case's last audit, or the records to ask for",
		Long: `Write a report of a case's last audit, in the format that the name's ending gives: .html, .md,
.txt, .xlsx, .json or .csv. Without --output it is printed. A case whose evidence has not been audited is
audited first, with the built-in packs.`,
		Example: `  tallytrace report --db county.duckdb --output report.html
  tallytrace report --db county.duckdb --all
  tallytrace report --db county.duckdb --requests`,
		Args: cobra.NoArgs,
	}
	output := cmd.Flags().StringP("output", "o", "", "the `FILE` to write")
	all := cmd.Flags().Bool("all", false, allUsage)
	requests := cmd.Flags().Bool("requests", false, "write the records to ask for, worded as a request")
	status := cmd.Flags().
		String("status", "", "list only the findings of this `STATUS`: open, asked, explained or confirmed")
	open := cmd.Flags().Bool("open", false, openUsage)
	write := func(c *schema.Case) (err error) {
		format := report.Table
		if *output != "" {
			format, err = report.FormatOf(*output)
		}
		if *requests && format != report.Table && format != report.Markdown {
			return errors.New("--requests writes plain text: give --output a name that ends in .txt, or leave it out")
		} else if err != nil {
			return err
		}
		formats := []report.Format{format}
		if *open {
			formats = append(formats, report.HTML)
		}
		r, err := report.Build(cmd.Context(), c, formats...)
		if err != nil {
			return err
		}
		for _, warning := range r.Warnings {
			a.console().warn(warning)
		}
		if r.All = *all; *status != "" {
			only, err := notes.ParseStatus(*status)
			if err != nil {
				return err
			}
			r.OnlyStatus = string(only)
		}
		render := func(w io.Writer) error { return r.Write(w, format) }
		if *requests && format == report.Markdown {
			render = r.WriteRequestsAsMarkdown
		} else if *requests {
			render = r.WriteRequests
		} else if *output == "" {
			render = func(w io.Writer) error { return r.WriteTerminal(w, wantsColour()) }
		}
		if *output == "" {
			err = render(cmd.OutOrStdout())
		} else {
			err = outfile.Write(cmd.Context(), c, *output, render)
		}
		if err != nil || !*open {
			return err
		}
		return openReport(cmd.Context(), c, r, []string{*output}, nil, a.console())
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
