package secrecy

import (
	"context"
	"database/sql"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tallytrace/internal/base/duck"
)

// Views are a case's public views, in the form that may be shown.
type Views struct {
	Events  int64    // how many events have text withheld
	Emptied []string // the views whose rows are withheld, as masked votes could be worked out from them

	policy    Policy
	columns   map[string][]column
	hasVoters bool
	openings  []string // how the events' secrets begin, as SQL literals
}

type column struct{ View, Name, Type string }

// tallies lists the views that add up ballots' marks, and whose published totals would give masked votes by
// subtraction. It is empty if the county masked nothing.
const tallies = `SELECT name FROM (VALUES
		('ballot_image_votes', EXISTS (FROM tt_raw.image_votes)), ('cvr_totals', EXISTS (FROM tt_raw.cvr_votes)),
		('gems_oval_totals', EXISTS (FROM tt_raw.gems_batches))) t(name, has_rows)
	WHERE has_rows AND (EXISTS (FROM tt_calc.masked_contests) OR EXISTS (FROM tt_raw.cvr_files WHERE lacks_votes))
	ORDER BY name`

// Views works out what to withhold. It needs no audit. The SQL that it gives holds only on this connection, where it
// keeps a temporary table.
func (p Policy) Views(ctx context.Context, conn *sql.Conn) (*Views, error) {
	v := &Views{policy: p, columns: map[string][]column{}}
	err := duck.Each(ctx, conn, func(c column) error {
		v.columns[c.View] = append(v.columns[c.View], c)
		return nil
	}, `SELECT table_name AS view, column_name AS name, data_type AS type FROM duckdb_columns()
		WHERE database_name = current_database() AND schema_name = 'main' AND NOT internal
			AND NOT ends_with(table_name, '_marks')
		ORDER BY table_name, column_index`)
	if err != nil || p.KeepSecrets {
		return v, err
	}
	if v.Emptied, err = duck.Query[string](ctx, conn, tallies); err != nil {
		return nil, err
	}
	if v.hasVoters, err = duck.One[bool](ctx, conn, "SELECT EXISTS "+votersFiles); err != nil {
		return nil, err
	}
	return v, v.findSecrets(ctx, conn)
}

// Names lists the views that may be shown, in order. Those that show one ballot's marks never are.
func (v *Views) Names() []string { return slices.Sorted(maps.Keys(v.columns)) }

// Hides reports whether a name is that of a view that is never shown, or of this package's own table.
func (v *Views) Hides(name string) bool {
	return !v.policy.KeepSecrets && (strings.HasSuffix(name, "_marks") || name == "secret_texts")
}

// MaySearch returns a condition that an event's text may be searched, in a row that has a file_id. A search of what is
// withheld would give it away by what it found.
func (p Policy) MaySearch(text string) string {
	if p.KeepSecrets {
		return "true"
	}
	return "CASE WHEN file_id IN " + votersFiles + " THEN is_plain(" + text + ") ELSE coalesce(len(secrets_in(" + text +
		")), 0) = 0 END"
}

// Has reports whether a view has all of some columns.
func (v *Views) Has(view string, names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		return !slices.ContainsFunc(v.columns[view], func(c column) bool { return c.Name == name })
	})
}

// SQL returns what to write after FROM in place of a view's name. It has the view's columns. A view that is not among
// Names gives no rows.
func (v *Views) SQL(view string) string {
	from := duck.Identifier(view)
	if v.columns[view] == nil || slices.Contains(v.Emptied, view) {
		return "(FROM " + from + " LIMIT 0)"
	} else if v.policy.KeepSecrets {
		return from
	}
	switch view {
	case "cvr_totals": // where a choice first occurs is one ballot's mark
		from = "(SELECT * REPLACE (NULL::INTEGER AS file_id, NULL::INTEGER AS line) FROM cvr_totals)"
	case "cvr_differences": // records are left out to protect their voters, whose votes these would be
		from = "(FROM cvr_differences WHERE NOT follows_from_gap)"
	}
	if v.hasVoters && v.Has(view, "file_id") {
		from = withoutVoters(from, v.columns[view])
	}
	if len(v.openings) > 0 {
		from = v.withoutSecrets(from, v.columns[view])
	}
	return from
}

// replace returns SQL for some rows, with other values in the columns for which instead gives any.
func replace(from string, columns []column, instead func(c column, id string) string) string {
	var values []string
	for _, c := range columns {
		id := duck.Identifier(c.Name)
		if value := instead(c, id); value != "" {
			values = append(values, value+" AS "+id)
		}
	}
	if len(values) == 0 {
		return from
	}
	return fmt.Sprintf("(SELECT * REPLACE (%s) FROM %s)", strings.Join(values, ", "), from)
}
