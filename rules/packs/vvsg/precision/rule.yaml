title: Events cannot be put in order by their times
severity: low
bearing: record
subject: file
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.ii
clauses: [D.ii]
description: >-
  Neighbouring events of a device share a time, and no sequence number orders them. One that repeats, falls or is
  a random id orders nothing. It is `info` where the format is known to have no such number.
devices: any
needs:
  - logs
  - sql: >-
      FROM event_records JOIN logs USING (file_id) WHERE time_local IS NOT NULL AND dialect IS DISTINCT FROM 'derived'
    lacking: no event has a time that could be read
    record: device logs
innocent_causes:
  - The clock counts whole seconds or minutes, and the device logs faster than that.
next_step: Rely on the order of lines in the file, and keep the original.
