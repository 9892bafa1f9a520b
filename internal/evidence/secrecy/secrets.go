package secrecy

import (
	"context"
	"database/sql"
	"fmt"
	"strings"

	"tallytrace/internal/base/duck"
)

// openingsIn is SQL for how the secrets in a text begin. Numbers are made alike, so that the kinds are few.
func openingsIn(text string) string {
	return `list_transform(secrets_in(` + text + `), lambda s: regexp_replace(lower(s), '\d+', '0', 'g'))`
}

// findSecrets notes the events' texts in which secrets_in finds something, and counts the events that lose any text.
func (v *Views) findSecrets(ctx context.Context, conn *sql.Conn) error {
	_, err := conn.ExecContext(ctx, `
		CREATE OR REPLACE TEMP TABLE secret_texts AS
		WITH texts AS MATERIALIZED (
			SELECT logged_description, details, concat_ws(' ', logged_description, details) AS whole,
				count(*) AS events,
				count(*) FILTER (CASE WHEN file_id IN `+votersFiles+` THEN NOT is_plain(concat_ws(' ',
					description, details, user_id, nullif(event_id, shown_code(event_id)))) END) AS of_voters
			FROM event_records GROUP BY logged_description, details
		)
		SELECT *, coalesce(len(secrets_in(whole)) > 0 OR len(secrets_in(details)) > 0, false) AS is_secret
		FROM texts WHERE is_secret OR of_voters > 0`)
	if err != nil {
		return err
	}
	v.Events, err = duck.One[int64](ctx, conn,
		"SELECT coalesce(sum(CASE WHEN is_secret THEN events ELSE of_voters END), 0)::BIGINT FROM secret_texts")
	if err != nil {
		return err
	}
	v.openings, err = duck.Query[string](ctx, conn, "SELECT DISTINCT unnest("+openingsIn("text")+") FROM "+
		"(SELECT unnest([whole, logged_description, details]) AS text FROM secret_texts WHERE is_secret)")
	for i, opening := range v.openings {
		v.openings[i] = duck.Literal(opening)
	}
	return err
}

// withoutSecrets returns SQL for some rows with the secrets withheld. Any column may quote an event, so all that hold
// text are searched. Only secrets like the events' own count, which spares a contest named "Mayor (Vote for: 1)".
func (v *Views) withoutSecrets(from string, columns []column) string {
	return replace(from, columns, func(c column, id string) string {
		if !strings.Contains(c.Type, "VARCHAR") {
			return ""
		}
		isSecret := fmt.Sprintf("list_has_any(%s, [%s])", openingsIn(id+"::VARCHAR"), strings.Join(v.openings, ", "))
		instead := duck.Literal(Placeholder)
		if c.Type != "VARCHAR" {
			instead = "NULL"
		} else if c.Name == "details" || c.Name == "text" { // the label may be in the description, and the value here
			isSecret += " OR " + id + " IN (SELECT s.details FROM secret_texts s WHERE is_secret)"
		}
		return fmt.Sprintf("CASE WHEN %s THEN %s ELSE %s END", isSecret, instead, id)
	})
}
