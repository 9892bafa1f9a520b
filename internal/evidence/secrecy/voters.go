package secrecy

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"
)

// The columns that carry a log's own words, and those that carry its codes.
var (
	textColumns = strings.Fields("description logged_description details text user_id value key")
	codeColumns = strings.Fields("event_id type disposition other_disposition severity sequence previous_sequence " +
		"prefix hash media_id opened_media_id closed_media_id")
)

// withoutVoters returns SQL for some rows, in which a file that may name voters keeps only the words that cannot.
func withoutVoters(from string, columns []column) string {
	return replace(from, columns, func(c column, id string) string {
		var shown string
		switch {
		case c.Type != "VARCHAR":
			return ""
		case slices.Contains(textColumns, c.Name):
			shown = "shown_text(" + id + ")"
		case slices.Contains(codeColumns, c.Name):
			shown = "shown_code(" + id + ")"
		case c.Name == "time_raw": // a shifted row can put anything there. No month or zone has four letters
			shown = fmt.Sprintf(`CASE WHEN regexp_matches(%s, '\pL{4}') THEN '%s' ELSE %[1]s END`, id, Placeholder)
		default:
			return ""
		}
		return fmt.Sprintf("CASE WHEN file_id IN %s THEN %s ELSE %s END", votersFiles, shown, id)
	})
}

// EventKinds returns SQL for the view event_kinds with its ids and descriptions as they may be shown. Unlike
// Views.SQL it takes no search of the events, and holds on any connection.
func EventKinds() string {
	columns := []column{{Name: "event_id", Type: "VARCHAR"}, {Name: "description", Type: "VARCHAR"}}
	return replace(withoutVoters("event_kinds", columns), columns, func(_ column, id string) string {
		return fmt.Sprintf("CASE WHEN len(secrets_in(%s)) > 0 THEN '%s' ELSE %[1]s END", id, Placeholder)
	})
}

// timestamp matches a date with a time of day, which a summary may quote.
const timestamp = `(\d[\d/.-]{5,9}[ T]|\pL{3} \d\d?, \d{4} at )\d\d?:\d\d[\d:.,+Z-]*( ?[AP]M)?`

// WithholdFromFindings takes a log's words out of the summaries of the findings that cite it, if it may name voters.
// That is whatever a summary has in quotation marks, and any event's text that it repeats without them. It runs as an
// audit is stored, so it covers a user's rules too.
func WithholdFromFindings(ctx context.Context, conn *sql.Conn) error {
	_, err := conn.ExecContext(ctx, `
		WITH cited AS MATERIALIZED (
			SELECT DISTINCT finding_id, file_id FROM tt_audit.evidence SEMI JOIN tt_raw.logs USING (file_id)
			WHERE file_id IN `+votersFiles+`
		), texts AS (
			SELECT DISTINCT file_id, text FROM (
				SELECT file_id, unnest([logged_description, details, nullif(event_id, shown_code(event_id)),
					nullif(type, shown_code(type))]) AS text
				FROM tt_calc.usage SEMI JOIN cited USING (file_id)
				UNION ALL
				SELECT file_id, details FROM tt_raw.events SEMI JOIN cited USING (file_id))
			WHERE length(text) > 4 AND NOT is_plain(text)
		), repeated AS (
			SELECT finding_id, list(text ORDER BY length(text) DESC, text) AS texts
			FROM cited JOIN texts USING (file_id) JOIN tt_audit.findings ON id = finding_id
			WHERE contains(summary, text)
			GROUP BY finding_id
		), bare AS (
			SELECT id, list_reduce([summary] || coalesce(texts, []), lambda said, text: replace(said, text, $1)) AS said
			FROM tt_audit.findings LEFT JOIN repeated ON id = finding_id
			WHERE id IN (SELECT finding_id FROM cited)
		)
		UPDATE tt_audit.findings f
		SET summary = CASE WHEN is_plain(regexp_replace(regexp_extract(said, '(?s)".*"'), $2, '', 'g')) THEN said
			ELSE regexp_replace(said, '(?s)".*"', $1) END
		FROM bare WHERE bare.id = f.id`, Placeholder, timestamp)
	return err
}
