# ES&S iVotronic terminals, as Unity's EL152 listing prints their events. The codes are those of
# South Carolina's logs of 2010 and 2018, as Duncan Buell lists them, and the two-digit ones of 2006,
# as Daniel Sandler does. A code that is not here is inferred from its text.
- {event_id: 0000117, meaning: clock_menu} # logged at the old time
- {event_id: 0001656, meaning: clock_set} # logged at the new time
- {event_id: 0000303, meaning: login, failed: true}
- {event_id: [0002010, 0002012], meaning: zero_report}
- {event_id: 0001672, meaning: polls_opened}
- {event_id: 0001673, meaning: polls_closed}
- {event_id: [0001510, 0001511, 0001512], meaning: ballot_cast}
- meaning: ballot_cast # by voter or poll worker, on screen or by audio, plain or coded
  event_id: [0002900, 0002901, 0002902, 0002903, 0002905, 0002906, 0002908, 0002909, 0002911, 0002912, 0002915]
- {event_id: 0001615, meaning: polls_opened, failed: true}
- {event_id: [0001513, 0001514, 0001515, 0001516, 0001517, 0001518, 0001519], meaning: ballot_cancelled}
- {event_id: 0001607, meaning: cleared}
- {event_id: 0001610, meaning: cleared, failed: true}
- {event_id: 0001651, meaning: calibration_warning}
- {event_id: 0001655, meaning: calibrated}
- {event_id: [0001633, 0001634, 0001635], meaning: shutdown}

# Damaged, missing or mismatched data.
- meaning: error
  event_id: [0000710, 0000712, 0000807, 0001006, 0001009, 0001101, 0001102, 0001103, 0001104, 0001204,
             0000823, 0001404, 0002207, 0002210, 0002500]

# A cartridge that is badly seated or pulled early logs up to five lines. They describe its
# handling more than the terminal, and most terminals have some, so they are not counted as errors.
- meaning: none
  event_id: [0000706, 0000713, 0001003, 0001302, 0001702, 0001703, 0001718, 0001719, 0001720, 0001721,
             0001722, 0001723, 0002400, 0002402, 0002405, 0002406, 0001710]

# Menu choices, states, and the steps that lead up to the events above.
- {pattern: '^(Select|Option):', meaning: none}
- meaning: none
  event_id: [0000300, 0000301, 0000302, 0000304, 0000305, 0000601, 0000715, 0001001, 0001200, 0001206,
             0001208, 0001210, 0001211, 0001214, 0001215, 0001217, 0001218, 0001219, 0001221, 0001222,
             0001303, 0001311, 0001317, 0001319, 0001320, 0001321, 0001400, 0001401, 0001402, 0001403,
             0001410, 0001412, 0001416, 0001417, 0001418, 0001421, 0001422, 0001424, 0001537, 0001608,
             0001613, 0001625, 0001626, 0001627, 0001628, 0001630, 0001649, 0001650, 0001652, 0001654,
             0001714, 0001715, 0001729, 0002006, 0002011, 0002802, 0002803, 0002804, 0002808, 0002809,
             0002810, 0000621, 0001629, 0001639, 0001640, 0001751, 0002016, 0002111, 0002807]

# The codes of 2006.
- {event_id: 01, meaning: cleared}
- {event_id: 02, meaning: calibrated}
- {event_id: [05, 07, 28, 30, 31, 41, 43], meaning: login, failed: true}
- {event_id: 08, meaning: clock_set}
- {event_id: 09, meaning: polls_opened}
- {event_id: 10, meaning: polls_closed}
- {event_id: [13, 33], meaning: zero_report}
- {event_id: [20, 21], meaning: ballot_cast}
- {event_id: 22, meaning: ballot_cancelled}
- {event_id: 36, meaning: battery_low}
- {event_id: [49, 50], meaning: error}
- meaning: none # among them the service menu (04), the results tape (14) and a test vote (16), which is no ballot
  event_id: [03, 04, 06, 11, 12, 14, 15, 16, 17, 18, 19, 23, 24, 25, 26, 27, 29, 32, 34, 35, 37, 38, 39, 40,
             42, 44, 45, 46, 47, 48, 51]
