-- view log_parts: One row for each run of one device's events in a file, with what the file says of the device.
-- .part: Numbers the runs of a file.
-- .type: The kind of device, such as `dre`, `scan-single` or `ems`.
-- .other_type: The kind, where `type` is `other`.
-- .hash_type: The algorithm of its events' hashes.
-- .other_hash_type: The algorithm, where `hash_type` is `other`.
-- .details: The file's remarks on the device.
CREATE OR REPLACE VIEW log_parts AS
SELECT file_id, part, nullif(line, 0) AS line, device_id, manufacturer, model, type, other_type, version,
       hash_type, other_hash_type, details
FROM tt_calc.parts;
