// Package quote gives evidence its text, from the case's own copies of the files, as far as secrecy allows.
package quote

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/secrecy"
	"tallytrace/internal/report/model"
)

const (
	maxQuotedLines = 14
	maxLineLength  = secrecy.MaxLineLength
)

// hasPages reports whether a file is a PDF, whose lines are pages.
func hasPages(f *model.File) bool { return f.Locator == "page" }

// place is a line, a packet or an event of a file.
type place struct {
	FileID int32
	Number int
}

const (
	citedEvents = `SELECT file_id, ordinal AS number, end_line, clock,
			concat_ws('  ', time_raw, event_id, description, details) AS text
		FROM event_records SEMI JOIN tt_audit.evidence USING (file_id, ordinal)`
	citedPackets = `SELECT file_id, packet AS number,
			string_agg(concat_ws(' ', show_time(time_utc) || ' UTC', connection, name, 'batch ' || batch,
			'card ' || card, '"' || text || '"'), '; ' ORDER BY direction, position) AS text
		FROM gems_messages WHERE (file_id, packet) IN (SELECT (file_id, line) FROM tt_audit.evidence)
		GROUP BY ALL`
)

// Findings gives their evidence its text.
func Findings(ctx context.Context, q duck.Querier, findings []*model.Finding) error {
	var cited []*model.Evidence
	for _, f := range findings {
		cited = append(cited, f.Evidence...)
	}
	type event struct {
		place
		EndLine int
		Clock   time.Time
		Text    string
	}
	events, packets := map[place]event{}, map[place]string{}
	if slices.ContainsFunc(cited, func(e *model.Evidence) bool { return e.Ordinal > 0 }) {
		if err := duck.Each(ctx, q, func(e event) error { events[e.place] = e; return nil }, citedEvents); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(cited, func(e *model.Evidence) bool { return e.File.IsBinary && !hasPages(e.File) }) {
		err := duck.Each(ctx, q, func(p event) error { packets[p.place] = p.Text; return nil }, citedPackets)
		if err != nil {
			return err
		}
	}
	wanted := map[int32][]int{}
	for _, e := range cited {
		known := events[place{e.File.FileID, e.Ordinal}]
		if e.At = known.Clock; e.Line == nil {
			continue
		}
		e.EndLine = min(max(known.EndLine, *e.Line), *e.Line+maxQuotedLines-1)
		want(wanted, e.File.FileID, *e.Line, e.EndLine)
	}
	quoted, err := secrecy.Policy{}.Lines(ctx, q, wanted)
	if err != nil {
		return err
	}
	for _, e := range cited {
		if e.Line == nil {
			continue
		}
		switch e.Withheld = quoted[e.File.FileID].Withheld; {
		case e.Withheld != "":
		case e.File.Locator == "row":
			e.Withheld = "not quoted, because it is in a workbook"
		case hasPages(e.File):
			e.Text = text.Clip(events[place{e.File.FileID, e.Ordinal}].Text, maxLineLength)
		case e.File.IsBinary:
			e.Text = text.Clip(
				cmp.Or(packets[place{e.File.FileID, *e.Line}], "[no message starts in this packet]"),
				maxLineLength,
			)
		default:
			e.Text = excerpt(quoted[e.File.FileID].Lines, *e.Line, e.EndLine)
			if fields := events[place{e.File.FileID, e.Ordinal}].Text; fields != "" && strings.Contains(e.Text, "…") {
				e.Text, e.IsFromLongLine = "[from a long line] "+text.Clip(fields, maxLineLength), true
			}
		}
	}
	return nil
}

// Around returns the lines of a finding's evidence, and n on each side. Findings must have quoted it.
func Around(ctx context.Context, q duck.Querier, f *model.Finding, n int) (model.Lines, error) {
	wanted := map[int32][]int{}
	for _, e := range f.Evidence {
		if e.Line != nil && e.Withheld == "" && !e.File.IsBinary {
			want(wanted, e.File.FileID, *e.Line-n, e.EndLine+n)
		}
	}
	quoted, err := secrecy.Policy{}.Lines(ctx, q, wanted)
	lines := model.Lines{}
	for id, file := range quoted {
		lines[id] = file.Lines
	}
	return lines, err
}

func want(wanted map[int32][]int, fileID int32, from, to int) {
	for line := max(from, 1); line <= to; line++ {
		wanted[fileID] = append(wanted[fileID], line)
	}
}

// excerpt joins some lines, without the indentation that they share.
func excerpt(lines map[int]string, from, to int) string {
	var kept []string
	indent := maxLineLength
	for n := from; n <= to; n++ {
		if line := strings.ReplaceAll(lines[n], "\t", "  "); strings.TrimSpace(line) != "" {
			kept, indent = append(kept, line), min(indent, len(line)-len(strings.TrimLeft(line, " ")))
		}
	}
	for i := range kept {
		kept[i] = kept[i][indent:]
	}
	return strings.Join(kept, "\n")
}
