<results nm="Village" ts="6/18/2024 9:11:03 PM" fin="1" bal="100" tab="4" cltab="4">
  <choices><choice id="1" tot="1" vot="60" e="1"/><choice id="2" tot="1" vot="30" e="-1"/></choices>
  <contests><contest id="1" bal="100"/></contests>
</results>
