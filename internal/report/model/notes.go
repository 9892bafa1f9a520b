package model

import (
	"fmt"
	"slices"
	"time"

	"tallytrace/internal/base/text"
)

// Note is what an auditor wrote of a finding.
type Note struct {
	Time    time.Time `json:"time"`
	By      string    `json:"by"`
	Status  string    `json:"status"`
	Text    string    `json:"text"`
	Summary string    `json:"finding_summary"` // what the finding then said
}

// SayNotes words a finding's notes, oldest first.
func (f *Finding) SayNotes() (said []string) {
	for _, n := range f.Notes {
		said = append(
			said,
			fmt.Sprintf("%s (%s, %s): %s", Capitalise(n.Status), n.By, n.Time.Format(time.DateOnly), n.Text),
		)
	}
	if f.HasGrown {
		said = append(said, "It has grown since that note, and is open again.")
	}
	return said
}

// Listed returns the findings that a form lists: all, or those of OnlyStatus. The answers rest on all of them.
func (r *Report) Listed() []*Finding {
	if r.OnlyStatus == "" {
		return r.Findings
	}
	return slices.DeleteFunc(slices.Clone(r.Findings), func(f *Finding) bool { return f.Status != r.OnlyStatus })
}

// sayListed says that some findings are left out, if any are.
func (r *Report) sayListed() string {
	if r.OnlyStatus == "" {
		return ""
	}
	return fmt.Sprintf("Only those that are %s are listed: %s of %s.", r.OnlyStatus, text.Number(len(r.Listed())),
		text.Number(len(r.Findings)))
}
