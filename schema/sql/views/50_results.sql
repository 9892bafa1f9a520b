-- Results are worked out for each file here, and the files are put in order in the next script.

-- Each choice as its file gives it, with its party lines added together. A sum is NULL if any figure in it is.
-- Where those figures were only withheld, the rest give its votes as a lower bound, if the contest has any figure.
CREATE TABLE tt_calc.stated_choices AS
WITH choices AS (
    SELECT file_id, contest_id, choice_id, min(line) AS line, arg_min(name, line) AS name,
           string_agg(DISTINCT party, ', ' ORDER BY party) AS party, bool_or(is_write_in) AS is_write_in,
           CASE WHEN count(votes) = count(*) THEN sum(votes)::BIGINT END AS stated,
           CASE WHEN count(*) = 1 THEN min(percentage) END AS percentage,
           min(decimals) AS decimals, min(outcome) AS outcome, coalesce(contest_id, '') AS contest_key
    FROM tt_raw.result_choices
    GROUP BY ALL
), sums_of_parts AS (
    SELECT file_id, coalesce(contest_id, '') AS contest_key, choice_id,
           CASE WHEN count(votes) = count(*) THEN sum(votes)::BIGINT END AS parts,
           sum(votes)::BIGINT AS given, count(*) - count(votes) AS unknown
    FROM tt_raw.result_votes
    GROUP BY ALL
), gaps AS (
    SELECT file_id, contest_id AS contest_key, choice_id, count(*) AS withheld FROM tt_raw.result_gaps GROUP BY ALL
), bounded_sums AS (
    SELECT file_id, contest_key, choice_id, parts,
           CASE WHEN unknown = withheld AND count(given) OVER (PARTITION BY file_id, contest_key) > 0
                THEN coalesce(given, 0) END AS lower_bound
    FROM sums_of_parts
    LEFT JOIN gaps USING (file_id, contest_key, choice_id)
)
SELECT file_id, contest_id, choice_id, line, name, party, stated, parts,
       coalesce(stated, parts, lower_bound) AS votes, percentage, decimals, outcome,
       is_write_in OR regexp_full_match(
           lower(name),
           '(unresolved |unassigned |other |total )?(write[ -]?ins?|w/i|scatter(ing|ed))( votes| totals?)?( \d+)?'
       ) AS is_write_in
FROM choices
LEFT JOIN bounded_sums USING (file_id, contest_key, choice_id);

-- Each contest's race in the definition that fits its file best: one of the same day that has most of its contests.
CREATE TABLE tt_calc.race_links AS
WITH race_names AS (
    SELECT *, unnest([name_key(label), CASE WHEN race_type IS NOT NULL THEN name_key(id) END]) AS key
    FROM tt_raw.races
), pairs AS (
    SELECT c.file_id, c.contest_id, r.file_id AS definition_id, r.id AS race_id, r.label, r.vote_for, r.race_type,
           f.rank
    FROM tt_raw.result_contests c
    JOIN tt_raw.result_sets s USING (file_id)
    JOIN race_names r ON r.key = name_key(c.name)
    JOIN tt_raw.definitions d ON d.file_id = r.file_id AND coalesce(d.date = s.election_date, true)
    JOIN tt_calc.files f ON f.file_id = r.file_id
    QUALIFY row_number() OVER (
        PARTITION BY c.file_id, c.contest_id, r.file_id ORDER BY r.id = c.contest_id DESC, r.line) = 1
), file_sizes AS (
    SELECT file_id, count(*) AS contests FROM tt_raw.result_contests GROUP BY ALL
), best_definitions AS (
    SELECT file_id, definition_id
    FROM pairs
    JOIN file_sizes USING (file_id)
    GROUP BY file_id, definition_id, contests, rank
    HAVING 2 * count(*) >= contests
    QUALIFY row_number() OVER (
        PARTITION BY file_id ORDER BY count(*) DESC, count(*) FILTER (race_id = contest_id) DESC, rank) = 1
)
SELECT * EXCLUDE (rank)
FROM pairs
SEMI JOIN best_definitions USING (file_id, definition_id);

-- The choices, with the definition's name for any that the results give only by id.
CREATE TABLE tt_calc.choices AS
WITH candidates AS (
    SELECT file_id, race_id, id, min(label) AS label FROM tt_raw.candidates GROUP BY ALL
)
SELECT c.* REPLACE (CASE WHEN c.name = c.choice_id THEN coalesce(d.label, c.name) ELSE c.name END AS name)
FROM tt_calc.stated_choices c
LEFT JOIN tt_calc.race_links l USING (file_id, contest_id)
LEFT JOIN candidates d ON d.file_id = l.definition_id AND d.race_id = l.race_id AND d.id = c.choice_id;

-- Each contest with its kind, winners and margin. The definition fills in what the results leave out.
CREATE TABLE tt_calc.contests AS
WITH disabled AS (
    -- A disabled choice keeps its votes, but neither wins nor loses.
    SELECT DISTINCT c.file_id, c.contest_id, c.choice_id, true AS is_disabled
    FROM tt_calc.choices c
    JOIN tt_calc.race_links l USING (file_id, contest_id)
    JOIN tt_raw.candidates d ON d.file_id = l.definition_id AND d.race_id = l.race_id AND d.id = c.choice_id
    WHERE d.is_off_ballot AND name_key(d.label) = name_key(c.name)
), tallies AS (
    SELECT file_id, contest_id, CASE WHEN count(votes) = count(*) THEN sum(votes)::BIGINT END AS total,
           count(*) AS choices,
           list(votes ORDER BY votes DESC) FILTER (NOT is_write_in AND is_disabled IS NULL) AS ranking,
           max(votes) FILTER (is_write_in AND is_disabled IS NULL) AS write_ins,
           sum(votes) FILTER (regexp_matches(lower(name), '^(bonds?\W+)?(yes|for|approved?|oui)(\W|$)')) AS yes,
           sum(votes) FILTER (regexp_matches(lower(name), '^(bonds?\W+)?(no|against|reject(ed)?|non)(\W|$)')) AS no
    FROM tt_calc.choices
    LEFT JOIN disabled USING (file_id, contest_id, choice_id)
    GROUP BY ALL
), contests AS (
    SELECT c.* REPLACE (
               CASE WHEN c.name = c.contest_id AND name_key(c.name) <> name_key(l.label) THEN l.label
                    ELSE c.name END AS name,
               coalesce(c.vote_for, nullif(l.vote_for, 0)) AS vote_for,
               coalesce(kind, CASE
                   WHEN choices = 2 AND yes IS NOT NULL AND no IS NOT NULL THEN 'measure'
                   WHEN l.race_type = 2 OR regexp_matches(lower(c.name), '^straight[ -]*(party|ticket)')
                       THEN 'straight-party'
                   ELSE 'candidate' END) AS kind),
           total, ranking, write_ins, yes, no,
           coalesce(nullif(seats, 0), nullif(c.vote_for, 0), nullif(l.vote_for, 0), 1) AS winners,
           -- The share of the votes that a measure needs.
           CASE WHEN regexp_matches(threshold, '(?i)2/3|two.thirds') THEN 2 / 3
                WHEN regexp_matches(threshold, '(?i)3/5|three.fifths') THEN 0.6
                ELSE coalesce(try_cast(regexp_extract(threshold, '([5-9]\d(\.\d+)?) ?%', 1) AS DOUBLE) / 100, 0.5)
           END AS needed
    FROM tt_raw.result_contests c
    LEFT JOIN tallies USING (file_id, contest_id)
    LEFT JOIN tt_calc.race_links l USING (file_id, contest_id)
)
SELECT * EXCLUDE (ranking, write_ins, yes, no, needed),
       CASE WHEN total IS NULL OR total = 0 THEN NULL
            WHEN kind = 'measure' AND yes IS NOT NULL AND no IS NOT NULL
                THEN ceil(round(abs(yes * (1 - needed) / needed - no), 6))::BIGINT
            WHEN kind IN ('candidate', 'measure')
                THEN abs(ranking[winners] - greatest(ranking[winners + 1], write_ins))
       END AS margin
FROM contests;

-- Each unit of each results file, under the case's id for it. A definition gives any registration that is missing.
CREATE TABLE tt_calc.result_units AS
WITH registrations AS (
    SELECT i.unit_id, max(registered) AS registered
    FROM defined_units u
    JOIN tt_calc.unit_ids i ON i.file_id = u.file_id AND i.given_id = u.unit_id
    GROUP BY ALL
)
SELECT r.file_id, r.line, r.unit_id AS given_id, r.unit_name AS given_name, m.unit_id,
       coalesce(r.unit_name, m.unit_name) AS unit_name, coalesce(m.unit_id, r.unit_name) AS unit_key,
       coalesce(r.registered, d.registered) AS registered, r.ballots_cast
FROM tt_raw.result_units r
JOIN tt_calc.unit_matches m
  ON m.file_id = r.file_id
 AND m.given_id IS NOT DISTINCT FROM r.unit_id
 AND m.given_name IS NOT DISTINCT FROM r.unit_name
LEFT JOIN registrations d ON d.unit_id = m.unit_id;

-- view withheld_cells: One row for each figure of votes that a results file masks or leaves empty. Unless the file
--   states the choice's total, its votes in `choice_totals` are a lower bound.
CREATE OR REPLACE VIEW withheld_cells AS FROM tt_raw.result_gaps;

-- view repeated_rows: One row for each unit, contest and choice that a results file gives more than once.
-- .first_line: The row that `line` repeats.
-- .item: The choice and the unit.
-- .reading: `copy` if the figures are the same and were counted once, `total` if one is the sum of the others and was
--   left out, or `added`.
CREATE OR REPLACE VIEW repeated_rows AS FROM tt_raw.result_repeats;
