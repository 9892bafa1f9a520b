-- view tabulator_counts: One row for each tabulator that a log or the cast vote records name, where the two share some
--   id. Like is compared with like: sheets with records of sheets, and ballots with ballots.
-- .casts: Its `ballot_cast` events outside tests. NULL if the case has no log of it.
-- .held: Those since it was last set to zero, or all of them if the records have all.
-- .records: Its cast vote records. NULL if the case has none.
-- .status: `agrees` or `differs`, for `held` and `records`; `not checked` if the lower comes from a damaged file,
--   or the records may be of whole ballots; `no export`; or `no log`.
-- .file_id: Its log.
-- .export: Its records, as `cite` gives them.
-- empty without: tt_raw.cvr_counts
CREATE TABLE tt_calc.tabulator_counts AS
WITH paired AS (
    SELECT coalesce(l.name, e.name) AS device_id, l.ballots + l.cleared AS casts,
           coalesce(earlier_ballots, l.ballots) AS held,
           CASE WHEN l.key IS NULL THEN e.ballots ELSE c.ballots END AS records,
           CASE WHEN l.key IS NULL THEN 'no log'
                WHEN e.key IS NULL THEN CASE WHEN casts > 0 THEN 'no export' END
                ELSE coalesce(c.status, 'not checked') END AS status,
           l.file_id, l.line,
           CASE WHEN e.key IS NOT NULL THEN cite(e.file_id, e.line, note := 'its records') END AS export
    FROM (FROM counts WHERE level = 'tabulator' AND source = 'device logs') l
    FULL JOIN (FROM counts WHERE level = 'tabulator' AND source = 'cast vote records' AND is_of_sheets) e USING (key)
    LEFT JOIN (FROM comparisons
               WHERE level = 'tabulator' AND source = 'cast vote records' AND earlier_source = 'device logs'
    ) c USING (key)
    -- Logs and exports may give tabulators ids of different kinds.
    QUALIFY bool_or(l.key = e.key) OVER ()
)
FROM paired WHERE status IS NOT NULL;
