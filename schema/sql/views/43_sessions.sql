-- A session runs from the first start after an end to the next end. A swap
-- while the polls are open ends one device's session and starts the other's.
-- `place` is twice the step, so that a swap can fall between two events.
CREATE TABLE tt_calc.sessions AS
WITH marks AS (
    SELECT device_id, 2 * step AS place, meaning = 'polls_opened' AS is_start, meaning AS how,
           file_id, line, ordinal, instant, clock, ballots, media_id, is_test
    FROM milestones
    WHERE device_id IS NOT NULL AND (meaning IN ('polls_opened', 'polls_closed') OR meaning = 'cleared' AND is_test)
    UNION ALL
    SELECT s.device_id, 2 * coalesce(greatest(first_step, x.step + 1), 0) - 1, true, 'swap', file_id, line, ordinal,
           arrived_at, NULL, coalesce(last_ballot, 0) - ballots_after, NULL, false
    FROM tt_calc.swaps s
    LEFT JOIN (SELECT DISTINCT device_id, step FROM tt_calc.test_ends JOIN tt_calc.parts USING (device_key)) x USING (device_id)
    WHERE was_open
    UNION ALL
    SELECT previous_device_id, 2 * coalesce(previous_last_step, 0) + 1, false, 'swap', file_id, previous_line, previous_ordinal,
           left_at, NULL, coalesce(previous_last_ballot, 0), NULL, false
    FROM tt_calc.swaps WHERE was_open
), grouped AS (
    SELECT device_id, arg_min(marks, (place, instant)) FILTER (is_start) AS o, arg_min(marks, place) FILTER (NOT is_start) AS c
    FROM (SELECT device_id, place, instant, is_start, marks, count(*) FILTER (NOT is_start) OVER (
              PARTITION BY device_id ORDER BY place, instant, is_start DESC ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS ends_before
          FROM marks)
    GROUP BY device_id, ends_before HAVING o IS NOT NULL
)
SELECT device_id, row_number() OVER (PARTITION BY device_id ORDER BY o.place, o.instant)::INTEGER AS session, o.is_test AS is_test,
       o.how AS opened_by, o.instant AS opened_at, o.clock AS opened_clock, o.media_id AS opened_media_id,
       o.file_id AS file_id, o.line AS line, o.ordinal AS ordinal,
       c.how AS closed_by, c.instant AS closed_at, c.clock AS closed_clock, c.media_id AS closed_media_id,
       c.file_id AS closed_file_id, c.line AS closed_line, c.ordinal AS closed_ordinal,
       (o.place + 1) // 2 AS first_step, coalesce(c.place // 2, 2147483647) AS last_step,
       o.ballots + 1 AS first_ballot, coalesce(c.ballots, d.ballots) AS last_ballot,
       CASE WHEN o.is_test THEN 0 ELSE coalesce(c.ballots, d.ballots) - o.ballots END AS ballots
FROM grouped JOIN tt_calc.devices d USING (device_id);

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
CREATE OR REPLACE VIEW sessions AS FROM tt_calc.sessions;

-- view device_rates: One row for each voting device and each of `error` and `ballot_cancelled`, beside the others of its model. Tests are left out.
-- .events: The device's events of that meaning.
-- .ballots: Its ballots.
-- .share: Its part of its model's exposure, which for a device is its ballots and 20 more, for opening and closing.
-- .model_events: The events of all its model's devices.
-- .model_ballots: Their ballots.
-- .peers: How many devices its model has.
-- .evidence: The first of the events.
CREATE OR REPLACE VIEW device_rates AS
SELECT device_id, meaning, coalesce(m.events, 0) AS events, ballots, (ballots + 20) / sum(ballots + 20) OVER model AS share,
       sum(coalesce(m.events, 0)) OVER model::BIGINT AS model_events, sum(ballots) OVER model::BIGINT AS model_ballots,
       count(*) OVER model AS peers, evidence
FROM tt_calc.devices CROSS JOIN (VALUES ('error'), ('ballot_cancelled')) kinds(meaning)
LEFT JOIN (SELECT device_id, meaning, count(*) AS events, min_by(cite(file_id, line, ordinal), step, 20) AS evidence
           FROM tt_calc.milestones WHERE meaning IN ('error', 'ballot_cancelled') AND NOT is_test GROUP BY ALL) m USING (device_id, meaning)
WHERE ballots > 0 OR device_id IN (SELECT device_id FROM tt_calc.sessions WHERE NOT is_test)
WINDOW model AS (PARTITION BY manufacturer, model, meaning);

-- view live_sessions: `sessions` without the tests.
-- .like: sessions
CREATE OR REPLACE VIEW live_sessions AS FROM tt_calc.sessions WHERE NOT is_test;
