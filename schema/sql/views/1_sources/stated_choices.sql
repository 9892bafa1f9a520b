-- One row for each choice as its results file gives it, with its party lines added together. A sum is NULL if any
-- figure in it is. Where those figures were only withheld, the rest give its votes as a lower bound, if the contest has
-- any figure.
-- empty without: tt_raw.result_choices
CREATE TABLE tt_calc.stated_choices AS
WITH lines AS (
    -- The totals that a part of a table states are not those of the whole.
    FROM tt_raw.result_choices ANTI JOIN tt_calc.result_parts USING (file_id)
    UNION ALL BY NAME
    SELECT whole_id AS file_id, CASE WHEN file_id = whole_id THEN line END AS line, contest_id, choice_id, name, party,
           is_write_in
    FROM tt_raw.result_choices
    JOIN tt_calc.result_parts USING (file_id)
), choices AS (
    SELECT file_id, contest_id, choice_id, min(line) AS line, coalesce(arg_min(name, line), min(name)) AS name,
           string_agg(DISTINCT party, ', ' ORDER BY party) AS party, bool_or(is_write_in) AS is_write_in,
           CASE WHEN count(votes) = count(*) THEN sum(votes)::BIGINT END AS stated,
           CASE WHEN count(*) = 1 THEN min(percentage) END AS percentage,
           min(decimals) AS decimals, min(outcome) AS outcome, coalesce(contest_id, '') AS contest_key
    FROM lines
    GROUP BY ALL
), sums_of_parts AS (
    SELECT file_id, coalesce(contest_id, '') AS contest_key, choice_id,
           CASE WHEN count(votes) = count(*) THEN sum(votes)::BIGINT END AS parts,
           sum(votes)::BIGINT AS given, count(*) - count(votes) AS unknown
    FROM tt_calc.whole_votes
    GROUP BY ALL
), gaps AS (
    SELECT coalesce(whole_id, file_id) AS file_id, contest_id AS contest_key, choice_id, count(*) AS withheld
    FROM tt_raw.result_gaps
    LEFT JOIN tt_calc.result_parts USING (file_id)
    ANTI JOIN (FROM tt_calc.part_repeats WHERE item <> '') USING (file_id, line)
    GROUP BY ALL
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
