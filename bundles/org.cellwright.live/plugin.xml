<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.protocols">
    <protocol id="lines" class="org.cellwright.live.internal.protocols.LinesProtocol" baud="115200"
        help="Text lines as an Arduino prints them: CSV, key=value or JSON.">
      <option name="columns" type="text" many="true"
          help="The names of the columns, in place of a header line, such as time_ms,voltage,current_mA."/>
      <option name="sign" type="word" choices="discharge,charge" default="discharge"
          help="Direction of the current that the device reports as positive."/>
      <option name="time_column" type="text" help="Name or number of the time column; 'none' uses the computer's clock."/>
      <option name="time_unit" type="word" choices="us,ms,s,min,h"
          help="Unit of the time column; by default the unit in its name, or s."/>
      <option name="current_column" type="text" help="Name or number of the current column."/>
      <option name="current_scale" unit="A" help="Current per raw count of the device, such as 26.4mA."/>
      <option name="current_offset" unit="A" help="Offset added to the current, after current_scale and before the sign is applied."/>
      <option name="voltage_column" type="text" help="Name or number of the voltage column, or 'none'."/>
      <option name="voltage_scale" unit="V" help="Voltage per raw count of the device, such as 19.55mV."/>
      <option name="voltage_offset" unit="V" help="Offset added to the voltage, after voltage_scale is applied."/>
      <option name="temperature_column" type="text" help="Name or number of the temperature column, or 'none'."/>
      <option name="temperature_scale" unit="K" help="Temperature per raw count of the device, such as 0.489K."/>
      <option name="temperature_offset" unit="degC" help="The temperature at a count of zero, such as -50degC."/>
      <option name="soc_column" type="text" help="Name or number of the column with the device's own SOC, or 'none'."/>
    </protocol>
    <protocol id="vedirect" class="org.cellwright.live.internal.protocols.VeDirectProtocol" baud="19200"
        help="Victron's VE.Direct text protocol: BMV, SmartShunt and solar chargers."/>
  </extension>
</plugin>
