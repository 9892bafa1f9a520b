title: A total fell between snapshots
severity: medium
bearing: count
subject: contest
description: >-
  A choice has fewer votes than in the snapshot before, of the same election and format. Clearing test data before
  the election is no fall.
needs:
  - contests
  - sql: >-
      SELECT 1 FROM result_sets JOIN files USING (file_id) WHERE is_whole GROUP BY election_number, format HAVING
      count(*) > 1
    lacking: no election has two snapshots
innocent_causes:
  - A typing error or a double upload was corrected.
  - Write-ins were assigned to candidates.
next_step: Ask what was corrected between the two.
