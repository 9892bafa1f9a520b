-- One row for each part of a log and each day of its own clock on which it has events.
CREATE TABLE tt_calc.logged_days AS
SELECT file_id, part, time_local::DATE AS day, count(*) AS events
FROM tt_raw.events
WHERE time_local IS NOT NULL
GROUP BY ALL;
