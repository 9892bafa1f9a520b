-- One row of `counts` for the cast vote records, one for each unit, and two for each tabulator: its sheets and its
-- ballots.
-- empty without: tt_raw.cvr_counts
CREATE TABLE tt_calc.counts_of_records AS
WITH records AS MATERIALIZED (
    SELECT c.*, preference, basis,
           CASE WHEN is_cut THEN 'the export could not be read whole' END AS cut,
           CASE WHEN is_lower_bound THEN 'some cards are redacted or unread' END AS masked
    FROM tt_calc.cvr_counts c
    JOIN tt_calc.cvr_files USING (file_id)
), whole AS MATERIALIZED (
    SELECT CASE WHEN count(ballots) = count(*) THEN sum(ballots)::BIGINT END AS ballots,
           arg_min(cite(file_id, line), (preference, line)) AS cited,
           coalesce(min(cut), min(masked), CASE WHEN bool_or(basis = 'estimated')
                                                THEN 'the export does not say which cards are first cards' END)
               AS short_because
    FROM records
), units AS MATERIALIZED (
    -- Records of a unit that could not be matched may belong to any, so then none is counted by unit.
    SELECT unit_key, sum(ballots)::BIGINT AS ballots
    FROM records
    GROUP BY unit_key
    QUALIFY bool_and(unit_key IS NOT NULL AND sum(ballots) IS NOT NULL) OVER ()
), tabulators AS MATERIALIZED (
    SELECT id_key(device_id) AS key, min(device_id) AS name, sum(coalesce(r.records, cards))::BIGINT AS sheets,
           CASE WHEN count(ballots) = count(*) THEN sum(ballots)::BIGINT END AS ballots,
           coalesce(min(cut), min(masked)) AS short_because, arg_min(cite(file_id, line), (preference, line)) AS cited,
           -- Where a ballot has several sheets, an export that shows no second one may give each ballot one row.
           bool_and(r.records IS NULL AND cards = ballots) AND EXISTS (FROM tt_calc.sheet_counters) AS may_be_ballots
    FROM records r
    WHERE device_id IS NOT NULL
    GROUP BY key
), levels AS (
    SELECT 'case' AS level, * FROM whole
    UNION ALL BY NAME
    SELECT 'unit' AS level, unit_key AS key, coalesce(u.ballots, 0) AS ballots, short_because
    FROM tt_calc.unit_balances
    CROSS JOIN whole
    LEFT JOIN units u USING (unit_key)
    WHERE EXISTS (FROM units)
    UNION ALL BY NAME
    SELECT 'tabulator' AS level, key, name, ballots, short_because, cited FROM tabulators
    UNION ALL BY NAME
    SELECT 'tabulator' AS level, key, name, sheets AS ballots, true AS is_of_sheets, cited,
           coalesce(short_because, CASE WHEN may_be_ballots THEN 'the records may be of whole ballots' END)
               AS short_because
    FROM tabulators
)
SELECT 'cast vote records' AS source, 4 AS position, * FROM levels WHERE ballots IS NOT NULL;
