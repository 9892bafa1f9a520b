-- view definitions: One row for each election definition: a GEMS import file or a Dominion election file.
-- .title: The election's name.
-- .date: Election day.
-- .version: The version of the file's format.
-- .sort_by_label: Records sort by label, and not by id.
-- .is_merged: It may be one of several files.
-- .pseudo_absentee: GEMS is to make cumulative absentee units.
-- .unique_candidate_ids: It claims that candidate ids are unique in the election.
CREATE OR REPLACE VIEW definitions AS FROM tt_raw.definitions;
