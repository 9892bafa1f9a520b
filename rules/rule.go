// Package rules runs rule packs over a case. A rule is a folder with a
// rule.yaml, a rule.sql and fixtures; a pack is a folder of rules.
package rules

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/typed"
)

// Severity says how much a finding matters.
type Severity string

// The severities.
const (
	Info   Severity = "info"
	Low    Severity = "low"
	Medium Severity = "medium"
	High   Severity = "high"
)

// Rank orders severities, from 0 for Info. It is -1 for anything else.
func (s Severity) Rank() int { return slices.Index([]Severity{Info, Low, Medium, High}, s) }

// Bearing says what a finding bears on, and so where its ballots are counted.
type Bearing string

// The bearings.
const (
	OnCount     Bearing = "count"     // records disagree on ballots, or ballots lack a record: they are in question
	OnProcedure Bearing = "procedure" // a step was missed or odd, and no count is shown to be wrong: they are affected
	OnRecord    Bearing = "record"    // a log's form falls short
)

func (b Bearing) valid() bool { return b == OnCount || b == OnProcedure || b == OnRecord }

var subjectKinds = strings.Fields("device media unit batch connection contest file model case")

// Rule is one check.
type Rule struct {
	ID             string      `json:"id"`
	Title          string      `json:"title"`
	Severity       Severity    `json:"severity"`
	Subject        string      `json:"subject_kind"`
	Description    string      `json:"description"`
	Requirement    string      `json:"requirement"`
	Clauses        []string    `json:"clauses"`
	Needs          []Need      `json:"needs"`
	Parameters     []Parameter `json:"parameters"`
	InnocentCauses []string    `json:"innocent_causes"`
	NextStep       string      `json:"next_step"`
	SQL            string      `json:"sql"`
	Bearing        Bearing     `json:"bearing"`
	// Devices is the kind that it is judged for, model by model: voting, tabulation or any. It is empty for a rule that
	// looks at no device's log.
	Devices string `json:"devices"`
	// Meanings and Facts are what a log must be able to show for the rule to fire. Each may be "this or that".
	Meanings []string `json:"meanings"`
	Facts    []string `json:"facts"`
	// Peers is how many devices of one model it takes.
	Peers int `json:"peers"`
	// Err is a mistake in the rule's files. Such a rule ends in error, and the others still run.
	Err error `json:"-"`

	coverage     string
	hideEvidence bool
	digest       string
	pack         *pack
	dir          string
}

// Need is evidence without which a rule is skipped.
type Need struct {
	Lacking string `json:"lacking"` // says what to add
	record  string // the kind of record that would meet it, as in the view record_requests
	restsOn string // a named need whose lack, if it too is unmet, is the true reason
	sql     string // gives a row if the case has it
}

// Parameter is a value that the election file can set.
type Parameter struct {
	Name        string `json:"name"`
	Default     string `json:"default"`
	Description string `json:"description"`
}

// file returns the path of one of the rule's files, for a message.
func (r *Rule) file(name string) string { return path.Join(r.pack.shown, r.dir, name) }

var ruleKeys = strings.Fields(
	"title severity bearing subject description requirement clauses needs coverage parameters innocent_causes " +
		"next_step hide_evidence devices meanings facts peers",
)

func (p *pack) readRule(dir string) *Rule {
	r := &Rule{ID: p.name + "." + dir, pack: p, dir: dir, Subject: "device", Bearing: OnCount,
		Clauses: []string{}, Needs: []Need{}, Parameters: []Parameter{}, InnocentCauses: []string{},
		Meanings: []string{}, Facts: []string{}}
	description, err := p.read(path.Join(dir, "rule.yaml"))
	if err == nil {
		err = r.parse(description)
	}
	if err != nil {
		r.Err = fmt.Errorf("%s: %w", r.file("rule.yaml"), err)
		return r
	}
	sql, err := p.read(path.Join(dir, "rule.sql"))
	if err != nil {
		r.Err = fmt.Errorf("%s: %w", r.file("rule.sql"), err)
	}
	r.SQL, r.digest = string(text.Decode(sql)), fmt.Sprintf("%x", sha256.Sum256(slices.Concat(description, sql)))
	return r
}

// read returns a file of the pack. It will not wait on a pipe, or fill memory.
func (p *pack) read(name string) ([]byte, error) {
	info, err := fs.Stat(p.files, name)
	switch {
	case err != nil:
		return nil, fs.ErrNotExist
	case !info.Mode().IsRegular() || info.Size() > 16<<20:
		return nil, fmt.Errorf("not an ordinary file of at most 16 MB")
	}
	return fs.ReadFile(p.files, name)
}

func (r *Rule) parse(source []byte) error {
	root, err := yamlnode.Parse(source)
	if err != nil {
		return err
	}
	pairs, err := yamlnode.Pairs(root, "a rule", ruleKeys...)
	if err != nil {
		return err
	}
	for _, p := range pairs {
		if err := r.set(p); err != nil {
			return err
		}
	}
	if len(r.Meanings)+len(r.Facts)+r.Peers > 0 {
		r.Devices = cmp.Or(r.Devices, votingDevices)
	}
	if r.Title == "" || r.Severity == "" {
		return yamlnode.Errorf(root, "a rule needs a title and a severity")
	}
	return nil
}

func (r *Rule) set(p yamlnode.Pair) (err error) {
	switch p.Key {
	case "clauses":
		r.Clauses, err = texts(p)
	case "innocent_causes":
		r.InnocentCauses, err = texts(p)
	case "meanings":
		err = r.setMeanings(p)
	case "facts":
		r.Facts, err = texts(p)
	case "devices":
		if r.Devices, err = yamlnode.Text(p.Value, p.Key); err == nil &&
			!slices.Contains([]string{votingDevices, tabulationDevices, anyDevice}, r.Devices) {
			return yamlnode.Errorf(p.At, "devices must be voting, tabulation or any")
		}
	case "peers":
		written, _ := yamlnode.Text(p.Value, p.Key) // anything else is no number either
		if r.Peers, err = strconv.Atoi(written); err != nil || r.Peers < 1 {
			return yamlnode.Errorf(p.At, "peers must be a whole number above zero")
		}
	case "hide_evidence":
		r.hideEvidence, err = yamlnode.Bool(p.Value, p.Key)
	case "needs":
		err = r.setNeeds(p)
	case "parameters":
		err = r.setParameters(p)
	case "coverage":
		r.coverage, err = yamlnode.Text(p.Value, p.Key)
	default:
		var value string
		value, err = yamlnode.Text(p.Value, p.Key)
		*map[string]*string{"title": &r.Title, "severity": (*string)(&r.Severity), "subject": &r.Subject,
			"bearing":     (*string)(&r.Bearing),
			"description": &r.Description, "requirement": &r.Requirement, "next_step": &r.NextStep}[p.Key] =
			typed.Squeeze(value)
		if p.Key == "severity" && r.Severity.Rank() < 0 {
			return yamlnode.Errorf(p.At, "severity must be info, low, medium or high")
		}
		if p.Key == "bearing" && !r.Bearing.valid() {
			return yamlnode.Errorf(p.At, "bearing must be count, procedure or record")
		}
		if p.Key == "subject" && !slices.Contains(subjectKinds, r.Subject) {
			return yamlnode.Errorf(p.At, "subject must be one of %s", strings.Join(subjectKinds, ", "))
		}
	}
	return err
}

func texts(p yamlnode.Pair) ([]string, error) {
	all := []string{}
	for _, item := range yamlnode.Items(p.Value) {
		s, err := yamlnode.Text(item, "each of "+p.Key)
		if err != nil {
			return nil, err
		}
		all = append(all, typed.Squeeze(s))
	}
	return all, nil
}

// fields reads a mapping of single values.
func fields(n ast.Node, what string, into map[string]*string) error {
	var keys []string
	for key := range into {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	pairs, err := yamlnode.Pairs(n, what, keys...)
	for _, p := range pairs {
		if *into[p.Key], err = yamlnode.Text(p.Value, p.Key); err != nil {
			break
		}
	}
	return err
}

// records are the kinds that a need can ask the county for.
var records = []string{
	"results", "earlier results", "device logs", "tabulation log", "central count log", "manual changes",
	"cast vote records", "ballot images", "check-ins", "inventory", "clock readings", "administrators", "definition",
	"documentation",
}

func parseNeed(n ast.Node) (need Need, err error) {
	if err = fields(
		n,
		"a need",
		map[string]*string{"sql": &need.sql, "lacking": &need.Lacking, "rests_on": &need.restsOn,
			"record": &need.record},
	); err == nil &&
		(need.sql == "" || need.Lacking == "") {
		err = yamlnode.Errorf(n, "a need has both sql and lacking")
	} else if err == nil && need.record != "" && !slices.Contains(records, need.record) {
		err = yamlnode.Errorf(n, "a need's record is one of %s", strings.Join(records, ", "))
	}
	return need, err
}

func (r *Rule) setNeeds(p yamlnode.Pair) error {
	for _, item := range yamlnode.Items(p.Value) {
		name, err := yamlnode.Text(item, "a need")
		need, known := r.pack.needs[name]
		if err != nil {
			if need, err = parseNeed(item); err != nil {
				return err
			}
		} else if !known {
			return yamlnode.Errorf(
				item,
				"there is no need named %s; `tallytrace rules list --needs` shows them",
				text.Quote(name),
			)
		}
		if _, known := r.pack.needs[need.restsOn]; need.restsOn != "" && !known {
			return yamlnode.Errorf(item, "there is no need named %s to rest on", text.Quote(need.restsOn))
		}
		r.Needs = append(r.Needs, need)
	}
	return nil
}

func (r *Rule) setParameters(p yamlnode.Pair) error {
	pairs, err := yamlnode.Pairs(p.Value, p.Key)
	for _, inner := range pairs {
		parameter := Parameter{Name: inner.Key}
		if parameter.Default, err = yamlnode.Text(inner.Value, inner.Key); err != nil {
			err = fields(
				inner.Value,
				"a parameter",
				map[string]*string{"default": &parameter.Default, "description": &parameter.Description},
			)
		}
		if err != nil {
			break
		}
		r.Parameters = append(r.Parameters, parameter)
	}
	return err
}
