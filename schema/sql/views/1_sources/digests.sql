-- view digests: One row for each log that has a file of its SHA-256 beside it.
-- .digest_file_id: The file that states the SHA-256.
-- .stated: What it states. NULL if it holds no SHA-256.
-- .actual: The SHA-256 of the log's bytes.
-- .fits: The two are the same.
CREATE OR REPLACE VIEW digests AS
WITH named_files AS MATERIALIZED (
    -- A duplicate has no records, and the file that it repeats speaks for it.
    SELECT file_id, sha256, lower(path) AS name, regexp_replace(name, '\.[^./]*$', '') AS stem,
           arg_min(file_id, (status = 'duplicate', rank)) OVER (PARTITION BY sha256) AS read_id
    FROM tt_calc.files
    WHERE sha256 IS NOT NULL
), hashed_logs AS (
    SELECT read_id AS file_id, sha256 AS actual, unnest([name, stem]) AS stem
    FROM named_files
    WHERE read_id IN (SELECT file_id FROM tt_raw.declarations WHERE has_digest)
), statements AS (
    SELECT f.file_id AS digest_file_id, stem, stated FROM named_files f JOIN tt_raw.digests d ON d.file_id = read_id
)
SELECT file_id, digest_file_id, stated, actual, stated IS NOT DISTINCT FROM actual AS fits
FROM hashed_logs
JOIN statements USING (stem)
-- Two folders that were loaded apart may hold different files of one name.
QUALIFY row_number() OVER (PARTITION BY file_id, stem ORDER BY fits DESC, stated) = 1;
