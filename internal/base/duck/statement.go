package duck

import (
	"context"
	"database/sql"
	"errors"

	"github.com/duckdb/duckdb-go/v2/mapping"
)

// ErrNotOneQuery refuses SQL that is not a single SELECT.
var ErrNotOneQuery = errors.New("the SQL must be a single SELECT")

// Select runs SQL from outside the program, which must be one SELECT. The
// client would run every statement of a script, so the text is checked first.
func Select(ctx context.Context, conn *sql.Conn, query string, args ...any) (*sql.Rows, error) {
	handle, err := Handle(conn)
	if err != nil {
		return nil, err
	}
	var statements mapping.ExtractedStatements
	count := mapping.ExtractStatements(handle, query, &statements)
	message := mapping.ExtractStatementsError(statements)
	mapping.DestroyExtracted(&statements)
	if message != "" {
		return nil, errors.New(message)
	}
	if count != 1 {
		return nil, ErrNotOneQuery
	}
	// Parsing says nothing of a statement's type, and planning it twice would
	// double the cost of a small query. So the parser is asked for its tree,
	// which it gives only for a SELECT.
	isSelect, err := One[bool](
		ctx,
		conn,
		`SELECT json_serialize_sql(?::VARCHAR)::VARCHAR LIKE '{"error":false%'`,
		query,
	)
	if err != nil {
		return nil, err
	}
	if !isSelect {
		return nil, ErrNotOneQuery
	}
	return conn.QueryContext(ctx, query, args...)
}
