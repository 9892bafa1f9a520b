package schema

import (
	"cmp"
	"context"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/units"
)

const spellingsSQL = `
	WITH inventories AS (
		SELECT file_id, line, unit_id, unit_name,
		       CASE WHEN role IS NOT NULL THEN 1 WHEN is_inferred THEN 3 ELSE 2 END AS standing
		FROM tt_raw.inventory JOIN tt_calc.files USING (file_id)
	), overruled AS (
		-- A name is not used if an inventory that stands as high gives the id another.
		SELECT a.file_id, a.unit_id
		FROM inventories a JOIN inventories b ON id_key(a.unit_id) = id_key(b.unit_id) AND a.file_id <> b.file_id
		WHERE b.standing <= a.standing
		GROUP BY a.file_id, a.unit_id, b.file_id
		HAVING NOT bool_or(name_key(a.unit_name) = name_key(b.unit_name))
	), mentions AS (
		-- The lower its source, the more a spelling is trusted.
		SELECT file_id, line, coalesce(unit_id, unit_name) AS given_id,
		       CASE WHEN o.file_id IS NULL THEN unit_name END AS given_name, 1 AS source
		FROM inventories LEFT JOIN (SELECT DISTINCT * FROM overruled) o USING (file_id, unit_id)
		UNION ALL SELECT file_id, NULL, unit_id, NULL, 2 FROM tt_raw.tabulation
		UNION ALL SELECT file_id, line, unit_id, unit_name, 3 FROM tt_raw.manual_changes
		UNION ALL SELECT file_id, line, unit_id, unit_name, 4 FROM tt_raw.image_counts
		UNION ALL SELECT file_id, line, unit_id, unit_name, 5 FROM defined_units
		UNION ALL SELECT file_id, line, unit_id, unit_name, 6 FROM tt_raw.result_units
	)
	SELECT file_id, given_id, given_name, source, rank, min(line) AS line, id_key(given_id) AS id_key,
	       name_key(given_id) AS plain_id, name_key(id_key(given_id)) AS plain_key, name_key(given_name) AS plain_name,
	       name_key(id_key(given_name)) AS plain_name_key
	FROM mentions
	JOIN tt_calc.files USING (file_id)
	WHERE given_id IS NOT NULL OR given_name IS NOT NULL
	GROUP BY file_id, given_id, given_name, source, rank`

type spelledRow struct{ units.Spelled }

func (spelledRow) Table() string { return "unit_spellings" }

// spellUnits says which unit each file's spelling stands for.
func spellUnits(ctx context.Context, tx *Tx, _ Derivation) error {
	spellings, err := duck.Query[units.Spelling](ctx, tx.conn, spellingsSQL)
	if err != nil || len(spellings) == 0 {
		return err
	}
	return duck.Load(ctx, tx.conn, "tt_calc", func(add func(duck.Row)) {
		for _, s := range units.Spell(spellings) {
			add(spelledRow{s})
		}
	})
}

const (
	devicesSQL = `SELECT device_id, unit_id, placed_by, equipment_family(d.type) AS family, d.ballots, group_key,
			medium, media_key, is_stray
		FROM tt_calc.logged_devices d LEFT JOIN (FROM tt_calc.polled_devices WHERE counts) USING (device_id)`
	uploadsSQL = `SELECT device_id AS computer, step, meaning, removed_by IS NULL AS counts, unit_id,
			id_key(media_id) AS media_key, equipment_family(equipment_type) AS family, ballots, total, file_id, line
		FROM tt_calc.election_uploads
		UNION ALL
		SELECT device_id, step, 'results_received', true, unit_id, id_key(media_id), equipment_family(equipment_type),
			ballots, NULL, file_id, line
		FROM tt_calc.retyped_loads`
	reportedSQL = `SELECT unit_key, sum(u.ballots_cast)::BIGINT AS ballots, min(coalesce(part_id, file_id)) AS file_id,
			min(u.line) AS line
		FROM tt_calc.spelled_units u JOIN tt_calc.result_sets USING (file_id)
		WHERE gives_units AND unit_key IS NOT NULL GROUP BY unit_key`
	listedSQL = `SELECT unit_id, bool_or(unit_id <> coalesce(unit_name, '')) AS is_numbered,
			bool_or(device_id IS NOT NULL AND NOT is_inferred)
				AND unit_id NOT IN (SELECT unit_id FROM tt_calc.lacking_logs WHERE unit_id IS NOT NULL) AS has_all_logs
		FROM tt_calc.listed_devices WHERE unit_id IS NOT NULL GROUP BY unit_id`
	typedSQL = `SELECT DISTINCT u.unit_id FROM tt_raw.manual_changes c
		JOIN tt_calc.unit_ids u ON u.file_id = c.file_id AND u.given_id = c.unit_id WHERE is_ballots`
	tracedSQL = `SELECT unit_id, sum(ballots)::BIGINT AS ballots
		FROM tt_calc.gems_unit_ballots
		LEFT JOIN (SELECT id_key(unit_id) AS number, min(unit_id) AS unit_id FROM tt_calc.unit_spellings
		           GROUP BY ALL HAVING count(DISTINCT unit_id) = 1) ON number = report_unit::VARCHAR
		WHERE state = 'committed' GROUP BY unit_id`
	doubtsSQL = "SELECT count(*) > 0 FROM tt_calc.tabulation_doubts"
)

var placingSQL = []string{devicesSQL, uploadsSQL, reportedSQL, listedSQL, typedSQL, tracedSQL, doubtsSQL}

type (
	placementRow struct{ units.Placement }
	linkRow      struct{ units.Link }
	figuresRow   struct{ units.Figures }
	looseRow     struct{ units.Loose }
	leftoversRow struct{ units.Leftovers }
)

func (placementRow) Table() string { return "placements" }
func (linkRow) Table() string      { return "unit_links" }
func (figuresRow) Table() string   { return "unit_figures" }
func (looseRow) Table() string     { return "loose_groups" }
func (leftoversRow) Table() string { return "leftovers" }

func queryInto[T any](ctx context.Context, tx *Tx, rows *[]T, query string) (err error) {
	*rows, err = duck.Query[T](ctx, tx.conn, query)
	return err
}

// placeUnits puts devices and loads in units, and pairs those with the units of the results.
func placeUnits(ctx context.Context, tx *Tx, _ Derivation) (err error) {
	var e units.Evidence
	e.IsInDoubt, err = duck.One[bool](ctx, tx.conn, doubtsSQL)
	if err = cmp.Or(err, queryInto(ctx, tx, &e.Devices, devicesSQL), queryInto(ctx, tx, &e.Uploads, uploadsSQL),
		queryInto(ctx, tx, &e.Reported, reportedSQL), queryInto(ctx, tx, &e.Listed, listedSQL),
		queryInto(ctx, tx, &e.Typed, typedSQL), queryInto(ctx, tx, &e.Traced, tracedSQL)); err != nil {
		return err
	}
	placing := units.Place(e)
	return duck.Load(ctx, tx.conn, "tt_calc", func(add func(duck.Row)) {
		for _, d := range placing.Devices {
			add(placementRow{d})
		}
		for _, l := range placing.Links {
			add(linkRow{l})
		}
		for _, f := range placing.Figures {
			add(figuresRow{f})
		}
		for _, l := range placing.Loose {
			add(looseRow{l})
		}
		add(leftoversRow{placing.Leftovers})
	})
}
