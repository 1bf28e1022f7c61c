<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.models">
    <model id="rint" file="plugin.xml" help="An id of the first release."/>
    <model id="newer" file="plugin.xml" help="An id that was added later."/>
    <model id="undisputed" file="plugin.xml" help="A later id that no valid plug-in has."/>
    <model id="ladder1" file="plugin.xml" highestOrder="5" help="A family that was added later."/>
    <part id="pair" file="plugin.xml" help="Parts came after the first release."/>
  </extension>
</plugin>
