<election nm="Village" dt="20240618" jd="Peña">
  <contests><contest id="1" nm="Trustee" pos="1"/></contests>
  <choices><choice id="1" nm="Fay Peña" conid="1"/><choice id="2" nm="Gus" conid="1"/></choices>
</election>
