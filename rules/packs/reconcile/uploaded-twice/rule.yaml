title: Results were added twice
severity: high
bearing: count
subject: unit
description: >-
  The same media, or failing that the same number of ballots from the same kind of equipment, was added to a unit
  again, and its total grew. It is `low` where the published total agrees with the devices' own logs anyway,
  and `medium` where only the counts of two batches of a central count are the same. That is only `info` if
  the count is a multiple of 25, or the unit has so many batches that chance would give it once in 100 times.
devices: tabulation
meanings: [results_received]
facts: [load unit]
needs: [tabulation]
innocent_causes:
  - Two devices or batches happened to hold the same number of ballots.
  - The total was later corrected by hand.
next_step: Compare the precinct's total with its closing tapes.
