<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.cellwright.ui.internal.app.WorkbenchApplication"/>
    </application>
  </extension>

  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Cellwright" application="org.cellwright.ui.application">
      <property name="appName" value="Cellwright"/>
      <property name="windowImages" value="icons/cellwright16.svg,icons/cellwright.svg"/>
      <property name="aboutImage" value="icons/cellwright.svg"/>
      <property name="aboutText"
          value="Cellwright&#10;&#10;Battery models, their parameters from test data, and estimators of state of charge compared.&#10;&#10;Apache License, Version 2.0"/>
      <property name="preferenceCustomization" value="preferences.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>

  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/light.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_default"/></stylesheet>
    <stylesheet uri="css/dark.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/></stylesheet>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.cellwright.ui.modelling" name="Modelling" icon="icons/model.svg"
        class="org.cellwright.ui.internal.app.ModellingPerspective"/>
    <perspective id="org.cellwright.ui.start" name="Welcome" icon="icons/example.svg"
        class="org.cellwright.ui.internal.app.WelcomePerspective"/>
  </extension>

  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.cellwright.ui.modelling"
        editorOnboardingText="Open a .cell file or drop one here, or make one from the File menu.">
      <editorOnboardingCommand id="org.cellwright.ui.openFile"/>
      <editorOnboardingCommand id="org.cellwright.ui.newCell"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.cellwright.ui" name="Cellwright"/>
    <view id="org.cellwright.ui.comparison" name="Comparison" icon="icons/comparison.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.results.ComparisonView"/>
    <view id="org.cellwright.ui.simulation" name="Simulation" icon="icons/simulation.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.results.SimulationView"/>
    <view id="org.cellwright.ui.health" name="Health" icon="icons/health.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.results.HealthView"/>
    <view id="org.cellwright.ui.signals" name="Signals" icon="icons/signals.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.signals.SignalsView"/>
    <view id="org.cellwright.ui.data" name="Data" icon="icons/data.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.data.DataView"/>
    <view id="org.cellwright.ui.live" name="Live" icon="icons/live.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.live.LiveView"/>
    <view id="org.cellwright.ui.generate" name="Generated Code" icon="icons/code.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.generate.GeneratedCodeView"/>
    <view id="org.cellwright.ui.job" name="Result" icon="icons/report.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.jobs.JobView" allowMultiple="true" restorable="false"/>
    <view id="org.cellwright.ui.model" name="Model" icon="icons/model.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.model.ModelView"/>
    <view id="org.cellwright.ui.files" name="Files" icon="icons/files.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.files.FilesView"/>
    <view id="org.cellwright.ui.welcome" name="Welcome" icon="icons/example.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.app.WelcomeView"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.cellwright.ui" name="Cellwright"/>
    <command id="org.cellwright.ui.newProject" name="New Project from an Example" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:EXAMPLE"/>
    <command id="org.cellwright.ui.newCell" name="New Cell from the Library" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:LIBRARY"/>
    <command id="org.cellwright.ui.fit" name="Fit a Cell to Data" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:FIT"/>
    <command id="org.cellwright.ui.openFile" name="Open File" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:OPEN_FILE"/>
    <command id="org.cellwright.ui.openFolder" name="Open Folder" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:OPEN_FOLDER"/>
    <command id="org.cellwright.ui.saveAs" name="Save As" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:SAVE_AS"/>
    <command id="org.cellwright.ui.compare" name="Compare Estimators" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:COMPARE"/>
    <command id="org.cellwright.ui.simulate" name="Simulate Voltage" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:SIMULATE"/>
    <command id="org.cellwright.ui.health" name="Estimate Health" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:HEALTH"/>
    <command id="org.cellwright.ui.cancel" name="Cancel Running Work" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:CANCEL"/>
    <command id="org.cellwright.ui.light" name="Light Theme" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:LIGHT"/>
    <command id="org.cellwright.ui.dark" name="Dark Theme" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:DARK"/>
    <command id="org.cellwright.ui.plugins" name="Plug-ins" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:PLUGINS"/>
    <command id="org.cellwright.ui.welcome" name="Welcome" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:WELCOME"/>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.cellwright.ui.file?after=new">
      <command commandId="org.cellwright.ui.newProject" label="New Project from an Example..." mnemonic="N"
          icon="icons/example.svg"/>
      <command commandId="org.cellwright.ui.newCell" label="New Cell from the Library..." mnemonic="L"
          icon="icons/model.svg"/>
      <command commandId="org.cellwright.ui.fit" label="Fit a Cell to Data..." mnemonic="F"
          icon="icons/fit.svg"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cellwright.ui.file?after=open">
      <command commandId="org.cellwright.ui.openFile" label="Open File..." mnemonic="O"/>
      <command commandId="org.cellwright.ui.openFolder" label="Open Folder..." mnemonic="d"
          icon="icons/files.svg"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cellwright.ui.file?before=saveAll">
      <command commandId="org.cellwright.ui.saveAs" label="Save As..." mnemonic="A"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cellwright.ui.run?after=run">
      <command commandId="org.cellwright.ui.compare" label="Compare Estimators" mnemonic="C"
          icon="icons/comparison.svg"/>
      <command commandId="org.cellwright.ui.simulate" label="Simulate Voltage" mnemonic="S"
          icon="icons/simulation.svg"/>
      <command commandId="org.cellwright.ui.health" label="Estimate Health" mnemonic="H"
          icon="icons/health.svg"/>
      <command commandId="org.cellwright.ui.cancel" label="Cancel Running Work" mnemonic="R"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cellwright.ui.view?after=theme">
      <command commandId="org.cellwright.ui.light" label="Light Theme" mnemonic="i"/>
      <command commandId="org.cellwright.ui.dark" label="Dark Theme" mnemonic="k"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cellwright.ui.help?after=start">
      <command commandId="org.cellwright.ui.welcome" label="Welcome" mnemonic="W"/>
      <command commandId="org.cellwright.ui.plugins" label="Plug-ins..." mnemonic="P"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cellwright.ui.view?after=views">
      <command commandId="org.eclipse.ui.views.showView" label="Comparison">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.comparison"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Simulation">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.simulation"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Health">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.health"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Signals">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.signals"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Data">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.data"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Live">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.live"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Generated Code">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.generate"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Model">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.model"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Files">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cellwright.ui.files"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Outline">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.eclipse.ui.views.ContentOutline"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Problems">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.eclipse.ui.views.ProblemView"/>
      </command>
    </menuContribution>
  </extension>

  <!-- Files and the manual. -->
  <extension point="org.eclipse.ui.commands">
    <command id="org.cellwright.ui.newEmptyProject" name="New Project" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:NEW_PROJECT"/>
    <command id="org.cellwright.ui.newFile" name="New File" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:NEW_FILE"/>
    <command id="org.cellwright.ui.renameFile" name="Rename File" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:RENAME_FILE"/>
    <command id="org.cellwright.ui.moveFile" name="Move File" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:MOVE_FILE"/>
    <command id="org.cellwright.ui.deleteFile" name="Delete File" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:DELETE_FILE"/>
    <command id="org.cellwright.ui.history" name="Local History" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:HISTORY"/>
    <command id="org.cellwright.ui.goToFile" name="Go to File" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:GO_TO_FILE"/>
    <command id="org.cellwright.ui.findInFiles" name="Find in Files" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:FIND_IN_FILES"/>
    <command id="org.cellwright.ui.manual" name="Manual" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:MANUAL"/>
    <command id="org.cellwright.ui.manualTopic" name="Help on This" categoryId="org.cellwright.ui"
        defaultHandler="org.cellwright.ui.internal.app.CommandHandler:MANUAL_TOPIC"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.cellwright.ui.file?after=new">
      <command commandId="org.cellwright.ui.newEmptyProject" label="New Project..." mnemonic="P"/>
      <command commandId="org.cellwright.ui.newFile" label="New File..." mnemonic="w"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cellwright.ui.file?endof=open">
      <command commandId="org.cellwright.ui.goToFile" label="Go to File..." mnemonic="G"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cellwright.ui.file?before=quit">
      <separator name="changing" visible="true"/>
      <command commandId="org.cellwright.ui.renameFile" label="Rename..." mnemonic="m"/>
      <command commandId="org.cellwright.ui.moveFile" label="Move..." mnemonic="v"/>
      <command commandId="org.cellwright.ui.deleteFile" label="Delete..." mnemonic="t"/>
      <command commandId="org.cellwright.ui.history" label="Local History" mnemonic="H"/>
    </menuContribution>
    <menuContribution locationURI="menu:edit?after=find.ext">
      <command commandId="org.cellwright.ui.findInFiles" label="Find in Files..." mnemonic="i"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cellwright.ui.help?after=start">
      <command commandId="org.cellwright.ui.manual" label="Manual" mnemonic="M"/>
      <command commandId="org.cellwright.ui.manualTopic" label="Help on This" mnemonic="H"/>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="M1+P" commandId="org.cellwright.ui.goToFile" schemeId="org.cellwright.ui.keys"/>
    <key sequence="M1+M2+R" commandId="org.cellwright.ui.goToFile" schemeId="org.cellwright.ui.keys"/>
    <key sequence="CTRL+H" commandId="org.cellwright.ui.findInFiles" schemeId="org.cellwright.ui.keys"/>
    <key sequence="F1" commandId="org.cellwright.ui.manualTopic" schemeId="org.cellwright.ui.keys"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.cellwright.ui.manual" name="Manual" icon="icons/manual.svg" category="org.cellwright.ui"
        class="org.cellwright.ui.internal.manual.ManualView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.cellwright.ui.modelling">
      <view id="org.cellwright.ui.manual" relative="org.cellwright.ui.data" relationship="stack" visible="false"/>
      <view id="org.eclipse.search.ui.views.SearchView" relative="org.cellwright.ui.model" relationship="stack" visible="false"/>
      <view id="org.eclipse.team.ui.GenericHistoryView" relative="org.cellwright.ui.model" relationship="stack" visible="false"/>
    </perspectiveExtension>
  </extension>

  <!-- A scheme of its own, so that these keys win over the platform's instead of clashing with them. -->
  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.cellwright.ui.keys" name="Cellwright" parentId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+N" commandId="org.cellwright.ui.newCell" schemeId="org.cellwright.ui.keys"/>
    <key sequence="M1+O" commandId="org.cellwright.ui.openFile" schemeId="org.cellwright.ui.keys"/>
    <key sequence="F9" commandId="org.cellwright.ui.compare" schemeId="org.cellwright.ui.keys"/>
    <key sequence="F8" commandId="org.cellwright.ui.simulate" schemeId="org.cellwright.ui.keys"/>
  </extension>
</plugin>
