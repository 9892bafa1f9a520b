title: A device has no log
severity: medium
subject: device
description: The inventory lists it, and no log in the case is from it.
needs:
  - sql: FROM devices WHERE type IS DISTINCT FROM 'ems'
    lacking: no voting device's log
  - inventory
innocent_causes:
  - It was never used.
  - Its log was not collected, or was left out of the request.
next_step: Ask for its log, and see whether its unit reconciles without it.
