package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"

	"tallytrace/ingest/internal/format"
)

// Formats returns a CSV format for each kind. A file belongs to the kind whose header comes first in
// it and, where one row fits several kinds, to the first of them.
func Formats(kinds ...*Kind) []format.Format {
	var formats []format.Format
	for _, k := range kinds {
		detect := func(head format.Head) bool {
			t := findCSV(head, kinds)
			return t != nil && t.Kind == k
		}
		read := func(in *format.Input, out format.Sink) error { return k.readCSV(in, out, kinds) }
		formats = append(formats, format.Format{
			Name: k.Name, Declares: k.Declares, Read: read, Detect: detect, Resembles: k.resemblanceOfCSV,
		})
	}
	return formats
}

func (k *Kind) readCSV(in *format.Input, out format.Sink, kinds []*Kind) error {
	t := findCSV(in.Head, []*Kind{k})
	if t == nil {
		return errors.New("no header was found: one of the first rows must have " + k.Needs)
	}
	t.kinds = kinds
	t.Out, t.in, t.rows = out, in, CSVRows(in.Text, t.separator, in.Settings.Limits.Field)
	if in.Size() >= aheadSize {
		t.rows = ahead(t.rows)
	}
	return k.Read(t)
}

func findCSV(head format.Head, kinds []*Kind) *Table {
	start := head.Text[:min(len(head.Text), 8192)]
	if IsZip(head) || bytes.IndexByte(start, 0) >= 0 {
		return nil
	}
	for _, separator := range ",;\t|" {
		if t := Find(
			CSVRows(func() io.Reader { return bytes.NewReader(start) }, separator, format.DefaultLimits().Field),
			kinds,
		); t != nil {
			t.separator = separator
			return t
		}
	}
	return nil
}

// bounded fails when one row has taken too much, as one with an unclosed quote may.
type bounded struct {
	io.Reader
	limit format.Limit
	taken int
}

func (b *bounded) Read(p []byte) (int, error) {
	if b.taken > b.limit.Max+len(p) {
		return 0, b.limit.Exceeded("the row")
	}
	n, err := b.Reader.Read(p)
	b.taken += n
	return n, err
}

// CSVRows returns the rows of delimited text, which open gives afresh for each pass.
func CSVRows(open func() io.Reader, separator rune, limit format.Limit) Rows {
	return func(visit func(int, []string) bool) error {
		source := &bounded{Reader: open(), limit: limit}
		r := csv.NewReader(source)
		r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = separator, -1, true, separator != '\t'
		for line := 0; ; source.taken = 0 {
			cells, err := r.Read()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return &format.Error{Line: line + 1, Err: err}
			}
			if line, _ = r.FieldPos(0); !visit(line, cells) {
				return nil
			}
		}
	}
}
