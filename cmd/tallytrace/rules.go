package main

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"tallytrace/internal/base/grid"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/base/text"
	"tallytrace/rules"
)

func (a *app) rules() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rules",
		Short: "List, show, make and test rules",
		Example: `  tallytrace rules list
  tallytrace rules show vvsg.drift
  tallytrace rules new our-rules && tallytrace rules test our-rules`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	packs := cmd.PersistentFlags().
		StringArray("pack", nil, "add the pack in a folder, or keep to this built-in pack (`NAME|DIR`)")
	cmd.AddCommand(listRules(packs), &cobra.Command{
		Use:     "show RULE",
		Short:   "Describe a rule, with its SQL",
		Example: "  tallytrace rules show procedure.late-close",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			set, err := rules.Load(*packs...)
			if err != nil {
				return err
			}
			r, err := set.Find(args[0])
			if err != nil {
				return err
			}
			fmt.Fprint(
				cmd.OutOrStdout(),
				text.PrintableLines(r.Markdown()+"\n```sql\n"+strings.ReplaceAll(r.SQL, "\t", "    ")+"```\n"),
			)
			return r.Err
		},
	}, &cobra.Command{
		Use:     "new DIR",
		Short:   "Make a pack with one working rule and its fixtures",
		Example: "  tallytrace rules new our-rules",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			err := rules.NewPack(args[0])
			if err == nil {
				fmt.Fprintf(
					cmd.OutOrStdout(),
					"Made the pack %s, with the rule late-ballots.\nTest it:  tallytrace rules test %[1]s\n"+
						"Use it:   tallytrace audit FOLDER --pack %[1]s\n",
					args[0],
				)
			}
			return err
		},
	}, &cobra.Command{
		Use:     "test [DIR]...",
		Short:   "Run the fixtures of a pack, or of the built-in ones",
		Example: "  tallytrace rules test our-rules",
		RunE: func(cmd *cobra.Command, args []string) error {
			return testRules(cmd, ospath.Expand(append(args, *packs...)))
		},
	})
	return cmd
}

func listRules(packs *[]string) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "list",
		Short:   "List the rules",
		Example: "  tallytrace rules list --pack vvsg",
		Args:    cobra.NoArgs,
	}
	format := cmd.Flags().String("format", "table", "print as table, json or markdown")
	needs := cmd.Flags().Bool("needs", false, "list instead the kinds of evidence that a rule can need")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		set, err := rules.Load(*packs...)
		if err != nil {
			return err
		}
		var rows [][]string
		switch out := cmd.OutOrStdout(); {
		case *needs:
			for _, name := range slices.Sorted(maps.Keys(rules.Needs())) {
				rows = append(rows, []string{name, rules.Needs()[name].Lacking})
			}
			return grid.Write(out, "", []string{"Need", "Said when it is lacking"}, nil, rows)
		case *format == "json":
			encoder := json.NewEncoder(out)
			encoder.SetIndent("", "  ")
			return encoder.Encode(set.Rules)
		case *format == "markdown":
			_, err := io.WriteString(out, text.PrintableLines(set.Markdown()))
			return err
		case *format != "table":
			return fmt.Errorf("--format %s: use table, json or markdown", *format)
		}
		for _, r := range set.Rules {
			title := r.Title
			if r.Err != nil {
				title = r.Err.Error()
			}
			rows = append(
				rows,
				[]string{text.Printable(r.ID), text.Printable(string(r.Severity)), text.Printable(title)},
			)
		}
		return grid.Write(cmd.OutOrStdout(), "", []string{"Rule", "Severity", "Fires when"}, nil, rows)
	}
	return cmd
}

func testRules(cmd *cobra.Command, packs []string) error {
	if len(packs) > 0 {
		packs = append(packs, "none")
	}
	set, err := rules.Load(packs...)
	if err != nil {
		return err
	}
	failures := make([][]error, len(set.Rules))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, r := range set.Rules {
		group.Go(func() error {
			failures[i] = r.TestAll(cmd.Context())
			return cmd.Context().Err()
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	var verdict error
	for i, r := range set.Rules {
		if len(failures[i]) == 0 {
			fmt.Fprintf(
				cmd.OutOrStdout(),
				"ok    %s (%s)\n",
				text.Printable(r.ID),
				text.Count(len(r.Fixtures()), "fixture"),
			)
			continue
		}
		verdict = found
		fmt.Fprintf(cmd.OutOrStdout(), "FAIL  %s\n", text.Printable(r.ID))
		for _, failure := range failures[i] {
			fmt.Fprintf(cmd.OutOrStdout(), "  %s\n", text.PrintableLines(failure.Error()))
		}
	}
	return verdict
}
