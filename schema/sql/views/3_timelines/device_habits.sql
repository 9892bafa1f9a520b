-- One row for each device, with what its days of ballots show: where its test ends, if its words for clearing are
-- unknown, and whether it is exempt from polling hours.
--
-- Every scanner is tested, so counting all its ballots would fault every county. A test is the first one or two days of
-- ballots, ahead of the election and cut off from the rest: by closing the polls, or by a week's pause, as the format
-- declares. If it was never cleared after all, the scanner's results exceed its log, and that is a finding.
--
-- A handful of ballots on one earlier day is more likely a test that was never cleared than early voting, so it exempts
-- nothing.
CREATE TABLE tt_calc.device_habits AS
WITH scanners AS (
    SELECT DISTINCT device_key, device_id, tests = 'closing' AS shows_closings
    FROM tt_calc.parts
    WHERE tests IN ('closing', 'pause')
      AND device_key NOT IN (SELECT device_key FROM tt_calc.markers WHERE meaning = 'cleared')
), first_days AS (
    SELECT device_key, device_id, shows_closings, b.day, last_place, e.day AS election_date,
           lead(b.day) OVER device AS next_day, lead(first_place) OVER device AS next_place
    FROM tt_calc.true_days b
    JOIN scanners USING (device_key)
    JOIN tt_calc.election_day e ON e.is_clear
    WINDOW device AS (PARTITION BY device_key ORDER BY first_place)
    QUALIFY row_number() OVER device <= 2 AND b.day < e.day AND coalesce(last_place < next_place, true)
), ends AS MATERIALIZED (
    -- Four days are more than a weekend, so polls that are closed each night of early voting end no test.
    SELECT device_key, d.day, m.place, 'the polls were then closed, and its next ballot is of ' || next_day AS ground
    FROM first_days d
    JOIN tt_calc.markers m USING (device_key)
    LEFT JOIN tt_calc.listed_devices USING (device_id)
    WHERE shows_closings AND meaning = 'polls_closed' AND m.place BETWEEN last_place AND next_place
      AND clock::DATE < election_date
      AND CASE WHEN next_day = election_date THEN early_voting IS NOT true ELSE next_day - d.day >= 4 END
    UNION ALL
    SELECT device_key, day, last_place, 'its next ballot is a week or more later, on ' || next_day
    FROM first_days
    LEFT JOIN tt_calc.listed_devices USING (device_id)
    WHERE NOT shows_closings AND next_day - day >= 7 AND NOT (next_day = election_date AND early_voting IS true)
), spares AS (
    SELECT d.device_key, d.day, coalesce(max(m.place), last_place) AS place,
           'it took no ballot after that day, on which other scanners were tested' AS ground
    FROM first_days d
    LEFT JOIN tt_calc.markers m
           ON m.device_key = d.device_key AND meaning = 'polls_closed' AND m.place > last_place AND clock::DATE = d.day
    ANTI JOIN (FROM tt_calc.listed_devices WHERE early_voting) USING (device_id)
    WHERE next_place IS NULL AND d.day IN (SELECT day FROM ends)
    GROUP BY d.device_key, d.day, last_place, shows_closings
    HAVING NOT shows_closings OR count(m.place) > 0
), tests AS MATERIALIZED (
    SELECT device_key, max(place) AS test_place, arg_max(day, (place, day)) AS test_day,
           arg_max(ground, (place, day)) AS test_ground
    FROM (FROM ends UNION ALL FROM spares)
    GROUP BY device_key
), last_clearings AS (
    SELECT device_key, max(place) AS place
    FROM tt_calc.markers, tt_calc.election_day
    WHERE meaning = 'cleared' AND clock < starts_at
    GROUP BY device_key
    UNION ALL
    SELECT device_key, test_place FROM tests
), habits AS (
    SELECT device_key,
           count(*) FILTER (b.day < e.day) AS earlier_days,
           sum(ballots) FILTER (b.day < e.day) AS earlier_ballots,
           count(*) FILTER (b.day = e.day) > 0 AS voted_on_the_day
    FROM tt_calc.true_days b
    CROSS JOIN tt_calc.election_day e
    LEFT JOIN last_clearings c USING (device_key)
    WHERE b.last_place > coalesce(c.place, 0) AND b.day >= e.day - 60
    GROUP BY device_key
), kinds AS (
    SELECT device_key, device_id, bool_or(equipment_family(type) = 'scan-batch') AS is_batch_scanner
    FROM tt_calc.parts
    GROUP BY ALL
)
SELECT device_key, device_id, test_place, test_day, test_ground,
       CASE WHEN early_voting IS NOT NULL THEN NULL
            WHEN is_batch_scanner THEN 'it is a batch scanner'
            WHEN earlier_days > 1 OR earlier_days = 1 AND (earlier_ballots >= 25 OR NOT voted_on_the_day)
            THEN format('it took {} on {} before election day',
                        counted(earlier_ballots, 'ballot'), counted(earlier_days, 'day'))
       END AS early_ground,
       coalesce(early_voting, early_ground IS NOT NULL) AS is_early
FROM kinds
LEFT JOIN tests USING (device_key)
LEFT JOIN habits USING (device_key)
LEFT JOIN tt_calc.listed_devices USING (device_id);
