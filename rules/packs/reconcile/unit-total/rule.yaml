title: A precinct's total differs from its logs
severity: high
bearing: count
subject: unit
description: >-
  The ballots reported for a unit are not those in its devices' logs plus those uploaded from equipment that has
  no log. Units that cannot be matched with the logs are pooled, and give one finding. It is `medium` where the
  unit has no logs at all. A surplus is not checked where the case lacks a record that could hold it. Units of a
  GEMS trace are left to reconcile.batch-total.
needs:
  - results
  - sql: FROM result_sets WHERE gives_units
    lacking: the results give no ballots by unit
    record: results
  - comparable_logs
  - sql: FROM reconciliation_total WHERE logged IS NOT NULL
    lacking: no log shows a ballot being cast
    record: device logs
  - sql: FROM reconciliation WHERE logged IS NOT NULL
    lacking: >-
      no device is placed in a unit: add an inventory
    record: inventory
coverage: >-
  SELECT string_agg(gap, '; ' ORDER BY gap) FROM (
    SELECT format('{} ({}) not checked, for want of {}', counted(count(*), 'unit'),
                  some_of(list(coalesce(unit_name, unit_id) ORDER BY line)), lacks) AS gap
    FROM reconciliation WHERE unit_status = 'not checked' GROUP BY lacks
    UNION ALL
    SELECT format('{} not checked, for want of {}', subject, lacks) FROM unit_pool WHERE status = 'not checked')
innocent_causes:
  - Paper or provisional ballots were counted by hand and typed in.
  - A device's log was not collected, or the inventory puts it in another precinct.
next_step: Compare both figures with the precinct's poll book and closing tapes.
