title: The jurisdiction's total differs from the logs
severity: high
bearing: count
subject: case
description: >-
  The same as reconcile.unit-total, where the comparison cannot be made by unit, or shows a shortfall in no one unit.
  A surplus is `low` where nothing shows that the case has every log.
needs:
  - results
  - sql: FROM reconciliation_total WHERE reported IS NOT NULL
    lacking: the results give no count of ballots
    record: results
  - comparable_logs
  - sql: FROM reconciliation_total WHERE logged IS NOT NULL
    lacking: no log shows a ballot being cast
    record: device logs
  - sql: FROM balance WHERE untraced > 0 OR NOT EXISTS (FROM reconciliation WHERE unexplained IS NOT NULL)
    lacking: >-
      not needed: the results are compared by unit
coverage: SELECT 'the surplus not checked, for want of ' || lacks FROM reconciliation_total WHERE lacks IS NOT NULL
innocent_causes:
  - Mail ballots were counted on equipment whose logs are not in the case.
  - Ballots were loaded or taken out between the printing of the tabulation log and that of the results.
next_step: Get results by precinct and an inventory, to find where the difference lies.
