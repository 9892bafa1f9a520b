// Package record defines what readers produce and the case stores.
//
// A record says only what its file says. Whatever depends on the election
// file or on other files (time zones, meanings, units, duplicates) is worked
// out in the case, so that it can be worked out again when those change.
package record

// Row is a struct that is stored as one row of the table tt_raw.<Table()>.
//
// The table has a file_id column, which the store fills, and a column for
// each exported field, named in snake case (UnitID is unit_id) unless a `db`
// tag names it. Embedded structs are flattened. The field types are:
//
//	string         VARCHAR    NULL when empty
//	[]byte         BLOB       NULL when nil
//	bool           BOOLEAN
//	any integer    SMALLINT, INTEGER or BIGINT; NULL if it does not fit
//	float64        DOUBLE
//	time.Time      TIMESTAMP or DATE, as its UTC reading; NULL when zero
//	Opt[T]         as T; NULL unless Valid
type Row interface {
	Table() string
}

// Opt is a value that a file may leave out. Unknown is never zero.
type Opt[T any] struct {
	V     T
	Valid bool
}

// Some returns a known value.
func Some[T any](v T) Opt[T] { return Opt[T]{V: v, Valid: true} }
