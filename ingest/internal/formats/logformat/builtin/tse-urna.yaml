# Brazil's voting machine (logd.dat). The third field looks like an id, but is the same on different machines.
name: tse-urna
detect: '^\d\d/\d\d/\d{4} \d\d:\d\d:\d\d\t[A-Z]+\t\d+\t[A-Z]+\t[^\t]*\t[0-9A-F]{16}\s*$'
pattern: '^(?P<time>[^\t]+)\t(?P<severity>[^\t]*)\t(?P<details>[^\t]*)\t(?P<type>[^\t]*)\t(?P<description>.*)\t(?P<hash>[0-9A-Fa-f]{16})\s*$'
time: dd/MM/yyyy HH:mm:ss
device:
  lines: ['\tMunicípio: (\d+)\t', '\tZona Eleitoral: (\d+)\t', '\tSeção Eleitoral: (\d+)\t']
set: {manufacturer: TSE, model: urna}
role: recorder
form: fixed
follows: machine
lexicon:
  - {pattern: '^Urna ligada em', meaning: startup}
  - {pattern: '^Imprimindo relatório \[ZERÉSIMA\]', meaning: zero_report}
  - {pattern: '^Urna pronta para receber votos', meaning: polls_opened}
  - {pattern: '^O voto do eleitor foi computado', meaning: ballot_cast}
  - {pattern: '^In[ií]cio do Encerramento', meaning: polls_closed}
  - {pattern: '^Desligando a urna', meaning: shutdown}
  # Meanings are inferred from English only.
  - {pattern: '.', meaning: none}
