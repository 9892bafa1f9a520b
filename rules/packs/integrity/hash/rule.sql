WITH hashed AS MATERIALIZED (
    SELECT file_id, part, e.device_id, e.line, ordinal, nullif(trim(hash), '') AS hash, hash_type
    FROM event_records e JOIN log_parts USING (file_id, part)
    WHERE file_id IN (SELECT file_id FROM event_records WHERE hash IS NOT NULL)
), judged AS (
    SELECT *, CASE WHEN hash IS NULL THEN CASE WHEN count(hash) OVER (PARTITION BY file_id, device_id ORDER BY ordinal) > 0 THEN 'had no hash, after others that did' END
                   WHEN row_number() OVER (PARTITION BY file_id, device_id, hash ORDER BY ordinal) > 1 THEN 'repeated an earlier hash'
                   -- in hexadecimal, or in base 64 with or without padding
                   WHEN hash_type = 'sha-256' AND length(hash) NOT IN (64, 44, 43) OR hash_type = 'sha-512' AND length(hash) NOT IN (128, 88, 86)
                   THEN 'had a hash of the wrong length for ' || hash_type END AS fault
    FROM hashed
)
SELECT device_id AS subject, counted(count(*), 'event') || ' ' || fault || '.' AS summary, count(*) AS count,
       min_by(cite(file_id, line, ordinal), ordinal, 10) AS evidence
FROM judged WHERE fault IS NOT NULL GROUP BY device_id, file_id, fault
