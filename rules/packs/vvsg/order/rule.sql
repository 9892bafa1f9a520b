WITH back AS MATERIALIZED (FROM time_anomalies WHERE seconds < 0),
sets AS (SELECT file_id, ordinal FROM event_records WHERE meaning = 'clock_set' AND file_id IN (SELECT file_id FROM back)),
repeated_hour AS (
    SELECT file_id, ordinal FROM event_records
    WHERE file_id IN (SELECT file_id FROM back WHERE seconds >= -3600) AND utc_offset IS NULL
      AND time_utc - to_utc(time_local - INTERVAL 1 HOUR, NULL) > INTERVAL 1 HOUR
), unexplained AS (
    FROM back b
    WHERE NOT EXISTS (FROM sets s WHERE s.file_id = b.file_id AND s.ordinal = b.ordinal)
      AND NOT EXISTS (FROM sets s WHERE s.file_id = b.file_id AND s.ordinal = b.previous_ordinal)
      AND NOT (seconds >= -3600 AND (file_id, ordinal) IN (SELECT (file_id, ordinal) FROM repeated_hour)
               AND (file_id, previous_ordinal) IN (SELECT (file_id, ordinal) FROM repeated_hour))
      AND (file_id, ordinal) NOT IN (SELECT (file_id, ordinal) FROM event_copies WHERE file_id IN (SELECT file_id FROM back))
)
SELECT device_id AS subject,
       'Time ran backward ' || CASE WHEN count(*) = 1 THEN 'by ' ELSE count(*) || ' times, by up to ' END || duration(min(seconds))
       || ', and nobody had set the clock.' AS summary,
       count(*) AS count, min(ballots) AS ballots,
       flatten(min_by([cite(u.file_id, previous_line, previous_ordinal), cite(u.file_id, u.line, ordinal)], ordinal, 10)) AS evidence
FROM unexplained u LEFT JOIN devices USING (device_id)
GROUP BY device_id, u.file_id
