<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.estimators">
    <group id="noise">
      <option name="voltage_noise" unit="mV" min="0.001 mV"
          help="Standard deviation of measured less modelled voltage; by default the model_error of the cell, or 10 mV."/>
      <option name="overpotential_noise" unit="%" min="0 %"
          help="A further error, as a share of how far the voltage is from rest; by default five times the load_error of the cell, or none."/>
    </group>
    <group id="count">
      <option name="current_noise" unit="mA" min="0 mA"
          help="Standard deviation of each sample of the current; by default C/100."/>
      <option name="soc_drift" unit="%" default="0.1 %" min="0 %" max="100 %"
          help="How far the SOC may wander from the count in an hour, as a random walk."/>
      <option name="initial_soc_sigma" unit="%" default="30 %" min="0 %" max="100 %"
          help="Standard deviation of the SOC that the filter starts from."/>
    </group>
    <group id="unrest">
      <option name="initial_polarisation_sigma" unit="mV" default="10 mV" min="0 mV"
          help="How far each other state may be from rest at the start, as its effect on the voltage."/>
    </group>
    <group id="iterations">
      <option name="first_iterations" type="integer" default="10" min="1" max="100"
          help="How often the first update is linearised; 1 gives the plain filter."/>
    </group>
    <group id="tracking">
      <option name="track" type="word" many="true"
          help="What to estimate beside the SOC: health (capacity and resistances), parameters of the cell, or current_offset."/>
      <option name="capacity_sigma" unit="%" default="10 %" min="0 %" max="50 %"
          help="How far a tracked capacity may be from that of the cell at the start."/>
      <option name="capacity_drift" unit="%" default="0.02 %" min="0 %" max="100 %"
          help="How far a tracked capacity may wander in an hour."/>
      <option name="parameter_sigma" unit="%" default="25 %" min="0 %" max="100 %"
          help="How far another tracked parameter may be from its value at the start."/>
      <option name="parameter_drift" unit="%" default="2 %" min="0 %" max="100 %"
          help="How far another tracked parameter may wander in an hour."/>
      <option name="offset_sigma" unit="mA" min="0 mA"
          help="How large a tracked offset of the current sensor may be; by default C/15."/>
      <option name="offset_drift" unit="mA" min="0 mA"
          help="How far a tracked offset may wander in an hour; by default C/2000."/>
    </group>
    <group id="reserves">
      <option name="report" type="word" many="true" choices="energy, power"
          help="Further outputs: the energy that is left, and the power that is available."/>
      <option name="min_voltage" unit="V" help="The limit of discharge power; by default the OCV of the empty cell."/>
      <option name="max_voltage" unit="V" help="The limit of charge power; by default the OCV of the full cell."/>
      <option name="max_current" unit="A" min="0 A" help="The limit of either; by default 10 C."/>
      <option name="power_horizon" unit="s" default="10 s" min="0 s" help="For how long the power must be available."/>
    </group>

    <estimator id="robust" class="org.cellwright.estimators.internal.robust.RobustFilter" revision="2"
        help="A bank of Kalman filters that allows for the model's error, a flat OCV, a sensor's offset and a start under load. Recommended.">
      <option name="voltage_noise" unit="mV" min="0.001 mV"
          help="How far the model's voltage may be off at rest; by default the model_error of the cell, or 10 mV."/>
      <option name="overpotential_noise" unit="%" min="0 %"
          help="How far it may be off under load, as a share of the overpotential; by default the load_error of the cell, or 10 %."/>
      <option name="error_time" unit="s" default="50 s" min="0 s" help="For how long the quick part of the model's error stays alike."/>
      <option name="error_span" unit="%" default="12 %" min="0.1 %" max="1000 %"
          help="Over how much moved charge the slow part of the model's error stays alike."/>
      <option name="update_time" unit="s" default="15 s" min="0 s" max="1 h"
          help="The time over which the voltage is averaged for each correction."/>
      <option name="soc_hypotheses" type="integer" default="4" min="2" max="32"
          help="How many values of the SOC the bank starts from. Each has two filters: with and without a sensor offset."/>
      <option name="typical_load" unit="C" default="0.6 C" min="0.001 C" max="20 C"
          help="The mean current that the cell may have given before the filter started."/>
      <option name="offset_chance" unit="%" default="50 %" min="0 %" max="100 %"
          help="How likely it is that the current sensor has an offset at all."/>
      <include group="count"/>
      <include group="tracking"/>
      <include group="reserves"/>
    </estimator>
    <estimator id="coulomb" class="org.cellwright.estimators.internal.direct.CoulombCounting"
        help="Coulomb counting: integrates the current, and so keeps any error that it starts with."/>
    <estimator id="ocv" class="org.cellwright.estimators.internal.direct.OcvLookUp"
        help="Look-up: reads the SOC off the OCV curve at every sample.">
      <option name="correct_for" type="word" default="load" choices="load, nothing"
          help="Whether the drop that the model gives for the load is first added to the voltage."/>
      <include group="reserves"/>
    </estimator>
    <estimator id="kf" class="org.cellwright.estimators.internal.kalman.LinearKalmanFilter" revision="2"
        help="Kalman filter: on the cell made linear, with a straight line for its OCV.">
      <option name="linear_from" unit="%" default="10 %" min="0 %" max="100 %" help="Lowest SOC of the range over which the line is fitted to the OCV."/>
      <option name="linear_to" unit="%" default="90 %" min="0 %" max="100 %" help="Highest SOC of the range over which the line is fitted to the OCV."/>
      <include group="noise"/>
      <include group="count"/>
      <include group="unrest"/>
      <include group="tracking"/>
      <include group="reserves"/>
    </estimator>
    <estimator id="ekf" class="org.cellwright.estimators.internal.kalman.ExtendedKalmanFilter"
        help="Extended Kalman filter: counts charge, and corrects it by the voltage.">
      <include group="noise"/>
      <include group="count"/>
      <include group="unrest"/>
      <include group="iterations"/>
      <include group="tracking"/>
      <include group="reserves"/>
    </estimator>
    <estimator id="aekf" class="org.cellwright.estimators.internal.kalman.AdaptiveKalmanFilter"
        help="Adaptive EKF: matches its noise to the recent errors in voltage.">
      <option name="window" type="integer" default="100" min="2" max="10000" help="How many samples the noise is taken from."/>
      <option name="adapt" type="word" default="voltage" choices="voltage, both"
          help="Whether only the noise of the voltage is adapted, or that of the process too."/>
      <option name="least_voltage_noise" unit="mV" default="1 mV" min="0.001 mV" help="The adapted noise stays above this."/>
      <include group="noise"/>
      <include group="count"/>
      <include group="unrest"/>
      <include group="iterations"/>
      <include group="tracking"/>
      <include group="reserves"/>
    </estimator>
    <estimator id="mekf" class="org.cellwright.estimators.internal.kalman.ModifiedKalmanFilter"
        help="Modified EKF: its gain is divided by a constant, and its A and B follow a recursion.">
      <option name="gain_divisor" default="400" min="1" max="1e6" help="L, which the gain is divided by."/>
      <option name="matrices" type="word" default="recursive" choices="recursive, plain"
          help="Whether A and B carry their past residuals forward."/>
      <include group="noise"/>
      <include group="count"/>
      <include group="unrest"/>
      <include group="tracking"/>
      <include group="reserves"/>
    </estimator>
    <estimator id="ukf" class="org.cellwright.estimators.internal.kalman.UnscentedKalmanFilter"
        help="Unscented Kalman filter: passes sigma points through the cell, and needs no tangents.">
      <option name="alpha" default="0.5" min="0.01" max="1" help="How far the points are spread."/>
      <option name="beta" default="2" min="1" max="10" help="The weight of the central point in covariances; 2 suits a Gaussian."/>
      <option name="kappa" default="0" min="0" max="100" help="A further spread of the points."/>
      <include group="noise"/>
      <include group="count"/>
      <include group="unrest"/>
      <include group="tracking"/>
      <include group="reserves"/>
    </estimator>
    <estimator id="hinf" class="org.cellwright.estimators.internal.kalman.HInfinityFilter"
        help="H-infinity filter: an EKF that guards against the worst noise, and so keeps a higher gain.">
      <option name="theta" min="0"
          help="The bound, 1/gamma^2; 0 gives the EKF. By default a hundredth of what a sample tells of the SOC."/>
      <include group="noise"/>
      <include group="count"/>
      <include group="unrest"/>
      <include group="iterations"/>
      <include group="tracking"/>
      <include group="reserves"/>
    </estimator>
    <estimator id="pf" class="org.cellwright.estimators.internal.kalman.ParticleFilter"
        help="Particle filter: weighs many values of the SOC by the voltage. A seed gives the same run on every target.">
      <option name="particles" type="integer" default="100" min="10" max="10000" help="How many values there are."/>
      <option name="seed" type="integer" default="1" min="0" max="2147483647" help="Picks the random numbers."/>
      <include group="noise"/>
      <include group="count"/>
      <include group="reserves"/>
    </estimator>
    <estimator id="luenberger" class="org.cellwright.estimators.internal.observers.LuenbergerObserver"
        help="Luenberger observer: its gain follows from where its poles are placed.">
      <option name="time_constant" unit="s" min="0.1 s"
          help="That with which an error in SOC dies away; by default the time in which 1 C moves the voltage by the model_error."/>
      <option name="other_time_constants" unit="s" many="true" min="0.01 s"
          help="The same for the next states, in their order. Those without one keep their own."/>
      <include group="reserves"/>
    </estimator>
    <estimator id="pi" class="org.cellwright.estimators.internal.observers.ProportionalIntegralObserver"
        help="Proportional-integral observer: also finds an offset of the current sensor.">
      <option name="time_constant" unit="s" min="0.1 s"
          help="That with which an error in SOC dies away; by default the time in which 1 C moves the voltage by the model_error."/>
      <option name="integral_time" unit="s" default="3000 s" min="0.1 s" help="That with which the offset is found."/>
      <include group="reserves"/>
    </estimator>
    <estimator id="smo" class="org.cellwright.estimators.internal.observers.SlidingModeObserver"
        help="Sliding-mode observer: pushes the SOC by the sign of the error in voltage.">
      <option name="switching_gain" unit="%/min" default="1 %/min" min="0 %/min"
          help="How fast the switching term moves the SOC. It must exceed the drift of the count."/>
      <option name="time_constant" unit="s" min="0.1 s"
          help="That with which an error in SOC dies away; by default the time in which 1 C moves the voltage by the model_error."/>
      <include group="reserves"/>
    </estimator>
    <estimator id="msmo" class="org.cellwright.estimators.internal.observers.SlidingModeObserver$WithBoundaryLayer"
        help="Sliding-mode observer with a boundary layer, within which it does not chatter.">
      <option name="boundary_layer" unit="mV" min="0.001 mV"
          help="The error at which the push is full; by default three times the model_error of the cell, or 30 mV."/>
      <option name="switching_gain" unit="%/min" default="1 %/min" min="0 %/min"
          help="How fast the switching term moves the SOC. It must exceed the drift of the count."/>
      <option name="time_constant" unit="s" min="0.1 s"
          help="That with which an error in SOC dies away; by default the time in which 1 C moves the voltage by the model_error."/>
      <include group="reserves"/>
    </estimator>
    <estimator id="kfcc" class="org.cellwright.estimators.internal.kalman.KalmanThenCounting"
        help="An EKF finds the SOC at the start, and then charge is counted.">
      <option name="filter_time" unit="s" default="120 s" min="0 s" help="For how long the filter runs."/>
      <include group="noise"/>
      <include group="count"/>
      <include group="unrest"/>
      <include group="iterations"/>
      <include group="tracking"/>
      <include group="reserves"/>
    </estimator>
    <estimator id="ann" class="org.cellwright.estimators.internal.direct.NeuralNetwork"
        help="Neural network, fitted by 'cellwright train'. Untrained, the recurrent one counts charge.">
      <option name="network" type="word" default="recurrent" choices="recurrent, multilayer"
          help="One neuron on current and its own last output, or a hidden layer on voltage, current, temperature and averages."/>
      <option name="neurons" type="integer" default="8" min="1" max="32" help="The size of the hidden layer."/>
      <option name="averaging_times" unit="s" many="true" default="20 s, 300 s" min="0.1 s"
          help="The times over which voltage and current are averaged for the hidden layer."/>
      <option name="weights" many="true" help="As 'cellwright train' writes them."/>
    </estimator>
    <estimator id="rls_ekf" class="org.cellwright.estimators.internal.kalman.SelfIdentifyingFilter" revision="2"
        help="An EKF on the OCV with one RC pair, whose values recursive least squares identifies as it runs.">
      <option name="memory" unit="s" default="600 s" min="1 s" help="The time after which a sample counts 1/e."/>
      <option name="time_constant" unit="s" default="30 s" min="0.1 s" help="A first guess at that of the pair."/>
      <include group="noise"/>
      <include group="count"/>
      <include group="unrest"/>
      <include group="iterations"/>
      <include group="reserves"/>
    </estimator>
  </extension>
</plugin>
