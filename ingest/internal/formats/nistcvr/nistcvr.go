// Package nistcvr reads cast vote records in NIST SP 1500-103, as XML or JSON, in NIST's namespace or Unisyn's.
//
// Each record is added up by its ids and then dropped. The definitions, which come last, give the names.
package nistcvr

import (
	"cmp"
	"errors"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/ingest/internal/syntax/jsonscan"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

const rootName = "CastVoteRecordReport"

// Formats lists this package's readers.
var Formats = []format.Format{
	{Name: "nist-cvr-xml", Unproven: true, HoldsCards: true,
		Read: reader(tree.Filter.XML), Detect: func(head format.Head) bool {
			root, _ := libxml.Root(head)
			return root == rootName
		}},
	{Name: "nist-cvr-json", Unproven: true, HoldsCards: true,
		Read: reader(tree.Filter.JSON), Detect: func(head format.Head) bool {
			return jsonscan.Recognise(head, func(_ int, key, value string) bool {
				return key == "@type" && strings.HasPrefix(value, "CVR.") || key == "CVRSnapshot"
			})
		}},
}

// report is one file. Its problems quote nothing from a record, and its votes cite the definitions: either would
// show a card's marks.
type report struct {
	out     format.Sink
	tally   cvrtally.Tally
	records int
	cards   cards
	votes   sums[mark]
	ranked  map[string]bool // the contests in which some mark has a rank
}

func reader(parse func(tree.Filter, *format.Input) (*tree.Node, error)) func(*format.Input, format.Sink) error {
	return func(in *format.Input, out format.Sink) error {
		r := &report{out: out, ranked: map[string]bool{}}
		r.tally.Roll = format.RollOf(out)
		r.tally.Roll.Start(overlap.Numbering{Name: "nist", MayRestart: true})
		root, err := parse(tree.Filter{Take: r.take}, in)
		root = cmp.Or(root.Child(rootName), root)
		if root == nil || r.records == 0 && root.Child("CVR") == nil && root.Child("Election") == nil {
			return cmp.Or(err, errors.New("the file has neither a CVR nor an Election"))
		}
		r.tally.File.Line = root.Line
		d := define(root)
		r.tally.File.Election = nameOf(root.Child("Election"))
		r.tally.File.Basis = r.cards.settle(&r.tally, d)
		r.nameVotes(d)
		r.tally.FlushCards(out)
		return err
	}
}

func (r *report) take(_, n *tree.Node) bool {
	if !strings.EqualFold(n.Name, "CVR") {
		return false
	}
	// Each device and batch may number its records anew.
	r.tally.Numbers.Add(n.Line, n.Get("CreatingDeviceId")+"/"+n.Get("BatchId")+"/"+n.Get("UniqueId"))
	snapshot := current(n)
	if snapshot == nil {
		r.lose(n, "CurrentSnapshotId names none of the record's snapshots")
	}
	contests := snapshot.All("CVRContest")
	marked := make([][]position, len(contests))
	for i, c := range contests {
		marked[i] = r.positions(c)
	}
	var fate overlap.Fate
	if r.records++; r.tally.Roll != nil {
		fate = r.tally.Call(cardOf(n, marked))
	}
	r.cards.add(n, contests, fate.HasCard())
	for i, c := range contests {
		if fate.HasVotes() {
			r.addContest(c, marked[i])
		}
	}
	return true
}

// cardOf returns a record as the roll takes it.
func cardOf(cvr *tree.Node, marked [][]position) overlap.Card {
	device, batch := cvr.Get("CreatingDeviceId"), cvr.Get("BatchId")
	card := overlap.Card{
		Line: cvr.Line, Place: [4]string{cvr.Get("BallotStyleUnitId"), device, batch, cvr.Get("BallotStyleId")},
	}
	if id := cmp.Or(cvr.Get("UniqueId"), cvr.Get("BatchSequenceId")); id != "" {
		card.ID = device + "/" + batch + "/" + id
	}
	for _, positions := range marked {
		for _, p := range positions {
			card.Marks += overlap.Hash(p.contest, p.selection, p.rank) * uint64(p.votes)
			card.Votes++
		}
	}
	return card
}

// lose reports votes that could not be counted.
func (r *report) lose(n *tree.Node, cause string) {
	r.tally.File.LacksVotes = true
	r.out.Problem(n.Line, record.Unread, "%s, so votes were not counted", cause)
}

// current returns the reading of a card that counts, or nil.
func current(cvr *tree.Node) *tree.Node {
	id, snapshots := cvr.Get("CurrentSnapshotId"), cvr.All("CVRSnapshot")
	for _, s := range snapshots {
		if id == "" && len(snapshots) == 1 || id != "" && idOf(s) == id {
			return s
		}
	}
	return nil
}

// sums adds up numbers by key, in the order in which the keys came.
type sums[K comparable] struct {
	all   []sum[K]
	index map[K]int
}

type sum[K comparable] struct {
	key   K
	line  int // the first
	total int64
}

// add keeps a new key as own copies it, so that the parser's buffers are not kept with it.
func (s *sums[K]) add(key K, own func(K) K, line int, n int64) {
	i, ok := s.index[key]
	if !ok {
		if s.index == nil {
			s.index = map[K]int{}
		}
		key, i = own(key), len(s.all)
		s.index[key], s.all = i, append(s.all, sum[K]{key: key, line: line})
	}
	s.all[i].total += n
}
