-- One row for each contest of each results file, with its kind, winners and margin. The definition fills in what the
-- results leave out.
-- empty without: tt_raw.result_contests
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
    FROM tt_calc.whole_contests c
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
