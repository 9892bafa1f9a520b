name: Peña County sample election
date: 2024-11-05
timezone: America/New_York
polls: {open: "07:00", close: "19:00"}
inventory: inventory.csv
