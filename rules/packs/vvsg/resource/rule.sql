SELECT device_id AS subject, counted(count(*), 'request') || ' for a resource did not say which.' AS summary,
       count(*) AS count, min_by(cite(file_id, line, ordinal), (ordinal, line), 20) AS evidence
FROM events
WHERE attempted = 'resource_request' AND coalesce(trim(details), '') = ''
  AND regexp_replace(lower(coalesce(description, '')),
      '\b(resources?|files?|objects?|access(ed)?|request(s|ed)?|granted|denied|refused|failed|user|an?|the|to|of|for|by|was|is|made)\b|\W', '', 'g') = ''
GROUP BY device_id
