-- A scanner wrote a count to a medium that the tabulation computer did not read from it.
WITH reads AS MATERIALIZED (
    SELECT *, id_key(media_id) AS media_key FROM tabulation_loads WHERE ballots IS NOT NULL
), writes AS MATERIALIZED (
    -- A medium may be written in several goes, and used again once it has been read. Clocks may be an hour apart.
    SELECT *, id_key(media_id) AS media_key,
           (SELECT min(load_number) FROM reads r
            WHERE r.media_key = id_key(w.media_id) AND r.instant >= w.instant - INTERVAL 1 HOUR) AS load_number
    FROM media_writes w
    WHERE ballots > 0
), media AS (
    SELECT min(media_id) AS media_id, media_key, load_number, sum(ballots) AS written, max(instant) AS written_at,
           min(concat(device_id, ' ', strftime(clock, '%Y-%m-%d %H:%M'))) AS writing,
           list(cite(file_id, line, ordinal, 'it is written') ORDER BY instant, ordinal) AS cited
    FROM writes
    GROUP BY media_key, load_number, CASE WHEN media_key IS NULL THEN (file_id, ordinal) END
), compared AS (
    SELECT m.*, r.ballots AS read, cite(r.file_id, r.line, r.ordinal, 'it is read') AS reading,
           coalesce(NOT r.in_election, written_at < (SELECT min(instant) FROM reads WHERE in_election), true)
               AS may_be_test
    FROM media m
    LEFT JOIN reads r USING (load_number)
    WHERE NOT EXISTS (
        FROM reads same
        WHERE same.ballots = written AND same.instant >= written_at - INTERVAL 1 HOUR
          AND coalesce(same.media_key = m.media_key, same.instant <= written_at + INTERVAL 2 DAY))
      AND written IS DISTINCT FROM (
        SELECT sum(ballots) FROM reads part WHERE part.media_key = m.media_key AND fate = 'counted')
)
SELECT coalesce(media_id, writing) AS subject, abs(written - coalesce(read, 0)) AS ballots,
       CASE WHEN may_be_test THEN 'low' WHEN read IS NULL THEN 'medium' END AS severity,
       format('The scanner wrote {} to it, and the tabulation log {}.', counted(written, 'ballot'),
              coalesce('read ' || thousands(read), 'does not show it being read')) AS summary,
       CASE WHEN read IS NULL THEN cited ELSE list_append(cited, reading) END AS evidence
FROM compared
