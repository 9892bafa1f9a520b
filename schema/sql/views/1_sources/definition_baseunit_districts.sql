-- view definition_baseunit_districts: One row for each district that a baseunit lies in.
-- .baseunit_id: The baseunit.
CREATE OR REPLACE VIEW definition_baseunit_districts AS FROM tt_raw.baseunit_districts;
