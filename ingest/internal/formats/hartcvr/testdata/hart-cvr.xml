<?xml version="1.0" encoding="utf-8"?>
<Cvr xmlns="http://tempuri.org/CVRDesign.xsd">
  <Contests>
    <Contest>
      <Name>Mayor</Name>
      <Options>
        <Option><Name>A</Name><Value>1</Value></Option>
      </Options>
    </Contest>
  </Contests>
  <SheetNumber>1</SheetNumber>
  <PrecinctSplit><Name>Peñasco</Name></PrecinctSplit>
  <BatchNumber>4</BatchNumber>
</Cvr>
