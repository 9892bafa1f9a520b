package election

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// section is a top-level key and its reader.
type section struct {
	key  string
	read func(*File, value) error
}

// sections are in the order of reading: the zone helps with the date, and the date with clock readings.
var sections = []section{
	{"name", (*File).readName},
	{"timezone", (*File).readTimezone},
	{"date", (*File).readDate},
	{"polls", (*File).readPolls},
	{"inventory", (*File).readInventory},
	{"administrators", (*File).readAdministrators},
	{"clock_readings", (*File).readClockReadings},
	{"gems", (*File).readGEMS},
	{"lexicon", (*File).readLexicon},
	{"rules", (*File).readRules},
	{"explained", (*File).readExplained},
	{"contests", (*File).readContests},
	{"central_count", (*File).readCentralCounts},
	{"test_words", (*File).readTestWords},
	{"sheets_per_ballot", (*File).readSheetsPerBallot},
}

var topShape = func() shape {
	s := shape{example: "date: 2024-11-05", others: map[string]string{
		"tz": "timezone", "title": "name", "election": "name", "day": "date", "electionday": "date",
		"hours": "polls", "admins": "administrators", "explanations": "explained",
		"margins": "contests", "central": "central_count", "sheets": "sheets_per_ballot",
		"open": "polls, with open indented under it", "close": "polls, with close indented under it",
	}}
	for _, section := range sections {
		s.keys = append(s.keys, section.key)
	}
	return s
}()

// Parse reads an election file in any text encoding. Its error is an *Error.
func Parse(data []byte) (*File, error) {
	body, err := document(data)
	if err != nil {
		return nil, err
	}
	f := new(File)
	if body == nil {
		return f, nil
	}
	fields, err := newValue("the election file", lineOf(body), body).fields(topShape)
	if err != nil {
		return nil, err
	}
	for _, s := range sections {
		if v := fields[s.key]; v.node != nil {
			if err := s.read(f, v); err != nil {
				return nil, err
			}
		}
	}
	return f, nil
}

var topKey = regexp.MustCompile(`^["']?([\w -]{1,40})["']?:`)

// Detect reports whether the start of a text looks like an election file, even
// one with a mistake in it: most of its outermost lines have an election
// file's keys, and they say more than a name.
func Detect(head []byte) bool {
	known, other, telling, margin := 0, 0, false, -1
	for line := range strings.Lines(plainSpaces.Replace(string(head))) {
		trimmed := strings.TrimLeft(line, " \t")
		if strings.TrimSpace(trimmed) == "" || strings.ContainsAny(trimmed[:1], "#-%]}") {
			continue
		}
		indent := len(line) - len(trimmed)
		if margin >= 0 && indent > margin {
			continue
		}
		m := topKey.FindStringSubmatch(trimmed)
		switch {
		case m == nil && margin < 0:
			return false
		case m != nil && topShape.find(m[1]) != "":
			known++
			telling = telling || topShape.find(m[1]) != "name"
		default:
			other++
		}
		margin = indent
	}
	return telling && known > other
}

func (f *File) readName(v value) error {
	name, err := v.text()
	f.Name = typed.Squeeze(name)
	return err
}

func (f *File) readTimezone(v value) error {
	name, err := v.text()
	if err != nil || name == "" {
		return err
	}
	if f.Timezone, err = CheckZone(name); err != nil {
		return errorf(v.line, "%v", err)
	}
	return nil
}

func (f *File) readInventory(v value) error {
	path, ok := v.scalar()
	if !ok {
		return v.errorf("expected the name of one CSV or .xlsx file")
	}
	f.Inventory = strings.ReplaceAll(path, `\`, "/")
	return nil
}

func (f *File) readSheetsPerBallot(v value) error {
	figure, err := v.text()
	if err != nil || figure == "" {
		return err
	}
	if f.SheetsPerBallot = typed.ParseCount(figure); f.SheetsPerBallot.V < 1 {
		return v.errorf("%s is not a number of sheets; give the most that any ballot has", text.Quote(figure))
	}
	return nil
}

func (f *File) readAdministrators(v value) (err error) {
	f.AdministratorsLine = v.line
	f.Administrators, err = readWords(v)
	return err
}

func (f *File) readTestWords(v value) (err error) {
	f.TestWordsLine = v.line
	f.TestWords, err = readWords(v)
	return err
}

// readWords reads a list, or one text with commas in it.
func readWords(v value) (words []string, err error) {
	_, isList := v.node.(*ast.SequenceNode)
	for _, item := range v.items() {
		written, err := item.text()
		if err != nil {
			return nil, err
		}
		pieces := []string{written}
		if !isList {
			pieces = strings.Split(written, ",")
		}
		for _, word := range pieces {
			if word = strings.TrimSpace(word); word != "" {
				words = append(words, word)
			}
		}
	}
	return words, nil
}

func (f *File) readGEMS(v value) error {
	fields, err := v.fields(
		shape{example: "{batch_start_card: 8190, ender_card: 8191}", keys: []string{"batch_start_card", "ender_card"}},
	)
	if err != nil {
		return err
	}
	start, startErr := fields["batch_start_card"].card()
	ender, enderErr := fields["ender_card"].card()
	if start.Valid && start == ender {
		return v.errorf("the batch start card and the ender card cannot both be %d", start.V)
	}
	f.GEMS = GEMS{BatchStartCard: start, EnderCard: ender}
	return cmp.Or(startErr, enderErr)
}

func (v value) card() (record.Opt[uint16], error) {
	s, err := v.text()
	if err != nil || s == "" {
		return record.Opt[uint16]{}, err
	}
	base := 10
	digits, hex := strings.CutPrefix(strings.ToLower(s), "0x")
	if hex {
		base = 16
	}
	n, err := strconv.ParseUint(digits, base, 16)
	if err != nil {
		return record.Opt[uint16]{}, v.errorf("%s is not a card number from 0 to 65535", text.Quote(s))
	}
	return record.Some(uint16(n)), nil
}

func (f *File) readLexicon(v value) (err error) {
	f.Lexicon, err = lexicon.ParseEntries(v.node)
	if located, ok := errors.AsType[*yamlnode.Error](err); ok {
		return errorf(located.Line, "%s", located.Message)
	}
	return err
}

func (f *File) readRules(v value) error {
	rules, err := v.pairs("procedure.late-close: {grace_minutes: 45}")
	if err != nil {
		return err
	}
	seen := map[[2]string]int{}
	for _, rule := range rules {
		parameters, err := rule.pairs("{grace_minutes: 45}")
		if err != nil {
			return err
		}
		for _, p := range parameters {
			setting, err := p.text()
			if err != nil {
				return err
			}
			if p.node == nil {
				return p.errorf("give a value, with a space after the colon")
			}
			name := [2]string{rule.key, p.key}
			if line, ok := seen[name]; ok {
				return p.repeats(line)
			}
			seen[name] = p.line
			f.Rules = append(f.Rules, RuleSetting{Line: p.line, Rule: rule.key, Parameter: p.key, Value: setting})
		}
	}
	return nil
}
