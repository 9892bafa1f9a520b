<?xml version="1.0" encoding="UTF-8"?>
<ElectionEventLog xmlns="http://itl.nist.gov/ns/voting/1500-101/v1">
  <Details>A sample</Details>
  <Device>
    <Details>At the café</Details>
    <Event>
      <Description>Polls opened &amp; ready</Description>
      <Details>media=M1</Details>
      <Disposition>other</Disposition>
      <OtherDisposition>ok</OtherDisposition>
      <Hash>aa</Hash>
      <Id>K310</Id>
      <Sequence>1</Sequence>
      <Severity>info</Severity>
      <TimeStamp>2024-11-05T06:50:00-05:00</TimeStamp>
      <Type>POLLS</Type>
      <UserId>pat</UserId>
    </Event>
    <Event><Disposition>success</Disposition><Id>K400</Id><Sequence>2</Sequence><TimeStamp>2024-11-05T08:00:00-05:00</TimeStamp><Type>POLLS</Type></Event>
    <HashType>other</HashType>
    <OtherHashType>crc</OtherHashType>
    <Id>K1042</Id>
    <Manufacturer>Acme</Manufacturer>
    <Model>K2</Model>
    <Type>other</Type>
    <OtherType>kiosk</OtherType>
    <Version>2.0</Version>
  </Device>
  <ElectionId>GEN</ElectionId>
  <GeneratedTime>2024-11-06T09:00:00-05:00</GeneratedTime>
</ElectionEventLog>
