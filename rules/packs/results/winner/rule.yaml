title: A winner flag contradicts the votes
severity: high
bearing: count
subject: contest
description: >-
  A choice marked as having won has fewer votes than one marked as having lost. Pools of write-ins, ranked
  contests and measures that need more than a majority are left alone.
needs:
  - contests
  - sql: FROM choice_totals WHERE outcome IS NOT NULL
    lacking: the results name no winners
innocent_causes:
  - The contest reaches beyond this jurisdiction, and was won elsewhere.
  - The leader was disqualified.
next_step: Check the outcome against the certificate of election.
