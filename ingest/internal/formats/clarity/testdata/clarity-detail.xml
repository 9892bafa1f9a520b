<?xml version="1.0"?>
<ElectionResult>
<Timestamp>11/6/2024 3:22:11 PM EST</Timestamp>
<ElectionName>Example General</ElectionName>
<ElectionDate>11/5/2024</ElectionDate>
<Region>Example</Region>
<VoterTurnout totalVoters="90" ballotsCast="45" voterTurnout="50.00"><Precincts>
<Precinct name="Peña Hall" totalVoters="90" ballotsCast="45" voterTurnout="50.00" />
</Precincts></VoterTurnout>
<Contest key="1" text="Sheriff" voteFor="1" isQuestion="false">
<VoteType name="Undervotes" votes="5"><Precinct name="Peña Hall" votes="5" /></VoteType>
<Choice key="1" text="Dee" party="A" totalVotes="25"><VoteType name="Election Day" votes="25">
<Precinct name="Peña Hall" votes="25" />
</VoteType></Choice>
<Choice key="2" text="Eve" party="B" totalVotes="15"><VoteType name="Election Day" votes="15">
<Precinct name="Peña Hall" votes="15" />
</VoteType></Choice>
</Contest>
</ElectionResult>
