-- view definition_vote_centers: One row for each polling place.
-- .depot_id: Its region.
CREATE OR REPLACE VIEW definition_vote_centers AS FROM tt_raw.vote_centers;
