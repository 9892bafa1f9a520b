-- view result_figures: One row for each choice's votes and each unit's ballots, in each whole results file of an
--   election that has several. Join two files on `kind` and `key` to compare them.
-- .kind: `contest` or `unit`.
-- .id: The contest's or the unit's id.
-- .key: What the figure is of, whatever the file's spelling.
-- .what: The same in words.
-- .figure: The votes or ballots.
-- .is_lower_bound: The file masks figures of that contest, so the true figure may be higher.
CREATE OR REPLACE VIEW result_figures AS
WITH compared AS (
    SELECT result_id FROM tt_calc.result_sets WHERE is_whole QUALIFY count(*) OVER (PARTITION BY election_number) > 1
), choices AS (
    SELECT *, person_key(choice) AS person,
           NOT is_write_in AND person LIKE '% %' AND count(*) OVER (PARTITION BY result_id, person_key(choice)) = 1
               AS is_distinctive,
           (result_id, contest_id) IN (SELECT (result_id, contest_id) FROM tt_calc.masked_contests) AS is_masked
    FROM choice_totals
    SEMI JOIN compared USING (result_id)
), figures AS (
    -- Formats word a contest's title differently, so a candidate whose name occurs once in a file is known by that name
    -- alone.
    SELECT result_id, 'contest' AS kind, min(contest_id) AS id,
           CASE WHEN is_distinctive THEN person ELSE name_key(contest) || ' ' || person END AS key,
           min(contest || ', ' || choice) AS what, sum(votes)::BIGINT AS figure,
           min(file_id) AS file_id, min(line) AS line, coalesce(bool_or(is_masked), false) AS is_lower_bound
    FROM choices
    GROUP BY result_id, key
    UNION ALL
    SELECT result_id, 'unit', min(coalesce(unit_id, unit_name)), name_key(coalesce(unit_id, unit_name)) AS key,
           'Ballots cast', sum(ballots_cast)::BIGINT, min(file_id), min(line), false
    FROM unit_totals
    SEMI JOIN compared USING (result_id)
    GROUP BY result_id, key
)
FROM figures WHERE figure IS NOT NULL;
