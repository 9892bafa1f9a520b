-- view definition_translations: One row for each ballot text in a further language.
-- .locale_id: The language's Windows locale id.
-- .owner_type: What it is the text of: 6 a party, 7 a race, 8 a candidate, 9 a header.
-- .owner_id: That record's id. A candidate's may be `race:candidate`.
CREATE OR REPLACE VIEW definition_translations AS FROM tt_raw.translations;
