-- One row for each way in which a file spells a unit, with the unit that it stands for.
-- filled by: spellings
CREATE TABLE tt_calc.unit_spellings (
    file_id INTEGER, given_id VARCHAR, given_name VARCHAR, unit_id VARCHAR, unit_name VARCHAR
);
