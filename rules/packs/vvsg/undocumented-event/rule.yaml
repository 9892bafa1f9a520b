title: Events have no documented meaning
severity: low
bearing: record
subject: device
requirement: VVSG 2.0, 4.1-E
description: >-
  An event id or type is absent from the documentation file that applies, or the vendor's own text calls the event
  unknown.
devices: any
facts: [documentation]
needs:
  - logs
  - sql: >-
      FROM event_kinds WHERE has_docs OR regexp_matches(description, '(?i)^\W*((unknown|undefined|unrecogni[sz]ed)
      (event|code|message|log entry)|unknown\W*$)')
    lacking: no vendor's documentation file applies to any log
    record: documentation
coverage: >-
  SELECT counted(count(DISTINCT device_id), 'device') || ' not checked against their own model''s documentation, for
  want of that file' FROM device_docs WHERE basis = 'coverage' HAVING count(*) > 0
innocent_causes:
  - The documentation is for an older version of the software.
next_step: Ask the vendor what the codes mean, and add them to `lexicon` in the election file.
