<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <!-- The language reads declarations only, so this kind needs no class. -->
  <extension point="org.cellwright.estimators">
    <estimator id="probe" help="An estimator with an option of every type." class="">
      <option name="voltage_noise" unit="mV" default="10 mV" min="0 mV" help="Noise of the voltage."/>
      <option name="drift" unit="mA/h" default="1 mA/h" help="Drift of the current."/>
      <option name="window" type="integer" default="20" min="1" max="1000" help="Samples to average."/>
      <option name="track" type="word" many="true" help="Parameters to follow."/>
      <option name="labels" type="word" many="true" help="Any words."/>
      <option name="numbers" many="true" help="Any numbers."/>
      <option name="state" type="word" choices="table, data, plain" help="An option named as a keyword is."/>
      <option name="weights" type="text" help="A file of weights."/>
    </estimator>
  </extension>
  <extension point="org.cellwright.models">
    <model id="specimen" help="One RC pair, all left to fitting." file="models/specimen.cell"/>
    <part id="film" help="A resistor of twice R." file="models/film.cell"/>
    <part id="misnamed" help="Its file has no such part." file="models/film.cell"/>
  </extension>
</plugin>
