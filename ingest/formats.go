package ingest

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/formats/clarity"
	"tallytrace/ingest/internal/formats/dominion"
	"tallytrace/ingest/internal/formats/ess"
	"tallytrace/ingest/internal/formats/eventscsv"
	"tallytrace/ingest/internal/formats/gemsimport"
	"tallytrace/ingest/internal/formats/gemswire"
	"tallytrace/ingest/internal/formats/inventory"
	"tallytrace/ingest/internal/formats/lacounty"
	"tallytrace/ingest/internal/formats/logformat"
	"tallytrace/ingest/internal/formats/nist"
	"tallytrace/ingest/internal/formats/nistresults"
	"tallytrace/ingest/internal/formats/openelections"
	"tallytrace/ingest/internal/formats/turnout"
	"tallytrace/ingest/internal/formats/xlsx"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/ingest/internal/syntax/table"
)

// formatList is a list of formats, in the order in which they are tried.
type formatList []format.Format

// builtIn is the one list of readers.
func builtIn() formatList {
	return slices.Concat(
		nist.Formats,
		nistresults.Formats,
		dominion.Formats,
		ess.Formats,
		clarity.Formats,
		lacounty.Formats,
		gemsimport.Formats,
		gemswire.Formats,
		xlsx.Formats(tables...),
		table.Formats(tables...),
		logformat.Formats(),
	)
}

// Formats returns the names of the built-in formats, in alphabetical order.
func Formats() []string { return builtIn().names() }

// LibXMLVersion returns the version of the libxml2 that validates XML.
func LibXMLVersion() string { return libxml.Version() }

func (l formatList) names() []string {
	var names []string
	for _, f := range l {
		names = append(names, f.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (l formatList) named(name string) *format.Format {
	for i := range l {
		if strings.EqualFold(l[i].Name, name) {
			return &l[i]
		}
	}
	return nil
}

// forced returns the format that --as names.
func (l formatList) forced(name string) (*format.Format, error) {
	if f := l.named(name); f != nil {
		return f, nil
	}
	return nil, fmt.Errorf("--as %s: there is no such format. The formats are %s", name, strings.Join(l.names(), ", "))
}

func (l formatList) detect(head format.Head) *format.Format {
	for i := range l {
		if l[i].Detect != nil && l[i].Detect(head) {
			return &l[i]
		}
	}
	return nil
}

// tables are the kinds of table that are read from CSV and from workbooks, in the order in which a header is tried.
var tables = []*table.Kind{
	eventscsv.Kind,
	openelections.Kind,
	turnout.Kind,
	inventory.Kind,
}
