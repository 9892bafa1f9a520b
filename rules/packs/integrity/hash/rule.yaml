title: A log does not fit its hash, or its hashes are irregular
severity: medium
bearing: record
subject: device
description: >-
  A log's SHA-256 is not the one in the file that its device wrote beside it, which is `high`. Whoever can change the
  log can change that file too, so a fit shows only that the log was not damaged. Or the hashes of events repeat, have
  the wrong length for their type, or stop part-way. The standard does not say which bytes those are of, so they are
  never verified.
devices: any
facts: [hash or digest]
needs:
  - sql: SELECT 1 FROM digests UNION ALL SELECT 1 FROM event_records WHERE hash IS NOT NULL
    lacking: no log has hashes
innocent_causes:
  - The log was opened and saved again, or a transfer changed its line ends.
  - Only the text is hashed, so like events share a hash.
  - Hashing was switched off by an update.
next_step: Get the log again from its card or device. For hashes of events, ask the vendor to verify the chain.
