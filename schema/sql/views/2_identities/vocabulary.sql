-- One row for each meaning that a profile's lexicons or documentation have words for, whether or not it was logged.
-- filled by: meanings
CREATE TABLE tt_calc.vocabulary (profile_id INTEGER, meaning VARCHAR, failed BOOLEAN, is_stated BOOLEAN);
