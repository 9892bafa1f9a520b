-- view device_abilities: One row for each device, named or not, with what its log could show.
-- .model: The model, or failing that its maker, or `unnamed model`.
-- .role: `voting`, `tabulation` or `other`. A device of no known kind is taken to be for voting.
-- .is_derived: Its events were made from other evidence, such as a trace.
-- .meanings: Those that its lexicon or documentation has words for, or that some log of its model shows. A login that
--   can be seen to fail is `failed login`.
-- .facts: The names of its facts, and what else is known of it. docs/writing-rules.md lists those.
CREATE OR REPLACE VIEW device_abilities AS
WITH logged_parts AS MATERIALIZED (
    SELECT p.*, dialect IS NOT DISTINCT FROM 'derived' AS is_derived, has_users, has_outcomes, sequence_is_index,
           election_id, generated_local, device_is_assumed
    FROM tt_calc.parts p
    JOIN tt_raw.logs USING (file_id)
), profile_meanings AS (
    SELECT profile_id, list(DISTINCT meaning) AS meanings, bool_or(meaning = 'login' AND failed) AS shows_failure
    FROM tt_calc.profile_words
    GROUP BY profile_id
), file_facts AS (
    SELECT DISTINCT file_id, 'sequence' AS fact
    FROM tt_raw.events
    WHERE (number IS NOT NULL OR trim(sequence) <> '') AND has_own_sequence(file_id)
    UNION ALL SELECT DISTINCT file_id, 'hash' FROM tt_raw.events WHERE hash IS NOT NULL
    UNION ALL SELECT file_id, 'digest' FROM digests
    UNION ALL SELECT file_id, 'signature' FROM tt_raw.signatures
    UNION ALL SELECT file_id, 'schema' FROM tt_raw.declarations WHERE has_schema
    UNION ALL
    -- A reader that keeps only the words that it knows gives them as both the id and the text.
    SELECT DISTINCT file_id, unnest(['own codes', CASE WHEN coalesce(logged_description, details) IS NOT NULL
                                                       THEN 'own text' END])
    FROM tt_calc.usage
    WHERE (logged_description = event_id) IS NOT true OR details IS NOT NULL
), keyed_facts AS (
    SELECT device_key, fact FROM logged_parts JOIN file_facts USING (file_id)
    UNION ALL
    SELECT DISTINCT device_key, split_part(name, ':', 1)
    FROM tt_calc.stated_facts
    WHERE name <> 'machine' OR device_key IN (SELECT device_key FROM logged_parts WHERE follows = 'card')
    UNION ALL
    SELECT device_key, unnest([
        CASE WHEN may_show_swaps AND device_id IS NOT NULL THEN 'successor' END,
        CASE WHEN version IS NOT NULL THEN 'version' END, CASE WHEN has_users THEN 'user' END,
        CASE WHEN election_id IS NOT NULL THEN 'election' END,
        CASE WHEN generated_local IS NOT NULL THEN 'export time' END,
        CASE WHEN profile_id IN (SELECT profile_id FROM tt_calc.doc_links) THEN 'documentation' END,
        CASE WHEN NOT is_derived THEN 'history' END,
        -- A printed report's device is named from its headings, and so never lacks a name.
        CASE WHEN NOT coalesce(is_unproven AND (device_is_assumed OR locator = 'page'), false) THEN 'own id' END])
    FROM logged_parts
    LEFT JOIN (SELECT file_id, locator FROM tt_raw.declarations) USING (file_id)
    JOIN (SELECT file_id, is_unproven FROM files) USING (file_id)
    UNION ALL
    SELECT DISTINCT u.device_key,
           CASE meaning WHEN 'polls_opened' THEN 'media' WHEN 'polls_closed' THEN 'closing media' ELSE 'cast media' END
    FROM tt_calc.usage u
    JOIN tt_calc.parts p USING (file_id, part)
    WHERE media_id IS NOT NULL AND (meaning IN ('polls_opened', 'polls_closed')
                                    OR meaning = 'ballot_cast' AND coalesce(p.type, '') NOT LIKE 'scan%')
    UNION ALL SELECT DISTINCT device_key, 'copy' FROM tt_calc.overlaps WHERE original_file_id IS NOT NULL
    UNION ALL SELECT device_key, 'true time' FROM tt_calc.clock_shifts
), named_facts AS (
    SELECT device_id, unnest([
        CASE WHEN is_wrong OR coalesce(checked_at >= day, true) THEN 'true time' END,
        CASE WHEN shows_limit_held OR is_drift AND abs(error_seconds) > limit_seconds THEN 'drift' END]) AS fact
    FROM clock_checks, tt_calc.election_day
    UNION ALL
    SELECT device_id, 'neighbour'
    FROM tt_calc.placed_devices
    WHERE ballots > 0 AND NOT early_voting AND unit_id IS NOT NULL
    QUALIFY count(*) OVER (PARTITION BY unit_id) > 1
    UNION ALL
    SELECT device_id, unnest([
        CASE WHEN NOT keeps_own_hours(d.device_id) THEN 'polling hours' END,
        CASE WHEN NOT log_ends_early THEN 'whole day' END,
        CASE WHEN bool_or(device_id IN (SELECT device_id FROM ballot_images))
                  OVER (PARTITION BY coalesce(equipment_family(type), '')) THEN 'images' END,
        CASE WHEN bool_or(ballots > 0) OVER (PARTITION BY coalesce(model, '')) THEN 'counted ballots' END,
        CASE WHEN device_id IN (SELECT device_id FROM inventory WHERE version IS NOT NULL)
               OR count(model) FILTER (version IS NOT NULL) OVER (PARTITION BY manufacturer, model) >= 3
             THEN 'usual version' END])
    FROM tt_calc.placed_devices d
), load_facts AS (
    SELECT DISTINCT file_id, unnest([
        CASE WHEN ballots IS NOT NULL THEN 'load size' END, CASE WHEN media_id IS NOT NULL THEN 'load media' END,
        CASE WHEN unit_id IS NOT NULL AND (media_id IS NOT NULL OR ballots IS NOT NULL) THEN 'load unit' END,
        CASE WHEN coalesce(task_name, load_place, batch_name) IS NOT NULL THEN 'load name' END,
        CASE WHEN task_name IS NULL AND coalesce(load_place, batch_name) IS NOT NULL THEN 'mixed loads' END]) AS fact
    FROM tabulation_loads
), facts AS (
    SELECT device_key, list_sort(list(DISTINCT fact)) AS facts
    FROM (FROM keyed_facts
          UNION ALL SELECT device_key, fact FROM named_facts JOIN logged_parts USING (device_id)
          UNION ALL SELECT device_key, fact FROM load_facts JOIN logged_parts USING (file_id)
          UNION ALL SELECT device_key, 'polling hours' FROM logged_parts WHERE device_id IS NULL)
    WHERE fact IS NOT NULL
    GROUP BY device_key
), kinds AS (
    SELECT device_key, device_id, arg_min(model_name, (rank, part)) AS model, arg_min(type, (rank, part)) AS type,
           bool_and(is_derived) AS is_derived,
           list_sort(list_distinct(flatten(list(DISTINCT coalesce(meanings, []) || [
               CASE WHEN shows_failure OR has_outcomes AND 'login' IN meanings THEN 'failed login' END])))) AS meanings
    FROM logged_parts
    LEFT JOIN profile_meanings USING (profile_id)
    GROUP BY device_key, device_id
)
SELECT device_id, model,
       CASE WHEN type = 'ems' OR type IS NULL AND device_id IN (SELECT device_id FROM tabulation_events)
                                 AND device_id NOT IN (SELECT device_id FROM tt_calc.polled_devices) THEN 'tabulation'
            WHEN equipment_family(type) IS NOT NULL OR coalesce(type, 'other') IN ('bmd', 'dre-or-bmd', 'other')
              OR device_id IN (SELECT device_id FROM tt_calc.polled_devices) THEN 'voting'
            ELSE 'other' END AS role,
       is_derived, meanings, coalesce(facts, []) AS facts
FROM kinds
LEFT JOIN facts USING (device_key);
