title: A unit's total differs from its logs
severity: high
subject: unit
description: >-
  The ballots reported for a unit are not those in its devices' logs plus those uploaded from equipment that has
  no log. It is `medium` where the unit has no logs at all. Units of a central count are left to
  reconcile.batch-total.
needs:
  - results
  - sql: FROM result_sets WHERE gives_units
    lacking: the results give no ballots by unit
  - sql: FROM reconciliation_total WHERE logged IS NOT NULL
    lacking: no log shows a ballot being cast
  - sql: FROM reconciliation WHERE logged IS NOT NULL
    lacking: >-
      no device is placed in a unit: add an inventory
innocent_causes:
  - Paper or provisional ballots were counted by hand and typed in.
  - A device's log was not collected, or the inventory puts it in another unit.
next_step: Compare both figures with the unit's poll book and closing tapes.
