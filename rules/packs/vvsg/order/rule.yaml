title: Time runs backward
severity: medium
bearing: record
subject: device
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.ii
clauses: [D.ii]
description: >-
  An event is earlier than the one before it in the file, and no setting of the clock explains that. Instants are
  compared, so a change of offset is no reversal. Nor is the repeated hour at the end of daylight saving, in times
  that carry no zone.
devices: any
needs:
  - logs
  - sql: >-
      FROM event_records JOIN logs USING (file_id) WHERE time_local IS NOT NULL AND dialect IS DISTINCT FROM 'derived'
    lacking: no event has a time that could be read
    record: device logs
innocent_causes:
  - The clock was corrected automatically, or by a menu that is not logged.
  - The clock lost power.
  - Several computers write to one log.
next_step: Read the events on both sides, and compare them with the poll workers' times.
