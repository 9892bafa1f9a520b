-- A device's polls were opened again after they had been closed.
WITH reopenings AS (
    SELECT *,
           epoch(opened_at - lag(closed_at) OVER device) AS seconds_closed,
           lag(closed_clock) OVER device < (SELECT day FROM election_day) AS was_closed_before_the_day,
           lag(cite(closed_file_id, closed_line, closed_ordinal, 'closed')) OVER device AS closing
    FROM live_sessions
    WINDOW device AS (PARTITION BY device_id ORDER BY session)
    QUALIFY opened_by = 'polls_opened' AND lag(closed_by) OVER device = 'polls_closed'
)
SELECT device_id AS subject, ballots,
       format('Its polls were opened again {}after closing, and took {}.',
              coalesce(duration(seconds_closed) || ' ', ''), counted(ballots, 'more ballot')) AS summary,
       [device_ballots(device_id, first_ballot, last_ballot)] AS touches,
       [closing, cite(file_id, line, ordinal, 'opened again')] AS evidence
FROM reopenings
-- That may have been a test, where we would not know the clearing that ends one.
WHERE was_closed_before_the_day IS NOT TRUE
   OR device_id NOT IN (SELECT device_id FROM unknown_wordings WHERE meaning = 'cleared')
