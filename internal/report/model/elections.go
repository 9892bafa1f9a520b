package model

import (
	"fmt"
	"time"

	"tallytrace/internal/base/text"
)

// OtherElection is a file that was set aside, as it is of another day or county than the case.
type OtherElection struct {
	Path       string `json:"path"`
	Kind       string `json:"kind"` // results or log
	Date       string `json:"date,omitempty"`
	CaseDate   string `json:"case_date,omitempty"`
	IsFromName bool   `json:"date_is_from_name,omitempty"`
	County     string `json:"county,omitempty"` // only if it is the county that differs
	CaseCounty string `json:"case_county,omitempty"`
}

// maxOtherElections is how many other elections are each given a sentence.
const maxOtherElections = 2

// sayOtherElections tells which records are of another election, with both dates or counties.
func (r *Report) sayOtherElections() string {
	var groups []OtherElection
	paths := map[OtherElection][]string{}
	for _, o := range r.OtherElections {
		path := o.Path
		o.Path = ""
		if paths[o] = append(paths[o], path); len(paths[o]) == 1 {
			groups = append(groups, o)
		}
	}
	if len(groups) == 0 {
		return ""
	}
	var said []string
	for _, o := range groups[:min(len(groups), maxOtherElections)] {
		said = append(said, o.say(paths[o]))
	}
	if left := len(groups) - maxOtherElections; left > 0 {
		said = append(said, "The case has records of "+text.Count(left, "more election")+".")
	}
	return Sentences(append(said, "Records of different elections are not compared.")...)
}

func (o OtherElection) say(paths []string) string {
	theirs, ours := inWords(o.Date), inWords(o.CaseDate)
	if o.CaseCounty != "" {
		theirs, ours = placeName(o.County), placeName(o.CaseCounty)
	} else if o.IsFromName {
		theirs += ", by the file's name"
	}
	if o.Kind == "results" {
		return fmt.Sprintf("The results in %s are of %s, and the logs of %s.", list(paths, 2), theirs, ours)
	}
	return fmt.Sprintf("The %s %s %s of %s, and the others of %s.", Agreeing(len(paths), "log", "logs"),
		list(paths, 2), are(len(paths)), theirs, ours)
}

func inWords(date string) string {
	day, err := time.Parse(time.DateOnly, date)
	if err != nil {
		return date
	}
	return day.Format(longDate)
}
