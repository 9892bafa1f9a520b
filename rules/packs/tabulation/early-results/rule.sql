-- Results left the tabulation computer, with real ballots loaded, before the polls closed.
WITH outputs AS (
    -- The first of two counts was as real as the second.
    SELECT o.*, day, closes_at,
           in_election OR clock >= day AND EXISTS (FROM second_counts s WHERE o.clock < s.emptied_at) AS is_of_count
    FROM tabulation_outputs o, election_day
), early AS (
    SELECT *, CASE WHEN NOT is_of_count THEN 3 WHEN clock >= day THEN 2 ELSE 1 END AS grade
    FROM outputs
    WHERE real_ballots > 0 AND clock < coalesce(closes_at, day)
      -- A database that began as a copy of an earlier election's inherits its log. Where no load has a name, whatever
      -- was cleared before the count is its test.
      AND (is_of_count OR clock >= day - 21
           AND EXISTS (FROM tabulation_loads WHERE coalesce(task_name, load_place, batch_name) IS NOT NULL))
    QUALIFY is_of_count OR NOT bool_or(is_of_count) OVER (PARTITION BY device_id)
)
SELECT coalesce(device_id, 'unknown') AS subject, count(*) AS count, max(real_ballots) AS ballots,
       ['high', 'medium', 'low'][min(grade)] AS severity,
       format('Results were output {} before the polls closed, first at {}, with up to {} loaded{}.',
              counted(count(*), 'time'), strftime(min(clock), '%Y-%m-%d %H:%M'), counted(max(real_ballots), 'ballot'),
              CASE WHEN min(grade) = 3 THEN '; they are no part of the count, and may have been a test' ELSE '' END)
           AS summary,
       min_by(cite(file_id, line, ordinal), (clock, ordinal), 20) AS evidence
FROM early
GROUP BY device_id
