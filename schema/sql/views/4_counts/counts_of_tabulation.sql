-- One row of `counts` for what the tabulation log holds once it is replayed, and one for each unit that it names. There
-- is none if the replay is in doubt.
-- empty without: tt_calc.election_uploads
CREATE TABLE tt_calc.counts_of_tabulation AS
WITH loads AS MATERIALIZED (
    SELECT u.*, unit_key AS place_unit
    FROM tt_calc.election_uploads u
    LEFT JOIN tt_calc.unit_aliases ON alias = name_key(id_key(place)) AND unit_id IS NULL
    WHERE meaning = 'results_received' AND removed_by IS NULL AND NOT EXISTS (FROM tt_calc.tabulation_doubts)
), whole AS MATERIALIZED (
    SELECT sum(ballots)::BIGINT AS ballots, arg_max(cite(file_id, line), (step, device_id)) AS cited,
           CASE WHEN (SELECT has_typed_totals FROM tt_calc.case_figures) THEN 'totals were also typed in'
                WHEN count(ballots) < count(*) THEN 'some uploads give no count'
                WHEN EXISTS (FROM gems_unit_ballots WHERE state = 'committed')
                THEN 'the central count has a trace of its own'
           END AS short_because,
           -- Some logs name a poll place, and no unit. A place may serve several units, so they stand for units only if
           -- every one has a unit's name.
           coalesce(bool_and(place_unit IS NOT NULL AND ballots IS NOT NULL), false) AS places_are_units
    FROM loads
), by_unit AS (
    SELECT unit_id AS log_unit, sum(ballots)::BIGINT AS ballots
    FROM loads
    GROUP BY unit_id
    HAVING count(ballots) = count(*)
), by_place AS (
    SELECT place_unit AS unit_key, sum(ballots)::BIGINT AS ballots FROM loads GROUP BY place_unit
), levels AS (
    SELECT 'case' AS level, NULL AS key, ballots, cited, short_because FROM whole
    UNION ALL
    SELECT 'unit', unit_key, CASE WHEN places_are_units THEN coalesce(p.ballots, 0) ELSE u.ballots END, NULL,
           short_because
    FROM tt_calc.unit_balances
    CROSS JOIN whole
    LEFT JOIN by_unit u USING (log_unit)
    LEFT JOIN by_place p USING (unit_key)
)
SELECT 'tabulation log' AS source, 3 AS position, * FROM levels WHERE ballots IS NOT NULL;
