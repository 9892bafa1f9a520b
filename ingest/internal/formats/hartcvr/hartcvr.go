// Package hartcvr reads Hart Verity's cast vote records, which are one XML file for each sheet.
package hartcvr

import (
	"bytes"
	"cmp"
	"errors"
	"hash/maphash"
	"io"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/ingest/internal/syntax/members"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Formats is the one format.
var Formats = []format.Format{{
	Name:     "hart-cvr",
	Declares: record.Declaration{System: record.Hart},
	Detect:   detect, Read: read, Export: export, Binary: true}}

var (
	export = &format.Export{
		Extension: ".xml",
		Records:   regexp.MustCompile(`(?i)^([1ep]{1,3}_)*[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\.xml$`),
	}
	root        = regexp.MustCompile(`^\s*(<\?xml[^>]*>\s*)?<Cvr\s[^>]*["']http://tempuri\.org/CVRDesign\.xsd["']`)
	guidInName  = regexp.MustCompile(`[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}`)
	archiveName = regexp.MustCompile(`(?i)^CVRArchive_(\d+)_\d+_\d+_.*\.zip$`)
)

func detect(head format.Head) bool { return root.Match(head.Text) }

// maxSheet is hundreds of times the largest sheet.
const maxSheet = 16 << 20

// reader adds up an export's sheets.
type reader struct {
	in       *format.Input
	tally    cvrtally.Tally
	contests map[string]*totals
	files    int

	buffer  bytes.Buffer
	seed    maphash.Seed
	seen    map[uint64]struct{} // the hashes of the sheets' ids
	repeats cvrtally.Repeats
}

// totals is one contest over all the sheets.
type totals struct {
	name     string
	isRanked bool
	votes    map[choice]int64
}

type choice struct {
	name      string
	isWriteIn bool
}

func (c choice) compare(other choice) int { return cmp.Compare(c.name, other.name) }

func read(in *format.Input, out format.Sink) error {
	r := &reader{in: in, contests: map[string]*totals{}, seed: maphash.MakeSeed(), seen: map[uint64]struct{}{}}
	r.tally.File.Basis = record.BallotsStated
	err := members.Each(in, export, out, r.file)
	if m := archiveName.FindStringSubmatch(path.Base(in.Path)); m != nil {
		if stated, _ := strconv.Atoi(m[1]); r.files < stated {
			out.Problem(0, record.Cut, "its name says that it has %s records, and it has %s",
				text.Number(stated), text.Number(r.files))
		}
	}
	r.repeats.Tell(out)
	r.addVotes()
	r.tally.FlushCards(out)
	return err
}

// file counts a sheet if all of it can be read.
func (r *reader) file(name string, data io.Reader) error {
	r.files++
	r.buffer.Reset()
	switch size, err := r.buffer.ReadFrom(io.LimitReader(data, maxSheet)); {
	case err != nil:
		return err
	case size == 0:
		return errors.New("the file is empty")
	case size == maxSheet:
		return errors.New("it is too large to be one sheet")
	}
	in, err := format.NewInput(name, bytes.NewReader(r.buffer.Bytes()), int64(r.buffer.Len()), r.in.Settings)
	if err != nil {
		return err
	}
	s, err := readSheet(in)
	if err != nil {
		return err
	}
	if guid := cmp.Or(s.guid, guidInName.FindString(strings.ToLower(name))); guid != "" {
		key := maphash.String(r.seed, guid)
		if _, isRepeat := r.seen[key]; isRepeat {
			r.repeats.Add(name)
			return nil
		}
		r.seen[key] = struct{}{}
	}
	r.count(s)
	return nil
}

func (r *reader) count(s *sheet) {
	if s.number < 1 && !s.isElectronic {
		r.tally.File.Basis = record.BallotsUnknown
	}
	place := record.CVRPlace{UnitID: cmp.Or(s.precinct, s.precinctID), Batch: s.batch}
	r.tally.Card(0, place, s.number == 1 || s.isElectronic)
	for _, c := range s.contests {
		id := cmp.Or(c.id, c.name)
		t := r.contests[id]
		if t == nil {
			t = &totals{name: strings.Clone(c.name), votes: map[choice]int64{}}
			r.contests[strings.Clone(id)] = t
		}
		t.add(c)
	}
}

func (t *totals) add(c contest) {
	firstRanks := 0
	for _, o := range c.options {
		if t.isRanked = t.isRanked || len(o.value) > 1; len(o.value) > 1 && o.value[0] == '1' {
			firstRanks++
		}
	}
	for _, o := range c.options {
		name := strings.Clone(strings.Join(strings.Fields(o.name), " "))
		if o.isWriteIn {
			name = cmp.Or(name, "Write-in") // never what the voter wrote
		}
		var votes int64
		if o.value[0] == '1' && !c.isVoid && firstRanks < 2 {
			votes = 1
		}
		t.votes[choice{cmp.Or(name, o.id), o.isWriteIn}] += votes
	}
}

func (r *reader) addVotes() {
	names := map[string]string{}
	for id, t := range r.contests {
		names[id] = t.name
	}
	names = cvrtally.NamesApart(names)
	for _, id := range slices.Sorted(maps.Keys(names)) {
		t := r.contests[id]
		for _, c := range slices.SortedFunc(maps.Keys(t.votes), choice.compare) {
			r.tally.Choice(0, record.CVRChoice{
				Contest: names[id], Choice: c.name, IsWriteIn: c.isWriteIn, IsRanked: t.isRanked,
			}).Votes += t.votes[c]
		}
	}
}
