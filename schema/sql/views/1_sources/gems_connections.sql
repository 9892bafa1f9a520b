-- view gems_connections: One row for each connection between a scanner and a GEMS server. One that two captures hold is
--   here once.
-- .server: The server's address and port.
-- .started: The time of its first packet, in UTC.
-- .ended: The time of its last.
-- .seen_from_start: The trace has its beginning.
-- .closed: The trace has its end.
-- .messages: Its messages, in both directions.
-- .has_control_cards: The election file names the batch start and ender cards.
--
-- Of two captures of one connection, the fuller counts.
-- empty without: tt_raw.gems_connections
CREATE TABLE tt_calc.gems_connections AS
SELECT file_id, client AS connection, conn AS connection_id, server, packet, started, ended, seen_from_start, closed,
       messages, has_control_cards
FROM tt_raw.gems_connections
JOIN tt_calc.files USING (file_id)
QUALIFY started IS NULL OR row_number() OVER (PARTITION BY client, server, started ORDER BY messages DESC, rank) = 1;
