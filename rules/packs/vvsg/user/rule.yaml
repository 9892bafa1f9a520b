title: Events name no user
severity: medium
bearing: record
subject: device
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.5
clauses: [D.5]
description: >-
  A login, open, close, clear or clock set does not say who did it. A failed login may lack one. Where the format
  has no such field, that is one `info` finding for the model.
devices: any
meanings: [login or polls_opened or polls_closed or cleared or clock_set]
needs:
  - sql: FROM event_kinds WHERE attempted IN ('login', 'polls_opened', 'polls_closed', 'cleared', 'clock_set')
    lacking: no log shows a login, open, close, clear or clock set
    record: device logs
innocent_causes:
  - The device is unlocked by a key or a cartridge, and has no accounts.
next_step: Find out from the poll workers' paperwork who did it.
