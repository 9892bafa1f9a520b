-- One row each time that a device was cleared, opened or closed.
CREATE TABLE tt_calc.markers AS
SELECT device_key, meaning, place, clock
FROM tt_calc.placed
WHERE meaning IN ('cleared', 'polls_opened', 'polls_closed')
UNION ALL
-- Leaving a test mode ends a test as a clearing does.
SELECT device_key, 'cleared', place, clock
FROM tt_calc.stated_facts
LEFT JOIN tt_calc.audited_spans USING (device_key)
WHERE name IN ('test_mode', 'live_mode') AND device_key IN (SELECT device_key FROM tt_calc.parts WHERE tests = 'mode')
  AND coalesce(place BETWEEN first_place AND last_place, true)
QUALIFY name = 'live_mode' AND lag(name) OVER (PARTITION BY device_key ORDER BY place) = 'test_mode';
