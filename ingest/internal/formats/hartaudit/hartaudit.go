// Package hartaudit reads the Audit Log Reports of Hart Verity's programs, which are printed to PDF.
package hartaudit

import (
	"errors"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/pdftext"
	"tallytrace/internal/model/record"
)

// Formats is the one format, which covers every component's report.
var Formats = []format.Format{{
	Name:     "hart-audit",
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
	r := &report{out: out, table: newTable()}
	err := pdftext.Read(in, out, r.readPage)
	if r.firstPage == 0 {
		if err == nil {
			err = errors.New("no page has the headings of an Audit Log Report")
		}
		return err
	}
	r.numbering.End(out)
	r.emit()
	return err
}

func (r *report) emit() {
	events := make([]record.Event, 0, len(r.rows))
	for _, row := range r.rows {
		events = append(events, r.event(row))
	}
	facts := addFacts(events)
	for i := range events {
		ordinal := r.out.Event(&events[i])
		if t, ok := facts[i]; ok {
			t.Ordinal = ordinal
			r.out.Add(t)
		}
	}
	h := r.header
	r.out.Add(record.Device{
		Part: 1, Line: r.firstPage, DeviceID: h.deviceID(r.rows), Manufacturer: "Hart InterCivic",
		Model: h.model(), Version: h.version, Type: "ems",
	})
	r.out.Add(record.Log{
		ElectionID: h.electionID, ElectionLine: r.firstPage, Generated: h.generated(), GeneratedLine: r.firstPage,
		Lexicon: "hart-verity", HasUsers: true, HasSeconds: true, HasEventIDs: true,
	})
	r.out.Problem(0, record.Note, "the hart-audit format has not been checked against a real file; "+
		"compare some events with the original")
	if h.pages == 0 {
		r.out.Problem(0, record.Note, "the pages are not numbered, so a loss of the last ones would not show")
	}
}

// event leaves out the row's number, which is given at printing and so differs between printings.
func (r *report) event(row *row) record.Event {
	c := row.cells
	e := record.Event{Part: 1, Line: row.page, Time: record.ParseISO(pdftext.Bare(c[timestamp]))}
	e.EventID, e.Description, e.UserID = c[kind], c[data], c[user]
	if serial := pdftext.Bare(c[workstation]); serial != "" {
		e.Details = "workstation " + serial
	}
	if row.lastPage > row.page {
		e.EndLine = row.lastPage
	}
	switch {
	case !e.Time.Local.Valid || !e.Time.Offset.Valid:
		r.out.Problem(row.page, record.Unread, "on page %d, row %d has %s where its time and zone should be",
			row.page, row.number, pdftext.Quote(c[timestamp]))
	case e.EventID == "":
		r.out.Problem(row.page, record.Unread, "on page %d, row %d names no event", row.page, row.number)
	}
	return e
}
