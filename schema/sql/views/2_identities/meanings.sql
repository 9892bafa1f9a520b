-- One row for each wording that a lexicon, or the election file, says something of.
-- filled by: meanings
CREATE TABLE tt_calc.meanings (
    wording_id INTEGER, meaning VARCHAR, source VARCHAR, failed BOOLEAN, survives_failure BOOLEAN, description VARCHAR,
    is_routine BOOLEAN
);
