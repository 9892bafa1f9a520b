-- Cast vote records and check-ins, in the units of the reconciliation.

-- Every spelling that singles out one unit. These sources' own ids are internal, so they name no unit of their own.
CREATE TABLE tt_calc.unit_aliases AS
SELECT alias, min(unit_key) AS unit_key
FROM (
    SELECT unit_key, unnest([name_key(unit_name), name_key(id_key(unit_key)), name_key(id_key(given_id)),
                             name_key(unit_key || unit_name)]) AS alias
    FROM tt_calc.reconciliation
)
WHERE alias IS NOT NULL
GROUP BY alias
HAVING count(DISTINCT unit_key) = 1;

-- A file that holds just the batches of another is the same export in another form, and counts once. So does one
-- whose batches a larger file holds too. Files that name no batch are the same only if all their counts are, place by
-- place and choice by choice. Write-ins are left out of that, since a CSV saved from a workbook loses its pictures.
-- Files from one place on the disk that share a batch or a unit are versions of one export, and the largest counts.
CREATE TABLE tt_calc.cvr_files AS
WITH batches AS MATERIALIZED (
    SELECT file_id, device_id, batch, sum(cards) AS cards FROM tt_raw.cvr_counts GROUP BY ALL
), ranked AS MATERIALIZED (
    SELECT c.*, status = 'partial' AS is_cut, format, coalesce(cards, 0) AS cards, batch_count,
           row_number() OVER (ORDER BY cards DESC, is_cut, basis <> 'stated', votes DESC, rank) AS preference
    FROM tt_raw.cvr_files c
    JOIN tt_calc.files USING (file_id)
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
    SELECT DISTINCT file_id, preference, [origin, member, unit_id, device_id, batch] AS place
    FROM tt_raw.cvr_counts JOIN ranked USING (file_id) JOIN tt_raw.files USING (file_id)
), covered AS (
    SELECT own.file_id, arg_min(other.file_id, other.preference) AS original
    FROM placed own JOIN placed other USING (place)
    WHERE other.preference < own.preference
    GROUP BY own.file_id
    UNION ALL
    SELECT own.file_id, other.file_id AS original
    FROM (FROM batches JOIN ranked USING (file_id)) own(file_id, device_id, batch, batch_cards)
    JOIN (FROM batches JOIN ranked USING (file_id)) other(file_id, device_id, batch, batch_cards)
      ON own.device_id IS NOT DISTINCT FROM other.device_id AND own.batch = other.batch
     AND own.batch_cards = other.batch_cards
    WHERE other.preference < own.preference
    GROUP BY own.file_id, other.file_id, own.batch_count
    HAVING count(*) = own.batch_count
    UNION ALL
    SELECT file_id, arg_min(file_id, preference) OVER alike AS original
    FROM ranked JOIN contents USING (file_id)
    WHERE cards > 1
    WINDOW alike AS (PARTITION BY cards, digest)
    QUALIFY original <> file_id
)
SELECT * FROM ranked LEFT JOIN (SELECT file_id, min(original) AS original FROM covered GROUP BY ALL) USING (file_id);

INSERT INTO tt_calc.notes
SELECT c.file_id, NULL, format('{} holds the same cast vote records, so these are not counted again', path)
FROM tt_calc.cvr_files c
JOIN tt_calc.files f ON f.file_id = original
UNION ALL
SELECT min(file_id), NULL,
       format('batch {} of tabulator {} is in {} files of cast vote records, and is counted in each',
              batch, device_id, count(DISTINCT file_id))
FROM tt_raw.cvr_counts
SEMI JOIN (FROM tt_calc.cvr_files WHERE original IS NULL) USING (file_id)
WHERE batch IS NOT NULL AND device_id IS NOT NULL
GROUP BY device_id, batch
HAVING count(DISTINCT file_id) > 1;

-- view cvr_exports: One row for each file, or whole export, of cast vote records.
-- .election: The election that it names.
-- .cards: Its cards.
-- .ballot_basis: How ballots were told from cards: `stated`, `assumed` (nothing shows a second card), `estimated` or
--   `unknown`.
-- .may_lack_votes: It is cut short, or some of its marks are redacted.
-- .same_as: Another file that holds the same records, and counts in its place.
CREATE OR REPLACE VIEW cvr_exports AS
SELECT file_id, election, cards::BIGINT AS cards, basis AS ballot_basis, is_cut OR lacks_votes AS may_lack_votes,
       original AS same_as
FROM tt_calc.cvr_files;

CREATE TABLE tt_calc.cvr_counts AS
SELECT c.*, unit_key
FROM tt_raw.cvr_counts c
SEMI JOIN (FROM tt_calc.cvr_files WHERE original IS NULL) USING (file_id)
LEFT JOIN tt_calc.unit_aliases ON alias = name_key(id_key(unit_id));

-- view cvr_counts: One row for each unit, tabulator, batch and counting group in a file of cast vote records. An export
--   that the case has in two forms is here once.
-- .unit_id: The precinct, as the export names it.
-- .device_id: The tabulator.
-- .batch: The batch. Its number may repeat on another tabulator.
-- .cards: The sheets.
-- .ballots: The first cards, each of which stands for a voter's ballot. NULL if they cannot be told.
-- .line: The first of the records.
CREATE OR REPLACE VIEW cvr_counts AS
SELECT file_id, unit_id, device_id, batch, counting_group, cards, ballots, nullif(line, 0) AS line
FROM tt_calc.cvr_counts;

-- view cvr_totals: One row for each choice, with its votes over all the cast vote records, after adjudication.
-- .contest: The contest's name, or its id where the export gives none.
-- .votes: The votes. A ranked contest gives first ranks.
-- .is_write_in: It stands for write-in votes.
-- .is_ranked: The contest is ranked.
-- .file_id: The first file that has the choice.
CREATE OR REPLACE VIEW cvr_totals AS
SELECT contest, choice, sum(votes)::BIGINT AS votes, bool_or(is_write_in) AS is_write_in,
       bool_or(is_ranked) AS is_ranked, arg_min(file_id, preference) AS file_id,
       nullif(arg_min(v.line, preference), 0) AS line
FROM tt_raw.cvr_votes v
JOIN tt_calc.cvr_files USING (file_id)
WHERE original IS NULL
GROUP BY contest, choice;

-- Voters checked in. A table of counts comes before the poll books' own logs, of which the case may have only some.
CREATE TABLE tt_calc.check_ins AS
WITH tables AS (
    SELECT c.file_id, c.line, coalesce(by_id.unit_key, by_name.unit_key) AS unit_key,
           coalesce(unit_id, unit_name) AS given, voters, rank
    FROM tt_raw.check_ins c
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN tt_calc.unit_aliases by_id ON by_id.alias = name_key(id_key(unit_id))
    LEFT JOIN tt_calc.unit_aliases by_name ON by_name.alias = name_key(id_key(unit_name))
    QUALIFY rank = max(rank) OVER (PARTITION BY coalesce(by_id.unit_key, by_name.unit_key, name_key(given)))
), poll_books AS (
    SELECT d.file_id, d.line, unit_id AS unit_key, unit_id AS given,
           count(*) FILTER (meaning = 'check_in') - count(*) FILTER (meaning = 'check_in_cancelled') AS voters
    FROM tt_calc.milestones m
    JOIN tt_calc.devices d USING (device_id)
    WHERE meaning IN ('check_in', 'check_in_cancelled') AND NOT is_test
    GROUP BY device_id, d.file_id, d.line, unit_id
)
SELECT file_id, line, unit_key, given, voters, false AS is_from_log FROM tables
UNION ALL
SELECT *, true FROM poll_books WHERE NOT EXISTS (FROM tables);

INSERT INTO tt_calc.notes
SELECT file_id, line, format('no other record has a unit "{}", so its check-ins count only in the total', given)
FROM tt_calc.check_ins
WHERE given IS NOT NULL AND unit_key IS NULL AND EXISTS (FROM tt_calc.check_ins WHERE unit_key IS NOT NULL);

-- view check_ins: One row for each count of voters checked in: a row of a table, or failing any a poll book's log.
-- .unit_id: The unit, as `reconciliation` has it. NULL if it is none of those.
-- .voters: Check-ins, less those that were cancelled.
CREATE OR REPLACE VIEW check_ins AS SELECT file_id, line, unit_key AS unit_id, voters FROM tt_calc.check_ins;
