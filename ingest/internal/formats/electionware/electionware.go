// Package electionware reads the Audit Events Reports of ES&S Electionware, which are printed to PDF.
package electionware

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/pdftext"
	"tallytrace/internal/model/record"
)

// Formats is the one format, which covers the Election and the Admin report.
var Formats = []format.Format{{
	Name:     "electionware-audit",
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
	r := &report{out: out, table: newTable()}
	err := pdftext.Read(in, out, r.readPage)
	if r.firstPage == 0 {
		if err == nil {
			err = errors.New("no page has the title and headings of an Audit Events Report")
		}
		return err
	}
	r.numbering.End(out)
	r.emit()
	return err
}

// emit sends the events oldest first, which is the reverse of how they are printed.
func (r *report) emit() {
	events := make([]record.Event, 0, len(r.rows))
	for _, row := range slices.Backward(r.rows) {
		events = append(events, r.event(row))
	}
	r.rows = nil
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
		Part: 1, Line: r.firstPage, DeviceID: h.deviceID(), Manufacturer: "ES&S", Model: "Electionware", Type: "ems",
	})
	r.out.Add(record.Log{
		Generated: parseTime(h.printed), GeneratedLine: r.firstPage, Details: h.String(), Lexicon: "electionware",
		HasUsers: true, HasSeconds: true, DeviceIsAssumed: true,
	})
	r.out.Problem(0, record.Note, "the electionware-audit format has not been checked against a real file; "+
		"compare some events with the original")
}

var levels = []string{"info", "warning", "error", "fatal", "verbose"}

func isLevel(s string) bool { return slices.Contains(levels, strings.ToLower(s)) }

func (r *report) event(row *row) record.Event {
	c := row.cells
	e := record.Event{Part: 1, Line: row.page, Time: parseTime(c[timestamp])}
	e.Severity, e.Description, e.UserID, e.Type = pdftext.Bare(c[level]), c[description], c[user], c[module]
	if row.lastPage > row.page {
		e.EndLine = row.lastPage
	}
	switch {
	case !e.Time.Local.Valid || !e.Time.Seconds:
		r.out.Problem(row.page, record.Unread, "on page %d, the event %s has %s where its time should be",
			row.page, pdftext.Quote(e.Description), pdftext.Quote(c[timestamp]))
	case !isLevel(e.Severity):
		r.out.Problem(row.page, record.Unread, "on page %d, the event at %s has %s where its level should be",
			row.page, e.Time.Raw, pdftext.Quote(c[level]))
	case e.Description == "":
		r.out.Problem(row.page, record.Unread, "on page %d, the event at %s has no description", row.page, e.Time.Raw)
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
