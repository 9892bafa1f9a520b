package dominioncvrcsv

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrgrid"
	"tallytrace/ingest/internal/syntax/spreadsheetml"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// computer stands for the tabulation computer, which the report does not name.
const computer = "dominion-rtr"

func isBatchReport(head format.Head) bool {
	return spreadsheetml.Is(head) && bytes.Contains(bytes.ToLower(head.Text), []byte("batches loaded report"))
}

// batch is a row of the Batches Loaded Report.
type batch struct {
	line                                 int
	time, tabulator, number, file, state string
	ballots                              record.Opt[int64]
	moment                               typed.Moment
}

func readBatches(in *format.Input, out format.Sink) error {
	var names []string
	var batches []batch
	err := spreadsheetml.Each(in, func(row spreadsheetml.Row) {
		if !slices.ContainsFunc([]string{"Tabulator Number", "Batch Number", "Lead Ballots", "Result State"},
			func(name string) bool { return cvrgrid.Column(row.Cells, name) < 0 }) {
			names = row.Cells
			return
		}
		cell := func(name string) string { return cvrgrid.Cell(row.Cells, cvrgrid.Column(names, name)) }
		b := batch{
			line: row.Line, time: cell("DateTime"), tabulator: cell("Tabulator Number"), number: cell("Batch Number"),
			file: cell("Result File Name"), state: strings.ToLower(cell("Result State")),
			ballots: typed.ParseCount(cell("Lead Ballots")), moment: typed.ParseMoment(cell("DateTime")),
		}
		switch {
		case names == nil, b.number == "" && strings.HasPrefix(strings.ToLower(strings.Join(row.Cells, "")), "total"):
		case b.tabulator == "" || b.number == "" || b.state == "":
			out.Problem(row.Line, record.Unread, "this row lacks a batch's tabulator, number or state")
		default:
			batches = append(batches, b)
		}
	})
	if names == nil && err == nil {
		return errors.New("no header was found: a row must have Tabulator Number, Batch Number, Lead Ballots " +
			"and Result State")
	}
	addBatches(batches, out)
	return err
}

func addBatches(batches []batch, out format.Sink) {
	isDayFirst := slices.ContainsFunc(batches, func(b batch) bool {
		return b.moment.MonthFirst.IsZero() && !b.moment.DayFirst.IsZero()
	})
	for i, b := range batches {
		if i == 0 {
			out.Add(record.Device{Part: 1, Line: b.line, DeviceID: computer, Manufacturer: "Dominion", Type: "ems"})
		}
		day := b.moment.MonthFirst
		if isDayFirst {
			day = b.moment.DayFirst
		}
		e := record.Event{Part: 1, Line: b.line, Time: b.moment.On(day), Details: b.file}
		if e.Description = "Batch published"; b.state != "published" {
			e.Description = "Batch not published: " + b.state
		} else if !b.ballots.Valid {
			out.Problem(b.line, record.Unread, "Lead Ballots is not a count")
		}
		out.Add(record.Tabulation{
			Ordinal: out.Event(&e), TargetDevice: b.tabulator, Batch: b.number, BatchID: b.tabulator + "/" + b.number,
			Ballots: b.ballots,
		})
	}
	out.Add(record.Log{Dialect: "derived", Lexicon: "dominion-batches", HasSeconds: true, DeviceIsAssumed: true})
}
