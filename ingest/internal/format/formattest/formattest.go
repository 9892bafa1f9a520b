package formattest

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// Result is a format.Sink that keeps everything in memory.
type Result struct {
	Events   []record.Event
	Rows     []record.Row // always structs, never pointers
	Problems []record.Problem
	Records  int
	Err      error // what Read returned
}

// Event implements format.Sink.
func (r *Result) Event(e *record.Event) int {
	r.Events = append(r.Events, keep(reflect.ValueOf(e)).Interface().(record.Event))
	r.Records++
	return len(r.Events)
}

// Add implements format.Sink.
func (r *Result) Add(row record.Row) {
	r.Rows = append(r.Rows, keep(reflect.ValueOf(row)).Interface().(record.Row))
}

// Count implements format.Sink.
func (r *Result) Count(n int) { r.Records += n }

// Problem implements format.Sink.
func (r *Result) Problem(line int, kind record.ProblemKind, format string, args ...any) {
	r.Problems = append(r.Problems, record.Problem{Line: line, Kind: kind, Message: fmt.Sprintf(format, args...)})
}

// keep copies a struct with its strings and bytes, since a reader may reuse them.
func keep(v reflect.Value) reflect.Value {
	v = reflect.Indirect(v)
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	for i := range c.NumField() {
		switch f := c.Field(i); {
		case !f.CanSet():
		case f.Kind() == reflect.String:
			f.SetString(strings.Clone(f.String()))
		case f.Kind() == reflect.Slice && f.Type().Elem().Kind() == reflect.Uint8:
			f.SetBytes(bytes.Clone(f.Bytes()))
		case f.Kind() == reflect.Struct:
			f.Set(keep(f))
		}
	}
	return c
}

// Rows returns the rows of one type, in the order in which they were added.
func Rows[T record.Row](r *Result) []T {
	var rows []T
	for _, row := range r.Rows {
		if typed, ok := row.(T); ok {
			rows = append(rows, typed)
		}
	}
	return rows
}

// Input returns an input with the default settings, which a test may change.
func Input(t testing.TB, data []byte) *format.Input {
	t.Helper()
	in, err := format.NewInput("test", bytes.NewReader(data), int64(len(data)), format.DefaultSettings())
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// ReadInput runs f's reader over in.
func ReadInput(f format.Format, in *format.Input) *Result {
	r := new(Result)
	r.Err = f.Read(in, r)
	return r
}

// Read runs f's reader over data, whether or not f would detect it.
func Read(t testing.TB, f format.Format, data []byte) *Result {
	t.Helper()
	return ReadInput(f, Input(t, data))
}

// OK reports whether the file would have the status ok.
func (r *Result) OK() bool {
	return r.Err == nil &&
		!slices.ContainsFunc(r.Problems, func(p record.Problem) bool { return p.Kind != record.Note })
}

// Equal reports whether two readings have the same records, whatever their problems.
func (r *Result) Equal(other *Result) bool {
	return r.Records == other.Records && reflect.DeepEqual(r.Events, other.Events) &&
		reflect.DeepEqual(r.Rows, other.Rows)
}
