-- view swaps: One row each time that one device takes over a log from another, or that a tabulator's card moves to
--   another machine during the election. The tabulator is then both devices. Devices that run side by side on one
--   logger are not here.
-- .line: The replacement's first event.
-- .ordinal: That event's ordinal.
-- .device_id: The replacement.
-- .previous_device_id: The device that it took over from.
-- .previous_line: That device's last event.
-- .previous_ordinal: That event's ordinal.
-- .left_at: The `instant` of the earlier device's last event.
-- .arrived_at: The `instant` of the replacement's first.
-- .gap_seconds: The time between the two.
-- .ballots_before: Ballots on the earlier device in its turn.
-- .ballots_after: Ballots on the replacement in its turn.
-- .is_return: The replacement had already had a turn in this log.
-- .was_open: The polls were open at the swap, so the session passed to the replacement.
-- .first_step: The replacement's first `step` in this turn.
-- .last_step: Its last.
-- .last_ballot: Its count of ballots at the end of the turn.
-- .previous_last_step: The earlier device's last `step` in its turn.
-- .previous_last_ballot: Its count of ballots then.
-- .machine: The machine that the card moved to. NULL where one device took over from another.
-- .previous_machine: The machine that it left.
-- .version: The software version on the new machine, where a card moved.
-- .previous_version: That on the machine that it left.
-- .previous_file_id: The file of `previous_line`.
CREATE OR REPLACE VIEW swaps AS
SELECT *, NULL::VARCHAR AS machine, NULL::VARCHAR AS previous_machine, NULL::VARCHAR AS version,
       NULL::VARCHAR AS previous_version, file_id AS previous_file_id
FROM tt_calc.takeovers
UNION ALL BY NAME
FROM tt_calc.card_moves;
