package ess

import (
	"regexp"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

const choiceWidth = 40

var (
	totalsLine = regexp.MustCompile(`^[\d\s]+$`)
	wideGap    = regexp.MustCompile(` {2,}`)
)

// imageLine is one selection of one ballot.
type imageLine struct {
	terminal string
	starts   bool // it is the first of its ballot
	choiceID string
	rest     string // the choice and the contest
}

func (l *imageLine) parse(s string) bool {
	var style string
	l.terminal, s = word(s)
	style, s = word(s)
	s, l.starts = strings.CutPrefix(strings.TrimLeft(s, " \t"), "*")
	l.choiceID, s = word(s)
	l.rest = strings.TrimPrefix(s, " ")
	if l.starts && strings.HasPrefix(l.choiceID, "(") { // (NO VOTES CAST)
		l.choiceID = ""
	}
	return len(l.terminal) >= terminalDigits-1 && isDigits(l.terminal) && isDigits(style) &&
		(isDigits(l.choiceID) || l.starts && l.choiceID == "")
}

// names splits off the contest. What a voter wrote in is left out, as it could mark a ballot.
func (l *imageLine) names() (choice, contest string) {
	choice = l.rest
	if r := []rune(
		l.rest,
	); len(r) > choiceWidth && r[choiceWidth] != ' ' &&
		(r[choiceWidth-1] == ' ' && r[choiceWidth-2] == ' ' || !wideGap.MatchString(l.rest)) {
		choice, contest = string(r[:choiceWidth]), string(r[choiceWidth:])
	} else if gaps := wideGap.FindAllStringIndex(
		l.rest,
		-1,
	); gaps != nil {
		last := gaps[len(gaps)-1]
		choice, contest = l.rest[:last[0]], l.rest[last[1]:]
	}
	if strings.HasPrefix(choice, "W/I") {
		choice = "Write-in"
	}
	return typed.Squeeze(choice), typed.Squeeze(contest)
}

// readImages keeps only counts: no ballot can be put together again from them.
func readImages(in *format.Input, out format.Sink) error {
	l := newListing(in, out, `VOTR\.\s+B/I|PRECINCT TOTALS|^\s*CAND VOTES`)
	type place struct{ terminal, unit string }
	type selection struct{ id, rest string }
	var counts []*record.ImageCount
	var votes []*record.ImageVotes
	byPlace, bySelection, byChoice := map[place]*record.ImageCount{}, map[selection]*record.ImageVotes{},
		map[record.ImageVotes]*record.ImageVotes{}
	var line imageLine
	var parsed bool
	l.secret = true
	for l.next(func(s string) bool { parsed = line.parse(s); return parsed }) {
		if !parsed {
			if !totalsLine.MatchString(l.text) {
				l.other("a selection, a row of totals")
			}
			continue
		}
		if at := (place{line.terminal, l.unitID}); line.starts {
			if byPlace[at] == nil {
				byPlace[at] = &record.ImageCount{Line: l.line, DeviceID: line.terminal,
					UnitID: at.unit, UnitName: l.unitName}
				counts = append(counts, byPlace[at])
			}
			byPlace[at].Ballots++
			out.Count(1)
		}
		if line.choiceID == "" {
			continue
		}
		s := selection{line.choiceID, line.rest}
		if bySelection[s] == nil {
			choice := record.ImageVotes{ChoiceID: line.choiceID}
			if choice.Choice, choice.Contest = line.names(); byChoice[choice] == nil {
				byChoice[choice] = new(choice)
				votes = append(votes, byChoice[choice])
			}
			bySelection[s] = byChoice[choice]
		}
		bySelection[s].Votes++
	}
	for _, c := range counts {
		out.Add(c)
	}
	for _, v := range votes {
		out.Add(v)
	}
	return l.finish()
}
