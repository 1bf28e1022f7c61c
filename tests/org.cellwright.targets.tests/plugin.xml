<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.estimators">
    <estimator id="plain_java" class="org.cellwright.targets.tests.PlainJava" help="Is no recipe."/>
  </extension>
</plugin>
