-- One row for each thing about a log, or a documentation file, that only shows when files are set side by side.
-- empty without: tt_calc.namesakes or tt_calc.reexports or tt_calc.doc_links or tt_calc.other_logs
CREATE TABLE tt_calc.notes_on_logs AS
SELECT file_id, NULL::INTEGER AS line,
       format('another log gives the id {} over the same hours and shares no hash with this one, so they are taken '
              || 'for two machines; this one is called {}', device_id, new_id) AS message
FROM tt_calc.namesakes
JOIN tt_calc.files USING (rank)
UNION
SELECT file_id, NULL, format('its times are those of the log of {}, so it is taken for a copy of that', new_id)
FROM tt_calc.reexports r
JOIN tt_raw.parts p ON given_id(p.device_id) = r.device_id
UNION ALL
SELECT d.file_id, NULL,
       'no documentation matches '
       || coalesce(nullif(concat_ws(' ', p.manufacturer, p.model, p.version), ''), 'devices with no model')
       || ', so this file is used: it covers most of their event ids'
FROM tt_calc.doc_links d
JOIN tt_calc.parts p USING (profile_id)
WHERE basis = 'coverage'
GROUP BY ALL
UNION ALL
SELECT file_id, NULL,
       format('this log is of another election, on {}, than that of {}, so its ballots are not counted', day, main_day)
FROM tt_calc.other_logs;
