-- A request has no reply, or a reply no request, and no gap in the trace can hide it.
WITH unpaired AS (
    -- Timed pings within a batch are left to gems.keepalive.
    SELECT *
    FROM gems_messages
    WHERE paired_packet IS NULL AND NOT may_be_paired
      AND NOT (name = 'ping' AND batch_id IS NOT NULL AND time_utc IS NOT NULL)
)
SELECT connection AS subject, count(*) AS count,
       nullif(count(*) FILTER (name = 'ballot_image' AND NOT is_control), 0) AS ballots,
       format('{} had no partner: {}.',
              counted(count(*), 'message'), string_agg(DISTINCT name, ', ' ORDER BY name)) AS summary,
       min_by(cite(file_id, packet), (packet, name), 20) AS evidence
FROM unpaired
GROUP BY connection
