title: Logins failed in a burst
severity: medium
bearing: procedure
subject: device
description: Several logins fail within a few minutes.
devices: any
meanings: [failed login]
needs: [logs]
parameters:
  attempts: {default: 5, description: "How many failures make a burst"}
  minutes: {default: 10, description: "Within how long"}
innocent_causes:
  - A poll worker had the wrong password.
next_step: Ask who was at the device, and see what followed the next successful login.
