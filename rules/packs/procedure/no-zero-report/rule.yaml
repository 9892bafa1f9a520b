title: The logs show no zero report before voting
severity: medium
bearing: procedure
subject: unit
description: >-
  None of a unit's devices printed one before its ballots, outside tests. One cumulative tape covers a polling place.
  Devices in no unit are taken together if one cartridge opened them. It is `low` where the case lacks the log of one
  of the unit's devices.
meanings: [polls_opened, zero_report]
needs:
  - sessions
  - sql: FROM sessions ANTI JOIN (FROM unknown_wordings WHERE meaning = 'zero_report') USING (device_id)
    lacking: the wording of a zero report in these logs is unknown
  - sql: >-
      SELECT 1 WHERE EXISTS (FROM event_kinds WHERE attempted = 'zero_report') OR (SELECT count(*) FROM devices) <= 3
    lacking: no log of the many devices shows a zero report, so the format may not record them
innocent_causes:
  - The printer failed, and the zeros were read from the screen.
  - The device does not log the report.
next_step: Look for the signed zero tape among the precinct's paperwork.
