package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/cmd/tallytrace/internal/desktop"
	"tallytrace/cmd/tallytrace/internal/viewer"
	"tallytrace/ingest"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/base/scratch"
	"tallytrace/internal/evidence/notes"
	"tallytrace/rules"
	"tallytrace/schema"
)

// view is one run of the command.
type view struct {
	*app
	viewer.Options
	path                string
	port                uint16
	noOpen, keepSecrets bool
	packs               []string
	reading             func(*console) ingest.Options
}

func (a *app) view() *cobra.Command {
	x := &view{app: a}
	cmd := &cobra.Command{
		Use:   "view --db CASE | view FOLDER...",
		Short: "Look at a case in a browser, and keep notes on its findings",
		Long: `Serve a case to a browser on this computer, until Ctrl-C. The first line printed is its address.
Given evidence, it audits that first, into --db or else into a temporary case.`,
		Example: `  tallytrace view --db county.duckdb
  tallytrace view county/`,
		RunE: x.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&x.path, "db", "", "the `CASE`, a file made by audit")
	flags.Uint16Var(&x.port, "port", 0, "listen on this port `N` of 127.0.0.1 (default: any that is free)")
	flags.BoolVar(&x.noOpen, "no-open", false, "only print the address, and start no browser")
	flags.BoolVar(
		&x.keepSecrets,
		"keep-secrets",
		false,
		"show the voters' names, votes and passwords that reports withhold",
	)
	flags.DurationVar(&x.TimeLimit, "time-limit", 10*time.Second, "stop a query after this long")
	flags.StringArrayVar(&x.packs, "pack", nil, "as for audit (`NAME|DIR`); may be repeated")
	x.reading = readingFlags(flags)
	return cmd
}

func (x *view) run(cmd *cobra.Command, paths []string) (err error) {
	ctx, console := cmd.Context(), x.console()
	defer console.clear()
	if paths = ospath.Expand(paths); x.path == "" && len(paths) == 0 {
		return errors.New("name a case with --db, or a folder of evidence; see `tallytrace view --help`")
	} else if x.TimeLimit <= 0 {
		return errors.New("--time-limit must be above zero")
	}
	listener, err := viewer.Listen(ctx, x.port)
	if err != nil {
		return err
	}
	defer listener.Close()
	if x.Notes = notes.PathFor(x.path); x.path == "" {
		dir, err := scratch.New()
		if err != nil {
			return err
		}
		defer func() { _ = dir.Remove() }() // the next run removes what is left
		x.path = filepath.Join(dir.Path, "case.duckdb")
		if x.Notes, err = desktop.NotesOf(paths); err != nil {
			return err
		}
	}
	if len(paths) > 0 {
		if err := x.audit(ctx, paths, console); err != nil {
			return err
		}
	}
	if x.engine.MemoryLimit == "" {
		x.engine.MemoryLimit = "600MB" // DuckDB would keep all that it has read
	}
	open, err := schema.Open(ctx, x.path, x.engine)
	if err != nil {
		return err
	}
	defer open.Close()
	c, err := browse.Open(ctx, open, x.keepSecrets)
	if err != nil {
		return err
	}
	defer c.Release()
	server, err := viewer.New(ctx, c, listener.Addr(), x.Options)
	if err != nil {
		return err
	}
	console.clear()
	fmt.Fprintln(cmd.OutOrStdout(), server.URL())
	console.print("Notes are kept in %s. Ctrl-C ends the viewer.", x.Notes)
	if !x.noOpen {
		if err := desktop.Open(server.URL()); err != nil {
			console.warn("no browser could be started, so open the address yourself: " + err.Error())
		}
	}
	return server.Serve(ctx, listener)
}

func (x *view) audit(ctx context.Context, paths []string, console *console) (err error) {
	set, err := rules.Load(ospath.Expand(x.packs)...)
	if err != nil {
		return err
	}
	c, err := schema.Create(ctx, x.path, x.engine)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, c.Close()) }()
	loaded, err := ingest.Run(ctx, c, paths, x.reading(console))
	if err != nil {
		return err
	}
	console.problems(loaded)
	return set.Audit(ctx, c, rules.Options{Warnings: loaded.Warnings, Progress: console.progress, Timed: console.timed})
}
