-- view second_counts: One row for each tabulation computer that held most of the election's ballots, from election day
--   on, then held almost none, and then took in the count that stands.
-- .device_id: The tabulation computer.
-- .first_count: The ballots that it held before it was emptied.
-- .emptied_at: When that was, on the wall clock.
-- .second_count: The ballots of the standing count that it took in on the first day of that.
-- .final_count: All the ballots of the standing count.
-- .last_emptied: The `load_number` after which the standing count begins.
-- .evidence: The first count's last load, each clear of everything since, and the second count's first load.
-- empty without: tt_calc.replayed WHERE meaning = 'results_reset' OR task IS NOT NULL
CREATE TABLE tt_calc.second_counts AS
WITH events AS MATERIALIZED (
    SELECT r.*, c.period IS NOT NULL AS in_election, coalesce(clock >= day, false) AS is_timely,
           CASE WHEN task IS NULL THEN coalesce(device_id, '') ELSE '' END AS db
    FROM tt_calc.replayed r
    CROSS JOIN tt_calc.election_day
    LEFT JOIN tt_calc.counted_periods c USING (period)
    WHERE meaning IN ('results_received', 'results_reset')
), periods AS (
    SELECT period, lead(min(number)) OVER (PARTITION BY db ORDER BY min(number)) AS next_starts
    FROM events
    GROUP BY db, period
    QUALIFY min(number) <= min(CASE WHEN bool_or(in_election) THEN min(number) END) OVER (PARTITION BY db)
), loads AS MATERIALIZED (
    SELECT e.*, coalesce(removed_by, CASE WHEN NOT in_election THEN next_starts END) AS ends
    FROM events e
    JOIN periods USING (period)
    WHERE meaning = 'results_received' AND NOT is_test AND ballots > 0 AND (is_timely OR in_election)
), changes AS (
    -- A load that replaces another is one change.
    SELECT db, 2 * number AS moment, ballots, true AS is_load FROM loads
    UNION ALL
    SELECT db, 2 * ends - (removed_by IS NULL)::INTEGER, -ballots, false FROM loads WHERE ends IS NOT NULL
), totals AS (
    SELECT db, moment, bool_or(is_load) AS is_load, sum(sum(ballots)) OVER (PARTITION BY db ORDER BY moment) AS held,
           sum(sum(ballots)) OVER (PARTITION BY db) AS final_count
    FROM changes
    GROUP BY db, moment
), emptyings AS (
    SELECT *, last_value(CASE WHEN is_load THEN held END IGNORE NULLS) OVER so_far AS loaded,
           last_value(CASE WHEN is_load THEN moment // 2 END IGNORE NULLS) OVER so_far AS last_load
    FROM totals
    WINDOW so_far AS (PARTITION BY db ORDER BY moment)
    QUALIFY 10 * held <= loaded AND 2 * loaded >= final_count AND 2 * final_count >= loaded
), counts AS (
    SELECT db, arg_min(loaded, moment) AS first_count, min(last_load) AS last_load, (min(moment) + 1) // 2 AS emptied,
           max(moment) // 2 AS last_emptied, min(final_count) AS final_count
    FROM emptyings
    GROUP BY db
), reloads AS (
    SELECT db, device_id, number, ballots
    FROM loads
    JOIN counts USING (db)
    WHERE ends IS NULL AND number > last_emptied
    QUALIFY clock::DATE IS NOT DISTINCT FROM min(clock::DATE) OVER (PARTITION BY db)
), second AS (
    SELECT db, min(device_id) AS device_id, min(number) AS first_reload, sum(ballots) AS second_count
    FROM reloads
    GROUP BY db
)
SELECT s.device_id, first_count::BIGINT AS first_count, min(clock) FILTER (number = emptied) AS emptied_at,
       second_count::BIGINT AS second_count, final_count::BIGINT AS final_count, last_emptied,
       list(cite(file_id, line, ordinal, CASE number WHEN last_load THEN 'the first count ends'
                                                     WHEN first_reload THEN 'the second begins'
                                                     ELSE 'all is cleared' END) ORDER BY number)
           FILTER (number IN (last_load, first_reload)
                   OR meaning = 'results_reset' AND coalesce(unit_id, batch_name, media_id, media_number) IS NULL)
           AS evidence
FROM counts
JOIN second s USING (db)
JOIN events USING (db)
WHERE number BETWEEN last_load AND first_reload
GROUP BY s.device_id, first_count, second_count, final_count, last_emptied;
