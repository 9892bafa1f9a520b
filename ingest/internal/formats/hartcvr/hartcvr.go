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
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// Formats is the one format.
var Formats = []format.Format{{
	Name:     "hart-cvr",
	Declares: record.Declaration{System: record.Hart},
	Detect:   detect, Read: read, Export: export, Binary: true, HoldsCards: true}}

var (
	export = &format.Export{
		Extension: ".xml",
		Records:   regexp.MustCompile(`(?i)^([1ep]{1,3}_)*[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\.xml$`),
	}
	root = regexp.MustCompile(`^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(\w+:)?Cvr(` +
		`\s[^>]*["']http://tempuri\.org/CVRDesign\.xsd["']|` + // without its namespace, it is known by its first child
		`(\s+xmlns(:\w+="[^"]*"|=""))*\s*>\s*` +
		`<(Contests|BatchSequence|SheetNumber|PrecinctSplit|BatchNumber|CvrGuid)[\s/>])`)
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
	out      format.Sink
	strays   map[string]int // the sheets with marks in each element that is not read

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
	r.out, r.strays = out, map[string]int{}
	r.tally.File.Basis, r.tally.Roll = record.BallotsStated, format.RollOf(out)
	r.tally.Roll.Start(overlap.Numbering{Name: "hart"})
	err := members.Each(in, export, out, r.file)
	if m := archiveName.FindStringSubmatch(path.Base(in.Path)); m != nil {
		if stated, _ := strconv.Atoi(m[1]); r.files < stated {
			out.Problem(0, record.Cut, "its name says that it has %s records, and it has %s",
				text.Number(stated), text.Number(r.files))
		}
	}
	for _, element := range slices.Sorted(maps.Keys(r.strays)) { // to name a sheet would show how it was marked
		r.tally.File.LacksVotes = true
		out.Problem(0, record.Unread, "the element %s seems to hold marks, which were not counted; sheets that have "+
			"it: %s", text.Quote(element), text.Number(r.strays[element]))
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
	if line, encoding := in.BrokenEncoding(); line > 0 && name != "" {
		r.out.Problem(0, record.Violation, "%s: line %d: "+format.BrokenEncodingMessage, name, line, encoding)
	}
	file := cmp.Or(name, path.Base(r.in.Path))
	if s.guid = cmp.Or(s.guid, guidInName.FindString(strings.ToLower(file))); s.guid != "" {
		key := maphash.String(r.seed, s.guid)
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
	count, hasVotes := r.tally.CallAt(place, "", s.card())
	if count.Cards++; s.number == 1 || s.isElectronic {
		count.Ballots.V++
	}
	for _, element := range s.strays {
		r.strays[element]++
	}
	for _, c := range s.contests {
		id := cmp.Or(c.id, c.name)
		t := r.contests[id]
		if t == nil {
			t = &totals{name: strings.Clone(c.name), votes: map[choice]int64{}}
			r.contests[strings.Clone(id)] = t
		}
		c.isVoid = c.isVoid || !hasVotes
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
