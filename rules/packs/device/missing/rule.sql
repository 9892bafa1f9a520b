-- The inventory lists a device, and the case has no log from it.
SELECT device_id AS subject,
       concat('It is in the inventory', ', in unit ' || unit_id, ', and the case has no log of it.') AS summary,
       file_id, line,
       [finding_of('reconcile.images-differ', device_id)] AS accounts_for
FROM inventory
ANTI JOIN devices USING (device_id)
WHERE device_id IS NOT NULL
