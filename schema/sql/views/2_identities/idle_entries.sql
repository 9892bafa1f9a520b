-- One row for each entry of the election file's lexicon that gives no event its meaning.
-- filled by: meanings
CREATE TABLE tt_calc.idle_entries (line INTEGER, event_id VARCHAR, outranked_by INTEGER);
