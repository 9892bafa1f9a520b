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
    record: earlier results
  - sql: >-
      SELECT 1 FROM result_sets JOIN files USING (file_id) WHERE is_whole
      WINDOW series AS (PARTITION BY election_number, format ORDER BY result_id)
      QUALIFY row_number() OVER series > 1 AND coalesce(as_of > lag(as_of) OVER series, true)
      AND NOT coalesce(lag(clock) OVER series < election_date AND clock >= election_date, false)
    lacking: the snapshots are of one moment, or only one is from election day on
innocent_causes:
  - A typing error or a double upload was corrected.
  - Write-ins were assigned to candidates.
next_step: Ask what was corrected between the two.
