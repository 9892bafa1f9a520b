title: A log has ballots where it does not show the polls open
severity: high
bearing: procedure
subject: device
description: >-
  A ballot comes before the open or after the close. It is `medium` where the log only lacks the
  opening. Models whose logs never show an open are left alone.
meanings: [ballot_cast, polls_opened]
needs: [ballots, sessions]
innocent_causes:
  - The opening was not logged, or that part of the log is missing.
  - They were test ballots that were never cleared.
next_step: Compare the device's count with the poll book.
