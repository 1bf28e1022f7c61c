<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.targets">
    <target id="c" class="org.cellwright.targets.internal.CTarget"
        help="C99 for a microcontroller, with a self-test: no heap, and nothing beyond the math library.">
      <option name="name" type="text" default="bms" help="What the files, types and functions are named after."/>
      <option name="precision" type="word" default="double" choices="double, float"
          help="The type of numbers. In float, sums are compensated and covariances kept definite."/>
      <option name="cells" type="integer" min="1" max="1024"
          help="Adds functions for a pack of so many cells in series."/>
      <option name="pack" type="word" default="each" choices="each, big, mean"
          help="An estimator for each cell, one big cell, or a mean cell with each cell's difference from it."/>
      <option name="cell_voltage_noise" unit="mV" default="3 mV" min="0.001 mV"
          help="For the method mean: standard deviation of a cell's measured difference from the mean voltage."/>
      <option name="capacity_spread" unit="%" default="3 %" min="0 %" max="100 %"
          help="For the method mean: standard deviation of the cells' capacities."/>
      <option name="status_flags" type="word" default="on" choices="on, off"
          help="Whether an estimator checks its samples, and reports faults such as a frozen sensor."/>
    </target>
    <target id="java" class="org.cellwright.targets.internal.JavaTarget"
        help="One Java class with no dependencies and no allocation per step.">
      <option name="name" type="text" default="bms" help="The name of the class; its first letter is made a capital."/>
      <option name="precision" type="word" default="double" choices="double, float"
          help="The type of numbers. In float, sums are compensated and covariances kept definite."/>
      <option name="package" type="text" help="The package of the class; by default none."/>
      <option name="status_flags" type="word" default="on" choices="on, off"
          help="Whether an estimator checks its samples, and reports faults such as a frozen sensor."/>
    </target>
    <target id="fmu" class="org.cellwright.targets.internal.FmuTarget"
        help="An FMI 2.0 co-simulation unit, with its sources and, where there is a C compiler, a binary.">
      <option name="name" type="text" default="bms" help="The name of the file, and the model identifier."/>
      <option name="precision" type="word" default="double" choices="double, float"
          help="The type of numbers inside the unit."/>
      <option name="compiler" type="text"
          help="The command that compiles the binary, or none. By default cc, gcc or clang, if one is on the PATH."/>
      <option name="status_flags" type="word" default="on" choices="on, off"
          help="Whether an estimator checks its samples, and reports faults such as a frozen sensor."/>
    </target>
  </extension>
</plugin>
