-- A counter that mostly rises by one skips some numbers.
WITH numbered AS MATERIALIZED (
    FROM irregular_sequences
    WHERE counter IS NOT NULL AND file_id IN (SELECT file_id FROM logs WHERE NOT sequence_is_index)
), clashes AS (
    SELECT file_id, count(*) FILTER (devices > 1) AS clashes
    FROM (SELECT file_id, count(DISTINCT device_id) AS devices FROM numbered GROUP BY file_id, prefix, counter)
    GROUP BY ALL
), shortest AS (
    SELECT file_id, min(events) AS fewest
    FROM (SELECT file_id, count(*) AS events FROM numbered GROUP BY file_id, device_id)
    GROUP BY ALL
), shared AS (
    -- A logger counts across its devices if they seldom have a number in common.
    SELECT file_id FROM clashes JOIN shortest USING (file_id) WHERE 2 * clashes < fewest
), scoped AS (
    SELECT *,
           CASE WHEN file_id NOT IN (FROM shared) THEN device_id END AS scope,
           min(counter) OVER device AS lowest,
           max(counter) OVER device AS highest
    FROM numbered
    WINDOW device AS (PARTITION BY file_id, device_id, prefix)
), steps AS (
    SELECT *,
           least(counter - lag(counter, 1, counter) OVER run - 1, 1_000_000_000_000_000) AS missing,
           lag(cite(file_id, line, ordinal)) OVER run AS before,
           lag(sequence) OVER run AS previous,
           counter > lowest OR lag(highest) OVER run > counter AS is_inside
    FROM scoped
    WINDOW run AS (PARTITION BY file_id, scope, prefix ORDER BY counter, ordinal)
), gaps AS (
    FROM steps
    WHERE missing >= 0
    WINDOW run AS (PARTITION BY file_id, scope, prefix)
    QUALIFY missing > 0 AND is_inside
        AND (count(*) OVER run < 4 OR 2 * count(*) FILTER (missing = 0) OVER run >= count(*) OVER run)
), devices_with_gaps AS (
    SELECT device_id,
           least(sum(missing), 1_000_000_000_000_000)::BIGINT AS lost,
           some_of(list('between ' || previous || ' and ' || sequence ORDER BY counter, ordinal)) AS places,
           flatten(min_by([before, cite(file_id, line, ordinal)], (counter, ordinal), 10)) AS evidence
    FROM gaps
    GROUP BY file_id, device_id
)
SELECT device_id AS subject,
       CASE WHEN lost >= 1e15 THEN format('Its sequence numbers leap further than any log could run: {}.', places)
            ELSE format('{} {} missing, by its sequence numbers: {}.',
                        counted(lost, 'event'), CASE WHEN lost = 1 THEN 'is' ELSE 'are' END, places) END AS summary,
       lost AS count,
       evidence
FROM devices_with_gaps
