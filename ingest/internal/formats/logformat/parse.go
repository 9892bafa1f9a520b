package logformat

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
)

var (
	keys = strings.Fields(`name note detect skip delimited fixed pattern json time set dispositions swaps lexicon
		device vital unproven role system form cast follows tests elections guessed_opening digest records routine
		facts secrets continues trailer`)
	validName = regexp.MustCompile(`^[\w.-]{1,60}$`)
)

// Parse reads the description of a format. Its errors give a line. One that parses may still have Mistakes.
func Parse(source []byte) (*Definition, error) {
	d, err := parse(source)
	if err == nil {
		d.inherit()
	}
	return d, err
}

func parse(source []byte) (*Definition, error) {
	root, err := yamlnode.Parse(source)
	if err != nil {
		return nil, err
	}
	pairs, err := yamlnode.Pairs(root, "a log format", keys...)
	if err != nil {
		return nil, err
	}
	d := &Definition{digest: fmt.Sprintf("%x", sha256.Sum256(source)), time: record.ParseISO, swaps: true,
		has: map[eventrow.Field]bool{}, dispositions: map[string]string{}}
	for _, p := range pairs {
		if err := d.set(p); err != nil {
			return nil, err
		}
	}
	switch {
	case !validName.MatchString(d.name):
		return nil, yamlnode.Errorf(root, "give the format a name of letters, digits and hyphens")
	case d.layout == nil:
		return nil, yamlnode.Errorf(root, "give the layout of a line, with one of delimited, fixed, pattern or json")
	case !d.has[eventrow.Time]:
		return nil, yamlnode.Errorf(root, "the layout has no field named time")
	case d.lexiconName == "":
		d.lexiconName = d.name
	}
	d.settle(pairs)
	d.checkFields(pairs)
	return d, nil
}

func (d *Definition) set(p yamlnode.Pair) (err error) {
	if isDeclaration, err := d.declare(p); isDeclaration {
		return err
	}
	switch p.Key {
	case "facts":
		for _, item := range yamlnode.Items(p.Value) {
			if err := d.parseFact(item); err != nil {
				return err
			}
		}
	case "secrets":
		for _, item := range yamlnode.Items(p.Value) {
			secret, err := search(item, p.Key)
			if err != nil {
				return err
			} else if secret.NumSubexp() != 1 {
				return yamlnode.Errorf(item, "secrets needs one group in round brackets, around the secret")
			}
			d.secrets = append(d.secrets, secret)
		}
	case "continues":
		d.continues, err = search(p.Value, p.Key)
	case "trailer":
		d.trailer, err = parseTrailer(p)
	case "name":
		d.name, err = yamlnode.Text(p.Value, p.Key)
	case "note":
		d.note, err = yamlnode.Text(p.Value, p.Key)
	case "swaps":
		d.swaps, err = yamlnode.Bool(p.Value, p.Key)
	case "unproven":
		d.unproven, err = yamlnode.Bool(p.Value, p.Key)
	case "device":
		d.naming, err = parseNaming(p)
	case "vital":
		d.vital, err = pattern(p.Value, p.Key)
	case "detect":
		d.detect, err = pattern(p.Value, p.Key)
	case "skip":
		for _, item := range yamlnode.Items(p.Value) {
			skip, err := pattern(item, p.Key)
			if err != nil {
				return err
			}
			d.skip = append(d.skip, skip)
		}
	case "time":
		d.time, err = d.timeLayout(p.Value)
	case "set":
		err = eachText(p, func(key ast.Node, name, value string) error {
			f, err := d.field(key, name)
			d.constants[f] = value
			return err
		})
	case "dispositions":
		err = eachText(p, func(key ast.Node, word, standard string) error {
			if earlier, ok := d.dispositions[strings.ToLower(word)]; ok && earlier != standard {
				d.mistake(yamlnode.Line(key), "%s already stands for %s; letter case does not count",
					text.Quote(word), earlier)
			}
			if d.dispositions[strings.ToLower(word)] = standard; standard != record.Success &&
				standard != record.Failure &&
				standard != "na" {
				return yamlnode.Errorf(key, "%s must stand for success, failure or na", text.Quote(word))
			}
			return nil
		})
	case "lexicon":
		if name, isName := p.Value.(*ast.StringNode); isName {
			d.lexiconName, d.lexiconLine = name.Value, yamlnode.Line(p.Value)
		} else {
			d.lexicon, err = lexicon.ParseEntries(p.Value)
		}
	default:
		if d.layout != nil {
			return yamlnode.Errorf(p.At, "a format has one layout, and this is a second")
		}
		d.layout, err = layouts[p.Key](d, p)
	}
	return err
}

// field looks a field up, and notes that the format has it.
func (d *Definition) field(at ast.Node, name string) (eventrow.Field, error) {
	f, ok := eventrow.Named(name)
	if !ok {
		return 0, yamlnode.Errorf(
			at,
			"there is no field %s; the fields are %s",
			text.Quote(name),
			strings.Join(eventrow.Names[:], ", "),
		)
	}
	d.has[f] = true
	return f, nil
}

func eachText(p yamlnode.Pair, visit func(key ast.Node, name, value string) error) error {
	pairs, err := yamlnode.Pairs(p.Value, p.Key)
	for _, inner := range pairs {
		value, err := yamlnode.Text(inner.Value, inner.Key)
		if err == nil {
			err = visit(inner.At, inner.Key, value)
		}
		if err != nil {
			return err
		}
	}
	return err
}

func pattern(n ast.Node, what string) (*regexp.Regexp, error) {
	s, err := search(n, what)
	if err != nil {
		return nil, err
	}
	return s.Regexp, nil
}
