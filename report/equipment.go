package report

import (
	"fmt"
	"strings"

	"tallytrace/internal/base/text"
)

// equipment is what a reader must know of the logs before trusting their counts.
type equipment struct {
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

func (r *Report) loadEquipment(l *loader) {
	for _, e := range load[equipment](l, `SELECT
			(SELECT string_agg(DISTINCT format, ', ' ORDER BY format) FROM files WHERE is_unproven) AS unproven,
			(SELECT string_agg(DISTINCT guessed_opening, ' ' ORDER BY guessed_opening)
				FROM declarations JOIN log_parts USING (file_id)
				SEMI JOIN (FROM unknown_wordings WHERE is_guessed) USING (device_id)) AS guessed_opening,
			(SELECT sum(sheets) FROM sheet_counters) AS sheets,
			(SELECT min(ground) FROM sheet_counters) AS sheets_ground,
			sum(casts) FILTER (is_surely_marker) AS marker_casts,
			sum(casts) FILTER (NOT is_surely_marker AND NOT is_added) AS undecided_casts,
			sum(casts) FILTER (is_added) AS assumed_casts,
			(SELECT sum(ballots) FROM devices WHERE equipment_family(type) LIKE 'scan%') AS scanned_ballots,
			string_agg(DISTINCT model, ', ' ORDER BY model) FILTER (NOT is_surely_marker) AS undecided_models
		FROM ballot_markers`) {
		r.equipment = e
	}
	r.Tabulators = load[Tabulator](
		l,
		"SELECT device_id, casts, held, records, status FROM tabulator_counts ORDER BY natural_order(device_id), device_id",
	)
	r.Coverage = load[Coverage](l, "FROM rule_coverage ORDER BY ALL")
	r.Models = load[Model](
		l,
		`SELECT model_name AS model, count(DISTINCT u.device_key) AS devices, sum(events) AS events,
			coalesce(sum(events) FILTER (is_known), 0) AS known
		FROM tt_calc.usage u JOIN tt_calc.parts USING (file_id, part)
		WHERE NOT is_derived_log(file_id) GROUP BY model_name ORDER BY devices DESC, model_name`,
	)
}

// share is the part of a model's events that is understood. It is rounded down, so that 100% means all.
func (m Model) share() string {
	return strings.TrimSuffix(fmt.Sprintf("%.1f", float64(1000*m.Known/max(m.Events, 1))/10), ".0") + "%"
}

func (r *Report) sayUnderstood() string {
	var said []string
	for _, m := range r.Models {
		said = append(said, m.share()+" for the "+m.Model)
	}
	if len(said) == 0 {
		return ""
	}
	return "The share of logged events that is understood is " + series(said, "and", 4) + "."
}

func (e equipment) sayUnproven() string {
	if e.Unproven == "" {
		return ""
	}
	return "These formats have met no real file, so compare some of what was read with the originals: " +
		e.Unproven + "."
}

func (e equipment) sayLeftOut() string {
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
