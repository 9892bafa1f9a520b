-- What a log, or one of its fields, can show.

-- macro is_placeholder(value): Whether a value fills a field and says nothing, as `unknown`, `n/a` and NULL do.
CREATE OR REPLACE MACRO is_placeholder(value) AS regexp_full_match(
    coalesce(value, ''), '(?i)[\s\pZ]*(unknown|none|null|nil|n/?a|tbd|undefined|unset|not ?set|[-?*._]*)[\s\pZ]*');

-- macro could_be_time(raw): Whether text has a time of day and a date that is real on some reading, or is a count of
--   seconds since 1970.
CREATE OR REPLACE MACRO could_be_time(raw) AS
    regexp_full_match(raw, '\s*1\d{9}(\d{3}|\.\d+)?\s*')
    OR regexp_matches(raw, '(^|[\sT])([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?($|[^:\d])') AND (
        regexp_matches(raw, '(?i)(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*\d{4}')
        OR coalesce(year(try_strptime(regexp_replace(regexp_extract(raw, '\d+[-/.]\d+[-/.]\d+'), '[-.]', '/', 'g'),
                                      ['%m/%d/%y', '%d/%m/%y', '%m/%d/%Y', '%d/%m/%Y', '%Y/%m/%d'])) > 1900, false));

-- macro is_derived_log(file): The file's events were made by tallytrace from other evidence. No device wrote them,
--   so they say nothing of how a device keeps its log.
CREATE OR REPLACE MACRO is_derived_log(file) AS
    file IN (SELECT file_id FROM logs WHERE dialect = 'derived');

-- macro has_fixed_form(file): The file is in a vendor's format that is known never to give a zone or a sequence
--   number, or to name the computer, whatever the county does. Such a lack says nothing of this election.
CREATE OR REPLACE MACRO has_fixed_form(file) AS
    file IN (SELECT file_id FROM declarations WHERE form = 'fixed');

-- macro has_open_form(file): The file's format has a place for a zone and a sequence number, so one that is lacking was
--   left out.
CREATE OR REPLACE MACRO has_open_form(file) AS
    file IN (SELECT file_id FROM declarations WHERE form = 'open');

-- macro has_own_sequence(file): The file's sequence numbers were not made at export, so a gap or a repeat in them
--   means something.
CREATE OR REPLACE MACRO has_own_sequence(file) AS
    file IN (SELECT file_id FROM logs WHERE NOT sequence_is_index);

-- macro keeps_own_hours(device): Polling hours say nothing of the device: it is for early voting, or its clock is off.
CREATE OR REPLACE MACRO keeps_own_hours(device) AS coalesce(device IN (
    SELECT exempt.device_id FROM tt_calc.logged_devices exempt WHERE exempt.early_voting
    UNION ALL
    SELECT off.device_id FROM tt_calc.parts off
    SEMI JOIN (FROM tt_calc.clock_shifts WHERE hours_off <> 0) USING (device_key)
    WHERE off.device_id IS NOT NULL), false);

CREATE OR REPLACE MACRO is_of_tabulation(meaning) AS meaning IN (
    'media_uploaded', 'results_received', 'results_reset', 'manual_change', 'audit_data_collected', 'batch_deleted',
    'results_output', 'media_written', 'unknown_change');
