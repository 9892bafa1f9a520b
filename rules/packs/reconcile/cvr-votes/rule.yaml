title: Cast vote records and published votes differ
severity: high
bearing: count
subject: contest
description: >-
  A choice's votes, added up from the cast vote records, are not those published. Differences that missing or extra
  records would explain are one `info` finding for the case. Write-ins and ranked contests are not compared.
needs:
  - cvr
  - contests
  - whole_results
  - sql: >-
      FROM cvr_totals WHERE NOT is_ranked AND person_key(choice) IN (
        SELECT person_key(choice) FROM choice_totals SEMI JOIN reported_contests USING (result_id, contest_id))
    lacking: the cast vote records name no choice as the results do; ask for the export's manifests
    record: cast vote records
coverage: >-
  SELECT format('{} of the results not checked, for want of a choice of the same name in the records',
                counted(count(*), 'choice'))
  FROM choice_totals c SEMI JOIN reported_contests USING (result_id, contest_id)
  WHERE NOT is_write_in AND NOT EXISTS (
    FROM cvr_totals r WHERE NOT is_ranked AND person_key(r.choice) = person_key(c.choice)
    AND (name_key(r.contest) = name_key(c.contest) OR person_key(r.choice) LIKE '% %'))
  HAVING count(*) > 0
innocent_causes:
  - The export was made before adjudication was finished.
  - Straight-party marks are credited to candidates only in the results.
next_step: Ask for an export made after the canvass, and add it up again.
