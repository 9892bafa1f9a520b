title: Committed GEMS ballots differ from the reported ones
severity: high
bearing: count
subject: unit
description: >-
  The ballots committed under a ReportUnitId are not those reported for the unit of that number, less any that its
  own devices logged. Units with a batch of unknown state or with gaps are left alone.
needs:
  - trace
  - control_cards
  - sql: >-
      FROM reconciliation WHERE reported IS NOT NULL AND id_key(unit_id) IN (SELECT report_unit::VARCHAR FROM
      gems_unit_ballots)
    lacking: no results have a unit numbered as the trace's ReportUnitIds
coverage: >-
  SELECT format('{} not checked, for want of the final results', some_of(list(unit_id ORDER BY unit_id)))
  FROM reconciliation
  WHERE lacks = 'the final results' AND id_key(unit_id) IN (SELECT report_unit::VARCHAR FROM gems_unit_ballots)
  HAVING count(*) > 0
innocent_causes:
  - The capture does not cover the whole count.
  - A batch was deleted in GEMS afterwards.
next_step: Compare the batch list in GEMS with the trace, batch by batch.
