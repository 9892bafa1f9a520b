-- view event_docs: One row for each event id or type that a vendor's documentation describes. An entry that two
--   files hold is shown once.
-- .kind: `id` or `type`.
-- .code: The event id or type.
-- .description: The vendor's text.
-- .device_id: The one device that the file is for, if it names one.
-- .generated_date: The file's date, as written.
CREATE OR REPLACE VIEW event_docs AS
SELECT file_id, manufacturer, model, version, kind, code, description, e.line, device_id, generated_date
FROM tt_raw.doc_entries e
LEFT JOIN tt_raw.doc_headers USING (file_id)
JOIN tt_calc.files USING (file_id)
QUALIFY rank = min(rank) OVER (PARTITION BY manufacturer, model, version, device_id, kind, code, trim(description));
