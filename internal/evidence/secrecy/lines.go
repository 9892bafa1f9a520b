package secrecy

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"regexp"
	"slices"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/source"
)

// MaxLineLength is where a quoted line is clipped.
const MaxLineLength = 400

// Quotation is what may be shown of some lines of one file.
type Quotation struct {
	Withheld string         // why none of the file may be quoted, if that is so
	Lines    map[int]string // by number. It lacks those past the end, and is nil for a withheld or binary file
}

// Lines returns what may be shown of the wanted lines of each file, by file_id. What a binary file says may be shown in
// other words unless it is Withheld.
func (p Policy) Lines(ctx context.Context, q duck.Querier, wanted map[int32][]int) (map[int32]Quotation, error) {
	quoted := map[int32]Quotation{}
	if len(wanted) == 0 {
		return quoted, nil
	}
	type file struct {
		FileID   int32
		IsBinary bool
		Holds    string
	}
	var readable []int32
	err := duck.Each(ctx, q, func(f file) error {
		switch {
		case len(wanted[f.FileID]) == 0:
		case f.Holds != "" && !p.KeepSecrets:
			quoted[f.FileID] = Quotation{Withheld: reasons[holding(f.Holds)]}
		case !f.IsBinary:
			readable = append(readable, f.FileID)
		}
		return nil
	}, "SELECT file_id, is_binary, holds FROM tt_raw.files LEFT JOIN unquoted_files USING (file_id)")
	if err != nil || len(readable) == 0 {
		return quoted, err
	}
	reader := bufio.NewReaderSize(nil, 64<<10)
	err = source.Each(ctx, q, readable, func(id int32, r io.Reader) (err error) {
		reader.Reset(text.NewDecoder(r))
		quoted[id], err = p.read(reader, wanted[id])
		return err
	})
	if err != nil {
		return nil, err
	}
	type masked struct {
		FileID int32
		Line   int
		Shown  string
	}
	return quoted, duck.Each(ctx, q, func(m masked) error {
		if _, ok := quoted[m.FileID].Lines[m.Line]; ok {
			quoted[m.FileID].Lines[m.Line] = text.Clip(m.Shown, MaxLineLength)
		}
		return nil
	}, "SELECT file_id, line, shown FROM tt_raw.masked_lines")
}

// headLines is how far down a table's header is looked for.
const headLines = 30

// votersField matches a heading or a key under which voters are identified. No reader keeps such a field, so only the
// file's own text shows it.
var votersField = regexp.MustCompile(`(?i)(^|[,;\t|{<]) *"?(` +
	`(voter|elector|registrant)('s)?[ _-]?((full|first|last)[ _-]?)?(name|id|number|no|address|reg\w*)?` +
	`|(first|last|given|family|sur)[ _-]?name|dob|date[ _-]of[ _-]birth|birth[ _-]?date` +
	`|(home|residential)[ _-]address` +
	`)"? *([,;\t|:=>]|\r?\n?$)`)

// read takes some lines from a file, unless its head or one of them has a field that identifies voters.
func (p Policy) read(r *bufio.Reader, numbers []int) (Quotation, error) {
	numbers = slices.Sorted(slices.Values(numbers))
	lines := map[int]string{}
	for number := 1; number <= max(numbers[len(numbers)-1], headLines); number++ {
		line, err := r.ReadSlice('\n')
		_, isWanted := slices.BinarySearch(numbers, number)
		if !p.KeepSecrets && (isWanted || number <= headLines) && votersField.Match(line) {
			return Quotation{Withheld: reasons[holdsVoters]}, nil
		}
		if isWanted && len(line) > 0 {
			lines[number] = text.Clip(string(bytes.TrimRight(line, " \n")), MaxLineLength)
		}
		for errors.Is(err, bufio.ErrBufferFull) {
			_, err = r.ReadSlice('\n')
		}
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return Quotation{}, err
		}
	}
	return Quotation{Lines: lines}, nil
}
