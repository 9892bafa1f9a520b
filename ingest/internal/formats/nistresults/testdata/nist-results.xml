<ElectionReport xmlns="http://itl.nist.gov/ns/voting/1500-100/v2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Election>
    <Contest xsi:type="BallotMeasureContest" ObjectId="q1">
      <ContestSelection ObjectId="q1-yes">
        <VoteCounts><GpUnitId>p1</GpUnitId><Type>early</Type><Count>4</Count></VoteCounts>
        <VoteCounts><GpUnitId>p1</GpUnitId><Type>election-day</Type><Count>6</Count></VoteCounts>
        <VoteCounts><GpUnitId>p1</GpUnitId><Type>total</Type><Count>10</Count></VoteCounts>
        <Selection><Text Language="en">Yes</Text></Selection>
      </ContestSelection>
      <Name>Café question</Name>
    </Contest>
    <ElectionScopeId>county</ElectionScopeId>
    <StartDate>2024-03-05</StartDate>
  </Election>
  <GpUnit ObjectId="p1"><Type>precinct</Type></GpUnit>
  <GpUnit ObjectId="county"><ComposingGpUnitIds>p1</ComposingGpUnitIds><Type>county</Type></GpUnit>
</ElectionReport>
