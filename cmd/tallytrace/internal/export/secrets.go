package export

import (
	"context"
	"database/sql"
	"fmt"
	"strings"

	"tallytrace/internal/base/duck"
)

// placeholder stands where text was withheld.
const placeholder = "[withheld]"

// source is a case as an export may see it: without the text that the rule vvsg.secrecy looks for.
type source struct {
	conn     *sql.Conn
	withheld int64    // how many events hold such text
	openings []string // how their secrets begin, as SQL literals
}

// openingsIn is SQL for how the secrets in a text begin. Numbers are made alike, so that the kinds are few.
func openingsIn(text string) string {
	return `list_transform(secrets_in(` + text + `), lambda s: regexp_replace(lower(s), '\d+', '0', 'g'))`
}

// findSecrets reads the events themselves, so it needs no audit.
func (s *source) findSecrets(ctx context.Context) error {
	_, err := s.conn.ExecContext(ctx, `
		CREATE OR REPLACE TEMP TABLE secret_texts AS
		WITH texts AS MATERIALIZED (
			SELECT logged_description, details, count(*) AS events FROM event_records GROUP BY ALL
		)
		SELECT details, events, unnest([whole, logged_description, details]) AS text, unnest([true]) AS is_whole
		FROM (SELECT *, concat_ws(' ', logged_description, details) AS whole FROM texts)
		WHERE len(secrets_in(whole)) > 0 OR len(secrets_in(details)) > 0`)
	if err != nil {
		return err
	}
	s.withheld, err = duck.One[int64](ctx, s.conn,
		"SELECT coalesce(sum(events), 0)::BIGINT FROM secret_texts WHERE is_whole")
	if err != nil {
		return err
	}
	s.openings, err = duck.Query[string](
		ctx,
		s.conn,
		"SELECT DISTINCT unnest("+openingsIn("text")+") FROM secret_texts",
	)
	for i, opening := range s.openings {
		s.openings[i] = duck.Literal(opening)
	}
	return err
}

// view returns SQL for a view with the secrets withheld. Any column may quote an event, so all that hold text are
// searched. Only secrets like the events' own count, which spares a contest named "Mayor (Vote for: 1)".
func (s *source) view(ctx context.Context, name string) (string, error) {
	if s.withheld == 0 {
		return duck.Identifier(name), nil
	}
	type column struct{ Name, Type string }
	columns, err := duck.Query[column](ctx, s.conn, `
		SELECT column_name AS name, data_type AS type FROM duckdb_columns()
		WHERE database_name = current_database() AND schema_name = 'main' AND table_name = ?
		ORDER BY column_index`, name)
	values := make([]string, len(columns))
	for i, c := range columns {
		id := duck.Identifier(c.Name)
		if values[i] = id; !strings.Contains(c.Type, "VARCHAR") {
			continue
		}
		isSecret := fmt.Sprintf("list_has_any(%s, [%s])", openingsIn(id+"::VARCHAR"), strings.Join(s.openings, ", "))
		instead := duck.Literal(placeholder)
		if c.Type != "VARCHAR" {
			instead = "NULL"
		} else if c.Name == "details" || c.Name == "text" { // the label may be in the description, and the value here
			isSecret += " OR " + id + " IN (SELECT s.details FROM secret_texts s)"
		}
		values[i] = fmt.Sprintf("CASE WHEN %s THEN %s ELSE %s END AS %[3]s", isSecret, instead, id)
	}
	return fmt.Sprintf("(SELECT %s FROM %s)", strings.Join(values, ", "), duck.Identifier(name)), err
}
