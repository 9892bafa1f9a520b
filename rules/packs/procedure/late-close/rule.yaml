title: A device's polls closed late
severity: medium
bearing: procedure
subject: device
description: >-
  The device was closed more than the grace period after closing time. The ballots are those cast after closing
  time. It is `low` if they came with no long pause, and the close soon after the last: that is a queue.
meanings: [polls_opened, polls_closed]
facts: [polling hours]
needs: [sessions, closing_time]
parameters:
  grace_minutes: {default: 45, description: "How late is not yet late"}
  pause_minutes: {default: 20, description: "The longest wait for a ballot while voters are in line"}
  closing_minutes: {default: 30, description: "How long closing may take after the last voter"}
innocent_causes:
  - Voters were still in line.
  - The poll workers had trouble closing it.
  - Its clock was wrong.
next_step: Ask who had the device between closing time and its close.
