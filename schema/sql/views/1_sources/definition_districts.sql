-- view definition_districts: One row for each district or area.
-- .parent_id: The district that it is part of. `-1` or NULL is none.
-- .is_reporting: It is active.
-- .foreign_id: Its id in another system.
CREATE OR REPLACE VIEW definition_districts AS FROM tt_raw.districts;
