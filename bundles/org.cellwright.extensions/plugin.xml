<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="org.cellwright.models" name="Cell models" schema="schema/models.exsd"/>
  <extension-point id="org.cellwright.estimators" name="Estimators" schema="schema/estimators.exsd"/>
  <extension-point id="org.cellwright.importers" name="Importers" schema="schema/importers.exsd"/>
  <extension-point id="org.cellwright.targets" name="Code targets" schema="schema/targets.exsd"/>
  <extension-point id="org.cellwright.protocols" name="Serial protocols" schema="schema/protocols.exsd"/>
</plugin>
