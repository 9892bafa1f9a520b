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
