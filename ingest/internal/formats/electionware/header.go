package electionware

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"tallytrace/ingest/internal/syntax/pdftext"
)

// header is what stands above the headings of each page.
type header struct{ title, printed, customer, election, date string }

var (
	titled    = regexp.MustCompile(`(?i)(?:(?:Election|Admin) ?)?Audit ?Events ?Report`)
	printedAt = regexp.MustCompile(`(?i)\d\d?/\d\d?/\d{4} \d\d?:\d\d(?::\d\d)? ?[AP]M`)
	notInID   = regexp.MustCompile(`[^\pL\d]+`)
)

func readHeader(lines []pdftext.Line) (h header) {
	var rest []string
	for _, l := range lines {
		text := l.String()
		if title := titled.FindString(text); title != "" {
			h.title, text = title, strings.Replace(text, title, "", 1)
		}
		if printed := printedAt.FindString(text); printed != "" {
			h.printed, text = printed, strings.Replace(text, printed, "", 1)
		}
		if text = strings.TrimSpace(text); text != "" {
			rest = append(rest, text)
		}
	}
	// They are taken from the bottom, since a program that prints the report again may add a line on top.
	if n := len(rest); n >= 3 {
		h.customer, h.election, h.date = rest[n-3], rest[n-2], rest[n-1]
	} else if n > 0 {
		h.customer, h.date = rest[0], strings.Join(rest[1:], "")
	}
	return h
}

// deviceID is the same for all printings of one log, and for no other. The report names no computer. The Admin
// log is of the whole system, whichever election is open. An election's name may differ between printings.
func (h header) deviceID() string {
	id := "electionware " + strings.TrimSuffix(strings.ToLower(h.customer), " county")
	if strings.HasPrefix(strings.ToLower(h.title), "admin") {
		id += " admin"
	} else if date, err := time.Parse("January 2, 2006", h.date); err == nil {
		id += " " + date.Format(time.DateOnly)
	} else {
		id += " " + strings.ToLower(h.date)
	}
	return strings.Trim(notInID.ReplaceAllString(id, "-"), "-")
}

func (h header) String() string {
	parts := []string{h.title, h.customer, h.election, h.date}
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), "; ")
}
