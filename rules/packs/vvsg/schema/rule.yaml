title: A log breaks its schema
severity: medium
bearing: record
subject: file
requirement: NIST SP 1500-101
description: >-
  A NIST event log or documentation file is not valid under its XSD or JSON schema. It is loaded all the same.
devices: any
facts: [schema]
needs:
  - sql: FROM declarations WHERE has_schema
    lacking: no NIST log, which is the only kind that has a schema
innocent_causes:
  - The exporter follows an early draft, or copies the draft's own invalid examples.
next_step: Run `tallytrace validate` on the file, and send the list to the vendor.
