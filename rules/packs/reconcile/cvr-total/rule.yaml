title: Cast vote records and another count differ
severity: high
bearing: count
subject: case
description: >-
  The ballots in the cast vote records are not those of the tabulation log's batch, the device's log, the unit's
  results or the whole case, whichever is the finest that shows a difference. Too few records is `medium`, since an
  export may be filtered, and `info` where it is cut, redacted or plainly only a part. A scanner's casts since
  it was last set to zero are compared with its own records, even where the case holds only some of the county's.
needs:
  - cvr
  - sql: >-
      FROM reconciliation_total
      WHERE cvr_ballots IS NOT NULL OR EXISTS (FROM tabulator_counts WHERE status IN ('agrees', 'differs'))
    lacking: the cast vote records do not tell ballots from cards
    record: cast vote records
  - sql: >-
      SELECT 1 FROM count_trace WHERE position IN (2, 3, 5)
      UNION ALL SELECT 1 FROM tabulator_counts WHERE status IN ('agrees', 'differs')
    lacking: no results, tabulation log or device log to compare the cast vote records with
coverage: >-
  SELECT nullif(concat_ws('; ',
      (SELECT 'a shortfall not checked, for want of a whole export: ' || short_because
       FROM count_trace WHERE step = 'cast vote records'),
      (SELECT format('{} ({}) not checked, for want of a whole log and export', counted(count(*), 'tabulator'),
                     some_of(list(device_id ORDER BY natural_order(device_id))))
       FROM tabulator_counts WHERE status NOT IN ('agrees', 'differs') HAVING count(*) > 0)), '') AS said
  WHERE said IS NOT NULL
innocent_causes:
  - The export was made before the count was finished, or with a filter.
  - Ballots that were typed in have no records.
  - Records of small precincts were withheld to keep the ballot secret.
next_step: Ask for a new, unfiltered export, and for the list of batches that were loaded.
