<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.estimators">
    <estimator id="sensor_probe" class="org.cellwright.study.tests.SensorProbe" help="Gives what it is shown."/>
  </extension>
</plugin>
