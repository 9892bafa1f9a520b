title: A clock drifted too far
severity: medium
bearing: record
subject: device
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.vi
clauses: [D.vi]
description: >-
  A clock erred by over 60 s within 15 hours of being set, or in proportion after that. (The clause says "minimum"
  where it means maximum.) A log cannot show its own drift, so this takes a known set and then a reference: a
  clock reading, or the size of the next correction, for which a further minute is allowed. An error of whole
  hours or days is device.clock-wrong.
needs:
  - logs
  - sql: FROM clock_checks WHERE is_drift
    lacking: >-
      no reference time after a set: add clock_readings
coverage: >-
  SELECT format('{} of {} could be checked', len(checked), counted(total, 'device'))
         || CASE WHEN len(checked) BETWEEN 1 AND total - 1 THEN ' (' || some_of(checked, 12) || ')' ELSE '' END
  FROM (SELECT coalesce(list(DISTINCT device_id ORDER BY device_id), []) AS checked,
               (SELECT count(*) FROM devices) AS total
        FROM clock_checks WHERE shows_limit_held OR is_drift AND abs(error_seconds) > limit_seconds)
innocent_causes:
  - The clock was set wrongly in the first place.
  - The reading was written down some time after it was taken.
next_step: Set the clock, and read it again 15 hours later beside a trusted one.
