<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.importers">
    <importer id="semicolons" class="org.cellwright.data.tests.SemicolonImporter" help="For tests."/>
  </extension>
</plugin>
