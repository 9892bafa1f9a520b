-- view gems_gaps: One row for each stretch of a connection that was not decoded.
-- .direction: `to_server` or `to_client`.
-- .kind: `lost` (missing from the capture), `skipped` (part of a message whose rest is missing), `undecodable`, or
--   `start` (the trace begins after the connection did).
-- .bytes: Its size, if that is known.
CREATE OR REPLACE VIEW gems_gaps AS
SELECT file_id, packet, connection, CASE WHEN to_server THEN 'to_server' ELSE 'to_client' END AS direction, kind, bytes
FROM tt_raw.gems_gaps
JOIN tt_calc.gems_links USING (file_id, conn);
