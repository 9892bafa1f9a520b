package build

import (
	"cmp"
	"context"
	"database/sql/driver"
	"strings"
	"time"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/notes"
	"tallytrace/internal/report/model"
	"tallytrace/schema"
)

// About returns what a note keeps of a finding, in the election of a day.
func About(f *model.Finding, day time.Time) notes.Finding {
	about := notes.Finding{Rule: f.Rule, SubjectKind: f.SubjectKind, Subject: f.Subject, ID: f.ID, Severity: f.Severity,
		Summary: f.Summary, Count: f.Count, Ballots: *cmp.Or(f.Ballots, new(int64))}
	if !day.IsZero() {
		about.Election = day.Format(time.DateOnly)
	}
	return about
}

// Annotate gives findings their status and their notes, and returns the ids of those that a note explains. One that the
// election file explains stays explained.
func Annotate(findings []*model.Finding, day time.Time, book *notes.Book) (explained []string) {
	for _, f := range findings {
		state := book.Of(About(f, day))
		f.Status, f.Notes, f.HasGrown = string(state.Status), []model.Note{}, state.HasGrown
		for _, n := range state.Notes {
			f.Notes = append(f.Notes,
				model.Note{Time: n.Time, By: n.By, Status: string(n.Status), Text: n.Text, Summary: n.Finding.Summary})
		}
		if f.Explanation != "" {
			f.Status, f.HasGrown = string(notes.Explained), false
		} else if state.Status == notes.Explained {
			f.Explanation, f.IsExplainedByNote, explained = f.Notes[len(f.Notes)-1].Text, true, append(explained, f.ID)
		}
	}
	return explained
}

// annotate reads the election's day, if there are notes to tell by it.
func (l *loader) annotate(findings []*model.Finding, book *notes.Book) []string {
	var day time.Time
	if book == nil {
		book = new(notes.Book)
	} else if !book.IsEmpty() && l.err == nil {
		day, l.err = duck.One[time.Time](l.ctx, l.q, "SELECT day FROM election_day")
	}
	return Annotate(findings, day, book)
}

// explaining runs some work on a connection whose view findings takes these ids for explained. The case is not changed.
func explaining(ctx context.Context, c *schema.Case, ids []string, work func(duck.Querier) error) error {
	if len(ids) == 0 {
		return work(c.DB())
	}
	conn, err := c.DB().Conn(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Raw(func(any) error { return driver.ErrBadConn }) }() // keeps it out of the pool
	if err := duck.Exec(ctx, conn, "SET VARIABLE explained_by_notes = string_split("+
		duck.Literal(strings.Join(ids, " "))+", ' ')"); err != nil {
		return err
	}
	return work(conn)
}

// Findings reads a case's findings with their notes, and nothing else of its report.
func Findings(ctx context.Context, c *schema.Case, book *notes.Book) ([]*model.Finding, error) {
	l, r := &loader{ctx: ctx, q: c.DB()}, new(model.Report)
	loadFindings(l, r)
	if l.annotate(r.Findings, book); l.err == nil && len(r.Rules) == 0 {
		return nil, ErrNoAudit
	}
	return r.Findings, l.err
}
