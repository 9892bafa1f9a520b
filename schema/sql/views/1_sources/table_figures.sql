-- One row for each figure that a unit has in a results file that may be a part of a table: one of several that name no
-- election and no time, and give every vote by unit. The item is a choice of a contest, or empty for the ballots.
-- empty without: tt_raw.result_sets WHERE coalesce(election, election_key, as_of_raw) IS NULL HAVING count(*) > 1
CREATE TABLE tt_calc.table_figures AS
WITH tables AS MATERIALIZED (
    SELECT file_id
    FROM tt_raw.result_sets
    ANTI JOIN (FROM tt_raw.result_votes WHERE unit_id IS NULL AND unit_name IS NULL) USING (file_id)
    WHERE coalesce(election, election_key, as_of_raw) IS NULL
    QUALIFY count(*) OVER () > 1
), figures AS (
    SELECT file_id, line, unit_id, unit_name, '' AS item, ballots_cast AS figure
    FROM tt_raw.result_units
    WHERE ballots_cast IS NOT NULL
    UNION ALL
    SELECT file_id, line, unit_id, unit_name, vote_item(contest_id, choice_id), votes FROM tt_raw.result_votes
)
SELECT file_id, unit_key_of(unit_id, unit_name) AS unit, item, sum(figure)::BIGINT AS figure, min(line) AS line,
       min(coalesce(unit_name, unit_id)) AS unit_name
FROM figures
SEMI JOIN tables USING (file_id)
GROUP BY ALL;
