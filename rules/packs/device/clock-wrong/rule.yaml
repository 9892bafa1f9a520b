title: A clock was off, or was moved, by whole hours or days
severity: medium
bearing: procedure
subject: device
description: >-
  A reading or a correction shows the clock off by whole hours, or by a day or more. So do its peers, if its ballots
  fall outside their day, and a shift of whole hours puts its opening, ballots and closing inside it. Such a device is
  exempt from the rules on hours. It is `info` if the clock was put right before the polls opened, and then ten or
  more of a model that were off alike are one finding. Findings on its hours that the error explains
  are part of it.
devices: any
facts: [true time]
needs:
  - sql: SELECT 1 FROM clock_checks UNION ALL SELECT 1 FROM peer_clocks
    lacking: no clock reading, no log shows the size of a clock correction, and too few devices to compare
    record: clock readings
coverage: >-
  WITH checks AS (SELECT DISTINCT device_id, true AS was_read FROM clock_checks, election_day WHERE checked_at >= day)
  SELECT concat('for a clock one hour fast, on ', count(was_read), ' of ', counted(count(*), 'device'),
                ' (' || some_of(list(device_id ORDER BY device_id) FILTER (was_read), 12) || ')',
                '; the rest not checked, as only a clock reading tells that from a late start')
  FROM peer_clocks FULL JOIN checks USING (device_id)
  HAVING count(was_read) < count(*)
innocent_causes:
  - The clock was not changed for daylight saving.
  - AM was taken for PM, or the wrong year was typed.
  - The polling place opened hours late, and a court kept it open as much longer.
next_step: Shift the device's times by the error before you judge its other findings.
