-- Election definitions: districts, precincts, races and candidates.

-- view *: Any view.
-- .id: The record's id, as the file spells it.
-- .label: Its name on reports.
-- .short_label: Its abbreviation.
-- .sort_seq: Its place in order.
-- .ballot_text: What the ballot shows, as plain text.
-- .ballot_rtf: The same as written, if it was RTF.
-- .district_id: The district.
-- .voter_group_id: The party. `0` is none.
-- .is_off_ballot: It is acclaimed or disabled.

-- view definitions: One row for each election definition: a GEMS import file or a Dominion election file.
-- .title: The election's name.
-- .date: Election day.
-- .version: The version of the file's format.
-- .sort_by_label: Records sort by label, and not by id.
-- .is_merged: It may be one of several files.
-- .pseudo_absentee: GEMS is to make cumulative absentee units.
-- .unique_candidate_ids: It claims that candidate ids are unique in the election.
CREATE OR REPLACE VIEW definitions AS FROM tt_raw.definitions;

-- view definition_districts: One row for each district or area.
-- .parent_id: The district that it is part of. `-1` or NULL is none.
-- .is_reporting: It is active.
-- .foreign_id: Its id in another system.
CREATE OR REPLACE VIEW definition_districts AS FROM tt_raw.districts;

-- view definition_vote_centers: One row for each polling place.
-- .depot_id: Its region.
CREATE OR REPLACE VIEW definition_vote_centers AS FROM tt_raw.vote_centers;

-- view definition_baseunits: One row for each record of a precinct or a split of one. Real files repeat them for each
--   party.
-- .vote_center_id: Its polling place.
-- .reportunit_id: The precinct that it is part of.
-- .reportunit_label: That precinct's name.
-- .registered: Its registered voters.
-- .precinct_type: 0 polling, 1 declared absentee, 2 cumulative.
-- .serial_number: Its serial number, or -1.
-- .ballot_group: Its ballot group, or -1.
-- .ballot_print_group: Its print group, or -1.
CREATE OR REPLACE VIEW definition_baseunits AS FROM tt_raw.baseunits;

-- view definition_baseunit_districts: One row for each district that a baseunit lies in.
-- .baseunit_id: The baseunit.
CREATE OR REPLACE VIEW definition_baseunit_districts AS FROM tt_raw.baseunit_districts;

-- view definition_voter_groups: One row for each party.
CREATE OR REPLACE VIEW definition_voter_groups AS FROM tt_raw.voter_groups;

-- view definition_races: One row for each race.
-- .race_type: 0 candidate, 1 question, 2 straight party, 3 preference, 4 recall, 5 recalled, 6 shadowed.
-- .rotation: How names rotate, by GEMS's number. 0 is not at all.
-- .vote_for: How many a voter may choose.
-- .write_ins: Its spaces for write-ins.
-- .rotation_district_id: The district that it rotates by.
-- .endorse_race_id: Its straight-party race.
-- .preference_race_id: The race that controls it.
CREATE OR REPLACE VIEW definition_races AS FROM tt_raw.races;

-- view definition_candidates: One row for each candidate or answer.
-- .race_id: Its race.
-- .candidate_type: 0 candidate, 1 write-in, 2 registered write-in.
-- .is_write_in: It is not printed on the ballot.
CREATE OR REPLACE VIEW definition_candidates AS FROM tt_raw.candidates;

-- view definition_headers: One row for each heading on the ballot.
CREATE OR REPLACE VIEW definition_headers AS FROM tt_raw.ballot_headers;

-- view definition_languages: One row for each further language.
-- .locale_id: Its Windows locale id.
CREATE OR REPLACE VIEW definition_languages AS FROM tt_raw.languages;

-- view definition_translations: One row for each ballot text in a further language.
-- .locale_id: The language's Windows locale id.
-- .owner_type: What it is the text of: 6 a party, 7 a race, 8 a candidate, 9 a header.
-- .owner_id: That record's id. A candidate's may be `race:candidate`.
CREATE OR REPLACE VIEW definition_translations AS FROM tt_raw.translations;

-- view defined_units: One row for each precinct of a definition.
-- .registered: The voters of its baseunits. NULL where the file leaves them at zero.
CREATE OR REPLACE VIEW defined_units AS
WITH baseunits AS (
    SELECT DISTINCT ON (file_id, reportunit_id, id, label) * FROM tt_raw.baseunits ORDER BY line
)
SELECT file_id, min(line) AS line, reportunit_id AS unit_id, min(reportunit_label) AS unit_name,
       nullif(sum(registered), 0)::BIGINT AS registered
FROM baseunits
GROUP BY file_id, reportunit_id;

-- view dominion_elements: One row for each element of a Dominion election or results file, with every attribute.
-- .element: Its name, such as `area`, `office` or `cg`.
-- .inside_id: The id of the element around it.
-- .attributes: A JSON object as text, with names in lower case. With the json extension, use `attributes ->> 'bal'`.
CREATE OR REPLACE VIEW dominion_elements AS
FROM tt_raw.dominion_elements;

-- view key_faults: One row for each record of a results or definition file whose key is undefined or repeated.
-- .fault: `undefined`, `repeated`, or `stray` for an undefined key that the producer is known to export.
-- .item: What the key identifies.
-- .key_value: The key.
CREATE OR REPLACE VIEW key_faults AS FROM tt_raw.bad_keys;
