title: A medium was read with another count than was written to it
severity: high
bearing: count
subject: media
description: >-
  A scanner wrote ballots to a medium, and the tabulation computer read a different number from it, or never read it. A
  medium that is not named is taken to be one read with the same count within two days. One that was never read is
  `medium`, or `low` if it was written before the count began, as a test's would be.
devices: tabulation
meanings: [results_received]
facts: [load size, load media]
needs:
  - loads
  - replay
  - sql: FROM media_writes WHERE ballots IS NOT NULL
    lacking: no scanner's log says how many ballots it wrote to a medium
  - sql: FROM tabulation_loads WHERE media_id IS NOT NULL
    lacking: the tabulation log names no media
innocent_causes:
  - The medium failed, and its batches were written again to another.
  - The tabulation log was printed before the medium was read.
next_step: Compare the scanner's batch report with the cast vote records of that medium.
