package esscvr

import "regexp"

var (
	spelledNoVote = regexp.MustCompile(`(?i)^\W*(over|under)[-_ ]?vote[ds]?\W*$`)
	// A code is a bare number, signs alone, a spreadsheet's error, a word that others use for no vote, or a few small
	// letters, as no name is written.
	code = regexp.MustCompile(`^([-+]?\d+(\.0)?|[^\pL\pN]+|#[A-Z/0]+[!?]?|[a-z]{1,3}|(?i:\W*(` +
		`[ou]\.?v|ovr|und|over|under|wi|n/?a|nv|x+|nan|null|nil|blank|empty|skip(ped)?|void|invalid|spoil(t|ed)|` +
		`exhausted|unmarked|no (vote|selection|mark))\W*))$`)
	shortChoice = regexp.MustCompile(`^(yes|no|for|si|oui|non|uwi)$`)
)

// isCode reports whether a cell stands for something that the file does not explain, and is no choice's name.
func isCode(value string) bool { return code.MatchString(value) && !shortChoice.MatchString(value) }
