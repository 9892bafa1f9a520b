title: A device's own counter differs from its log
severity: high
bearing: count
subject: device
description: >-
  Outside tests, a reading of the device's counter is not the last reading, or zero at a clearing, plus the casts that
  the log shows since. So the counter jumped, as it may across a restart or a swap, or the log lacks or adds casts.
  It is `low` where the log could not be read whole.
meanings: [ballot_cast]
facts: [counter]
needs:
  - sql: FROM counter_checks WHERE expected IS NOT NULL AND NOT is_test
    lacking: no log gives its device's own counter, outside tests
    record: device logs
innocent_causes:
  - The power failed after a ballot was counted, and before that was logged.
  - Part of the log was lost when a card was replaced.
next_step: Compare the counter with the closing tape, the cast vote records and the paper.
