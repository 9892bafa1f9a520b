-- A unit's totals were typed in or changed by hand.
WITH changes AS (
    -- The tabulation log says only that there was a change.
    SELECT unit_id, file_id, line, ordinal, NULL AS change, NULL AS ballots, 0 AS rank, NULL AS doubles
    FROM uploads
    WHERE meaning = 'manual_change'
    UNION ALL
    -- A report of changes gives the figures. Counts of ballots are named first.
    SELECT unit_id, file_id, line, NULL, format('{} from {} to {}', item, thousands(old_value), thousands(new_value)),
           CASE WHEN is_ballots THEN abs(new_value - old_value) END,
           CASE WHEN is_ballots THEN 1 ELSE 2 END,
           -- A small figure doubles by chance.
           CASE WHEN old_value >= 5 THEN new_value / old_value BETWEEN 1.7 AND 2.3 END
    FROM manual_changes, election_day
    WHERE NOT is_voters AND coalesce(clock >= day, true)
), judged AS (
    SELECT *, count(doubles) OVER () AS all_figures, count(nullif(doubles, false)) OVER () AS all_doubled,
           all_figures >= 10 AND 4 * all_doubled >= 3 * all_figures AS is_everywhere,
           count(doubles) OVER unit AS figures, count(nullif(doubles, false)) OVER unit AS doubled,
           is_everywhere AND doubled > 0 OR figures >= 5 AND 4 * doubled >= 3 * figures AS is_pattern,
           unit_id IN (SELECT unit_id FROM reconciliation WHERE unit_status = 'agrees' AND logged > 0) AS agrees
    FROM changes
    WINDOW unit AS (PARTITION BY unit_id)
)
SELECT coalesce(unit_id, 'no unit named') AS subject, count(*) AS count, sum(ballots) AS ballots,
       CASE WHEN is_pattern AND agrees IS NOT true THEN 'medium' END AS severity,
       CASE WHEN count(change) > 0
            THEN format('{} changed by hand: {}.', counted(count(change), 'figure'),
                        some_of(list(change ORDER BY rank, line) FILTER (change IS NOT NULL), 2))
            WHEN count(*) > 1 THEN format('Its totals were typed or adjusted by hand, {} times.', count(*))
            ELSE 'Its totals were typed or adjusted by hand.'
       END || CASE WHEN NOT is_pattern THEN '' ELSE concat(
           format(' {} of its {} changes to a figure of 5 or more about double it',
                  thousands(doubled), thousands(figures)),
           CASE WHEN is_everywhere AND all_figures > figures
                THEN format(' ({} of {} in all units)', thousands(all_doubled), thousands(all_figures)) END,
           ', as when a count is added twice', CASE WHEN agrees THEN '; its total agrees with the logs anyway' END, '.')
       END AS summary,
       min_by(cite(file_id, line, ordinal), (rank, line), 20) AS evidence
FROM judged
GROUP BY unit_id, is_pattern, is_everywhere, agrees, doubled, figures, all_doubled, all_figures
