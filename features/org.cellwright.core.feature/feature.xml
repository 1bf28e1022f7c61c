<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.cellwright.core.feature" label="Cellwright" version="0.1.0.qualifier" provider-name="Cellwright">
  <description>The language, models, estimators, importers and command line.</description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">Apache License, Version 2.0</license>
  <plugin id="org.cellwright.core" version="0.0.0"/>
  <plugin id="org.cellwright.extensions" version="0.0.0"/>
  <plugin id="org.cellwright.symbolic" version="0.0.0"/>
  <plugin id="org.cellwright.data" version="0.0.0"/>
  <plugin id="org.cellwright.data.formats" version="0.0.0"/>
  <plugin id="org.cellwright.model" version="0.0.0"/>
  <plugin id="org.cellwright.circuit" version="0.0.0"/>
  <plugin id="org.cellwright.language" version="0.0.0"/>
  <plugin id="org.cellwright.language.ide" version="0.0.0"/>
  <plugin id="org.cellwright.library" version="0.0.0"/>
  <plugin id="org.cellwright.codegen" version="0.0.0"/>
  <plugin id="org.cellwright.estimation" version="0.0.0"/>
  <plugin id="org.cellwright.estimators" version="0.0.0"/>
  <plugin id="org.cellwright.study" version="0.0.0"/>
  <plugin id="org.cellwright.report" version="0.0.0"/>
  <plugin id="org.cellwright.identify" version="0.0.0"/>
  <plugin id="org.cellwright.generation" version="0.0.0"/>
  <plugin id="org.cellwright.targets" version="0.0.0"/>
  <plugin id="org.cellwright.live" version="0.0.0"/>
  <plugin id="org.cellwright.simulation" version="0.0.0"/>
  <plugin id="org.cellwright.api" version="0.0.0"/>
  <plugin id="org.cellwright.cli" version="0.0.0"/>
</feature>
