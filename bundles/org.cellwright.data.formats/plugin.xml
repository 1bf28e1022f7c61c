<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.importers">
    <importer id="text" class="org.cellwright.data.formats.internal.TextImporter" fallback="true"
        help="CSV and other delimited text, as cyclers and spreadsheets write it.">
      <option name="delimiter" type="word" choices="comma, semicolon, tab, bar, space"
          help="What stands between the columns of a text file."/>
      <option name="encoding" type="text" help="The encoding of a text file, such as windows-1250."/>
    </importer>
    <importer id="mat" class="org.cellwright.data.formats.internal.MatImporter"
        help="MATLAB files of version 5 to 7 with vectors, structs or a matrix."/>
  </extension>
</plugin>
