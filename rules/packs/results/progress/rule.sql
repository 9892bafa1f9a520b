SELECT path AS subject,
       CASE WHEN closed < total THEN 'It is marked final with ' ELSE 'It shows ' END || thousands(closed) || ' of ' || thousands(total) || ' ' || item || ' in'
       || coalesce(' for ' || coalesce(area, contest_id, counting_group), '') || '.' AS summary, p.file_id, p.line
FROM result_progress p JOIN result_sets USING (result_id) JOIN files f ON f.file_id = p.file_id
WHERE total > 0 AND (closed > total OR is_final AND closed < total AND closed > 0 AND area IS NULL)
