package model

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// maxCompared is how many other files of an election are each given a sentence.
const maxCompared = 3

// SayResults says which file the figures come from, why the others were passed over, and how they compare.
func (r *Report) SayResults() string {
	var said []string
	for _, used := range r.ResultSets {
		if !used.IsLatest {
			continue
		}
		from := "The figures are from " + used.Path
		if used.ElectionNumber > 1 {
			from = "Another election, kept apart, from " + used.Path
		}
		if used.AsOf != "" {
			from += ", as of " + used.AsOf
		}
		others := slices.DeleteFunc(slices.Clone(r.ResultSets), func(s ResultSet) bool {
			return s.IsLatest || s.ElectionNumber != used.ElectionNumber
		})
		if len(others) > 0 {
			from += fmt.Sprintf(", the latest of %d files, which are never added together", len(others)+1)
		}
		if said = append(said, from+"."); !used.IsWhole {
			said = append(said, "It could not be read whole, so its totals and margins are incomplete.")
		}
		slices.Reverse(others)
		for _, other := range others[:min(len(others), maxCompared)] {
			said = append(said, fmt.Sprintf("%s is not used, as %s; %s.",
				other.Path, other.PassedOverBecause, other.sayComparison()))
		}
		if left := len(others) - maxCompared; left > 0 {
			said = append(said, fmt.Sprintf("The view result_comparisons has the other %s.", text.Number(left)))
		}
	}
	return strings.Join(said, " ")
}

func (s ResultSet) sayComparison() string {
	switch {
	case s.FiguresCompared == 0:
		return "it has no figure to compare"
	case s.FiguresLower == 0 && s.FiguresHigher == 0:
		return "it agrees on the " + text.Count(s.FiguresCompared, "figure") + " that both give"
	}
	return fmt.Sprintf("of the %s that both give, it is lower in %s and higher in %s",
		text.Count(s.FiguresCompared, "figure"), text.Number(s.FiguresLower), text.Number(s.FiguresHigher))
}

// sayIncomplete warns, in the summary, of results that were read only in part.
func (r *Report) sayIncomplete() string {
	for _, s := range r.ResultSets {
		if s.IsLatest && s.ElectionNumber == 1 && !s.IsWhole {
			return s.Path + " could not be read whole, so the totals and margins from it are incomplete."
		}
	}
	return ""
}

// SayResultsUsed names the file that the figures come from, where the election has several.
func (r *Report) SayResultsUsed() string {
	sets := indices(r.ResultSets, func(s ResultSet) bool { return s.ElectionNumber == 1 })
	for _, i := range sets {
		if s := r.ResultSets[i]; s.IsLatest && len(sets) > 1 {
			return fmt.Sprintf("The results are from %s, the latest of %d files, which are never added together.",
				s.Path, len(sets))
		}
	}
	return ""
}
