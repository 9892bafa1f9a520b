-- view definition_languages: One row for each further language.
-- .locale_id: Its Windows locale id.
CREATE OR REPLACE VIEW definition_languages AS FROM tt_raw.languages;
