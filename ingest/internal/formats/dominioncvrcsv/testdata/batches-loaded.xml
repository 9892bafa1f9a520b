<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Worksheet ss:Name="Batches Loaded Report"><Table>
<Row><Cell><Data>DateTime</Data></Cell><Cell><Data>Tabulator Number</Data></Cell><Cell><Data>Batch Number</Data></Cell><Cell><Data>Lead Ballots</Data></Cell><Cell><Data>Total Ballots</Data></Cell><Cell><Data>Result State</Data></Cell></Row>
<Row><Cell><Data>11/5/2024 8:41:00 PM</Data></Cell><Cell><Data>5</Data></Cell><Cell><Data>1</Data></Cell><Cell><Data>1</Data></Cell><Cell><Data>2</Data></Cell><Cell><Data>Published</Data></Cell></Row>
<Row><Cell><Data>11/5/2024 8:42:00 PM</Data></Cell><Cell><Data>5</Data></Cell><Cell><Data>2</Data></Cell><Cell><Data>1</Data></Cell><Cell><Data>1</Data></Cell><Cell><Data>Published</Data></Cell></Row>
<Row><Cell><Data>11/5/2024 8:43:00 PM</Data></Cell><Cell><Data>5</Data></Cell><Cell><Data>3</Data></Cell><Cell><Data>9</Data></Cell><Cell><Data>9</Data></Cell><Cell><Data>Rejected</Data></Cell></Row>
<Row><Cell><Data>11/5/2024 8:44:00 PM</Data></Cell><Cell><Data>6</Data></Cell><Cell><Data>1</Data></Cell><Cell><Data>1</Data></Cell><Cell><Data>1</Data></Cell><Cell><Data>Published</Data></Cell></Row>
</Table></Worksheet></Workbook>
