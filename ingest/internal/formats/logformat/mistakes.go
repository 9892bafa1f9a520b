package logformat

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/lexicon"
)

// Mistakes returns what in the description would have no effect, or a wrong one. These are not errors of Parse,
// because a case may have kept such a description, and must stay usable.
func (d *Definition) Mistakes() []yamlnode.Error { return d.mistakes }

func (d *Definition) mistake(line int, format string, args ...any) {
	d.mistakes = append(d.mistakes, yamlnode.Error{Line: line, Message: fmt.Sprintf(format, args...)})
}

// CheckLexicon adds a mistake if the format names a lexicon that is neither built in nor among those of formats.
func (d *Definition) CheckLexicon(ofFormats map[string][]lexicon.Entry) {
	if d.lexiconLine == 0 {
		return
	}
	names := lexicon.Names()
	for name, entries := range ofFormats {
		if len(entries) > 0 {
			names = append(names, name)
		}
	}
	if slices.Sort(names); !slices.Contains(names, d.lexiconName) {
		d.mistake(d.lexiconLine, "there is no lexicon %s; the lexicons are %s",
			text.Quote(d.lexiconName), strings.Join(slices.Compact(names), ", "))
	}
}

// checkFields looks for keys that depend on a field that the format lacks.
func (d *Definition) checkFields(pairs []yamlnode.Pair) {
	for _, p := range pairs {
		if p.Key == "dispositions" && len(d.dispositions) > 0 && !d.has[eventrow.Disposition] {
			d.mistake(yamlnode.Line(p.At), "dispositions has no effect: the layout has no field named disposition")
		}
	}
	for _, e := range d.lexicon {
		selectors := eventrow.Row{
			eventrow.EventID: e.EventID, eventrow.Type: e.Type,
			eventrow.Manufacturer: e.Manufacturer, eventrow.Model: e.Model,
		}
		for f, selector := range selectors {
			if selector != "" && !d.has[eventrow.Field(f)] {
				d.mistake(e.Line, "this lexicon entry can match nothing: the format has no field named %s",
					eventrow.Names[f])
				return
			}
		}
	}
}
