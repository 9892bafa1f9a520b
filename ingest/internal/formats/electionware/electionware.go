// Package electionware reads the Audit Events Reports of ES&S Electionware, which are printed to PDF.
package electionware

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/auditpdf"
	"tallytrace/ingest/internal/syntax/pdftext"
	"tallytrace/internal/model/record"
)

const name = "electionware-audit"

// Formats is the one format, which covers the Election and the Admin report.
var Formats = []format.Format{{
	Name:     name,
	Declares: record.Declaration{System: record.Electionware, Form: record.FixedForm, Locator: record.Pages},
	Binary:   true,
	Unproven: true,
	Detect:   pdftext.Detect,
	Confirm:  pdftext.Starts(isReport),
	Refuses:  pdftext.Refuses,
	Read:     read,
}}

// The columns.
const (
	level = iota
	description
	timestamp
	user
	module
	columns
)

func newTable() *pdftext.Table {
	return &pdftext.Table{Headings: []string{"Event", "Description", "Timestamp", "User Id", "Module"}}
}

func isReport(p *pdftext.Page) bool {
	at := newTable().Heads(p)
	return at >= 0 && readHeader(p.Lines[:at]).title != ""
}

func read(in *format.Input, out format.Sink) error {
	r := &report{Printing: auditpdf.Printing{Out: out, Table: newTable()}}
	return r.Read(in, r.readPage, r.emit, "no page has the title and headings of an Audit Events Report")
}

// emit sends the events oldest first, which is the reverse of how they are printed.
func (r *report) emit() {
	events := make([]record.Event, 0, len(r.rows))
	for _, row := range slices.Backward(r.rows) {
		events = append(events, r.event(row))
	}
	r.rows = nil
	h := r.header
	r.Emit(events, addFacts(events), record.Device{DeviceID: h.deviceID(), Manufacturer: "ES&S", Model: "Electionware"})
	r.Out.Add(record.Log{
		Generated: parseTime(h.printed), GeneratedLine: r.FirstPage, Details: h.String(), Lexicon: "electionware",
		HasUsers: true, HasSeconds: true, DeviceIsAssumed: true,
	})
	r.NoteUnproven(name)
}

var levels = []string{"info", "warning", "error", "fatal", "verbose"}

func isLevel(s string) bool { return slices.Contains(levels, strings.ToLower(s)) }

func (r *report) event(row *row) record.Event {
	c := row.cells
	e := row.Event(parseTime(c[timestamp]))
	e.Severity, e.Description, e.UserID, e.Type = pdftext.Bare(c[level]), c[description], c[user], c[module]
	switch {
	case !e.Time.Local.Valid || !e.Time.Seconds:
		r.Out.Problem(row.Page, record.Unread, "on page %d, the event %s has %s where its time should be",
			row.Page, pdftext.Quote(e.Description), pdftext.Quote(c[timestamp]))
	case !isLevel(e.Severity):
		r.Out.Problem(row.Page, record.Unread, "on page %d, the event at %s has %s where its level should be",
			row.Page, e.Time.Raw, pdftext.Quote(c[level]))
	case e.Description == "":
		r.Out.Problem(row.Page, record.Unread, "on page %d, the event at %s has no description", row.Page, e.Time.Raw)
	}
	return e
}

var dateThenTime = regexp.MustCompile(`^(\d\d?/\d\d?/\d{4})(\d\d?:.*)`)

func parseTime(raw string) record.Stamp {
	s := record.Stamp{Raw: raw, Seconds: strings.Count(raw, ":") == 2}
	layout := "1/2/2006 3:04PM"
	if s.Seconds {
		layout = "1/2/2006 3:04:05PM"
	}
	if m := dateThenTime.FindStringSubmatch(pdftext.Bare(raw)); m != nil {
		if t, err := time.Parse(layout, m[1]+" "+strings.ToUpper(m[2])); err == nil {
			s.Local = record.Some(t)
		}
	}
	return s
}
