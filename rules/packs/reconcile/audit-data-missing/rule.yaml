title: A device's audit data is not shown as collected
severity: medium
bearing: procedure
subject: device
description: >-
  The tabulation log shows audit data collected from other devices of its kind, and none from this one from
  election day on.
devices: tabulation
meanings: [audit_data_collected]
needs:
  - tabulation
  - sql: FROM tabulation_events WHERE target_device IS NOT NULL
    lacking: the tabulation log shows no collection of audit data
innocent_causes:
  - It was collected on another computer, or after this log was printed.
next_step: Collect it before the device is cleared.
