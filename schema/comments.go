package schema

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"strings"

	"tallytrace/internal/base/duck"
)

// The views are documented where they are defined, in comments of this form:
//
//	-- view NAME: What a row is. The text may
//	--   run on, indented.
//	-- .column: What it holds.
//
// The line "-- .like: VIEW" takes the columns' text from another view. A column of a block named "*" serves every
// view that says nothing of it. A public macro has a comment "-- macro NAME(args): text", which runs on likewise.
var (
	viewComment   = regexp.MustCompile(`^-- view ([\w*]+): (.*)`)
	columnComment = regexp.MustCompile(`^-- \.(\w+): (.*)`)
	macroComment  = regexp.MustCompile(`(?m)^-- macro (\w+)\(.*?\): (.*(?:\n--  .*)*)`)
)

// docKey names a view, or one of its columns.
type docKey struct{ View, Column string }

func viewDocs() map[docKey]string {
	docs := map[docKey]string{}
	for _, s := range scripts("views") {
		var key docKey
		for line := range strings.SplitSeq(s.text, "\n") {
			if !strings.HasPrefix(line, "-- ") {
				key = docKey{}
			} else if m := viewComment.FindStringSubmatch(line); m != nil {
				key = docKey{View: m[1]}
				docs[key] = m[2]
			} else if m := columnComment.FindStringSubmatch(line); m != nil && key.View != "" {
				key.Column = m[1]
				docs[key] = m[2]
			} else if strings.HasPrefix(line, "--  ") && key.View != "" {
				docs[key] += " " + strings.TrimSpace(line[2:])
			}
		}
	}
	return docs
}

// macroComments returns the SQL that gives the public macros their text.
func macroComments() string {
	var sql strings.Builder
	for _, s := range append(scripts("views"), script{text: zoneTemplate}) {
		for _, m := range macroComment.FindAllStringSubmatch(s.text, -1) {
			text := strings.Join(strings.Fields(strings.ReplaceAll(m[2], "\n--", "")), " ")
			fmt.Fprintf(&sql, "COMMENT ON MACRO %s IS %s;\n", m[1], duck.Literal(text))
		}
	}
	return sql.String()
}

// describeViews gives the views, their columns and the public macros their COMMENT ON text.
func describeViews(ctx context.Context, tx *Tx) error {
	columns, err := duck.Query[docKey](ctx, tx.conn, `
		SELECT table_name AS view, column_name AS "column" FROM duckdb_columns()
		WHERE database_name = current_database() AND schema_name = 'main' AND NOT internal
		ORDER BY table_name, column_index`)
	if err != nil {
		return err
	}
	docs := viewDocs()
	var sql strings.Builder
	previous := ""
	for _, c := range columns {
		about, ours := docs[docKey{View: c.View}]
		if !ours {
			continue
		}
		if c.View != previous {
			fmt.Fprintf(&sql, "COMMENT ON VIEW %s IS %s;\n", c.View, duck.Literal(about))
			previous = c.View
		}
		like := docs[docKey{c.View, "like"}]
		if text := cmp.Or(docs[c], docs[docKey{like, c.Column}], docs[docKey{"*", c.Column}]); text != "" {
			fmt.Fprintf(&sql, "COMMENT ON COLUMN %s.%s IS %s;\n", c.View, duck.Identifier(c.Column), duck.Literal(text))
		}
	}
	_, err = tx.conn.ExecContext(ctx, sql.String()+macroComments())
	return err
}
