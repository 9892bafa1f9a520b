title: A signature fails, or could not be confirmed
severity: high
bearing: record
subject: file
description: >-
  The file's XML signature is broken or does not cover what was loaded (`high`), could not be checked (`low`), or
  is valid only under a key that was not given with --trust (`medium`, or `info` if none was).
devices: any
facts: [signature]
needs:
  - sql: FROM signatures
    lacking: no file is signed
innocent_causes:
  - The file was reformatted after it was signed.
  - The file has a DOCTYPE, or its signature takes a form that is not supported.
  - The county's certificate was not given with --trust.
next_step: Get the certificate from the county by another route, and ask for the file as it was first exported.
