title: Times are missing, impossible or lack seconds
severity: medium
bearing: record
subject: device
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.3, D.i and D.iii
clauses: [D.3, D.i, D.iii]
description: >-
  An event's time is missing or impossible (D.3 and D.i), or lacks seconds (D.iii). Where the format never has
  seconds, that is one finding for the model.
devices: any
needs:
  - logs
  - sql: FROM event_kinds JOIN logs USING (file_id) WHERE dialect IS DISTINCT FROM 'derived'
    lacking: no log holds an event
    record: device logs
innocent_causes:
  - The clock's battery was flat.
  - The format is older than the requirement.
next_step: Place the events by their neighbours, and check the device's clock.
