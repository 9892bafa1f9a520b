package nistcvr

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var unnamedWriteIn = regexp.MustCompile(`(?i)^(write[- ]?in\b.*)?$`)

// definitions are what the records' ids stand for. A cut file has few or none.
type definitions struct {
	objects  map[string]*tree.Node
	contests []*tree.Node
	titles   map[string]int // how many contests have each name
}

func idOf(n *tree.Node) string   { return n.Get("ObjectId", "@id") }
func nameOf(n *tree.Node) string { return typed.Squeeze(n.Get("Name")) }

func define(root *tree.Node) *definitions {
	d := &definitions{objects: map[string]*tree.Node{}, titles: map[string]int{}}
	d.index("unit", root.All("GpUnit"))
	d.index("party", root.All("Party"))
	for _, election := range root.All("Election") {
		d.index("candidate", election.All("Candidate"))
		d.contests = append(d.contests, election.All("Contest")...)
	}
	d.index("contest", d.contests)
	for _, contest := range d.contests {
		d.titles[nameOf(contest)]++
		d.index("selection of "+idOf(contest), contest.All("ContestSelection"))
	}
	return d
}

func (d *definitions) index(class string, nodes []*tree.Node) {
	for _, n := range nodes {
		if id := idOf(n); id != "" {
			d.objects[class+" "+id] = n
		}
	}
}

func (d *definitions) find(class, id string) *tree.Node { return d.objects[class+" "+id] }

// choice names a mark, and returns the line of its definition, or 0. What a voter wrote in is never kept.
func (d *definitions) choice(m mark) (c record.CVRChoice, line int) {
	contest, selection := d.find("contest", m.contest), d.find("selection of "+m.contest, m.selection)
	c.Contest, c.IsRanked = cmp.Or(nameOf(contest), m.contest), contest.Get("VoteVariation") == "rcv"
	if d.titles[c.Contest] > 1 {
		c.Contest = fmt.Sprintf("%s (%s)", c.Contest, m.contest)
	}
	answer := selection.Get("Selection") // Unisyn's is a candidate's id
	name := cmp.Or(d.names("candidate", selection.All("CandidateIds")), d.names("party", selection.All("PartyIds")),
		nameOf(d.find("candidate", answer)), typed.Squeeze(answer))
	c.Choice, c.IsWriteIn = cmp.Or(name, m.selection), selection.Flag("IsWriteIn") || m.isWriteIn && name == ""
	// Unisyn gives a write-in line its contest's name.
	if c.IsWriteIn && (unnamedWriteIn.MatchString(name) || name == nameOf(contest)) {
		c.Choice = "Write-in"
	}
	if selection != nil {
		line = selection.Line
	}
	return c, line
}

// names joins the names of a ticket. XML separates ids with spaces.
func (d *definitions) names(class string, lists []*tree.Node) string {
	var names []string
	for _, list := range lists {
		for id := range strings.FieldsSeq(list.Text) {
			if name := nameOf(d.find(class, id)); name != "" {
				names = append(names, name)
			}
		}
	}
	return strings.Join(names, " / ")
}

// votesAllowed returns how many votes a card may have in a contest, or 0 if that is not known.
func (d *definitions) votesAllowed(id string) int64 {
	contest := d.find("contest", id)
	switch variation := contest.Get("VoteVariation"); {
	case variation == "approval", variation == "borda", variation == "range":
		return math.MaxInt64
	case variation == "" && strings.HasSuffix(contest.Get("@type"), "BallotMeasureContest"):
		return 1
	}
	return record.ParseCount(contest.Get("VotesAllowed")).V
}
