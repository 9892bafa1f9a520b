title: Times are not ISO 8601 with a zone
severity: medium
bearing: record
subject: file
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.iv
clauses: [D.iv]
description: >-
  Times lack the form of ISO 8601, a four-digit year or a time zone. It is `info` where the format is known to write
  every time so, as the DS200's and Electionware's do.
devices: any
needs:
  - logs
  - sql: FROM event_kinds JOIN logs USING (file_id) WHERE dialect IS DISTINCT FROM 'derived'
    lacking: no log holds an event
    record: device logs
innocent_causes:
  - The format is older than the requirement.
  - XML Schema allows a time with no zone, so the file may be valid.
next_step: Give the zone as `timezone` in the election file, and confirm that the clocks were set to it.
