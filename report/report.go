// Package report turns a case's last audit into one model, and renders that
// for a terminal or as HTML, Markdown, XLSX, CSV or JSON.
package report

import (
	"context"
	"io"
	"slices"

	"tallytrace/internal/evidence/notes"
	"tallytrace/internal/report/build"
	"tallytrace/internal/report/forms/terminal"
	"tallytrace/internal/report/model"
	"tallytrace/schema"
)

// Report is everything that a rendering shows. Its JSON is public interface. Fields that the JSON leaves out, other
// than All, serve the renderings.
type Report model.Report

// The parts of a report.
type (
	// Summary is the outcome in figures and in plain words. A nil figure is unknown.
	Summary = model.Summary
	// Clause is the verdict on one clause of VVSG Requirement D.
	Clause = model.Clause
	// Finding is one fault.
	Finding = model.Finding
	// Note is what someone recorded about a finding.
	Note = model.Note
	// Related is a finding that another accounts for, because one fault caused both.
	Related = model.Related
	// Inference is something that the evidence shows, and that neither the election file nor the inventory gives.
	Inference = model.Inference
	// Pool is the units and devices that could not be matched one to one, compared as a whole.
	Pool = model.Pool
	// Evidence is a place that a finding cites.
	Evidence = model.Evidence
	// Rule is how one rule ended.
	Rule = model.Rule
	// File is one input.
	File = model.File
	// Problem is a fault or an oddity met in reading a file.
	Problem = model.Problem
	// Unit is a row of the reconciliation.
	Unit = model.Unit
	// Contest is one contest of an election's latest results.
	Contest = model.Contest
	// Choice is a candidate or an answer.
	Choice = model.Choice
	// ResultSet is one results file.
	ResultSet = model.ResultSet
	// Batch is one batch of a central count.
	Batch = model.Batch
	// Inferred is a meaning that was taken from an event's wording.
	Inferred = model.Inferred
	// Tabulator is one scanner's casts beside its cast vote records.
	Tabulator = model.Tabulator
	// Model says how much of one model's logs is understood.
	Model = model.Model
	// Coverage says whether a rule could have fired on some devices of a model.
	Coverage = model.Coverage
	// Step is one of the counts that a ballot leaves.
	Step = model.Step
	// OtherElection is a file that was set aside, as it is of another day or county than the case.
	OtherElection = model.OtherElection
)

// ErrNoAudit means that the case's present evidence has not been audited.
var ErrNoAudit = build.ErrNoAudit

// Build reads a case's last audit, and the notes beside it. It loads only what the given formats need.
func Build(ctx context.Context, c *schema.Case, formats ...Format) (*Report, error) {
	book, err := notes.Read(notes.PathFor(c.Path()))
	if err != nil {
		return nil, err
	}
	r, err := build.Report(ctx, c, build.Needs{
		Notes:  book,
		Quotes: slices.ContainsFunc(formats, func(f Format) bool { return f != Table }),
		Plots:  slices.Contains(formats, HTML),
	})
	return (*Report)(r), err
}

// Show prints one finding with the lines around its evidence. The start of its id is enough.
func Show(ctx context.Context, c *schema.Case, w io.Writer, id string, around int) error {
	book, err := notes.Read(notes.PathFor(c.Path()))
	if err != nil {
		return err
	}
	detail, err := build.Finding(ctx, c, id, around, book)
	if err != nil {
		return err
	}
	return terminal.WriteFinding(w, detail)
}
