title: The case has no log of a listed device
severity: low
bearing: record
subject: device
description: >-
  The inventory lists it, and no log in the case is from it. That is a gap in the records at hand, and need be no
  fault of the county.
needs:
  - sql: FROM devices WHERE type IS DISTINCT FROM 'ems'
    lacking: no voting device's log
    record: device logs
    rests_on: device_ids
  - inventory
coverage: >-
  SELECT format('the ballots of {} ({}) not checked, for want of a log', counted(count(*), 'device'),
                some_of(list(device_id ORDER BY device_id)))
  FROM inventory ANTI JOIN devices USING (device_id) WHERE device_id IS NOT NULL HAVING count(*) > 0
innocent_causes:
  - It was never used.
  - Its log was not collected, or was left out of the request.
next_step: Ask for its log, and see whether its precinct reconciles without it.
