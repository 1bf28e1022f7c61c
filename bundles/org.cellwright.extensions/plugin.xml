<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="org.cellwright.models" name="Cell models" schema="schema/models.exsd"/>
  <extension-point id="org.cellwright.estimators" name="Estimators" schema="schema/estimators.exsd"/>
  <extension-point id="org.cellwright.importers" name="Importers" schema="schema/importers.exsd"/>
</plugin>
