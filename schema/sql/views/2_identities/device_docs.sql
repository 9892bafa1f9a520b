-- view device_docs: One row for each documentation file that applies to a device.
-- .file_id: The documentation file.
-- .basis: Why it applies: `device id`, `model`, or `coverage` where nothing matched and it covers most of the codes.
CREATE OR REPLACE VIEW device_docs AS
SELECT DISTINCT p.device_id, d.file_id, d.basis FROM tt_calc.parts p JOIN tt_calc.doc_links d USING (profile_id);
