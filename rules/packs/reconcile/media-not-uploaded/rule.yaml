title: A cartridge's ballots are in no upload
severity: high
bearing: count
subject: media
description: >-
  It closed a device, and the tabulation log does not show it being read after the election's last reset. It is
  `low` where the unit's total agrees anyway, or was typed in and cannot be checked.
meanings: [polls_closed]
facts: [closing media]
needs:
  - tabulation
  - sql: FROM sessions WHERE NOT is_test AND closed_media_id IS NOT NULL
    lacking: no log names the media that closed a device
    record: device logs
  - sql: FROM tabulation_events WHERE media_id IS NOT NULL
    lacking: the tabulation log names no media
innocent_causes:
  - Its totals were typed in from the closing tape.
  - Its ballots were read from the devices' own memory.
next_step: Compare the precinct's results with the closing tape, contest by contest.
