package dominioncvrcsv

import (
	"strings"

	"tallytrace/ingest/internal/syntax/cvrgrid"
	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/internal/model/overlap"
)

// ids are the columns that tell a record from others, or -1. Each export counts CvrNumber anew, so that is the last
// resort.
type ids struct{ tabulator, batch, record, number int }

func findIDs(names []string) ids {
	at := func(name string) int { return cvrgrid.Column(names, name) }
	return ids{at("TabulatorNum"), at("BatchId"), at("RecordId"), at("CvrNumber")}
}

func (i ids) isByBatch() bool { return min(i.tabulator, i.batch, i.record) >= 0 }

func (i ids) numbering() overlap.Numbering {
	if i.isByBatch() {
		return overlap.Numbering{Name: "dominion-csv-record"}
	}
	return overlap.Numbering{Name: "dominion-csv-number", MayRestart: true}
}

func (i ids) of(row *cvrgrid.Row) string {
	cell := func(column int) string {
		return strings.TrimLeft(cvrtally.ID(cvrgrid.Cell(row.Lead, column)), "0")
	}
	if !i.isByBatch() {
		return cell(i.number)
	}
	id := cell(i.record)
	if id == "" && cell(i.number) == "" {
		return ""
	} else if id == "" { // it is redacted
		id = "#" + cell(i.number)
	}
	return cell(i.tabulator) + "/" + cell(i.batch) + "/" + id
}
