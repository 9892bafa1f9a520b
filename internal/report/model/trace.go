package model

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// Step is one of the counts that a ballot leaves.
type Step struct {
	Step             string `json:"step"`
	Ballots          int64  `json:"ballots"`
	ShortBecause     string `json:"short_because,omitempty"`
	ComparedWith     string `json:"compared_with,omitempty"`
	Difference       *int64 `json:"difference"`
	UnitsDiffering   int64  `json:"units_differing"`
	Parts            bool   `json:"parts"`
	ChoicesDiffering int64  `json:"choices_differing"`
	proviso          string // what its comparison leaves out
}

// logsTogether is what count_trace compares the results with where no earlier count is whole.
const logsTogether = "logs together"

// sayComparison says how a step stands against the one that it is compared with.
func (s Step) sayComparison() string {
	if s.ChoicesDiffering == 0 {
		return s.sayBallots()
	}
	votes := "other votes than the cast vote records for " + text.Count(s.ChoicesDiffering, "choice")
	if s.Difference == nil || *s.Difference == 0 && s.UnitsDiffering == 0 {
		return votes
	}
	return s.sayBallots() + ", and " + votes
}

func (s Step) sayBallots() string {
	switch {
	case s.Difference == nil:
		return ""
	case *s.Difference > 0:
		return fmt.Sprintf("%s more than the %s", text.Number(*s.Difference), s.ComparedWith)
	case *s.Difference < 0:
		return fmt.Sprintf("%s fewer than the %s", text.Number(-*s.Difference), s.ComparedWith)
	case s.Parts:
		return fmt.Sprintf("the same total as the %s, but not in every unit", s.ComparedWith)
	}
	return "the same as the " + s.ComparedWith + s.proviso
}

// sayTrace names the steps at which the counts part. With only logs and results, the totals have said it already.
func (r *Report) sayTrace() string {
	var partings []string
	for _, s := range r.Trace {
		if s.Parts && s.ComparedWith != logsTogether {
			partings = append(partings, fmt.Sprintf("the %s (%s)", s.Step, s.sayComparison()))
		}
	}
	if len(partings) == 0 || len(r.Trace) == 2 && r.Trace[0].Step == "device logs" {
		return ""
	}
	return "The counts part at " + strings.Join(partings, ", and at ") + "."
}

// sayMatches names the counts that agree, where there are no logs and results to say it of.
func (r *Report) sayMatches() string {
	var said []string
	for _, s := range r.Trace {
		if r.Summary.Unexplained == nil && s.Difference != nil && !s.Parts {
			said = append(said, "The "+s.Step+" and the "+s.ComparedWith+" agree.")
		}
	}
	return Sentences(said...)
}

// sayPartings is sayTrace, less the detail where the counts part at several steps.
func (r *Report) sayPartings() string {
	var steps []string
	for _, s := range r.Trace {
		if s.Parts {
			steps = append(steps, "the "+s.Step)
		}
	}
	if len(steps) < 2 {
		return r.sayTrace()
	}
	return "The counts part at " + Series(steps, "and", len(steps)) + "."
}

// TraceTable has a row for each count that the case has.
func (r *Report) TraceTable() *Table {
	t := &Table{ID: "trace", Title: "Trace of counts", Header: []string{"Count", "Ballots", "Compared", "May be short"},
		Note: "The counts that the case has, in the order in which a ballot leaves them."}
	for _, s := range r.Trace {
		t.Rows = append(t.Rows, []Cell{Plain(s.Step), number(&s.Ballots).flaggedIf(s.Parts),
			Plain(s.sayComparison()).flaggedIf(s.Parts), Plain(s.ShortBecause)})
	}
	return t
}

// remark says how a step compares, and why it may be short.
func (s Step) remark() string {
	if said := s.sayComparison(); s.ShortBecause == "" {
		return said
	} else if said != "" {
		return said + "; may be short, as " + s.ShortBecause
	}
	return "may be short, as " + s.ShortBecause
}

// StepBox is one of the five counts, whether or not the case has it.
type StepBox struct {
	Name, Gloss string
	Count       *Step
	Remark      string
}

// StepBoxes returns the five counts, in the order in which a ballot leaves them.
func (r *Report) StepBoxes() []StepBox {
	boxes := []StepBox{
		{Name: "check-ins", Gloss: "voters signed in"},
		{Name: "device logs", Gloss: "cast on voting machines"},
		{Name: "tabulation log", Gloss: "loaded at the office"},
		{Name: "cast vote records", Gloss: "recorded one by one"},
		{Name: "published results", Gloss: "reported by the county"},
	}
	for i := range boxes {
		box := &boxes[i]
		if at := slices.IndexFunc(r.Trace, func(s Step) bool { return s.Step == box.Name }); at >= 0 {
			box.Count, box.Remark = &r.Trace[at], r.Trace[at].remark()
		}
		box.Name = Capitalise(box.Name)
	}
	return boxes
}
