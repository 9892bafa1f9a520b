package lexicon

import (
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/record"
)

var entryKeys = []string{"manufacturer", "model", "event_id", "type", "pattern", "meaning", "failed", "description"}

// ParseEntries reads the value of a `lexicon` key: a list of entries. An entry
// with a list of event ids yields one Entry for each. Errors are of type
// *yamlnode.Error, and read "line N: cause".
func ParseEntries(list ast.Node) ([]Entry, error) {
	var entries []Entry
	for _, item := range yamlnode.Items(list) {
		entry, ids, err := parseEntry(item)
		if err != nil {
			return nil, err
		}
		if len(ids) == 0 {
			entries = append(entries, entry)
		}
		for _, entry.EventID = range ids {
			entries = append(entries, entry)
		}
	}
	return entries, nil
}

func parseEntry(item ast.Node) (e Entry, ids []string, err error) {
	pairs, err := yamlnode.Pairs(item, "a lexicon entry", entryKeys...)
	if err != nil {
		return e, nil, err
	}
	e.Line = yamlnode.Line(item)
	texts := map[string]*string{
		"manufacturer": &e.Manufacturer,
		"model":        &e.Model,
		"type":         &e.Type,
		"description":  &e.Description,
	}
	for _, p := range pairs {
		switch p.Key {
		case "event_id":
			ids, err = parseIDs(p)
		case "meaning":
			e.Meaning, err = parseMeaning(p)
		case "failed":
			e.Failed, err = yamlnode.Bool(p.Value, p.Key)
		case "pattern":
			e.Pattern, err = parsePattern(p)
		default:
			*texts[p.Key], err = yamlnode.Text(p.Value, p.Key)
		}
		if err != nil {
			return e, nil, err
		}
	}
	switch {
	case e.Meaning == "":
		err = yamlnode.Errorf(item, "this lexicon entry has no meaning")
	case len(ids) == 0 && e.Type == "" && e.Pattern == "":
		err = yamlnode.Errorf(
			item,
			"this lexicon entry needs an event_id, a type or a pattern, to say which events it is for",
		)
	}
	return e, ids, err
}

func parseIDs(p yamlnode.Pair) ([]string, error) {
	var ids []string
	for _, item := range yamlnode.Items(p.Value) {
		id, err := yamlnode.Text(item, "an event_id")
		if err != nil {
			return nil, err
		}
		ids = append(ids, strings.TrimSpace(id))
	}
	if len(ids) == 0 || slices.Contains(ids, "") {
		return nil, yamlnode.Errorf(p.At, "event_id is empty")
	}
	return ids, nil
}

func parsePattern(p yamlnode.Pair) (string, error) {
	pattern, err := yamlnode.Text(p.Value, p.Key)
	if err != nil {
		return "", err
	}
	if _, err := compilePattern(pattern); err != nil {
		return "", yamlnode.Errorf(p.At, "%v", err)
	}
	return pattern, nil
}

func parseMeaning(p yamlnode.Pair) (record.Meaning, error) {
	written, err := yamlnode.Text(p.Value, p.Key)
	if err != nil {
		return "", err
	}
	if m, ok := meaningNamed(written); ok {
		return m, nil
	}
	var names []string
	for _, m := range record.Meanings() {
		names = append(names, string(m))
	}
	return "", yamlnode.Errorf(p.At, "%s is not a meaning; use one of %s, or %s",
		text.Quote(written), strings.Join(names, ", "), record.NoMeaning)
}

var nameSeparators = strings.NewReplacer(" ", "_", "-", "_")

// meaningNamed looks a meaning up by its name, in any case and with any separator.
func meaningNamed(name string) (record.Meaning, bool) {
	m := record.Meaning(nameSeparators.Replace(strings.ToLower(strings.TrimSpace(name))))
	return m, m == record.NoMeaning || slices.Contains(record.Meanings(), m)
}
