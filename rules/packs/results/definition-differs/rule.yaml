title: The results and the definition differ
severity: medium
bearing: record
subject: contest
description: >-
  A contest or a candidate is in one and not in the other. Names are compared without regard to case, punctuation
  or order. Write-ins, and contests that are acclaimed or disabled, are left alone.
needs:
  - contests
  - sql: FROM contest_races
    lacking: no definition fits the results
    record: definition
innocent_causes:
  - A candidate withdrew.
  - The two spell a name differently.
next_step: Compare both with the printed ballot.
