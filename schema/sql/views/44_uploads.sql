-- Which of the tabulation log's loads count, now that the program has replayed it.

CREATE TABLE tt_calc.replayed AS
SELECT l.*, period, is_test, nullif(removed_by, 0) AS removed_by, real_ballots, is_unplaced
FROM tt_calc.tabulation_log l
JOIN tt_calc.replay_outcomes USING (number);

-- Full clears and tasks divide a tabulation log into periods. The election's is the last that has uploads from
-- election day on and is no later test: its loads are not named as tests, and it begins within two days of the
-- election, or holds half as many ballots as the fullest.
CREATE TABLE tt_calc.counted_periods AS
WITH events AS (
    SELECT *, meaning IN ('media_uploaded', 'results_received', 'manual_change') AND NOT is_test AS is_real
    FROM tt_calc.replayed
    WHERE is_real OR is_test OR meaning = 'results_reset'
), periods AS (
    SELECT period, CASE WHEN min(task) IS NULL THEN coalesce(min(device_id), '') END AS computer,
           coalesce(min(clock) < min(day) + 3, false) AS is_prompt,
           coalesce(sum(ballots) FILTER (NOT is_test), count(*)) AS size,
           coalesce(max(clock) FILTER (is_real) >= min(day), true) AS is_live,
           coalesce(max(number) FILTER (meaning = 'results_received'), max(number)) AS last_load,
           bool_or(coalesce(batch_name, task) IS NOT NULL) AS has_names
    FROM events, election_day
    GROUP BY period
    -- A period of nothing but a reset counts if that was on election day, unless tests are known by name.
    HAVING CASE WHEN bool_or(is_test) THEN bool_or(is_real AND meaning = 'results_received')
                ELSE bool_or(is_real) OR min(clock)::DATE = min(day) AND NOT EXISTS (
                    FROM tt_calc.replayed WHERE coalesce(batch_name, task) IS NOT NULL) END
), live AS (
    -- Loads whose names show that they are no test are kept even if the log stops before election day.
    FROM periods
    QUALIFY is_live OR has_names AND NOT bool_or(is_live) OVER (PARTITION BY computer)
), candidates AS (
    FROM live
    QUALIFY is_prompt OR 2 * size >= max(size) OVER (PARTITION BY computer)
)
SELECT period, is_live
FROM candidates
QUALIFY last_load = max(last_load) OVER (PARTITION BY computer);

-- What was loaded or typed in the election's period and never cleared. Loads that were replaced are still here, since
-- they show which medium went to which unit.
CREATE TABLE tt_calc.election_uploads AS
SELECT e.*
FROM tt_calc.replayed e
SEMI JOIN tt_calc.counted_periods USING (period)
LEFT JOIN tt_calc.replayed remover ON remover.number = e.removed_by
WHERE e.meaning IN ('media_uploaded', 'results_received', 'manual_change')
  AND coalesce(remover.meaning = 'results_received', true);

CREATE TABLE tt_calc.tabulated AS
SELECT device_id, step, file_id, line, ordinal, meaning, instant, clock, user_id, media_id, description, unit_id,
       target_device, equipment, equipment_type, mode, ballots, total, batch_name
FROM tt_calc.election_uploads
WHERE removed_by IS NULL;

-- view uploads: The uploads and manual changes that count: the rows of `tabulation_events` that are in the election's
--   period, and were not replaced, deleted or cleared within it.
-- .device_id: The tabulation computer.
-- .equipment: Where an upload came from, in the vendor's words.
-- .equipment_type: The same as a kind of device.
-- .mode: Whether the upload was `added` to the unit's results or `replaced` them.
-- .ballots: The ballots in the upload.
-- .total: The unit's ballots afterwards.
-- .batch_name: The batch that it holds.
-- .batch_device: The scanner that made that batch.
CREATE OR REPLACE VIEW uploads AS
SELECT * EXCLUDE (target_device), target_device AS batch_device FROM tt_calc.tabulated;

-- view tabulation_loads: One row for each load of results into a tabulation computer, with what became of it.
-- .device_id: The tabulation computer.
-- .load_number: Its place in the replay.
-- .ballots: The ballots in the load.
-- .batch_name: The batch that it holds.
-- .load_place: The polling place, or other source, that it names.
-- .task_name: The task that it went into, where the computer keeps several sets of results.
-- .period: Numbers the tasks, and the runs of events between full clears.
-- .in_election: Its period is the one that counts.
-- .is_test: Its name marks it as a test.
-- .fate: `counted`; `replaced`, `deleted` or `cleared` within its period; or `other period`.
-- .removal: The event that replaced, deleted or cleared it, as `cite` gives it.
-- .removed_at: Its instant.
CREATE OR REPLACE VIEW tabulation_loads AS
SELECT l.device_id, l.number AS load_number, l.file_id, l.line, l.ordinal, l.instant, l.clock, l.user_id, l.unit_id,
       l.media_id, l.batch_name, l.place AS load_place, l.task AS task_name, l.ballots, l.period,
       c.period IS NOT NULL AS in_election, l.is_test,
       CASE WHEN r.meaning = 'results_received' THEN 'replaced'
            WHEN r.meaning = 'batch_deleted' THEN 'deleted'
            WHEN r.meaning = 'results_reset' THEN 'cleared'
            WHEN in_election THEN 'counted'
            ELSE 'other period'
       END AS fate,
       CASE WHEN r.number IS NOT NULL THEN cite(r.file_id, r.line, r.ordinal, 'it is taken out') END AS removal,
       r.instant AS removed_at
FROM tt_calc.replayed l
LEFT JOIN tt_calc.counted_periods c ON c.period = l.period
LEFT JOIN tt_calc.replayed r ON r.number = l.removed_by
WHERE l.meaning = 'results_received';

-- view tabulation_outputs: One row for each time that a tabulation computer printed, saved or exported results.
-- .device_id: The tabulation computer.
-- .real_ballots: The ballots that were then loaded, other than those named as tests.
-- .in_election: They were in the period that counts.
CREATE OR REPLACE VIEW tabulation_outputs AS
SELECT device_id, file_id, line, ordinal, instant, clock, user_id, description, real_ballots,
       period IN (SELECT period FROM tt_calc.counted_periods) AS in_election
FROM tt_calc.replayed
WHERE meaning = 'results_output';

-- view media_writes: One row for each time that a scanner wrote ballots to a medium.
-- .ballots: How many.
CREATE OR REPLACE VIEW media_writes AS
SELECT device_id, file_id, line, ordinal, instant, clock, media_id, ballots
FROM tt_calc.replayed
WHERE meaning = 'media_written';

CREATE TABLE tt_calc.replay_doubts AS
WITH doubts AS (
    SELECT file_id, line, number,
           CASE WHEN meaning = 'unknown_change' THEN 'the meaning of a message about loading or clearing'
                WHEN is_unplaced THEN 'a record of which loads a clear or a deletion took out'
                WHEN meaning = 'results_received' AND task = '(unknown)'
                THEN 'the part of the tabulation log that says which task was open'
                WHEN meaning = 'results_reset' AND task IS NOT NULL AND is_live IS NOT NULL
                 AND coalesce(unit_id, batch_name, media_id, media_number) IS NULL
                THEN 'a record of what the election''s task held when it was deleted'
                WHEN meaning = 'results_received' AND status = 'partial' THEN 'a whole copy of the tabulation log'
                WHEN meaning = 'results_received' AND NOT is_live THEN 'a tabulation log that reaches election day'
           END AS lacks
    FROM tt_calc.replayed
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN tt_calc.counted_periods USING (period)
)
SELECT lacks, arg_min(file_id, number) AS file_id, arg_min(line, number) AS line
FROM doubts
WHERE lacks IS NOT NULL
GROUP BY lacks;

-- view tabulation_doubts: One row for each reason not to trust the total of the tabulation log, with the first line
--   that gives it. If there is any, `tabulated` is NULL.
-- .lacks: What would settle it.
CREATE OR REPLACE VIEW tabulation_doubts AS FROM tt_calc.replay_doubts;
