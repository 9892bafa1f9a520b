-- A device took ballots late in the day.
-- One row for each finding. `tallytrace query` runs this too, with a number in place of the parameter.
SELECT device_id AS subject,
       format('{} came late, the last at {}.', counted(count(*), 'ballot'), show_clock(max(clock))) AS summary,
       count(*) AS count,
       count(*) AS ballots,
       list(cite(file_id, line, ordinal) ORDER BY step) AS evidence
FROM ballot_events
WHERE hour(clock) >= $latest_hour
GROUP BY device_id
