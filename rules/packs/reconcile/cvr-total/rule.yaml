title: Cast vote records and another count differ
severity: high
bearing: count
subject: case
description: >-
  The ballots in the cast vote records are not those of the tabulation log's batch, the device's log, the unit's
  results or the whole case, whichever is the finest that shows a difference. Too few records is `medium`, since an
  export may be filtered, and `info` where it is cut, redacted or plainly only a part.
needs:
  - cvr
  - sql: FROM reconciliation_total WHERE cvr_ballots IS NOT NULL
    lacking: the cast vote records do not tell ballots from cards
  - sql: FROM count_trace WHERE position IN (2, 3, 5)
    lacking: no results, tabulation log or device log to compare the cast vote records with
coverage: >-
  SELECT 'a shortfall not checked, for want of a whole export: ' || short_because
  FROM count_trace WHERE step = 'cast vote records' AND short_because IS NOT NULL
innocent_causes:
  - The export was made before the count was finished, or with a filter.
  - Ballots that were typed in have no records.
  - Records of small precincts were withheld to keep the ballot secret.
next_step: Ask for a new, unfiltered export, and for the list of batches that were loaded.
