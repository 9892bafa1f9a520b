// Package formats lists the readers, each of which has a folder below this one.
package formats

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/formats/checkins"
	"tallytrace/ingest/internal/formats/clarity"
	"tallytrace/ingest/internal/formats/clearballot"
	"tallytrace/ingest/internal/formats/digest"
	"tallytrace/ingest/internal/formats/dominion"
	"tallytrace/ingest/internal/formats/dominioncvrcsv"
	"tallytrace/ingest/internal/formats/dominioncvrjson"
	"tallytrace/ingest/internal/formats/dominionsovc"
	"tallytrace/ingest/internal/formats/electionware"
	"tallytrace/ingest/internal/formats/ess"
	"tallytrace/ingest/internal/formats/esscvr"
	"tallytrace/ingest/internal/formats/essresults"
	"tallytrace/ingest/internal/formats/eventscsv"
	"tallytrace/ingest/internal/formats/gemsimport"
	"tallytrace/ingest/internal/formats/gemswire"
	"tallytrace/ingest/internal/formats/hartaudit"
	"tallytrace/ingest/internal/formats/hartcvr"
	"tallytrace/ingest/internal/formats/inventory"
	"tallytrace/ingest/internal/formats/lacounty"
	"tallytrace/ingest/internal/formats/logformat"
	"tallytrace/ingest/internal/formats/nist"
	"tallytrace/ingest/internal/formats/nistcvr"
	"tallytrace/ingest/internal/formats/nistresults"
	"tallytrace/ingest/internal/formats/openelections"
	"tallytrace/ingest/internal/formats/pollpad"
	"tallytrace/ingest/internal/formats/turnout"
	"tallytrace/ingest/internal/formats/xlsx"
	"tallytrace/ingest/internal/syntax/table"
)

// List is a list of formats, in the order in which they are tried.
type List []format.Format

// BuiltIn is the one list of readers.
func BuiltIn() List {
	return slices.Concat(
		nistcvr.Formats,
		nist.Formats,
		nistresults.Formats,
		dominion.Formats,
		dominioncvrjson.Formats,
		hartcvr.Formats,
		dominioncvrcsv.Formats,
		ess.Formats,
		esscvr.Formats,
		essresults.Formats,
		clarity.Formats,
		clearballot.Formats,
		lacounty.Formats,
		gemsimport.Formats,
		gemswire.Formats,
		pollpad.Formats,
		electionware.Formats,
		hartaudit.Formats,
		dominionsovc.Formats,
		xlsx.Formats(tables...),
		table.Formats(tables...),
		logformat.Formats(),
		digest.Formats,
	)
}

// Names returns the names of the formats, in alphabetical order.
func (l List) Names() []string {
	var names []string
	for _, f := range l {
		names = append(names, f.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Named returns the first format of a name, in any letter case, or nil.
func (l List) Named(name string) *format.Format {
	for i := range l {
		if strings.EqualFold(l[i].Name, name) {
			return &l[i]
		}
	}
	return nil
}

// Forced returns the format that --as names.
func (l List) Forced(name string) (*format.Format, error) {
	if f := l.Named(name); f != nil {
		return f, nil
	}
	return nil, fmt.Errorf("--as %s: there is no such format. The formats are %s", name, strings.Join(l.Names(), ", "))
}

// Detect returns the first format that claims a file, or nil.
func (l List) Detect(in *format.Input) *format.Format {
	for i := range l {
		if l[i].Claims(in) {
			return &l[i]
		}
	}
	return nil
}

// Refusal says why a file that no format claims could not even be opened, or returns nil.
func (l List) Refusal(in *format.Input) error {
	for _, f := range l {
		if f.Refuses != nil && f.Detect(in.Head) {
			return f.Refuses(in)
		}
	}
	return nil
}

// Nearest says which format a file comes nearest to, and what differs. It is empty if the file is like none.
func (l List) Nearest(in *format.Input) (said string) {
	best := 0
	for _, f := range l {
		var r format.Resemblance
		if f.Resembles != nil {
			r = f.Resembles(in.Head)
		} else if f.ResemblesWithin != nil && f.Detect(in.Head) {
			r = f.ResemblesWithin(in)
		}
		if r.Score > best {
			best, said = r.Score, fmt.Sprintf("the nearest format is %s: %s", f.Name, r.Differs)
		}
	}
	return said
}

// tables are the kinds of table that are read from CSV and from workbooks, in the order in which a header is tried.
var tables = []*table.Kind{
	eventscsv.Kind,
	clarity.Summary,
	openelections.Kind,
	turnout.Kind,
	checkins.Kind,
	inventory.Kind,
}
