-- view clause_evidence: One row for each clause of VVSG Requirement D: whether the logs hold what it takes to show that
--   the clause is met. It is met only if they do, and its rules ran and found nothing.
-- .clause: The clause, such as `D.ii`.
-- .rules: The built-in rules that must have run.
-- .lacking: What keeps the logs from showing it. NULL if nothing does.
-- .breaches: How many events break it, where its rule serves other clauses too. Otherwise NULL.
-- .caveat: What a verdict of "met" leaves out. NULL if nothing.
CREATE OR REPLACE VIEW clause_evidence AS
WITH own_logs AS (
    SELECT file_id FROM logs WHERE dialect IS DISTINCT FROM 'derived'
), kinds AS MATERIALIZED (
    FROM event_kinds SEMI JOIN own_logs USING (file_id)
), parts AS (
    SELECT count(*) AS parts, count(*) FILTER (device_id IS NULL) AS unnamed_parts,
           count(*) FILTER (file_id IN (SELECT file_id FROM logs WHERE device_is_assumed)) AS assumed_parts
    FROM log_parts
    SEMI JOIN own_logs USING (file_id)
), logged AS (
    SELECT count(*) = 0 AS is_empty,
           count(*) FILTER (attempted IN ('login', 'polls_opened', 'polls_closed', 'cleared', 'clock_set')
                            AND NOT is_placeholder(user_id)) > 0 AS names_a_user
    FROM kinds
), devices_with_two_events AS (
    SELECT file_id FROM kinds GROUP BY file_id, coalesce(device_id, part::VARCHAR) HAVING sum(events) > 1
), neighbours AS (
    SELECT count(*) > 0 AS has_neighbours
    FROM devices_with_two_events
), codes_with_two_meanings AS (
    SELECT file_id
    FROM kinds
    WHERE NOT (is_placeholder(event_id) AND is_placeholder(type))
    GROUP BY file_id, part, event_id, type
    HAVING count(DISTINCT attempted) > 1
), shared_codes AS (
    SELECT count(*) AS shared_codes
    FROM codes_with_two_meanings
), times AS (
    SELECT count(*) FILTER (fault IN ('missing', 'impossible', 'no time of day')) AS timeless,
           count(*) FILTER (lacks_seconds) AS without_seconds,
           count(*) FILTER (fault = 'unread') AS unread,
           count(*) FILTER (fault <> 'no seconds') AS unusable
    FROM time_faults
), devices_with_mixed_zones AS (
    SELECT file_id
    FROM event_records
    WHERE to_utc(TIMESTAMP '2000-01-01', NULL) IS NULL -- the election has no zone to supply
      AND time_local IS NOT NULL AND file_id IN (SELECT file_id FROM tt_calc.untidy WHERE in_time)
    GROUP BY file_id, device_id
    HAVING count(time_utc) NOT IN (0, count(*))
), zones AS (
    SELECT count(*) > 0 AS mixes_zones
    FROM devices_with_mixed_zones
), partial AS (
    SELECT count(*) AS partial_logs FROM files SEMI JOIN own_logs USING (file_id) WHERE status = 'partial'
), sets AS (
    SELECT count(*) FILTER (is_placeholder(user_id)) AS unnamed_sets FROM clock_corrections
), clocks AS (
    -- A reading is good to a few seconds, and a correction to a minute.
    SELECT bool_or(shows_limit_held) AS held,
           bool_or(is_wrong OR abs(error_seconds) > limit_seconds) AS was_off,
           bool_or(abs(error_seconds) > 60 * hours / 15 + CASE WHEN source = 'reading' THEN 5 ELSE 60 END) AS is_hasty
    FROM clock_checks
    WHERE set_at IS NOT NULL
    GROUP BY device_id
), drift AS (
    SELECT count(*) FILTER (held) AS steady_clocks,
           count(*) FILTER (was_off OR is_hasty AND NOT held) AS doubtful_clocks
    FROM clocks
), gaps AS (
    SELECT *,
           CASE WHEN is_empty THEN 'no log holds an event' END AS no_events,
           coalesce(no_events, CASE WHEN unread > 0 THEN counted(unread, 'time') || ' could not be read' END)
               AS unread_times,
           coalesce(no_events, CASE WHEN unusable > 0 THEN counted(unusable, 'event') || ' had no usable time' END)
               AS unusable_times
    FROM parts, logged, neighbours, shared_codes, times, zones, partial, sets, drift
)
SELECT unnest([
    {clause: 'D.1', rules: ['vvsg.system-id'], breaches: NULL::BIGINT,
     lacking: CASE WHEN parts = 0 THEN 'no log describes a device'
                   WHEN unnamed_parts > 0 THEN 'a log ends before its device''s id'
                   WHEN assumed_parts > 0 THEN 'a log gives no id that we know how to read' END},
    {clause: 'D.2', rules: ['vvsg.event-id'], breaches: NULL,
     lacking: coalesce(no_events, CASE WHEN shared_codes > 0
                                       THEN 'events of different kinds share an id and a type' END)},
    {clause: 'D.3', rules: ['vvsg.timestamp'], breaches: timeless, lacking: unread_times},
    {clause: 'D.4', rules: ['vvsg.outcome'], breaches: NULL, lacking: no_events},
    {clause: 'D.5', rules: ['vvsg.user'], breaches: NULL,
     lacking: CASE WHEN NOT names_a_user THEN 'no login, open, close, clear or clock set names a user' END},
    {clause: 'D.6', rules: ['vvsg.resource'], breaches: NULL, lacking: no_events},
    {clause: 'D.i', rules: ['vvsg.timestamp'], breaches: timeless, lacking: unread_times},
    {clause: 'D.ii', rules: ['vvsg.order', 'vvsg.precision'], breaches: NULL,
     lacking: coalesce(unusable_times,
                       CASE WHEN NOT has_neighbours THEN 'no device has two events to order'
                            WHEN mixes_zones THEN 'only some times have a zone: add timezone to the election file'
                            END)},
    {clause: 'D.iii', rules: ['vvsg.timestamp'], breaches: without_seconds, lacking: unusable_times},
    {clause: 'D.iv', rules: ['vvsg.time-format'], breaches: NULL, lacking: unusable_times},
    {clause: 'D.v', rules: ['vvsg.clock-setter'], breaches: NULL,
     lacking: CASE WHEN unnamed_sets > 0 THEN counted(unnamed_sets, 'clock set') || ' named no user' END},
    {clause: 'D.vi', rules: ['vvsg.drift'], breaches: NULL,
     lacking: CASE WHEN doubtful_clocks > 0
                       THEN counted(doubtful_clocks, 'clock') || ' had a wrong time, or a rate beyond the limit'
                   WHEN steady_clocks = 0
                       THEN 'no check shows a clock within the limit 7.5 hours after a set: add clock_readings' END}
], max_depth := 2),
       CASE WHEN partial_logs > 0 THEN counted(partial_logs, 'log') || ' could be read only in part' END AS caveat
FROM gaps;
