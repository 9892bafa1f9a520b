// Package hartaudit reads the Audit Log Reports of Hart Verity's programs, which are printed to PDF.
package hartaudit

import (
	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/auditpdf"
	"tallytrace/ingest/internal/syntax/pdftext"
	"tallytrace/internal/model/record"
)

const name = "hart-audit"

// Formats is the one format, which covers every component's report.
var Formats = []format.Format{{
	Name:     name,
	Declares: record.Declaration{System: record.Hart, Form: record.FixedForm, Locator: record.Pages},
	Binary:   true,
	Unproven: true,
	Detect:   pdftext.Detect,
	Confirm:  pdftext.Starts(func(p *pdftext.Page) bool { return newTable().Heads(p) >= 0 }),
	Refuses:  pdftext.Refuses,
	Read:     read,
}}

// The columns.
const (
	number = iota
	timestamp
	workstation
	user
	kind
	data
	columns
)

func newTable() *pdftext.Table {
	return &pdftext.Table{Headings: []string{"Row", "Log Date & Time", "Device ID", "User", "Event", "Event Data"}}
}

func read(in *format.Input, out format.Sink) error {
	r := &report{Printing: auditpdf.Printing{Out: out, Table: newTable()}}
	return r.Read(in, r.readPage, r.emit, "no page has the headings of an Audit Log Report")
}

func (r *report) emit() {
	events := make([]record.Event, 0, len(r.rows))
	for _, row := range r.rows {
		events = append(events, r.event(row))
	}
	h := r.header
	r.Emit(events, addFacts(events), record.Device{
		DeviceID: h.deviceID(r.rows), Manufacturer: "Hart InterCivic", Model: h.model(), Version: h.version,
	})
	r.Out.Add(record.Log{
		ElectionID: h.electionID, ElectionLine: r.FirstPage, Generated: h.generated(), GeneratedLine: r.FirstPage,
		Lexicon: "hart-verity", HasUsers: true, HasSeconds: true, HasEventIDs: true,
	})
	r.NoteUnproven(name)
	if h.pages == 0 {
		r.Out.Problem(0, record.Note, "the pages are not numbered, so a loss of the last ones would not show")
	}
}

// event leaves out the row's number, which is given at printing and so differs between printings.
func (r *report) event(row *row) record.Event {
	c := row.cells
	e := row.Event(record.ParseISO(pdftext.Bare(c[timestamp])))
	e.EventID, e.Description, e.UserID = c[kind], c[data], c[user]
	if serial := pdftext.Bare(c[workstation]); serial != "" {
		e.Details = "workstation " + serial
	}
	switch {
	case !e.Time.Local.Valid || !e.Time.Offset.Valid:
		r.Out.Problem(row.Page, record.Unread, "on page %d, row %d has %s where its time and zone should be",
			row.Page, row.number, pdftext.Quote(c[timestamp]))
	case e.EventID == "":
		r.Out.Problem(row.Page, record.Unread, "on page %d, row %d names no event", row.Page, row.number)
	}
	return e
}
