<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.cellwright.ui.internal.app.Application"/>
    </application>
  </extension>

  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Cellwright" application="org.cellwright.ui.application">
      <property name="appName" value="Cellwright"/>
      <property name="windowImages" value="icons/cellwright.svg"/>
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
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.cellwright.ui" name="Cellwright"/>
  </extension>
</plugin>
