// Package dominioncvrjson reads Dominion's cast vote records in JSON: CvrExport files, and the manifests beside them.
package dominioncvrjson

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/jsonscan"
	"tallytrace/ingest/internal/syntax/members"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// Formats is the one format.
var Formats = []format.Format{{
	Name:     "dominion-cvr-json",
	Declares: record.Declaration{System: record.Dominion},
	Detect:   detect, Read: read, Export: export, Binary: true, HoldsCards: true}}

var export = &format.Export{
	Extension: ".json",
	Records:   regexp.MustCompile(`(?i)^CvrExport(_\d+)?\.json$`),
	Tables:    regexp.MustCompile(`(?i)^([a-z]+Manifest|Configuration)\.json$`),
}

func detect(head format.Head) bool {
	var hasElection, hasSessions bool
	return jsonscan.Recognise(head, func(depth int, key, _ string) bool {
		hasElection = hasElection || depth == 1 && key == "ElectionId" || depth == 3 && key == "TabulatorId"
		hasSessions = hasSessions || depth == 1 && key == "Sessions"
		return hasElection && hasSessions
	})
}

// reader reads an export's files in any order: it adds up by id, and names things at the end.
type reader struct {
	limits    *format.Limits
	out       format.Sink
	manifests manifests
	session   session
	sums      *sums
}

func read(in *format.Input, out format.Sink) error {
	r := &reader{limits: &in.Settings.Limits, out: out, manifests: manifests{}, sums: newSums()}
	r.sums.roll = format.RollOf(out)
	r.sums.roll.Start(overlap.Numbering{Name: "dominion-json"})
	err := members.Each(in, export, out, r.file)
	r.sums.flush(r.manifests, out)
	return err
}

func (r *reader) file(name string, data io.Reader) error {
	s := jsonscan.Scan(text.NewDecoder(data), r.limits)
	switch {
	case strings.EqualFold(name, "Configuration.json"):
		if on := readFilters(s); len(on) > 0 {
			r.sums.file.IsLowerBound, r.sums.file.LacksVotes = true, true
			r.out.Problem(0, record.Note, "%s: the export is filtered (%s), so it may not be the whole election",
				name, strings.Join(on, ", "))
		}
	case export.IsTable(name):
		r.manifests.read(name, s)
	default:
		return r.records(name, s)
	}
	return s.Err()
}

func (r *reader) records(name string, s *jsonscan.Scanner) error {
	hasSessions := false
	for isObject := s.Next() && s.Kind == '{'; isObject && s.Member(); {
		switch election := &r.sums.file.Election; {
		case s.Key == "ElectionId" && s.Kind == '"':
			if *election != "" && *election != s.Text {
				return fmt.Errorf("it is of the election %q and not of %q, so it is not counted; "+
					"give each export a folder of its own", s.Text, *election)
			}
			*election = s.Text
		case s.Key == "Sessions" && s.Kind == '[':
			hasSessions = true
			r.sessions(name, s)
		default:
			s.Skip()
		}
	}
	if s.Next(); s.Err() == nil && !hasSessions {
		return errors.New("it has no list of Sessions")
	}
	return s.Err()
}

func (r *reader) sessions(name string, s *jsonscan.Scanner) {
	for n := 1; s.Member(); n++ {
		var current *reading
		if s.Kind == '{' {
			r.session.read(s)
			current = r.session.current()
		} else {
			s.Skip()
		}
		switch {
		case s.Err() != nil:
		case current == nil || len(current.cards) == 0:
			r.out.Problem(0, record.Unread, "%selement %d of Sessions has no current reading with a card",
				members.Prefix(name), n)
		case r.sums.isRepeat(&r.session):
			r.sums.repeats.Add(fmt.Sprintf("%stabulator %s, batch %s",
				members.Prefix(name), r.session.tabulator, r.session.number))
		default:
			r.sums.add(&r.session, current)
		}
	}
}
