package build

import "tallytrace/internal/report/model"

func loadResults(l *loader, r *model.Report) {
	const columns = `result_id, path, election, election_number, show_time(clock) AS as_of, ballots_cast, is_latest,
		is_whole`
	sets := "SELECT " + columns + " FROM result_sets JOIN files USING (file_id) ORDER BY result_id"
	if l.has.EarlierResults {
		sets = "SELECT " + columns + `, passed_over_because, figures_compared, figures_lower, figures_higher
			FROM result_sets JOIN files USING (file_id) LEFT JOIN result_comparisons USING (result_id)
			ORDER BY result_id`
	}
	r.ResultSets = loadIf[model.ResultSet](l, l.has.Results, sets)
	r.Results = pointers(loadIf[model.Contest](l, l.has.Results, `
		WITH choices AS (
			SELECT result_id, contest_id, list({'choice': choice, 'party': party, 'votes': votes}
			ORDER BY votes DESC, line, choice_id) AS choices
			FROM choice_totals WHERE result_id IN (SELECT result_id FROM result_sets WHERE is_latest) GROUP BY ALL)
		SELECT result_id, contest_id, coalesce(contest, 'Choices of no known contest') AS contest, vote_for,
			ballots, margin, coalesce(choices, []) AS choices, contest_subject(contest_id, election_number) AS subject,
			election_number = 1 AS is_main, NOT is_whole AS is_incomplete
		FROM contest_totals c FULL JOIN choices USING (result_id, contest_id) JOIN result_sets USING (result_id)
		WHERE is_latest ORDER BY result_id, c.line, contest_id`))
}

// addStakes gives each contest its ballots in question. They come with the answers, as they are dear to work out.
func addStakes(r *model.Report) {
	type contest struct {
		result int
		id     string
	}
	stakes := map[contest]model.Stake{}
	for _, s := range r.Decisions.Contests {
		stakes[contest{s.ResultID, s.ContestID}] = s
	}
	for _, c := range r.Results {
		s := stakes[contest{c.ResultID, c.ContestID}]
		c.TrueMargin, c.InQuestion, c.IsWithinReach = s.TrueMargin, s.InQuestion, s.IsWithinReach
	}
}
