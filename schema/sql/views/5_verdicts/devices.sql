-- view devices: One row for each device that has a log. Events whose device is unknown have no row here.
-- .type: The kind of device, such as `dre`, `scan-single` or `ems` (a tabulation computer).
-- .unit_id: Its unit. `placed_by` says how that is known.
-- .events: Its rows in `events`.
-- .early_voting: It is exempt from polling hours: the inventory says so, or else its log shows it.
-- .ballots: Its `ballot_cast` events outside tests.
-- .file_id: The first file that names it.
-- .placed_by: `inventory`; `images` (its ballot images); `swap` (it replaced a placed device); `upload` (its medium was
--   uploaded to the unit); `media` (its medium closed a placed device); `count` (the unit lacks just its ballots);
--   or `log` (its log names the unit; that is shown, and no count is compared by it).
-- .closing_media: The medium that closed it, or failing that opened it.
-- .log_ends_early: Its log was cut, or exported, while its polls were still open.
-- .voting_mode: `election day`, `early` or `absentee`. NULL if it is no voting device.
-- .count_status: Whether the count that holds its ballots `agrees`, `differs` or is `not checked`.
CREATE TABLE tt_calc.devices AS
WITH pool AS (
    SELECT min(status) AS status, flatten(list(left_out_groups)) AS left_out_groups FROM tt_calc.unit_pool
), whole AS (
    SELECT CASE WHEN NOT by_unit AND unexplained = 0 THEN 'agrees' END AS status FROM tt_calc.case_balance
), by_tabulator AS (
    -- Casts that were cleared are in no count.
    SELECT device_id, CASE WHEN bool_and(c.ballots = d.ballots) THEN 'agrees' ELSE 'differs' END AS status
    FROM tt_calc.placed_devices d
    JOIN comparisons c ON level = 'tabulator' AND key = id_key(device_id)
    WHERE earlier_source = 'device logs' AND status <> 'not checked'
    GROUP BY device_id
)
SELECT d.* EXCLUDE (group_key, unit_status),
       CASE WHEN voting_mode IS NULL THEN NULL
            WHEN group_key IS NULL THEN coalesce(t.status, 'not checked')
            WHEN list_contains(left_out_groups, group_key) THEN 'differs'
            ELSE coalesce(nullif(coalesce(whole.status, nullif(unit_status, 'pooled'), pool.status), 'not checked'),
                          t.status, 'not checked')
       END AS count_status
FROM tt_calc.placed_devices d
CROSS JOIN pool
CROSS JOIN whole
LEFT JOIN by_tabulator t USING (device_id);
