package browse

import (
	"context"

	"tallytrace/internal/base/duck"
)

// Excerpt is some lines of a file, as they may be shown.
type Excerpt struct {
	File     *File
	Line     int // that was asked for, or 0
	From, To int
	Lines    []Line
	Withheld string // why there are none
}

// Line is one line. In a file that is not text, it is the words of an event on that page, row or packet.
type Line struct {
	Number  int
	Text    string
	IsCited bool
}

// Near asks for a line of a file, and so many on each side.
func Near(f *File, line, around int) Excerpt {
	if line == 0 {
		return Excerpt{File: f, From: 1, To: 2*around + 1}
	}
	return Excerpt{File: f, Line: line, From: max(1, line-around), To: line + around}
}

// Fill reads the lines of some excerpts.
func (c *Case) Fill(ctx context.Context, excerpts []Excerpt) error {
	wanted := map[int32][]int{}
	for _, e := range excerpts {
		for n := e.From; n <= e.To; n++ {
			wanted[e.File.FileID] = append(wanted[e.File.FileID], n)
		}
	}
	quoted, err := c.Policy.Lines(ctx, c.DB(), wanted)
	for i := 0; err == nil && i < len(excerpts); i++ {
		e := &excerpts[i]
		q := quoted[e.File.FileID]
		for n := e.From; n <= e.To; n++ {
			if line, ok := q.Lines[n]; ok {
				e.Lines = append(e.Lines, Line{n, line, n == e.Line})
			}
		}
		if e.Withheld = q.Withheld; e.Withheld == "" && q.Lines == nil {
			err = c.fillFromEvents(ctx, e)
		}
	}
	return err
}

func (c *Case) fillFromEvents(ctx context.Context, e *Excerpt) error {
	const most = 500
	places, err := duck.Query[place](ctx, c.DB(), `SELECT file_id, ordinal FROM (
		FROM tt_raw.events WHERE file_id = ? AND line BETWEEN ? AND ? ORDER BY abs(line - ?), ordinal LIMIT ?)
		ORDER BY ordinal`, e.File.FileID, e.From, e.To, e.Line, most)
	if err != nil {
		return err
	} else if len(places) == 0 {
		e.Withheld = "not quoted, because the case has no text of it here"
		return nil
	}
	events, err := c.eventsAt(ctx, places)
	for _, event := range events {
		e.Lines = append(e.Lines, Line{event.Line, event.Text, event.Line == e.Line})
	}
	return err
}

// Problem is a row of the view problems.
type Problem struct {
	Line          int
	Kind, Message string
}

// FileDetails is what was met in reading a file, and the event at or before one of its lines, if there is one.
func (c *Case) FileDetails(ctx context.Context, f *File, line int) (problems []Problem, at *Event, err error) {
	problems, err = duck.Query[Problem](ctx, c.DB(),
		"SELECT line, kind, message FROM problems WHERE file_id = ? ORDER BY line, message LIMIT 100", f.FileID)
	if err != nil {
		return nil, nil, err
	}
	places, err := duck.Query[place](ctx, c.DB(), `SELECT file_id, ordinal FROM tt_raw.events
		WHERE file_id = ? AND line <= ? ORDER BY line DESC, ordinal LIMIT 1`, f.FileID, line)
	if err != nil || len(places) == 0 {
		return problems, nil, err
	}
	events, err := c.eventsAt(ctx, places)
	if len(events) > 0 {
		at = &events[0]
	}
	return problems, at, err
}
