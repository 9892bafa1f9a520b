-- view peer_clocks: One row for each device whose election day could be set beside those of at least four others.
-- .hours_off: How fast its clock seems to be, if its ballots fall outside their day and this shift puts its whole day
--   inside. Otherwise NULL. Such a device is exempt from the rules on hours.
-- .peers: How many others there are.
-- .opened: When it was opened, by its own clock.
-- .closed: When it was closed.
-- .usual_opened: When the median device was opened.
-- .usual_closed: When the median device was closed.
-- .evidence: Its opening and closing.
CREATE OR REPLACE VIEW peer_clocks AS
SELECT s.device_id, hours_off, peers, opened, closed, usual_opened, usual_closed,
       list(cite(file_id, line, ordinal, replace(s.meaning, 'polls_', '')) ORDER BY s.step) AS evidence
FROM tt_calc.clock_shifts c
JOIN tt_calc.milestones s ON s.device_key = c.device_key AND s.place IN (opening, closing)
WHERE s.device_id IS NOT NULL
GROUP BY ALL;
