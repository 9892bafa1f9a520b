-- During voting a device logged a message that is not known, and that almost none of its peers has.
WITH fleets AS MATERIALIZED (
    SELECT device_id, coalesce(model, manufacturer, '') AS model_name, count(*) OVER (PARTITION BY model_name) AS peers
    FROM devices
    SEMI JOIN live_sessions USING (device_id)
    QUALIFY peers >= 10
), unknown_kinds AS MATERIALIZED (
    SELECT DISTINCT file_id, device_id, model_name, peers, coalesce(event_id, '') AS code,
           coalesce(logged_description, '') AS said
    FROM event_kinds
    JOIN fleets USING (device_id)
    WHERE NOT is_known
), templates AS (
    -- Text that may hold a secret is left to vvsg.secrecy.
    SELECT code, said, trim(code || ' ' || template_of(said)) AS template
    FROM (SELECT DISTINCT code, said FROM unknown_kinds)
    WHERE coalesce(len(secrets_in(said)), 0) = 0
), rare_kinds AS MATERIALIZED (
    SELECT *, count(DISTINCT device_id) OVER (PARTITION BY model_name, template) AS devices
    FROM unknown_kinds
    JOIN templates USING (code, said)
    QUALIFY devices <= greatest(1, $share * peers)
), logged AS (
    SELECT k.device_id, template, devices, peers, k.file_id, e.line, e.ordinal, e.instant, e.clock
    FROM events e
    JOIN rare_kinds k ON k.file_id = e.file_id AND k.device_id = e.device_id AND code = coalesce(event_id, '')
                     AND said = coalesce(logged_description, '')
    WHERE NOT is_known
), during_voting AS (
    FROM logged l
    WHERE EXISTS (
        FROM live_sessions s
        WHERE s.device_id = l.device_id
          AND CASE WHEN s.file_id = l.file_id THEN l.ordinal > s.ordinal ELSE l.instant >= opened_at END
          AND CASE WHEN closed_file_id = l.file_id THEN l.ordinal < closed_ordinal
                   ELSE coalesce(l.instant <= closed_at, true) END)
)
SELECT device_id AS subject, count(*) AS count,
       concat('It logged "', left(template, 160), '"', ' at ' || show_time(min(clock)), ', which ',
              CASE WHEN devices = 1 THEN 'no other' ELSE 'only ' || (devices - 1) || ' more' END, ' of the ',
              thousands(peers), ' of its model did.') AS summary,
       min_by(cite(file_id, line, ordinal), ordinal, 5) AS evidence
FROM during_voting
GROUP BY device_id, template, devices, peers
