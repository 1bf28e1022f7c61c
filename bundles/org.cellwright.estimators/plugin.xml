<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.estimators">
    <estimator id="coulomb" class="org.cellwright.estimators.internal.CoulombCounting"
        help="Coulomb counting: integrates the current, and so keeps any error that it starts with."/>
    <estimator id="ekf" class="org.cellwright.estimators.internal.ExtendedKalmanFilter"
        help="Extended Kalman filter: counts charge, and corrects it by the voltage.">
      <option name="voltage_noise" unit="mV" default="10 mV" min="0.001 mV"
          help="Standard deviation of measured less modelled voltage: the sensor's noise and the model's error."/>
      <option name="overpotential_noise" unit="%" default="0 %" min="0 %"
          help="A further error of the model, as a share of how far its voltage is from that at rest."/>
      <option name="current_noise" unit="mA" min="0 mA"
          help="Standard deviation of each sample of the current; by default C/100."/>
      <option name="soc_drift" unit="%" default="0.1 %" min="0 %" max="100 %"
          help="How far the SOC may wander from the count in an hour, as a random walk."/>
      <option name="initial_soc_sigma" unit="%" default="30 %" min="0 %" max="100 %"
          help="Standard deviation of the SOC that the filter starts from."/>
      <option name="initial_polarisation_sigma" unit="mV" default="10 mV" min="0 mV"
          help="How far each other state may be from rest at the start, as its effect on the voltage."/>
      <option name="first_iterations" type="integer" default="10" min="1" max="100"
          help="How often the first update is linearised; 1 gives the plain filter."/>
    </estimator>
  </extension>
</plugin>
