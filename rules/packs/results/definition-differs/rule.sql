WITH links AS MATERIALIZED (SELECT l.*, election_number FROM contest_races l JOIN result_sets USING (result_id) WHERE is_latest AND is_whole),
pairs AS (SELECT DISTINCT result_id, definition_id, election_number FROM links JOIN files ON file_id = definition_id WHERE status <> 'partial'),
defined AS MATERIALIZED (
    SELECT l.result_id, contest_id, election_number, d.* FROM links l JOIN definition_candidates d ON d.file_id = definition_id AND d.race_id = l.race_id
), reported AS MATERIALIZED (SELECT c.*, election_number FROM choice_totals c JOIN links USING (result_id, contest_id)),
same AS MATERIALIZED (
    -- GEMS cuts a label at 20 characters.
    SELECT result_id, contest_id, d.id, choice_id FROM defined d JOIN reported r USING (result_id, contest_id)
    WHERE person_key(choice) IN (person_key(label), person_key(split_part(ballot_text, chr(10), 1)), person_key(ballot_text))
       OR length(label) = 20 AND starts_with(name_key(choice), name_key(label))
), faults AS (
    SELECT contest_id, election_number, file_id, line, 'The definition has ' || label || ', and the results do not.' AS summary
    FROM defined ANTI JOIN same USING (result_id, contest_id, id) WHERE NOT is_write_in AND NOT is_off_ballot
    UNION ALL
    SELECT contest_id, election_number, file_id, line, 'The results have ' || choice || ', and the definition does not.'
    FROM reported ANTI JOIN same USING (result_id, contest_id, choice_id) SEMI JOIN pairs USING (result_id) WHERE NOT is_write_in
    UNION ALL
    SELECT contest_id, election_number, file_id, line, 'The contest ' || contest || ' is in the results, and not in the definition.'
    FROM contest_totals JOIN pairs USING (result_id) ANTI JOIN links USING (result_id, contest_id)
    UNION ALL
    SELECT id, election_number, file_id, line, 'The race ' || label || ' is in the definition, and not in the results.'
    FROM definition_races r JOIN pairs p ON definition_id = file_id
    WHERE NOT is_off_ballot AND NOT EXISTS (FROM links l WHERE l.result_id = p.result_id AND l.race_id = r.id)
)
SELECT contest_subject(contest_id, election_number) AS subject, summary, file_id, line FROM faults
