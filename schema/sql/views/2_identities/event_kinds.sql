-- view event_kinds: One row, or a few, for each wording of each device in each file. It is far smaller than
--   `event_records`, so a question about what kinds of event occur is best asked here.
-- .events: How many records there are of this kind.
-- .line: The line of the first.
-- .ordinal: The ordinal of the first.
-- .documented: The documentation's text for the event id.
-- .has_docs: Some documentation file applies to the device.
-- .id_documented: That documentation has the event id.
-- .type_documented: That documentation has the type.
CREATE OR REPLACE VIEW event_kinds AS SELECT * EXCLUDE (kind_id, device_key, details) FROM tt_calc.usage;
