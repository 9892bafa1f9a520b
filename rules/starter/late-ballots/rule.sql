-- One row for each finding. `tallytrace query` runs this too, with a number in place of the parameter.
SELECT device_id AS subject,
       counted(count(*), 'ballot') || ' came late, the last at ' || show_clock(max(clock)) || '.' AS summary,
       count(*) AS count,
       count(*) AS ballots,
       list(cite(file_id, line, ordinal) ORDER BY step) AS evidence
FROM ballot_events
WHERE hour(clock) >= $latest_hour
GROUP BY device_id
