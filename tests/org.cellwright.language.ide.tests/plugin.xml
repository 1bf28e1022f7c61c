<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <!-- Editor services read declarations only, so this kind needs no class. -->
  <extension point="org.cellwright.estimators">
    <estimator id="gauge" help="An estimator for tests." class="">
      <option name="voltage_noise" unit="mV" default="10 mV" min="0 mV" help="Noise of the voltage."/>
      <option name="track" type="word" many="true" help="Parameters to follow."/>
      <option name="mode" type="word" choices="fast, exact" help="How to step."/>
    </estimator>
  </extension>
  <extension point="org.cellwright.models">
    <model id="sample" help="A resistor and a source." file="models/sample.cell"/>
  </extension>
</plugin>
