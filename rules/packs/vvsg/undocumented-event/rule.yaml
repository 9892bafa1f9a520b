title: Events are not in the documentation
severity: low
bearing: record
subject: device
requirement: VVSG 2.0, 4.1-E
description: >-
  An event id or type is absent from the documentation file that applies, or the vendor's own text calls the event
  unknown.
needs:
  - logs
  - sql: >-
      FROM event_kinds WHERE has_docs OR regexp_matches(description, '(?i)^\W*((unknown|undefined|unrecogni[sz]ed)
      (event|code|message|log entry)|unknown\W*$)')
    lacking: no vendor's documentation file applies to any log
coverage: >-
  SELECT count(DISTINCT device_id) || ' of ' || counted((SELECT count(*) FROM devices), 'device') || ' have
  documentation' || coalesce('; ' || nullif(count(DISTINCT device_id) FILTER (basis = 'coverage'), 0)
  || ' of them not checked against their own model''s, for want of that file', '') FROM device_docs
innocent_causes:
  - The documentation is for an older version of the software.
next_step: Ask the vendor what the codes mean, and add them to `lexicon` in the election file.
