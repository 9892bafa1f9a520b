-- A card had no mask, did not fit its mask, or had a mask that changed during the count.
WITH faults AS (
    SELECT connection, file_id, packet, card, 'missing' AS fault, NULL AS misfit
    FROM gems_messages
    WHERE NOT found
    UNION ALL
    SELECT connection, file_id, packet, card, 'misfit', misfit
    FROM gems_messages
    WHERE misfit IS NOT NULL AND card IS NOT NULL
    UNION ALL
    SELECT connection, file_id, packet, card, 'changed', NULL
    FROM gems_messages
    JOIN files USING (file_id)
    WHERE found AND card IS NOT NULL
    WINDOW same_card AS (PARTITION BY name, card ORDER BY time_utc, rank, packet)
    QUALIFY (mask, card_length) <> lag((mask, card_length)) OVER same_card AND lag(packet) OVER same_card IS NOT NULL
)
SELECT connection AS subject, count(*) AS count,
       CASE fault
           WHEN 'missing' THEN format('The server had no mask for card {}.', coalesce(card::VARCHAR, 'unknown'))
           WHEN 'misfit' THEN format('For card {}, {}.', card, misfit)
           WHEN 'changed' THEN format('The mask of card {} changed during the count.', card)
       END AS summary,
       min_by(cite(file_id, packet), packet, 10) AS evidence
FROM faults
GROUP BY connection, fault, card, misfit
