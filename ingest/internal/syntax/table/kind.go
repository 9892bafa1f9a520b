package table

import (
	"strings"

	"tallytrace/internal/model/record"
)

// Kind is a kind of table, which is told by its header.
type Kind struct {
	// Name is the name of its CSV format.
	Name string
	// Columns comes from Headings.
	Columns map[string]string
	// Fits reports whether a row is this kind's header. has reports whether the row has any of some columns.
	Fits func(has func(...string) bool) bool
	// Needs says what the header must have, for a message.
	Needs string
	// IsResults says that Read adds a record.ResultSet, of which a file has at most one.
	IsResults bool
	// Declares is that of its CSV format.
	Declares record.Declaration

	// Read sends the table's records to its Out, under the contract of format.Format.Read.
	Read func(*Table) error
}

// Headings builds a kind's columns from lines of the form "column: other headings, for it".
// Letter case, spaces and punctuation in a heading do not matter.
func Headings(lines ...string) map[string]string {
	columns := map[string]string{}
	for _, line := range lines {
		column, others, _ := strings.Cut(line, ":")
		for heading := range strings.SplitSeq(column+","+others, ",") {
			if key := headingKey(heading); key != "" {
				columns[key] = column
			}
		}
	}
	return columns
}
