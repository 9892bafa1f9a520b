title: Ballots were cast on another day, or too early
severity: medium
bearing: procedure
subject: device
description: >-
  A ballot is dated on another day than the election, or before the polls' opening time. Ballots after closing
  time are lawful for voters in line.
meanings: [ballot_cast]
facts: [polling hours]
needs: [ballots, date]
innocent_causes:
  - The device's clock was wrong.
  - It was used for early voting, and the inventory does not say so.
  - They were test ballots, and the log shows their clearing in words that are unknown.
next_step: Check the device's clock, and then the poll book for those times.
