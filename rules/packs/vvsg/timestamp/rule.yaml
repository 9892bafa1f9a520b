title: Times are missing, impossible or lack seconds
severity: medium
subject: device
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.3, D.i and D.iii
clauses: [D.3, D.i, D.iii]
description: >-
  An event has no usable time, or one without seconds. Where the format never has seconds, that is one finding for
  the file.
needs: [logs]
innocent_causes:
  - The clock's battery was flat.
  - The format is older than the requirement.
next_step: Place the events by their neighbours, and check the device's clock.
