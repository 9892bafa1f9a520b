WITH faults AS (
    SELECT connection, file_id, packet, 'The server had no mask for card ' || coalesce(card::VARCHAR, 'unknown') || '.' AS fault FROM gems_messages WHERE NOT found
    UNION ALL
    SELECT connection, file_id, packet, 'For card ' || card || ', ' || misfit || '.' FROM gems_messages WHERE misfit IS NOT NULL AND card IS NOT NULL
    UNION ALL
    SELECT connection, file_id, packet, 'The mask of card ' || card || ' changed during the count.' FROM gems_messages JOIN files USING (file_id)
    WHERE found AND card IS NOT NULL
    WINDOW same AS (PARTITION BY name, card ORDER BY time_utc, rank, packet)
    QUALIFY (mask, card_length) <> lag((mask, card_length)) OVER same AND lag(packet) OVER same IS NOT NULL
)
SELECT connection AS subject, fault AS summary, count(*) AS count, min_by(cite(file_id, packet), packet, 10) AS evidence
FROM faults GROUP BY ALL
