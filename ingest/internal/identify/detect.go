package identify

import (
	"context"
	"fmt"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/formats"
	"tallytrace/ingest/internal/formats/logformat"
	"tallytrace/ingest/internal/host"
	"tallytrace/ingest/internal/walk"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/model/election"
	"tallytrace/internal/model/lexicon"
)

// Open opens a file as a format's code sees it. progress may be nil.
func Open(
	ctx context.Context, f *walk.File, settings *format.Settings, progress func(end int64),
) (in *format.Input, done func(), err error) {
	data, err := f.Open(ctx, progress)
	if err != nil {
		return nil, nil, err
	}
	if in, err = format.NewInput(f.Path, data, f.Bytes, settings); err != nil {
		data.Close()
		return nil, nil, err
	}
	in.SHA256, in.IsLitter = f.SHA256, walk.IsLitter
	return in, data.Close, nil
}

// detector tells formats by their first bytes.
type detector struct {
	host     *host.Host
	settings *format.Settings
}

// recognise finds the formats in force, sorts inputs by path, and gives each the reader that claims it.
// Log formats at the top of an input folder are in force unless flags gave some.
func (d detector) recognise(ctx context.Context, inputs []Input, kept Kept) (catalogue, error) {
	known, err := readLogFormats(ctx, inputs, kept) // before sorting: they are tried in the order given
	if err != nil {
		return known, err
	}
	sortByPath(inputs)
	if err := d.detectAll(ctx, inputs, known.formats); err != nil || hasFlag(inputs, LogFormat) {
		return known, err
	}
	found := false
	for i := range inputs {
		if in := &inputs[i]; in.hint == LogFormat && in.Top && !kept.passedOver(&in.File) {
			in.Role, found = LogFormat, true
		}
	}
	if !found {
		return known, nil
	}
	if known, err = readLogFormats(ctx, inputs, kept); err != nil {
		return known, err
	}
	return known, d.detectAll(ctx, inputs, known.formats)
}

// fetch brings in a file that the user did not give, but that a companion names.
func (d detector) fetch(ctx context.Context, w walk.Walker, path string, list formats.List) ([]Input, error) {
	files, err := w.One(ctx, path)
	if err != nil {
		return nil, err
	}
	inputs := newInputs(files)
	sortByPath(inputs)
	return inputs, d.detectAll(ctx, inputs, list)
}

func (d detector) detectAll(ctx context.Context, inputs []Input, list formats.List) error {
	return d.host.Each(ctx, len(inputs), func(ctx context.Context, _, i int) error {
		in := &inputs[i]
		if in.Status != "" || in.Role != "" {
			return nil
		}
		file, done, err := Open(ctx, &in.File, d.settings, nil)
		if err != nil {
			in.settle(intake.Rejected, "cannot be read: %v", err)
			return ctx.Err()
		}
		defer done()
		in.detect(file, list)
		return nil
	})
}

// detect finds a file's reader, or failing that what it looks like.
func (in *Input) detect(file *format.Input, list formats.List) {
	defer func() {
		if p := recover(); p != nil {
			in.settle(intake.Rejected, "%v", Bug(p))
		}
	}()
	if in.nearest = ""; in.Export != "" {
		in.Reader = list.Named(in.Export)
		return
	}
	switch in.Reader = list.Detect(file); {
	case in.Reader != nil:
	case logformat.Detect(file.Head):
		in.hint = LogFormat
	case election.Detect(file.Head.Text):
		in.hint = Election
	default:
		in.nearest = list.Nearest(file)
		if err := list.Refusal(file); err != nil {
			in.settle(intake.Rejected, "%v", err)
		}
	}
}

// catalogue is the formats in force.
type catalogue struct {
	formats  formats.List
	lexicons map[string][]lexicon.Entry
	replaced []int32
	mistakes []Mistake
}

// readLogFormats puts users' formats ahead of the built-in ones. A format replaces a kept one of the same name.
func readLogFormats(ctx context.Context, inputs []Input, kept Kept) (catalogue, error) {
	c := catalogue{lexicons: logformat.BuiltinLexicons()}
	var files []Companion
	var definitions []*logformat.Definition
	for _, file := range append(given(inputs, LogFormat), kept.with(LogFormat)...) {
		definition, err := parse(ctx, file, logformat.Parse)
		if err != nil {
			return c, err
		}
		switch name := definition.Name(); {
		case c.formats.Named(name) == nil:
			c.formats = append(c.formats, definition.Format())
			files, definitions = append(files, file), append(definitions, definition)
			if entries, isOwn := definition.Lexicon(); isOwn {
				c.lexicons[name] = entries
			}
		case file.input == nil:
			c.replaced = append(c.replaced, file.FileID)
		default:
			return c, fmt.Errorf("%s: another log format is also named %s", file.Path, name)
		}
	}
	for i, definition := range definitions {
		definition.CheckLexicon(c.lexicons)
		for _, m := range definition.Mistakes() {
			if files[i].input != nil {
				return c, fmt.Errorf("%s: %w", files[i].Path, &m)
			}
			c.mistakes = append(c.mistakes, Mistake{files[i].FileID, m.Line, m.Message})
		}
	}
	c.formats = append(c.formats, formats.BuiltIn()...)
	return c, nil
}
