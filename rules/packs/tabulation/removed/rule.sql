-- Real ballots were deleted or cleared, and never loaded again.
WITH loads AS MATERIALIZED (
    SELECT *, coalesce(unit_id, load_place, '') AS source, coalesce(batch_name, media_id) AS name
    FROM tabulation_loads
    WHERE NOT is_test AND ballots > 0
), counted_loads AS MATERIALIZED (
    FROM loads WHERE fate = 'counted'
), taken_out AS (
    -- What was cleared before election day may be a test, unless it was among ballots that count.
    SELECT l.*
    FROM loads l, election_day
    WHERE coalesce(unit_id, '') NOT IN (SELECT unit_id FROM retyped_loads)
      -- What a whole second count makes good is told once.
      AND NOT EXISTS (FROM second_counts WHERE load_number <= last_emptied AND final_count >= first_count)
      AND CASE WHEN in_election
               THEN fate IN ('deleted', 'cleared')
                AND (clock >= day OR l.load_number > (SELECT min(load_number) FROM counted_loads) AND name IS NOT NULL)
               ELSE (fate = 'cleared' OR fate = 'other period' AND task_name IS NULL) AND name IS NOT NULL
                AND clock >= closes_at AND l.load_number < (SELECT max(load_number) FROM counted_loads)
          END
), last_alike AS (
    SELECT source, ballots, max(load_number) AS last_alike FROM counted_loads GROUP BY ALL
), last_namesakes AS (
    -- For each name and size, the last load of that name that is at least as large.
    SELECT DISTINCT name, ballots, max(load_number) OVER (PARTITION BY name ORDER BY ballots DESC) AS last_namesake
    FROM counted_loads
), missing AS (
    SELECT t.*, sum(t.ballots) OVER (PARTITION BY source) AS missing_from_source
    FROM taken_out t
    LEFT JOIN last_alike USING (source, ballots)
    ASOF LEFT JOIN last_namesakes n ON n.name = t.name AND t.ballots <= n.ballots
    WHERE load_number > greatest(0, last_alike, last_namesake)
), later_sums AS (
    SELECT DISTINCT source, instant, sum(ballots) OVER (PARTITION BY source ORDER BY instant DESC) AS ballots
    FROM counted_loads
    WHERE instant IS NOT NULL
), judged AS (
    SELECT m.*, CASE WHEN coalesce(m.removed_at, m.instant) <= c.instant THEN c.ballots ELSE 0 END AS loaded_later
    FROM missing m
    ASOF LEFT JOIN later_sums c ON c.source = m.source AND coalesce(m.removed_at, m.instant) <= c.instant
)
SELECT coalesce(name, unit_id, load_place, 'unnamed') AS subject, count(*) AS count,
       -- A batch that was loaded twice holds its ballots once.
       if(count(name) > 0, max(judged.ballots), sum(DISTINCT judged.ballots)) AS ballots,
       CASE WHEN bool_and(loaded_later >= missing_from_source) THEN 'info' END AS severity,
       format('Its {} taken out, and no later load is known to hold them{}.',
              counted(if(count(name) > 0, max(judged.ballots), sum(DISTINCT judged.ballots)), 'ballot')
                  || CASE WHEN sum(judged.ballots) = 1 THEN ' was' ELSE ' were' END,
              CASE WHEN max(loaded_later) > 0
                   THEN format('; {} more came from the same source afterwards', thousands(max(loaded_later)))
                   ELSE '' END) AS summary,
       list(cite(file_id, line, ordinal, 'it is loaded') ORDER BY load_number)
           || coalesce(list(removal ORDER BY load_number) FILTER (removal IS NOT NULL), []) AS evidence,
       NULL AS subject_kind
FROM judged
GROUP BY subject
UNION ALL
SELECT unit_id, loads, coalesce(abs(loaded - reported), loaded), CASE WHEN loaded = reported THEN 'low' END,
       concat(counted(loaded, 'ballot'), ' were loaded', ', and ' || thousands(reported) || ' reported',
              '. The unit was cleared, and its totals typed in.'),
       evidence, 'unit'
FROM (SELECT unit_id, count(*) AS loads, sum(ballots) AS loaded,
             list(cite(file_id, line, ordinal, 'a load') ORDER BY load_number) || [min(clearing)] AS evidence
      FROM retyped_loads
      GROUP BY unit_id)
LEFT JOIN reconciliation USING (unit_id)
