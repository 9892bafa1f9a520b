-- One row for each part of a log in which devices may follow one another. Back-office and controlling equipment takes
-- no part in swaps.
CREATE TABLE tt_calc.swap_parts AS
SELECT file_id, part, device_id, count(*) OVER (PARTITION BY file_id) AS parts
FROM tt_calc.parts
WHERE may_show_swaps AND device_id IS NOT NULL AND coalesce(type, '') NOT IN (
    'ems', 'dre-controller', 'ballot-activation', 'adjudication', 'electronic-poll-book', 'epollbook',
    'transmission-sending', 'transmission-receiving', 'transmission-client', 'transmission-host')
QUALIFY min(device_id) OVER (PARTITION BY file_id) <> max(device_id) OVER (PARTITION BY file_id);
