package report

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/source"
)

const (
	maxQuotedLines = 14
	maxLineLength  = 400
)

// withheld says why a file's lines are not shown, if they are not.
func (f *File) withheld() string {
	switch {
	case f.secret:
		return "not quoted, because this file may hold secrets"
	case f.Locator == "row" && !f.HoldsMarks:
		return "not quoted, because it is in a workbook"
	case f.isPollBook:
		return "not quoted, because a poll book's lines may identify voters"
	case f.HoldsMarks:
		return "not quoted, because it shows how a ballot was voted"
	}
	return ""
}

// hasPages reports whether a file is a PDF, whose lines are pages.
func (f *File) hasPages() bool { return f.Locator == "page" }

// place is a line, a packet or an event of a file.
type place struct {
	FileID int32
	Number int
}

// quote gives evidence its text, from the case's own copies of the files.
func (l *loader) quote(findings []*Finding) {
	var cited []*Evidence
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
	for _, e := range load[event](l, `SELECT file_id, ordinal AS number, end_line, clock, concat_ws('  ',
		time_raw, event_id, description, details) AS text
			FROM event_records SEMI JOIN tt_audit.evidence USING (file_id, ordinal)`) {
		events[e.place] = e
	}
	for _, p := range load[event](l, `SELECT file_id, packet AS number,
				string_agg(concat_ws(' ', show_time(time_utc) || ' UTC', connection, name, 'batch ' || batch,
				'card ' || card, '"' || text || '"'), '; ' ORDER BY direction, position) AS text
			FROM gems_messages WHERE (file_id, packet) IN (SELECT (file_id, line) FROM tt_audit.evidence)
			GROUP BY ALL`) {
		packets[p.place] = p.Text
	}
	wanted := map[int32]map[int]string{}
	for _, e := range cited {
		known := events[place{e.file.FileID, e.ordinal}]
		if e.at = known.Clock; e.Line == nil {
			continue
		}
		e.endLine = min(max(known.EndLine, *e.Line), *e.Line+maxQuotedLines-1)
		if e.Withheld = e.file.withheld(); e.Withheld == "" && !e.file.IsBinary {
			want(wanted, e.file.FileID, *e.Line, e.endLine)
		}
	}
	l.readLines(wanted)
	for _, e := range cited {
		switch {
		case e.Line == nil || e.Withheld != "":
		case e.file.hasPages():
			e.Text = text.Clip(events[place{e.file.FileID, e.ordinal}].Text, maxLineLength)
		case e.file.IsBinary:
			e.Text = text.Clip(
				cmp.Or(packets[place{e.file.FileID, *e.Line}], "[no message starts in this packet]"),
				maxLineLength,
			)
		default:
			e.Text = excerpt(wanted[e.file.FileID], *e.Line, e.endLine)
			if fields := events[place{e.file.FileID, e.ordinal}].Text; fields != "" && strings.Contains(e.Text, "…") {
				e.Text = "[from a long line] " + text.Clip(fields, maxLineLength)
			}
		}
	}
}

func want(wanted map[int32]map[int]string, fileID int32, from, to int) {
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
func (l *loader) readLines(wanted map[int32]map[int]string) {
	if l.err != nil {
		return
	}
	reader := bufio.NewReaderSize(nil, 64<<10)
	l.err = source.Each(l.ctx, l.q, slices.Collect(maps.Keys(wanted)), func(id int32, r io.Reader) error {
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
	type masked struct {
		place
		Shown string
	}
	for _, m := range load[masked](l, "SELECT file_id, line AS number, shown FROM tt_raw.masked_lines") {
		if _, ok := wanted[m.FileID][m.Number]; ok {
			wanted[m.FileID][m.Number] = text.Clip(m.Shown, maxLineLength)
		}
	}
}
