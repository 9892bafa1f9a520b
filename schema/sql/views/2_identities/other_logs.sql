-- One row for each log that is of another election than the case's, and so has no part in any count or timeline.
--
-- The case's election is that of the election file or of the results, if the logs have events on its day, and otherwise
-- that of the logs' busiest day. Another election's log has no event near that day. So has a log whose clock was wrong,
-- so it must also state its own day, or share its busiest with three devices and not just have the wrong year.
-- empty without: tt_raw.logs OFFSET 1
CREATE TABLE tt_calc.other_logs AS
WITH days AS MATERIALIZED (
    SELECT file_id, device_key, day, events FROM tt_calc.logged_days JOIN tt_calc.parts USING (file_id, part)
), main AS (
    SELECT day AS main_day
    FROM days
    WHERE year(day) BETWEEN 1995 AND 2079
    GROUP BY day
    ORDER BY day IN (SELECT date FROM election) IS true DESC,
             day IN (SELECT election_date FROM tt_raw.result_sets) IS true DESC, sum(events) DESC, day DESC
    LIMIT 1
), far_logs AS (
    SELECT file_id, device_key, main_day, arg_max(day, (events, day)) AS day
    FROM days, main
    GROUP BY file_id, device_key, main_day
    QUALIFY NOT bool_or(bool_or(day BETWEEN main_day - 90 AND main_day + 60)) OVER (PARTITION BY file_id)
), judged AS (
    SELECT file_id, main_day, day, count(DISTINCT device_key) OVER (PARTITION BY day) AS devices FROM far_logs
), stated AS (
    SELECT file_id, max(try_cast(value AS DATE)) AS stated_day
    FROM tt_raw.facts
    WHERE name = 'election_date'
    GROUP BY file_id
)
SELECT file_id, coalesce(min(stated_day), arg_max(day, (devices, day))) AS day, main_day
FROM judged
LEFT JOIN stated USING (file_id)
WHERE coalesce(abs(stated_day - main_day) > 60,
               devices >= 3 AND year(day) BETWEEN 1995 AND 2079 AND strftime(day, '%m%d') <> strftime(main_day, '%m%d'))
GROUP BY file_id, main_day;
