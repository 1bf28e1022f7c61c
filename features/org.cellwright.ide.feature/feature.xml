<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.cellwright.ide.feature" label="Cellwright IDE" version="0.1.0.qualifier" provider-name="Cellwright">
  <description>The workbench and the .cell editor.</description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">Apache License, Version 2.0</license>
  <plugin id="org.cellwright.ui" version="0.0.0"/>
  <plugin id="org.cellwright.ui.editor" version="0.0.0"/>
</feature>
