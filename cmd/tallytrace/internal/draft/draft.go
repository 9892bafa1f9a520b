// Package draft writes out what was inferred from a case's evidence, as an election file and an inventory for the
// auditor to correct. Left as they are, the two say nothing that an audit would not infer without them.
package draft

import (
	"context"

	"tallytrace/internal/base/duck"
)

// The names under which an audit of a folder finds the two files.
const (
	ElectionName  = "election.yaml"
	InventoryName = "inventory.csv"
)

// Draft is what the evidence of one case shows.
type Draft struct {
	day, opens, closes inference
	timezone           string
	central            []inference
	contests           []contest
	rows               []row
	unnamed            []inference // units that the inventory gives no name, and why
}

// inference is a value with its ground. One that is not firm is written only as a comment.
type inference struct {
	Kind, Value, Ground string
	Firm                bool
}

type contest struct {
	Name   string
	Margin int64
}

// row is a line of the inventory.
type row struct{ Device, Unit, Name, Early, Ground string }

// A date in the election file also chooses among results, so it is firm only if the main results agree with it.
// Hours are times of election day, so one that falls on another day is not firm.
const timesQuery = `
SELECT kind, value, ground,
       coalesce(CASE kind
           WHEN 'polls open' THEN opens_at::DATE = e.day
           WHEN 'polls close' THEN closes_at::DATE = e.day
           ELSE is_clear AND NOT EXISTS (
               FROM tt_calc.result_sets s WHERE election_number = 1 AND s.election_date <> e.day)
       END, false) AS firm
FROM inferences, election_day e
WHERE kind IN ('election day', 'polls open', 'polls close')`

const centralQuery = `
SELECT CASE WHEN (SELECT count(*) FROM reconciliation WHERE name_key(unit_name) = name_key(value)) = 1
            THEN value ELSE subject END AS value, ground
FROM inferences
WHERE kind = 'central count'
ORDER BY line, subject`

const contestsQuery = `
SELECT contest AS name, margin
FROM reported_contests
WHERE contest IS NOT NULL AND margin IS NOT NULL
ORDER BY line, contest`

// Pairings that are too weak to write down. The audit makes them again each time.
const unnamedQuery = `
SELECT log_unit AS value,
       CASE WHEN is_pooled THEN 'it is compared in a pool with other units'
            WHEN is_tied THEN 'another unit has the same count, so either name would fit'
            ELSE 'its count and its place in the list point to different names'
       END AS ground
FROM tt_calc.unit_balances r
LEFT JOIN tt_calc.unit_links USING (log_unit)
WHERE log_unit IS NOT NULL AND (is_tied OR r.is_transposed OR is_pooled AND (result_key IS NOT NULL OR NOT is_reported))
ORDER BY natural_order(log_unit), log_unit`

// Every device that an inventory is expected to list, and then every unit whose name was inferred. A device's row
// leaves an inferred name to the unit's row, so that there is one place to correct it.
const rowsQuery = `
WITH unnamed AS (` + unnamedQuery + `
), grounds AS MATERIALIZED (
    SELECT kind, subject, min(value) AS value, min(ground) AS ground FROM inferences GROUP BY ALL
), listed AS (
    SELECT device_id AS device, d.unit_id AS unit, CASE WHEN n.subject IS NULL THEN d.unit_name END AS name,
           CASE WHEN early_voting THEN 'yes' ELSE 'no' END AS early,
           CASE WHEN d.unit_id IS NULL THEN 'it has a log, and nothing shows its unit'
                ELSE coalesce('unit: ' || u.ground, 'it has a log')
           END || coalesce('; early voting: ' || m.ground, '') AS ground
    FROM devices d
    LEFT JOIN grounds u ON u.kind = 'unit of device' AND u.subject = device_id
    LEFT JOIN grounds m ON m.kind = 'voting mode' AND m.subject = device_id
    LEFT JOIN grounds n ON n.kind = 'name of unit' AND n.subject = d.unit_id
    WHERE type IS DISTINCT FROM 'ems' AND d.file_id NOT IN (SELECT file_id FROM logs WHERE dialect = 'derived')
    UNION ALL
    SELECT NULL, subject, value, NULL, 'name: ' || ground
    FROM grounds
    WHERE kind = 'name of unit' AND value IS NOT NULL AND subject NOT IN (SELECT value FROM unnamed)
)
FROM listed
ORDER BY natural_order(unit) NULLS LAST, unit, device NULLS FIRST`

// From gathers the inferences of a case whose evidence is loaded.
func From(ctx context.Context, q duck.Querier) (*Draft, error) {
	d := new(Draft)
	times, err := duck.Query[inference](ctx, q, timesQuery)
	if err != nil {
		return nil, err
	}
	fields := map[string]*inference{"election day": &d.day, "polls open": &d.opens, "polls close": &d.closes}
	for _, t := range times {
		*fields[t.Kind] = t
	}
	if d.timezone, err = duck.One[string](ctx, q, `SELECT coalesce(timezone, '') FROM election`); err != nil {
		return nil, err
	}
	if d.central, err = duck.Query[inference](ctx, q, centralQuery); err != nil {
		return nil, err
	}
	if d.contests, err = duck.Query[contest](ctx, q, contestsQuery); err != nil {
		return nil, err
	}
	if d.unnamed, err = duck.Query[inference](ctx, q, unnamedQuery); err != nil {
		return nil, err
	}
	d.rows, err = duck.Query[row](ctx, q, rowsQuery)
	return d, err
}
