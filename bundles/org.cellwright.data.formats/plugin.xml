<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.importers">
    <importer id="text" class="org.cellwright.data.formats.internal.text.TextImporter" fallback="true"
        help="CSV and other delimited text, as cyclers and spreadsheets write it."/>
    <importer id="mat" class="org.cellwright.data.formats.internal.matlab.MatImporter"
        help="MATLAB files of version 5 to 7 with vectors, structs or a matrix."/>
    <importer id="xlsx" class="org.cellwright.data.formats.internal.excel.XlsxImporter"
        help="Excel workbooks, as Arbin and Neware export them."/>
    <importer id="xls" class="org.cellwright.data.formats.internal.excel.XlsImporter"
        help="Excel 97 to 2003 workbooks."/>
    <importer id="vedirect" class="org.cellwright.data.formats.internal.devices.VeDirectImporter"
        help="Raw captures of a Victron VE.Direct port."/>
    <importer id="recording" class="org.cellwright.data.formats.internal.devices.RecordingImporter"
        help="Recordings of cellwright live, whose gaps carry no charge."/>
  </extension>
</plugin>
