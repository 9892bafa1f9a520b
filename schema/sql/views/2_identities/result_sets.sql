-- view result_sets: One row for each results file, which is one snapshot of one election. The parts of a table
--   that was split by unit have one row, under one of their files.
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
-- hides: format, stated_ballots, stated_registered, unit_ballots, unit_registered, units_partial, has_contests,
--   has_units, moment, votes
--
-- Files of one format that name the same election are a series. Series are of one election if their dates agree and
-- they share most of their choices and units. Elections are ranked: the election file's first, then the most recent.
-- empty without: tt_raw.result_sets
CREATE TABLE tt_calc.result_sets AS
WITH file_votes AS (
    SELECT file_id, sum(votes) AS votes FROM tt_calc.choices GROUP BY ALL
), file_units AS (
    SELECT file_id, count(ballots_cast) AS counted,
           CASE WHEN count(ballots_cast) = count(*) THEN sum(ballots_cast)::BIGINT END AS ballots,
           CASE WHEN count(registered) = count(*) THEN sum(registered)::BIGINT END AS registered
    FROM tt_calc.spelled_units
    GROUP BY ALL
), split_tables AS (
    SELECT whole_id AS file_id,
           bool_and(status <> 'partial')
               AND whole_id NOT IN (SELECT whole_id FROM tt_calc.part_repeats WHERE figure <> other_figure) AS are_whole
    FROM tt_calc.result_parts
    JOIN tt_calc.files USING (file_id)
    GROUP BY whole_id
), snapshots AS MATERIALIZED (
    SELECT s.* REPLACE (CASE WHEN are_whole IS NULL THEN ballots_cast END AS ballots_cast,
                        CASE WHEN are_whole IS NULL THEN s.registered END AS registered),
           f.rank, f.format, coalesce(are_whole, f.status <> 'partial') AS is_whole, c.votes,
           c.file_id IS NOT NULL AS has_contests,
           s.file_id IN (SELECT file_id FROM tt_calc.other_results) AS is_other,
           coalesce(u.counted > 0, false) AS has_units, u.ballots AS unit_ballots, u.registered AS unit_registered,
           coalesce(to_utc(as_of_local, as_of_offset), as_of_local) AS as_of,
           concat_ws('|', regexp_replace(f.format, '-(xml|json)$', ''), election_date, name_key(jurisdiction),
                     coalesce(election_key, name_key(election), f.sha256)) AS series
    FROM tt_raw.result_sets s
    JOIN tt_calc.files f USING (file_id)
    LEFT JOIN file_votes c USING (file_id)
    LEFT JOIN file_units u USING (file_id)
    LEFT JOIN split_tables USING (file_id)
    ANTI JOIN (FROM tt_calc.result_parts WHERE file_id <> whole_id) USING (file_id)
), file_features AS (
    -- What tells one election from another: its candidates and its units.
    SELECT file_id, 'choice' AS kind, person_key(name) AS key
    FROM tt_calc.choices
    WHERE NOT is_write_in AND contest_id IS NOT NULL AND lower(name) NOT IN ('yes', 'no')
    UNION ALL
    SELECT file_id, 'unit', name_key(unit_key) FROM tt_calc.spelled_units
), features AS MATERIALIZED (
    SELECT DISTINCT series, kind, key FROM snapshots JOIN file_features USING (file_id)
), series_sizes AS (
    SELECT series, count(*) FILTER (kind = 'choice') AS choices, count(*) FILTER (kind = 'unit') AS units
    FROM features
    GROUP BY ALL
), series_facts AS (
    SELECT series, min(election_date) AS day, bool_or(has_contests) AS has_contests, max(votes) AS votes,
           bool_or(is_other) AS is_other, min(format) AS format, min(coalesce(election_key, election)) AS name
    FROM snapshots
    GROUP BY ALL
), ranked_series AS MATERIALIZED (
    SELECT *, row_number() OVER (ORDER BY is_other, day = (SELECT date FROM election) DESC NULLS LAST,
                                          has_contests DESC, day DESC NULLS LAST, votes DESC NULLS LAST, series)
               AS place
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
       OR coalesce(a.day = b.day, true) AND a.is_other = b.is_other
          AND NOT coalesce(a.format = b.format AND a.name <> b.name AND s.choices IS NULL, false)
          AND 2 * coalesce(s.choices, 0) >= least(coalesce(a.choices, 0), coalesce(b.choices, 0))
          AND (2 * coalesce(s.units, 0) >= least(coalesce(a.units, 0), coalesce(b.units, 0))
               OR a.format <> b.format AND s.choices > 0)
    GROUP BY ALL
), election_snapshots AS (
    SELECT snapshots.*,
           -- Number 1 is kept for the logs' election.
           (dense_rank() OVER (ORDER BY b.first) + bool_and(is_other) OVER ()::INTEGER)::INTEGER AS election_number,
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
       coalesce(election_number = 1
                AND result_id = arg_max(result_id, (is_whole, result_id)) FILTER (has_units) OVER same_election,
                false) AS gives_units
FROM numbered_snapshots
WINDOW same_election AS (PARTITION BY election_number);
