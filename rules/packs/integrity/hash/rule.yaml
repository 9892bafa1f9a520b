title: Event hashes are irregular
severity: medium
bearing: record
subject: device
description: >-
  Hashes repeat, have the wrong length for their type, or stop part-way. The standard does not say which bytes are
  hashed, so no hash is ever verified.
needs:
  - sql: FROM event_records WHERE hash IS NOT NULL
    lacking: no log has hashes
innocent_causes:
  - Only the text is hashed, so like events share a hash.
  - Hashing was switched off by an update.
next_step: Ask the vendor what is hashed, and to verify the chain.
