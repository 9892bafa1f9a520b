title: A device's polls closed early
severity: medium
bearing: procedure
subject: device
description: The device was last closed before closing time, and not replaced.
meanings: [polls_opened, polls_closed]
facts: [polling hours]
needs: [sessions, closing_time]
parameters:
  grace_minutes: {default: 0, description: "How early is not yet early"}
innocent_causes:
  - It was taken out of service.
  - Its clock was slow.
next_step: Ask why, and whether other devices stayed open.
