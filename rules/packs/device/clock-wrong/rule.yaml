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
innocent_causes:
  - The clock was not changed for daylight saving.
  - The wrong year was typed.
next_step: Shift the device's times by the error before you judge its other findings.
