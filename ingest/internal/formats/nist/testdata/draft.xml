<ElectionEventLog xmlns="NIST_V1_election_event_logging.xsd" electionId="GEN" generatedTime="2024-11-06T09:00:00-05:00">
  <Details>A sample</Details>
  <Device id="K1042" manufacturer="Acme" model="K2" usage="other" otherUsage="kiosk" version="2.0">
    <Details>At the café</Details>
    <ElectionEvent id="K310" type="POLLS" timeStamp="2024-11-05T06:50:00-05:00" sequence="1" hash="aa"
                   disposition="other" otherDisposition="ok" severity="info" userId="pat">
      <Description>Polls opened &amp; ready</Description>
      <Details>media=M1</Details>
    </ElectionEvent>
    <ElectionEvent id="K400" type="POLLS" timeStamp="2024-11-05T08:00:00-05:00" sequence="2" disposition="success"/>
  </Device>
</ElectionEventLog>
