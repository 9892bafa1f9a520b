-- view clock_corrections: One row each time that a clock was set.
-- .ballots: The device's ballots so far.
-- .menu_line: The line of the `clock_menu` event just before, which carries the old time. NULL if there is none.
-- .change_seconds: The new time less the old, which includes the time spent in the menu. NULL if the log does not show
--   the old.
-- .previous_set: The `instant` at which the clock had last been set.
--
-- Each setting of a clock, beside the time before it: the one that it states, or that of a menu event.
-- empty without: tt_calc.meanings WHERE meaning = 'clock_set'
CREATE TABLE tt_calc.clock_corrections AS
WITH clock_events AS (
    SELECT *,
           lag({'meaning': meaning, 'step': step, 'line': line, 'instant': instant})
               OVER (PARTITION BY device_key ORDER BY step) AS menu,
           menu['meaning'] = 'clock_menu' AND menu['step'] = step - 1 AS has_menu
    FROM tt_calc.milestones
    WHERE meaning IN ('clock_menu', 'clock_set')
), old_times AS (
    SELECT file_id, ordinal, min(try_cast(value AS TIMESTAMP)) AS old_time
    FROM tt_calc.device_facts
    WHERE name = 'old_time'
    GROUP BY ALL
)
SELECT device_id, file_id, line, ordinal, step, instant, clock, is_test, ballots, user_id,
       CASE WHEN has_menu THEN menu.line END AS menu_line,
       coalesce(epoch(clock - old_time), CASE WHEN has_menu THEN epoch(instant - menu.instant) END) AS change_seconds,
       lag(instant) OVER (PARTITION BY device_key ORDER BY step) AS previous_set
FROM clock_events
LEFT JOIN old_times USING (file_id, ordinal)
WHERE meaning = 'clock_set';
