-- What central-count scanners and a GEMS server said to each other: connections, batches, messages and ballots.

-- view *: Any view.
-- .connection: The scanner's address and port, or the name of a raw stream.
-- .connection_id: Numbers the connections of a file, since a port may be used again.
-- .packet: The packet, as Wireshark numbers it. In a raw stream, the message's number.
-- .batch: The batch's number.
-- .run: Numbers the batches of a connection, since a number may be used again.
-- .card: The CardRotId, which names a ballot's layout.
-- .oval: The oval's place in the mask, from 0.

-- Of two captures of one connection, the fuller counts.
CREATE TABLE tt_calc.gems_connections AS
SELECT file_id, client AS connection, conn AS connection_id, server, packet, started, ended, seen_from_start, closed,
       messages, has_control_cards
FROM tt_raw.gems_connections
JOIN tt_calc.files USING (file_id)
QUALIFY started IS NULL OR row_number() OVER (PARTITION BY client, server, started ORDER BY messages DESC, rank) = 1;

-- view gems_connections: One row for each connection between a scanner and a GEMS server. One that two captures hold is
--   here once.
-- .server: The server's address and port.
-- .started: The time of its first packet, in UTC.
-- .ended: The time of its last.
-- .seen_from_start: The trace has its beginning.
-- .closed: The trace has its end.
-- .messages: Its messages, in both directions.
-- .has_control_cards: The election file names the batch start and ender cards.
CREATE OR REPLACE VIEW gems_connections AS FROM tt_calc.gems_connections;

-- The connections that count, to join to the raw tables by `conn`.
CREATE VIEW tt_calc.gems_links AS
SELECT file_id, connection_id AS conn, connection, connection_id FROM tt_calc.gems_connections;

-- The batches of those connections, numbered through the case.
CREATE TABLE tt_calc.gems_batches AS
SELECT file_id, connection, batch, accepted, rejected, state, reason, is_complete, packet, end_packet, started, ended,
       connection_id, run,
       row_number() OVER (ORDER BY started, rank, packet, conn, run)::INTEGER AS batch_id
FROM tt_raw.gems_batches
JOIN tt_calc.gems_links USING (file_id, conn)
JOIN tt_calc.files USING (file_id);

-- view gems_batches: One row for each batch. Control cards are not counted.
-- .accepted: The ballots that the server accepted.
-- .rejected: Those that it rejected.
-- .state: `committed`, `discarded` or `unknown`.
-- .reason: Why it has that state.
-- .is_complete: No ballot of it can be missing from the trace.
-- .end_packet: The packet at which it ended.
-- .started: When it started, in UTC.
-- .ended: When it ended.
-- .batch_id: Numbers the batches of the case, in order of time.
CREATE OR REPLACE VIEW gems_batches AS FROM tt_calc.gems_batches;

-- view gems_messages: One row for each message. It does not show how a ballot was marked.
-- .time_utc: When its first byte was captured. NULL in a raw stream.
-- .direction: `to_server` or `to_client`.
-- .name: `ping`, `pong`, `mask_request`, `mask_reply`, `ballot_image`, `ballot_destination`, `protocol`,
--   `writein_request`, `writein_reply`, `writein_image` or `writein_destination`.
-- .position: Its place among its connection's messages in that direction, from 1.
-- .paired_packet: The packet of its reply, or of its request. NULL if it has none.
-- .may_be_paired: It has none, but a gap or the end of the trace may hide one.
-- .batch: The batch that was open. NULL outside one.
-- .batch_id: The same, as in `gems_batches`.
-- .version: The protocol version.
-- .report_unit: The ReportUnitId: a batch or precinct number.
-- .election_id: The ElectionId.
-- .card_length: The card's rows of timing marks.
-- .button_status: The ButtonStatus.
-- .found: The server had the mask.
-- .accepted: The server accepted the card. It is given on the image and on its reply.
-- .text: The server's message, such as the reason for a rejection.
-- .is_control: It is a batch start or ender card, or the reply to one.
-- .undefined: The image's undefined marks.
-- .invalid: Its marks of the value 3, which the protocol does not define.
-- .misfit: How it fails to fit its mask or card. NULL if it fits.
-- .mask: A mask's items, in hexadecimal.
CREATE OR REPLACE VIEW gems_messages AS
SELECT m.file_id, m.packet, time_utc, l.connection,
       CASE WHEN to_server THEN 'to_server' ELSE 'to_client' END AS direction,
       ['ping', 'pong', 'mask_request', 'mask_reply', 'ballot_image', 'ballot_destination', 'protocol',
        'writein_request', 'writein_reply', 'writein_image', 'writein_destination'][message_id + 1] AS name,
       l.connection_id, position, partner AS paired_packet, excused AS may_be_paired, b.batch, b.batch_id,
       version, card, unit AS report_unit, election_id, card_length, button_status,
       CASE WHEN message_id IN (3, 8) THEN positive END AS found,
       CASE WHEN message_id NOT IN (3, 8) THEN positive END AS accepted,
       text, is_control, undefined, invalid, misfit,
       CASE WHEN message_id IN (3, 8) THEN lower(hex(data)) END AS mask
FROM tt_raw.gems_messages m
JOIN tt_calc.gems_links l USING (file_id, conn)
LEFT JOIN tt_calc.gems_batches b ON b.file_id = m.file_id AND b.connection_id = m.conn AND b.run = m.run;

-- view gems_oval_totals: One row for each oval of each card in each batch. Accepted ballots only, whatever became of
--   the batch.
-- .votes: The ballots on which it is voted.
-- .undefined: Those on which the scanner could not tell.
-- .state: The batch's state. Only `committed` batches were counted.
-- .batch_id: The batch, as in `gems_batches`.
CREATE OR REPLACE VIEW gems_oval_totals AS
SELECT batch, card, oval, votes, undefined, state, batch_id, b.file_id, connection
FROM tt_raw.gems_ovals o
JOIN tt_calc.gems_batches b ON b.file_id = o.file_id AND b.connection_id = o.conn AND b.run = o.run;

-- view gems_masks: One row for each oval of each mask that a server sent.
-- .oval_column: Its column, from 0.
-- .oval_row: Its row, from 0.
CREATE OR REPLACE VIEW gems_masks AS
SELECT file_id, packet, connection, card, oval, oval_column, oval_row
FROM tt_raw.gems_positions
JOIN tt_calc.gems_links USING (file_id, conn)
WHERE oval_row IS NOT NULL;

-- view gems_write_in_masks: One row for each write-in area that a server sent. Distances are from its oval, in
--   millimetres.
-- .x1: Its left side.
-- .y1: Its top.
-- .x2: Its right side.
-- .y2: Its bottom.
CREATE OR REPLACE VIEW gems_write_in_masks AS
SELECT file_id, packet, connection, card, oval, x1, y1, x2, y2
FROM tt_raw.gems_positions
JOIN tt_calc.gems_links USING (file_id, conn)
WHERE oval_row IS NULL;

-- view gems_gaps: One row for each stretch of a connection that was not decoded.
-- .direction: `to_server` or `to_client`.
-- .kind: `lost` (missing from the capture), `skipped` (part of a message whose rest is missing), `undecodable`, or
--   `start` (the trace begins after the connection did).
-- .bytes: Its size, if that is known.
CREATE OR REPLACE VIEW gems_gaps AS
SELECT file_id, packet, connection, CASE WHEN to_server THEN 'to_server' ELSE 'to_client' END AS direction, kind, bytes
FROM tt_raw.gems_gaps
JOIN tt_calc.gems_links USING (file_id, conn);

-- Each ballot image in a batch. Its `data` has two bits for each oval.
CREATE VIEW tt_calc.gems_ballots AS
SELECT m.file_id, m.packet, connection, batch, batch_id, state, position, card, unit, positive AS accepted, data
FROM tt_raw.gems_messages m
JOIN tt_calc.gems_batches b ON b.file_id = m.file_id AND b.connection_id = m.conn AND b.run = m.run
WHERE message_id = 4 AND NOT is_control;

-- view gems_ballot_marks: One row for each marked oval of each ballot in a batch. It shows how ballots were voted, in
--   the order of scanning, so no report and no export has it.
-- .position: The ballot's `position` in `gems_messages`.
-- .accepted: The server accepted the ballot.
-- .mark: 1 voted, 2 undefined, 3 not defined by the protocol.
CREATE OR REPLACE VIEW gems_ballot_marks AS
WITH ovals AS (
    SELECT *, unnest(range(4 * octet_length(data)))::INTEGER AS oval FROM tt_calc.gems_ballots
)
SELECT file_id, packet, connection, batch, position, card, accepted, oval,
       2 * get_bit(data::BIT, 2 * oval) + get_bit(data::BIT, 2 * oval + 1) AS mark
FROM ovals
WHERE mark > 0;

-- view gems_write_in_marks: One row for each name that a voter wrote in. No report and no export has it.
-- .position: The message's `position` in `gems_messages`.
-- .name: The name.
CREATE OR REPLACE VIEW gems_write_in_marks AS
SELECT file_id, packet, connection, position, oval, name
FROM tt_raw.gems_write_ins
JOIN tt_calc.gems_links USING (file_id, conn);

-- Each batch's accepted ballots, by the unit that they give.
CREATE TABLE tt_calc.gems_unit_ballots AS
SELECT batch_id, batch, state, unit AS report_unit, count(*) AS ballots
FROM tt_calc.gems_ballots
WHERE accepted
GROUP BY ALL;

-- view gems_unit_ballots: One row for each ReportUnitId among a batch's accepted ballots.
-- .batch_id: The batch, as in `gems_batches`.
-- .state: The batch's state.
-- .report_unit: The ReportUnitId: a precinct's number, or the batch's own.
-- .ballots: The accepted ballots that give it.
CREATE OR REPLACE VIEW gems_unit_ballots AS FROM tt_calc.gems_unit_ballots;

-- view gems_repeats: One row for each batch that shares with an earlier one a run of identical ballots, forward or
--   reversed, that is too long for chance. A run of 8, 16, 32 or 64 counts if the product of its ballots' frequencies
--   in the whole count is under 0.001 / (2 N²), for N ballots. A ballot that equals its neighbour adds nothing, so
--   sorted decks do not match.
-- .batch_id: The later batch.
-- .earlier_batch_id: The earlier.
-- .packet: Where the run starts in the later batch.
-- .earlier_packet: Where it starts in the earlier.
-- .ballots: The later batch's ballots from the first such run to the end of the last.
-- .is_reversed: The deck was in the opposite order.
CREATE OR REPLACE VIEW gems_repeats AS
WITH ballots AS MATERIALIZED (
    SELECT batch_id, packet, hash(card, data) AS pattern,
           row_number() OVER (PARTITION BY batch_id ORDER BY position) AS n
    FROM tt_calc.gems_ballots
    WHERE accepted
), patterns AS (
    SELECT pattern, count(*) AS alike FROM ballots GROUP BY pattern
), neighbours AS (
    -- The rarer a ballot's pattern, the greater the surprise of meeting it again.
    SELECT batch_id, packet, n, pattern, lead(pattern) OVER deck AS next,
           CASE WHEN pattern = lead(pattern) OVER deck THEN 0
                ELSE ln((SELECT count(*) FROM ballots) / alike) END AS surprise
    FROM ballots
    JOIN patterns USING (pattern)
    WINDOW deck AS (PARTITION BY batch_id ORDER BY n)
), running_sums AS (
    -- A run is known by the sum of the hashes of its neighbouring pairs, taken either way round.
    SELECT batch_id, packet, n, next,
           sum(hash(pattern, next) >> 24) OVER deck::BIGINT - (hash(pattern, next) >> 24)::BIGINT AS forward,
           sum(hash(next, pattern) >> 24) OVER deck::BIGINT - (hash(next, pattern) >> 24)::BIGINT AS backward,
           sum(surprise) OVER deck - surprise AS surprise
    FROM neighbours
    WINDOW deck AS (PARTITION BY batch_id ORDER BY n ROWS UNBOUNDED PRECEDING)
), spans AS (
    -- Each end is the last ballot of a run that starts here. Its fields have names, which DuckDB 1.5.1 needs.
    SELECT batch_id, packet, n, forward, backward, surprise,
           (SELECT ln(2000 * pow(count(*) + 1, 2)) FROM ballots) AS enough,
           lead(struct_pack(length := 8, forward, backward, surprise), 7) OVER deck AS end_8,
           lead(struct_pack(length := 16, forward, backward, surprise), 15) OVER deck AS end_16,
           lead(struct_pack(length := 32, forward, backward, surprise), 31) OVER deck AS end_32,
           lead(struct_pack(length := 64, forward, backward, surprise), 63) OVER deck AS end_64
    FROM running_sums
    WINDOW deck AS (PARTITION BY batch_id ORDER BY n)
), shortest_spans AS (
    SELECT *, CASE WHEN end_8.surprise - surprise > enough THEN end_8
                   WHEN end_16.surprise - surprise > enough THEN end_16
                   WHEN end_32.surprise - surprise > enough THEN end_32
                   WHEN end_64.surprise - surprise > enough THEN end_64 END AS last
    FROM spans
), runs AS MATERIALIZED (
    SELECT batch_id, packet, n, last.length AS length,
           last.forward - forward AS forward, last.backward - backward AS backward
    FROM shortest_spans
    WHERE last IS NOT NULL
), shared_keys AS (
    SELECT least(forward, backward) AS key FROM runs GROUP BY key HAVING min(batch_id) < max(batch_id)
), shared_runs AS (
    FROM runs WHERE least(forward, backward) IN (FROM shared_keys)
), first_runs AS (
    -- Each is set beside the first batch that has it, and the first committed one, so that many copies make few pairs.
    SELECT shared_runs.*
    FROM shared_runs
    JOIN tt_calc.gems_batches USING (batch_id)
    QUALIFY row_number() OVER (PARTITION BY least(forward, backward), state ORDER BY batch_id, n) <= 2
), matches AS (
    SELECT later.batch_id, later.packet, later.n, later.length,
           first.batch_id AS earlier_batch_id, first.packet AS earlier_packet,
           later.forward <> first.forward AS is_reversed
    FROM shared_runs later
    JOIN first_runs first
      ON least(later.forward, later.backward) = least(first.forward, first.backward)
     AND first.batch_id < later.batch_id
)
SELECT batch_id, earlier_batch_id, min(packet) AS packet, min(earlier_packet) AS earlier_packet,
       (max(n + length) - min(n))::BIGINT AS ballots, bool_and(is_reversed) AS is_reversed
FROM matches
GROUP BY ALL;
