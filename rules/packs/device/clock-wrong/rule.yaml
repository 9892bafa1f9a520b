title: A clock had the wrong zone or date
severity: medium
bearing: procedure
subject: device
description: >-
  A reading or a correction shows the clock off by whole hours, or by a day or more. It is `info` if that was put
  right before the polls opened.
needs:
  - sql: FROM clock_checks
    lacking: no clock reading, and no log shows the size of a clock correction
coverage: >-
  SELECT concat(len(checked), ' of ', counted(total, 'device'), ' could be checked',
                ' (' || nullif(some_of(checked, 12), '') || ')',
                '; the rest not checked, for want of a clock reading from election day on')
  FROM (SELECT count(*) AS total, coalesce(list(device_id ORDER BY device_id) FILTER (device_id IN (
                   SELECT device_id FROM clock_checks, election_day
                   WHERE is_wrong OR coalesce(checked_at >= day, true))), []) AS checked
        FROM devices)
  WHERE len(checked) < total
innocent_causes:
  - The clock was not changed for daylight saving.
  - The wrong year was typed.
next_step: Shift the device's times by the error before you judge its other findings.
