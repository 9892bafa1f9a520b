-- One row for each spelling that singles out one unit. These sources' own ids are internal, so they name no unit of
-- their own.
-- empty without: tt_calc.unit_balances
CREATE TABLE tt_calc.unit_aliases AS
SELECT alias, min(unit_key) AS unit_key
FROM (
    SELECT unit_key, unnest([name_key(unit_name), name_key(id_key(unit_key)), name_key(id_key(given_id)),
                             name_key(unit_key || unit_name)]) AS alias
    FROM tt_calc.unit_balances
)
WHERE alias IS NOT NULL
GROUP BY alias
HAVING count(DISTINCT unit_key) = 1;
