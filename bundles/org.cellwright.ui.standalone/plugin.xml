<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<!-- These change the whole window. So they are in no feature, and stay out of an Eclipse that Cellwright is added to. -->
<plugin>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="window.css"/>
    <stylesheet uri="light.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_default"/></stylesheet>
  </extension>

  <!-- An activity that is never enabled hides what is bound to it. -->
  <extension point="org.eclipse.ui.activities">
    <activity id="org.cellwright.ui.unused" name="Parts of Eclipse that have no use here"/>
    <activityPatternBinding activityId="org.cellwright.ui.unused"
        pattern=".*/.*\.preferencePages\.(BuildOrder|Decorators|Globalization|LinkedResources|Perspectives|Spelling)"/>
    <activityPatternBinding activityId="org.cellwright.ui.unused"
        pattern=".*/org\.eclipse\.ui\.edit\.text\.(toMultiSelection|toggleBlockSelectionMode)"/>
    <activityPatternBinding activityId="org.cellwright.ui.unused"
        pattern=".*/org\.eclipse\.ui\.(edit\.text\.(goto\w+|toggleShow\w+|toggleWordWrap)|genericeditor\.togglehighlight.*)"/>
    <activityPatternBinding activityId="org.cellwright.ui.unused"
        pattern="org\.eclipse\.team\.ui/(?!.*(compareLocalHistory|replaceLocalHistory|HistoryView|compareWithEachOther|UnmanagedFile|[cC]ompareWithMenu|replaceWithMenu)).*"/>
    <activityPatternBinding activityId="org.cellwright.ui.unused"
        pattern="org\.eclipse\.search/(?!.*(SearchView|FileSearchResultPage)).*"/>
    <activityPatternBinding activityId="org.cellwright.ui.unused" pattern="org\.eclipse\.ltk\.ui\.refactoring/.*"/>
  </extension>
</plugin>
