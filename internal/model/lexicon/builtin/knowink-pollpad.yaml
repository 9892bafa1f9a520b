# KNOWiNK Poll Pad. The reader gives a line's known words as its event id.
- {event_id: CHECK IN VOTER, meaning: check_in}
- {event_id: CANCEL CHECKIN, meaning: check_in_cancelled}
# A spoiled ballot or a cancelled mail ballot changes no count of voters.
- {pattern: '.', meaning: none}
