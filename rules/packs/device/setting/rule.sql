-- A setting that was in force during voting differs from that of nearly all the device's peers.
WITH voting_times AS (
    SELECT device_id, min(first_step) AS opened, max(last_step) AS closed FROM live_sessions GROUP BY device_id
), spells AS (
    SELECT device_id, name, coalesce(key, '') AS key, coalesce(value, '') AS value, file_id, line, ordinal, step,
           lead(step) OVER (PARTITION BY device_id, name, key ORDER BY step, ordinal) AS until
    FROM device_facts
    WHERE name = 'setting' OR starts_with(name, 'setting: ')
), in_force AS MATERIALIZED (
    -- For a device that was never opened, it is the last.
    SELECT s.*, coalesce(model, manufacturer, '') AS model
    FROM spells s
    JOIN devices USING (device_id)
    LEFT JOIN voting_times USING (device_id)
    WHERE CASE WHEN opened IS NULL THEN until IS NULL ELSE step < closed AND coalesce(until >= opened, true) END
), last_values AS MATERIALIZED (
    SELECT model, name, key, device_id, arg_max(value, (step, ordinal)) AS value FROM in_force GROUP BY ALL
), value_counts AS (
    SELECT model, name, key, value, count(*) AS devices FROM last_values GROUP BY ALL
), usual AS (
    SELECT model, name, key, value AS usual_value, devices AS usual_devices, peers
    FROM value_counts
    JOIN (SELECT model, name, key, count(*) AS peers FROM last_values GROUP BY ALL) USING (model, name, key)
    WHERE peers >= 10 AND devices >= (1 - $share) * peers
    QUALIFY row_number() OVER (PARTITION BY model, name, key ORDER BY devices DESC, value) = 1
), odd AS (
    SELECT device_id, step, ordinal, cite(file_id, line, ordinal) AS cited,
           format('"{}" is "{}", where {} of {} have "{}"', CASE WHEN name = 'setting' THEN key ELSE name[10:] END,
                  value, thousands(usual_devices), thousands(peers), usual_value) AS said
    FROM in_force
    JOIN usual USING (model, name, key)
    WHERE value <> usual_value AND coalesce(len(secrets_in(concat(name, '=', value))), 0) = 0
    QUALIFY row_number() OVER (PARTITION BY device_id, name, key ORDER BY step, ordinal) = 1
)
SELECT device_id AS subject, count(*) AS count,
       format('It has {} unlike its peers'': {}{}.', counted(count(*), 'setting'),
              array_to_string(min_by(said, (step, ordinal), 4), '; '),
              CASE WHEN count(*) > 4 THEN format('; and {} more', count(*) - 4) ELSE '' END) AS summary,
       min_by(cited, (step, ordinal), 20) AS evidence
FROM odd
GROUP BY device_id
