title: Ballots were taken out and not loaded again
severity: medium
bearing: count
subject: batch
description: >-
  A load that is no test was deleted or cleared, and no later load that counts has its batch, its medium or, from the
  same place, its count. It is `info` where later loads from that place hold enough ballots to be a second scan of it.
  A unit that was cleared and then typed in is set beside what had been loaded into it.
devices: tabulation
meanings: [results_received, results_reset or batch_deleted]
facts: [load size]
needs: [loads, replay]
innocent_causes:
  - The ballots had been scanned twice, and one scan was taken out.
  - They were scanned again under the name of another place.
  - They were a test whose name does not say so.
next_step: Ask why the batch was taken out, and find its ballots in the cast vote records.
