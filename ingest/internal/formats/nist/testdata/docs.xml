<ElectionEventLogDocumentation xmlns="NIST_V1_election_event_logging_documentation.xsd"
    deviceManufacturer="Acme" deviceModel="K2" deviceVersion="2.0" generatedDate="2024-01-01">
  <ElectionEventIdDescription id="K310"><Description>Polls opened</Description></ElectionEventIdDescription>
  <ElectionEventIdDescription id="K400"><Description>Ballot cast</Description></ElectionEventIdDescription>
  <ElectionEventTypeDescription type="POLLS"><Description>Déroulement</Description></ElectionEventTypeDescription>
</ElectionEventLogDocumentation>
