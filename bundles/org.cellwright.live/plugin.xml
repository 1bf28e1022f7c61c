<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.protocols">
    <protocol id="lines" class="org.cellwright.live.internal.protocols.LinesProtocol" baud="115200"
        help="Text lines as an Arduino prints them: CSV, key=value or JSON.">
      <option name="columns" type="text" many="true"
          help="The names of the columns, in place of a header line, such as time_ms,voltage,current_mA."/>
      <option name="sign" type="word" choices="discharge,charge" default="discharge"
          help="Which way the device's positive current flows."/>
      <option name="time_column" type="text" help="The time's name or number; none for the computer's clock."/>
      <option name="time_unit" type="word" choices="us,ms,s,min,h"
          help="The unit of the time, if its name does not say and it is not s."/>
      <option name="current_column" type="text" help="The current's name or number."/>
      <option name="current_scale" unit="A" help="The current for each count, such as 26.4mA."/>
      <option name="current_offset" unit="A" help="Added to the current after the scale and before the sign."/>
      <option name="voltage_column" type="text" help="The voltage's name or number, or none."/>
      <option name="voltage_scale" unit="V" help="The voltage for each count, such as 19.55mV."/>
      <option name="voltage_offset" unit="V" help="Added to the voltage after the scale."/>
      <option name="temperature_column" type="text" help="The temperature's name or number, or none."/>
      <option name="temperature_scale" unit="K" help="The temperature for each count, such as 0.489K."/>
      <option name="temperature_offset" unit="degC" help="The temperature at a count of zero, such as -50degC."/>
      <option name="soc_column" type="text" help="The name or number of the device's own SOC, or none."/>
    </protocol>
    <protocol id="vedirect" class="org.cellwright.live.internal.protocols.VeDirectProtocol" baud="19200"
        help="Victron's VE.Direct text protocol: BMV, SmartShunt and solar chargers."/>
  </extension>
</plugin>
