// Package duck adds to DuckDB's Go client what tallytrace needs of it: rows
// as structs, in both directions, and a check that SQL is one query.
package duck

import (
	"context"
	"database/sql"
	"errors"
	"reflect"
	"strings"
	"unicode"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/duckdb/duckdb-go/v2/mapping"
)

// Querier is a database or one connection to it.
type Querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
}

// Literal quotes s as a SQL string, for the statements that take no parameters.
func Literal(s string) string { return "'" + strings.ReplaceAll(s, "'", "''") + "'" }

// Identifier quotes s as a SQL name.
func Identifier(s string) string { return `"` + strings.ReplaceAll(s, `"`, `""`) + `"` }

// Handle returns the C connection under conn. It is valid until conn is
// closed, and must not be used while conn is running a statement.
//
// The client offers whole-chunk appends and streaming only on C connections,
// and has no accessor for its own, which is the one that holds the
// transaction. go.mod pins the client, and a test fails if an upgrade moves it.
func Handle(conn *sql.Conn) (mapping.Connection, error) {
	var handle mapping.Connection
	err := conn.Raw(func(driverConn any) error {
		c, ok := driverConn.(*duckdb.Conn)
		if !ok {
			return errors.New("not a DuckDB connection")
		}
		field := reflect.ValueOf(c).Elem().FieldByName("conn")
		if !field.IsValid() || field.Type() != reflect.TypeOf(handle) {
			return errors.New("this version of the DuckDB client hides its connection elsewhere")
		}
		handle = *(*mapping.Connection)(field.Addr().UnsafePointer())
		return nil
	})
	return handle, err
}

// columnName returns the column that a struct field stands for.
func columnName(f reflect.StructField) string {
	if name := f.Tag.Get("db"); name != "" {
		return name
	}
	name := []rune(strings.ReplaceAll(f.Name, "IDs", "Ids"))
	var b strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) &&
			(!unicode.IsUpper(name[i-1]) || i+1 < len(name) && unicode.IsLower(name[i+1])) {
			b.WriteByte('_')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}

// isOpt reports whether t is a record.Opt.
func isOpt(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() == 2 && t.Field(0).Name == "V" && t.Field(1).Name == "Valid"
}
