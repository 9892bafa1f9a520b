-- The text of an event gives a voter's identity, a selection or a password.
SELECT device_id AS subject,
       format('{} appeared to hold a voter''s identity, a selection or a password. The text is not repeated here.',
              counted(sum(events), 'event')) AS summary,
       sum(events) AS count,
       list(cite(file_id, line, ordinal) ORDER BY ordinal, line) AS evidence
FROM event_texts
WHERE len(secrets_in(text)) > 0
GROUP BY device_id
