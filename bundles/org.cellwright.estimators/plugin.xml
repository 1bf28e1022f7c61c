<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.estimators">
    <group id="noise">
      <option name="voltage_noise" unit="mV" min="0.001 mV"
          help="Standard deviation of the measured voltage about the model's; by default the cell's model_error, or 10 mV."/>
      <option name="overpotential_noise" unit="%" min="0 %"
          help="Standard deviation of the voltage error under load, as a fraction of the overpotential; by default five times the cell's load_error, or 0."/>
    </group>
    <group id="process">
      <option name="current_noise" unit="mA" min="0 mA"
          help="Standard deviation of the noise on each current sample; by default C/100."/>
      <option name="soc_drift" unit="%" default="0.1 %" min="0 %" max="100 %"
          help="Process noise of the SOC: the standard deviation of its random walk after an hour."/>
      <option name="initial_soc_sigma" unit="%" default="30 %" min="0 %" max="100 %"
          help="Standard deviation of the initial SOC."/>
    </group>
    <group id="polarisation">
      <option name="initial_polarisation_sigma" unit="mV" default="10 mV" min="0 mV"
          help="Initial standard deviation of each state other than the SOC, given as its effect on the voltage."/>
    </group>
    <group id="iterations">
      <option name="first_iterations" type="integer" default="10" min="1" max="100"
          help="Number of iterations of the first measurement update; 1 gives the standard filter."/>
    </group>
    <group id="tracking">
      <option name="track" type="word" many="true"
          help="What to estimate besides the SOC: health (capacity and resistances), named parameters of the cell, or current_offset."/>
      <option name="capacity_sigma" unit="%" default="10 %" min="0 %" max="50 %"
          help="Initial standard deviation of a tracked capacity, relative to the cell's capacity."/>
      <option name="capacity_drift" unit="%" default="0.02 %" min="0 %" max="100 %"
          help="Standard deviation of a tracked capacity's random walk after an hour."/>
      <option name="parameter_sigma" unit="%" default="25 %" min="0 %" max="100 %"
          help="Initial relative standard deviation of a tracked parameter other than the capacity."/>
      <option name="parameter_drift" unit="%" default="2 %" min="0 %" max="100 %"
          help="Standard deviation after an hour of the random walk of a tracked parameter other than the capacity."/>
      <option name="offset_sigma" unit="mA" min="0 mA"
          help="Initial standard deviation of the current sensor's offset, if it is estimated; by default C/15."/>
      <option name="offset_drift" unit="mA" min="0 mA"
          help="Standard deviation of the current offset's random walk after an hour; by default C/2000."/>
    </group>
    <group id="energy_and_power">
      <option name="report" type="word" many="true" choices="energy, power"
          help="Extra outputs: the remaining energy, and the available charge and discharge power."/>
      <option name="min_voltage" unit="V" help="Lowest voltage allowed when computing the discharge power; by default the OCV of the empty cell."/>
      <option name="max_voltage" unit="V" help="Highest voltage allowed when computing the charge power; by default the OCV of the full cell."/>
      <option name="max_current" unit="A" min="0 A" help="Largest charge or discharge current allowed when computing the power; by default 10 C."/>
      <option name="power_horizon" unit="s" default="10 s" min="0 s" help="Time for which the reported power must be available."/>
    </group>

    <estimator id="robust" class="org.cellwright.estimators.internal.robust.RobustFilter" revision="2"
        help="A bank of Kalman filters that allows for the model's error, a flat OCV, a sensor's offset and a start under load. Recommended.">
      <option name="voltage_noise" unit="mV" min="0.001 mV"
          help="Standard deviation of the model's voltage error at rest; by default the cell's model_error, or 10 mV."/>
      <option name="overpotential_noise" unit="%" min="0 %"
          help="Standard deviation of the model's voltage error under load, as a fraction of the overpotential; by default the cell's load_error, or 10 %."/>
      <option name="error_time" unit="s" default="50 s" min="0 s" help="Correlation time of the fast part of the model's voltage error."/>
      <option name="error_span" unit="%" default="12 %" min="0.1 %" max="1000 %"
          help="Charge throughput, as a fraction of the capacity, over which the slow part of the model's voltage error is correlated."/>
      <option name="update_time" unit="s" default="15 s" min="0 s" max="1 h"
          help="Time between corrections, over which the voltage residual is averaged."/>
      <option name="soc_hypotheses" type="integer" default="4" min="2" max="32"
          help="Number of SOC values that the filter bank starts from. Each has two filters: with and without a sensor offset."/>
      <option name="typical_load" unit="C" default="0.6 C" min="0.001 C" max="20 C"
          help="Typical mean current before the first sample, which sets the initial polarisation."/>
      <option name="offset_chance" unit="%" default="50 %" min="0 %" max="100 %"
          help="Prior probability that the current sensor has an offset."/>
      <include group="process"/>
      <include group="tracking"/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="coulomb" class="org.cellwright.estimators.internal.direct.CoulombCounting"
        help="Coulomb counting: integrates the current, and so keeps any error that it starts with."/>
    <estimator id="ocv" class="org.cellwright.estimators.internal.direct.OcvLookUp"
        help="OCV look-up: reads the SOC from the OCV curve at every sample.">
      <option name="correct_for" type="word" default="load" choices="load, nothing"
          help="With 'load', the model's voltage drop is added to the measured voltage before the look-up. With 'nothing', it is not."/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="kf" class="org.cellwright.estimators.internal.kalman.LinearKalmanFilter" revision="2"
        help="Linear Kalman filter: uses a linearised cell, with a straight line as its OCV.">
      <option name="linear_from" unit="%" default="10 %" min="0 %" max="100 %" help="Lowest SOC of the range over which the line is fitted to the OCV."/>
      <option name="linear_to" unit="%" default="90 %" min="0 %" max="100 %" help="Highest SOC of the range over which the line is fitted to the OCV."/>
      <include group="noise"/>
      <include group="process"/>
      <include group="polarisation"/>
      <include group="tracking"/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="ekf" class="org.cellwright.estimators.internal.kalman.ExtendedKalmanFilter"
        help="Extended Kalman filter: counts charge, and corrects it by the voltage.">
      <include group="noise"/>
      <include group="process"/>
      <include group="polarisation"/>
      <include group="iterations"/>
      <include group="tracking"/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="aekf" class="org.cellwright.estimators.internal.kalman.AdaptiveKalmanFilter"
        help="Adaptive EKF: matches its noise to the recent errors in voltage.">
      <option name="window" type="integer" default="100" min="2" max="10000" help="Number of recent innovations from which the noise is estimated."/>
      <option name="adapt" type="word" default="voltage" choices="voltage, both"
          help="Which noise is adapted: 'voltage' for the measurement noise only, 'both' for the process noise too."/>
      <option name="least_voltage_noise" unit="mV" default="1 mV" min="0.001 mV" help="Lower limit on the standard deviation of the adapted voltage noise."/>
      <include group="noise"/>
      <include group="process"/>
      <include group="polarisation"/>
      <include group="iterations"/>
      <include group="tracking"/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="mekf" class="org.cellwright.estimators.internal.kalman.ModifiedKalmanFilter"
        help="Modified EKF: its gain is divided by a constant, and its A and B follow a recursion.">
      <option name="gain_divisor" default="400" min="1" max="1e6" help="Constant L by which the Kalman gain is divided."/>
      <option name="matrices" type="word" default="recursive" choices="recursive, plain"
          help="With 'recursive', the matrices A and B carry their past residuals forward. With 'plain', they are the cell's own."/>
      <include group="noise"/>
      <include group="process"/>
      <include group="polarisation"/>
      <include group="tracking"/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="ukf" class="org.cellwright.estimators.internal.kalman.UnscentedKalmanFilter"
        help="Unscented Kalman filter: passes sigma points through the cell's equations, and needs no Jacobians.">
      <option name="alpha" default="0.5" min="0.01" max="1" help="Spread of the sigma points about the mean."/>
      <option name="beta" default="2" min="1" max="10" help="Extra weight of the central sigma point in the covariances; 2 suits a Gaussian."/>
      <option name="kappa" default="0" min="0" max="100" help="Secondary scaling of the sigma points, which lie alpha * sqrt(states + kappa) standard deviations from the mean."/>
      <include group="noise"/>
      <include group="process"/>
      <include group="polarisation"/>
      <include group="tracking"/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="hinf" class="org.cellwright.estimators.internal.kalman.HInfinityFilter"
        help="H-infinity filter: an EKF that bounds the worst-case error, and therefore keeps a higher gain.">
      <option name="theta" min="0"
          help="Performance bound 1/gamma^2; 0 gives the EKF. By default 1 % of one sample's information about the SOC."/>
      <include group="noise"/>
      <include group="process"/>
      <include group="polarisation"/>
      <include group="iterations"/>
      <include group="tracking"/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="pf" class="org.cellwright.estimators.internal.kalman.ParticleFilter"
        help="Particle filter: weighs many values of the SOC by the voltage. A seed gives the same run on every target.">
      <option name="particles" type="integer" default="100" min="10" max="10000" help="Number of particles."/>
      <option name="seed" type="integer" default="1" min="0" max="2147483647" help="Seed of the random number generator."/>
      <include group="noise"/>
      <include group="process"/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="luenberger" class="org.cellwright.estimators.internal.observers.LuenbergerObserver"
        help="Luenberger observer: its gain follows from where its poles are placed.">
      <option name="time_constant" unit="s" min="0.1 s"
          help="Time constant with which an SOC error decays; by default the time in which 1 C changes the OCV by the cell's model_error."/>
      <option name="other_time_constants" unit="s" many="true" min="0.01 s"
          help="Time constants of the error in the states after the SOC, in order. A state without one keeps its open-loop pole."/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="pi" class="org.cellwright.estimators.internal.observers.ProportionalIntegralObserver"
        help="Proportional-integral observer: also finds an offset of the current sensor.">
      <option name="time_constant" unit="s" min="0.1 s"
          help="Time constant with which an SOC error decays; by default the time in which 1 C changes the OCV by the cell's model_error."/>
      <option name="integral_time" unit="s" default="3000 s" min="0.1 s" help="Time constant with which the estimate of the current offset converges."/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="smo" class="org.cellwright.estimators.internal.observers.SlidingModeObserver"
        help="Sliding-mode observer: corrects the SOC at a fixed rate, by the sign of the voltage error.">
      <option name="switching_gain" unit="%/min" default="1 %/min" min="0 %/min"
          help="Rate at which the switching term changes the SOC. It must exceed the drift of Coulomb counting."/>
      <option name="time_constant" unit="s" min="0.1 s"
          help="Time constant with which an SOC error decays; by default the time in which 1 C changes the OCV by the cell's model_error."/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="msmo" class="org.cellwright.estimators.internal.observers.SlidingModeObserver$WithBoundaryLayer"
        help="Sliding-mode observer with a boundary layer, within which it does not chatter.">
      <option name="boundary_layer" unit="mV" min="0.001 mV"
          help="Voltage error at which the switching term saturates; by default three times the cell's model_error, or 30 mV."/>
      <option name="switching_gain" unit="%/min" default="1 %/min" min="0 %/min"
          help="Rate at which the switching term changes the SOC. It must exceed the drift of Coulomb counting."/>
      <option name="time_constant" unit="s" min="0.1 s"
          help="Time constant with which an SOC error decays; by default the time in which 1 C changes the OCV by the cell's model_error."/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="kfcc" class="org.cellwright.estimators.internal.kalman.KalmanThenCounting"
        help="An EKF finds the SOC at the start, and then charge is counted.">
      <option name="filter_time" unit="s" default="120 s" min="0 s" help="Time for which the EKF runs before Coulomb counting takes over."/>
      <include group="noise"/>
      <include group="process"/>
      <include group="polarisation"/>
      <include group="iterations"/>
      <include group="tracking"/>
      <include group="energy_and_power"/>
    </estimator>
    <estimator id="ann" class="org.cellwright.estimators.internal.direct.NeuralNetwork"
        help="Neural network, fitted by 'cellwright train'. Untrained, the recurrent one counts charge.">
      <option name="network" type="word" default="recurrent" choices="recurrent, multilayer"
          help="Type of network: 'recurrent' is one neuron fed by the current and its last output; 'multilayer' has a hidden layer fed by voltage, current, temperature and their averages."/>
      <option name="neurons" type="integer" default="8" min="1" max="32" help="Number of neurons in the hidden layer of a multilayer network."/>
      <option name="averaging_times" unit="s" many="true" default="20 s, 300 s" min="0.1 s"
          help="Time constants of the voltage and current averages that a multilayer network takes as inputs."/>
      <option name="weights" many="true" help="Weights of the network, in the order that 'cellwright train' writes them."/>
    </estimator>
    <estimator id="rls_ekf" class="org.cellwright.estimators.internal.kalman.RlsKalmanFilter" revision="2"
        help="An EKF on the OCV with one RC pair, whose values recursive least squares identifies as it runs.">
      <option name="memory" unit="s" default="600 s" min="1 s" help="Forgetting time of the recursive least squares: the age at which a sample's weight is 1/e."/>
      <option name="time_constant" unit="s" default="30 s" min="0.1 s" help="Time constant of the identification's low-pass filters. Choose it near that of the cell's RC pair."/>
      <include group="noise"/>
      <include group="process"/>
      <include group="polarisation"/>
      <include group="iterations"/>
      <include group="energy_and_power"/>
    </estimator>
  </extension>
</plugin>
