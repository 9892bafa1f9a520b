title: Figures are masked or empty
severity: info
bearing: record
subject: file
description: >-
  A results file gives no figure for some choices in some units. Totals made from the other figures are lower bounds,
  and the true margins may be larger or smaller.
needs:
  - results
  - sql: FROM result_sets JOIN declarations USING (file_id) WHERE lists_rows
    lacking: no results with a row for each unit and choice
innocent_causes:
  - Small figures were withheld to protect voters.
  - The contest was not on that precinct's ballot.
next_step: Take the totals of a close contest from the certified canvass.
