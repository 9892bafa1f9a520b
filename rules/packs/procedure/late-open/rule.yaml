title: A device's polls opened late
severity: medium
bearing: procedure
subject: device
description: >-
  The device was first opened more than the grace period after the polls' opening time. Replacements are exempt.
meanings: [polls_opened]
facts: [polling hours]
needs: [sessions, opening_time]
parameters:
  grace_minutes: {default: 15, description: "How late is not yet late"}
innocent_causes:
  - It was held back until the polling place got busy.
  - Its clock was wrong.
next_step: See whether the precinct's other devices were open, and whether voters were turned away.
