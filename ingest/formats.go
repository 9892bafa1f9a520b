package ingest

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/ingest/internal/clarity"
	"tallytrace/ingest/internal/dominion"
	"tallytrace/ingest/internal/ess"
	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/gemsimport"
	"tallytrace/ingest/internal/gemswire"
	"tallytrace/ingest/internal/lacounty"
	"tallytrace/ingest/internal/libxml"
	"tallytrace/ingest/internal/logformat"
	"tallytrace/ingest/internal/nist"
	"tallytrace/ingest/internal/nistresults"
	"tallytrace/ingest/internal/sheets"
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
		sheets.Formats,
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
