<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.targets">
    <target id="c" class="org.cellwright.targets.internal.CTarget"
        help="C99 for a microcontroller, with a self-test: no heap, and nothing beyond the math library.">
      <option name="name" type="text" default="bms" help="Name of the generated files, and prefix of their types and functions."/>
      <option name="precision" type="word" default="double" choices="double, float"
          help="Floating-point type of the code. With float, sums are compensated and covariances are kept positive definite."/>
      <option name="cells" type="integer" min="1" max="1024"
          help="Number of cells in series. If it is set, functions for a pack are generated too."/>
      <option name="pack" type="word" default="each" choices="each, big, mean"
          help="How a pack is estimated: 'each' runs an estimator per cell, 'big' treats the pack as one cell, 'mean' estimates a mean cell and each cell's difference from it."/>
      <option name="cell_voltage_noise" unit="mV" default="3 mV" min="0.001 mV"
          help="With pack=mean: standard deviation of a cell's measured difference from the mean voltage."/>
      <option name="capacity_spread" unit="%" default="3 %" min="0 %" max="100 %"
          help="With pack=mean: standard deviation of the cells' capacities."/>
      <option name="status_flags" type="word" default="on" choices="on, off"
          help="Whether the generated estimator checks its samples, and reports faults such as a frozen sensor."/>
    </target>
    <target id="java" class="org.cellwright.targets.internal.JavaTarget"
        help="One Java class with no dependencies and no allocation per step.">
      <option name="name" type="text" default="bms" help="Name of the generated Java class; its first letter is capitalised."/>
      <option name="precision" type="word" default="double" choices="double, float"
          help="Floating-point type of the code. With float, sums are compensated and covariances are kept positive definite."/>
      <option name="package" type="text" help="Java package of the generated class; by default none."/>
      <option name="status_flags" type="word" default="on" choices="on, off"
          help="Whether the generated estimator checks its samples, and reports faults such as a frozen sensor."/>
    </target>
    <target id="fmu" class="org.cellwright.targets.internal.FmuTarget"
        help="An FMI 2.0 co-simulation unit, with its sources and, where there is a C compiler, a binary.">
      <option name="name" type="text" default="bms" help="Name of the .fmu file, and its model identifier."/>
      <option name="precision" type="word" default="double" choices="double, float"
          help="Floating-point type used inside the FMU."/>
      <option name="compiler" type="text"
          help="Command that compiles the FMU's binary, or 'none' for sources only. By default cc, gcc or clang, if one is on the PATH."/>
      <option name="status_flags" type="word" default="on" choices="on, off"
          help="Whether the generated estimator checks its samples, and reports faults such as a frozen sensor."/>
    </target>
  </extension>
</plugin>
