-- Two reports that should say the same give different figures for a choice or a unit.
WITH reports AS (
    SELECT s.*, format, path, as_of IS NULL OR is_final AS is_settled
    FROM result_sets s
    JOIN files USING (file_id)
    WHERE is_whole
), pairs AS MATERIALIZED (
    -- They are of the same moment, or are in different formats and both final or undated.
    SELECT a.result_id AS one, b.result_id AS other, a.path AS one_path, b.path AS other_path, election_number
    FROM reports a
    JOIN reports b USING (election_number)
    WHERE a.result_id < b.result_id
      AND (a.as_of = b.as_of OR a.format <> b.format AND a.is_settled AND b.is_settled)
), figures AS MATERIALIZED (
    SELECT result_id, 'contest' AS kind, min(contest_id) AS id, name_key(contest) || ' ' || person_key(choice) AS key,
           min(contest || ', ' || choice) AS what, sum(votes)::BIGINT AS figure,
           min(file_id) AS file_id, min(line) AS line
    FROM choice_totals
    WHERE result_id IN (SELECT unnest([one, other]) FROM pairs)
    GROUP BY result_id, key
    UNION ALL
    SELECT result_id, 'unit', coalesce(unit_id, unit_name), name_key(coalesce(unit_id, unit_name)),
           'Ballots cast', ballots_cast, file_id, line
    FROM unit_totals
)
SELECT contest_subject(b.id, election_number) AS subject, b.kind AS subject_kind, abs(a.figure - b.figure) AS ballots,
       format('{}: {} in {}, and {} in {}.',
              b.what, thousands(a.figure), one_path, thousands(b.figure), other_path) AS summary,
       [cite(a.file_id, a.line), cite(b.file_id, b.line)] AS evidence
FROM pairs
JOIN figures a ON a.result_id = one
JOIN figures b ON b.result_id = other AND b.kind = a.kind AND b.key = a.key
WHERE a.figure <> b.figure
