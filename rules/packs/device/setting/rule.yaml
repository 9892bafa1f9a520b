title: A device is set up unlike its peers
severity: low
bearing: procedure
subject: device
description: >-
  A setting that was in force while its polls were open has another value on nearly all the devices of its model that
  give it.
facts: [setting]
peers: 10
needs:
  - sql: FROM device_facts WHERE starts_with(name, 'setting')
    lacking: no log gives its device's settings
    record: device logs
parameters:
  share: {default: 0.1, description: "The largest part of a model's devices that can be the odd ones"}
innocent_causes:
  - Its card was made again after the setting had been changed for all.
  - It is a spare, or serves a special purpose.
next_step: Ask which value the county chose, and whether the other changes how ballots are read.
