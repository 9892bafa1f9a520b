-- One row for each device: where its tests end, if it had any, and how many ballots it took in them and after.
--
-- They end at its last `cleared` ahead of the election. A clearing is ahead of the election if it is dated before the
-- start and no ballots of election day come before it, or if they do (a test with the clock put forward) but the polls
-- are opened again after it. A device that is made ready late, on the day itself, counts too, unless it took early
-- votes, or had been opened that day and had no ballot to clear.
CREATE TABLE tt_calc.test_ends AS
WITH numbered_markers AS (
    SELECT m.*, casts_at(place, b) AS ballots
    FROM tt_calc.markers m
    ASOF LEFT JOIN tt_calc.blocks b ON b.device_key = m.device_key AND place >> 5 >= b.block
), markers AS (
    SELECT m.* REPLACE (m.clock - to_hours(coalesce(CASE WHEN m.place >= opening THEN hours_off END, 0)) AS clock),
           starts_at, e.day, coalesce(d.first_place > m.place, true) AS before_voting,
           d.device_key IS NOT NULL AS voted_on_the_day,
           coalesce(m.ballots = max(m.ballots) FILTER (meaning = 'cleared') OVER earlier
                    AND max(m.clock) FILTER (meaning = 'polls_opened') OVER earlier >= e.day, false) AS is_second_start,
           coalesce(max(m.place) FILTER (meaning = 'polls_opened') OVER (PARTITION BY m.device_key) > m.place, false)
               AS is_opened_later
    FROM numbered_markers m
    CROSS JOIN tt_calc.election_day e
    LEFT JOIN tt_calc.true_days d ON d.device_key = m.device_key AND d.day = e.day
    LEFT JOIN tt_calc.clock_shifts c ON c.device_key = m.device_key
    WINDOW earlier AS (PARTITION BY m.device_key ORDER BY m.place ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
), clearings AS (
    SELECT device_key, max(place) AS place
    FROM markers
    JOIN tt_calc.device_habits USING (device_key)
    WHERE meaning = 'cleared' AND CASE
        WHEN is_early THEN coalesce(clock < starts_at, true) AND before_voting AND is_opened_later
        WHEN clock < starts_at THEN before_voting OR is_opened_later
        WHEN is_second_start THEN false
        ELSE before_voting AND (is_opened_later AND clock IS NULL OR clock::DATE = day OR voted_on_the_day) END
    GROUP BY device_key
), ends AS (
    SELECT device_key, coalesce(place, test_place) AS place
    FROM tt_calc.device_habits
    LEFT JOIN clearings USING (device_key)
), numbered_ends AS (
    SELECT x.device_key, place, step_at(place, b) AS step, casts_at(place, b) AS ballots
    FROM (FROM ends WHERE place IS NOT NULL) x
    ASOF LEFT JOIN tt_calc.blocks b ON b.device_key = x.device_key AND place >> 5 >= b.block
), totals AS (
    SELECT device_key, sum(bit_count(ballot_bits)) AS casts FROM tt_calc.blocks GROUP BY device_key
)
SELECT device_key, place, step, coalesce(x.ballots, 0) AS ballots,
       (coalesce(casts, 0) - coalesce(x.ballots, 0))::BIGINT AS live_ballots
FROM tt_calc.device_habits
LEFT JOIN numbered_ends x USING (device_key)
LEFT JOIN totals USING (device_key);
