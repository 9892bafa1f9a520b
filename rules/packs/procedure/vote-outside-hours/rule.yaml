title: Ballots are dated on another day, or too early
severity: medium
bearing: procedure
subject: device
description: >-
  A ballot is dated on another day than the election, or before the polls' opening time. Ballots after closing
  time are lawful for voters in line. It is `low` if none is more than a few minutes early.
meanings: [ballot_cast]
facts: [polling hours]
needs: [ballots, date]
parameters:
  slack_minutes: {default: 5, description: "How far a clock that was set by hand may be off"}
innocent_causes:
  - The device's clock was wrong.
  - It was used for early voting, and the inventory does not say so.
  - They were test ballots, and the log shows their clearing in words that are unknown.
next_step: Check the device's clock, and then the poll book for those times.
