title: Events are dated after their export
severity: medium
bearing: record
subject: file
description: >-
  Events are dated after the time at which the file says it was made. Events from a clock that was later set back
  are left to device.clock-wrong.
devices: any
facts: [export time]
needs:
  - sql: FROM logs WHERE generated_at IS NOT NULL
    lacking: no log says when it was exported
innocent_causes:
  - The device's clock, or the exporting computer's, was wrong.
next_step: Find out when the export was really made.
