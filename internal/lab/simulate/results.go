package simulate

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
)

// The county publishes three snapshots in NIST SP 1500-100 version 2.
const (
	zeroFile      = "results/1-before-election.xml"
	nightFile     = "results/2-election-night.xml"
	certifiedFile = "results/3-certified.xml"
)

// publication holds the faults of the published files.
type publication struct {
	totalsOnly      bool
	extraBallots    int
	extraReporting  bool
	testVotes       bool
	undefinedCenter bool
}

// snapshot is the results at one time.
type snapshot struct {
	*county
	order    []int // of the units
	at       instant
	status   string
	final    bool
	reported int // how many of the units are in
	ballots  func(unit int) int
	votes    func(k *contest, choice, unit int) int
}

func (c *county) writeResults(out *folder) {
	// A test deck has one ballot for each of the first two choices.
	before := snapshot{county: c, at: earlyVotingDay - 3*day + 12*hour, status: "pre-election"}
	before.ballots = func(int) int { return 2 }
	before.votes = func(_ *contest, choice, _ int) int { return max(0, min(1, 2-choice)) }
	if c.publish.testVotes {
		before.reported = 1
	}

	night := snapshot{
		county:   c,
		at:       onTheDay(23, 50),
		status:   "unofficial-partial",
		reported: len(c.units) - len(c.units)/8,
	}
	night.ballots = func(unit int) int { return c.units[unit].reported }
	night.votes = func(k *contest, choice, unit int) int {
		if k.exchanged {
			choice = 1 - choice
		}
		return k.choices[choice].votes[unit]
	}

	certified := snapshot{
		county:   c,
		at:       canvassDay + 15*hour,
		status:   "certified",
		final:    true,
		reported: len(c.units),
		ballots:  night.ballots,
	}
	certified.votes = func(k *contest, choice, unit int) int {
		if k.doubled && choice == 0 {
			return 2 * k.choices[0].votes[unit]
		}
		return k.choices[choice].votes[unit]
	}

	order := c.listUnits()
	before.order, night.order, certified.order = order, order, order
	out.write(zeroFile, before.encode)
	out.write(nightFile, night.encode)
	out.write(certifiedFile, certified.encode)
}

// byUnit returns a figure for every unit, which is zero until the unit is in.
func (s snapshot) byUnit(figure func(unit int) int) []int {
	figures := make([]int, len(s.units))
	for i := range s.reported {
		figures[i] = figure(i)
	}
	return figures
}

func (s snapshot) choiceVotes(k *contest, choice int) []int {
	return s.byUnit(func(unit int) int { return s.votes(k, choice, unit) })
}

// counts writes the county's figure and each unit's, in a format that takes the place and the figure.
func (s snapshot) counts(w *bufio.Writer, format string, figures []int, misadded int) {
	fmt.Fprintf(w, format, "county", sum(figures)+misadded)
	if s.publish.totalsOnly {
		return
	}
	for _, i := range s.order {
		fmt.Fprintf(w, format, s.resultsID(s.units[i]), figures[i])
	}
}

func english(s string) string { return `<Text Language="en">` + s + "</Text>" }

func (s snapshot) encode(w *bufio.Writer) {
	fmt.Fprintf(w, "%s<ElectionReport xmlns=\"http://itl.nist.gov/ns/voting/1500-100/v2\""+
		" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\">\n  <Election>\n", xmlDeclaration)
	extra := 0
	if s.final {
		extra = s.publish.extraBallots
	}
	s.counts(
		w,
		"    <BallotCounts><GpUnitId>%s</GpUnitId><Type>total</Type><BallotsCast>%d</BallotsCast></BallotCounts>\n",
		s.byUnit(s.ballots),
		extra,
	)
	for _, k := range s.contests {
		if !k.measure {
			s.encodeCandidates(w, k)
		}
	}
	for _, k := range s.contests {
		s.encodeContest(w, k)
	}
	detail := "precinct-level"
	if s.publish.totalsOnly {
		detail = "summary-contest"
	}
	fmt.Fprintf(
		w,
		"    <ElectionScopeId>county</ElectionScopeId>\n    <Name>%s</Name>\n    <StartDate>%s</StartDate>\n"+
			"    <EndDate>%[2]s</EndDate>\n    <Type>general</Type>\n  </Election>\n  <Format>%s</Format>\n"+
			"  <GeneratedDate>%s</GeneratedDate>\n",
		english(electionName),
		electionDay.date(),
		detail,
		s.at,
	)
	s.encodeUnits(w)
	fmt.Fprintf(
		w,
		"  <Issuer>%s</Issuer>\n  <IssuerAbbreviation>SIM</IssuerAbbreviation>\n  <Notes>%s</Notes>\n",
		countyName,
		notice,
	)
	for i, party := range parties {
		fmt.Fprintf(w, "  <Party ObjectId=\"party-%d\"><Name>%s</Name></Party>\n", i+1, english(party))
	}
	fmt.Fprintf(w, "  <SequenceStart>1</SequenceStart>\n  <SequenceEnd>1</SequenceEnd>\n  <Status>%s</Status>\n"+
		"  <VendorApplicationId>tallytrace demo</VendorApplicationId>\n</ElectionReport>\n", s.status)
}

func (s snapshot) encodeCandidates(w *bufio.Writer, k *contest) {
	ranking, totals := make([]int, len(k.choices)), make([]int, len(k.choices))
	for i := range k.choices {
		ranking[i], totals[i] = i, sum(s.choiceVotes(k, i))
	}
	slices.SortStableFunc(ranking, func(a, b int) int { return cmp.Compare(totals[b], totals[a]) })
	decided := totals[ranking[k.voteFor-1]] > totals[ranking[k.voteFor]]
	if k.wrongWinner {
		ranking[0], ranking[1] = ranking[1], ranking[0]
	}
	for i, option := range k.choices {
		fmt.Fprintf(
			w,
			"    <Candidate ObjectId=\"%s-person\"><BallotName>%s</BallotName>",
			option.id,
			english(option.name),
		)
		if option.party > 0 {
			fmt.Fprintf(w, "<PartyId>party-%d</PartyId>", option.party)
		}
		if s.final && decided {
			status := "defeated"
			if slices.Index(ranking, i) < k.voteFor {
				status = "winner"
			}
			fmt.Fprintf(w, "<PostElectionStatus>%s</PostElectionStatus>", status)
		}
		fmt.Fprint(w, "</Candidate>\n")
	}
}

func (s snapshot) encodeContest(w *bufio.Writer, k *contest) {
	kind := "Candidate"
	if k.measure {
		kind = "BallotMeasure"
	}
	fmt.Fprintf(w, "    <Contest xsi:type=\"%sContest\" ObjectId=%q>\n", kind, k.id)
	for i, option := range k.choices {
		fmt.Fprintf(w, "      <ContestSelection xsi:type=\"%sSelection\" ObjectId=%q>\n", kind, option.id)
		misadded := 0
		if s.final && k.misadded && i == 0 {
			misadded = 2
		}
		s.counts(
			w,
			"        <VoteCounts><GpUnitId>%s</GpUnitId><Type>total</Type><Count>%d</Count></VoteCounts>\n",
			s.choiceVotes(k, i),
			misadded,
		)
		if k.measure {
			fmt.Fprintf(w, "        <Selection>%s</Selection>\n", english(option.name))
		} else {
			fmt.Fprintf(w, "        <CandidateIds>%s-person</CandidateIds>\n", option.id)
		}
		fmt.Fprint(w, "      </ContestSelection>\n")
	}
	fmt.Fprintf(w, "      <ElectionDistrictId>county</ElectionDistrictId>\n      <Name>%s</Name>\n", k.name)
	if !k.measure {
		fmt.Fprintf(w, "      <NumberElected>%d</NumberElected>\n      <VotesAllowed>%[1]d</VotesAllowed>\n", k.voteFor)
	}
	fmt.Fprint(w, "    </Contest>\n")
}

func (s snapshot) encodeUnits(w *bufio.Writer) {
	var parts line
	registered := 0
	for _, i := range s.order {
		u := s.units[i]
		registered += u.registered
		if s.publish.totalsOnly {
			continue
		}
		parts = parts.text(" ").text(s.resultsID(u))
		number := "<ExternalIdentifier><Type>local-level</Type><Value>" + u.id + "</Value></ExternalIdentifier>"
		if s.Unprepared {
			number = ""
		}
		fmt.Fprintf(w, "  <GpUnit xsi:type=\"ReportingUnit\" ObjectId=%q>%s<Name>%s</Name><Type>precinct</Type>"+
			"<VotersRegistered>%d</VotersRegistered></GpUnit>\n", s.resultsID(u), number, english(u.name), u.registered)
	}
	reported := s.reported
	if s.final && s.publish.extraReporting {
		reported += 2
	}
	fmt.Fprint(w, "  <GpUnit xsi:type=\"ReportingUnit\" ObjectId=\"county\">\n")
	if len(parts) > 0 {
		fmt.Fprintf(w, "    <ComposingGpUnitIds>%s</ComposingGpUnitIds>\n", parts[1:])
	}
	fmt.Fprintf(
		w,
		"    <Name>%s</Name>\n    <SubUnitsReported>%d</SubUnitsReported>\n    <TotalSubUnits>%d</TotalSubUnits>\n"+
			"    <Type>county</Type>\n    <VotersRegistered>%d</VotersRegistered>\n  </GpUnit>\n",
		english(countyName),
		reported,
		len(s.units),
		registered,
	)
}
