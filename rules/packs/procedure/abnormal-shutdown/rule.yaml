title: A device started with no shutdown logged
severity: low
bearing: procedure
subject: device
description: A startup follows another with no shutdown between, outside tests.
meanings: [startup, shutdown]
needs:
  - sql: FROM event_kinds WHERE meaning = 'startup'
    lacking: no log shows a device starting up
    record: device logs
  - device_ids
innocent_causes:
  - It was switched off at the wall.
  - It froze, and was restarted.
next_step: Check that its count carried on from where it was.
