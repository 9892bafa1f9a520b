package browse

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/sqltext"
	"tallytrace/internal/base/text"
)

// Rows receives the answer to a query. Returning ErrEnough from Row ends it early, and is no error.
type Rows interface {
	Columns([]duck.Column) error
	Row([]sql.NullString) error
}

// ErrEnough says that no more rows are wanted.
var ErrEnough = errors.New("enough rows")

// Query runs one SELECT of a user's. Unless secrets are kept, it may read only the public views, and gets them as they
// may be shown.
func (c *Case) Query(ctx context.Context, query string, out Rows) error {
	statements := sqltext.Split(query)
	if len(statements) != 1 {
		return errors.New("write one query")
	} else if err := c.CheckSQL(query); err != nil {
		return err
	}
	s, err := c.session(ctx)
	if err != nil {
		return err
	}
	defer c.release(s)
	query = strings.TrimRight(statements[0].Text, "; \t\r\n")
	tree, err := duck.One[string](ctx, s.conn, "SELECT json_serialize_sql(?::VARCHAR)::VARCHAR", query)
	if err != nil {
		return err
	}
	isSelect := strings.HasPrefix(tree, `{"error":false`)
	if !isSelect && strings.Contains(tree, "Only SELECT") {
		return errors.New("SQL can only read the case here: write one SELECT, and give a PIVOT its list of values")
	}
	var with string
	if isSelect && !c.Policy.KeepSecrets {
		if with, err = s.shadow(tree); err != nil {
			return err
		}
	}
	_, columns, err := duck.Describe(s.conn, query) // for errors in the user's own words
	if err != nil {
		return err
	} else if !isSelect {
		return errors.New("SQL can only read the case here: write one SELECT")
	}
	casts := make([]string, len(columns))
	for i := range columns {
		casts[i] = fmt.Sprintf("#%d::VARCHAR", i+1)
	}
	if err = out.Columns(columns); err == nil {
		err = duck.Stream(ctx, s.conn, with+"SELECT "+strings.Join(casts, ", ")+" FROM ("+query+"\n)", out.Row)
	}
	if errors.Is(err, ErrEnough) {
		return nil
	}
	return err
}

// These match DuckDB's own tree of a query, in which any quotation mark of the user's is escaped.
var (
	qualifier     = regexp.MustCompile(`"(?:schema_name|catalog_name)":"((?:[^"\\]|\\.)+)"`)
	tableName     = regexp.MustCompile(`"table_name":"((?:[^"\\]|\\.)+)"`)
	tableFunction = regexp.MustCompile(`"function":\{(?:[^{}"]|"(?:[^"\\]|\\.)*")*?"function_name":"([^"]*)"`)
	plainName     = regexp.MustCompile(`^[\pL\pN_ ]+$`)
)

// shadow returns a WITH clause that puts what may be shown in place of each view that a query reads.
func (s *session) shadow(tree string) (string, error) {
	refuse := func(what string) (string, error) {
		return "", fmt.Errorf("%s could show what reports withhold. Name the public views, with no schema, or start "+
			"the viewer with --keep-secrets", text.Quote(what))
	}
	if m := qualifier.FindStringSubmatch(tree); m != nil {
		return refuse(m[1])
	}
	functions := tableFunction.FindAllStringSubmatch(tree, -1)
	if len(functions) != strings.Count(tree, `"type":"TABLE_FUNCTION"`) {
		return refuse("a table function")
	}
	for _, m := range functions {
		if !slices.Contains([]string{"range", "generate_series", "unnest"}, strings.ToLower(m[1])) {
			return refuse(m[1] + "()")
		}
	}
	var views []string
	for _, m := range tableName.FindAllStringSubmatch(tree, -1) {
		name := strings.ToLower(m[1])
		if !plainName.MatchString(name) || s.views.Hides(name) {
			return refuse(m[1])
		} else if shown := name + " AS NOT MATERIALIZED (FROM " + s.views.SQL(name) + ")"; slices.Contains(
			s.views.Names(), name) && !slices.Contains(views, shown) {
			views = append(views, shown)
		}
	}
	if views == nil {
		return "", nil
	}
	return "WITH " + strings.Join(views, ", ") + " ", nil
}

// View is a public view, with its documentation.
type View struct {
	Name, About string
	Columns     []Column
}

// Column is one of a view's.
type Column struct{ Name, Type, About string }

// Views returns those that a query may read.
func (c *Case) Views(ctx context.Context) ([]View, error) {
	s, err := c.session(ctx)
	if err != nil {
		return nil, err
	}
	defer c.release(s)
	all, err := duck.Query[View](ctx, s.conn, `
		SELECT view_name AS name, v.comment AS about,
		       list({'name': column_name, 'type': lower(data_type), 'about': c.comment}
		            ORDER BY column_index) AS columns
		FROM duckdb_views() v JOIN duckdb_columns() c ON table_oid = view_oid
		WHERE v.schema_name = 'main' AND NOT v.internal GROUP BY ALL ORDER BY name`)
	return slices.DeleteFunc(all, func(v View) bool { return s.views.Hides(v.Name) }), err
}
