WITH numbered AS MATERIALIZED (
    FROM irregular_sequences WHERE number IS NOT NULL AND file_id IN (SELECT file_id FROM logs WHERE NOT sequence_is_index)
), shared AS (
    -- A logger counts across its devices if they seldom have a number in common.
    SELECT file_id
    FROM (SELECT file_id, count(*) FILTER (devices > 1) AS clashes
          FROM (SELECT file_id, count(DISTINCT device_id) AS devices FROM numbered GROUP BY file_id, prefix, number) GROUP BY ALL)
    JOIN (SELECT file_id, min(events) AS fewest FROM (SELECT file_id, count(*) AS events FROM numbered GROUP BY file_id, device_id) GROUP BY ALL) USING (file_id)
    WHERE 2 * clashes < fewest
), scoped AS (
    SELECT *, CASE WHEN file_id NOT IN (FROM shared) THEN device_id END AS scope,
           min(number) OVER device AS lowest, max(number) OVER device AS highest
    FROM numbered WINDOW device AS (PARTITION BY file_id, device_id, prefix)
), steps AS (
    SELECT *, number - lag(number) OVER counter - 1 AS missing, lag(cite(file_id, line, ordinal)) OVER counter AS before,
           lag(sequence) OVER counter AS previous, number > lowest OR lag(highest) OVER counter > number AS is_inside
    FROM scoped WINDOW counter AS (PARTITION BY file_id, scope, prefix ORDER BY number, ordinal)
), gaps AS (
    FROM steps WHERE missing >= 0
    WINDOW counter AS (PARTITION BY file_id, scope, prefix)
    QUALIFY missing > 0 AND is_inside AND (count(*) OVER counter < 4 OR 2 * count(*) FILTER (missing = 0) OVER counter >= count(*) OVER counter)
)
SELECT device_id AS subject,
       counted(sum(missing), 'event') || CASE WHEN sum(missing) = 1 THEN ' is' ELSE ' are' END || ' missing, by its sequence numbers: '
       || some_of(list('between ' || previous || ' and ' || sequence ORDER BY number)) || '.' AS summary,
       least(sum(missing), 1e15)::BIGINT AS count, flatten(min_by([before, cite(file_id, line, ordinal)], number, 10)) AS evidence
FROM gaps GROUP BY file_id, device_id
