title: The same precinct, contest and choice come twice
severity: medium
bearing: record
subject: file
description: >-
  A results file has more than one row for a choice in a unit. Rows with the same figures are counted once. Rows that
  differ are added, which is `low`. Where one row is the sum of the others it is left out, which is `info`.
needs:
  - results
  - sql: FROM result_sets JOIN declarations USING (file_id) WHERE lists_rows
    lacking: no results with a row for each unit and choice
innocent_causes:
  - A page was copied twice when the file was typed or converted.
  - Two precincts, contests or modes of voting were given the same name.
next_step: Compare the rows with the county's own report.
