title: A log shows no closing of the polls
severity: high
bearing: count
subject: device
description: >-
  A session has no close, so its ballots may not have been collected. It is `medium` if it had none, or on a scanner
  whose count is not shown to differ, and `low` if the totals agree anyway. A session that passes to a replacement
  is not left open.
meanings: [polls_opened, polls_closed]
facts: [whole day]
needs: [sessions]
innocent_causes:
  - The log was copied before the close.
  - The device broke down, and its ballots were recovered another way.
next_step: Check that the device's ballots are in its precinct's total.
