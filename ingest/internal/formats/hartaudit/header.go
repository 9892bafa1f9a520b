package hartaudit

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"tallytrace/ingest/internal/syntax/pdftext"
	"tallytrace/internal/model/record"
)

// header is what stands above the headings of each page. Old versions may print none.
type header struct {
	component, version string
	electionID         string
	runDate, runTime   string
	pages              int
}

var (
	componentIs = regexp.MustCompile(`Component: ?(?:Verity ?)?(\pL+) ?(\d[\d.]*)?`)
	electionIs  = regexp.MustCompile(`Election ?ID: ?(\d+)`)
	runDateIs   = regexp.MustCompile(`Run ?Date:? ?(\d\d?/\d\d?/\d{4})`)
	runTimeIs   = regexp.MustCompile(`Run ?Time:? ?(\d\d?:\d\d ?[AP]M)`)
	opened      = regexp.MustCompile(`\((\d+)\) was opened`)
)

// readHeader also returns the page's printed number, or 0.
func readHeader(lines []pdftext.Line) (h header, page int) {
	for _, l := range lines {
		text := l.String()
		find := func(value *string, pattern *regexp.Regexp) {
			if m := pattern.FindStringSubmatch(text); m != nil {
				*value = m[1]
			}
		}
		find(&h.electionID, electionIs)
		find(&h.runDate, runDateIs)
		find(&h.runTime, runTimeIs)
		if m := componentIs.FindStringSubmatch(text); m != nil {
			h.component, h.version = m[1], m[2]
		}
		if n, of := pdftext.Numbered(text); n > 0 {
			page, h.pages = n, of
		}
	}
	return h, page
}

func (h header) model() string { return strings.TrimSpace("Verity " + h.component) }

// deviceID is the same for all printings of one log. A log is one component's, for one election, and may hold the
// rows of several networked workstations. It is named for the first, because workstations that stand alone keep
// logs of their own, which are no copies of each other.
func (h header) deviceID(rows []*row) string {
	election, serial := h.electionID, ""
	for _, r := range rows {
		if serial == "" {
			serial = pdftext.Bare(r.cells[workstation])
		}
		if election == "" && strings.HasPrefix(r.cells[kind], "Election Open") {
			if m := opened.FindStringSubmatch(r.cells[data]); m != nil {
				election = m[1]
			}
		}
	}
	parts := []string{"verity", strings.ToLower(h.component), election, serial}
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), "-")
}

func (h header) generated() record.Stamp {
	s := record.Stamp{Raw: strings.TrimSpace(h.runDate + " " + h.runTime)}
	if t, err := time.Parse("1/2/2006 3:04PM", h.runDate+" "+pdftext.Bare(h.runTime)); err == nil {
		s.Local = record.Some(t)
	}
	return s
}
