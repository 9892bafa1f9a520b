package query

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/peterh/liner"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
)

const help = `End a statement with a semicolon. Tab completes views and columns, and Ctrl-C cancels a query.
.tables        list the views
.schema VIEW   describe a view's columns (with no VIEW, all)
.format NAME   print as table, json, csv or markdown
.quit          leave, as does Ctrl-D
`

// ErrQuit is returned by Run for the command .quit.
var ErrQuit = errors.New("quit")

const ownViews = "database_name = current_database() AND schema_name = 'main' AND NOT internal"

func (s *Session) command(ctx context.Context, words []string) error {
	switch name := words[0]; {
	case name == ".quit", name == ".exit", name == ".q":
		return ErrQuit
	case name == ".help":
		_, err := io.WriteString(s.out, help)
		return err
	case name == ".tables":
		return s.execute(
			ctx,
			`SELECT view_name AS view, regexp_extract(comment, '^[^.:]*') AS about FROM duckdb_views()
				WHERE `+ownViews+" ORDER BY 1",
		)
	case name == ".schema" && len(words) == 1:
		return s.execute(
			ctx,
			`SELECT table_name AS view, column_name AS "column", data_type AS type FROM duckdb_columns()
				WHERE `+ownViews+" ORDER BY 1, column_index",
		)
	case name == ".schema":
		if !slices.Contains(s.words(ctx, "view_name FROM duckdb_views()"), strings.ToLower(words[1])) {
			return fmt.Errorf("there is no view %s; .tables lists them", text.Quote(words[1]))
		}
		return s.execute(
			ctx,
			`SELECT column_name AS "column", data_type AS type, comment AS about FROM duckdb_columns() WHERE `+ownViews+
				" AND table_name = "+duck.Literal(strings.ToLower(words[1]))+" ORDER BY column_index",
		)
	case (name == ".format" || name == ".mode") && len(words) == 2:
		return s.setFormat(words[1])
	}
	return fmt.Errorf("%s is not a command; .help lists them", text.Quote(strings.Join(words, " ")))
}

func (s *Session) words(ctx context.Context, from string) []string {
	words, _ := duck.Query[string](
		ctx,
		s.conn,
		"SELECT DISTINCT "+from+" WHERE "+ownViews+" ORDER BY 1",
	) // with none, nothing completes
	return words
}

// completer completes the word before the cursor: a view after FROM, JOIN or .schema, and otherwise a column too.
func (s *Session) completer(ctx context.Context) liner.WordCompleter {
	views := s.words(ctx, "view_name FROM duckdb_views()")
	all := slices.Concat(s.words(ctx, "column_name FROM duckdb_columns()"), views)
	slices.Sort(all)
	all = slices.Compact(all)
	return func(line string, cursor int) (head string, matches []string, tail string) {
		before, tail := string([]rune(line)[:cursor]), string([]rune(line)[cursor:])
		head = strings.TrimRightFunc(
			before,
			func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) },
		)
		candidates := all
		if words := strings.Fields(strings.ToLower(head)); head == "." {
			candidates = []string{"format", "help", "quit", "schema", "tables"}
		} else if len(words) > 0 &&
			slices.Contains([]string{"from", "join", ".schema", "describe"}, words[len(words)-1]) {
			candidates = views
		}
		for _, c := range candidates {
			if strings.HasPrefix(c, strings.ToLower(before[len(head):])) {
				matches = append(matches, c)
			}
		}
		return head, matches, tail
	}
}

// Shell reads statements from the terminal until it is told to quit. Errors go to errOut.
func (s *Session) Shell(ctx context.Context, errOut io.Writer) error {
	ctx = context.WithoutCancel(ctx) // here Ctrl-C ends a query, not the program
	editor := liner.NewLiner()
	defer editor.Close()
	editor.SetCtrlCAborts(true)
	editor.SetMultiLineMode(true)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(s.completer(ctx))
	defer keepHistory(editor)()
	fmt.Fprintln(s.out, "Type SQL, ending with a semicolon, or .help. The case is read-only.")
	for pending := ""; ; {
		line, err := editor.Prompt(map[bool]string{true: "sql> ", false: "...> "}[pending == ""])
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			pending = ""
			continue
		case errors.Is(err, io.EOF):
			fmt.Fprintln(s.out)
			return nil
		case err != nil:
			return err
		}
		if pending += line + "\n"; !strings.HasPrefix(strings.TrimSpace(pending), ".") && !isComplete(pending) {
			continue
		}
		if entry := strings.TrimSpace(strings.ReplaceAll(pending, "\n", " ")); entry != "" {
			editor.AppendHistory(entry)
		}
		running, stop := signal.NotifyContext(ctx, os.Interrupt)
		err = s.Run(running, pending)
		switch {
		case errors.Is(err, ErrQuit):
			stop()
			return nil
		case running.Err() != nil:
			fmt.Fprintln(errOut, "cancelled")
		case err != nil:
			fmt.Fprintln(errOut, text.PrintableLines(err.Error()))
		}
		stop()
		pending = ""
	}
}

// keepHistory loads earlier statements, and returns what saves them. The shell works without, so failures are ignored.
func keepHistory(editor *liner.State) (save func()) {
	dir, err := os.UserCacheDir()
	if err != nil {
		return func() {}
	}
	path := filepath.Join(dir, "tallytrace", "history")
	if f, err := os.Open(path); err == nil {
		_, _ = editor.ReadHistory(f)
		f.Close()
	}
	return func() {
		_ = os.MkdirAll(filepath.Dir(path), 0o700)
		if f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600); err == nil {
			_, _ = editor.WriteHistory(f)
			f.Close()
		}
	}
}
