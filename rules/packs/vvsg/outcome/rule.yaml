title: Events record neither success nor failure
severity: medium
bearing: record
subject: device
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.4
clauses: [D.4]
description: >-
  A login, open, close, cast or clock set has no outcome. Where the format has no such field, that is one `info`
  finding for the model.
devices: any
meanings: [login or polls_opened or polls_closed or ballot_cast or clock_set]
needs:
  - sql: FROM event_kinds WHERE attempted IN ('login', 'polls_opened', 'polls_closed', 'ballot_cast', 'clock_set')
    lacking: no log shows a login, open, close, cast or clock set
    record: device logs
innocent_causes:
  - The device logs such events only when they succeed.
next_step: Ask the vendor how a failure would have been logged.
