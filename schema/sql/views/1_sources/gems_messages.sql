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
