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
-- .records: The records, each of one pass through a scanner. NULL where each card is one.
CREATE OR REPLACE VIEW cvr_counts AS
SELECT file_id, unit_id, device_id, batch, counting_group, cards, ballots, nullif(line, 0) AS line, records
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
