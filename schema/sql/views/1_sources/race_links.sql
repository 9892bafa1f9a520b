-- One row for each contest that has a race in the definition that fits its file best: one of the same day that has most
-- of its contests.
-- empty without: tt_raw.races
CREATE TABLE tt_calc.race_links AS
WITH race_names AS (
    SELECT *, unnest([name_key(label), CASE WHEN race_type IS NOT NULL THEN name_key(id) END]) AS key
    FROM tt_raw.races
), pairs AS (
    SELECT c.file_id, c.contest_id, r.file_id AS definition_id, r.id AS race_id, r.label, r.vote_for, r.race_type,
           f.rank
    FROM tt_raw.result_contests c
    JOIN tt_raw.result_sets s USING (file_id)
    JOIN race_names r ON r.key = name_key(c.name)
    JOIN tt_raw.definitions d ON d.file_id = r.file_id AND coalesce(d.date = s.election_date, true)
    JOIN tt_calc.files f ON f.file_id = r.file_id
    QUALIFY row_number() OVER (
        PARTITION BY c.file_id, c.contest_id, r.file_id ORDER BY r.id = c.contest_id DESC, r.line) = 1
), file_sizes AS (
    SELECT file_id, count(*) AS contests FROM tt_raw.result_contests GROUP BY ALL
), best_definitions AS (
    SELECT file_id, definition_id
    FROM pairs
    JOIN file_sizes USING (file_id)
    GROUP BY file_id, definition_id, contests, rank
    HAVING 2 * count(*) >= contests
    QUALIFY row_number() OVER (
        PARTITION BY file_id ORDER BY count(*) DESC, count(*) FILTER (race_id = contest_id) DESC, rank) = 1
)
SELECT * EXCLUDE (rank)
FROM pairs
SEMI JOIN best_definitions USING (file_id, definition_id);
