<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.cellwright.ui.generate" name="Generated Code" icon="icons/code.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.generate.internal.GeneratedCodeView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.cellwright.ui.modelling">
      <view id="org.cellwright.ui.generate" relative="org.cellwright.ui.data" relationship="stack"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.cellwright.ui.view?endof=views">
      <command commandId="org.eclipse.ui.views.showView" label="Generated Code">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.generate"/>
      </command>
    </menuContribution>
  </extension>
</plugin>
