-- view uploads: One row for each upload or manual change that counts: it is in the election's period, and
--   was not replaced, deleted or cleared within it.
-- .device_id: The tabulation computer.
-- .equipment: Where an upload came from, in the vendor's words.
-- .equipment_type: The same as a kind of device.
-- .mode: Whether the upload was `added` to the unit's results or `replaced` them.
-- .ballots: The ballots in the upload.
-- .total: The unit's ballots afterwards.
-- .batch_name: The batch that it holds.
-- .batch_device: The scanner that made that batch.
CREATE OR REPLACE VIEW uploads AS
SELECT device_id, step, file_id, line, ordinal, meaning, instant, clock, user_id, media_id, description, unit_id,
       equipment, equipment_type, mode, ballots, total, batch_name, target_device AS batch_device
FROM tt_calc.election_uploads
WHERE removed_by IS NULL;
