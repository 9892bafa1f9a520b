-- A unit's totals were typed in or changed by hand.
WITH changes AS (
    -- The tabulation log says only that there was a change.
    SELECT unit_id, file_id, line, ordinal, NULL AS change, NULL AS ballots, 0 AS rank
    FROM uploads
    WHERE meaning = 'manual_change'
    UNION ALL
    -- A report of changes gives the figures. Counts of ballots are named first.
    SELECT unit_id, file_id, line, NULL, format('{} from {} to {}', item, thousands(old_value), thousands(new_value)),
           CASE WHEN is_ballots THEN abs(new_value - old_value) END,
           CASE WHEN is_ballots THEN 1 ELSE 2 END
    FROM manual_changes, election_day
    WHERE NOT is_voters AND coalesce(clock >= day, true)
)
SELECT coalesce(unit_id, 'no unit named') AS subject, count(*) AS count, sum(ballots) AS ballots,
       CASE WHEN count(change) > 0
            THEN format('{} changed by hand: {}.', counted(count(change), 'figure'),
                        some_of(list(change ORDER BY rank, line) FILTER (change IS NOT NULL), 2))
            WHEN count(*) > 1 THEN format('Its totals were typed or adjusted by hand, {} times.', count(*))
            ELSE 'Its totals were typed or adjusted by hand.'
       END AS summary,
       min_by(cite(file_id, line, ordinal), (rank, line), 20) AS evidence
FROM changes
GROUP BY unit_id
