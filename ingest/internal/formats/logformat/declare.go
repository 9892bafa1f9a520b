package logformat

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
)

// roles gives each role its kind of device in SP 1500-101.
var roles = map[string]string{
	"precinct-scanner": "scan-single", "central-scanner": "scan-batch", "marker": "bmd", "recorder": "dre",
	"marker-or-recorder": "dre-or-bmd", "tabulation": "ems", "poll-book": "electronic-poll-book",
}

// recordKinds are the records to ask for that a vendor may have a name for.
var recordKinds = []string{
	"results", "device logs", "tabulation log", "cast vote records", "ballot images", "check-ins", "central count log",
	"manual changes", "inventory",
}

// declare reads a key that says what the format is, and reports whether the key is one.
func (d *Definition) declare(p yamlnode.Pair) (isOne bool, err error) {
	switch is := &d.declares; p.Key {
	case "role":
		d.role, err = oneOf(p, slices.Sorted(maps.Keys(roles))...)
	case "system":
		is.System, err = oneOf(p, record.Systems()...)
	case "form":
		is.Form, err = oneOf(p, record.FixedForm, record.OpenForm)
	case "cast":
		is.Cast, err = oneOf(p, record.CastBallot, record.CastSheet)
	case "follows":
		is.Follows, err = oneOf(p, record.FollowsMachine, record.FollowsCard)
	case "tests":
		is.Tests, err = oneOf(p, record.ByZeroing, record.ByClosing, record.ByPause, record.ByMode)
	case "elections":
		is.Elections, err = yamlnode.Text(p.Value, p.Key)
	case "guessed_opening":
		is.GuessedOpening, err = yamlnode.Text(p.Value, p.Key)
	case "digest":
		is.HasDigest, err = yamlnode.Bool(p.Value, p.Key)
	case "records":
		err = eachText(p, func(key ast.Node, kind, name string) error {
			if d.records = append(d.records, record.RecordName{Record: kind, Name: name}); !slices.Contains(
				recordKinds, kind) {
				return yamlnode.Errorf(key, "there is no record %s; the records are %s", text.Quote(kind),
					strings.Join(recordKinds, ", "))
			}
			return nil
		})
	case "routine":
		for _, item := range yamlnode.Items(p.Value) {
			known, err := search(item, p.Key)
			if err != nil {
				return true, err
			}
			entry := lexicon.Entry{Line: yamlnode.Line(item), Pattern: known.String(), Meaning: record.NoMeaning}
			if d.routine = append(d.routine, entry); entry.IsCatchAll() {
				d.mistake(entry.Line, "this routine pattern matches any text, which is no knowledge of a line")
			}
		}
	default:
		return false, nil
	}
	return true, err
}

func oneOf[T ~string](p yamlnode.Pair, allowed ...T) (T, error) {
	written, err := yamlnode.Text(p.Value, p.Key)
	if err != nil || slices.Contains(allowed, T(written)) {
		return T(written), err
	}
	names := make([]string, len(allowed))
	for i, name := range allowed {
		names[i] = string(name)
	}
	return "", yamlnode.Errorf(p.At, "%s must be one of %s", p.Key, strings.Join(names, ", "))
}

// settle applies the declarations, once every key has been read.
func (d *Definition) settle(pairs []yamlnode.Pair) {
	if d.role != "" {
		d.constants[eventrow.DeviceType], d.has[eventrow.DeviceType] = roles[d.role], true
	}
	for _, p := range pairs {
		needed := map[string][]string{"elections": {d.declares.Elections}}[p.Key]
		switch {
		case p.Key == "follows" && d.declares.Follows == record.FollowsCard:
			needed = []string{machineFact}
		case p.Key == "tests" && d.declares.Tests == record.ByMode:
			needed = []string{"test_mode", "live_mode"}
		case p.Key == "routine" && d.lexiconLine != 0:
			d.mistake(yamlnode.Line(p.At), "routine has no effect where lexicon names another's")
		}
		for _, name := range needed {
			if !slices.ContainsFunc(d.facts, func(f fact) bool { return f.name == name }) {
				d.mistake(yamlnode.Line(p.At), "%s needs a fact named %s", p.Key, name)
			}
		}
	}

	// A line that states a fact is known. Known lines yield to meanings, and go before a catch-all.
	known := d.routine
	for _, f := range d.facts {
		known = append(known, lexicon.Entry{Line: f.line, Pattern: f.pattern.String(), Meaning: record.NoMeaning})
	}
	at := slices.IndexFunc(d.lexicon, lexicon.Entry.IsCatchAll)
	if at < 0 {
		at = len(d.lexicon)
	}
	d.lexicon = slices.Insert(d.lexicon, at, known...)
}

// inherit gives a description what it does not declare, from the built-in one whose name or lexicon it has. Before
// formats declared anything, that name was all that was known of it.
func (d *Definition) inherit() {
	for _, from := range builtin() {
		if is, was := &d.declares, from.declares; from.name == d.name || from.lexiconName == d.lexiconName {
			is.System, is.Cast = cmp.Or(is.System, was.System), cmp.Or(is.Cast, was.Cast)
			is.Tests, is.GuessedOpening = cmp.Or(is.Tests, was.Tests), cmp.Or(is.GuessedOpening, was.GuessedOpening)
			if d.secrets == nil {
				d.secrets = from.secrets
			}
			if from.name == d.name {
				is.Form = cmp.Or(is.Form, was.Form)
			}
		}
	}
}
