package formattest

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/model/record"
)

// CVRPlaces spells the counts of cast vote records as "unit/device/batch cards ballots", in order of their text.
func (r *Result) CVRPlaces() string {
	var all []string
	for _, c := range Rows[record.CVRCount](r) {
		ballots := "?"
		if c.Ballots.Valid {
			ballots = fmt.Sprint(c.Ballots.V)
		}
		all = append(all, fmt.Sprintf("%s/%s/%s %d %s", c.UnitID, c.DeviceID, c.Batch, c.Cards, ballots))
	}
	slices.Sort(all)
	return strings.Join(all, "; ")
}

// CVRContest spells a contest's votes as "choice votes", in order of their text. A star marks a write-in.
func (r *Result) CVRContest(contest string) string {
	var all []string
	for _, v := range Rows[record.CVRVotes](r) {
		if v.IsWriteIn {
			v.Choice += "*"
		}
		if v.Contest == contest {
			all = append(all, fmt.Sprintf("%s %d", v.Choice, v.Votes))
		}
	}
	slices.Sort(all)
	return strings.Join(all, "; ")
}
