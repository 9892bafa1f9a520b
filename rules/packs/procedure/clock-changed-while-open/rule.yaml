title: A clock was set while the polls were open
severity: medium
bearing: procedure
subject: device
description: A `clock_set` falls inside a session that is no test.
meanings: [polls_opened, clock_set]
needs: [sessions]
innocent_causes:
  - A poll worker noticed that the clock was wrong, and put it right.
next_step: Ask who set it and why, and allow for the change when reading the log.
