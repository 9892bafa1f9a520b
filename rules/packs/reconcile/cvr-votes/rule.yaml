title: Cast vote records and published votes differ
severity: high
bearing: count
subject: contest
description: >-
  A choice's votes, added up from the cast vote records, are not those published. Differences that missing or extra
  records would explain are one `info` finding for the case. Write-ins and ranked contests are not compared. Where the
  results mask figures, a total is compared as a bound, and the records' figure is never given. A choice that the
  records have and the results lack is `low`, or `info` if it may be another spelling.
needs:
  - cvr
  - contests
  - whole_results
  - sql: >-
      FROM cvr_totals WHERE NOT is_ranked AND person_key(choice) IN (
        SELECT person_key(choice) FROM choice_totals SEMI JOIN reported_contests USING (result_id, contest_id)
        WHERE votes > 0 OR (result_id, contest_id) NOT IN (SELECT (result_id, contest_id) FROM masked_contests))
    lacking: the cast vote records name no choice as the results do; ask for the export's manifests
    record: cast vote records
coverage: >-
  WITH unmatched AS (
    SELECT count(*) AS choices
    FROM choice_totals c SEMI JOIN reported_contests USING (result_id, contest_id)
    WHERE NOT is_write_in
    AND (votes > 0 OR (result_id, contest_id) NOT IN (SELECT (result_id, contest_id) FROM masked_contests))
    AND NOT EXISTS (
      FROM cvr_totals r WHERE NOT is_ranked AND person_key(r.choice) = person_key(c.choice)
      AND (name_key(r.contest) = name_key(c.contest) OR person_key(r.choice) LIKE '% %'))
  ), masked AS (
    SELECT count(*) AS contests FROM masked_contests SEMI JOIN reported_contests USING (result_id, contest_id))
  SELECT concat_ws('; ',
    CASE WHEN choices > 0 THEN counted(choices, 'choice')
      || ' of the results not checked, for want of a choice of the same name in the records' END,
    CASE WHEN contests > 0 THEN counted(contests, 'contest')
      || ' not checked exactly, as the results mask figures and give only bounds' END,
    CASE WHEN EXISTS (FROM cvr_exports WHERE may_lack_votes)
      THEN 'shortfalls not checked, as the records are redacted or cut short' END) AS said
  FROM unmatched, masked WHERE said <> ''
innocent_causes:
  - The export was made before adjudication was finished.
  - Straight-party marks are credited to candidates only in the results.
  - The results pool a named write-in candidate with the other write-ins.
next_step: Ask for an export made after the canvass, and add it up again.
