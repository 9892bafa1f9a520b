// Package quote gives evidence its text, from the case's own copies of the files, and withholds what is secret.
package quote

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/source"
	"tallytrace/internal/report/model"
)

const (
	maxQuotedLines = 14
	maxLineLength  = 400
)

// Withheld says why a file's lines are not shown, if they are not.
func Withheld(f *model.File) string {
	switch {
	case f.HoldsSecrets:
		return "not quoted, because this file may hold secrets"
	case f.Locator == "row" && !f.HoldsMarks:
		return "not quoted, because it is in a workbook"
	case f.IsPollBook:
		return "not quoted, because a poll book's lines may identify voters"
	case f.HoldsMarks:
		return "not quoted, because it shows how a ballot was voted"
	}
	return ""
}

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
	wanted := model.Lines{}
	for _, e := range cited {
		known := events[place{e.File.FileID, e.Ordinal}]
		if e.At = known.Clock; e.Line == nil {
			continue
		}
		e.EndLine = min(max(known.EndLine, *e.Line), *e.Line+maxQuotedLines-1)
		if e.Withheld = Withheld(e.File); e.Withheld == "" && !e.File.IsBinary {
			want(wanted, e.File.FileID, *e.Line, e.EndLine)
		}
	}
	if err := readLines(ctx, q, wanted); err != nil {
		return err
	}
	for _, e := range cited {
		switch {
		case e.Line == nil || e.Withheld != "":
		case hasPages(e.File):
			e.Text = text.Clip(events[place{e.File.FileID, e.Ordinal}].Text, maxLineLength)
		case e.File.IsBinary:
			e.Text = text.Clip(
				cmp.Or(packets[place{e.File.FileID, *e.Line}], "[no message starts in this packet]"),
				maxLineLength,
			)
		default:
			e.Text = excerpt(wanted[e.File.FileID], *e.Line, e.EndLine)
			if fields := events[place{e.File.FileID, e.Ordinal}].Text; fields != "" && strings.Contains(e.Text, "…") {
				e.Text, e.IsFromLongLine = "[from a long line] "+text.Clip(fields, maxLineLength), true
			}
		}
	}
	return nil
}

// Around returns the lines of a finding's evidence, and n on each side. Findings must have quoted it.
func Around(ctx context.Context, q duck.Querier, f *model.Finding, n int) (model.Lines, error) {
	wanted := model.Lines{}
	for _, e := range f.Evidence {
		if e.Line != nil && e.Withheld == "" && !e.File.IsBinary {
			want(wanted, e.File.FileID, *e.Line-n, e.EndLine+n)
		}
	}
	return wanted, readLines(ctx, q, wanted)
}

func want(wanted model.Lines, fileID int32, from, to int) {
	if wanted[fileID] == nil {
		wanted[fileID] = map[int]string{}
	}
	for line := max(from, 1); line <= to; line++ {
		wanted[fileID][line] = ""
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

// readLines fills in the wanted lines of each file. Those past its end are removed, and the secrets
// that a format knows of are masked.
func readLines(ctx context.Context, q duck.Querier, wanted model.Lines) error {
	if len(wanted) == 0 {
		return nil
	}
	reader := bufio.NewReaderSize(nil, 64<<10)
	err := source.Each(ctx, q, slices.Collect(maps.Keys(wanted)), func(id int32, r io.Reader) error {
		lines, left := wanted[id], len(wanted[id])
		reader.Reset(text.NewDecoder(r))
		for number := 1; left > 0; number++ {
			line, err := reader.ReadSlice('\n')
			if _, ok := lines[number]; ok && len(line) > 0 {
				lines[number], left = text.Clip(string(bytes.TrimRight(line, " \n")), maxLineLength), left-1
			}
			for errors.Is(err, bufio.ErrBufferFull) {
				_, err = reader.ReadSlice('\n')
			}
			if errors.Is(err, io.EOF) {
				maps.DeleteFunc(
					lines,
					func(n int, _ string) bool { return n > number || n == number && len(line) == 0 },
				)
				break
			} else if err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	type masked struct {
		place
		Shown string
	}
	return duck.Each(ctx, q, func(m masked) error {
		if _, ok := wanted[m.FileID][m.Number]; ok {
			wanted[m.FileID][m.Number] = text.Clip(m.Shown, maxLineLength)
		}
		return nil
	}, "SELECT file_id, line AS number, shown FROM tt_raw.masked_lines")
}
