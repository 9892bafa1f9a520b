title: There are more ballots than registered voters
severity: medium
bearing: count
subject: contest
description: >-
  A contest or a unit has more ballots than its registration. A registration of zero is taken as not given.
needs:
  - results
  - sql: >-
      FROM unit_totals WHERE registered > 0 AND ballots_cast IS NOT NULL UNION ALL BY NAME FROM contest_totals WHERE
      registered > 0 AND (ballots IS NOT NULL OR kind IN ('candidate', 'measure') AND vote_for > 0)
    lacking: the results give no registration beside a count of ballots
innocent_causes:
  - Voters registered on the day.
  - Each card of a ballot was counted as one.
  - It is test data.
next_step: Get the registration as of election day, and the poll book.
