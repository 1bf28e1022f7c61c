<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.models">
    <model id="one_line" file="one_line.cell" help="Two RC pairs with fixed resistances, written on one line."/>
    <model id="directional_pair" file="directional_pair.cell" candidate="true" help="One RC pair, and a resistance for each direction."/>
  </extension>
</plugin>
