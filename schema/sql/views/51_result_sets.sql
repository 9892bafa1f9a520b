-- The results files in order of election and time, and the views of their figures.

-- Files of one format that name the same election are a series. Series are of
-- one election if their dates agree and they share most of their choices and
-- units. Elections are ranked: the election file's first, then the most recent.
CREATE TABLE tt_calc.result_sets AS
WITH file_votes AS (
    SELECT file_id, sum(votes) AS votes FROM tt_calc.choices GROUP BY ALL
), file_units AS (
    SELECT file_id, count(ballots_cast) AS counted,
           CASE WHEN count(ballots_cast) = count(*) THEN sum(ballots_cast)::BIGINT END AS ballots,
           CASE WHEN count(registered) = count(*) THEN sum(registered)::BIGINT END AS registered
    FROM tt_calc.result_units
    GROUP BY ALL
), snapshots AS MATERIALIZED (
    SELECT s.*, f.rank, f.format, f.status <> 'partial' AS is_whole, c.votes, c.file_id IS NOT NULL AS has_contests,
           coalesce(u.counted > 0, false) AS has_units, u.ballots AS unit_ballots, u.registered AS unit_registered,
           coalesce(to_utc(as_of_local, as_of_offset), as_of_local) AS as_of,
           concat_ws('|', regexp_replace(f.format, '-(xml|json)$', ''), election_date, name_key(jurisdiction),
                     coalesce(election_key, name_key(election), f.sha256)) AS series
    FROM tt_raw.result_sets s
    JOIN tt_calc.files f USING (file_id)
    LEFT JOIN file_votes c USING (file_id)
    LEFT JOIN file_units u USING (file_id)
), file_features AS (
    -- What tells one election from another: its candidates and its units.
    SELECT file_id, 'choice' AS kind, person_key(name) AS key
    FROM tt_calc.choices
    WHERE NOT is_write_in AND contest_id IS NOT NULL AND lower(name) NOT IN ('yes', 'no')
    UNION ALL
    SELECT file_id, 'unit', name_key(unit_key) FROM tt_calc.result_units
), features AS MATERIALIZED (
    SELECT DISTINCT series, kind, key FROM snapshots JOIN file_features USING (file_id)
), series_sizes AS (
    SELECT series, count(*) FILTER (kind = 'choice') AS choices, count(*) FILTER (kind = 'unit') AS units
    FROM features
    GROUP BY ALL
), series_facts AS (
    SELECT series, min(election_date) AS day, bool_or(has_contests) AS has_contests, max(votes) AS votes,
           min(format) AS format, min(coalesce(election_key, election)) AS name
    FROM snapshots
    GROUP BY ALL
), ranked_series AS MATERIALIZED (
    SELECT *, row_number() OVER (ORDER BY day = (SELECT date FROM election) DESC NULLS LAST, has_contests DESC,
                                          day DESC NULLS LAST, votes DESC NULLS LAST, series) AS place
    FROM series_facts
    LEFT JOIN series_sizes USING (series)
), shared_features AS (
    SELECT a.series, b.series AS other,
           count(*) FILTER (kind = 'choice') AS choices, count(*) FILTER (kind = 'unit') AS units
    FROM features a
    JOIN features b USING (kind, key)
    GROUP BY ALL
), first_matches AS MATERIALIZED (
    -- For each series, the first in rank that is of the same election. That may be itself.
    SELECT a.series, a.place, min(b.place) AS first
    FROM ranked_series a
    CROSS JOIN ranked_series b
    LEFT JOIN shared_features s ON s.series = a.series AND s.other = b.series
    WHERE a.series = b.series
       OR coalesce(a.day = b.day, true)
          AND NOT coalesce(a.format = b.format AND a.name <> b.name AND s.choices IS NULL, false)
          AND 2 * coalesce(s.choices, 0) >= least(coalesce(a.choices, 0), coalesce(b.choices, 0))
          AND (2 * coalesce(s.units, 0) >= least(coalesce(a.units, 0), coalesce(b.units, 0))
               OR a.format <> b.format AND s.choices > 0)
    GROUP BY ALL
), election_snapshots AS (
    SELECT snapshots.*, dense_rank() OVER (ORDER BY b.first)::INTEGER AS election_number,
           CASE WHEN bool_and(as_of IS NOT NULL) OVER (PARTITION BY b.first, has_contests) THEN as_of END AS moment
    FROM snapshots
    JOIN first_matches a USING (series)
    JOIN first_matches b ON b.place = a.first
), numbered_snapshots AS (
    -- Where some snapshot has no time, the one with more votes is the later.
    SELECT *, row_number() OVER (ORDER BY election_number, has_contests, moment, votes NULLS FIRST,
                                          coalesce(ballots_cast, unit_ballots) NULLS FIRST, is_final IS TRUE,
                                          has_units, rank DESC)::INTEGER AS result_id
    FROM election_snapshots
)
SELECT result_id, file_id, election, as_of,
       coalesce(ballots_cast, CASE WHEN is_whole THEN unit_ballots END) AS ballots_cast,
       coalesce(registered, CASE WHEN is_whole THEN unit_registered END) AS registered,
       result_id = arg_max(result_id, (has_contests, is_whole, result_id)) OVER same_election AS is_latest,
       election_number, election_date, jurisdiction, status, is_final, is_test, is_whole, line, units_partial,
       to_clock(as_of_local, as_of_offset) AS clock, series, format,
       ballots_cast AS stated_ballots, registered AS stated_registered, unit_ballots, unit_registered,
       has_contests, has_units, moment, votes,
       election_number = 1
           AND result_id = arg_max(result_id, (is_whole, result_id)) FILTER (has_units) OVER same_election
           AS gives_units
FROM numbered_snapshots
WINDOW same_election AS (PARTITION BY election_number);

INSERT INTO tt_calc.notes
SELECT file_id, NULL,
       'these results are of another election ('
       || coalesce(nullif(concat_ws(', ', election, election_date), ''), 'unnamed')
       || ') than the case''s main one, and are kept apart from it'
FROM tt_calc.result_sets
WHERE election_number > 1 AND is_latest
UNION ALL
SELECT s.file_id, NULL, 'these results are dated ' || election_date || ', and the election file says ' || date
FROM tt_calc.result_sets s, election e
WHERE election_number = 1 AND is_latest AND election_date <> date;

-- view *: Any view.
-- .result_id: The snapshot. Join to `result_sets`.
-- .contest_id: The contest, by an id that holds from one snapshot to the next.
-- .contest: The contest's name.
-- .choice: The candidate or answer.
-- .choice_id: Its id within the contest.
-- .party: Its party or parties.
-- .votes: Votes. NULL if a figure could not be read.
-- .registered: Registered voters. NULL if unknown.
-- .ballots_cast: Ballots cast. NULL if unknown.
-- .counting_group: The counting group, such as absentee. NULL for all together.

-- view result_sets: One row for each results file, which is one snapshot of one election.
-- .result_id: Numbers the snapshots in order of election, and then of time.
-- .election: The election's name, as the file gives it.
-- .as_of: When its figures were current, comparable with `instant`.
-- .is_latest: It is its election's latest whole snapshot, which reports use.
-- .election_number: Files with the same number are of one election. 1 is the case's main election, the only one that is
--   reconciled.
-- .election_date: Election day, if the file gives it.
-- .jurisdiction: The place.
-- .status: The file's own word for how final it is.
-- .is_final: The file says that counting is finished.
-- .is_test: The file says that it is test data.
-- .is_whole: The file was read to its end, with no unreadable record.
-- .clock: `as_of` on the wall clock.
-- .series: Files of one format that name the same election share this.
-- .gives_units: Its ballots by unit are the ones that `reconciliation` uses.
CREATE OR REPLACE VIEW result_sets AS
SELECT * EXCLUDE (format, stated_ballots, stated_registered, unit_ballots, unit_registered, units_partial,
                  has_contests, has_units, moment, votes)
         REPLACE (coalesce(gives_units, false) AS gives_units)
FROM tt_calc.result_sets;

-- Which snapshot each results file is.
CREATE VIEW tt_calc.result_ids AS SELECT result_id, file_id FROM tt_calc.result_sets;

-- view contest_totals: One row for each contest of each snapshot.
-- .vote_for: How many a voter may choose. NULL if neither the file nor a definition says.
-- .ballots: The ballots that carried the contest, if the file says.
-- .margin: The gap between the last winner and the first loser. For a measure, the fewest ballots that, added or
--   taken away, would change whether it passes. NULL if unopposed, or if it has no votes or elects nobody.
-- .kind: `candidate`, `measure`, `ranked`, `straight-party` or `statistical`.
-- .winners: How many are elected. One is assumed where nothing says.
-- .threshold: What a measure needs, in the file's words.
-- .votes: The sum of its choices' votes.
-- .undervotes: Undervotes, where the producer counts them.
-- .overvotes: Overvotes, likewise.
-- .blanks: Blank ballots, likewise.
-- .invalid: Invalid votes, likewise.
CREATE OR REPLACE VIEW contest_totals AS
SELECT result_id, contest_id, name AS contest, vote_for, ballots, margin, kind, winners, threshold, total AS votes,
       registered, undervotes, overvotes, blanks, invalid, file_id, line
FROM tt_calc.contests
JOIN tt_calc.result_ids USING (file_id);

-- view choice_totals: One row for each choice of each snapshot, for the whole jurisdiction. A candidate's party lines
--   are added together.
-- .is_write_in: It is a pool of write-in votes, and not one person.
-- .outcome: `won`, `tied` or `lost`, if the file says.
CREATE OR REPLACE VIEW choice_totals AS
SELECT result_id, contest_id, k.name AS contest, c.name AS choice, party, c.votes, choice_id, is_write_in, outcome,
       file_id, c.line
FROM tt_calc.choices c
LEFT JOIN tt_calc.contests k USING (file_id, contest_id)
JOIN tt_calc.result_ids USING (file_id);

-- view unit_totals: One row for each unit of each snapshot. There are no rows of totals.
-- .unit_id: The unit, as the inventory or the results spell it. NULL if no file gives it an id.
CREATE OR REPLACE VIEW unit_totals AS
SELECT result_id, unit_id, unit_name, registered, ballots_cast, file_id, line
FROM tt_calc.result_units
JOIN tt_calc.result_ids USING (file_id);

-- view unit_votes: One row for each part of a choice's votes that a file gives: by unit, counting group or party line.
--   The parts of a choice do not overlap.
-- .unit_name: The unit. NULL for the whole jurisdiction.
-- .party: The party line, where the file divides votes so.
CREATE OR REPLACE VIEW unit_votes AS
SELECT result_id, v.contest_id, k.name AS contest, c.name AS choice, v.choice_id, v.party, u.unit_id, u.unit_name,
       counting_group, v.votes, v.file_id, v.line
FROM tt_raw.result_votes v
JOIN tt_calc.result_ids USING (file_id)
LEFT JOIN tt_calc.choices c USING (file_id, contest_id, choice_id)
LEFT JOIN tt_calc.contests k USING (file_id, contest_id)
LEFT JOIN tt_calc.result_units u
  ON u.file_id = v.file_id
 AND u.given_id IS NOT DISTINCT FROM v.unit_id
 AND u.given_name IS NOT DISTINCT FROM v.unit_name;

-- view group_totals: One row for each counting group or party whose ballots a snapshot gives.
CREATE OR REPLACE VIEW group_totals AS
SELECT result_id, counting_group, party, registered, ballots_cast, file_id, line
FROM tt_raw.result_groups
JOIN tt_calc.result_ids USING (file_id);

-- view result_progress: One row for each statement of how much of the count is in.
-- .area: The area that it is about. NULL for all.
-- .item: What is counted: `precincts`, `polls` or `tabulators`.
-- .total: How many there are.
-- .started: How many have begun to report.
-- .closed: How many are in.
CREATE OR REPLACE VIEW result_progress AS
SELECT result_id, p.*
FROM tt_raw.result_progress p
JOIN tt_calc.result_ids USING (file_id);

-- view stated_sums: One row for each total that a results file states and also gives the parts of.
-- .item: What it is the total for.
-- .stated: The total as stated.
-- .parts: The sum of its parts.
CREATE OR REPLACE VIEW stated_sums AS
WITH sums AS (
    FROM tt_raw.result_sums
    UNION ALL
    SELECT file_id, line, contest_id, name, stated, parts FROM tt_calc.choices
    UNION ALL
    SELECT file_id, line, contest_id, 'all choices', votes, total FROM tt_calc.contests
    UNION ALL
    SELECT file_id, line, NULL, 'ballots cast', stated_ballots, unit_ballots
    FROM tt_calc.result_sets
    WHERE is_whole AND NOT units_partial
)
SELECT result_id, sums.*
FROM sums
JOIN tt_calc.result_ids USING (file_id)
WHERE stated IS NOT NULL AND parts IS NOT NULL;

-- view stated_percentages: One row for each percentage that a results file states and also gives the figures of.
-- .item: What it is the percentage for.
-- .percentage: As stated.
-- .decimals: The places to which it is written.
-- .part: The figure above the line.
-- .whole: The figure below it.
CREATE OR REPLACE VIEW stated_percentages AS
WITH percentages AS (
    FROM tt_raw.result_percents
    UNION ALL
    SELECT file_id, c.line, contest_id, c.name, percentage, decimals, c.votes, k.total
    FROM tt_calc.choices c
    JOIN tt_calc.contests k USING (file_id, contest_id)
    UNION ALL
    SELECT file_id, line, contest_id, 'turnout', nullif(turnout, 0), 2, ballots, registered FROM tt_calc.contests
)
SELECT result_id, percentages.*
FROM percentages
JOIN tt_calc.result_ids USING (file_id)
WHERE percentage IS NOT NULL AND part IS NOT NULL AND whole > 0;

-- view record_counts: One row for each results file whose format ends with a count of its records.
-- .stated: The count in the end record. NULL if that is absent or unreadable.
-- .actual: The records in the file.
CREATE OR REPLACE VIEW record_counts AS FROM tt_raw.record_counts;

-- view contest_races: One row for each contest that is matched to a race of a definition.
-- .definition_id: The definition's `file_id`.
-- .race_id: The race. Join to `definition_races`.
CREATE OR REPLACE VIEW contest_races AS
SELECT result_id, contest_id, definition_id, race_id FROM tt_calc.race_links JOIN tt_calc.result_ids USING (file_id);

-- view contest_units: One row for each unit that had a contest on its ballot, where a snapshot gives votes by unit.
-- .unit_id: The unit's id, or its name if it has none.
CREATE OR REPLACE VIEW contest_units AS
SELECT DISTINCT result_id, contest_id, coalesce(unit_id, unit_name) AS unit_id
FROM unit_votes
WHERE coalesce(unit_id, unit_name) IS NOT NULL;
