package model

import (
	"fmt"
	"strings"

	"tallytrace/internal/base/text"
)

// Equipment is what a reader must know of the logs before trusting their counts.
type Equipment struct {
	Unproven       string // the case's formats that have met no real file
	GuessedOpening string // why what is taken for the opening of the polls is a guess

	Sheets       int64 // logged by scanners, where a ballot has several
	SheetsGround string

	MarkerCasts     int64
	UndecidedCasts  int64 // on machines that may only print, and left out
	AssumedCasts    int64 // on such machines, and counted
	ScannedBallots  int64
	UndecidedModels string
}

// share is the part of a model's events that is understood. It is rounded down, so that 100% means all.
func (m Model) share() string {
	return strings.TrimSuffix(fmt.Sprintf("%.1f", float64(1000*m.Known/max(m.Events, 1))/10), ".0") + "%"
}

func (r *Report) sayUnderstood() string {
	var said []string
	for _, m := range r.Models {
		said = append(said, m.share()+" for "+modelName(m.Model))
	}
	if len(said) == 0 {
		return ""
	}
	return "The share of logged events that is understood is " + Series(said, "and", 4) + "."
}

func (e Equipment) sayUnproven() string {
	if e.Unproven == "" {
		return ""
	}
	return "These formats have met no real file, so compare some of what was read with the originals: " +
		e.Unproven + "."
}

func (e Equipment) sayLeftOut() string {
	var said []string
	if e.Sheets > 0 {
		said = append(said, fmt.Sprintf("The scanners' %s are not compared with any count of ballots, since a ballot "+
			"is taken to have several: %s. If it has one, put `sheets_per_ballot: 1` in the election file.",
			text.Count(e.Sheets, "sheet"), e.SheetsGround))
	}
	if e.MarkerCasts > 0 {
		said = append(said, fmt.Sprintf("Ballot markers logged %s, which are a check on the scanners and are not "+
			"added to them.", ballots(e.MarkerCasts)))
	}
	if e.UndecidedCasts > 0 {
		said = append(said, fmt.Sprintf("The %s may only print ballots for a scanner, so its %s %s not added to the "+
			"scanners'. If it records votes, say so in the election file.",
			e.UndecidedModels, ballots(e.UndecidedCasts), are(e.UndecidedCasts)))
	}
	if e.AssumedCasts > 0 {
		said = append(said, fmt.Sprintf("The %s may only print ballots for a scanner. Its %s %s counted, as the case "+
			"has no scanner's log.", e.UndecidedModels, ballots(e.AssumedCasts), are(e.AssumedCasts)))
	}
	if casts := e.MarkerCasts + e.UndecidedCasts; casts > 0 && e.ScannedBallots > 0 && e.Sheets == 0 {
		scanned := "The scanners' logs show " + text.Number(e.ScannedBallots)
		if casts > e.ScannedBallots {
			scanned += fmt.Sprintf(", which is %s fewer than were marked", text.Number(casts-e.ScannedBallots))
		}
		said = append(said, scanned+".")
	}
	return strings.Join(said, " ")
}
