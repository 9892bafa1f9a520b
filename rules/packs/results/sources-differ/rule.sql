-- Two reports that should say the same give different figures for a choice or a unit.
WITH reports AS (
    SELECT s.*, format, path, as_of IS NULL OR is_final AS is_settled
    FROM result_sets s
    JOIN files USING (file_id)
    WHERE is_whole
), pairs AS MATERIALIZED (
    -- They are of the same moment, or are in different formats and both final or undated.
    SELECT a.result_id AS one, b.result_id AS other, a.path AS one_path, b.path AS other_path, election_number,
           a.is_final IS TRUE OR coalesce(a.as_of = b.as_of, false) AS must_agree
    FROM reports a
    JOIN reports b USING (election_number)
    WHERE a.result_id < b.result_id
      AND (a.as_of = b.as_of OR a.format <> b.format AND a.is_settled AND b.is_settled)
), figures AS MATERIALIZED (
    FROM result_figures WHERE result_id IN (SELECT unnest([one, other]) FROM pairs)
), differences AS (
    -- Counting only adds. A file that is lower in several figures and higher in none may be an earlier count.
    SELECT pairs.*, b.id, b.kind, b.what, a.figure AS one_figure, b.figure AS other_figure,
           [cite(a.file_id, a.line), cite(b.file_id, b.line)] AS evidence,
           NOT must_agree AND bool_and(a.figure < b.figure) OVER pair AND count(*) OVER pair > 1 AS may_be_earlier
    FROM pairs
    JOIN figures a ON a.result_id = one
    JOIN figures b ON b.result_id = other AND b.kind = a.kind AND b.key = a.key
    WHERE a.figure < b.figure AND NOT a.is_lower_bound OR b.figure < a.figure AND NOT b.is_lower_bound
    WINDOW pair AS (PARTITION BY one, other)
)
SELECT contest_subject(id, election_number) AS subject, kind AS subject_kind, evidence,
       abs(one_figure - other_figure) AS ballots,
       CASE WHEN may_be_earlier THEN 'info' END AS severity,
       format('{}: {} in {}, and {} in {}{}.', what, thousands(one_figure), one_path, thousands(other_figure),
              other_path, CASE WHEN may_be_earlier THEN '; the first looks like an earlier count' ELSE '' END)
           AS summary
FROM differences
