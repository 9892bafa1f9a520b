-- view definition_races: One row for each race.
-- .race_type: 0 candidate, 1 question, 2 straight party, 3 preference, 4 recall, 5 recalled, 6 shadowed.
-- .rotation: How names rotate, by GEMS's number. 0 is not at all.
-- .vote_for: How many a voter may choose.
-- .write_ins: Its spaces for write-ins.
-- .rotation_district_id: The district that it rotates by.
-- .endorse_race_id: Its straight-party race.
-- .preference_race_id: The race that controls it.
CREATE OR REPLACE VIEW definition_races AS FROM tt_raw.races;
