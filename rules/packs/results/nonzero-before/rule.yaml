title: Results that are dated before election day hold votes
severity: medium
bearing: procedure
subject: file
description: The file is dated before the election and has votes, so it is probably test data.
needs:
  - contests
  - sql: FROM result_sets, election_day e WHERE clock IS NOT NULL AND (election_date IS NOT NULL OR e.is_clear)
    lacking: the results have no time, or no election day to set it beside
innocent_causes:
  - It is a test feed for the press.
next_step: Check that a later snapshot before the election shows zeros, and do not quote these figures.
