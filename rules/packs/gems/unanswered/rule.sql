SELECT connection AS subject, counted(count(*), 'message') || ' had no partner: ' || string_agg(DISTINCT name, ', ' ORDER BY name) || '.' AS summary,
       count(*) AS count, nullif(count(*) FILTER (name = 'ballot_image' AND NOT is_control), 0) AS ballots, min_by(cite(file_id, packet), (packet, name), 20) AS evidence
FROM gems_messages
WHERE paired_packet IS NULL AND NOT may_be_paired AND NOT (name = 'ping' AND batch_id IS NOT NULL AND time_utc IS NOT NULL)
GROUP BY connection
