// Package sheets reads the tables that people make in a spreadsheet, as CSV or
// .xlsx: the inventory, turnout, results and events. Each is told by its header.
package sheets

import (
	"bytes"
	"errors"
	"strings"

	"tallytrace/ingest/internal/format"
)

// kind is a kind of table.
type kind struct {
	name    string
	columns map[string]string // by typed.Key of a heading, the column that it names
	fits    func(has func(...string) bool) bool
	needs   string // what its header must have, for a message
	read    func(*table) error
}

// kinds are in the order in which a header is tried.
var kinds = []*kind{&events, &openElections, &turnout, &inventory}

// Formats lists this package's readers.
var Formats = func() []format.Format {
	formats := []format.Format{{Name: "xlsx", Binary: true, Read: readWorkbook, Detect: isWorkbook}}
	for _, k := range kinds {
		formats = append(formats, format.Format{Name: k.name, Read: k.readCSV, Detect: func(head format.Head) bool {
			t := findCSV(head, kinds)
			return t != nil && t.kind == k
		}})
	}
	return formats
}()

func isWorkbook(head format.Head) bool { return bytes.HasPrefix(head.Raw, []byte("PK\x03\x04")) }

// headings builds a kind's columns from lines of the form "column: other headings, for it".
func headings(lines ...string) map[string]string {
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

func (k *kind) readCSV(in *format.Input, out format.Sink) error {
	t := findCSV(in.Head, []*kind{k})
	if t == nil {
		return errors.New("no header was found: one of the first rows must have " + k.needs)
	}
	t.out, t.rows = out, csvRows(in.Text, t.separator, in.Settings.Limits.Field)
	return k.read(t)
}
