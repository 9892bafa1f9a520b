SELECT connection AS subject,
       concat_ws(' ', CASE WHEN bool_or(kind = 'start') THEN 'The trace begins after the connection did.' END,
                 'The trace lacks or could not use ' || counted(sum(bytes), 'byte') || '.') AS summary,
       count(*) AS count, min_by(cite(file_id, packet, note := kind), (packet, kind, direction), 20) AS evidence
FROM gems_gaps WHERE kind <> 'undecodable'
GROUP BY connection
