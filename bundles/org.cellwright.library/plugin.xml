<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.models">
    <model id="rint" file="models/rint.cell"
        help="An OCV and a series resistance, with no dynamics."/>
    <model id="thevenin1" file="models/thevenin1.cell"
        help="An OCV, a series resistance and one RC pair."/>
    <model id="thevenin2" file="models/thevenin2.cell"
        help="An OCV, a series resistance and two RC pairs: a fast and a slow one."/>
    <model id="thevenin3" file="models/thevenin3.cell"
        help="An OCV, a series resistance and three RC pairs, from under a second to many minutes."/>
  </extension>
</plugin>
