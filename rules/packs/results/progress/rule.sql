-- A report counts more units as in than there are, or is marked final while some are still out.
WITH miscounts AS (
    SELECT p.*
    FROM result_progress p
    JOIN result_sets USING (result_id)
    WHERE total > 0
      AND (closed > total OR is_final AND closed < total AND closed > 0 AND area IS NULL)
)
SELECT path AS subject,
       format('{} {} of {} {} in{}.', CASE WHEN closed < total THEN 'It is marked final with' ELSE 'It shows' END,
              thousands(closed), thousands(total), item,
              coalesce(' for ' || coalesce(area, contest_id, counting_group), '')) AS summary,
       file_id, m.line
FROM miscounts m
JOIN files USING (file_id)
