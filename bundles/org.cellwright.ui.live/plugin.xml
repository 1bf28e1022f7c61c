<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.cellwright.ui.live" name="Live" icon="icons/live.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.live.internal.LiveView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.cellwright.ui.modelling">
      <view id="org.cellwright.ui.live" relative="org.cellwright.ui.data" relationship="stack"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.cellwright.ui.view?endof=views">
      <command commandId="org.eclipse.ui.views.showView" label="Live">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.live"/>
      </command>
    </menuContribution>
  </extension>
</plugin>
