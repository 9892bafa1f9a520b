-- view event_records: One row for each event record as it was read, copies included. The columns are those of `events`.
CREATE OR REPLACE VIEW event_records AS
SELECT file_id, e.line, e.ordinal, device_id, coalesce(sequence, number::VARCHAR) AS sequence, event_id, type,
       -- A time in one of the commonest forms is not stored as text: the bits of time_form say how to write it again.
       CASE WHEN time_form & 16 > 0 THEN strftime(time_local, '%m/%d/%Y %H:%M:%S')
            WHEN time_form & 4 > 0 THEN concat(
                strftime(time_local, '%Y-%m-%dT%H:%M:%S'),
                CASE WHEN time_form & 8 > 0 THEN 'Z'
                     ELSE CASE WHEN time_offset < 0 THEN '-' ELSE '+' END
                          || printf('%02d:%02d', abs(time_offset) // 60, abs(time_offset) % 60) END)
            ELSE time_raw END AS time_raw,
       time_local,
       time_offset AS utc_offset, to_utc(time_local, time_offset) AS time_utc,
       disposition, user_id, severity, description, coalesce(e.details, u.details) AS details,
       hash, media_id, meaning,
       coalesce(to_utc(time_local, time_offset), time_local) AS instant,
       to_clock(time_local, time_offset) AS clock,
       failed, attempted, meaning_source, other_disposition, logged_description,
       time_form & 1 > 0 AS time_has_seconds, time_form & 2 > 0 AS time_is_iso,
       e.line + more_lines AS end_line, part, is_known
FROM tt_raw.events e
JOIN tt_calc.usage u USING (file_id, part, kind_id);
