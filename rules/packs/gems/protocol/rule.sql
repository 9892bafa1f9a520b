-- A connection carries something that the protocol does not allow.
WITH usual_election AS (
    SELECT election_id
    FROM gems_messages
    WHERE election_id IS NOT NULL
    GROUP BY election_id
    ORDER BY count(*) DESC, election_id
    LIMIT 1
), known_versions AS (
    SELECT DISTINCT file_id, connection_id, true AS is_known
    FROM gems_messages
    WHERE version IN (20007, 20008)
), judged AS (
    -- Each message is named for its first fault, if it has one. The name is also the note on its evidence.
    SELECT m.connection, file_id, m.packet,
           CASE WHEN version NOT IN (20007, 20008) THEN 'the unknown version ' || version
                WHEN name LIKE 'writein%' AND is_known THEN 'write-in messages, which its version does not have'
                WHEN election_id <> (FROM usual_election) THEN 'a second ElectionId, ' || election_id
                WHEN name = 'ballot_image' AND NOT is_control AND batch_id IS NULL THEN 'ballots outside a batch'
                WHEN button_status <> 0 THEN 'a ButtonStatus of ' || button_status
                WHEN invalid > 0 THEN 'the mark value 3'
           END AS fault
    FROM gems_messages m
    LEFT JOIN known_versions USING (file_id, connection_id)
    UNION ALL
    SELECT connection, file_id, packet, 'bytes that are no message'
    FROM gems_gaps
    WHERE kind = 'undecodable'
)
SELECT connection AS subject, count(*) AS count,
       format('It has {}.', array_to_string(list(DISTINCT fault ORDER BY fault)[:6], '; ')) AS summary,
       min_by(cite(file_id, packet, note := fault), (packet, fault), 20) AS evidence
FROM judged
WHERE fault IS NOT NULL
GROUP BY connection
