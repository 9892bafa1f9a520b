title: Ballots and check-ins differ
severity: high
bearing: count
subject: unit
description: >-
  A unit, or failing units the case, has more ballots than voters checked in. It is `medium` where the results hold
  mail ballots that the poll book may not list, and `low` for fewer ballots, or where the check-ins come from poll
  books' logs, of which the case may have only some.
needs:
  - sql: FROM check_ins
    lacking: no count of voters checked in
    record: check-ins
  - sql: FROM reconciliation_total WHERE coalesce(reported, logged) IS NOT NULL
    lacking: no count of ballots to compare the check-ins with
innocent_causes:
  - A poll worker gave out a ballot and did not finish the check-in.
  - Provisional or mail ballots were added to the precinct, and are in no poll book.
next_step: Compare the poll book with the precinct's ballot accounting form.
