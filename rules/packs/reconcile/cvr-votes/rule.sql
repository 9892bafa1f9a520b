-- The votes added up from the cast vote records are not the published ones.
WITH judged AS MATERIALIZED (
    FROM cvr_differences
)
SELECT contest_id AS subject, 'contest' AS subject_kind, NULL AS severity, abs(difference) AS ballots, 1 AS count,
       CASE outside_bounds
           WHEN 'fewer' THEN format('In {}, {} has fewer votes in the cast vote records than the {} that the results '
                                    || 'show. The records'' figure is not given, as some votes are masked.',
                                    contest, choice, thousands(published))
           WHEN 'more' THEN format('In {}, {} has more votes in the cast vote records than the {} that the results '
                                   || 'show and all that their masked figures could add. The records'' figure is not '
                                   || 'given.', contest, choice, thousands(published))
           ELSE format('In {}, {} has {} in the cast vote records, and {} in the results.',
                       contest, choice, counted(recorded, 'vote'), thousands(published)) END AS summary,
       evidence
FROM judged
WHERE NOT follows_from_gap
UNION ALL
-- No choice's line is cited: if few records are missing, it would show how they were voted.
SELECT 'case', 'case', 'info', NULL, count(*),
       format('{} differ from the published votes in a way that missing or extra records would explain.',
              counted(count(*), 'choice')),
       [cite(min(evidence[1].file_id), NULL, note := 'the results'), min(evidence[2])]
FROM judged
WHERE follows_from_gap
HAVING count(*) > 0
UNION ALL
SELECT contest_id, 'contest', CASE WHEN may_be_respelled THEN 'info' ELSE 'low' END, NULL, choices,
       format('In {}, the cast vote records give {} to {} that the results do not list{}.{}',
              contest, counted(votes, 'vote'), counted(choices, 'choice'),
              CASE WHEN names = [] THEN '' WHEN len(names) = choices THEN ': ' || some_of(names)
                   ELSE ', including ' || some_of(names) END,
              CASE WHEN may_be_respelled THEN ' A name may be spelled in two ways.' ELSE '' END),
       [cite(file_id, line, note := 'the published contest')]
FROM cvr_unlisted_choices
