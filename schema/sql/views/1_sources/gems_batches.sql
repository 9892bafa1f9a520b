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
-- empty without: tt_raw.gems_connections
CREATE TABLE tt_calc.gems_batches AS
SELECT file_id, connection, batch, accepted, rejected, state, reason, is_complete, packet, end_packet, started, ended,
       connection_id, run,
       row_number() OVER (ORDER BY started, rank, packet, conn, run)::INTEGER AS batch_id
FROM tt_raw.gems_batches
JOIN tt_calc.gems_links USING (file_id, conn)
JOIN tt_calc.files USING (file_id);
