-- The trace lacks part of a connection. Bytes that were captured and are no message are left to gems.protocol.
SELECT connection AS subject, count(*) AS count,
       concat_ws(' ', CASE WHEN bool_or(kind = 'start') THEN 'The trace begins after the connection did.' END,
                 CASE WHEN sum(bytes) > 0
                      THEN format('The trace lacks or could not use {}.', counted(sum(bytes), 'byte'))
                      WHEN bool_or(kind <> 'start') THEN 'The trace lacks part of the connection.' END) AS summary,
       min_by(cite(file_id, packet, note := kind), (packet, kind, direction), 20) AS evidence
FROM gems_gaps
WHERE kind <> 'undecodable'
GROUP BY connection
