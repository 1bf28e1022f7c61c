<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.estimators">
    <estimator id="counting" class="org.cellwright.estimation.tests.CountingRecipe" help="For tests."/>
  </extension>
</plugin>
