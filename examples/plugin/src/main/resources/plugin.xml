<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.cellwright.models">
    <model id="acme_cell" file="models/acme_cell.cell" help="One RC pair, and a resistance that rises near empty."/>
  </extension>

  <extension point="org.cellwright.estimators">
    <estimator id="fixed_gain" class="com.example.acme.FixedGain" help="An observer with a fixed gain.">
      <option name="gain" unit="1/V/s" default="0.02 1/V/s" min="0 1/V/s"
          help="How fast an error in voltage moves the SOC."/>
    </estimator>
    <estimator id="rest_reset" class="com.example.acme.RestReset"
        help="Counts charge, and reads the SOC from the voltage whenever the cell has rested.">
      <option name="rest_time" unit="s" default="300 s" min="0 s" help="How long a rest must last."/>
      <option name="rest_current" unit="mA" default="50 mA" min="0 mA" help="The largest current of a rest."/>
    </estimator>
  </extension>

  <extension point="org.cellwright.importers">
    <importer id="acme" class="com.example.acme.AcmeImporter" help="Logs of the made-up Acme logger.">
      <option name="acme_shunt" unit="mOhm" default="10 mOhm" min="0.001 mOhm"
          help="The shunt across which the Acme logger measured the current."/>
    </importer>
  </extension>
</plugin>
