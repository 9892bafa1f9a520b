package format

import (
	"bytes"
	"io"

	"tallytrace/internal/base/text"
)

// Input is one file to be read.
type Input struct {
	Path     string // as the case shows it; for messages and naming devices, never for telling formats apart
	SHA256   string
	Head     Head
	Settings *Settings
	Peers    []*Input // for a Paired format, the case's other files of it, ordered by path
	// IsLitter tells the members of an export's zip that are a system's own, by their paths.
	IsLitter func(path string) bool

	data    io.ReaderAt
	size    int64
	decoder *text.Decoder
}

// NewInput returns the Input for size bytes of data.
func NewInput(path string, data io.ReaderAt, size int64, settings *Settings) (*Input, error) {
	raw := make([]byte, min(size, HeadSize))
	if _, err := io.ReadFull(io.NewSectionReader(data, 0, size), raw); err != nil {
		return nil, err
	}
	return &Input{
		Path:     path,
		Head:     NewHead(raw),
		Settings: settings,
		IsLitter: func(string) bool { return false },
		data:     data,
		size:     size,
	}, nil
}

// Size returns the file's length in bytes.
func (in *Input) Size() int64 { return in.size }

// Raw returns a new reader of the file's bytes. Its reads fail once the run is
// cancelled, so a reader needs no context of its own.
func (in *Input) Raw() *io.SectionReader { return io.NewSectionReader(in.data, 0, in.size) }

// Text returns a new reader of the file as UTF-8 with "\n" line ends.
func (in *Input) Text() io.Reader {
	if in.size <= HeadSize && len(in.Head.Text) == len(in.Head.Raw) && bytes.Equal(in.Head.Text, in.Head.Raw) {
		return bytes.NewReader(in.Head.Text)
	}
	in.decoder = text.NewDecoder(in.Raw())
	return in.decoder
}

// LegacyLine returns the first line on which Text took a byte for Windows-1252, or 0.
func (in *Input) LegacyLine() int {
	if in.decoder == nil {
		return 0
	}
	return in.decoder.LegacyLine
}

// Lines returns a new scanner of the file's lines.
func (in *Input) Lines() *Lines { return in.scan(in.Text()) }

// LinesOf is Lines for a reader of the file's bytes that leaves some out.
func (in *Input) LinesOf(raw io.Reader) *Lines {
	in.decoder = text.NewDecoder(raw)
	return in.scan(in.decoder)
}

func (in *Input) scan(decoded io.Reader) *Lines {
	return &Lines{src: decoded, limit: in.Settings.Limits.Line, block: int(min(in.size+1, lineBlock))}
}
