-- The latest results and the election's definition do not list the same contests and candidates.
WITH links AS MATERIALIZED (
    SELECT l.*, election_number
    FROM contest_races l
    JOIN result_sets USING (result_id)
    WHERE is_latest AND is_whole
), whole_definitions AS (
    -- A definition that was read only in part cannot show that it lacks something.
    SELECT DISTINCT result_id, definition_id, election_number
    FROM links
    JOIN files ON file_id = definition_id
    WHERE status <> 'partial'
), defined AS MATERIALIZED (
    SELECT l.result_id, contest_id, election_number, d.*
    FROM links l
    JOIN definition_candidates d ON d.file_id = definition_id AND d.race_id = l.race_id
), reported AS MATERIALIZED (
    SELECT c.*, election_number
    FROM choice_totals c
    JOIN links USING (result_id, contest_id)
), matched AS MATERIALIZED (
    -- GEMS cuts a label at 20 characters.
    SELECT result_id, contest_id, d.id, choice_id
    FROM defined d
    JOIN reported r USING (result_id, contest_id)
    WHERE person_key(choice) IN (
              person_key(label), person_key(split_part(ballot_text, chr(10), 1)), person_key(ballot_text))
       OR length(label) = 20 AND starts_with(name_key(choice), name_key(label))
), faults AS (
    SELECT contest_id, election_number, file_id, line, label AS name, 'unreported choice' AS fault
    FROM defined
    ANTI JOIN matched USING (result_id, contest_id, id)
    WHERE NOT is_write_in AND NOT is_off_ballot
    UNION ALL
    SELECT contest_id, election_number, file_id, line, choice, 'undefined choice'
    FROM reported
    ANTI JOIN matched USING (result_id, contest_id, choice_id)
    SEMI JOIN whole_definitions USING (result_id)
    WHERE NOT is_write_in
    UNION ALL
    SELECT contest_id, election_number, file_id, line, contest, 'undefined contest'
    FROM contest_totals
    JOIN whole_definitions USING (result_id)
    ANTI JOIN links USING (result_id, contest_id)
    UNION ALL
    SELECT id, election_number, file_id, line, label, 'unreported contest'
    FROM definition_races r
    JOIN whole_definitions w ON definition_id = file_id
    WHERE NOT is_off_ballot AND NOT EXISTS (FROM links l WHERE l.result_id = w.result_id AND l.race_id = r.id)
)
SELECT contest_subject(contest_id, election_number) AS subject,
       CASE fault
           WHEN 'unreported choice' THEN format('The definition has {}, and the results do not.', name)
           WHEN 'undefined choice' THEN format('The results have {}, and the definition does not.', name)
           WHEN 'undefined contest' THEN format('The contest {} is in the results, and not in the definition.', name)
           WHEN 'unreported contest' THEN format('The race {} is in the definition, and not in the results.', name)
       END AS summary,
       file_id, line
FROM faults
