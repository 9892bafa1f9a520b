WITH changes AS (
    SELECT unit_id, file_id, line, ordinal, NULL AS change, NULL AS ballots, 0 AS kind FROM uploads WHERE meaning = 'manual_change'
    UNION ALL
    SELECT unit_id, file_id, line, NULL, item || ' from ' || thousands(old_value) || ' to ' || thousands(new_value),
           CASE WHEN is_ballots THEN abs(new_value - old_value) END, CASE WHEN is_ballots THEN 1 ELSE 2 END
    FROM manual_changes, election_day WHERE NOT is_voters AND coalesce(clock >= day, true)
)
SELECT unit_id AS subject,
       CASE WHEN count(change) = 0 THEN 'Its totals were typed or adjusted by hand' || CASE WHEN count(*) > 1 THEN ', ' || count(*) || ' times' ELSE '' END || '.'
            ELSE counted(count(change), 'figure') || ' changed by hand: ' || some_of(list(change ORDER BY kind, line) FILTER (change IS NOT NULL), 2) || '.' END AS summary,
       count(*) AS count, sum(ballots) AS ballots, min_by(cite(file_id, line, ordinal), (kind, line), 20) AS evidence
FROM changes GROUP BY unit_id
