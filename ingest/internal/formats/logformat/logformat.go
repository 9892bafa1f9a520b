// Package logformat reads logs whose layout is described in a short YAML file.
package logformat

import (
	"embed"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
)

// Definition is a log format.
type Definition struct {
	name, note   string
	digest       string
	isBuiltin    bool
	detect       *regexp.Regexp
	skip         []*regexp.Regexp
	vital        *regexp.Regexp // if given, a line that does not fit is only noted, unless it matches this
	naming       *naming
	unproven     bool
	layout       layout
	has          map[eventrow.Field]bool
	constants    eventrow.Row
	time         func(string) record.Stamp
	dispositions map[string]string
	swaps        bool
	lexiconName  string
	lexicon      []lexicon.Entry
	lexiconLine  int                       // where another's lexicon is named; 0 if none is
	jsonKeys     map[eventrow.Field]string // of the json layout
	mistakes     []yamlnode.Error

	declares  record.Declaration
	role      string
	records   []record.RecordName
	facts     []fact
	routine   []lexicon.Entry
	secrets   []*searcher // each has a group around the secret
	continues *searcher   // a line that does not fit, and matches this, is more of the event before it
	trailer   *trailer
}

// layout splits a line into fields.
type layout func(line string, row *eventrow.Row) error

// errNotARecord is for a line that the format knows to hold no event, such as a header.
var errNotARecord = errors.New("not a record")

//go:embed builtin
var files embed.FS

var builtin = sync.OnceValue(func() []*Definition {
	var all []*Definition
	entries, _ := files.ReadDir("builtin") // embedded files cannot fail to be read
	for _, e := range entries {
		source, _ := files.ReadFile("builtin/" + e.Name())
		d, err := parse(source)
		if err != nil {
			panic(fmt.Sprintf("%s: %v", e.Name(), err))
		}
		d.isBuiltin = true
		all = append(all, d)
	}
	return all
})

// Formats returns the formats that ship in this form.
func Formats() []format.Format {
	var all []format.Format
	for _, d := range builtin() {
		all = append(all, d.Format())
	}
	return all
}

// BuiltinLexicons returns the lexicons of those formats, by name.
func BuiltinLexicons() map[string][]lexicon.Entry {
	all := map[string][]lexicon.Entry{}
	for _, d := range builtin() {
		all[d.name] = d.lexicon
	}
	return all
}

var (
	nameKey   = regexp.MustCompile(`(?m)^name *:`)
	layoutKey = regexp.MustCompile(`(?m)^(delimited|fixed|pattern|json) *:`)
)

// Detect reports whether a file looks like the description of a log format.
func Detect(head format.Head) bool { return nameKey.Match(head.Text) && layoutKey.Match(head.Text) }

// Name returns the format's name.
func (d *Definition) Name() string { return d.name }

// Lexicon returns the format's own lexicon. It has none if it names another.
func (d *Definition) Lexicon() (entries []lexicon.Entry, isOwn bool) {
	return d.lexicon, d.lexiconLine == 0
}

// Format returns the format's reader.
func (d *Definition) Format() format.Format {
	return format.Format{
		Name:     d.name,
		Detect:   d.recognise,
		Read:     d.read,
		Unproven: d.unproven,
		Declares: d.declares,
		Depends:  func(*format.Settings) string { return d.digest },
	}
}

const linesToRecognise = 20

// recognise tries the detect pattern on the first lines. With none, most of them must be events with real times.
func (d *Definition) recognise(head format.Head) bool {
	events, others := 0, 0
	for line := range strings.Lines(string(head.Text[:min(len(head.Text), 8192)])) {
		var row eventrow.Row
		line = strings.Trim(line, "\n\x00")
		if d.detect != nil && d.detect.MatchString(line) {
			return true
		}
		if d.detect != nil {
			others++
		} else if err := d.split(line, &row); err == nil && d.time(row.When()).Local.Valid {
			events++
		} else if !errors.Is(err, errNotARecord) {
			others++
		}
		if events+others == linesToRecognise {
			break
		}
	}
	return events > others
}

func (d *Definition) split(line string, row *eventrow.Row) error {
	if strings.Trim(line, " \t\f\x1a") == "" ||
		slices.ContainsFunc(d.skip, func(p *regexp.Regexp) bool { return p.MatchString(line) }) {
		return errNotARecord
	}
	return d.layout(line, row)
}
