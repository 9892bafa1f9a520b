// Package query runs a user's SQL on a case, as a script or in a shell.
package query

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/duckdb/duckdb-go/v2/mapping"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/sqltext"
	"tallytrace/internal/base/text"
	"tallytrace/schema"
)

// Session is one connection to a case, so temporary views last from one statement to the next.
type Session struct {
	c      *schema.Case
	conn   *sql.Conn
	out    io.Writer
	format string
}

// Open starts a session on a case that schema.Open has opened. format is table, json, csv or markdown.
func Open(ctx context.Context, c *schema.Case, out io.Writer, format string) (*Session, error) {
	s := &Session{c: c, out: out}
	err := s.setFormat(format)
	if err == nil {
		s.conn, err = c.DB().Conn(ctx)
	}
	return s, err
}

// Close ends the session.
func (s *Session) Close() error { return s.conn.Close() }

func (s *Session) setFormat(name string) error {
	if printers[name] == nil {
		return fmt.Errorf("there is no format %s; use table, json, csv or markdown", text.Quote(name))
	}
	s.format = name
	return nil
}

// Run runs a script, and stops at its first error. A line between statements that starts with a dot is a command.
func (s *Session) Run(ctx context.Context, script string) error {
	var pending strings.Builder // with blank lines for what came before, so that errors give the script's line
	flush := func(line int) error {
		defer func() { pending.Reset(); pending.WriteString(strings.Repeat("\n", line)) }()
		for _, statement := range sqltext.Split(pending.String()) {
			if err := s.execute(ctx, statement.Text); err != nil {
				return locate(err, statement.Line)
			}
		}
		return nil
	}
	for i, line := range strings.Split(script, "\n") {
		if !strings.HasPrefix(strings.TrimSpace(line), ".") || !isComplete(pending.String()) {
			pending.WriteString(line + "\n")
			continue
		}
		if err := flush(i + 1); err != nil {
			return err
		}
		if err := s.command(ctx, strings.Fields(strings.TrimSuffix(strings.TrimSpace(line), ";"))); err != nil {
			return err
		}
	}
	return flush(0)
}

// isComplete reports whether some SQL has no statement left open.
func isComplete(script string) bool {
	statements := sqltext.Split(script)
	return len(statements) == 0 || statements[len(statements)-1].Ended
}

var position = regexp.MustCompile(`(?m)^LINE (\d+): (.*\n)( *)\^`)

// locate makes DuckDB's line number that of the whole script.
func locate(err error, first int) error {
	message := err.Error()
	if m := position.FindStringSubmatch(message); m != nil {
		n, _ := strconv.Atoi(m[1]) // it is digits
		line := strconv.Itoa(n + first - 1)
		return errors.New(
			strings.Replace(message, m[0], "LINE "+line+": "+m[2]+m[3]+strings.Repeat(" ", len(line)-len(m[1]))+"^", 1),
		)
	}
	if first > 1 {
		return fmt.Errorf("line %d: %w", first, err)
	}
	return err
}

func (s *Session) execute(ctx context.Context, statement string) error {
	tokens := sqltext.Tokens(statement)
	if err := s.allow(ctx, statement, tokens); err != nil {
		return hint(err)
	}
	kind, columns, err := duck.Describe(s.conn, statement)
	switch {
	case err != nil && strings.Contains(err.Error(), "multiple statements"):
		// DuckDB expands a PIVOT with no list of values into several. A temporary table can take its result.
		if _, err = s.conn.ExecContext(
			ctx,
			"CREATE OR REPLACE TEMP TABLE last_pivot AS FROM (\n"+statement+"\n)",
		); err == nil {
			err = s.execute(ctx, "FROM last_pivot")
		}
		return hint(err)
	case err != nil:
		return hint(err)
	case kind == mapping.StatementTypeSelect:
		statement = asText(statement, columns, s.format == "json")
		markAttributes(columns, tokens)
	case kind != mapping.StatementTypeExplain:
		_, err := s.conn.ExecContext(ctx, statement)
		return hint(err)
	case s.format == "table":
		return duck.Stream(ctx, s.conn, statement, func(row []sql.NullString) error {
			_, err := io.WriteString(s.out, text.PrintableLines(row[len(row)-1].String))
			return err
		})
	}
	p := printers[s.format](s.out, columns)
	if err := duck.Stream(ctx, s.conn, statement, p.row); err != nil {
		return hint(err)
	}
	return p.end()
}

// markAttributes has dominion_elements.attributes print as the JSON that it is. Its type is text, which needs no
// extension.
func markAttributes(columns []duck.Column, tokens []sqltext.Token) {
	if slices.ContainsFunc(tokens, func(t sqltext.Token) bool { return t.Is("dominion_elements") }) {
		for i, c := range columns {
			columns[i].IsNested = c.IsNested || c.Name == "attributes"
		}
	}
}

// asText has DuckDB write each value, so that every type prints as it does there.
func asText(query string, columns []duck.Column, forJSON bool) string {
	casts := make([]string, len(columns))
	for i, c := range columns {
		if casts[i] = fmt.Sprintf("#%d::VARCHAR", i+1); forJSON && c.IsNested {
			casts[i] = fmt.Sprintf("to_json(#%d)::VARCHAR", i+1)
		}
	}
	return "SELECT " + strings.Join(casts, ", ") + " FROM (" + query + "\n)"
}

func hint(err error) error {
	if err != nil && strings.Contains(err.Error(), "file system operations are disabled") {
		return fmt.Errorf("SQL can reach other files only with --allow-files: %w", err)
	}
	return err
}
