-- A log is not the one whose SHA-256 lies beside it, or the hashes of a device's events stop part-way, repeat, or have
-- the wrong length for their type.
WITH hashed_files AS (
    SELECT file_id
    FROM event_records
    WHERE hash IS NOT NULL
), records AS MATERIALIZED (
    SELECT file_id, e.device_id, e.line, ordinal, nullif(trim(hash), '') AS hash, hash_type
    FROM event_records e
    JOIN log_parts USING (file_id, part)
    WHERE file_id IN (SELECT file_id FROM hashed_files)
), compared AS (
    SELECT *,
           count(hash) OVER (PARTITION BY file_id, device_id ORDER BY ordinal) AS hashes_so_far,
           row_number() OVER (PARTITION BY file_id, device_id, hash ORDER BY ordinal) AS uses_so_far,
           -- In hexadecimal, or in base 64 with or without padding.
           CASE hash_type WHEN 'sha-256' THEN length(hash) NOT IN (64, 44, 43)
                          WHEN 'sha-512' THEN length(hash) NOT IN (128, 88, 86) END AS has_wrong_length
    FROM records
), faults AS (
    SELECT *,
           CASE WHEN hash IS NULL AND hashes_so_far > 0 THEN 'stopped'
                WHEN hash IS NOT NULL AND uses_so_far > 1 THEN 'repeated'
                WHEN has_wrong_length THEN 'length' END AS fault,
           CASE WHEN fault = 'length' THEN hash_type END AS expected_type
    FROM compared
    WHERE fault IS NOT NULL
)
SELECT device_id AS subject,
       format('{} {}.', counted(count(*), 'event'),
              CASE fault WHEN 'stopped' THEN 'had no hash, after others that did'
                         WHEN 'repeated' THEN 'repeated an earlier hash'
                         ELSE 'had a hash of the wrong length for ' || expected_type END) AS summary,
       count(*) AS count,
       min_by(cite(file_id, line, ordinal), ordinal, 10) AS evidence,
       NULL AS severity, NULL AS accounts_for
FROM faults
GROUP BY device_id, file_id, fault, expected_type
UNION ALL
SELECT device_id,
       CASE WHEN stated IS NULL THEN 'The file that should hold the SHA-256 of its log holds something else.'
            ELSE format('Its log does not fit the SHA-256 beside it: its own begins {}, and that one {}.',
                        left(actual, 12), left(stated, 12)) END,
       1, [cite(file_id, NULL, note := 'the log'), cite(digest_file_id, NULL, note := 'its stated SHA-256')],
       CASE WHEN stated IS NOT NULL THEN 'high' END,
       -- Any of these may come of the changed bytes.
       CASE WHEN stated IS NOT NULL THEN [
           finding_of(other, path) FOR other IN ['integrity.incomplete', 'integrity.mixed-election']] || [
           finding_of(other, device_id)
           FOR other IN ['device.counter', 'device.setting', 'device.rare-event', 'device.version', 'vvsg.order',
                         'vvsg.timestamp', 'reconcile.cvr-total', 'procedure.vote-outside-hours',
                         'procedure.vote-outside-session', 'procedure.never-closed', 'procedure.no-zero-report',
                         'procedure.abnormal-shutdown', 'procedure.late-open', 'procedure.late-close',
                         'procedure.early-close']] END
FROM digests
JOIN files USING (file_id)
LEFT JOIN (SELECT file_id, min(device_id) AS device_id FROM log_parts GROUP BY ALL HAVING count(DISTINCT device_id) = 1)
    USING (file_id)
WHERE NOT fits
