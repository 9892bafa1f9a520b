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
  SELECT format('{} of {} could be checked ({}); the rest not checked, for want of a clock reading',
                len(checked), counted(total, 'device'), some_of(checked, 12))
  FROM (SELECT list(device_id ORDER BY device_id) FILTER (device_id IN (SELECT device_id FROM clock_checks)) AS checked,
               count(*) AS total
        FROM devices)
  WHERE len(checked) < total
innocent_causes:
  - The clock was not changed for daylight saving.
  - The wrong year was typed.
next_step: Shift the device's times by the error before you judge its other findings.
