package duck

import (
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/duckdb/duckdb-go/v2/mapping"
)

// column is one column of a table.
type column struct {
	Name string
	typ  mapping.Type
}

// field says where in a struct a column's value lies.
type field struct {
	column   int
	typ      mapping.Type
	kind     reflect.Kind
	offset   uintptr
	valid    uintptr // the offset of the Valid flag, if optional
	optional bool
}

// layout maps a struct type onto a table's columns.
type layout struct {
	fields []field
	fileID int // the file_id column that no field fills, or -1
}

func newLayout(t reflect.Type, columns []column) (*layout, error) {
	l := &layout{fileID: -1}
	if err := l.add(t, 0, "", columns); err != nil {
		return nil, err
	}
	for i, c := range columns {
		switch {
		case slices.ContainsFunc(l.fields, func(f field) bool { return f.column == i }):
		case c.Name == "file_id" && c.typ == mapping.TypeInteger:
			l.fileID = i
		default:
			return nil, fmt.Errorf("%s has no field for the column %s", t, c.Name)
		}
	}
	return l, nil
}

// add lays out the fields of a struct that lies at base. A struct inside it
// adds its own fields, prefixed with its name unless it is embedded.
func (l *layout) add(t reflect.Type, base uintptr, prefix string, columns []column) error {
	for i := range t.NumField() {
		sf := t.Field(i)
		name, typ := prefix+columnName(sf), sf.Type
		switch {
		case !sf.IsExported() && !sf.Anonymous, sf.Tag.Get("db") == "-":
			continue
		case isRow(typ):
			inner := name + "_"
			if sf.Anonymous {
				inner = prefix
			}
			if err := l.add(typ, base+sf.Offset, inner, columns); err != nil {
				return err
			}
			continue
		}
		f := field{
			offset: base + sf.Offset,
			column: slices.IndexFunc(columns, func(c column) bool { return c.Name == name }),
		}
		if f.column < 0 {
			return fmt.Errorf("there is no column %s for %s.%s", name, t, sf.Name)
		}
		if isOpt(typ) {
			f.optional, f.valid, typ = true, f.offset+typ.Field(1).Offset, typ.Field(0).Type
		}
		f.kind, f.typ = typ.Kind(), columns[f.column].typ
		if !fits(typ, f.typ) {
			return fmt.Errorf("the column %s cannot hold %s.%s", name, t, sf.Name)
		}
		l.fields = append(l.fields, f)
	}
	return nil
}

func fits(t reflect.Type, column mapping.Type) bool {
	switch column {
	case mapping.TypeVarchar:
		return t.Kind() == reflect.String
	case mapping.TypeBlob:
		return t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8
	case mapping.TypeBoolean:
		return t.Kind() == reflect.Bool
	case mapping.TypeSmallInt, mapping.TypeInteger, mapping.TypeBigInt:
		return t.Kind() >= reflect.Int && t.Kind() <= reflect.Uint64
	case mapping.TypeDouble:
		return t.Kind() == reflect.Float64
	case mapping.TypeTimestamp, mapping.TypeDate:
		return t == reflect.TypeFor[time.Time]()
	}
	return false
}
