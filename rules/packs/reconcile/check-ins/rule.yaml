title: Ballots and check-ins differ
severity: high
bearing: count
subject: unit
description: >-
  A unit, or failing units the case, has more ballots than voters checked in. It is `medium` where the results hold
  mail ballots that the poll book may not list, or where no other record lists the units. It is `low` for fewer
  ballots, or where the check-ins come from poll books' logs, of which the case may have only some. A table that may
  be short is a lower bound, and more ballots than that are no finding.
needs:
  - sql: FROM check_ins
    lacking: no count of voters checked in
    record: check-ins
  - sql: FROM reconciliation_total WHERE coalesce(reported, logged) IS NOT NULL
    lacking: no count of ballots to compare the check-ins with
  - sql: >-
      SELECT 1 FROM counts c WHERE source = 'check-ins' AND is_whole
      AND NOT EXISTS (FROM comparisons p WHERE p.level = c.level AND p.key = c.key AND status = 'not checked'
      AND earlier_source = 'check-ins' AND p.source = 'published results')
      UNION ALL SELECT 1 FROM comparisons WHERE earlier_source = 'check-ins' AND source = 'published results'
      AND status <> 'not checked'
      UNION ALL SELECT 1 FROM check_ins JOIN logs USING (file_id)
    lacking: the lower of the check-ins and the ballots may be short
    record: check-ins
innocent_causes:
  - A poll worker gave out a ballot and did not finish the check-in.
  - Provisional or mail ballots were added to the precinct, and are in no poll book.
next_step: Compare the poll book with the precinct's ballot accounting form.
