title: A device was cleared with no record that its ballots were collected
severity: high
bearing: count
subject: device
description: >-
  It was cleared after live ballots, and its polls had not been closed, or the day's voting was not over, or a
  tabulation log shows that neither its media nor its audit data had yet been read.
  It is `low` if the totals agree anyway.
meanings: [ballot_cast, cleared]
needs: [ballots, device_ids]
innocent_causes:
  - The ballots were a test that was run on the day.
  - The paper ballots were scanned again.
next_step: Compare the poll book with the precinct's total, and look for the ballots on paper.
