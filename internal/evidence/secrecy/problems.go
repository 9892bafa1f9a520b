package secrecy

import "regexp"

var (
	quotation = regexp.MustCompile(`"(?:[^"\\]|\\.)*(?:"|$)`)
	ofVoters  = regexp.MustCompile(`(?i)".*(voter|elector\b|registrant|check(ed)?[ _-]?in\b|passw)`)
)

// Problem returns what may be shown of a problem at a line of a file that is in no case, as when it is only validated.
// In a case, the view problems does this, and knows more of the file. isPrivate says that the file's format declares
// that it names voters or shows marks.
func Problem(message string, isPrivate bool) string {
	if !isPrivate && !ofVoters.MatchString(message) {
		return message
	}
	return quotation.ReplaceAllLiteralString(message, Placeholder)
}
