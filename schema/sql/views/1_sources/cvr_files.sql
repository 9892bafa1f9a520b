-- One row for each file of cast vote records, with the `original` that counts in its place, if there is one. Files of
-- one `numbering` were compared record by record as they were read. Any others are compared here, by their sums. A file
-- that holds just the batches of another is the same export in another form, and counts once. So does one whose batches
-- a larger file holds too. Files that name no batch are the same only if all their counts are, place by place and
-- choice by choice. Write-ins are left out of that, since a CSV saved from a workbook loses its pictures. Files from
-- one place on the disk that share a batch or a unit are versions of one export, and the largest counts.
-- empty without: tt_raw.cvr_files
CREATE TABLE tt_calc.cvr_files AS
WITH batches AS MATERIALIZED (
    SELECT file_id, device_id, batch, sum(cards) AS cards FROM tt_raw.cvr_counts GROUP BY ALL
), ranked AS MATERIALIZED (
    SELECT c.*, status = 'partial' AS is_cut, format, coalesce(cards, 0) AS cards, batch_count, numbering, same_as,
           row_number() OVER (ORDER BY cards DESC, is_cut, basis <> 'stated', votes DESC, sha256, rank) AS preference
    FROM tt_raw.cvr_files c
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN tt_raw.cvr_rolls USING (file_id)
    LEFT JOIN (SELECT file_id, sum(cards) AS cards, count(*) AS batch_count FROM batches GROUP BY ALL) USING (file_id)
    LEFT JOIN (SELECT file_id, sum(votes) AS votes FROM tt_raw.cvr_votes GROUP BY ALL) USING (file_id)
), contents AS (
    SELECT file_id, sum(hash(fact)) AS digest
    FROM (
        SELECT file_id, [contest, choice, votes::VARCHAR]::VARCHAR AS fact
        FROM tt_raw.cvr_votes
        WHERE votes > 0 AND NOT is_write_in
        UNION ALL
        SELECT file_id, [unit_id, device_id, batch, cards::VARCHAR]::VARCHAR
        FROM tt_raw.cvr_counts
        SEMI JOIN (FROM tt_raw.cvr_votes WHERE votes > 0 AND NOT is_write_in) USING (file_id)
    )
    GROUP BY file_id
), placed AS MATERIALIZED (
    SELECT DISTINCT file_id, [origin, member, unit_id, device_id, batch] AS place
    FROM tt_raw.cvr_counts JOIN tt_raw.files USING (file_id)
), alike AS (
    SELECT own.file_id, other.file_id AS original FROM placed own JOIN placed other USING (place)
    UNION ALL
    SELECT own.file_id, other.file_id
    FROM batches own
    JOIN ranked USING (file_id)
    JOIN batches other
      ON own.device_id IS NOT DISTINCT FROM other.device_id AND own.batch = other.batch AND own.cards = other.cards
    GROUP BY own.file_id, other.file_id, batch_count
    HAVING count(*) = batch_count
    UNION ALL
    SELECT own.file_id, other.file_id
    FROM (FROM ranked JOIN contents USING (file_id) WHERE cards > 1) own
    JOIN (FROM ranked JOIN contents USING (file_id)) other USING (cards, digest)
), covered AS (
    SELECT own.file_id, arg_min(other.file_id, other.preference) AS original
    FROM alike
    JOIN ranked own USING (file_id)
    JOIN ranked other ON other.file_id = alike.original
    WHERE other.preference < own.preference AND other.same_as IS NULL
      AND (own.numbering = other.numbering) IS NOT TRUE
    GROUP BY own.file_id
)
SELECT ranked.* EXCLUDE (same_as), coalesce(same_as, original) AS original
FROM ranked LEFT JOIN covered USING (file_id);
