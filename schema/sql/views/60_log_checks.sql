-- What the checks on logs and devices have in common.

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

-- macro fast_or_slow(error_seconds): The word for a clock's error, as `clock_checks` gives it.
CREATE OR REPLACE MACRO fast_or_slow(error_seconds) AS
    CASE WHEN error_seconds > 0 THEN 'fast' ELSE 'slow' END;
