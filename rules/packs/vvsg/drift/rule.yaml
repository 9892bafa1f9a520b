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
devices: any
facts: [drift]
needs:
  - logs
  - sql: FROM clock_checks WHERE is_drift
    lacking: >-
      no clock was read against the true time after it was set: add clock_readings to the election file
    record: clock readings
coverage: >-
  SELECT concat(len(lately), ' of them since the last set', ' (' || nullif(some_of(lately, 12), '') || ')')
  FROM (SELECT count(DISTINCT device_id) AS checked,
               coalesce(list(DISTINCT device_id ORDER BY device_id) FILTER (set_at = last_set), []) AS lately
        FROM clock_checks
        JOIN (SELECT device_id, arg_max(instant, step) AS last_set FROM clock_corrections GROUP BY ALL)
        USING (device_id)
        WHERE shows_limit_held OR is_drift AND abs(error_seconds) > limit_seconds)
  WHERE len(lately) < checked
innocent_causes:
  - The clock was set wrongly in the first place.
  - The reading was written down some time after it was taken.
next_step: Set the clock, and read it again 15 hours later beside a trusted one.
