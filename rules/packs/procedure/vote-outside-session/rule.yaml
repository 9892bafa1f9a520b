title: Ballots were cast while the polls were not open
severity: high
subject: device
description: A ballot comes before the open or after the close. Models whose logs never show an open are left alone.
needs: [ballots, sessions]
innocent_causes:
  - The opening was not logged, or that part of the log is missing.
  - They were test ballots that were never cleared.
next_step: Compare the device's count with the poll book.
