package printout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Entry is one event of a made-up log.
type Entry struct {
	Time             time.Time
	User, Kind, Text string // Kind is Electionware's module, or Hart's event
}

// Log returns n made-up entries, oldest first, a minute apart. Some take several lines.
func Log(n int) []Entry {
	start := time.Date(2024, 11, 5, 11, 30, 7, 0, time.FixedZone("", -6*60*60))
	entries := make([]Entry, n)
	for i := range entries {
		e := Entry{start.Add(time.Duration(i) * time.Minute), "renée", "Reporting", fmt.Sprint("Opened view ", i)}
		switch i % 5 {
		case 1:
			e.Kind = "Paper Ballot Application"
		case 2:
			e.Text = "Filter applied:"
			for contest := range 12 {
				e.Text += fmt.Sprintf(" Office %d (full term),", i+contest)
			}
		case 3:
			e.User, e.Text = "clerk2", "Settings of the official canvass were saved to E:\\Backups"
		}
		entries[i] = e
	}
	return entries
}

// Electionware lays a log out as an Election Audit Events Report, printed at a time.
func (s Style) Electionware(entries []Entry, printed time.Time) []Page {
	const title = "Election Audit Events Report"
	var rows [][]string
	for _, e := range slices.Backward(entries) {
		rows = append(rows, []string{"Info", e.Text, e.Time.Format("01/02/2006 03:04:05PM"), e.User, e.Kind})
	}
	pages := grid{[]float64{51, 95, 439, 574, 651, 749}, 10, 118, 520, 11.5, 7.5}.pages(s, rows)
	at := printed.Format("01/02/2006 03:04PM")
	for i := range pages {
		pages[i] = slices.Concat(Page{
			{670, 52, 10, "Example County"}, {650, 68, 10, "Simulated General"}, {42, 80.6, 18, title},
			{536, 82.5, 10, at}, {660, 82.6, 10, "November 5, 2024"},
			{43, 100, 10, "Event"}, {95, 100, 10, "Description"}, {439, 100, 10, "Timestamp"},
			{574, 100, 10, "User Id"}, {651, 100, 10, "Module"},
		}, pages[i], Page{
			{43, 551, 10, title + " - " + at},
			{640, 551, 10, fmt.Sprintf("Page %d of", i+1)}, {704, 551, 10, fmt.Sprint(" ", len(pages))},
		})
	}
	return pages
}

// Hart lays a log out as VerityCount's Audit Log Report, printed at a time.
func (s Style) Hart(entries []Entry, printed time.Time) []Page {
	var rows [][]string
	for i, e := range entries {
		at := strings.Replace(e.Time.Format(time.RFC3339), "-06:00", "- 06:00", 1)
		rows = append(rows, []string{strconv.Itoa(i + 1), at, "D0000000001", e.User, e.Kind, e.Text})
	}
	pages := grid{[]float64{20, 49.4, 141, 198.2, 259.1, 405.1, 770}, 8, 151, 590, 10.7, 3.9}.pages(s, rows)
	for i := range pages {
		pages[i] = append(Page{
			{23, 34, 16, "Audit Log Report"}, {420, 31, 10, "Example County"}, {400, 49, 10, "Simulated General | 7"},
			{23, 64, 10, "Run Time"}, {138, 64, 10, printed.Format("3:04 PM")},
			{23, 78, 10, "Run Date"}, {126, 78, 10, printed.Format("01/02/2006")},
			{445, 81, 10, fmt.Sprintf("Page %d of %d", i+1, len(pages))},
			{20, 112, 10, "Component:"}, {85, 112, 10, "VerityCount 2.7.5"},
			{286, 112, 10, "Election ID:"}, {348, 112, 10, "7"},
			{24, 134, 8, "Row"}, {62, 134, 8, "Log Date & Time"}, {150, 134, 8, "Device ID"},
			{218, 134, 8, "User"}, {320, 134, 8, "Event"}, {565, 134, 8, "Event Data"},
		}, pages[i]...)
	}
	return pages
}
