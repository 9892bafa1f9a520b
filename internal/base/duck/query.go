package duck

import (
	"context"
	"database/sql"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"sync"
	"time"

	"github.com/duckdb/duckdb-go/v2"
)

// Query runs a query and returns its rows as values of T. See Each.
func Query[T any](ctx context.Context, q Querier, query string, args ...any) ([]T, error) {
	all := []T{}
	err := Each(ctx, q, func(row T) error {
		all = append(all, row)
		return nil
	}, query, args...)
	return all, err
}

// One returns the first row of a query, or the zero T if it has none.
func One[T any](ctx context.Context, q Querier, query string, args ...any) (T, error) {
	all, err := Query[T](ctx, q, query, args...)
	if err != nil || len(all) == 0 {
		var zero T
		return zero, err
	}
	return all[0], nil
}

// Each runs a query and calls visit with each row.
//
// If T is a struct, each column fills the field of the same name in snake
// case, or with that `db` tag; a column with no field is an error. Otherwise
// the query has one column. Lists fill slices and structs fill structs. NULL
// leaves a field zero, which a pointer or a record.Opt can tell from a value.
func Each[T any](ctx context.Context, q Querier, visit func(T) error, query string, args ...any) error {
	rows, err := q.QueryContext(ctx, query, args...)
	if err != nil {
		return err
	}
	return Scan(rows, visit)
}

// Scan is Each for rows that are already open. It closes them.
func Scan[T any](rows *sql.Rows, visit func(T) error) error {
	defer rows.Close()
	columns, err := rows.Columns()
	if err != nil {
		return err
	}
	fields := make([][]int, len(columns)) // nil where the column is the whole row
	if t := reflect.TypeFor[T](); isRow(t) {
		for i, name := range columns {
			if fields[i] = fieldsOf(t)[name]; fields[i] == nil {
				return fmt.Errorf("unexpected column %q", name)
			}
		}
	}
	values, targets := make([]any, len(columns)), make([]any, len(columns))
	for i := range values {
		targets[i] = &values[i]
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		var row T
		for i, value := range values {
			dst := reflect.ValueOf(&row).Elem()
			if fields[i] != nil {
				dst = dst.FieldByIndex(fields[i])
			}
			if err := assign(dst, value); err != nil {
				return fmt.Errorf("column %q: %w", columns[i], err)
			}
		}
		if err := visit(row); err != nil {
			return err
		}
	}
	return rows.Err()
}

func isRow(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && !isOpt(t) && t != reflect.TypeFor[time.Time]()
}

var fieldCache sync.Map // reflect.Type to the result of fieldsOf

func fieldsOf(t reflect.Type) map[string][]int {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.(map[string][]int)
	}
	fields := map[string][]int{}
	for _, f := range reflect.VisibleFields(t) {
		if f.IsExported() && !f.Anonymous {
			fields[columnName(f)] = f.Index
		}
	}
	fieldCache.Store(t, fields)
	return fields
}

func assign(dst reflect.Value, value any) error {
	if value == nil {
		return nil
	}
	switch {
	case dst.Kind() == reflect.Pointer:
		dst.Set(reflect.New(dst.Type().Elem()))
		return assign(dst.Elem(), value)
	case isOpt(dst.Type()):
		dst.Field(1).SetBool(true)
		return assign(dst.Field(0), value)
	}
	switch v := value.(type) {
	case []any:
		if dst.Kind() == reflect.Slice {
			return assignList(dst, v)
		}
	case map[string]any: // how the client returns a STRUCT
		if isRow(dst.Type()) {
			return assignStruct(dst, v)
		}
	case *big.Int: // sum() of integers
		if v.IsInt64() {
			return assign(dst, v.Int64())
		}
	case duckdb.Decimal:
		return assign(dst, v.Float64())
	}
	if !assignScalar(dst, reflect.ValueOf(value)) {
		return fmt.Errorf("%v is not of type %s", value, dst.Kind())
	}
	return nil
}

func assignList(dst reflect.Value, items []any) error {
	dst.Set(reflect.MakeSlice(dst.Type(), len(items), len(items)))
	for i, item := range items {
		if err := assign(dst.Index(i), item); err != nil {
			return err
		}
	}
	return nil
}

func assignStruct(dst reflect.Value, members map[string]any) error {
	fields := fieldsOf(dst.Type())
	for name, member := range members {
		if fields[name] == nil {
			return fmt.Errorf("unexpected member %q", name)
		}
		if err := assign(dst.FieldByIndex(fields[name]), member); err != nil {
			return err
		}
	}
	return nil
}

func assignScalar(dst, src reflect.Value) bool {
	whole := src.CanInt() || src.CanUint()
	switch {
	case src.Kind() == dst.Kind() && src.CanConvert(dst.Type()),
		(dst.CanInt() || dst.CanUint()) && (whole || src.CanFloat() && src.Float() == math.Trunc(src.Float())),
		dst.CanFloat() && (whole || src.CanFloat()):
		dst.Set(src.Convert(dst.Type()))
	case dst.Kind() == reflect.String && whole:
		dst.SetString(fmt.Sprint(src.Interface()))
	default:
		return false
	}
	return true
}
