-- view sessions: One row for each time that the polls were open on a device. The session follows the media, so a
--   swap ends it on one device and starts it on the next.
-- .session: Counts the device's sessions, tests included, from 1.
-- .is_test: The device was cleared afterwards, ahead of the election.
-- .opened_by: `polls_opened`, or `swap` where the device took over an open session.
-- .opened_at: The `instant` of the start.
-- .opened_clock: The same on the wall clock. NULL for a swap.
-- .opened_media_id: The cartridge that opened it.
-- .file_id: The file of the event that started it.
-- .closed_by: `polls_closed`; `swap`; `cleared` for a test that was not closed; NULL if it never ends.
-- .closed_at: The `instant` of the end.
-- .closed_clock: The same on the wall clock. NULL for a swap.
-- .closed_media_id: The cartridge that closed it.
-- .closed_file_id: The file of the event that ended it.
-- .closed_line: That event's line.
-- .closed_ordinal: That event's ordinal.
-- .first_step: The first `step` inside it.
-- .last_step: The last, or a number above every step if it never ends.
-- .first_ballot: The `number` that its first ballot has, or would have had.
-- .last_ballot: The `number` of the last ballot before its end.
-- .ballots: The ballots cast in it. Zero for a test.
--
-- A session runs from the first start after an end to the next end. A swap while the polls are open ends one device's
-- session and starts the other's. `place` is twice the step, so that a swap can fall between two events.
CREATE TABLE tt_calc.sessions AS
WITH test_ends AS (
    SELECT DISTINCT device_id, step FROM tt_calc.test_ends JOIN tt_calc.parts USING (device_key)
), marks AS (
    SELECT device_id, 2 * step AS place, meaning = 'polls_opened' AS is_start, meaning AS how,
           file_id, line, ordinal, instant, clock, ballots, media_id, is_test
    FROM milestones
    WHERE device_id IS NOT NULL AND (meaning IN ('polls_opened', 'polls_closed') OR meaning = 'cleared' AND is_test)
    UNION ALL
    -- A swap starts the replacement's session,
    SELECT s.device_id, 2 * coalesce(greatest(first_step, x.step + 1), 0) - 1, true, 'swap',
           file_id, line, ordinal, arrived_at, NULL, coalesce(last_ballot, 0) - ballots_after, NULL, false
    FROM tt_calc.takeovers s
    LEFT JOIN test_ends x USING (device_id)
    WHERE was_open
    UNION ALL
    -- and ends that of the device before it.
    SELECT previous_device_id, 2 * coalesce(previous_last_step, 0) + 1, false, 'swap',
           file_id, previous_line, previous_ordinal, left_at, NULL, coalesce(previous_last_ballot, 0), NULL, false
    FROM tt_calc.takeovers
    WHERE was_open
), numbered_marks AS (
    SELECT device_id, place, instant, is_start, marks AS mark,
           count(nullif(NOT is_start, false)) OVER earlier AS ends_before
    FROM marks
    WINDOW earlier AS (PARTITION BY device_id ORDER BY place, instant, is_start DESC
                       ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
), bounds AS (
    SELECT device_id, ends_before,
           arg_min(mark, (place, instant)) FILTER (is_start) AS opening,
           arg_min(mark, place) FILTER (NOT is_start) AS closing
    FROM numbered_marks
    GROUP BY device_id, ends_before
    HAVING opening IS NOT NULL
)
SELECT device_id,
       row_number() OVER (PARTITION BY device_id ORDER BY opening.place, opening.instant)::INTEGER AS session,
       opening.is_test AS is_test,
       opening.how AS opened_by, opening.instant AS opened_at, opening.clock AS opened_clock,
       opening.media_id AS opened_media_id,
       opening.file_id AS file_id, opening.line AS line, opening.ordinal AS ordinal,
       closing.how AS closed_by, closing.instant AS closed_at, closing.clock AS closed_clock,
       closing.media_id AS closed_media_id,
       closing.file_id AS closed_file_id, closing.line AS closed_line, closing.ordinal AS closed_ordinal,
       (opening.place + 1) // 2 AS first_step, coalesce(closing.place // 2, 2147483647) AS last_step,
       opening.ballots + 1 AS first_ballot, coalesce(closing.ballots, d.ballots) AS last_ballot,
       CASE WHEN opening.is_test THEN 0 ELSE coalesce(closing.ballots, d.ballots) - opening.ballots END AS ballots
FROM bounds
JOIN tt_calc.logged_devices d USING (device_id)
-- What is only guessed to be an opening also follows a restart. After a close, only a ballot shows it to be one.
WHERE ends_before = 0 OR coalesce(closing.ballots, d.ballots) > opening.ballots
   OR device_id NOT IN (SELECT device_id FROM tt_calc.unknown_wordings WHERE is_guessed);
