// Package gemsimport reads election definitions in GEMS Standard Import Format 1.5.
package gemsimport

import (
	"regexp"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Formats lists this package's readers.
var Formats = []format.Format{{
	Name:     "gems-import",
	Declares: record.Declaration{System: record.GEMS},
	Read:     read, Detect: func(head format.Head) bool {
		return telling.Match(head.Text[:min(len(head.Text), 4096)])
	}}}

var (
	telling = regexp.MustCompile(`(?im)^\s*0\s*,\s*"GEMS Import Data"`)
	// Text may run over lines and hold quotes, so records are first told apart by how they start.
	recordStart = regexp.MustCompile(`^\s*\d\d?\s*,\s*(-?\w+|"[^"]*")\s*(,|$)|^\s*1\s*,\s*"`)
)

func isIgnored(line string) bool {
	line = strings.Trim(line, " \t\x1a")
	return line == "" || line[0] == '#'
}

func read(in *format.Input, out format.Sink) error {
	d := newDefinition(out)
	limits := &in.Settings.Limits
	var chunk strings.Builder
	start := 0
	flush := func(isLast bool) error {
		if chunk.Len() == 0 {
			return nil
		}
		s := &splitter{rest: chunk.String(), nesting: limits.Nesting}
		chunk.Reset()
		fields, err := s.fields()
		switch {
		case err != nil && isLast:
			return format.Errorf(start, "the file is cut short: %w", err)
		case err != nil:
			out.Problem(start, record.Unread, "%v", err)
			return nil
		}
		d.add(&row{line: start, fields: fields, out: out})
		for i, line := range strings.Split(s.rest, "\n") {
			if !isIgnored(line) {
				out.Problem(start+s.lines+i, record.Unread, "not a record: %s", text.Quote(line))
			}
		}
		return nil
	}
	lines := in.Lines()
	var err error
	for err == nil && lines.Next() {
		line := lines.Text()
		if recordStart.MatchString(line) {
			_ = flush(false) // only the last record can fail
			start = lines.Number()
		} else if chunk.Len() == 0 {
			if !isIgnored(line) {
				out.Problem(lines.Number(), record.Unread, "not a record: %s", text.Quote(line))
			}
			continue
		}
		if chunk.WriteString(line + "\n"); chunk.Len() > limits.Field.Max {
			err = &format.Error{Line: start, Err: limits.Field.Exceeded("the record")}
		}
	}
	if err == nil {
		err = lines.Err()
	}
	if err == nil {
		err = flush(true)
	}
	d.finish(err == nil)
	return err
}
