SELECT device_id AS subject,
       'Its polls were opened again ' || coalesce(duration(epoch(opened_at - before.closed_at)) || ' ', '') || 'after closing, and took ' || counted(ballots, 'more ballot') || '.' AS summary,
       ballots, [device_ballots(device_id, first_ballot, last_ballot)] AS touches, [before.cited, cite(file_id, line, ordinal, 'opened again')] AS evidence
FROM (SELECT *, lag({'how': closed_by, 'closed_at': closed_at, 'cited': cite(closed_file_id, closed_line, closed_ordinal, 'closed')})
                OVER (PARTITION BY device_id ORDER BY session) AS before
      FROM sessions WHERE NOT is_test)
WHERE opened_by = 'polls_opened' AND before.how = 'polls_closed'
