<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="cellwright" label="Cellwright"/>
  <feature id="org.cellwright.core.feature"><category name="cellwright"/></feature>
  <feature id="org.cellwright.ide.feature"><category name="cellwright"/></feature>
</site>
