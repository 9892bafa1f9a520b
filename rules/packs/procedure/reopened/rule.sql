-- A device's polls were opened again after they had been closed, other than to move its card.
WITH reopenings AS (
    SELECT *,
           epoch(opened_at - lag(closed_at) OVER device) AS seconds_closed,
           lag(closed_clock) OVER device < (SELECT day FROM election_day) AS was_closed_before_the_day,
           lag(cite(closed_file_id, closed_line, closed_ordinal, 'closed')) OVER device AS closing,
           lag(last_step) OVER device AS closed_step
    FROM live_sessions
    WINDOW device AS (PARTITION BY device_id ORDER BY session)
    QUALIFY opened_by = 'polls_opened' AND lag(closed_by) OVER device = 'polls_closed'
), judged AS (
    SELECT *, first_ballot = 1 AND EXISTS (
               FROM milestones m
               WHERE m.device_id = r.device_id AND meaning = 'cleared' AND step BETWEEN closed_step AND first_step)
               AS is_fresh_start
    FROM reopenings r
    WHERE NOT EXISTS (FROM swaps s WHERE machine IS NOT NULL AND s.device_id = r.device_id
                                     AND s.first_step BETWEEN closed_step + 1 AND r.first_step)
)
SELECT device_id AS subject, CASE WHEN NOT is_fresh_start THEN ballots END AS ballots,
       CASE WHEN is_fresh_start THEN 'low' END AS severity,
       CASE WHEN is_fresh_start
            THEN concat('Its polls were closed with no ballot cast, set to zero, and opened again',
                        ' at ' || show_time(opened_clock), '. No ballot is touched.')
            ELSE format('Its polls were opened again {}after closing, and took {}.',
                        coalesce(duration(seconds_closed) || ' ', ''),
                        replace(casts_on(judged.device_id, ballots), ' ', ' more ')) END AS summary,
       CASE WHEN is_fresh_start THEN [] ELSE [device_ballots(device_id, first_ballot, last_ballot)] END AS touches,
       [closing, cite(file_id, line, ordinal, 'opened again')] AS evidence
FROM judged
-- That may have been a test, where we would not know the clearing that ends one.
WHERE was_closed_before_the_day IS NOT TRUE
   OR device_id NOT IN (SELECT device_id FROM unknown_wordings WHERE meaning = 'cleared')
