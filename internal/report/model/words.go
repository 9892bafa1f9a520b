package model

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

func ballots(n int64) string { return text.Count(n, "ballot") }

// Agreeing returns the form of a verb that goes with a number of things.
func Agreeing[N int | int64](n N, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

func are[N int | int64](n N) string { return Agreeing(n, "is", "are") }

// list joins the first few of some names, and counts the rest.
func list(names []string, most int) string {
	if len(names) > most {
		return fmt.Sprintf("%s and %s more", strings.Join(names[:most], ", "), text.Number(len(names)-most))
	}
	return strings.Join(names, ", ")
}

// Series is list with a word, such as "and", before the last name.
func Series(names []string, word string, most int) string {
	if last := len(names) - 1; last > 0 && last < most {
		return strings.Join(names[:last], ", ") + " " + word + " " + names[last]
	}
	return list(names, most)
}

// Sentences joins those that are not empty.
func Sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(s string) bool { return s == "" }), " ")
}

// Capitalise raises a first letter of our own wording. Letters outside ASCII come from evidence, and are left alone.
func Capitalise(s string) string {
	if s != "" && s[0] >= 'a' && s[0] <= 'z' {
		return strings.ToUpper(s[:1]) + s[1:]
	}
	return s
}

// Term is a word that a report uses, with its meaning.
type Term struct{ Word, Means string }

// Terms is a report's glossary.
var Terms = []Term{
	{"Finding", "Something in the records to look into. It is no proof of error or fraud."},
	{"High, medium, low, info", "High: ballots may be miscounted, or a record altered. Medium: the records do not " +
		"show that a requirement or a procedure was met. Low: worth a look. Info: background."},
	{"Unit", "A precinct, or a group such as absentee ballots, for which the results give totals."},
	{"Device", "A voting machine, scanner, ballot marker or poll book. Its log is its own record of what it did."},
	{"Cartridge", "The memory pack, card or stick that carries a device's votes to the election office."},
	{"Tabulation log", "The log of the election office's computer, which adds up the cartridges."},
	{"Cast vote records", "The voting system's record of how it read each ballot."},
	{"Ballots in question", "Ballots whose count the records do not bear out. They are not known to be wrong."},
	{"Margin", "The gap in votes between the last winner of a contest and the first loser."},
	{"The case", "All the records that were audited together."},
	{"Election file", "The auditor's own notes for tallytrace, such as the date, the hours and true margins."},
	{"Adjusted p", "How often chance alone would give so odd a figure somewhere in the county. 0.001 is once in " +
		"1,000 elections."},
	{"ISO 8601", "The standard way to write a time, such as 2024-11-05T19:00:00-05:00."},
	{"SHA-256", "A fingerprint of a file, which changes if any part of the file does."},
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}

// indices returns the places of the items that pass a test.
func indices[T any](items []T, passes func(T) bool) (found []int) {
	for i, item := range items {
		if passes(item) {
			found = append(found, i)
		}
	}
	return found
}
