-- Results left the tabulation computer, with real ballots loaded, before the polls closed.
WITH early AS (
    SELECT *, CASE WHEN NOT in_election THEN 3 WHEN clock >= day THEN 2 ELSE 1 END AS grade
    FROM tabulation_outputs, election_day
    WHERE real_ballots > 0 AND clock < coalesce(closes_at, day)
      -- A database that began as a copy of an earlier election's inherits its log.
      AND (in_election OR clock >= day - 21)
    QUALIFY in_election OR NOT bool_or(in_election) OVER (PARTITION BY device_id)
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
