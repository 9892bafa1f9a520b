SELECT path AS subject,
       'It is dated ' || show_time(clock) || ', before election day, and has ' || counted(sum(votes), 'vote') || ': probably test data.' AS summary,
       s.file_id, min(c.line) FILTER (votes > 0) AS line
FROM result_sets s JOIN choice_totals c USING (result_id) JOIN files f ON f.file_id = s.file_id, election_day e
WHERE clock < coalesce(election_date, CASE WHEN e.is_clear THEN e.day END)
GROUP BY s.file_id, path, clock HAVING sum(votes) > 0
