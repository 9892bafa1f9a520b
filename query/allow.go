package query

import (
	"context"
	"errors"
	"slices"

	"tallytrace/internal/base/sqltext"
	"tallytrace/internal/evidence/outfile"
)

// The case is attached read-only and DuckDB's settings are locked, but DuckDB
// still lets SQL write to the case's own path. So only known kinds of statement pass.

var errReadOnly = errors.New("SQL can only read the case: use SELECT, DESCRIBE, SUMMARIZE, EXPLAIN or CREATE TEMP. " +
	"With --allow-files, COPY ... TO and ATTACH ... (READ_ONLY) work too")

// otherStatements are the words that start a statement which is no query. Any other is left for DuckDB to read or
// refuse.
var otherStatements = []string{
	"insert",
	"update",
	"delete",
	"merge",
	"truncate",
	"create",
	"drop",
	"alter",
	"comment",
	"copy",
	"export",
	"import",
	"attach",
	"detach",
	"use",
	"install",
	"force",
	"load",
	"set",
	"reset",
	"pragma",
	"call",
	"checkpoint",
	"vacuum",
	"analyze",
	"analyse",
	"begin",
	"start",
	"commit",
	"end",
	"rollback",
	"abort",
	"prepare",
	"execute",
	"deallocate",
}

func (s *Session) allow(ctx context.Context, statement string, tokens []sqltext.Token) error {
	if err := s.c.CheckSQL(statement); err != nil {
		return err
	}
	has := func(words ...string) func(sqltext.Token) bool {
		return func(t sqltext.Token) bool { return t.Is(words...) }
	}
	isTemporary := func() bool { return slices.ContainsFunc(tokens[:min(len(tokens), 4)], has("temp", "temporary")) }
	switch first := tokens[0]; {
	case first.Is("explain"):
		if slices.ContainsFunc(tokens, func(t sqltext.Token) bool {
			return t.Is(otherStatements...) && !t.Is("analyze", "end", "start", "comment")
		}) {
			return errReadOnly
		}
	case first.Is("create") && isTemporary() && !slices.ContainsFunc(tokens, has("secret")),
		!first.Is(otherStatements...):
	case !s.c.AllowsFiles():
		return errReadOnly
	case first.Is("attach") && len(tokens) > 3 && tokens[len(tokens)-2].Is("read_only"), first.Is("detach"):
	case first.Is("copy"):
		return s.allowCopy(ctx, tokens)
	default:
		return errReadOnly
	}
	return nil
}

// allowCopy lets a result be written to a file that is neither the case nor evidence.
func (s *Session) allowCopy(ctx context.Context, tokens []sqltext.Token) error {
	depth := 0
	for i, t := range tokens[:len(tokens)-1] {
		switch target := tokens[i+1]; {
		case t.Is("("):
			depth++
		case t.Is(")"):
			depth--
		case depth == 0 && t.Is("from"):
			return errReadOnly
		case depth == 0 && t.Is("to") && target.Kind == sqltext.String && target.Text[0] == '\'':
			return outfile.Check(ctx, s.c, target.Value())
		}
	}
	return errReadOnly
}
