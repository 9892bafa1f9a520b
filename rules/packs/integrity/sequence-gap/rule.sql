-- A counter that mostly rises by one skips some numbers.
WITH numbered AS MATERIALIZED (
    FROM irregular_sequences
    WHERE counter IS NOT NULL
      AND has_own_sequence(file_id)
), numbers AS (
    SELECT file_id, count(DISTINCT device_id) AS devices
    FROM numbered
    GROUP BY file_id, prefix, counter
), file_clashes AS (
    SELECT file_id, count(*) FILTER (devices > 1) AS clashes
    FROM numbers
    GROUP BY file_id
), device_logs AS (
    SELECT file_id, count(*) AS events
    FROM numbered
    GROUP BY file_id, device_id
), files_with_one_counter AS (
    -- A logger counts across its devices if they seldom have a number in common: for under half of the shortest log.
    SELECT file_id
    FROM file_clashes
    JOIN device_logs USING (file_id)
    GROUP BY file_id, clashes
    HAVING 2 * clashes < min(events)
), scoped AS (
    -- The scope is the device whose counter it is, or NULL for a counter of the whole file.
    SELECT *,
           CASE WHEN file_id NOT IN (SELECT file_id FROM files_with_one_counter) THEN device_id END AS scope,
           min(counter) OVER device AS lowest,
           max(counter) OVER device AS highest
    FROM numbered
    WINDOW device AS (PARTITION BY file_id, device_id, prefix)
), steps AS (
    SELECT *,
           least(counter - lag(counter, 1, counter) OVER run - 1, 1_000_000_000_000_000) AS missing,
           lag(cite(file_id, line, ordinal)) OVER run AS before,
           lag(sequence) OVER run AS previous,
           -- A step from one device's last number to another's first is inside neither log.
           counter > lowest OR lag(highest) OVER run > counter AS is_inside
    FROM scoped
    WINDOW run AS (PARTITION BY file_id, scope, prefix ORDER BY counter, ordinal)
), rises AS (
    SELECT *,
           count(*) OVER run AS all_rises,
           count(nullif(missing = 0, false)) OVER run AS rises_by_one
    FROM steps
    WHERE missing >= 0
    WINDOW run AS (PARTITION BY file_id, scope, prefix)
), gaps AS (
    FROM rises
    WHERE missing > 0
      AND is_inside
      -- Numbers that mostly do not rise by one are no counter. Under four rises are too few to tell.
      AND (all_rises < 4 OR 2 * rises_by_one >= all_rises)
), devices_with_gaps AS (
    SELECT device_id,
           least(sum(missing), 1_000_000_000_000_000)::BIGINT AS lost,
           list('between ' || previous || ' and ' || sequence ORDER BY counter, ordinal) AS places,
           flatten(min_by([before, cite(file_id, line, ordinal)], (counter, ordinal), 10)) AS evidence
    FROM gaps
    GROUP BY file_id, device_id
)
SELECT device_id AS subject,
       CASE WHEN lost >= 1e15
            THEN format('Its sequence numbers leap further than any log could run: {}.', some_of(places))
            ELSE format('{} {} missing, by its sequence numbers: {}.',
                        counted(lost, 'event'), is_or_are(lost), some_of(places)) END AS summary,
       lost AS count,
       evidence
FROM devices_with_gaps
